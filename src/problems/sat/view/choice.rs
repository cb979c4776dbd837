//! The reader's turn: every literal to click on, and what a refused move would have done to the clauses.

use math::geometry::{Rect, rect};
use scene::{Key, Role, Scene};

use super::{Shown, Truth};
use crate::formula::Literal;
use crate::keys::{LITERAL, REFUSED, VARIABLE};

/// The variables to a line, unless there are so many that this would make too many lines.
const PER_LINE: usize = 8;
/// The height of a line: a variable, its negation, and a gap.
const LINE: f64 = 2.3;

/// What a click on a literal picks: in a search the literal, and in a descent its variable.
pub fn key(shown: &Shown, literal: Literal) -> Key {
    if shown.is_partial { LITERAL.at(literal.index()) } else { VARIABLE.at(literal.variable()) }
}

fn columns(variables: usize) -> usize {
    variables.clamp(1, PER_LINE.max(variables.isqrt()))
}

/// Where a literal stands, among so many variables.
pub fn chip(literal: Literal, variables: usize) -> Rect {
    let columns = columns(variables);
    let left = (literal.variable() % columns) as f64;
    let top = -LINE * (literal.variable() / columns) as f64 - f64::from(!literal.is_plain());
    rect(left, top, left + 1.0, top - 1.0)
}

pub fn literals(shown: &Shown) -> Scene {
    let variables = shown.y.len();
    let columns = columns(variables);
    let depth = LINE * variables.div_ceil(columns) as f64;
    let mut scene = Scene::new(rect(0.0, 0.0, columns as f64, -depth)).titled("Literals");
    if columns < variables {
        scene = scene.stretched();
    }
    for literal in (0..2 * variables as u32).map(Literal) {
        let chip = chip(literal, variables);
        let truth = shown.truth(&[literal]);
        let key = key(shown, literal);
        let width = if truth == Truth::True { 1.5 } else { 0.0 };
        scene.rect(chip, truth.role()).fill(0.2).width(width).inset(3.0).keyed(key);
        scene.text(chip, shown.formula.spell(literal), Role::Ink).size(15.0).keyed(key);
        if shown.choice.is_some_and(|choice| choice.refused == Some(literal)) {
            scene.rect(chip, Role::Ink).dashed().width(2.5).inset(1.0).keyed(REFUSED.at(0));
            scene.add_legend("your try", Role::Ink).dashed().keyed(REFUSED.at(0));
        }
    }
    scene
}

/// Frames each clause that the refused move would have made true or false, in its `cell`.
pub fn frame_changes(scene: &mut Scene, shown: &Shown, cell: &dyn Fn(usize) -> Rect) {
    let Some((choice, refused)) = shown.choice.and_then(|choice| Some((choice, choice.refused?))) else {
        return;
    };
    let mut y = shown.y.clone();
    choice.undone.iter().for_each(|literal| y[literal.variable()] = 0.0);
    y[refused.variable()] = refused.sign();
    let after = Shown { y, start: Vec::new(), ..*shown };
    for (truth, label) in [(Truth::False, "would break"), (Truth::True, "would come true")] {
        let becomes = |&index: &usize| {
            let clause = shown.formula.clause(index);
            after.truth(clause) == truth && shown.truth(clause) != truth
        };
        let cells: Vec<Rect> = (0..shown.formula.clause_count()).filter(becomes).map(cell).collect();
        if !cells.is_empty() {
            scene.rects(cells, truth.role()).dashed().width(3.0).inset(1.5).keyed(REFUSED);
            scene.add_legend(label, truth.role()).dashed().keyed(REFUSED);
        }
    }
}
