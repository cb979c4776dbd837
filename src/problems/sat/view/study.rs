//! The charts of the two studies, as far as they have got.

use engine::{Picture, View};
use math::geometry::{Point, point, rect};
use scene::{Align, Axis, Chart, CurveKind, Figure, Role, Scale, Scene};
use text::{count, digits};

use crate::formats::Study;
use crate::methods::TABLE_ONE_ROWS;
use crate::solution::Row;
use crate::{Sat, State};

pub fn picture(study: Study, view: &View<Sat>) -> Picture {
    let rows = match view.focused().and_then(|run| run.state()) {
        Some(State::Study(rows)) => &rows[..],
        _ => &[],
    };
    let formulas = count(rows.iter().map(|row| row.formulas).sum(), "random formula");
    let (figure, subject) = match study {
        Study::PhaseTransition => (
            transition(rows),
            "The share that is satisfiable and the effort of DPLL, by clauses per variable",
        ),
        Study::TableOne => {
            (table_one(rows).into(), "The mean sweeps of SAT1.0 beside the book's iterations of SAT1.7")
        }
    };
    let hint = "Play to watch the results come in, or change the seed for fresh formulas.".into();
    Picture { figure, description: format!("{subject}, over {formulas}."), hint, charts: Vec::new() }
}

fn transition(rows: &[Row]) -> Figure {
    let chart = |title: &str, role: Role, value: &dyn Fn(&Row) -> f64| {
        let mut chart =
            Chart::new(title, Axis::new("clauses per variable", Scale::Linear), Axis::new("", Scale::Linear));
        let tried = rows.iter().filter(|row| row.formulas > 0);
        let points: Vec<Point> =
            tried.map(|row| point(row.clauses as f64 / row.variables as f64, value(row))).collect();
        chart.curve(CurveKind::Area, "", role, points.clone());
        chart.curve(CurveKind::Dots, "", role, points);
        chart.curve(CurveKind::Ticks, "", Role::Ghost, vec![point(1.0, 0.0), point(7.0, 0.0)]);
        (1.0, chart.into())
    };
    Figure::down([
        chart("Percent satisfiable", Role::Series(0), &|row| 100.0 * row.solved as f64 / row.formulas as f64),
        chart("Mean number of guesses (nodes) that DPLL needs", Role::Series(1), &|row| row.effort),
    ])
}

/// A pair of bars for each row, on the scale log(1 + sweeps).
fn table_one(rows: &[Row]) -> Scene {
    const LEFT: f64 = -0.95;
    let length = |sweeps: f64| sweeps.ln_1p() / 2000_f64.ln_1p();
    let mut scene = Scene::new(rect(LEFT, 0.7, 1.5, -9.0)).stretched().titled("Mean sweeps, log scale");
    scene.add_legend("SAT1.7 in the book", Role::Ghost).width(8.0);
    scene.add_legend("this run", Role::Series(0)).width(8.0);
    scene
        .text(rect(LEFT, 0.7, -0.03, 0.0), "clauses, variables, length", Role::Muted)
        .size(12.0)
        .align(Align::End);
    for (place, &(clauses, variables, literals, book)) in TABLE_ONE_ROWS.iter().enumerate() {
        let top = -(place as f64);
        let size = format!("{clauses}, {variables}, {literals}");
        scene.text(rect(LEFT, top, -0.03, top - 0.84), size, Role::Ink).align(Align::End);
        let mut bar = |top: f64, sweeps: f64, role: Role, note: String| {
            scene.rect(rect(0.0, top, length(sweeps), top - 0.38), role).fill(1.0).width(0.0);
            let cell = rect(length(sweeps) + 0.015, top + 0.06, 1.5, top - 0.44);
            scene.text(cell, digits(sweeps, 3) + &note, Role::Ink).size(12.0).align(Align::Start);
        };
        bar(top, book, Role::Ghost, String::new());
        if let Some(row) = rows.get(place).filter(|row| row.formulas > 0) {
            bar(
                top - 0.42,
                row.effort,
                Role::Series(0),
                format!(" ({}/{} solved)", row.solved, row.formulas),
            );
        }
    }
    scene
}
