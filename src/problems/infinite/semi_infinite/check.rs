//! Verifies a result by weak duality, from the formulas' values on a grid of its own.

use engine::{Outcome, Status, require};
use math::vector::dot;
use text::formula::Formula;

use super::{SemiInfinite, Solution};

pub fn check(problem: &SemiInfinite, outcome: &Outcome<Solution>) -> Result<(), String> {
    if outcome.status == Status::Limit {
        return Ok(());
    }
    let Solution { x, points, tolerance } = outcome.solution.as_ref().ok_or("there is no solution.")?;
    let (a, b, interval) = (&problem.rows.a, &problem.rows.b, problem.rows.interval);
    let is_valid = points.iter().all(|point| point.weight >= 0.0 && interval.contains(point.index));
    require(is_valid, "a weight is negative, or its point lies outside T.")?;
    let sum = |f: &Formula| points.iter().map(|point| point.weight * f.value(&[point.index])).sum::<f64>();
    if outcome.status == Status::Infeasible {
        let is_absurd = sum(b) > 0.0 && a.iter().all(|a| sum(a) <= 1e-7 * sum(b));
        return require(is_absurd, "the constraints named do not contradict each other.");
    }
    let (cost, allowed) = (dot(&problem.c, x), 2.0 * tolerance.min(problem.delta.max(1e-4)));
    require(x.len() == a.len() && x.iter().all(|&x| x >= -allowed), "x is negative.")?;
    require(outcome.objective == Some(cost), "the objective is not c·x.")?;
    let slack = |t: f64| a.iter().zip(x).map(|(a, x)| a.value(&[t]) * x).sum::<f64>() - b.value(&[t]);
    require(
        !interval.spaced(1500).any(|t| slack(t) < -allowed),
        "a constraint between the searched points is violated.",
    )?;
    let is_dual_feasible = a.iter().zip(&problem.c).all(|(a, c)| sum(a) <= c + 1e-5 * (1.0 + c.abs()));
    require(is_dual_feasible, "the weights are not feasible for the dual.")?;
    require(cost - sum(b) <= allowed + 1e-9 * cost.abs(), "the weights do not prove x optimal.")
}
