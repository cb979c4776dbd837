//! Verifies a result from the formulas' values on a grid of its own, or a scaling by Cholesky's factorisation.

use engine::{Outcome, Status, require};
use linalg::dense::Square;
use math::vector::{dot, max_abs, norm};

use super::Solution;
use super::system::System;

pub fn check(system: &System, outcome: &Outcome<Solution>) -> Result<(), String> {
    if outcome.status == Status::Limit {
        return Ok(());
    }
    let Solution { x, contradiction, direction } = outcome.solution.as_ref().ok_or("there is no point.")?;
    let is_refuted = outcome.status == Status::Infeasible;
    let violation = |x: &[f64], u: f64| match system {
        System::Linear(rows) => {
            rows.a.iter().zip(x).map(|(a, x)| a.value(&[u]) * x).sum::<f64>() - rows.b.value(&[u])
        }
        System::Convex(g, _) => g.value(&[x, &[u]].concat()),
        System::Scaling(_) => f64::NAN,
    };
    match system {
        System::Scaling(a) if is_refuted => {
            let vanishes = a.iter().zip(direction).all(|(row, u)| (u * dot(row, direction)).abs() <= 1e-10);
            require(vanishes && norm(direction) > 0.5, "the direction does not rule out a scaling.")
        }
        System::Scaling(a) => {
            let doubled = Square::from_fn(x.len(), &|i, j| x[i] * a[i][j] + x[j] * a[j][i]);
            require(doubled.cholesky().is_some(), "diag(x) A is not positive definite.")
        }
        _ if is_refuted => {
            let is_valid =
                contradiction.iter().all(|row| row.weight >= 0.0 && system.interval().contains(row.index));
            let sum =
                |x: &[f64]| contradiction.iter().map(|row| row.weight * violation(x, row.index)).sum::<f64>();
            let step = 1e-3 * (1.0 + max_abs(x));
            let is_no_lower = |k: usize| {
                let mut neighbour = x.clone();
                neighbour[k / 2] += [step, -step][k % 2];
                sum(&neighbour) >= sum(x) * (1.0 - 1e-6) - 1e-9 * step
            };
            let is_least = (0..2 * x.len()).all(is_no_lower);
            require(
                is_valid && sum(x) > 0.0 && is_least,
                "the constraints named do not contradict each other.",
            )
        }
        _ => {
            let is_broken = system.interval().spaced(1500).any(|u| violation(x, u) > 1e-7);
            require(!is_broken, "a constraint between the searched points is violated.")
        }
    }
}
