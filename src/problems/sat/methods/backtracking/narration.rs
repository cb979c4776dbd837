//! The captions of DPLL and the hybrids.

use text::{count, count_or_no};

use crate::formula::{Formula, Literal};
use crate::keys::CLAUSE;
use crate::wording::{clause, setting, variable};

pub fn start(formula: &Formula) -> String {
    let clauses = CLAUSE.link(count(formula.clause_count(), "clause"));
    format!("Every variable is free, and the search has {clauses} to satisfy.")
}

pub fn propagate(formula: &Formula, index: usize, literal: Literal) -> String {
    format!(
        "Only one literal of {} can still be true. This unit clause forces {}.",
        clause(formula, index),
        setting(formula, literal)
    )
}

pub fn conflict(formula: &Formula, index: usize) -> String {
    format!("Every literal of {} is false, so no model has the values set so far.", clause(formula, index))
}

pub fn backtrack(formula: &Formula, other: Literal) -> String {
    format!(
        "The guess that {} is {} has failed. Undo what followed from it, and try {} instead.",
        variable(formula, other.variable()),
        !other.is_plain(),
        other.is_plain()
    )
}

pub fn decide(formula: &Formula, open: usize, literal: Literal) -> String {
    format!(
        "With {} open and no value forced, guess: set {}.",
        count(open, "clause"),
        setting(formula, literal)
    )
}

pub fn descend(left: usize) -> String {
    format!("A short descent on the free variables leaves {} false.", count_or_no(left, "clause"))
}
