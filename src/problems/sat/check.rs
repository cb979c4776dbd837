//! Verifies an outcome from the clauses alone.

use engine::{Outcome, Status, require};

use super::formula::{Formula, Literal};
use super::solution::Solution;

/// A verdict of unsatisfiable comes without a certificate, so it is tested only while a truth table is this cheap.
const MAX_TABLE_WORK: f64 = 2e7;

pub fn check(formula: &Formula, outcome: &Outcome<Solution>) -> Result<(), String> {
    let solution = outcome.solution.as_ref();
    match (outcome.status, solution.and_then(|s| s.model.as_ref()), solution.and_then(|s| s.best.as_ref())) {
        (Status::Solved, Some(model), None) if outcome.objective == Some(0.0) => {
            leaves_false(formula, model, 0.0)
        }
        (Status::Limit, None, Some(best)) => {
            leaves_false(formula, best, outcome.objective.unwrap_or(f64::NAN))
        }
        (Status::Limit, None, None) => Ok(()),
        (Status::Infeasible, None, None) => has_no_model(formula),
        _ => Err("the status does not agree with the solution.".into()),
    }
}

fn leaves_false(formula: &Formula, literals: &[i32], claimed: f64) -> Result<(), String> {
    let in_order = literals.iter().zip(1..).all(|(literal, variable)| literal.abs() == variable);
    require(
        in_order && literals.len() == formula.variables(),
        "the assignment does not give each variable one value.",
    )?;
    let holds = |literal: &Literal| literals[literal.variable()] == literal.signed();
    let actual = formula.clauses().filter(|clause| !clause.iter().any(holds)).count();
    require(actual as f64 == claimed, &format!("{actual} clauses are false, not {claimed}."))
}

fn has_no_model(formula: &Formula) -> Result<(), String> {
    if (formula.variables() as f64).exp2() * (1 + formula.clause_count()) as f64 > MAX_TABLE_WORK {
        return Ok(());
    }
    let is_model = |bits: u32| {
        let holds = |literal: &Literal| (bits >> literal.variable() & 1 == 1) == literal.is_plain();
        formula.clauses().all(|clause| clause.iter().any(holds))
    };
    require(!(0..1 << formula.variables()).any(is_model), "the formula has a model.")
}

pub fn check_study(outcome: &Outcome<Solution>) -> Result<(), String> {
    let mut rows = outcome.solution.iter().flat_map(|solution| &solution.rows);
    let adds_up = rows.all(|row| row.solved <= row.formulas && row.effort >= 0.0);
    require(adds_up, "a row of the study does not add up.")
}
