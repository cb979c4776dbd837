//! Predictor-corrector with a curved predictor: a Taylor polynomial follows the path's bends, so μ can fall
//! further in each step for the same single factorisation.
//!
//! Our extension of Algorithm 1 in Zhao and Zhu, "Analytical Properties of the Central Trajectory in Interior
//! Point Methods".

use engine::{About, Line, Method, Outcome, Param, Settings, Source, Step, Stop, Trace};
use math::path::{Iterate, Series};
use text::num;

use super::predictor_corrector::{ALPHA, CORRECT, narrate_correction};
use crate::keys::{PATH, POINT};
use crate::path::{EPSILON, Follower, final_mu, fits_dense_algebra};
use crate::{Lp, Solution};

pub const ORDER: Param = Param::integer("order", "Order of the predictor", 1, 10, 4)
    .help("1 is the tangent. Higher orders follow bends.");

const EXPAND: Line =
    Line::new("Expand", "the path around μ in a Taylor polynomial of the chosen order").indented();
const PREDICT: Line =
    Line::new("Predict", "follow it to the least μ at which it drifts by at most α, found by bisection")
        .fine()
        .indented();

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: "taylor-predictor",
        title: "Taylor predictor",
        family: super::CENTRAL_PATH,
        idea: "Predict along a Taylor curve instead of the tangent, and take fewer, longer steps.",
        source: Source::Reconstruction(20),
        listing: &[Follower::START, Follower::WHILE, EXPAND, PREDICT, CORRECT, Follower::FINISH],
        params: &[ORDER, ALPHA, EPSILON],
        max_steps: 5000,
    },
    applies: fits_dense_algebra,
    run,
};

fn run(lp: &Lp, settings: &Settings, trace: &mut Trace<Lp>) -> Result<Outcome<Solution>, Stop> {
    let order = settings.integer(&ORDER);
    let alpha = settings.number(&ALPHA);
    Follower::run(lp, trace, |follower, trace| {
        let start = follower.start(trace, order)?;
        let epsilon = final_mu(settings, start.r);
        let mut here = follower.expand(start.point(), start.r, order)?;
        while here.r > epsilon {
            let t = here.trusted_ratio(follower.trajectory, alpha);
            let mu = t * here.r;
            let mut z = follower.predict(&here, t);
            follower.step(trace, &PREDICT, &|step| narrate_prediction(step, follower, &here, &z, mu))?;

            let newton_steps = follower.correct(&mut z, mu)?;
            here = follower.expand(&z, mu, order)?;
            follower.step(trace, &CORRECT, &|step| {
                narrate_correction(step, follower, &here, newton_steps, order)
            })?;
        }
        Ok(here)
    })
}

fn narrate_prediction(step: &mut Step<Lp>, follower: Follower, from: &Series, guess: &Iterate, mu: f64) {
    follower.report_guess(step, guess);
    step.also(&EXPAND);
    step.say(|| {
        format!(
            "{} follows the Taylor curve of order {}, which stays near the {} from μ = {} down to {}.",
            POINT.link("The point"),
            from.terms.len() - 1,
            PATH.link("central path"),
            num(from.r),
            num(mu)
        )
    });
}
