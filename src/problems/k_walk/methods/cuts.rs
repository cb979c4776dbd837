//! To separate a point x from the dominant, minimise u·x over the cone M with w(k, t) = 1. A value σ below 1 gives a
//! cut. Adding such cuts one by one solves the walk problem in the space of the arcs alone.
//!
//! Source: our reconstruction from Theorem 3.2 of Coullard, Gamble and Liu.

use engine::{
    About, Check, Claim, Line, Method, Metric, Outcome, Param, Settings, Source, Status, Stop, Trace,
};
use scene::Scale;
use subproblem::{Column, Relation, Row, minimise};
use text::{count, num};

use super::{ANSWER, cheapest, check_agrees, check_valid, no_walk, polyhedral};
use crate::families::ConePoint;
use crate::layers::Labels;
use crate::state::Mode;
use crate::{KWalk, Solution, State};

const INSIDE: f64 = 1.0 - 1e-7;

const TAKE: Line = Line::new("Take", "a point x, with an amount on each arc");
const SOLVE: Line = Line::new("Separate", "minimise σ = u·x over the cone, with w(k, t) = 1");
const CUT: Line = Line::new("Cut", "while σ < 1, add u·x ≥ 1 and minimise c·x again");

pub const POINT: Param = Param::text("x", "Point x").help("An amount for each arc. By default, 0.5 on all.");

const BOUND: Metric = Metric::new("Lower bound", Scale::Linear);
const SIGMA: Metric = Metric::new("σ", Scale::Linear);

const RISES: Claim = Claim::invariant("bound-rises", "The bound never falls", "Cuts only shrink the program");
const BELOW: Claim = Claim::theorem("bound-below", "Bound ≤ cheapest walk", "Theorem 3.2");

pub const SEPARATE: Method<KWalk> = Method {
    about: About {
        id: "separate",
        title: "Separate a point",
        family: super::INEQUALITIES,
        idea: "Find the inequality that a point violates most, or prove that a whole walk fits under it.",
        source: Source::Reconstruction(2),
        listing: &[TAKE, SOLVE],
        params: &[POINT],
        max_steps: 10,
    },
    applies: polyhedral,
    run: separate,
};

pub const CUTTING_PLANE: Method<KWalk> = Method {
    about: About {
        id: "cutting-plane",
        title: "Cutting planes",
        family: super::INEQUALITIES,
        idea: "Start from x = 0, and add violated inequalities until none is left.",
        source: Source::Reconstruction(2),
        listing: &[CUT, ANSWER],
        params: &[],
        max_steps: 500,
    },
    applies: |problem, _| match problem.graph.arcs.iter().any(|arc| arc.weight < 0.0) {
        true => Err("A negative weight makes the dominant unbounded. Use layered-dp.".into()),
        false if !problem.is_small() || problem.k * problem.graph.arcs.len() > 600 => {
            Err("It takes at most 16 nodes, k = 30 and k |E| = 600. Use layered-dp.".into())
        }
        false => Ok(()),
    },
    run: cut,
};

pub fn chosen_point(problem: &KWalk, settings: &Settings) -> Result<Vec<f64>, String> {
    let (x, arcs) = (settings.numbers(&POINT).map_err(|error| error.message)?, problem.graph.arcs.len());
    match x.len() {
        0 => Ok(vec![0.5; arcs]),
        given if given == arcs && x.iter().all(|x| (0.0..=1e6).contains(x)) => Ok(x),
        _ => Err(format!("The parameter \"x\" needs {arcs} numbers from 0 to 1e6, one for each arc.")),
    }
}

/// σ, and the point of the cone that attains it.
fn deepest_cut(problem: &KWalk, x: &[f64]) -> Result<(f64, ConePoint), Stop> {
    let cells = problem.cells();
    let potential = |cell| Column {
        cost: 0.0,
        lower: f64::from(cell == problem.goal()),
        upper: f64::from(cell != problem.s),
    };
    let coefficients = x.iter().map(|&cost| Column { cost, lower: 0.0, upper: 1.0 });
    let columns: Vec<Column> = (0..cells).map(potential).chain(coefficients).collect();
    let terms = problem.links().map(|link| vec![(link.from, 1.0), (link.to, -1.0), (cells + link.arc, 1.0)]);
    let rows: Vec<Row> =
        terms.map(|terms| Row { terms, relation: Relation::AtLeast, right_side: 0.0 }).collect();
    let optimum = minimise(&columns, &rows)?;
    let mut w: Vec<f64> =
        optimum.values().iter().map(|&value| if value < 1e-11 { 0.0 } else { value }).collect();
    let u = w.split_off(cells);
    Ok((optimum.cost(), ConePoint { w, u }))
}

fn separate(
    problem: &KWalk,
    settings: &Settings,
    trace: &mut Trace<KWalk>,
) -> Result<Outcome<Solution>, Stop> {
    trace.measures(super::SEPARATION);
    let x = chosen_point(problem, settings).map_err(Stop::NotApplicable)?;
    trace.step(&TAKE, |step| {
        step.show(|| State {
            mode: Mode::Point,
            values: x.clone(),
            title: "The point x".into(),
            ..State::default()
        });
        step.say(|| {
            "Read x as capacities. It lies in the dominant if one unit of walks fits under them.".into()
        });
    })?;
    let (sigma, point) = deepest_cut(problem, &x)?;
    let message = match sigma >= INSIDE {
        true => format!("σ = {} is at least 1, so x lies in the dominant.", num(sigma)),
        false => format!("σ = {}, so x violates {}.", num(sigma), point.inequality(problem).spell(problem)),
    };
    trace.end(&SOLVE, |step| {
        check_valid(problem, step, &point.u, 1.0);
        step.show(|| State {
            values: x.clone(),
            title: format!("The point x has σ = {}", num(sigma)),
            ..point.state(problem, Mode::Point)
        });
        step.say(|| message.clone());
    });
    Ok(Outcome::new(Status::Solved, message)
        .with(sigma, Solution::Separation { u: point.u, rhs: 1.0, x, inside: sigma >= INSIDE }))
}

fn cut(problem: &KWalk, _: &Settings, trace: &mut Trace<KWalk>) -> Result<Outcome<Solution>, Stop> {
    let weights = problem.graph.weights();
    let labels = Labels::complete(problem, &weights);
    let least = labels.cost[problem.goal()];
    if least.is_infinite() {
        return Ok(no_walk(problem, trace));
    }
    let columns: Vec<Column> =
        weights.iter().map(|&cost| Column { cost, lower: 0.0, upper: f64::INFINITY }).collect();
    let (mut x, mut bound, mut cuts) = (vec![0.0; weights.len()], 0.0, Vec::new());
    loop {
        let (sigma, point) = deepest_cut(problem, &x)?;
        if sigma >= INSIDE {
            break;
        }
        cuts.push(Row {
            terms: point.u.iter().copied().enumerate().collect(),
            relation: Relation::AtLeast,
            right_side: 1.0,
        });
        let (optimum, before) = (minimise(&columns, &cuts)?, bound);
        (x, bound) = (optimum.values(), optimum.cost());
        trace.step(&CUT, |step| {
            step.metric(&BOUND, bound);
            step.metric(&SIGMA, sigma);
            check_valid(problem, step, &point.u, 1.0);
            step.check(&RISES, || Check::at_most(before, bound).absolute(1e-7));
            step.check(&BELOW, || Check::at_most(bound, least).absolute(1e-7));
            step.show(|| point.state(problem, Mode::Cut));
            step.say(|| {
                format!(
                    "σ = {}. With the cut {}, the bound is {}.",
                    num(sigma),
                    point.inequality(problem).spell(problem),
                    num(bound)
                )
            });
        })?;
    }
    // The last point may mix several cheapest walks, so the walk itself is read from the labels.
    let walk = labels.walk(problem, problem.goal());
    let message =
        format!("After {}, none is violated. {}", count(cuts.len(), "cut"), cheapest(problem, &walk, bound));
    trace.end(&ANSWER, |step| {
        check_agrees(problem, step, bound);
        step.show(|| State { walk: walk.clone(), ..State::default() });
        step.say(|| message.clone());
    });
    Ok(Outcome::new(Status::Solved, message).with(bound, Solution::walk(problem, &walk, None)))
}
