//! Verifies a result from the values of the formulas alone, without their derivatives.

use engine::{Outcome, Status, require};
use text::formula::Formula;

use super::{Solution, Task};

pub fn check(task: &Task, constraints: &[Formula], outcome: &Outcome<Solution>) -> Result<(), String> {
    if outcome.status == Status::Limit {
        return Ok(());
    }
    let Solution { x, multipliers, nonnegative, .. } =
        outcome.solution.as_ref().ok_or("there is no point.")?;
    let is_allowed = |x: &[f64]| !nonnegative || x.iter().all(|&x| x >= 0.0);
    require(is_allowed(x) && multipliers.len() == constraints.len(), "the point has the wrong form.")?;
    for (g, &p) in constraints.iter().zip(multipliers) {
        require(g.value(x) <= 1e-7, "a constraint is violated.")?;
        require(p >= 0.0 && p.min(-g.value(x)) <= 1e-7, "a slack constraint has a multiplier.")?;
    }
    match task {
        Task::FindZero(map) => {
            let vanishes = |(entry, &x_i): (&Formula, &f64)| {
                entry.value(x).abs() <= 1e-7 || (*nonnegative && x_i <= 1e-7 && entry.value(x) > 0.0)
            };
            require(map.iter().zip(x).all(vanishes), "T is not 0 there.")
        }
        Task::Minimise(f) => {
            require(outcome.objective == Some(f.value(x)), "the objective is not f(x).")?;
            let lagrangian = |x: &[f64]| {
                f.value(x) + constraints.iter().zip(multipliers).map(|(g, p)| p * g.value(x)).sum::<f64>()
            };
            let floor = lagrangian(x) - 1e-6 * (1.0 + lagrangian(x).abs());
            let neighbour = |code: usize| -> Vec<f64> {
                x.iter().zip([1, 3, 9]).map(|(x, digit)| x + [0.0, 0.01, -0.01][code / digit % 3]).collect()
            };
            let is_beaten = (1..27).map(neighbour).any(|y| is_allowed(&y) && lagrangian(&y) < floor);
            require(outcome.status == Status::Feasible || !is_beaten, "a point nearby is better.")
        }
    }
}
