//! Any potentials w ≥ 0 on the layered graph give a valid inequality: charge each arc the most that w rises along one
//! of its copies. The pairs (w, u) form a cone M, and every facet comes from one of its extreme rays.
//!
//! Source: Coullard, Gamble and Liu, sections 3 to 5. The ray test ranks the tight rows of M directly.

use engine::{About, Check, Claim, Line, Method, Outcome, Param, Settings, Source, Status, Stop, Trace};
use text::num;

use super::{LP_ACCURACY, check_valid, narration, polyhedral};
use crate::families::{CHANGES, CLASSES, ConePoint, FAMILY, ORDER, ROUNDING, SET};
use crate::layers::Labels;
use crate::rank::Span;
use crate::state::Mode;
use crate::{KWalk, Solution, State};

const GIVE: Line = Line::new("Give", "each node of each layer a potential w ≥ 0, with 0 at the start");
const EACH: Line = Line::new("For", "each arc:");
const CHARGE: Line =
    Line::new("Charge", "it u, the most that w climbs along one of its copies, or else 0").indented();
const CONCLUDE: Line = Line::new("Conclude", "that every walk has u·x ≥ w(k, t), the whole climb");
const ZEROS: Line = Line::new("Start", "with an equation for each w and u that is 0");
const LAYERS: Line = Line::new("For", "each layer:");
const TIGHT: Line =
    Line::new("Add", "for each tight arc into it, the equation that its climb is its u").indented();
const DECIDE: Line =
    Line::new("Decide", "it is an extreme ray if the rank is one less than the number of w and u");

const ALL_TIGHT: Claim = Claim::theorem(
    "all-tight",
    "u·x = w(k, t) exactly when the walk's arcs are all tight",
    "Proposition 4.3",
);
const CLIPPED: Claim = Claim::theorem(
    "clipped",
    "Raising negative potentials to 0 proves the same inequality",
    "Proposition 4.4",
);

const PARAMS: &[Param] = &[FAMILY, SET, ORDER, CLASSES, CHANGES];

pub const INEQUALITY: Method<KWalk> = Method {
    about: About {
        id: "cone-inequality",
        title: "From potentials",
        family: super::INEQUALITIES,
        idea: "Put a height on each node of the layers, and make every arc pay for its steepest climb.",
        source: Source::Book(2),
        listing: &[GIVE, EACH, CHARGE, CONCLUDE],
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
        listing: &[ZEROS, LAYERS, TIGHT, DECIDE],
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
        trace.work(problem.k);
        trace.step(&CHARGE, |step| {
            step.show(|| {
                let mut state = point.state(problem, Mode::Potentials);
                state.values.truncate(arc + 1);
                state.stressed.retain(|link| link.arc == arc);
                state
            });
            step.say(|| narration::charge(problem, arc, u));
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
            let is_tight = walk.all(|(layer, arc)| point.slack(problem.link(layer, arc)) <= ROUNDING);
            Check::holds(is_tight == (labels.cost[problem.goal()] <= inequality.rhs + ROUNDING))
        });
        step.check(&CLIPPED, || {
            let w = lowest_potentials(problem, &point).into_iter().map(|w| w.max(0.0)).collect();
            let clipped = ConePoint { w, u: point.u.clone() };
            Check::holds(
                clipped.w[problem.s] <= LP_ACCURACY
                    && problem.links().all(|link| clipped.slack(link) >= -LP_ACCURACY),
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
    let cells = problem.cells();
    let kept = &problem.layers().kept;
    let tight = point.tight_links(problem);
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
    trace.work(2 * problem.copies());
    trace.step(&ZEROS, |step| {
        step.show(|| state(0));
        step.say(|| narration::zeros(span.rank(), needed));
    })?;
    for layer in 1..=problem.k {
        let entering: Vec<_> = tight.iter().filter(|link| link.to / problem.n() == layer).collect();
        for link in &entering {
            trace.work(span.rank() * needed);
            span.add(row(&[(link.from, 1), (link.to, -1), (cells + link.arc, 1)]))?;
        }
        trace.step(&TIGHT, |step| {
            step.metric(&super::facets::RANK, span.rank() as f64);
            step.show(|| state(layer));
            step.say(|| narration::tight_links(entering.len(), layer, span.rank(), needed));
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
