//! Add a variable η that multiplies q, and a row that fixes the scale. The new problem has q = 0, where the gap
//! provably falls at a linear rate. But it falls because (x, η) shrinks to 0, and x / η is rarely a solution.
//!
//! Source: Ding, chapter 4, section 4, with d = 2 x₀ / |x₀|² and μ = −1 in the new row.

use engine::{About, Line, Method, Metric, Outcome, Settings, Source, Status, Stop, Trace};
use math::vector::{dot, scaled};
use scene::Scale;
use text::{num, tuple};

use super::projection::Projection;
use super::{EPSILON, FINISH, GAP, conclude, is_solution};
use crate::{Lcp, Solution, State, interior};

const LIFT: Line = Line::new("Lift", "to n + 1 variables (x, η), with q = 0");
const DESCEND: Line = Line::new("Descend", "one step of scaled gradient projection, and recover x / η");
const RECOVERED: Metric = Metric::new("Gap of x / η", Scale::Log).beside(&GAP);

pub const METHOD: Method<Lcp> = Method {
    about: About {
        id: "homogenized",
        title: "Homogenized",
        family: super::INTERIOR,
        idea: "Lift the problem to one with q = 0, whose gap falls fast, and watch the lifted point collapse to 0.",
        source: Source::Book(4),
        listing: &[LIFT, DESCEND, FINISH],
        params: &[interior::START, EPSILON],
        max_steps: 2000,
    },
    applies: |lcp, settings| interior::start(lcp, settings).map(drop),
    run,
};

fn run(lcp: &Lcp, settings: &Settings, trace: &mut Trace<Lcp>) -> Result<Outcome<Solution>, Stop> {
    let (x0, n) = (interior::start(lcp, settings).map_err(Stop::NotApplicable)?, lcp.size());
    let with = |values: &[f64], last: f64| [values, &[last]].concat();
    let mut lifted: Vec<Vec<f64>> = lcp.m.iter().zip(&lcp.q).map(|(row, &q)| with(row, q)).collect();
    lifted.push(with(&scaled(&x0, 2.0 / dot(&x0, &x0)), -1.0));
    let recover = |at: &Projection| {
        let [x, y] = [&at.x, &at.y].map(|values| scaled(&values[..n], 1.0 / at.x[n]));
        State { x, y, eta: Some(at.x[n]), ..State::default() }
    };
    let mut here = Projection::at(&lifted, with(&x0, 1.0), with(&lcp.image(&x0), 1.0));
    trace.step(&LIFT, |step| {
        step.metric(&GAP, here.gap());
        step.show(|| recover(&here));
        step.say(|| format!("From x = {} and η = 1, the lifted gap is {}.", tuple(&x0), num(here.gap())));
    })?;
    while here.gap() >= settings.number(&EPSILON) && !here.is_stuck() {
        let next = here.next();
        let x = recover(&next).x;
        let gap = lcp.gap(&x);
        trace.keep(gap, lcp.solution(&x));
        trace.step(&DESCEND, |step| {
            here.report(step, &next, &vec![0.0; n + 1], false);
            step.metric(&RECOVERED, gap);
            step.show(|| recover(&next));
            step.say(|| {
                format!(
                    "The lifted gap falls to {} and η is {}. The gap of x / η is {}.",
                    num(next.gap()),
                    num(next.x[n]),
                    num(gap)
                )
            });
        })?;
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
