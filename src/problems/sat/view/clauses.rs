//! Many clauses, as cells that are coloured by whether they hold.

use math::geometry::{Rect, point};
use scene::{Grip, Marker, Role, Scene};

use super::grid::Grid;
use super::{Shown, Truth, cards, choice};
use crate::formula::Literal;
use crate::keys::{CLAUSE, FRAME};
use crate::objective::Objective;

/// Up to this many clauses are written into their cells, where there is space.
const MAX_SPELT: usize = 60;
const SPELT_COLUMNS: usize = 6;
const SHADES: usize = 8;
/// A random assignment breaks one in this many clauses of 3-SAT, which gets the full tint.
const FULL_TINT: usize = 8;

pub fn scene(shown: &Shown) -> Scene {
    if cards::suit(shown.formula) {
        return cards::scene(shown);
    }
    let clauses = shown.formula.clause_count();
    let grid = Grid::new(clauses).narrowed(if clauses <= MAX_SPELT { SPELT_COLUMNS } else { usize::MAX });
    let mut scene = if grid.per_cell == 1 { cells(shown, &grid) } else { density(shown, &grid) };
    light(&mut scene, shown, &grid);
    choice::frame_changes(&mut scene, shown, &|index| grid.cell_of(index));
    scene
}

/// `undecided` names what is neither true nor false in a search.
pub fn add_legend(scene: &mut Scene, shown: &Shown, undecided: &str) {
    let entries = [("true", Truth::True), ("false", Truth::False), (undecided, Truth::Open)];
    for (label, truth) in entries.into_iter().take(if shown.is_partial { 3 } else { 2 }) {
        scene.add_legend(label, truth.role()).width(0.0).fill(1.0).marker(Marker::Square).keyed(CLAUSE.at(0));
    }
}

fn cells(shown: &Shown, grid: &Grid) -> Scene {
    let formula = shown.formula;
    let mut scene = grid.scene("Clauses, one to a cell");
    for (truth, fill) in [(Truth::True, 0.22), (Truth::Open, 0.12), (Truth::False, 0.7)] {
        let own: Vec<usize> = (0..formula.clause_count())
            .filter(|&index| shown.truth(formula.clause(index)) == truth)
            .collect();
        scene
            .rects(own.iter().map(|&index| grid.cell_of(index)).collect(), truth.role())
            .fill(fill)
            .width(0.0)
            .inset(0.6);
        scene.key_items(own.into_iter().map(|index| CLAUSE.at(index)));
    }
    for (cell, clauses) in grid.cells() {
        scene.tip(Grip::Area(cell), describe(shown, clauses.start));
        if formula.clause_count() <= MAX_SPELT {
            let words = formula.spell_clause(formula.clause(clauses.start));
            scene.text(cell, words, Role::Ink).keyed(CLAUSE.at(clauses.start));
        }
    }
    add_legend(&mut scene, shown, "open");
    scene
}

fn density(shown: &Shown, grid: &Grid) -> Scene {
    let mut scene = grid.scene("Clauses");
    let mut shades = vec![Vec::<Rect>::new(); SHADES + 1];
    for (cell, clauses) in grid.cells() {
        let broken = clauses.filter(|&clause| shown.is_false(shown.formula.clause(clause))).count();
        shades[(SHADES * FULL_TINT * broken).div_ceil(grid.per_cell).min(SHADES)].push(cell);
    }
    for (shade, cells) in shades.into_iter().enumerate() {
        let (role, strength) =
            if shade == 0 { (Role::Grid, 1.0) } else { (Role::Bad, shade as f64 / SHADES as f64) };
        scene.rects(cells, role).fill(strength).width(0.0).inset(0.4);
    }
    scene.add_legend("holds false clauses", Role::Bad).width(6.0);
    scene
}

/// Marks the clauses of the lit variable, and frames the clause that the step is about.
fn light(scene: &mut Scene, shown: &Shown, grid: &Grid) {
    if let Some(variable) = shown.lit {
        let own = [true, false].map(|value| shown.formula.occurrences(Literal::new(variable, value)));
        // Words take the middle of a cell.
        let offset = if shown.formula.clause_count() <= MAX_SPELT { -0.45 } else { 0.0 };
        let centres: Vec<_> = own
            .into_iter()
            .flatten()
            .map(|&clause| grid.cell_of(clause as usize).centre() + point(offset, 0.0))
            .collect();
        scene.dots(centres, Role::Ink).size(2.0).width(0.0);
    }
    if !shown.is_partial || shown.lit.is_some() {
        let name = shown.lit.map_or("the variable".into(), |variable| shown.formula.name(variable));
        scene.add_legend(format!("has {name}"), Role::Ink).width(0.0).fill(1.0).size(2.0);
    }
    if let Some(clause) = shown.clause {
        scene.rect(grid.cell_of(clause), Role::Focus).width(2.5).keyed(FRAME.at(1));
    }
}

fn describe(shown: &Shown, index: usize) -> String {
    let clause = shown.formula.clause(index);
    let term = match shown.objective {
        Objective::Count => String::new(),
        _ if shown.is_partial => String::new(),
        objective => format!(", adds {}", cards::amount(objective.product(clause, &shown.y, &[]))),
    };
    format!(
        "Clause {}, {}: {}{term}",
        index + 1,
        shown.formula.spell_clause(clause),
        shown.truth(clause).word()
    )
}
