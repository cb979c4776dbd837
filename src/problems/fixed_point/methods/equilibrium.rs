//! Prices clear the markets when no good is in excess demand, so minimise the largest excess demand g.
//!
//! Source: Zheng and Zhuang, chapter 21, section 4. The book searches raw prices, whose minimisers form a ray. We fix
//! the first price and search the logarithms of the others.

use engine::{About, Check, Claim, Method, Step, require};
use math::vector::{dot, max_abs, scaled, zip};

use super::cells::{self, Cells};
use super::levels::drain;
use super::sampling::{self, Sample};
use crate::{FixedPoint, economy};

/// Rounding errors as shares of the supply: of an excess demand, which takes powers, and of its worth.
const DEMAND_ROUNDING: f64 = 1e-9;
const WORTH_ROUNDING: f64 = 1e-12;
const SCALE: Claim = Claim::theorem("homogeneous", "g(2p) = g(p)", "Section 4");
const WALRAS: Claim = Claim::theorem("walras", "p·g(p) = 0", "Walras' law");
const CLEARING: Claim = Claim::theorem("clearing", "No good is left over: |gᵢ| ≤ f / pᵢ", "Walras' law");

pub const METHOD: Method<FixedPoint> = Method {
    about: About {
        id: "ces-equilibrium",
        title: "Market equilibrium",
        idea: "Let f be the largest excess demand, and search the prices with a falling level until it is 0.",
        listing: super::narration::IN_A_MARKET,
        ..sampling::METHOD.about
    },
    applies: |problem, _| {
        let refusal = "This needs an economy, with the fields W, A and b. Use a falling level.";
        require(problem.economy().is_some(), refusal)
    },
    run: |problem, settings, trace| match problem.size() < cells::MAX_GRID_SIZE {
        true => drain(problem, &mut Cells::new(problem, trace)?, trace),
        false => drain(problem, &mut Sample::new(problem, settings.random(), trace)?, trace),
    },
};

/// Tests the two identities of excess demand at the prices that `y` stands for.
pub fn check_laws(step: &mut Step<FixedPoint>, problem: &FixedPoint, y: &[f64]) {
    let Some(economy) = problem.economy().filter(|_| step.is_checking()) else { return };
    let p = economy::prices(y);
    let (excess, doubled) = (economy.excess(&p), economy.excess(&scaled(&p, 2.0)));
    let vanishes = |value: f64| {
        Check::equal(value, 0.0).absolute(DEMAND_ROUNDING * (economy.supply() + max_abs(&excess)))
    };
    step.check(&SCALE, || vanishes(max_abs(&zip(&excess, &doubled, |a, b| a - b))));
    step.check(&WALRAS, || vanishes(dot(&p, &excess)));
}

/// As the prices sum to 1, a small `shortage` also bounds the value of every surplus.
pub fn check_clearing(step: &mut Step<FixedPoint>, problem: &FixedPoint, y: &[f64], shortage: f64) {
    let Some(economy) = problem.economy() else { return };
    step.check(&CLEARING, || {
        let p = economy::prices(y);
        let worth = max_abs(&zip(&p, &economy.excess(&p), |p, g| p * g));
        Check::at_most(worth, shortage).absolute(WORTH_ROUNDING * economy.supply())
    });
}
