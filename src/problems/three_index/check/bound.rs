//! The checker's own lower bounds: from prices, and from a table over the sets of j and k in use.

use engine::require;

use super::place;
use crate::solution::{Dual, PricedCut, Written};

/// The most cells read in filling tables: some tens of milliseconds. One table is within it up to n = 10.
const MAX_WORK: f64 = 2e7;
/// A sum may be off by this share of its terms.
const ROUNDING: f64 = 1e-13;

/// Whether so many tables are cheap to fill. Each has C(2n, n) ≈ 4ⁿ/√(πn) entries, with about n²/4 ways on.
pub fn are_cheap(n: usize, tables: usize) -> bool {
    tables as f64 * 4_f64.powi(n as i32) * (n as f64).powf(1.5) / 7.0 <= MAX_WORK
}

/// The least cost of an assignment. Ask [`are_cheap`] first.
pub fn least(n: usize, costs: &[f64]) -> f64 {
    let mut table = vec![f64::INFINITY; 1 << (2 * n)];
    table[0] = 0.0;
    for used in 0..table.len() - 1 {
        let so_far = table[used];
        if so_far == f64::INFINITY {
            continue;
        }
        let i = used.count_ones() as usize / 2;
        for j in (0..n).filter(|j| used >> j & 1 == 0) {
            for k in (0..n).filter(|k| used >> (n + k) & 1 == 0) {
                let next = &mut table[used | 1 << j | 1 << (n + k)];
                *next = next.min(so_far + costs[(i * n + j) * n + k]);
            }
        }
    }
    table[table.len() - 1]
}

/// A cut's coefficient for each cell.
pub fn coefficients(n: usize, cut: &Written) -> Result<Vec<f64>, String> {
    let mut cells = vec![0.0; n * n * n];
    for term in &cut.terms {
        cells[place(n, term.triple)?] += term.value;
    }
    require(
        cells.iter().chain([&cut.right_side]).all(|value| value.is_finite()),
        "a cut is not made of numbers.",
    )?;
    Ok(cells)
}

pub fn check_cut(n: usize, cut: &Written) -> Result<(), String> {
    let negated: Vec<f64> = coefficients(n, cut)?.iter().map(|value| -value).collect();
    require(-least(n, &negated) <= cut.right_side, "a cut removes an assignment.")
}

/// What the prices prove of every assignment's cost, or `None` if their cuts are too costly to verify.
///
/// An assignment pays each price once, and at most each cut's price times its right side. What is left of the costs
/// is at least the sum of the least in each slice of i.
pub fn of_prices(n: usize, costs: &[f64], dual: &Dual) -> Result<Option<f64>, String> {
    let is_whole =
        dual.prices.iter().all(|axis| axis.len() == n && axis.iter().all(|price| price.is_finite()));
    require(is_whole, "there is not a price for each index.")?;
    require(
        dual.cuts.iter().all(|cut| cut.price.is_finite() && cut.price >= 0.0),
        "a cut's price is negative.",
    )?;
    if !are_cheap(n, dual.cuts.len()) {
        return Ok(None);
    }
    let [of_i, of_j, of_k] = &dual.prices;
    let price = |cell: usize| of_i[cell / n / n] + of_j[cell / n % n] + of_k[cell % n];
    let mut reduced: Vec<f64> = costs.iter().enumerate().map(|(cell, cost)| cost - price(cell)).collect();
    let mut bound: f64 = dual.prices.iter().flatten().sum();
    let mut size: f64 = dual.prices.iter().flatten().map(|price| price.abs()).sum();
    for PricedCut { inequality, price } in &dual.cuts {
        check_cut(n, inequality)?;
        let cells = coefficients(n, inequality)?;
        reduced.iter_mut().zip(&cells).for_each(|(cost, coefficient)| *cost += price * coefficient);
        bound -= price * inequality.right_side;
        size += price * cells.iter().chain([&inequality.right_side]).map(|value| value.abs()).sum::<f64>();
    }
    bound +=
        reduced.chunks(n * n).map(|slice| slice.iter().copied().fold(f64::INFINITY, f64::min)).sum::<f64>();
    require(size.is_finite(), "the prices are too large to add up.")?;
    Ok(Some(bound - ROUNDING * size))
}
