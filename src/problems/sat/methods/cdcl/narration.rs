//! The captions of CDCL.

use text::count;

use super::Cdcl;
use crate::formula::{Formula, Literal};
use crate::keys::{CONFLICT, LEARNED};
use crate::wording::setting;

pub fn start() -> String {
    "Nothing is guessed yet".into()
}

pub fn decide(formula: &Formula, literal: Literal, level: usize) -> String {
    format!("Decision {level} is a guess: set {}", setting(formula, literal))
}

pub fn backjump(formula: &Formula, from: usize, to: usize, forced: Literal) -> String {
    let name = formula.name(forced.variable());
    format!(
        "Go back from level {from} to level {to}, where the learned clause forces {name} to {}",
        forced.is_plain()
    )
}

/// What was `done`, and the number of values that it has `forced`.
pub fn consequences(cdcl: &Cdcl, done: &str, forced: usize) -> String {
    let values = match forced {
        0 => "No further value is forced".into(),
        _ => format!("Unit clauses then force {}", count(forced, "more value")),
    };
    match cdcl.conflict {
        Some(_) => format!("{done}. {values}, and {} becomes false.", CONFLICT.link("a clause")),
        None => format!("{done}. {values}."),
    }
}

pub fn learn(cdcl: &Cdcl) -> String {
    let broken = cdcl.conflict.map(|clause| cdcl.literals(clause)).unwrap_or_default();
    format!(
        "The clause {} is false. Tracing back what forced its literals shows that every model obeys {}, so add that clause.",
        CONFLICT.link(cdcl.formula.spell_clause(&broken)),
        LEARNED.link(cdcl.formula.spell_clause(&cdcl.analysis.learned))
    )
}

pub fn restart(cdcl: &Cdcl) -> String {
    format!(
        "After {}, begin a new tree with the clauses learned so far.",
        count(cdcl.conflicts as usize, "conflict")
    )
}

pub fn walk(left: usize) -> String {
    format!("A short run of WalkSAT gets down to {}. Try its values next.", count(left, "false clause"))
}
