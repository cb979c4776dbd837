//! Verifies an outcome from the clauses alone.

mod rup;

use engine::{Evidence, Outcome, Status, require};

use super::formula::{Formula, Literal};
use super::proof::Proof;
use super::solution::{Row, Solution};

/// The most variables of a truth table, and the most literals read in filling it.
const MAX_TABLE_VARIABLES: usize = 24;
const MAX_TABLE_WORK: usize = 50_000_000;

pub fn check(formula: &Formula, outcome: &Outcome<Solution>) -> Result<Evidence, String> {
    let nothing = Solution::default();
    let Solution { model, best, proof, .. } = outcome.solution.as_ref().unwrap_or(&nothing);
    match (outcome.status, model, best, outcome.objective) {
        (Status::Solved, Some(model), None, Some(0.0)) => {
            leaves_false(formula, model, 0.0)?;
            Ok(Evidence::Certificate)
        }
        (Status::Limit, None, Some(best), Some(claimed)) => {
            leaves_false(formula, best, claimed)?;
            Ok(Evidence::Valid)
        }
        (Status::Infeasible, None, None, None) => has_no_model(formula, proof.as_ref()),
        _ => Err("the status does not agree with the solution.".into()),
    }
}

fn leaves_false(formula: &Formula, literals: &[i32], claimed: f64) -> Result<(), String> {
    let in_order = literals.iter().zip(1..).all(|(literal, variable)| literal.unsigned_abs() == variable);
    require(
        in_order && literals.len() == formula.variables(),
        "the assignment does not give each variable one value.",
    )?;
    let holds = |literal: &Literal| literals[literal.variable()] == literal.signed();
    let actual = formula.clauses().filter(|clause| !clause.iter().any(holds)).count();
    require(actual as f64 == claimed, &format!("{actual} clauses are false, not {claimed}."))
}

fn has_no_model(formula: &Formula, proof: Option<&Proof>) -> Result<Evidence, String> {
    let is_proved = match proof {
        Some(proof) => !proof.is_abandoned && rup::refutes(formula, &proof.numbers)?,
        None => rup::refutes(formula, &[]).is_ok(),
    };
    if is_proved {
        return Ok(Evidence::Certificate);
    }
    if formula.variables() <= MAX_TABLE_VARIABLES {
        return fill_truth_table(formula);
    }
    require(proof.is_some(), "so many variables need a proof that there is no model.")?;
    Ok(Evidence::Valid)
}

/// Tries 64 assignments at a time: the bits of a word run through the values of the first six variables.
fn fill_truth_table(formula: &Formula) -> Result<Evidence, String> {
    let patterns: [u64; 6] =
        std::array::from_fn(|variable| (0..64).fold(0, |word, row: u64| word | (row >> variable & 1) << row));
    let mut work = 0;
    for block in 0..1_u64 << formula.variables().saturating_sub(patterns.len()) {
        let rows_where = |literal: &Literal| {
            let plain = match literal.variable().checked_sub(patterns.len()) {
                Some(bit) => (block >> bit & 1) * u64::MAX,
                None => patterns[literal.variable()],
            };
            if literal.is_plain() { plain } else { !plain }
        };
        let mut models = u64::MAX;
        let is_refuted = formula.clauses().any(|clause| {
            work += clause.len();
            models &= clause.iter().fold(0, |rows, literal| rows | rows_where(literal));
            models == 0
        });
        require(is_refuted, "the formula has a model.")?;
        if work > MAX_TABLE_WORK {
            return Ok(Evidence::Valid);
        }
    }
    Ok(Evidence::Recomputed)
}

pub fn check_study(outcome: &Outcome<Solution>) -> Result<Evidence, String> {
    let rows = outcome.solution.as_ref().map_or(&[][..], |solution| &solution.rows);
    let is_study = matches!(outcome.status, Status::Solved | Status::Limit) && outcome.objective.is_none();
    require(is_study && !rows.is_empty(), "a study gives rows, and no verdict.")?;
    let adds_up = |row: &Row| row.solved <= row.formulas && row.effort >= 0.0;
    require(rows.iter().all(adds_up), "a row of the study does not add up.")?;
    Ok(Evidence::Valid)
}
