//! The integral I of the curvature w over ln μ measures how hard a program is for path following: the
//! predictor-corrector method takes about I / √α steps. This method adds it up by Simpson's rule.
//!
//! Source: Zhao and Zhu, "Analytical Properties of the Central Trajectory in Interior Point Methods", section 5.

use engine::{About, Check, Line, Method, Metric, Outcome, Settings, Source, Step, Stop, Trace};
use math::path::Series;
use scene::Scale;
use text::{digits, num};

use crate::keys::PATH;
use crate::path::{EPSILON, Follower, final_mu, fits_dense_algebra, theorems};
use crate::{Lp, Solution};

const PANELS_PER_STEP: u32 = 4;
const STEPS_PER_DECADE: f64 = 10.0;

const TRAVEL: Line =
    Line::new("Travel", "down the path by a tenth of a decade in μ, measuring the curvature w").indented();
const INTEGRATE: Line =
    Line::new("Integrate", "add ∫ w/μ over that stretch to I, by Simpson's rule").indented();

const INTEGRAL: Metric = Metric::new("Curvature integral I", Scale::Linear).against("barrier μ", Scale::Log);

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: "curvature-integral",
        title: "Curvature integral",
        family: super::CENTRAL_PATH,
        idea: "Add up how much the central path bends, which foretells how many steps it takes to follow.",
        source: Source::Book(20),
        listing: &[Follower::START, Follower::WHILE, TRAVEL, INTEGRATE, Follower::FINISH],
        params: &[EPSILON],
        max_steps: 5000,
    },
    applies: fits_dense_algebra,
    run,
};

fn run(lp: &Lp, settings: &Settings, trace: &mut Trace<Lp>) -> Result<Outcome<Solution>, Stop> {
    let mut integral = 0.0;
    let mut outcome = Follower::run(lp, trace, |follower, trace| {
        let mut here = follower.start(trace, 0)?;
        let span = here.r / final_mu(settings, here.r);
        let steps = (span.log10() * STEPS_PER_DECADE).round().max(1.0);
        let width = span.ln() / steps / f64::from(PANELS_PER_STEP);
        for _ in 0..steps as u32 {
            let mut area = 0.0;
            for _ in 0..PANELS_PER_STEP {
                let middle = follower.travel(&here, here.r * (-width / 2.0).exp())?;
                let end = follower.travel(&middle, here.r * (-width).exp())?;
                area += width * (here.curvature() + 4.0 * middle.curvature() + end.curvature()) / 6.0;
                here = end;
            }
            integral += area;
            follower.step(trace, &INTEGRATE, &|step| narrate(step, follower, &here, area, integral))?;
        }
        Ok(here)
    })?;
    if let Some(solution) = outcome.solution.as_mut().filter(|solution| solution.duals.is_some()) {
        solution.integral = Some(integral);
        outcome.message += &format!(" The curvature integral is {}.", digits(integral, 5));
    }
    Ok(outcome)
}

fn narrate(step: &mut Step<Lp>, follower: Follower, here: &Series, area: f64, integral: f64) {
    step.metric_at(&INTEGRAL, here.r, integral);
    step.check(&theorems::INTEGRAL, || match theorems::is_unweighted(follower.trajectory) {
        true => Check::at_most(
            integral,
            (here.point().x.len() as f64).sqrt() * (follower.path.start.r / here.r).ln(),
        ),
        false => Check::skipped(theorems::NEEDS_EQUAL_WEIGHTS),
    });
    follower.report(step, here, 0);
    step.also(&TRAVEL);
    step.say(|| {
        format!(
            "Down to μ = {}, the {} bends with w = {}. This stretch adds {} to the integral, so I = {} so far.",
            num(here.r),
            PATH.link("central path"),
            num(here.curvature()),
            num(area),
            num(integral)
        )
    });
}
