//! Verifies a result from M and q alone. Linear programs may propose weights, but only these sums accept them.

use engine::{Evidence, Outcome, Status, require};
use math::vector::max_abs;

use super::relaxation::Zero;
use super::{Lcp, Solution, bases};

/// The share of its terms by which an x or a y may be negative, and a reported number off.
const ROUNDING: f64 = 1e-7;
/// The largest product x y that counts as 0, beside what rounding adds.
const GAP: f64 = 1e-6;
/// However small the products are, one of each pair must be at most this share of its scale.
const SMALL: f64 = 2e-3;
/// A weighted sum that is this share of its terms counts as 0.
const CANCELLATION: f64 = 2e-12;

pub fn check(lcp: &Lcp, outcome: &Outcome<Solution>) -> Result<Evidence, String> {
    match (outcome.status, &outcome.solution) {
        (Status::Solved | Status::Feasible | Status::Limit, Some(solution)) => {
            let points = || [&solution.x].into_iter().chain(&solution.others);
            let is_vector = |x: &Vec<f64>| x.len() == lcp.size() && max_abs(x).is_finite();
            require(
                points().all(is_vector) && is_vector(&solution.y),
                "x or y is not a number for each pair.",
            )?;
            check_values(lcp, solution, outcome.objective)?;
            if outcome.status != Status::Limit {
                points().try_for_each(|x| check_point(lcp, x, outcome.status == Status::Solved))?;
            }
            Ok(if outcome.status == Status::Solved { Evidence::Certificate } else { Evidence::Valid })
        }
        (Status::Infeasible, Some(Solution { certificate, .. })) => {
            require(
                refutes(lcp, certificate, &vec![Zero::Neither; lcp.size()]),
                "the certificate proves nothing.",
            )?;
            Ok(Evidence::Certificate)
        }
        (Status::Infeasible, None) => {
            require(lcp.size() <= bases::MAX_SIZE, "so many pairs need a certificate.")?;
            let is_proved = is_unsolvable(lcp, &mut vec![Zero::Neither; lcp.size()], 0);
            require(is_proved, "some choice of zeros could not be ruled out.")?;
            Ok(Evidence::Recomputed)
        }
        _ => Err("the answer is neither a point nor a proof that there is none.".into()),
    }
}

/// A sum, with the size of its terms.
struct Total {
    sum: f64,
    size: f64,
}

fn total(terms: &mut dyn Iterator<Item = f64>) -> Total {
    terms.fold(Total { sum: 0.0, size: 0.0 }, |Total { sum, size }, term| Total {
        sum: sum + term,
        size: size + term.abs(),
    })
}

fn y(lcp: &Lcp, x: &[f64], i: usize) -> Total {
    total(&mut lcp.m[i].iter().zip(x).map(|(m, x)| m * x).chain([lcp.q[i]]))
}

fn check_values(
    lcp: &Lcp,
    Solution { x, y: reported, .. }: &Solution,
    objective: Option<f64>,
) -> Result<(), String> {
    let mut gap = 0.0;
    let mut slack = ROUNDING;
    for i in 0..x.len() {
        let Total { sum, size } = y(lcp, x, i);
        require((sum - reported[i]).abs() <= ROUNDING * (1.0 + size), "y is not Mx + q.")?;
        gap += x[i] * sum;
        slack += ROUNDING * size * x[i].abs();
    }
    require(
        objective.is_some_and(|objective| (objective - gap).abs() <= slack),
        "the objective is not the gap x·y.",
    )
}

fn check_point(lcp: &Lcp, x: &[f64], is_solution: bool) -> Result<(), String> {
    let largest = max_abs(x);
    let is_seen = |i: usize| lcp.q[i].abs() > CANCELLATION * y(lcp, x, i).size;
    require(max_abs(&lcp.q) == 0.0 || (0..x.len()).any(is_seen), "x is so large that rounding hides q.")?;
    (0..x.len()).try_for_each(|i| {
        let Total { sum: y, size } = y(lcp, x, i);
        let steepness = max_abs(&lcp.m[i]);
        // A huge x must not excuse a y that is as negative as q.
        let slack = ROUNDING * size.min(max_abs(&lcp.q)) + CANCELLATION * (size + steepness * largest);
        let is_nonnegative = x[i] >= -ROUNDING * largest && y >= -slack;
        require(is_nonnegative, "an x or a y is negative.")?;
        let is_small = x[i] <= SMALL || y <= SMALL * (size + steepness);
        let is_complementary = is_small && x[i] * y <= GAP + ROUNDING * size * x[i].abs();
        require(is_complementary || !is_solution, "a product x y is not 0.")
    })
}

/// Whether Σ uᵢyᵢ is negative for every x ≥ 0 with these zeros, although the y make it at least 0.
fn refutes(lcp: &Lcp, u: &[f64], zeros: &[Zero]) -> bool {
    let weighted = |entry: &dyn Fn(usize) -> f64| total(&mut u.iter().enumerate().map(|(i, u)| u * entry(i)));
    let never_helps = |j: usize| {
        let Total { sum, size } = weighted(&|i| lcp.m[i][j]);
        zeros[j] == Zero::X || sum <= CANCELLATION * size
    };
    u.len() == zeros.len()
        && u.iter().zip(zeros).all(|(&u, &zero)| u.is_finite() && (u >= 0.0 || zero == Zero::Y))
        && (0..u.len()).all(never_helps)
        && weighted(&|i| lcp.q[i]).sum < 0.0
}

/// Branches on which of each pair is 0, from `pair` on. A branch ends only on a proof, never on a breakdown.
fn is_unsolvable(lcp: &Lcp, zeros: &mut [Zero], pair: usize) -> bool {
    if lcp.balanced.refutation(zeros).is_some_and(|u| refutes(lcp, &u, zeros)) {
        return true;
    }
    pair < zeros.len()
        && [Zero::X, Zero::Y].into_iter().all(|zero| {
            zeros[pair] = zero;
            let is_closed = is_unsolvable(lcp, zeros, pair + 1);
            zeros[pair] = Zero::Neither;
            is_closed
        })
}
