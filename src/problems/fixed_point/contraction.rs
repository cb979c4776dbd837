//! Proves by interval arithmetic that a map is a contraction, whose only fixed point Picard's iteration must find.
//!
//! Source: Banach's fixed point theorem.

use math::interval::Interval;
use text::formula::Formula;

/// A map may contract only once it has shrunk the box, as cos does, so this many images of the box are tried.
const IMAGES: usize = 4;
/// A larger factor would need more applications than a run makes.
const SLOWEST: f64 = 0.995;

/// Whether `map` takes the box, or else all of space, into a part of itself on which it shortens every distance.
pub fn is_contraction(map: &[Formula], sides: &[[f64; 2]]) -> bool {
    let own = sides.iter().map(|&[low, high]| Interval::new(low, high)).collect();
    [own, vec![Interval::WHOLE; sides.len()]].into_iter().any(|mut region: Vec<Interval>| {
        for _ in 0..IMAGES {
            let image: Vec<_> = map.iter().map(|entry| entry.enclose(&region, None)).collect();
            if image
                .iter()
                .zip(&region)
                .any(|(entry, &side)| entry.may_have_gaps || !entry.value.is_within(side))
            {
                return false;
            }
            region = image.iter().map(|entry| entry.value).collect();
        }
        shortens(map, &region)
    })
}

/// Whether the Jacobian over `region` is short in the row-sum, the column-sum or the spectral norm.
fn shortens(map: &[Formula], region: &[Interval]) -> bool {
    let n = region.len();
    let row = |entry: &Formula| -> Option<Vec<Interval>> {
        let slope =
            |j| Some(entry.enclose(region, Some(j)).slope).filter(|slope| slope.magnitude() <= SLOWEST);
        (0..n).map(slope).collect()
    };
    let Some(jacobian) = map.iter().map(row).collect::<Option<Vec<_>>>() else { return false };
    let sums_stay_within = |bound: f64, entry: &dyn Fn(usize, usize) -> Interval| {
        (0..n).all(|i| (0..n).map(|j| entry(i, j).magnitude()).sum::<f64>() <= bound)
    };
    let gram = |i: usize, j: usize| jacobian.iter().fold(Interval::ZERO, |sum, row| sum + row[i] * row[j]);
    sums_stay_within(SLOWEST, &|i, j| jacobian[i][j])
        || sums_stay_within(SLOWEST, &|i, j| jacobian[j][i])
        || sums_stay_within(SLOWEST * SLOWEST, &gram)
}
