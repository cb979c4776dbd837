//! The curve itself. At each μ, the point of the central path balances the pull of the objective against a
//! push from every wall; this method finds it on a logarithmic grid of μ, starting each solve from the last.
//!
//! Source: Zhao and Zhu, "Analytical Properties of the Central Trajectory in Interior Point Methods", section 2.

use engine::{About, Line, Method, Outcome, Settings, Source, Step, Stop, Trace};
use math::path::Series;
use text::num;

use crate::keys::{FORCE, POINT, PULL};
use crate::path::{EPSILON, Follower, final_mu, fits_dense_algebra};
use crate::{Lp, Solution};

pub const POINTS_PER_DECADE: f64 = 20.0;

const LOWER: Line =
    Line::new("Lower", "μ by about a tenth, which weakens the push λᵢ = μ/sᵢ of every wall").indented();
const CENTRE: Line =
    Line::new("Centre", "take Newton steps until the pushes balance the objective: Σλᵢaᵢ = c").indented();

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: "central-path",
        title: "Central path",
        family: super::CENTRAL_PATH,
        idea: "Let the objective pull the point and every wall push it, then weaken the walls little by little.",
        source: Source::Book(20),
        listing: &[Follower::START, Follower::WHILE, LOWER, CENTRE, Follower::FINISH],
        params: &[EPSILON],
        max_steps: 5000,
    },
    applies: fits_dense_algebra,
    run,
};

fn run(lp: &Lp, settings: &Settings, trace: &mut Trace<Lp>) -> Result<Outcome<Solution>, Stop> {
    Follower::run(lp, trace, |follower, trace| {
        let mut here = follower.start(trace, 0)?;
        let mu0 = here.r;
        let points = ((mu0 / final_mu(settings, mu0)).log10() * POINTS_PER_DECADE).round() as u32;
        for point in 1..=points {
            let mu = mu0 * 10f64.powf(-f64::from(point) / POINTS_PER_DECADE);
            here = follower.travel(&here, mu)?;
            follower.step(trace, &CENTRE, &|step| narrate(step, follower, &here))?;
        }
        Ok(here)
    })
}

fn narrate(step: &mut Step<Lp>, follower: Follower, here: &Series) {
    follower.report(step, here, 0);
    step.also(&LOWER);
    step.say(|| {
        format!(
            "Each {} with μ = {} over its slack, and at {} that balances the {}. The objective is within {} of the optimum.",
            FORCE.link("wall pushes"),
            num(here.r),
            POINT.link("this point"),
            PULL.link("objective's pull"),
            num(here.point().gap())
        )
    });
}
