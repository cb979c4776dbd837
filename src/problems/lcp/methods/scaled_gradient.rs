//! Minimise the gap x·y from inside. Each step goes to the point of an ellipsoid around x where the linearised gap
//! is least; the ellipsoid lets no x or y lose more than half of its value.
//!
//! Source: Ding, chapter 4, section 2. The automatic start and the test for a stationary point are ours.

use engine::{About, Line, Method, Outcome, Settings, Source, Status, Step, Stop, Trace};
use text::{num, tuple};

use super::projection::Projection;
use super::{EPSILON, FINISH, GAP, WHILE, arrive, conclude, place, show};
use crate::bases::Kind;
use crate::keys::ELLIPSE;
use crate::{Lcp, Solution, State, interior, work};

const START: Line = Line::new("Start", "at a point with x > 0 and y = Mx + q > 0");
const PROJECT: Line = Line::new(
    "Project",
    "the products xᵢyᵢ, listed twice, on the relative changes of (x, y) that keep y = Mx + q; call that p",
)
.indented();
const RADIUS: Line =
    Line::new("Choose", "the radius β = min(|p| / max(xᵢyᵢ), 1/2); if p vanishes, stop: stuck").indented();
const DESCEND: Line = Line::new("Descend", "multiply each xᵢ and yᵢ by its entry of 1 − βp/|p|").indented();

pub const METHOD: Method<Lcp> = Method {
    about: About {
        id: "scaled-gradient",
        title: "Scaled gradient projection",
        family: super::INTERIOR,
        idea: "Keep x and y positive, and shrink the gap: step to the best point of an ellipse that fits inside, and repeat.",
        source: Source::Book(4),
        listing: &[START, WHILE, PROJECT, RADIUS, DESCEND, FINISH],
        params: &[interior::START, EPSILON],
        max_steps: 500,
    },
    applies: |lcp, settings| interior::start(lcp, settings).map(drop),
    run,
};

fn run(lcp: &Lcp, settings: &Settings, trace: &mut Trace<Lcp>) -> Result<Outcome<Solution>, Stop> {
    let x = interior::start(lcp, settings).map_err(Stop::NotApplicable)?;
    let y = lcp.image(&x);
    let epsilon = settings.number(&EPSILON);
    let is_p0 = lcp.is_monotone() || matches!(lcp.kind(), Kind::P | Kind::P0);
    let mut here = Projection::at(&lcp.m, x, y);
    trace.step(&START, |step| narrate_start(step, lcp, &here))?;
    while here.gap() >= epsilon {
        trace.work(work::projection(lcp.size()));
        if here.is_stuck() {
            let message = format!(
                "The descent is stuck at x = {} with a gap of {}, which is no solution. Try another start.",
                tuple(&here.x),
                num(here.gap())
            );
            return Ok(conclude(lcp, trace, &|| State::at(&here.x, &here.y), Status::Limit, message));
        }
        let next = here.next();
        trace.keep(lcp.gap(&next.x), lcp.solution(&next.x));
        trace.step(&DESCEND, |step| narrate_descent(step, lcp, &here, &next, is_p0))?;
        here = next;
    }
    Ok(arrive(lcp, trace, &here.x, &here.y, here.gap()))
}

fn state(at: &Projection) -> State {
    State { radius: Some(at.beta), ..State::at(&at.x, &at.y) }
}

fn narrate_start(step: &mut Step<Lcp>, lcp: &Lcp, here: &Projection) {
    step.metric(&GAP, here.gap());
    show(step, lcp, state(here));
    step.say(|| {
        format!(
            "At {}, the slacks are y = {}. Nothing is negative, but the products xᵢyᵢ add up to a gap of {}, where a solution has 0.",
            place(&here.x),
            tuple(&here.y),
            num(here.gap())
        )
    });
}

fn narrate_descent(step: &mut Step<Lcp>, lcp: &Lcp, from: &Projection, to: &Projection, is_p0: bool) {
    from.report(step, to, &lcp.q, is_p0);
    [&PROJECT, &RADIUS].into_iter().for_each(|line| step.also(line));
    show(step, lcp, state(to));
    step.say(|| {
        let warning = if from.beta < 0.5 {
            format!(" The radius was only β = {}, a sign of stalling.", num(from.beta))
        } else {
            String::new()
        };
        format!(
            "The point steps to {}, the best of the last ellipse, and the gap falls from {} to {}. {} fits there.{warning}",
            place(&to.x),
            num(from.gap()),
            num(to.gap()),
            ELLIPSE.link("A new ellipse")
        )
    });
}
