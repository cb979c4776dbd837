//! The methods.

mod caristi;
mod cells;
mod equilibrium;
mod levels;
mod narration;
mod picard;
mod probe;
mod sampling;

use engine::{Method, Metric};
use scene::Scale;
use text::{num, tuple};

pub use self::cells::MAX_GRID_SIZE;
pub use self::narration::{LEVEL, SPREAD};
use super::FixedPoint;

pub const METHODS: &[Method<FixedPoint>] =
    &[cells::METHOD, sampling::METHOD, equilibrium::METHOD, picard::METHOD, probe::METHOD];

const BEST: Metric = Metric::new("Least f so far", Scale::Log);

/// The largest residual of an approximate fixed point.
const SMALL: f64 = 1e-5;
/// A residual this large, beside one that is small, shows a jump.
const JUMP: f64 = 1e-2;

/// `x` to six decimals, which is about as well as a run knows it.
pub fn rounded(x: &[f64]) -> Vec<f64> {
    x.iter().map(|x| (x * 1e6).round() / 1e6).collect()
}

/// A warning if the residual leaps between `x` and the round point that it seems to approach.
pub fn jump_warning(problem: &FixedPoint, x: &[f64]) -> String {
    let x = rounded(x);
    let residual = match problem.value(&x) {
        Some(residual) if residual < JUMP => return String::new(),
        Some(residual) => format!("jumps to {}", num(residual)),
        None => "has no value".into(),
    };
    format!(
        " But at exactly {} the residual {residual}, so there may be no true fixed point there.",
        tuple(&x)
    )
}
