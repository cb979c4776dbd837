//! The trail of a search: a row for each level, with its decision and what that forced, above the clause at issue.

use math::geometry::rect;
use scene::{Align, Key, Marker, Role, Scene};

use super::{Shown, Truth};
use crate::formula::Literal;
use crate::keys::{CLAUSE, CONFLICT, LEARNED, VARIABLE};
use crate::state::Search;

const MAX_LEVELS: usize = 7;
const FEWEST_ROWS: f64 = 5.0;
/// The literals to a row, and the width of a row's heading in the same unit.
const CHIPS: usize = 6;
const HEADING: f64 = 1.5;

/// The literals that fit in a row: the first and the latest, with a gap for the others.
fn abridged(literals: &[Literal]) -> Vec<Option<Literal>> {
    let mut row: Vec<_> = literals.iter().copied().map(Some).collect();
    if row.len() > CHIPS {
        row.drain(2..row.len() + 2 - CHIPS);
        row[1] = None;
    }
    row
}

/// `look` gives each literal's role and key. A `decided` row has its first literal framed.
fn add_row(
    scene: &mut Scene,
    shown: &Shown,
    top: f64,
    literals: &[Literal],
    decided: bool,
    look: &dyn Fn(Literal) -> (Role, Key),
) {
    for (place, literal) in abridged(literals).into_iter().enumerate() {
        let chip = rect(place as f64, top, place as f64 + 1.0, top - 1.0);
        let Some(literal) = literal else {
            scene.text(chip, format!("+{}", literals.len() + 1 - CHIPS), Role::Muted).size(12.0);
            continue;
        };
        let (role, key) = look(literal);
        scene
            .rect(chip, role)
            .fill(0.2)
            .inset(2.0)
            .width(if decided && place == 0 { 2.0 } else { 0.0 })
            .keyed(key);
        scene.text(chip, shown.formula.spell(literal), Role::Ink).keyed(key);
    }
}

fn add_heading(scene: &mut Scene, top: f64, words: String) {
    scene.text(rect(-HEADING, top, 0.0, top - 1.0), words, Role::Muted).size(12.0).align(Align::Start);
}

pub fn scene(shown: &Shown, search: &Search) -> Scene {
    let levels = search.decisions.len() + 1;
    let first = levels.saturating_sub(MAX_LEVELS);
    let foot = -((levels - first) as f64).max(FEWEST_ROWS) - 0.3;
    let mut scene = Scene::new(rect(-HEADING, 0.0, CHIPS as f64, foot - 2.0))
        .stretched()
        .titled("Trail of true literals");
    for level in first..levels {
        let start = level.checked_sub(1).map_or(0, |earlier| search.decisions[earlier]);
        let end = search.decisions.get(level).copied().unwrap_or(search.trail.len());
        let top = first as f64 - level as f64;
        add_heading(&mut scene, top, format!("level {level}"));
        let look = |literal: Literal| (Truth::True.role(), VARIABLE.at(literal.variable()));
        add_row(&mut scene, shown, top, &search.trail[start..end], level > 0, &look);
    }
    if let Some(index) = search.clause {
        add_heading(&mut scene, foot, format!("clause {}", index + 1));
        let look = |literal: Literal| (shown.truth(&[literal]).role(), CLAUSE.at(index));
        add_row(&mut scene, shown, foot, shown.formula.clause(index), false, &look);
    } else if let Some(conflict) = &search.conflict {
        add_heading(&mut scene, foot, "conflict".into());
        add_row(&mut scene, shown, foot, conflict, false, &|_| (Truth::False.role(), CONFLICT));
    }
    if !search.learned.is_empty() {
        add_heading(&mut scene, foot - 1.0, "learned".into());
        add_row(&mut scene, shown, foot - 1.0, &search.learned, false, &|_| (Role::Focus, LEARNED));
    }
    scene.add_legend("framed: guessed; the others are forced", Role::Good).width(0.0).marker(Marker::Square);
    scene
}
