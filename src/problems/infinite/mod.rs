//! Problems with a constraint for every point of an interval: find a solution, or find the cheapest one.

mod drawing;
mod index;
mod inequalities;
mod rows;
mod semi_infinite;

pub use inequalities::Inequalities;
pub use semi_infinite::SemiInfinite;

use serde::Serialize;

use crate::engine::Param;
use crate::math::vector::max_abs;
use crate::text::tuple;

const POINTS: Param = Param::integer("points", "Grid points", 2, 4001, 201)
    .help("How many equally spaced constraints stand in for all of them.");

/// The constraint at one index, with its weight in a combination of constraints.
#[derive(Debug, Clone, Copy, Serialize)]
pub struct Weighted {
    index: f64,
    weight: f64,
}

/// A point for a caption, without the rounding noise in coordinates that should be 0.
fn place(x: &[f64]) -> String {
    let noise = 1e-7 * max_abs(x);
    tuple(&x.iter().map(|&x| if x.abs() < noise { 0.0 } else { x }).collect::<Vec<_>>())
}
