//! The reader's turns in DPLL. Each move makes one literal true.

use engine::{Move, Turn};

use super::partial::Partial;
use super::search::Decision;
use crate::Sat;
use crate::formula::{Formula, Literal};
use crate::keys::{CLAUSE, LITERAL};
use crate::wording::{clause, setting, variable};

/// Its id is the literal as DIMACS writes it, with an x: "x3" or "-x3".
fn offer<'t>(turn: &'t mut Turn<Sat>, formula: &Formula, literal: Literal) -> &'t mut Move {
    let id = format!("{}x{}", if literal.is_plain() { "" } else { "-" }, literal.variable() + 1);
    let label = format!("{} = {}", formula.name(literal.variable()), literal.is_plain());
    turn.offer(literal.index(), LITERAL.at(literal.index()), id, label)
}

/// Both values of each free variable. While there is a `unit` clause only forced values will do, and otherwise any.
pub fn offer_values(turn: &mut Turn<Sat>, partial: &Partial, unit: Option<usize>) {
    let formula = partial.formula;
    let free = (0..partial.values.len()).filter(|&variable| partial.values[variable].is_none());
    for literal in free.flat_map(|variable| [true, false].map(|value| Literal::new(variable, value))) {
        let option = offer(turn, formula, literal);
        let Some(unit) = unit.filter(|_| partial.forcing(literal).is_none()) else { continue };
        option.refuse(match partial.forcing(!literal) {
            Some(index) => format!("every literal of {} would then be false.", clause(formula, index)),
            None => format!(
                "no clause forces that, and it is too soon to guess, since {} has only one free literal left.",
                clause(formula, unit)
            ),
        });
    }
    turn.ask(|| {
        "Which literal becomes true next: one that a clause forces or, if there is none, a guess?".into()
    });
    turn.hint(|| match unit {
        Some(index) => {
            let name = CLAUSE.at(index).link(format_args!("clause {}", index + 1));
            format!("Look at {name}. It has no true literal, and only one that is still free.")
        }
        None => "Every open clause has two free literals or more, so any guess will do. A variable of many short open \
                 clauses tends to save work."
            .into(),
    });
}

/// The opposite of each value on the trail. Only the decision at the place `latest` may be reversed.
pub fn offer_reversals(turn: &mut Turn<Sat>, partial: &Partial, decisions: &[Decision], latest: usize) {
    let formula = partial.formula;
    for (place, &literal) in partial.trail.iter().enumerate() {
        let option = offer(turn, formula, !literal);
        let name = variable(formula, literal.variable());
        option.refuse(match decisions.iter().find(|decision| decision.place == place) {
            _ if place == latest => continue,
            None => format!("a clause forced {}. Only a guess can be taken back.", setting(formula, literal)),
            Some(decision) if decision.is_second_try => {
                format!("that value of {name} has been tried, and has failed.")
            }
            Some(_) => format!(
                "{name} was guessed before {}, whose other value is still untried. You might skip a model.",
                variable(formula, partial.trail[latest].variable())
            ),
        });
    }
    turn.ask(|| {
        let conflict = partial.conflict.map(|index| clause(formula, index)).unwrap_or_default();
        format!("There is a conflict in {conflict}. Which value does the search go back and try?")
    });
    turn.hint(|| {
        "Go up the tree to the nearest guess that has only one branch so far, and take its other value."
            .into()
    });
}
