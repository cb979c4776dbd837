//! Follow the tangent of the central path for as long as it stays close, then return to the path by Newton's
//! method. Steps are long where the path is straight and short where it bends, so their number is governed by
//! the integral I of the curvature.
//!
//! Source: Zhao and Zhu, "Analytical Properties of the Central Trajectory in Interior Point Methods", Algorithm 1.
//! Departure: α is lowered below the least weight if need be, which keeps the predicted point inside.

use engine::{About, Check, Line, Method, Metric, Outcome, Param, Settings, Source, Step, Stop, Trace};
use math::path::{Iterate, Series};
use scene::Scale;
use text::{count, num};

use crate::keys::{PATH, POINT};
use crate::path::{EPSILON, Follower, final_mu, fits_dense_algebra, theorems};
use crate::{Lp, Solution};

pub const ID: &str = "predictor-corrector";

pub const ALPHA: Param = Param::number("alpha", "Allowed drift α", 0.0625, 0.9, 0.25)
    .help("How far the prediction may stray from the path. More means longer steps and harder corrections.");

/// The drift stays below this share of the least weight, which keeps the prediction inside the region.
const SAFE_DRIFT: f64 = 0.9;

const TRUST: Line =
    Line::new("Choose", "the t < 1 at which the tangent drifts by α: w²(1 − t)²/t = α").indented();
const PREDICT: Line =
    Line::new("Predict", "follow the tangent from μ to tμ, and set μ ← tμ").fine().indented();
pub const CORRECT: Line =
    Line::new("Correct", "take Newton steps until sᵢλᵢ = μ for every constraint").indented();

const STEPS: Metric = Metric::new("Iterations so far", Scale::Linear).against("barrier μ", Scale::Log);
const FORECAST: Metric = Metric::new("forecast I / √α", Scale::Linear).beside(&STEPS);

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: ID,
        title: "Predictor-corrector",
        family: super::CENTRAL_PATH,
        idea: "Cut through the inside: shoot along the tangent of the central path, then correct back onto it.",
        source: Source::Book(20),
        listing: &[Follower::START, Follower::WHILE, TRUST, PREDICT, CORRECT, Follower::FINISH],
        params: &[ALPHA, EPSILON],
        max_steps: 5000,
    },
    applies: fits_dense_algebra,
    run,
};

fn run(lp: &Lp, settings: &Settings, trace: &mut Trace<Lp>) -> Result<Outcome<Solution>, Stop> {
    Follower::run(lp, trace, |follower, trace| {
        let weights = follower.trajectory.weights.iter();
        let alpha = weights.fold(settings.number(&ALPHA), |alpha, weight| alpha.min(SAFE_DRIFT * weight));
        let mut here = follower.start(trace, 0)?;
        let epsilon = final_mu(settings, here.r);
        let mut iterations = 0;
        while here.r > epsilon {
            // Predict: the sharper the bend, the less μ may fall.
            let t = here.tangent_ratio(alpha);
            let mu = t * here.r;
            let mut z = follower.predict(&here, t);
            follower.step(trace, &PREDICT, &|step| narrate_prediction(step, follower, &here, &z, mu))?;

            // Correct, and find the next tangent.
            let newton_steps = follower.correct(&mut z, mu)?;
            here = follower.expand(&z, mu, 1)?;
            iterations += 1;
            follower.step(trace, &CORRECT, &|step| {
                check_step_count(step, follower, iterations, mu, alpha);
                narrate_correction(step, follower, &here, newton_steps, 0);
            })?;
        }
        Ok(here)
    })
}

fn narrate_prediction(step: &mut Step<Lp>, follower: Follower, from: &Series, guess: &Iterate, mu: f64) {
    follower.report_guess(step, guess);
    step.also(&TRUST);
    step.say(|| {
        format!(
            "{} shoots along the tangent of the {}. With a curvature of w = {}, the tangent can be trusted from μ = {} down to {}.",
            POINT.link("The point"),
            PATH.link("central path"),
            num(from.curvature()),
            num(from.r),
            num(mu)
        )
    });
}

pub fn narrate_correction(
    step: &mut Step<Lp>,
    follower: Follower,
    here: &Series,
    newton_steps: usize,
    curves: usize,
) {
    follower.report(step, here, curves);
    step.say(|| {
        format!(
            "After {}, {} is back on the {} at μ = {}. The objective is now within {} of the optimum.",
            count(newton_steps, "Newton step"),
            POINT.link("the point"),
            PATH.link("central path"),
            num(here.r),
            num(here.point().gap())
        )
    });
}

/// Theorem 5.1, with ε set to the current μ.
fn check_step_count(step: &mut Step<Lp>, follower: Follower, iterations: u32, mu: f64, alpha: f64) {
    let Some(integral) = follower.path.integral_down_to(follower.form, mu) else {
        return step.check(&theorems::STEP_COUNT, || Check::skipped("I is not traced this far"));
    };
    step.metric_at(&STEPS, mu, iterations.into());
    step.metric_at(&FORECAST, mu, integral / alpha.sqrt());
    step.check(&theorems::STEP_COUNT, || match theorems::is_unweighted(follower.trajectory) {
        true => Check::at_most(iterations.into(), 99.0 * integral + 16.0 * (follower.path.start.r / mu).ln()),
        false => Check::skipped(theorems::NEEDS_EQUAL_WEIGHTS),
    });
}
