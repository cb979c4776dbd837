//! Verifies an outcome against the program as written, by weak duality.

use engine::{Outcome, Status, require};

use super::program::{Limits, Program};
use super::solution::{Named, Solution};

const TOLERANCE: f64 = 1e-6;

pub fn check(program: &Program, outcome: &Outcome<Solution>) -> Result<(), String> {
    let part = |part: fn(&Solution) -> &Option<Named>| {
        let numbers = outcome
            .solution
            .as_ref()
            .and_then(|solution| part(solution).as_ref())
            .map(|named| &named.numbers[..]);
        numbers.filter(|numbers| numbers.iter().all(|n| n.is_finite())).ok_or("part of the proof is missing.")
    };
    match outcome.status {
        Status::Solved => optimal(program, part(|s| &s.values)?, part(|s| &s.duals)?, outcome.objective),
        Status::Infeasible => infeasible(program, part(|s| &s.certificate)?),
        Status::Unbounded => unbounded(program, part(|s| &s.values)?, part(|s| &s.ray)?),
        _ => part(|s| &s.values).map_or(Ok(()), |values| feasible(program, values)),
    }
}

/// A row or a variable, evaluated at some vector.
struct Reading<'a> {
    name: &'a str,
    limits: Limits,
    value: f64,
    /// The sum of the absolute terms, which sets the scale of rounding errors.
    size: f64,
    largest_coefficient: f64,
}

fn readings<'a>(program: &'a Program, vector: &'a [f64]) -> impl Iterator<Item = Reading<'a>> {
    let rows = program.rows.iter().map(|row| Reading {
        name: &row.name,
        limits: row.limits,
        value: row.terms.iter().map(|term| term.value * vector[term.index]).sum(),
        size: row.terms.iter().map(|term| (term.value * vector[term.index]).abs()).sum(),
        largest_coefficient: row.terms.iter().fold(0.0, |most, term| term.value.abs().max(most)),
    });
    rows.chain(program.variables.iter().zip(vector).map(|(variable, &value)| Reading {
        name: &variable.name,
        limits: variable.limits,
        value,
        size: value.abs(),
        largest_coefficient: 1.0,
    }))
}

fn largest(numbers: &[f64]) -> f64 {
    numbers.iter().fold(0.0, |most, n| n.abs().max(most))
}

fn feasible(program: &Program, values: &[f64]) -> Result<(), String> {
    let floor = 1.0 + 1e-3 * largest(values);
    for Reading { name, limits, value, size, largest_coefficient } in readings(program, values) {
        if (limits.lower - value).max(value - limits.upper) > TOLERANCE * (size + floor * largest_coefficient)
        {
            return Err(format!("the point violates {name}."));
        }
    }
    Ok(())
}

/// The least cost that `multipliers` prove for any feasible point, and the size of the terms that add up to it.
fn proved_bound(
    program: &Program,
    cost: &[f64],
    multipliers: &[f64],
    near: &[f64],
) -> Result<(f64, f64), String> {
    let mut reduced = cost.to_vec();
    let mut scale = largest(cost);
    for (row, multiplier) in program.rows.iter().zip(multipliers) {
        for term in &row.terms {
            reduced[term.index] -= multiplier * term.value;
            scale = scale.max((multiplier * term.value).abs());
        }
    }
    let floor = if largest(cost) == 0.0 && largest(near) > 0.0 { 1.0 } else { 0.0 };
    let (mut bound, mut size) = (0.0, 0.0);
    for (reading, &price) in readings(program, near).zip(multipliers.iter().chain(&reduced)) {
        let end = if price > 0.0 { reading.limits.lower } else { reading.limits.upper };
        let is_noise = price.abs() * reading.largest_coefficient <= TOLERANCE * scale.max(floor).max(1e-6);
        if end.is_infinite() && !is_noise {
            return Err(format!("the multiplier of {} has the wrong sign.", reading.name));
        }
        // A huge end stands for infinity, and would magnify a price that is only a rounding error.
        let is_remote = end.abs() > 1e6 + 1e3 * reading.value.abs();
        let term = price * if is_remote && is_noise { reading.value } else { end };
        (bound, size) = (bound + term, size + term.abs());
    }
    Ok((bound, size))
}

fn cost(program: &Program) -> Vec<f64> {
    program.objective.iter().map(|c| program.sense.sign() * c).collect()
}

fn optimal(program: &Program, values: &[f64], duals: &[f64], objective: Option<f64>) -> Result<(), String> {
    feasible(program, values)?;
    let (sign, cost) = (program.sense.sign(), cost(program));
    let spent: f64 = cost.iter().zip(values).map(|(c, v)| c * v).sum();
    let multipliers: Vec<f64> = duals.iter().map(|dual| sign * dual).collect();
    let (bound, size) = proved_bound(program, &cost, &multipliers, values)?;
    let allowed = TOLERANCE * (1.0 + spent.abs()) + 1e-10 * (size + program.constant.abs());
    if (spent - bound).abs() > allowed {
        return Err("the multipliers do not prove the point optimal.".into());
    }
    let agrees =
        objective.is_some_and(|objective| (objective - program.constant - sign * spent).abs() <= allowed);
    require(agrees, "the objective value is not that of the point.")
}

fn infeasible(program: &Program, multipliers: &[f64]) -> Result<(), String> {
    if program.limits().any(|limits| limits.lower > limits.upper) {
        return Ok(());
    }
    let zeros = vec![0.0; program.variables.len()];
    let (bound, size) = proved_bound(program, &zeros, multipliers, &zeros)?;
    require(bound > 1e-11 * size, "the multipliers show no contradiction.")
}

fn unbounded(program: &Program, values: &[f64], ray: &[f64]) -> Result<(), String> {
    feasible(program, values)?;
    for Reading { name, limits, value, largest_coefficient, .. } in readings(program, ray) {
        let end = if value > 0.0 { limits.upper } else { limits.lower };
        if end.is_finite() && value.abs() > TOLERANCE * largest_coefficient * largest(ray) {
            return Err(format!("the ray runs into {name}."));
        }
    }
    let slope: f64 = cost(program).iter().zip(ray).map(|(c, r)| c * r).sum();
    require(slope < 0.0, "the ray does not improve the objective.")
}
