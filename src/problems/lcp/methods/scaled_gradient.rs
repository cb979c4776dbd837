//! Minimise the gap x·y from inside. Each step goes to the point of an ellipsoid around x where the linearised gap
//! is least; the ellipsoid lets no x or y lose more than half of its value.
//!
//! Source: Ding, chapter 4, section 2. The automatic start and the test for a stationary point are ours.

use engine::{About, Line, Method, Outcome, Settings, Source, Status, Stop, Trace};
use text::{num, tuple};

use super::projection::Projection;
use super::{EPSILON, FINISH, GAP, arrive, conclude};
use crate::bases::Kind;
use crate::{Lcp, Solution, State, interior};

const START: Line = Line::new("Start", "at a point with x > 0 and y = Mx + q > 0");
const DESCEND: Line = Line::new("Descend", "against the projected gradient p, by β = min(|p| / max xᵢyᵢ, ½)");

pub const METHOD: Method<Lcp> = Method {
    about: About {
        id: "scaled-gradient",
        title: "Scaled gradient projection",
        family: super::INTERIOR,
        idea: "Step to the best point of an ellipse that fits between the walls, and draw a new ellipse there.",
        source: Source::Book(4),
        listing: &[START, DESCEND, FINISH],
        params: &[interior::START, EPSILON],
        max_steps: 500,
    },
    applies: |lcp, settings| interior::start(lcp, settings).map(drop),
    run,
};

fn run(lcp: &Lcp, settings: &Settings, trace: &mut Trace<Lcp>) -> Result<Outcome<Solution>, Stop> {
    let x = interior::start(lcp, settings).map_err(Stop::NotApplicable)?;
    let (y, epsilon) = (lcp.image(&x), settings.number(&EPSILON));
    let is_p0 = lcp.is_monotone() || matches!(lcp.kind(), Kind::P | Kind::P0);
    let state = |at: &Projection| State { radius: Some(at.beta), ..State::at(&at.x, &at.y) };
    let mut here = Projection::at(&lcp.m, x, y);
    trace.step(&START, |step| {
        step.metric(&GAP, here.gap());
        step.show(|| state(&here));
        step.say(|| {
            format!("At x = {}, y = {} and the gap is {}.", tuple(&here.x), tuple(&here.y), num(here.gap()))
        });
    })?;
    while here.gap() >= epsilon {
        if here.is_stuck() {
            let message = format!(
                "The descent is stuck at x = {} with a gap of {}: no solution. Try another start.",
                tuple(&here.x),
                num(here.gap())
            );
            return Ok(conclude(lcp, trace, &|| State::at(&here.x, &here.y), Status::Limit, message));
        }
        let next = here.next();
        trace.keep(lcp.gap(&next.x), lcp.solution(&next.x));
        trace.step(&DESCEND, |step| {
            here.report(step, &next, &lcp.q, is_p0);
            step.show(|| state(&next));
            step.say(|| {
                let warning = if here.beta < 0.5 { " A radius below ½ is a sign of stalling." } else { "" };
                format!(
                    "A step of radius {} lowers the gap by {}, to {}.{warning}",
                    num(here.beta),
                    num(here.gap() - next.gap()),
                    num(next.gap())
                )
            });
        })?;
        here = next;
    }
    Ok(arrive(lcp, trace, &here.x, &here.y, here.gap()))
}
