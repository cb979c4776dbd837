//! The methods. Two take proximal steps in x, and two in the multipliers p.

mod multiplier;
mod proximal_point;
mod theorems;
mod verdict;

use engine::{Line, Method, Outcome, Status, Trace};
use math::vector::zip;

pub use self::verdict::{UNCERTAIN, without_noise};
use super::{Proximal, Solution, State};

pub const METHODS: &[Method<Proximal>] =
    &[proximal_point::MINIMISE, proximal_point::OPERATOR, multiplier::EXPONENTIAL, multiplier::AUGMENTED];

const FINISH: Line = Line::new("Finish", "with x");
const REPEAT: Line = Line::new("Repeat", "for k = 1, 2, … until the residual vanishes:");

/// Beyond this size, a sequence is said to diverge.
pub const HUGE: f64 = 1e8;
const BAD_LAMBDA: &str = "The next λ is not a number from 1e−9 to 1e9, so the run stops.";

/// The average z of the iterates, weighted by their λ, whose sum is σ. The start is not among them.
struct Average {
    z: Vec<f64>,
    sigma: f64,
}

impl Average {
    fn add(&mut self, lambda: f64, x: &[f64]) {
        self.sigma += lambda;
        self.z = zip(&self.z, x, |z, x| z + lambda / self.sigma * (x - z));
    }
}

fn conclude(
    trace: &mut Trace<Proximal>,
    state: &State,
    (status, message): (Status, String),
    (objective, solution): (f64, Solution),
) -> Outcome<Solution> {
    trace.end(&FINISH, |step| {
        step.show(|| state.clone());
        step.say(|| message.clone());
    });
    Outcome::new(status, message).with(objective, solution)
}
