//! Problems with a constraint for every point of an interval: find a solution, or find the cheapest one.

mod drawing;
mod grid;
mod index;
mod inequalities;
mod keys;
mod rows;
mod semi_infinite;

use engine::{Entry, Family, Param};
use math::vector::max_abs;
use serde::Serialize;
use text::formula::{Formula, Total};
use text::tuple;

use self::inequalities::Inequalities;
use self::semi_infinite::SemiInfinite;

pub static FAMILY: Family = &[Entry::of::<Inequalities>(), Entry::of::<SemiInfinite>()];

#[cfg(test)]
testkit::test_family!(FAMILY);

/// The unit of work of both problems.
const WORK: &str = "constraint evaluation";

const POINTS: Param = Param::integer("points", "Grid points", 2, 4001, 201)
    .help("How many equally spaced constraints stand in for all of them.");

/// The constraint at one index, with its weight in a combination of constraints.
#[derive(Debug, Clone, Copy, Serialize)]
struct Weighted {
    index: f64,
    weight: f64,
}

impl Weighted {
    /// The weighted sum of `formula` over `points`.
    fn total(points: &[Self], formula: &Formula) -> Total {
        formula.total(&points.iter().map(|point| (point.index, point.weight)).collect::<Vec<_>>())
    }
}

/// A point for a caption, without the rounding noise in coordinates that should be 0.
fn place(x: &[f64]) -> String {
    /// The share of the largest coordinate to which the methods are accurate.
    const ACCURACY: f64 = 1e-7;
    let noise = ACCURACY * max_abs(x);
    tuple(&x.iter().map(|&x| if x.abs() < noise { 0.0 } else { x }).collect::<Vec<_>>())
}
