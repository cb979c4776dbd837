//! The clauses, shaded by what each adds to the objective. Those that are false after rounding are outlined.

use math::geometry::{Rect, rect};
use scene::{Align, Grip, Role, Scene};
use text::digits;

use super::Shown;
use super::grid::Grid;
use crate::formula::Literal;

const MAX_CARDS: usize = 8;
/// With more clauses to a cell, nearly every cell holds a false one, so their number is shown instead.
const MAX_OUTLINED: usize = 8;
const SHADES: usize = 8;

pub fn scene(shown: &Shown) -> Scene {
    let grid = Grid::new(shown.formula.clause_count());
    match shown.formula.clause_count() {
        0..=MAX_CARDS => cards(shown),
        _ if grid.per_cell <= MAX_OUTLINED => cells(shown, &grid),
        _ => density(shown, &grid),
    }
}

/// Each clause written out, with its term.
fn cards(shown: &Shown) -> Scene {
    let formula = shown.formula;
    let mut scene = Scene::new(rect(0.0, 0.0, 1.0, -(formula.clause_count().max(3) as f64)))
        .stretched()
        .titled("Clauses");
    scene.add_legend("false", Role::Bad);
    for (index, clause) in formula.clauses().enumerate() {
        let part = |from: f64, to: f64| rect(from, -(index as f64), to, -1.0 - index as f64);
        scene.rect(part(0.0, 1.0), tint(shade(strain(shown, clause)))).fill(1.0).width(0.0).inset(1.5);
        if clause.iter().any(|literal| Some(literal.variable()) == shown.lit) {
            scene.rect(part(0.0, 0.05), Role::Focus).fill(1.0).width(0.0).inset(1.5);
        }
        if shown.is_false(clause) {
            scene.rect(part(0.0, 1.0), Role::Bad).width(1.8).inset(1.5);
        }
        scene.text(part(0.07, 0.76), formula.spell_clause(clause), Role::Ink).align(Align::Start);
        scene.text(part(0.76, 0.95), term(shown, clause), Role::Ink).align(Align::End).bold();
        scene.tip(Grip::Area(part(0.0, 1.0)), describe(shown, index));
    }
    scene
}

fn cells(shown: &Shown, grid: &Grid) -> Scene {
    let (formula, mut scene) = (shown.formula, grid.scene("Clauses"));
    let (mut shades, mut broken) = (vec![Vec::<Rect>::new(); SHADES + 1], Vec::new());
    for (cell, clauses) in grid.cells() {
        let members = || clauses.clone().map(|clause| formula.clause(clause));
        shades[shade(members().map(|clause| strain(shown, clause)).sum::<f64>() / clauses.len() as f64)]
            .push(cell);
        broken.extend(members().any(|clause| shown.is_false(clause)).then_some(cell));
        if grid.per_cell == 1 {
            scene.tip(Grip::Area(cell), describe(shown, clauses.start));
        }
    }
    for (shade, cells) in shades.into_iter().enumerate() {
        scene.rects(cells, tint(shade)).fill(1.0).width(0.0).inset(0.6);
    }
    scene.add_legend("false", Role::Bad);
    scene.add_legend(if shown.is_partial { "open" } else { "high" }, Role::Shade(0.8)).width(6.0);
    light(&mut scene, shown, grid);
    scene.rects(broken, Role::Bad).width(if formula.clause_count() > 600 { 1.2 } else { 1.8 }).inset(1.0);
    scene
}

fn density(shown: &Shown, grid: &Grid) -> Scene {
    let mut scene = grid.scene("Clauses");
    let mut shades = vec![Vec::<Rect>::new(); SHADES + 1];
    for (cell, clauses) in grid.cells() {
        let broken = clauses.filter(|&clause| shown.is_false(shown.formula.clause(clause))).count();
        // A random assignment breaks an eighth of the clauses of 3-SAT, which gets the full tint.
        shades[shade(8.0 * broken as f64 / grid.per_cell as f64).max(broken.min(1))].push(cell);
    }
    for (shade, cells) in shades.into_iter().enumerate() {
        let (role, strength) =
            if shade == 0 { (Role::Grid, 1.0) } else { (Role::Bad, shade as f64 / SHADES as f64) };
        scene.rects(cells, role).fill(strength).width(0.0).inset(0.4);
    }
    scene.add_legend("share false", Role::Bad).width(6.0);
    light(&mut scene, shown, grid);
    scene
}

fn light(scene: &mut Scene, shown: &Shown, grid: &Grid) {
    let Some(variable) = shown.lit else { return };
    let own = [true, false].map(|value| shown.formula.occurrences(Literal::new(variable, value)));
    let holds = |clauses: &std::ops::Range<usize>| {
        let first_from =
            |list: &[u32]| list.get(list.partition_point(|&c| (c as usize) < clauses.start)).copied();
        own.into_iter().filter_map(first_from).any(|clause| clauses.contains(&(clause as usize)))
    };
    let cells = grid.cells().filter(|(_, clauses)| holds(clauses)).map(|(cell, _)| cell);
    scene.rects(cells.collect(), Role::Focus).fill(1.0).width(0.0).inset(1.6);
    scene.add_legend(shown.formula.name(variable), Role::Focus).width(6.0);
}

fn describe(shown: &Shown, index: usize) -> String {
    let clause = shown.formula.clause(index);
    format!("Clause {}, {}: {}", index + 1, shown.formula.spell_clause(clause), term(shown, clause))
}

fn term(shown: &Shown, clause: &[Literal]) -> String {
    if !shown.is_partial {
        let term = shown.objective.product(clause, &shown.y, &[]).min(1e300);
        return digits((term * 1000.0).round() / 1000.0, 3);
    }
    match strain(shown, clause) {
        0.0 => "true",
        _ if shown.is_false(clause) => "false",
        _ => "open",
    }
    .into()
}

/// From 0 for a clause that is satisfied to 1 for one that is quite false.
fn strain(shown: &Shown, clause: &[Literal]) -> f64 {
    let distance = |literal: &Literal| (1.0 - literal.sign() * shown.y[literal.variable()]).abs() / 2.0;
    let product: f64 = clause.iter().map(distance).product();
    if shown.is_partial && product > 0.0 { product.max(0.1) } else { product.min(1.0) }
}

fn shade(strain: f64) -> usize {
    (strain.sqrt().min(1.0) * SHADES as f64).round() as usize
}

fn tint(shade: usize) -> Role {
    if shade == 0 { Role::Grid } else { Role::Shade(0.25 + 0.7 * shade as f64 / SHADES as f64) }
}
