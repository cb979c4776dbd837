//! Add a variable η that multiplies q, and a row that fixes the scale. The new problem has q = 0, where the gap
//! provably falls at a linear rate. But it falls because (x, η) shrinks to 0, and x / η is rarely a solution.
//!
//! Source: Ding, chapter 4, section 4, with d = 2 x₀ / |x₀|² and μ = −1 in the new row.

use engine::{About, Line, Method, Metric, Outcome, Settings, Source, Status, Step, Stop, Trace};
use math::vector::{dot, scaled};
use scene::Scale;
use text::{num, tuple};

use super::projection::Projection;
use super::{EPSILON, FINISH, GAP, WHILE, conclude, is_solution, place, show};
use crate::keys::SCALE;
use crate::{Lcp, Solution, State, interior, work};

const LIFT: Line =
    Line::new("Lift", "to the unknowns (x, η) from (x₀, 1), with the slacks Mx + ηq and 2x₀ᵀx/|x₀|² − η");
const DESCEND: Line =
    Line::new("Descend", "one step of scaled gradient projection on the lifted problem").indented();
const RECOVER: Line = Line::new("Recover", "the original point x/η").indented();
const RECOVERED: Metric = Metric::new("Gap of x / η", Scale::Log).beside(&GAP);

pub const METHOD: Method<Lcp> = Method {
    about: About {
        id: "homogenized",
        title: "Homogenized",
        family: super::INTERIOR,
        idea: "Lift the problem to one with q = 0, whose gap falls fast, and watch the lifted point collapse to 0.",
        source: Source::Book(4),
        listing: &[LIFT, WHILE, DESCEND, RECOVER, FINISH],
        params: &[interior::START, EPSILON],
        max_steps: 2000,
    },
    applies: |lcp, settings| interior::start(lcp, settings).map(drop),
    run,
};

fn run(lcp: &Lcp, settings: &Settings, trace: &mut Trace<Lcp>) -> Result<Outcome<Solution>, Stop> {
    let x0 = interior::start(lcp, settings).map_err(Stop::NotApplicable)?;
    let n = lcp.size();
    let with = |values: &[f64], last: f64| [values, &[last]].concat();
    let mut lifted: Vec<Vec<f64>> = lcp.m.iter().zip(&lcp.q).map(|(row, &q)| with(row, q)).collect();
    lifted.push(with(&scaled(&x0, 2.0 / dot(&x0, &x0)), -1.0));
    let mut here = Projection::at(&lifted, with(&x0, 1.0), with(&lcp.image(&x0), 1.0));
    trace.step(&LIFT, |step| narrate_lift(step, lcp, &here))?;
    while here.gap() >= settings.number(&EPSILON) && !here.is_stuck() {
        let next = here.next();
        let x = recover(&next).x;
        trace.keep(lcp.gap(&x), lcp.solution(&x));
        trace.work(work::projection(n + 1));
        trace.step(&DESCEND, |step| narrate_descent(step, lcp, &here, &next))?;
        here = next;
    }
    let x = recover(&here).x;
    let (status, verdict) =
        if is_solution(lcp, &x, lcp.gap(&x)) { (Status::Solved, "a") } else { (Status::Limit, "no") };
    let message = format!(
        "With η down to {}, x / η = {} has a gap of {} and is {verdict} solution.",
        num(here.x[n]),
        tuple(&x),
        num(lcp.gap(&x))
    );
    Ok(conclude(lcp, trace, &|| recover(&here), status, message))
}

/// The original point that a lifted one stands for.
fn recover(at: &Projection) -> State {
    let n = at.x.len() - 1;
    let [x, y] = [&at.x, &at.y].map(|values| scaled(&values[..n], 1.0 / at.x[n]));
    State { x, y, eta: Some(at.x[n]), ..State::default() }
}

fn narrate_lift(step: &mut Step<Lcp>, lcp: &Lcp, here: &Projection) {
    step.metric(&GAP, here.gap());
    show(step, lcp, recover(here));
    step.say(|| {
        format!(
            "An extra unknown {} multiplies q, so that all slacks shrink with the unknowns. From {}, the lifted gap is {}.",
            SCALE.link("η = 1"),
            place(&here.x[..lcp.size()]),
            num(here.gap())
        )
    });
}

fn narrate_descent(step: &mut Step<Lcp>, lcp: &Lcp, from: &Projection, to: &Projection) {
    let state = recover(to);
    let gap = lcp.gap(&state.x);
    from.report(step, to, &vec![0.0; to.x.len()], false);
    step.metric(&RECOVERED, gap);
    step.also(&RECOVER);
    step.say(|| {
        format!(
            "The lifted gap falls to {}, and {} is {}. Dividing by η gives {}, whose own gap is {}.",
            num(to.gap()),
            SCALE.link("η"),
            num(to.x[lcp.size()]),
            place(&state.x),
            num(gap)
        )
    });
    show(step, lcp, state);
}
