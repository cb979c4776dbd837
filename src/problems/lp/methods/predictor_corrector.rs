//! Follow the tangent of the central path for as long as it stays close, then return to the path by Newton's
//! method. Steps are long where the path is straight and short where it bends, so their number is governed by
//! the integral I of the curvature.
//!
//! Source: Zhao and Zhu, "Analytical Properties of the Central Trajectory in Interior Point Methods", Algorithm 1.
//! Departure: α is lowered below the least weight if need be, which keeps the predicted point inside.

use engine::{About, Check, Line, Method, Metric, Outcome, Param, Settings, Source, Step, Stop, Trace};
use scene::Scale;
use text::{count, num};

use crate::path::{EPSILON, Follower, final_r, fits_dense_algebra, theorems};
use crate::{Lp, Solution};

pub const ALPHA: Param = Param::number("alpha", "Allowed drift α", 0.0625, 0.9, 0.25)
    .help("How far the prediction may stray from the path. More means longer steps and harder corrections.");

const PREDICT: Line = Line::new("Predict", "follow the tangent to a smaller r").fine();
const CORRECT: Line = Line::new("Correct", "Newton steps back onto the path; repeat until r ≤ ε");

const STEPS: Metric = Metric::new("Steps and the curvature integral", Scale::Linear).against("r", Scale::Log);
const FORECAST: Metric = Metric::new("I / √α", Scale::Linear).beside(&STEPS);

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: "predictor-corrector",
        title: "Predictor-corrector",
        family: super::CENTRAL_PATH,
        idea: "Shoot along the tangent of the central path, then correct back onto it.",
        source: Source::Book(20),
        listing: &[Follower::START, PREDICT, CORRECT, Follower::FINISH],
        params: &[ALPHA, EPSILON],
        max_steps: 5000,
    },
    applies: fits_dense_algebra,
    run,
};

fn run(lp: &Lp, settings: &Settings, trace: &mut Trace<Lp>) -> Result<Outcome<Solution>, Stop> {
    Follower::run(lp, trace, |follower, trace| {
        let alpha = follower
            .trajectory
            .weights
            .iter()
            .fold(settings.number(&ALPHA), |alpha, weight| alpha.min(0.9 * weight));
        let mut here = follower.start(trace, 0)?;
        let epsilon = final_r(settings, here.r);
        let mut iterations = 0;
        while here.r > epsilon {
            // Predict: the sharper the bend, the less r may fall.
            let t = here.tangent_ratio(alpha);
            let (mut z, r) = (here.at(t), t * here.r);
            trace.step(&PREDICT, |step| {
                follower.report_guess(step, &z);
                step.say(|| {
                    format!(
                        "With curvature w = {}, the tangent can be trusted from r = {} down to {}.",
                        num(here.curvature()),
                        num(here.r),
                        num(r)
                    )
                });
            })?;

            // Correct.
            let corrections = follower.correct(&mut z, r)?;
            let gap_before = here.point().gap();
            here = follower.expand(&z, r, 1)?;
            iterations += 1;
            trace.step(&CORRECT, |step| {
                check_step_count(step, follower, iterations, r, alpha);
                follower.report(step, &here, 0);
                step.say(|| {
                    let (newton, from, to) =
                        (count(corrections, "Newton step"), num(gap_before), num(z.gap()));
                    format!(
                        "Back on the path at r = {} after {newton}. The gap has fallen from {from} to {to}.",
                        num(r)
                    )
                });
            })?;
        }
        Ok(here)
    })
}

/// Theorem 5.1, with ε set to the current r.
fn check_step_count(step: &mut Step<Lp>, follower: Follower, iterations: u32, r: f64, alpha: f64) {
    let Some(integral) = follower.path.integral_down_to(follower.form, r) else {
        return step.check(&theorems::STEP_COUNT, || Check::skipped("I is not traced this far"));
    };
    step.metric_at(&STEPS, r, iterations.into());
    step.metric_at(&FORECAST, r, integral / alpha.sqrt());
    step.check(&theorems::STEP_COUNT, || match theorems::is_unweighted(follower.trajectory) {
        true => Check::at_most(iterations.into(), 99.0 * integral + 16.0 * (follower.path.start.r / r).ln()),
        false => Check::skipped(theorems::NEEDS_EQUAL_WEIGHTS),
    });
}
