//! Verifies a result from the formulas: feasibility by interval arithmetic, and optimality by weak duality.

use engine::{Evidence, Measure, Outcome, Quantity, Status, require};
use math::vector::{dot, max_abs, norm};
use text::formula::{Formula, Proof, Sum};

use super::{SemiInfinite, Solution};
use crate::Weighted;

/// The loosest tolerance that a solution may claim, unless the instance allows more.
const LOOSEST: f64 = 1e-4;
/// The share of its terms by which Σwa may exceed c.
const DUAL_EXCESS: f64 = 1e-5;
/// What a weight that should be 0 may add to Σwa, as a share of the largest cost.
const DUAL_NOISE: f64 = 1e-12;
/// The share of the cost that rounding may add to the duality gap.
const ROUNDING: f64 = 1e-9;
/// However small a constraint's coefficients are, x must be within this many tolerances of its boundary.
const DISTANCE: f64 = 10.0;
const SAMPLES: usize = 129;

pub fn check(
    problem: &SemiInfinite,
    outcome: &Outcome<Solution>,
    measure: Measure,
) -> Result<Evidence, String> {
    let Solution { x, points, tolerance } = outcome.solution.as_ref().ok_or("there is no solution.")?;
    let is_valid = |point: &Weighted| {
        (0.0..f64::INFINITY).contains(&point.weight) && problem.rows.interval.contains(point.index)
    };
    require(points.iter().all(is_valid), "a weight is negative, or its point lies outside T.")?;
    match outcome.status {
        Status::Infeasible => return check_contradiction(problem, points),
        Status::Limit if x.is_empty() && outcome.objective.is_none() => return Ok(Evidence::Sampled),
        Status::Solved | Status::Feasible | Status::Limit => {}
        _ => return Err("nothing proves that status.".into()),
    }
    require(x.len() == problem.size() && max_abs(x).is_finite(), "x is not a number for each cost.")?;
    let cost = dot(&problem.c, x);
    let is_cost = |objective: f64| (objective - cost).abs() <= ROUNDING * cost.abs();
    require(outcome.objective.is_some_and(is_cost), "the objective is not c·x.")?;
    if outcome.status == Status::Limit {
        return match measure.quantity {
            Quantity::LowerBound => check_bound(problem, points, cost, 2.0 * problem.delta),
            _ => Ok(Evidence::Sampled),
        };
    }
    require(*tolerance >= 0.0, "the tolerance is negative.")?;
    let allowed = 2.0 * tolerance.min(problem.delta.max(LOOSEST));
    match check_point(problem, x, allowed)? {
        Evidence::Valid if outcome.status == Status::Solved => check_bound(problem, points, cost, allowed),
        evidence => Ok(evidence),
    }
}

fn check_point(problem: &SemiInfinite, x: &[f64], allowed: f64) -> Result<Evidence, String> {
    let rows = &problem.rows;
    require(x.iter().all(|&x| x >= -allowed), "x is negative.")?;
    let terms = x.iter().map(|x| -x).zip(&rows.a).chain([(1.0, &rows.b)]).collect();
    let shortfall = Sum { terms, fixed: &[] };
    let is_far = |t: f64| {
        let steepness = norm(&rows.a.iter().map(|a| a.value(&[t])).collect::<Vec<_>>());
        shortfall.value(t) > DISTANCE * allowed * steepness * (1.0 + max_abs(x))
            && shortfall.is_surely_positive(t)
    };
    let is_near = !rows.interval.spaced(SAMPLES).any(is_far);
    match shortfall.stays_below(rows.interval.range(), allowed) {
        Proof::Holds if is_near => Ok(Evidence::Valid),
        Proof::Unsettled if is_near => Ok(Evidence::Sampled),
        _ => Err("a constraint is violated.".into()),
    }
}

/// Weak duality: if Σwa ≤ c, no feasible x costs less than Σwb.
fn check_bound(
    problem: &SemiInfinite,
    points: &[Weighted],
    cost: f64,
    allowed: f64,
) -> Result<Evidence, String> {
    let fits = |(a, &c): (&Formula, &f64)| {
        let total = Weighted::total(points, a);
        let excess = total.bounds.high - c;
        let is_noise = c >= 0.0 && (total.vanishes || excess <= DUAL_NOISE * max_abs(&problem.c));
        total.size.is_finite() && (is_noise || excess <= DUAL_EXCESS * (c.abs() + total.size))
    };
    require(problem.rows.a.iter().zip(&problem.c).all(fits), "the weights are not feasible for the dual.")?;
    let gap = cost - Weighted::total(points, &problem.rows.b).bounds.low;
    require(gap <= allowed + ROUNDING * cost.abs(), "the weights do not prove that nothing costs less.")?;
    Ok(Evidence::Certificate)
}

fn check_contradiction(problem: &SemiInfinite, points: &[Weighted]) -> Result<Evidence, String> {
    let is_never_positive = |a: &Formula| {
        let total = Weighted::total(points, a);
        total.vanishes || total.bounds.high <= 0.0
    };
    let right_side = Weighted::total(points, &problem.rows.b);
    let is_absurd =
        right_side.bounds.low > 0.0 && !right_side.vanishes && problem.rows.a.iter().all(is_never_positive);
    require(is_absurd, "the constraints named do not contradict each other.")?;
    Ok(Evidence::Certificate)
}
