//! The curve itself. At each r, the point of the central path balances the pull of the objective against a
//! push from every wall; this method finds it on a logarithmic grid of r, starting each solve from the last.
//!
//! Source: Zhao and Zhu, "Analytical Properties of the Central Trajectory in Interior Point Methods", section 2.

use engine::{About, Line, Method, Outcome, Settings, Source, Stop, Trace};
use text::num;

use crate::path::{EPSILON, Follower, final_r, fits_dense_algebra};
use crate::{Lp, Solution};

pub const POINTS_PER_DECADE: f64 = 20.0;
const TAYLOR_CURVES: usize = 3;

const CENTRE: Line = Line::new("Centre", "lower r a little and solve x∗s = r again");

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: "central-path",
        title: "Central path",
        family: super::CENTRAL_PATH,
        idea: "Slide along the exact curve on which every wall's slack times its multiplier is the same number r.",
        source: Source::Book(20),
        listing: &[Follower::START, CENTRE, Follower::FINISH],
        params: &[EPSILON],
        max_steps: 5000,
    },
    applies: fits_dense_algebra,
    run,
};

fn run(lp: &Lp, settings: &Settings, trace: &mut Trace<Lp>) -> Result<Outcome<Solution>, Stop> {
    Follower::run(lp, trace, |follower, trace| {
        let mut here = follower.start(trace, TAYLOR_CURVES)?;
        let r0 = here.r;
        let points = ((r0 / final_r(settings, r0)).log10() * POINTS_PER_DECADE).round() as u32;
        for point in 1..=points {
            let r = r0 * 10f64.powf(-f64::from(point) / POINTS_PER_DECADE);
            here = follower.travel(&here, r)?;
            trace.step(&CENTRE, |step| {
                follower.report(step, &here, TAYLOR_CURVES);
                step.say(|| {
                    let (gap, w) = (num(here.point().gap()), num(here.curvature()));
                    format!("At r = {} the objective is within {gap} of the optimum, and the path bends with w = {w}.", num(r))
                });
            })?;
        }
        Ok(here)
    })
}
