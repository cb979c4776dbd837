//! A few clauses, each written out on a card: its literals, whether it holds, and what it adds to the height.

use math::geometry::rect;
use scene::{Align, Role, Scene};
use text::digits;

use super::{Shown, Truth, choice};
use crate::formula::Formula;
use crate::keys::{CLAUSE, FRAME, GROUND, VARIABLE};
use crate::objective::Objective;

const MAX_CARDS: usize = 9;
const MAX_LITERALS: usize = 4;
/// Fewer cards keep the size that this many would have.
const FEWEST_ROWS: f64 = 7.0;
/// A literal is 1 wide. The widths of the clause's number, of the ∨ between literals, and of the columns after them.
const NUMBER: f64 = 0.35;
const OR: f64 = 0.3;
const COLUMN: f64 = 0.95;

/// Whether the formula is small enough for cards.
pub fn suit(formula: &Formula) -> bool {
    formula.clause_count() <= MAX_CARDS && formula.longest <= MAX_LITERALS
}

/// A term of the height, to three decimals.
pub fn amount(term: f64) -> String {
    digits((term.clamp(-1e300, 1e300) * 1000.0).round() / 1000.0, 4)
}

pub fn scene(shown: &Shown) -> Scene {
    let formula = shown.formula;
    let has_terms = !shown.is_partial && shown.objective != Objective::Count;
    let mut sums = Vec::new();
    if has_terms {
        if shown.objective == Objective::Penalised {
            sums.push((
                "penalty for being off a corner".into(),
                shown.y.iter().map(|&y| shown.objective.penalty(y)).sum(),
            ));
        }
        sums.push((format!("height {}", shown.objective.symbol()), shown.objective.value(formula, &shown.y)));
    }
    let status = NUMBER + formula.longest as f64 * (1.0 + OR) - OR + 0.1;
    let terms = status + COLUMN;
    let right = if has_terms { terms + COLUMN } else { terms };
    let rows = (formula.clause_count() + sums.len()) as f64;
    let spare = (FEWEST_ROWS - rows).max(0.0) / 2.0;
    let mut scene = Scene::new(rect(0.0, spare + 0.6, right, -rows - spare)).stretched().titled("Clauses");
    let cell = |row: usize, from: f64, to: f64| rect(from, -(row as f64), to, -1.0 - row as f64);

    for (index, clause) in formula.clauses().enumerate() {
        let key = CLAUSE.at(index);
        let truth = shown.truth(clause);
        scene.text(cell(index, 0.0, NUMBER), (index + 1).to_string(), Role::Muted).keyed(key);
        for (place, &literal) in clause.iter().enumerate() {
            let left = NUMBER + place as f64 * (1.0 + OR);
            let chip = rect(left, -0.2 - index as f64, left + 1.0, -0.8 - index as f64);
            let truth = shown.truth(&[literal]);
            let variable = VARIABLE.at(literal.variable());
            scene
                .rect(chip, truth.role())
                .fill(0.2)
                .width(if truth == Truth::True { 1.5 } else { 0.0 })
                .keyed(if shown.choice.is_some() { choice::key(shown, literal) } else { key });
            scene
                .text(cell(index, left, left + 1.0), formula.spell(literal), Role::Ink)
                .size(15.0)
                .keyed(variable);
            if place > 0 {
                scene.text(cell(index, left - OR, left), "∨", Role::Ink).keyed(key);
            }
        }
        // The card comes after its literals, so that words about the clause take its colour.
        scene.rect(cell(index, 0.0, right), truth.role()).fill(0.07).width(1.0).inset(1.5).keyed(key);
        scene.text(cell(index, status, terms), truth.word(), truth.role()).bold().keyed(key);
        if has_terms {
            let term = amount(shown.objective.product(clause, &shown.y, &[]));
            scene.text(cell(index, terms, right - 0.1), term, Role::Ink).align(Align::End).keyed(key);
        }
    }
    if has_terms {
        let key = GROUND.at(1);
        scene.text(rect(status, 0.7, terms, 0.0), "rounded", Role::Muted).size(12.0).keyed(key);
        scene
            .text(rect(terms, 0.7, right - 0.1, 0.0), "adds", Role::Muted)
            .size(12.0)
            .align(Align::End)
            .keyed(key);
        for (row, (name, sum)) in (formula.clause_count()..).zip(sums) {
            scene.text(cell(row, 0.0, terms), name, Role::Muted).align(Align::End).keyed(key);
            scene
                .text(cell(row, terms, right - 0.1), amount(sum), Role::Ink)
                .align(Align::End)
                .bold()
                .keyed(key);
        }
    }
    if let Some(index) = shown.clause {
        scene.rect(cell(index, 0.0, right), Role::Focus).width(2.5).inset(1.5).keyed(FRAME.at(1));
    }
    super::clauses::add_legend(&mut scene, shown, "free");
    choice::frame_changes(&mut scene, shown, &|index| cell(index, 0.0, right));
    scene
}
