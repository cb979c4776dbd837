//! Rows of coloured letters. Long rows are folded, and very long ones become bands of colour.

use math::geometry::{Point, Rect, point, rect};
use scene::{Align, Figure, Grip, Marker, Role, Scene};
use text::rich::{plain, verbatim};

use crate::GAP;
use crate::formats::Strings;
use crate::keys::{self, CURSOR, LETTER, OVERLAP, RESULT, THREAD};
use crate::state::{BLANK, Row, State};

/// The kind of handle of a row that can be dragged, and the height of such a row.
pub const ROW: &str = "row";
pub const PITCH: f64 = 1.1;

/// Beyond this many cells, letters would be too small to read.
const MOST_TILES: usize = 1200;
const LONGEST_ON_A_PHONE: usize = 22;
/// Shorter rows keep the size of letters that this many would have.
const LEAST_WIDTH: f64 = 9.0;
const MOST_BANDS: usize = 6000;

pub fn draw(strings: &Strings, state: &State, editable: bool) -> Figure {
    let State { rows, threads, .. } = state;
    let letters = strings.palette();
    let colour = |letter: u8| letters.iter().position(|&known| known == letter).unwrap_or(0) % 8;
    let width = width_of(rows);
    if width * rows.len() > MOST_TILES {
        return bands(rows, width, &colour).into();
    }
    let folded = |folds: f64| tiles(state, folds, editable, &colour);
    if width <= LONGEST_ON_A_PHONE || !threads.is_empty() {
        return folded(1.0).into();
    }
    let folds = if width <= 48 { 1.0 } else { (width as f64 / rows.len() as f64 / 4.4).sqrt().ceil() };
    Figure::Largest(vec![folded(folds), folded(2.0 * folds)])
}

fn width_of(rows: &[Row]) -> usize {
    rows.iter().map(|row| row.indent + row.cells.len()).fold(1, usize::max)
}

/// Where the cells stand, when the rows are folded after `span` columns.
#[derive(Clone, Copy)]
struct Layout {
    span: usize,
    /// The height of a row, and of all the rows of one fold.
    pitch: f64,
    depth: f64,
    /// The space on the left, for names.
    margin: f64,
}

impl Layout {
    const BETWEEN_FOLDS: f64 = 0.6;

    fn centre(self, row: usize, column: usize) -> Point {
        let fold = (column / self.span) as f64;
        point(
            (column % self.span) as f64 + 0.5,
            -self.pitch * (row as f64 + 0.5) - fold * (self.depth + Self::BETWEEN_FOLDS),
        )
    }
}

fn tiles(state: &State, folds: f64, editable: bool, colour: &dyn Fn(u8) -> usize) -> Scene {
    let State { rows, threads, .. } = state;
    let width = width_of(rows);
    let pitch = if threads.is_empty() { PITCH } else { 1.6 };
    let layout = Layout {
        span: (width as f64 / folds).ceil() as usize,
        pitch,
        depth: pitch * rows.len().max(1) as f64,
        margin: 0.6 + 0.36 * rows.iter().map(|row| plain(&row.name).len()).fold(2, usize::max) as f64,
    };
    let Layout { span, margin, .. } = layout;
    let whole = rect(
        -margin,
        Layout::BETWEEN_FOLDS - folds * (layout.depth + Layout::BETWEEN_FOLDS),
        span as f64,
        0.0,
    );
    let mut scene = Scene::new(Rect::centred(whole.centre(), whole.width().max(LEAST_WIDTH), whole.height()));
    for (place, row) in rows.iter().enumerate() {
        for y in (0..width).step_by(span).map(|column| layout.centre(place, column).y) {
            let role = match row {
                Row { is_refused: true, .. } => Role::Bad,
                Row { focus: true, .. } => Role::Focus,
                _ => Role::Paper,
            };
            scene.rect(rect(-margin, y - 0.53, span as f64, y + 0.53), role).fill(0.14).width(0.0).key =
                row.key;
            scene.text(rect(-margin, y - 0.5, -0.25, y + 0.5), &row.name, Role::Ink).align(Align::End).key =
                row.key;
            if let Some(string) = row.source.filter(|_| state.is_sortable) {
                let grip = Grip::Area(rect(-margin, y - 0.55, span as f64, y + 0.55));
                scene.handle(ROW, string, grip, plain(&row.name)).key_step(1.0, pitch);
            }
        }
    }
    for (index, thread) in threads.iter().enumerate() {
        let points: Vec<Point> = thread.iter().map(|&[row, column]| layout.centre(row, column)).collect();
        scene.line(points, Role::Muted).width(2.0).keyed(THREAD.at(index));
    }
    for place in 0..rows.len() {
        draw_row(&mut scene, state, place, layout, editable, colour);
    }
    if let Some(columns) = state.overlap.clone().filter(|columns| !columns.is_empty()) {
        let in_focus = || (1..rows.len()).filter(|&row| rows[row].focus);
        for fold in columns.start / span..=(columns.end - 1) / span {
            let ends = [columns.start.max(fold * span), columns.end.min((fold + 1) * span) - 1];
            let corners = in_focus().flat_map(|row| ends.map(|column| layout.centre(row, column)));
            scene
                .rect(Rect::around(corners).grown(0.54), Role::Ink)
                .width(2.5)
                .keyed(OVERLAP.at(state.score.value));
        }
    }
    if rows.iter().any(|row| row.focus && row.source.is_some()) {
        scene
            .add_legend("this step", Role::Focus)
            .width(0.0)
            .fill(1.0)
            .opacity(0.4)
            .marker(Marker::Square)
            .keyed(RESULT.at(0));
    }
    scene
}

fn draw_row(
    scene: &mut Scene,
    state: &State,
    place: usize,
    layout: Layout,
    editable: bool,
    colour: &dyn Fn(u8) -> usize,
) {
    let row = &state.rows[place];
    let mut position = 0;
    for (at, &letter) in row.cells.iter().enumerate().filter(|&(_, &letter)| letter != BLANK) {
        let middle = layout.centre(place, row.indent + at);
        if letter == GAP {
            scene.line([middle - point(0.2, 0.0), middle + point(0.2, 0.0)], Role::Muted).width(2.0);
            continue;
        }
        let is_passed_over =
            !state.threads.is_empty() && !state.threads.iter().any(|thread| thread.contains(&[place, at]));
        let is_faint = row.waiting
            || is_passed_over
            || at < row.first_bright
            || row.cursor.is_some_and(|cursor| at >= cursor);
        let key = match row.source {
            Some(string) => LETTER.at(keys::letter(string, position)),
            None => RESULT.at(1 + row.origins.get(at).copied().unwrap_or(keys::letter(place, position))),
        };
        let tile = Rect::centred(middle, 0.92, 0.92);
        scene.rect(tile, Role::Paper).fill(if is_faint { 0.55 } else { 1.0 }).width(0.0).keyed(key);
        let tint = scene.rect(tile, Role::Series(colour(letter))).keyed(key);
        tint.fill(if is_faint { 0.1 } else { 0.38 }).width(if is_faint { 0.0 } else { 1.0 });
        let ink = if is_faint { Role::Muted } else { Role::Ink };
        scene.text(tile, verbatim(char::from(letter)), ink).size(23.0).bold().keyed(key);
        if let Some(string) = row.source.filter(|_| editable) {
            let label = format!("Letter {} of {}", position + 1, plain(&row.name));
            let handle = scene.handle("letter", keys::letter(string, position), Grip::Area(tile), label);
            handle.key_step(1.0, 0.0).commands(&["Double", "Remove"]);
        }
        position += 1;
    }
    if let Some(cursor) = row.cursor.filter(|&cursor| cursor < row.cells.len()) {
        let edge = layout.centre(place, cursor) - point(0.5, 0.0);
        scene
            .line([edge - point(0.0, 0.55), edge + point(0.0, 0.55)], Role::Focus)
            .width(3.5)
            .keyed(CURSOR.at(place));
    }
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
        scene
            .text(rect(-margin, top - 1.0, -0.08 * margin, top), &row.name, Role::Muted)
            .align(Align::End)
            .key = row.key;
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
