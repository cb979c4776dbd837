//! The clauses, shaded by what each adds to the objective. Those that are false after rounding are outlined.

use super::Shown;
use super::grid::Grid;
use crate::math::geometry::{Rect, rect};
use crate::problems::sat::formula::Literal;
use crate::scene::{Align, Grip, Role, Scene};
use crate::text::digits;

/// Up to this many clauses are written out.
const MAX_CARDS: usize = 8;
const SHADES: usize = 8;

pub fn scene(shown: &Shown) -> Scene {
    let formula = shown.formula;
    let (grid, n) = (Grid::new(formula.clause_count()), formula.clause_count());
    let is_written = n <= MAX_CARDS;
    let cell_of = |clause: usize| match is_written {
        true => rect(0.0, -(clause as f64), 1.0, -1.0 - clause as f64),
        false => grid.cell_of(clause),
    };
    let mut scene = grid.scene("Clauses");
    if is_written {
        scene.bounds = rect(0.0, 0.0, 1.0, -(n.max(3) as f64));
    }

    let (mut shades, mut broken) = (vec![Vec::<Rect>::new(); SHADES + 1], Vec::new());
    for (_, clauses) in grid.cells() {
        let (cell, size) = (cell_of(clauses.start), clauses.len() as f64);
        let members = || clauses.clone().map(|clause| formula.clause(clause));
        let mean = members().map(|clause| strain(shown, clause)).sum::<f64>() / size;
        shades[(mean.sqrt().min(1.0) * SHADES as f64).round() as usize].push(cell);
        broken.extend(members().any(|clause| shown.is_false(clause)).then_some(cell));
    }
    for (shade, cells) in shades.into_iter().enumerate() {
        let role =
            if shade == 0 { Role::Grid } else { Role::Shade(0.25 + 0.7 * shade as f64 / SHADES as f64) };
        scene.rects(cells, role).fill(1.0).width(0.0).inset(if is_written { 2.0 } else { 0.6 });
    }
    if let Some(variable) = shown.lit.filter(|_| grid.per_cell < 20) {
        let own = [true, false].map(|value| formula.occurrences(Literal::new(variable, value))).concat();
        let cells = own.into_iter().map(|clause| cell_of(clause as usize));
        match is_written {
            true => scene
                .rects(cells.map(|c| rect(0.0, c.min.y, 0.04, c.max.y)).collect(), Role::Focus)
                .inset(2.0),
            false => scene.rects(cells.collect(), Role::Focus).inset(2.0),
        }
        .fill(1.0)
        .width(0.0);
        scene.key(format!("with {}", formula.name(variable)), Role::Focus).width(6.0);
    }
    scene.rects(broken, Role::Bad).width(if n > 600 { 1.2 } else { 1.8 }).inset(if is_written {
        2.0
    } else {
        1.0
    });
    scene.key("false", Role::Bad);
    if !is_written {
        scene.key(if shown.is_partial { "open" } else { "high" }, Role::Shade(0.8)).width(6.0);
    }

    for (index, clause) in formula.clauses().enumerate().take_while(|_| grid.per_cell == 1) {
        let (cell, words) = (cell_of(index), formula.spell_clause(clause));
        let term = match shown.is_partial {
            true if shown.is_false(clause) => "false".into(),
            true => if strain(shown, clause) > 0.0 { "open" } else { "true" }.into(),
            false => digits(round_off(shown.objective.product(clause, &shown.y, &[])), 3),
        };
        if is_written {
            scene.text(rect(0.07, cell.min.y, 0.76, cell.max.y), &words, Role::Ink).align(Align::Start);
            scene.text(rect(0.76, cell.min.y, 0.95, cell.max.y), &term, Role::Ink).align(Align::End).bold();
        }
        scene.tip(Grip::Area(cell), format!("Clause {}, {words}: {term}", index + 1));
    }
    scene
}

fn round_off(term: f64) -> f64 {
    (term.min(1e300) * 1000.0).round() / 1000.0
}

/// From 0 for a clause that is satisfied to 1 for one that is quite false.
fn strain(shown: &Shown, clause: &[Literal]) -> f64 {
    let distance = |literal: &Literal| (1.0 - literal.sign() * shown.y[literal.variable()]).abs() / 2.0;
    let product: f64 = clause.iter().map(distance).product();
    if shown.is_partial && product > 0.0 { product.max(0.1) } else { product.min(1.0) }
}
