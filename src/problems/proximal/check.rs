//! Verifies a result from the formulas. A minimum needs a proof of convexity, and an ellipsoid method that finds no
//! better point.

use engine::{Evidence, Outcome, Status, require};
use math::vector::max_abs;
use text::formula::{ConvexProgram, Formula};

use super::{Proximal, Solution, Task};

/// The largest value of a constraint or of a map that counts as 0.
const TOLERANCE: f64 = 1e-7;
/// The share by which a reported value may be off.
const ROUNDING: f64 = 1e-9;

pub fn check(problem: &Proximal, outcome: &Outcome<Solution>) -> Result<Evidence, String> {
    let is_a_point = matches!(outcome.status, Status::Solved | Status::Feasible | Status::Limit);
    require(is_a_point, "nothing proves that status.")?;
    let solution = outcome.solution.as_ref().ok_or("there is no point.")?;
    let Solution { x, multipliers, nonnegative, .. } = solution;
    require(x.len() == problem.size() && max_abs(x).is_finite(), "x is not a number for each variable.")?;
    require(!nonnegative || x.iter().all(|&x| x >= 0.0), "x is negative.")?;
    let value = match &problem.task {
        Task::Minimise(f) => f.value(x),
        Task::FindZero(map) => residual(map, x, *nonnegative),
    };
    let is_true = |objective: f64| value.is_finite() && (objective - value).abs() <= ROUNDING * value.abs();
    require(outcome.objective.is_some_and(is_true), "the objective is not the value at x.")?;
    match &problem.task {
        Task::FindZero(_) if outcome.status == Status::Limit => Ok(Evidence::Valid),
        Task::FindZero(map) => {
            let vanishes = |(entry, &x_i): (&Formula, &f64)| {
                entry.may_vanish_near(x) || (*nonnegative && x_i <= TOLERANCE && entry.value(x) > 0.0)
            };
            require(value <= TOLERANCE && map.iter().zip(x).all(vanishes), "T is not 0 there.")?;
            Ok(Evidence::Certificate)
        }
        Task::Minimise(objective) => {
            let program =
                ConvexProgram { objective, constraints: &problem.constraints, nonnegative: *nonnegative };
            let is_feasible =
                program.constraints.iter().all(|g| g.value(x) <= TOLERANCE) && program.is_nearly_feasible(x);
            match outcome.status {
                _ if !is_feasible => require(outcome.status == Status::Limit, "a constraint is violated.")
                    .map(|()| Evidence::Sampled),
                Status::Solved => check_minimum(&program, x, multipliers).map(|()| Evidence::Recomputed),
                _ => Ok(Evidence::Valid),
            }
        }
    }
}

/// On x ≥ 0, a positive entry of T is excused by an x of 0.
fn residual(map: &[Formula], x: &[f64], nonnegative: bool) -> f64 {
    let entry = |(formula, &x_i): (&Formula, &f64)| match formula.value(x) {
        value if nonnegative && x_i < value => x_i,
        value => value,
    };
    max_abs(&map.iter().zip(x).map(entry).collect::<Vec<_>>())
}

fn check_minimum(program: &ConvexProgram, x: &[f64], multipliers: &[f64]) -> Result<(), String> {
    /// How far the neighbours of x lie, and by what share the Lagrangian may be lower there.
    const STRIDE: f64 = 0.01;
    const FALL: f64 = 1e-6;
    require(
        multipliers.len() == program.constraints.len(),
        "there is not a multiplier for each constraint.",
    )?;
    let pairs = || program.constraints.iter().zip(multipliers);
    let is_complementary =
        |(g, &p): (&Formula, &f64)| (0.0..f64::INFINITY).contains(&p) && p.min(-g.value(x)) <= TOLERANCE;
    require(pairs().all(is_complementary), "a slack constraint has a multiplier.")?;
    require(
        program.is_proved_convex(x.len()),
        "the problem is not known to be convex, so a local minimum proves nothing.",
    )?;
    // The ellipsoid method is blind if the constraints leave no interior, and then the multipliers must do.
    let lagrangian =
        |x: &[f64]| program.objective.value(x) + pairs().map(|(g, p)| p * g.value(x)).sum::<f64>();
    let floor = lagrangian(x) - FALL * (1.0 + lagrangian(x).abs());
    let neighbour = |code: usize| -> Vec<f64> {
        x.iter().zip([1, 3, 9]).map(|(x, digit)| x + [0.0, STRIDE, -STRIDE][code / digit % 3]).collect()
    };
    let is_allowed = |y: &[f64]| !program.nonnegative || y.iter().all(|&y| y >= 0.0);
    let is_beaten = (1..27).map(neighbour).any(|y| is_allowed(&y) && lagrangian(&y) < floor);
    require(!is_beaten, "a point nearby is better.")?;
    require(program.better_point(x, multipliers).is_none(), "another point is better.")
}
