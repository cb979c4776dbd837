//! Predictor-corrector with a curved predictor: a Taylor polynomial follows the path's bends, so r can fall
//! further in each step for the same single factorisation.
//!
//! Our extension of Algorithm 1 in Zhao and Zhu, "Analytical Properties of the Central Trajectory in Interior
//! Point Methods".

use engine::{About, Line, Method, Outcome, Param, Settings, Source, Stop, Trace};
use text::{count, num};

use super::predictor_corrector::ALPHA;
use crate::path::{EPSILON, Follower, final_r, fits_dense_algebra};
use crate::{Lp, Solution};

pub const ORDER: Param = Param::integer("order", "Order of the predictor", 1, 10, 4)
    .help("1 is the tangent. Higher orders follow bends.");

const PREDICT: Line = Line::new("Predict", "follow the Taylor curve while it stays near the path").fine();
const CORRECT: Line = Line::new("Correct", "Newton steps back onto the path; repeat until r ≤ ε");

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: "taylor-predictor",
        title: "Taylor predictor",
        family: super::CENTRAL_PATH,
        idea: "Predict along a Taylor curve instead of the tangent, and take fewer, longer steps.",
        source: Source::Reconstruction(20),
        listing: &[Follower::START, PREDICT, CORRECT, Follower::FINISH],
        params: &[ORDER, ALPHA, EPSILON],
        max_steps: 5000,
    },
    applies: fits_dense_algebra,
    run,
};

fn run(lp: &Lp, settings: &Settings, trace: &mut Trace<Lp>) -> Result<Outcome<Solution>, Stop> {
    let (order, alpha) = (settings.integer(&ORDER), settings.number(&ALPHA));
    Follower::run(lp, trace, |follower, trace| {
        let start = follower.start(trace, order)?;
        let epsilon = final_r(settings, start.r);
        let mut here = follower.expand(start.point(), start.r, order)?;
        while here.r > epsilon {
            let t = here.trusted_ratio(follower.trajectory, alpha);
            let (mut z, r) = (here.at(t), t * here.r);
            trace.step(&PREDICT, |step| {
                follower.report_guess(step, &z);
                step.say(|| {
                    format!(
                        "The curve of order {order} stays near the path from r = {} down to {}.",
                        num(here.r),
                        num(r)
                    )
                });
            })?;

            let corrections = follower.correct(&mut z, r)?;
            here = follower.expand(&z, r, order)?;
            trace.step(&CORRECT, |step| {
                follower.report(step, &here, order);
                step.say(|| {
                    format!(
                        "Back on the path at r = {} after {}. The gap is {}.",
                        num(r),
                        count(corrections, "Newton step"),
                        num(z.gap())
                    )
                });
            })?;
        }
        Ok(here)
    })
}
