//! The tableau as a grid of signs, sorted so that its staircase shows.

use math::geometry::{point, rect};
use scene::{Grip, Key, Role, Scene};

use super::gestures::PIVOT;
use super::narration::named;
use super::state::{ExactState, OPEN, Offer};
use crate::keys::PAIR;
use crate::rational::linear::indices;

/// An entry, by its row's variable times the number of variables, plus its column's.
const ENTRY: Key = Key::every(PIVOT);
const STAIRCASE: Key = Key::every("staircase");
const OPEN_BLOCK: Key = Key::every("open-block");

const NEGATIVE: Role = Role::Series(6);
const POSITIVE: Role = Role::Series(7);
/// Beyond this many cells, they are too small for numbers.
const MAX_WRITTEN: usize = 900;

pub fn sign_grid(state: &ExactState) -> Scene {
    let (tableau, levels) = (&state.staircase.tableau, &state.staircase.levels);
    let [rows, columns] = [true, false].map(|basic| {
        let mut sorted: Vec<usize> = Vec::new();
        for j in indices(levels.len(), &|j| tableau.is_basic(j) == basic) {
            sorted.insert(sorted.partition_point(|&k| levels[k] <= levels[j]), j);
        }
        sorted
    });
    let (height, width) = (rows.len() as f64, columns.len() as f64);
    let margin = (0.08 * height.max(width)).max(0.7);
    let mut scene = Scene::new(rect(-margin, -height, width + 0.1, 0.7 * margin)).stretched();
    scene.title = if levels.contains(&OPEN) { "Optimal tableau" } else { "Balinski-Tucker tableau" }.into();
    let cells = |top: usize, bottom: usize, left: usize, right: usize| {
        rect(left as f64, -(bottom as f64), right as f64, -(top as f64))
    };
    let before = |list: &[usize], level: usize| list.partition_point(|&j| levels[j] < level);

    for (across, &j) in columns.iter().enumerate() {
        scene
            .text(rect(across as f64, 0.0, across as f64 + 1.0, 0.7 * margin), named('x', j), Role::Ink)
            .keyed(PAIR.at(j));
    }
    for (down, &i) in rows.iter().enumerate() {
        scene
            .text(rect(-margin, -1.0 - down as f64, 0.0, -(down as f64)), named('x', i), Role::Ink)
            .keyed(PAIR.at(i));
        for (across, &j) in columns.iter().enumerate() {
            let (cell, entry) = (cells(down, down + 1, across, across + 1), &tableau.row(i)[j]);
            let key = ENTRY.at(i * levels.len() + j);
            if entry.sign() != 0 {
                // The entries that settled a row or a column are the stairs themselves.
                let is_stair = levels[i] == levels[j] && levels[i] != OPEN;
                let role = if entry.sign() < 0 { NEGATIVE } else { POSITIVE };
                scene
                    .rect(cell, role)
                    .fill(if is_stair { 0.55 } else { 0.18 })
                    .width(0.0)
                    .inset(1.0)
                    .keyed(key);
                scene.tip(Grip::Area(cell), format!("Row {}, column {}: {entry}", i + 1, j + 1));
            }
            if rows.len() * columns.len() <= MAX_WRITTEN {
                let text = Some(entry.to_string()).filter(|text| text.len() < 10);
                let text = text.unwrap_or_else(|| if entry.sign() < 0 { "−" } else { "+" }.into());
                scene.text(cell, text, if entry.sign() == 0 { Role::Ghost } else { Role::Ink }).keyed(key);
            }
            if state.pivot == Some([i, j]) {
                scene.rect(cell, Role::Ink).width(3.0).inset(4.0);
            }
            if state.offer == Offer::Pivots && entry.sign() != 0 && [levels[i], levels[j]] == [OPEN; 2] {
                scene
                    .handle(PIVOT, i * levels.len() + j, Grip::Area(cell), format!("Pivot on {entry}"))
                    .clicks_only();
            }
        }
    }

    scene.rect(cells(0, rows.len(), 0, columns.len()), Role::Ghost).width(1.0);
    let mut stairs = vec![point(0.0, 0.0)];
    for (across, &j) in columns.iter().enumerate() {
        let depth = -(before(&rows, levels[j] + 1) as f64);
        stairs.extend([point(across as f64, depth), point(across as f64 + 1.0, depth)]);
    }
    stairs.push(point(width, -height));
    scene.line(stairs, Role::Ink).width(2.5).keyed(STAIRCASE);
    scene.add_legend("only zeros below", Role::Ink).width(2.5).keyed(STAIRCASE);
    scene.add_legend("positive", POSITIVE).width(7.0).opacity(0.5);
    scene.add_legend("negative", NEGATIVE).width(7.0).opacity(0.5);
    if levels.contains(&OPEN) {
        let [top, bottom, left, right] = [(&rows, 0), (&rows, 1), (&columns, 0), (&columns, 1)]
            .map(|(list, past)| before(list, OPEN + past));
        scene.rect(cells(top, bottom, left, right), Role::Focus).width(3.0).dashed().keyed(OPEN_BLOCK);
        scene.add_legend("open block", Role::Focus).width(3.0).dashed().keyed(OPEN_BLOCK);
    }
    scene
}
