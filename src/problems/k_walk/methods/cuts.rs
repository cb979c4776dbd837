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

use super::{
    ANSWER, LP_ACCURACY, WEIGHT, cheapest, check_agrees, check_valid, lp_work, narration, no_walk, polyhedral,
};
use crate::families::ConePoint;
use crate::layers::Labels;
use crate::state::Mode;
use crate::{KWalk, Solution, State};

const INSIDE: f64 = 1.0 - LP_ACCURACY;
/// A smaller value from a linear program is 0.
const ZERO: f64 = 1e-11;

const TAKE: Line = Line::new("Take", "a point x, with an amount on each arc");
const ALLOW: Line =
    Line::new("Allow", "any potentials w from 0 at s to 1 at t, and charges u that cover every climb");
const SOLVE: Line = Line::new("Separate", "among those, minimise σ = u·x by a linear program");
const JUDGE: Line = Line::new("Judge", "if σ < 1, then u·x ≥ 1 is a cut; otherwise x lies in the dominant");
const START: Line = Line::new("Start", "with x = 0 and no cut");
const WHILE: Line =
    Line::new("While", "some potentials, from 0 at s to 1 at t, have charges with σ = u·x < 1:");
const CUT: Line = Line::new("Cut", "add the inequality u·x ≥ 1 of least σ").indented();
const MOVE: Line =
    Line::new("Move", "x to the point of least weight that obeys all the cuts, by a linear program")
        .indented();

pub const POINT: Param = Param::text("x", "Point x").help("An amount for each arc. By default, 0.5 on all.");

const SIGMA: Metric = Metric::new("Left side σ of the cut", Scale::Linear);

const RISES: Claim = Claim::invariant("bound-rises", "The bound never falls", "Cuts only shrink the program");
const BELOW: Claim = Claim::theorem("bound-below", "Bound ≤ cheapest walk", "Theorem 3.2");

pub const SEPARATE: Method<KWalk> = Method {
    about: About {
        id: "separate",
        title: "Separate a point",
        family: super::INEQUALITIES,
        idea: "Find the inequality that a point violates most, or prove that a whole walk fits under it.",
        source: Source::Reconstruction(2),
        listing: &[TAKE, ALLOW, SOLVE, JUDGE],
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
        listing: &[START, WHILE, CUT, MOVE, ANSWER],
        params: &[],
        max_steps: 500,
    },
    applies: |problem, _| match problem.graph.arcs.iter().any(|arc| arc.weight < 0.0) {
        true => Err("A negative weight makes the dominant unbounded. Use layered-dp.".into()),
        false if !problem.is_small() || problem.k * problem.graph.arcs.len() > 600 => {
            Err("It takes at most 16 nodes, k = 30 and 600 copies of arcs. Use layered-dp.".into())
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
fn deepest_cut(problem: &KWalk, x: &[f64], trace: &mut Trace<KWalk>) -> Result<(f64, ConePoint), Stop> {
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
    trace.work(lp_work(&rows));
    let mut w: Vec<f64> =
        optimum.values().iter().map(|&value| if value < ZERO { 0.0 } else { value }).collect();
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
            "Read x as a limit on each arc. It lies in the dominant if some average of walks stays within all the limits.".into()
        });
    })?;
    let (sigma, point) = deepest_cut(problem, &x, trace)?;
    let message = match sigma >= INSIDE {
        true => format!("σ = {} is at least 1, so x lies in the dominant.", num(sigma)),
        false => format!("σ = {}, so x violates {}.", num(sigma), point.inequality(problem).spell(problem)),
    };
    trace.end(&SOLVE, |step| {
        step.also(&JUDGE);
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
    let mut x = vec![0.0; weights.len()];
    let mut bound = 0.0;
    let mut cuts = Vec::new();
    loop {
        let (sigma, point) = deepest_cut(problem, &x, trace)?;
        if sigma >= INSIDE {
            break;
        }
        cuts.push(Row {
            terms: point.u.iter().copied().enumerate().collect(),
            relation: Relation::AtLeast,
            right_side: 1.0,
        });
        let optimum = minimise(&columns, &cuts)?;
        let before = std::mem::replace(&mut bound, optimum.cost());
        x = optimum.values();
        trace.work(lp_work(&cuts));
        trace.step(&CUT, |step| {
            step.metric(&WEIGHT, bound);
            step.metric(&SIGMA, sigma);
            check_valid(problem, step, &point.u, 1.0);
            step.check(&RISES, || Check::at_most(before, bound).absolute(LP_ACCURACY));
            step.check(&BELOW, || Check::at_most(bound, least).absolute(LP_ACCURACY));
            step.show(|| point.state(problem, Mode::Cut));
            step.also(&MOVE);
            step.say(|| narration::cut(problem, &point.inequality(problem), sigma, bound));
        })?;
    }
    // The last point may mix several cheapest walks, so the walk itself is read from the labels.
    let walk = labels.walk(problem, problem.goal());
    let message =
        format!("After {}, none is violated. {}", count(cuts.len(), "cut"), cheapest(problem, &walk, bound));
    trace.work(problem.copies());
    trace.end(&ANSWER, |step| {
        step.metric(&WEIGHT, bound);
        check_agrees(problem, step, bound);
        step.show(|| State { walk: walk.clone(), ..State::default() });
        step.say(|| message.clone());
    });
    Ok(Outcome::new(Status::Solved, message).with(bound, Solution::walk(problem, &walk, None)))
}
