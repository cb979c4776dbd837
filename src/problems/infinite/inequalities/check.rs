//! Verifies a result from the formulas by interval arithmetic, or a scaling by Cholesky's factorisation.

use engine::{Evidence, Outcome, Status, require};
use linalg::dense::Square;
use math::interval::Interval;
use math::vector::{dot, max_abs, norm, zip};
use text::formula::{Proof, Sum};

use super::Solution;
use super::system::System;
use crate::Weighted;

/// The violation that counts as none, and the share by which a reported one may be off.
const TOLERANCE: f64 = 1e-7;
/// How far a solution may lie beyond a constraint with small coefficients, as a share of 1 + |x|.
const DISTANCE: f64 = 1e-6;
/// A sum that is this share of its terms counts as 0.
const CANCELLATION: f64 = 1e-11;
const SAMPLES: usize = 129;

const WRONG_VALUE: &str = "the objective is not the largest violation.";
const VIOLATED: &str = "a constraint is violated.";

pub fn check(system: &System, size: usize, outcome: &Outcome<Solution>) -> Result<Evidence, String> {
    let solution = outcome.solution.as_ref().ok_or("there is no point.")?;
    let x = &solution.x;
    require(x.len() == size, "x has the wrong length.")?;
    match (outcome.status, outcome.objective) {
        (Status::Infeasible, _) => check_refutation(system, solution).map(|()| Evidence::Certificate),
        // The iterates have left the range of the formulas.
        (Status::Limit, None) => Ok(Evidence::Sampled),
        (Status::Solved | Status::Feasible | Status::Limit, Some(worst)) => {
            require(max_abs(x).is_finite() && worst.is_finite(), "a number is not finite.")?;
            let is_solution = outcome.status != Status::Limit;
            match system {
                System::Scaling(a) => check_scaling(a, x, worst, is_solution),
                System::Linear(rows) => {
                    let terms = x.iter().copied().zip(&rows.a).chain([(-1.0, &rows.b)]).collect();
                    let normal = |u: f64| rows.a.iter().map(|a| a.value(&[u])).collect();
                    check_point(system, x, &Sum { terms, fixed: &[] }, &normal, worst, is_solution)
                }
                System::Convex(g, _) => {
                    let normal = |u: f64| g.gradient(&[x, &[u][..]].concat())[..size].to_vec();
                    check_point(
                        system,
                        x,
                        &Sum { terms: vec![(1.0, g)], fixed: x },
                        &normal,
                        worst,
                        is_solution,
                    )
                }
            }
        }
        _ => Err("the answer is neither a point with its violation nor a contradiction.".into()),
    }
}

fn check_point(
    system: &System,
    x: &[f64],
    violation: &Sum,
    normal: &dyn Fn(f64) -> Vec<f64>,
    worst: f64,
    is_solution: bool,
) -> Result<Evidence, String> {
    let interval = system.interval();
    let samples: Vec<Interval> =
        interval.spaced(SAMPLES).map(|u| violation.enclose(Interval::point(u)).value).collect();
    let rounding = samples.iter().map(|sample| sample.width()).fold(0.0, f64::max);
    let slack = TOLERANCE * (1.0 + worst) + 2.0 * rounding;
    let is_overstated =
        worst > slack && violation.stays_below(interval.range(), worst - slack) == Proof::Holds;
    let is_understated = worst < 0.0 || samples.iter().any(|sample| sample.low > worst + slack);
    require(!is_overstated && !is_understated, WRONG_VALUE)?;
    if !is_solution {
        return Ok(Evidence::Sampled);
    }
    let is_far = |u: f64| {
        violation.is_surely_positive(u)
            && violation.value(u) > DISTANCE * norm(&normal(u)) * (1.0 + max_abs(x))
    };
    require(!interval.spaced(SAMPLES).any(is_far), VIOLATED)?;
    match violation.stays_below(interval.range(), TOLERANCE) {
        Proof::Holds => Ok(Evidence::Certificate),
        Proof::Unsettled => Ok(Evidence::Sampled),
        Proof::FailsAt(_) => Err(VIOLATED.into()),
    }
}

/// The largest violation is 1 less the least eigenvalue of B, the symmetric part of diag(x) A.
fn check_scaling(a: &[Vec<f64>], x: &[f64], worst: f64, is_solution: bool) -> Result<Evidence, String> {
    let entry = |i: usize, j: usize| (x[i] * a[i][j] + x[j] * a[j][i]) / 2.0;
    let exceeds = |floor: f64| {
        Square::from_fn(x.len(), &|i, j| entry(i, j) - floor * f64::from(i == j)).cholesky().is_some()
    };
    let slack = TOLERANCE * (1.0 + max_abs(x) * max_abs(&a.concat()));
    require(!is_solution || exceeds(0.0), "diag(x) A is not positive definite.")?;
    let is_attained = worst == 0.0 || (worst > 0.0 && !exceeds(1.0 - worst + slack));
    require(is_attained && exceeds(1.0 - worst - slack), WRONG_VALUE)?;
    Ok(if is_solution { Evidence::Certificate } else { Evidence::Valid })
}

fn check_refutation(
    system: &System,
    Solution { x, contradiction, direction }: &Solution,
) -> Result<(), String> {
    let is_valid = |row: &Weighted| row.weight >= 0.0 && system.interval().contains(row.index);
    require(contradiction.iter().all(is_valid), "a weight is negative, or its index lies outside U.")?;
    let is_absurd = match system {
        System::Scaling(a) => {
            let vanishes = |(row, &u): (&Vec<f64>, &f64)| {
                u == 0.0
                    || dot(row, direction).abs() <= CANCELLATION * max_abs(&zip(row, direction, |a, u| a * u))
            };
            let is_unit = direction.len() == a.len() && (0.5..2.0).contains(&norm(direction));
            return require(
                is_unit && a.iter().zip(direction).all(vanishes),
                "the direction does not rule out a scaling.",
            );
        }
        System::Linear(rows) => {
            let right_side = Weighted::total(contradiction, &rows.b);
            let is_negative = right_side.bounds.high < 0.0 && !right_side.vanishes;
            is_negative && rows.a.iter().all(|a| Weighted::total(contradiction, a).vanishes)
        }
        System::Convex(g, _) => {
            max_abs(x).is_finite() && contradiction.iter().any(|row| g.is_always_positive(x, row.index))
        }
    };
    require(is_absurd, "the constraints named do not contradict each other.")
}
