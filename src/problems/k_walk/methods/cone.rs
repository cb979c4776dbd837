//! Any potentials w ≥ 0 on the layered graph give a valid inequality: charge each arc the most that w rises along one
//! of its copies. The pairs (w, u) form a cone M, and every facet comes from one of its extreme rays.
//!
//! Source: Coullard, Gamble and Liu, sections 3 to 5. The ray test ranks the tight rows of M directly.

use engine::{About, Check, Claim, Line, Method, Outcome, Param, Settings, Source, Status, Stop, Trace};
use text::{count, num};

use super::{check_valid, polyhedral};
use crate::families::{CHANGES, CLASSES, ConePoint, FAMILY, ORDER, SET};
use crate::layers::Labels;
use crate::rank::Span;
use crate::state::Mode;
use crate::{KWalk, Solution, State};

const CHARGE: Line = Line::new("Charge", "an arc the most that w rises along one of its copies");
const CONCLUDE: Line = Line::new("Conclude", "that u·x ≥ w(k, t) for every walk");
const ZEROS: Line = Line::new("Start", "with a row for each w and u that is 0");
const TIGHT: Line = Line::new("Add", "the rows of the tight arcs that leave a layer");
const DECIDE: Line = Line::new("Decide", "the ray is extreme if the rank is |V′| + |E| − 1");

const ALL_TIGHT: Claim = Claim::theorem(
    "all-tight",
    "u·x = w(k, t) exactly when the walk's arcs are all tight",
    "Proposition 4.3",
);
const CLIPPED: Claim =
    Claim::theorem("clipped", "Raising negative potentials to 0 stays in the cone", "Proposition 4.4");

const PARAMS: &[Param] = &[FAMILY, SET, ORDER, CLASSES, CHANGES];

pub const INEQUALITY: Method<KWalk> = Method {
    about: About {
        id: "cone-inequality",
        title: "From potentials",
        family: super::INEQUALITIES,
        idea: "Put a height on each node of the layers, and make every arc pay for its steepest climb.",
        source: Source::Book(2),
        listing: &[CHARGE, CONCLUDE],
        params: PARAMS,
        max_steps: 1000,
    },
    applies: polyhedral,
    run: derive,
};

pub const EXTREME_RAY: Method<KWalk> = Method {
    about: About {
        id: "extreme-ray-test",
        title: "Extreme ray test",
        family: super::INEQUALITIES,
        idea: "See whether the tight arcs and the zeros fix the potentials up to a factor.",
        source: Source::Reconstruction(2),
        listing: &[ZEROS, TIGHT, DECIDE],
        params: PARAMS,
        max_steps: 1000,
    },
    applies: polyhedral,
    run: test_ray,
};

fn derive(problem: &KWalk, settings: &Settings, trace: &mut Trace<KWalk>) -> Result<Outcome<Solution>, Stop> {
    trace.measures(super::RIGHT_SIDE);
    let point = ConePoint::chosen(problem, settings).map_err(Stop::NotApplicable)?;
    for (arc, &u) in point.u.iter().enumerate() {
        trace.step(&CHARGE, |step| {
            step.show(|| {
                let mut state = point.state(problem, Mode::Potentials);
                state.values.truncate(arc + 1);
                state.stressed.retain(|link| link.arc == arc);
                state
            });
            step.say(|| match problem.graph.arc_name(arc) {
                name if u > 0.0 => {
                    format!("Along the copies of {name}, w rises by at most {}. That is its u.", num(u))
                }
                name => format!("w rises along no copy of {name}, so its u is 0."),
            });
        })?;
    }
    let (inequality, labels) = (point.inequality(problem), Labels::complete(problem, &point.u));
    let message = format!(
        "Every walk obeys {}. The least left side is {}.",
        inequality.spell(problem),
        num(labels.cost[problem.goal()])
    );
    trace.end(&CONCLUDE, |step| {
        check_valid(problem, step, &inequality.u, inequality.rhs);
        step.check(&ALL_TIGHT, || {
            let mut walk = labels.walk(problem, problem.goal()).into_iter().enumerate();
            let is_tight = walk.all(|(layer, arc)| point.slack(problem.link(layer, arc)) <= 1e-9);
            Check::holds(is_tight == (labels.cost[problem.goal()] <= inequality.rhs + 1e-9))
        });
        step.check(&CLIPPED, || {
            let w = lowest_potentials(problem, &point).into_iter().map(|w| w.max(0.0)).collect();
            let clipped = ConePoint { w, u: point.u.clone() };
            Check::holds(
                clipped.w[problem.s] <= 1e-7 && problem.links().all(|link| clipped.slack(link) >= -1e-7),
            )
        });
        step.show(|| State {
            walk: labels.walk(problem, problem.goal()),
            ..point.state(problem, Mode::Potentials)
        });
        step.say(|| message.clone());
    });
    Ok(Outcome::new(Status::Solved, message).with(inequality.rhs, Solution::Inequality(inequality)))
}

/// The lowest potentials, of either sign, from which the same u still climbs to w(k, t).
fn lowest_potentials(problem: &KWalk, point: &ConePoint) -> Vec<f64> {
    let mut w = vec![f64::NEG_INFINITY; problem.cells()];
    w[problem.goal()] = point.w[problem.goal()];
    for link in (0..problem.k).rev().flat_map(|layer| problem.links_from(layer)) {
        w[link.from] = w[link.from].max(w[link.to] - point.u[link.arc]);
    }
    w
}

fn test_ray(
    problem: &KWalk,
    settings: &Settings,
    trace: &mut Trace<KWalk>,
) -> Result<Outcome<Solution>, Stop> {
    trace.measures(super::RIGHT_SIDE);
    let point = ConePoint::chosen(problem, settings).map_err(Stop::NotApplicable)?;
    let (cells, kept, tight) = (problem.cells(), &problem.layers().kept, point.tight_links(problem));
    let needed = kept.iter().filter(|&&cell| cell).count() + point.u.len() - 1;
    let row = |entries: &[(usize, i64)]| {
        let mut row = vec![0; cells + point.u.len()];
        entries.iter().for_each(|&(column, entry)| row[column] = entry);
        row
    };
    let state = |layer: usize| {
        let mut state = State { layer: Some(layer), ..point.state(problem, Mode::Potentials) };
        state.stressed.retain(|link| link.from < problem.cell(layer, 0));
        state
    };
    let mut span = Span::default();
    for (column, &value) in point.w.iter().chain(&point.u).enumerate() {
        if value == 0.0 && kept.get(column) != Some(&false) {
            span.add(row(&[(column, 1)]))?;
        }
    }
    trace.step(&ZEROS, |step| {
        step.show(|| state(0));
        step.say(|| {
            format!(
                "The entries that are 0 give equations of rank {}. An extreme ray needs rank {needed}.",
                span.rank()
            )
        });
    })?;
    for layer in 1..=problem.k {
        let entering: Vec<_> = tight.iter().filter(|link| link.to / problem.n() == layer).collect();
        for link in &entering {
            span.add(row(&[(link.from, 1), (link.to, -1), (cells + link.arc, 1)]))?;
        }
        trace.step(&TIGHT, |step| {
            step.metric(&super::facets::RANK, span.rank() as f64);
            step.show(|| state(layer));
            step.say(|| {
                format!(
                    "With {} into layer {layer}, the rank is {} of {needed}.",
                    count(entering.len(), "tight arc"),
                    span.rank()
                )
            });
        })?;
    }
    let (rank, rhs) = (span.rank(), point.w[problem.goal()]);
    let message = format!(
        "The rank is {rank} of {needed}, so this is {} extreme ray.",
        if rank == needed { "an" } else { "not an" }
    );
    trace.end(&DECIDE, |step| {
        check_valid(problem, step, &point.u, rhs);
        step.show(|| point.state(problem, Mode::Potentials));
        step.say(|| message.clone());
    });
    Ok(Outcome::new(Status::Solved, message)
        .with(rhs, Solution::Ray { u: point.u, rhs, rank, needed, extreme: rank == needed }))
}
