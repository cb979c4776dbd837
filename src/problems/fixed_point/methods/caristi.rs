//! Caristi's condition |x − T(x)| ≤ φ(x) − φ(T(x)), which promises a fixed point if T maps the box into itself.

use engine::{Check, Claim, Step};
use math::random::Random;

use crate::{FixedPoint, draw};

const CONDITION: Claim =
    Claim::theorem("caristi", "|x − T(x)| ≤ φ(x) − φ(T(x)) on a sample", "Theorems 4.1 and 4.2");
const SAMPLES: u32 = 4000;
/// The rounding error of one evaluation of the condition.
pub const TOLERANCE: f64 = 1e-9;

/// By how much the condition fails at `x`. `None` if T leaves the box or a formula has no value.
pub fn excess(problem: &FixedPoint, x: &[f64]) -> Option<f64> {
    let (phi, image) = (problem.phi.as_ref()?, problem.image(x));
    let is_inside = problem.contains(&image);
    Some(problem.value(x)? - phi.value(x) + phi.value(&image))
        .filter(|excess| is_inside && excess.is_finite())
}

fn worst_excess(problem: &FixedPoint) -> Option<f64> {
    let mut random = Random::new(1);
    (0..=SAMPLES).try_fold(f64::MIN, |worst, k| {
        let x = match problem.sides[..] {
            [[low, high]] => vec![low + (high - low) * f64::from(k) / f64::from(SAMPLES)],
            _ => draw(&problem.sides, &mut random),
        };
        Some(worst.max(excess(problem, &x)?))
    })
}

/// The condition is a hypothesis about the reader's φ, so its failure is no fault of a method.
pub fn check_sample(step: &mut Step<FixedPoint>, problem: &FixedPoint) {
    if problem.phi.is_some() {
        step.check(&CONDITION, || match *problem.caristi.get_or_init(|| worst_excess(problem)) {
            Some(worst) if worst <= TOLERANCE => Check::holds(true),
            Some(worst) => Check::at_most(worst, 0.0).expected_to_fail(),
            None => Check::skipped("needs T to map the box into itself"),
        });
    }
}
