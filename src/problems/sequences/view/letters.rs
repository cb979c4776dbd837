//! Rows of coloured letters. Long rows are folded, and very long ones become bands of colour.

use math::geometry::{Point, Rect, point, rect};
use scene::{Align, Figure, Grip, Role, Scene};

use crate::GAP;
use crate::formats::{MAX_LENGTH, Strings};
use crate::state::{BLANK, Row};

/// Beyond this many cells, letters would be too small to read.
const MOST_TILES: usize = 1200;
const LONGEST_ON_A_PHONE: usize = 22;
const MOST_BANDS: usize = 6000;

pub fn draw(strings: &Strings, rows: &[Row], threads: &[Vec<[usize; 2]>], editable: bool) -> Figure {
    let letters = strings.palette();
    let colour = |letter: u8| letters.iter().position(|&known| known == letter).unwrap_or(0) % 8;
    let width = width_of(rows);
    if width * rows.len() > MOST_TILES {
        return bands(rows, width, &colour).into();
    }
    let folded = |folds: f64| tiles(rows, threads, folds, editable, &colour);
    if width <= LONGEST_ON_A_PHONE || !threads.is_empty() {
        return folded(1.0).into();
    }
    let folds = if width <= 48 { 1.0 } else { (width as f64 / rows.len() as f64 / 4.4).sqrt().ceil() };
    Figure::Largest(vec![folded(folds), folded(2.0 * folds)])
}

fn width_of(rows: &[Row]) -> usize {
    rows.iter().map(|row| row.indent + row.cells.len()).fold(1, usize::max)
}

fn tiles(
    rows: &[Row],
    threads: &[Vec<[usize; 2]>],
    folds: f64,
    editable: bool,
    colour: &dyn Fn(u8) -> usize,
) -> Scene {
    let (width, pitch) = (width_of(rows), if threads.is_empty() { 1.1 } else { 1.6 });
    let depth = pitch * rows.len().max(1) as f64;
    let span = (width as f64 / folds).ceil() as usize;
    let centre = |row: usize, column: usize| {
        point(
            (column % span) as f64 + 0.5,
            -pitch * (row as f64 + 0.5) - (column / span) as f64 * (depth + 0.6),
        )
    };
    let margin = 0.6 + 0.36 * rows.iter().map(|row| row.name.len()).fold(2, usize::max) as f64;
    let whole = rect(-margin, 0.6 - folds * (depth + 0.6), span as f64, 0.0);
    let mut scene = Scene::new(Rect::centred(whole.centre(), whole.width().max(9.0), whole.height()));
    for thread in threads {
        let points: Vec<Point> = thread.iter().map(|&[row, column]| centre(row, column)).collect();
        scene.line(points, Role::Muted).width(2.0);
    }
    for (place, row) in rows.iter().enumerate() {
        for y in (0..width).step_by(span).map(|column| centre(place, column).y) {
            if row.focus {
                scene.rect(rect(-margin, y - 0.53, span as f64, y + 0.53), Role::Focus).fill(0.14).width(0.0);
            }
            scene.text(rect(-margin, y - 0.5, -0.25, y + 0.5), &row.name, Role::Muted).align(Align::End);
        }
        let mut position = 0;
        for (at, &letter) in row.cells.iter().enumerate().filter(|&(_, &letter)| letter != BLANK) {
            let middle = centre(place, row.indent + at);
            if letter == GAP {
                scene.line([middle - point(0.2, 0.0), middle + point(0.2, 0.0)], Role::Muted).width(2.0);
                continue;
            }
            let passed_over =
                !threads.is_empty() && !threads.iter().any(|thread| thread.contains(&[place, at]));
            let faint = row.waiting || passed_over || row.cursor.is_some_and(|cursor| at >= cursor);
            let (tile, role) = (Rect::centred(middle, 0.92, 0.92), Role::Series(colour(letter)));
            scene.rect(tile, Role::Paper).fill(if faint { 0.55 } else { 1.0 }).width(0.0);
            scene.rect(tile, role).fill(if faint { 0.1 } else { 0.38 }).width(if faint { 0.0 } else { 1.0 });
            scene
                .text(tile, char::from(letter), if faint { Role::Muted } else { Role::Ink })
                .size(23.0)
                .bold();
            if let Some(string) = row.source.filter(|_| editable) {
                let label = format!("Letter {} of {}", position + 1, row.name);
                let handle = scene.handle("letter", string * MAX_LENGTH + position, Grip::Area(tile), label);
                handle.key_step(1.0, 0.0).commands(&["Double", "Remove"]);
            }
            position += 1;
        }
        if let Some(cursor) = row.cursor.filter(|&cursor| cursor < row.cells.len()) {
            let edge = centre(place, cursor) - point(0.5, 0.0);
            scene.line([edge - point(0.0, 0.55), edge + point(0.0, 0.55)], Role::Focus).width(3.5);
        }
    }
    scene
}

/// An even sample of the columns, as colours alone.
fn bands(rows: &[Row], width: usize, colour: &dyn Fn(u8) -> usize) -> Scene {
    let columns = width.min(MOST_BANDS / rows.len()).min(400);
    let (right, margin) = (columns as f64, 0.14 * columns as f64);
    let mut scene = Scene::new(rect(-margin, -(rows.len() as f64), right, 0.0)).stretched();
    scene.title = format!("{width} columns, coloured by letter; gaps are blank");
    let mut batches = vec![Vec::new(); 16];
    for (place, row) in rows.iter().enumerate() {
        let top = -(place as f64);
        scene.text(rect(-margin, top - 1.0, -0.08 * margin, top), &row.name, Role::Muted).align(Align::End);
        for column in 0..columns {
            let cell = (column * width / columns).checked_sub(row.indent).and_then(|at| row.cells.get(at));
            if let Some(&letter) = cell.filter(|&&letter| letter != GAP && letter != BLANK) {
                let band = rect(column as f64, top - 0.9, column as f64 + 1.0, top - 0.1);
                batches[2 * colour(letter) + usize::from(row.waiting)].push(band);
            }
        }
    }
    for (batch, cells) in batches.into_iter().enumerate() {
        scene.rects(cells, Role::Series(batch / 2)).fill([0.7, 0.2][batch % 2]).width(0.0);
    }
    scene
}
