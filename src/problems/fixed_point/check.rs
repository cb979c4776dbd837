//! Recomputes the residual of every reported point from the instance alone.

use engine::{Outcome, Status, require};

use super::economy::Economy;
use super::{Norm, Solution, Task};

pub fn check(task: &Task, norm: Norm, outcome: &Outcome<Solution>) -> Result<(), String> {
    require(matches!(outcome.status, Status::Feasible | Status::Limit), "a small residual proves nothing.")?;
    let Some((solution, objective)) = outcome.solution.as_ref().zip(outcome.objective) else {
        return require(outcome.status == Status::Limit, "there is no point.");
    };
    let value = |x: &Vec<f64>| match task {
        Task::Function(f) => f.value(x),
        Task::Economy(economy) => shortage(economy, x),
        Task::Map(map) => {
            let gaps = map.iter().zip(x).map(|(entry, x_i)| (entry.value(x) - x_i).abs());
            match norm {
                Norm::Largest => gaps.fold(0.0, f64::max),
                Norm::Sum => gaps.sum(),
                Norm::Euclidean => gaps.map(|gap| gap * gap).sum::<f64>().sqrt(),
            }
        }
    };
    let is_true = (value(&solution.x) - objective).abs() <= 1e-7 * (1.0 + objective.abs());
    require(is_true, "the objective is not the value at x.")?;
    require(solution.shares.iter().all(|share| (0.0..=1.0).contains(share)), "a share is not from 0 to 1.")?;
    let claims_zero = outcome.status == Status::Feasible
        && solution.shares.is_empty()
        && !matches!(task, Task::Function(_));
    let are_zeros = solution.others.iter().chain([&solution.x]).all(|x| value(x) <= 1.01e-5);
    require(are_zeros || !claims_zero, "a reported point has a large residual.")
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
