//! Recomputes the residual of every reported point from the instance alone.

use engine::{Evidence, Outcome, Status, require};
use math::vector::{max_abs, norm};

use super::economy::Economy;
use super::{FixedPoint, Norm, Solution, Task};

/// The share by which a reported value or price may be off.
const ROUNDING: f64 = 1e-7;
/// The largest residual of an approximate fixed point, with room for rounding.
const SMALL: f64 = 1.01e-5;

pub fn check(problem: &FixedPoint, outcome: &Outcome<Solution>) -> Result<Evidence, String> {
    require(matches!(outcome.status, Status::Feasible | Status::Limit), "a small residual proves nothing.")?;
    let (solution, objective) =
        outcome.solution.as_ref().zip(outcome.objective).ok_or("there is no point.")?;
    let points = || solution.others.iter().chain([&solution.x]);
    let is_point = |x: &Vec<f64>| x.len() == problem.size() && max_abs(x).is_finite();
    require(points().all(is_point), "a point is not a number for each variable.")?;
    let is_true = (value(problem, &solution.x) - objective).abs() <= ROUNDING * (1.0 + objective.abs());
    require(is_true && objective.is_finite(), "the objective is not the value at x.")?;
    if !solution.shares.is_empty() {
        require(
            solution.shares.iter().all(|share| (0.0..=1.0).contains(share)),
            "a share is not from 0 to 1.",
        )?;
        return Ok(Evidence::Sampled);
    }
    match problem.task {
        Task::Function(_) => require(points().all(|x| problem.contains(x)), "a point lies outside the box.")?,
        Task::Economy(_) => {
            require(are_prices_of(&solution.prices, &solution.x), "the prices are not those of x.")?
        }
        Task::Map(_) => {}
    }
    let claims_zero = outcome.status == Status::Feasible && !matches!(problem.task, Task::Function(_));
    require(
        !claims_zero || points().all(|x| value(problem, x) <= SMALL),
        "a reported point has a large residual.",
    )?;
    Ok(Evidence::Valid)
}

fn value(problem: &FixedPoint, x: &[f64]) -> f64 {
    match &problem.task {
        Task::Function(f) => f.value(x),
        Task::Economy(economy) => shortage(economy, x),
        Task::Map(map) => {
            let gaps: Vec<f64> = map.iter().zip(x).map(|(entry, x_i)| (entry.value(x) - x_i).abs()).collect();
            match problem.norm {
                Norm::Largest => max_abs(&gaps),
                Norm::Sum => gaps.iter().sum(),
                Norm::Euclidean => norm(&gaps),
            }
        }
    }
}

/// Whether they have the sum 1, and each y is the logarithm of a price over the first.
fn are_prices_of(prices: &[f64], y: &[f64]) -> bool {
    prices.len() == y.len() + 1
        && (prices.iter().sum::<f64>() - 1.0).abs() <= ROUNDING
        && prices[1..].iter().zip(y).all(|(price, y)| ((price / prices[0]).ln() - y).abs() <= ROUNDING)
}

/// Each trader spends on good i a share of income that is proportional to Aᵢ pᵢ^(1 − b).
fn shortage(economy: &Economy, y: &[f64]) -> f64 {
    let price = |i: usize| if i == 0 { 1.0 } else { y[i - 1].exp() };
    let net_purchase = |j: usize, i: usize| {
        let weight = |k: usize| economy.tastes[j][k] * price(k).powf(1.0 - economy.elasticities[j]);
        let income: f64 = (0..=y.len()).map(|k| economy.endowments[j][k] * price(k)).sum();
        income * weight(i) / (0..=y.len()).map(weight).sum::<f64>() / price(i) - economy.endowments[j][i]
    };
    (0..=y.len()).map(|i| (0..economy.tastes.len()).map(|j| net_purchase(j, i)).sum()).fold(0.0, f64::max)
}
