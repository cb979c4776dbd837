//! A labelled matrix of shaded cells.

use math::geometry::{Point, Rect, point, rect};

use super::{Role, Scene};

/// Cells are unit squares. Row 0 is the top one.
#[derive(Debug, Clone, Copy)]
pub struct Grid {
    pub top_left: Point,
    pub rows: usize,
    pub columns: usize,
}

/// Shades are rounded to this many, so that a large matrix is still only a few shapes.
const SHADES: usize = 24;

impl Grid {
    pub fn new(rows: usize, columns: usize) -> Self {
        Self { top_left: Point::default(), rows, columns }
    }

    pub fn at(self, top_left: Point) -> Self {
        Self { top_left, ..self }
    }

    pub fn bounds(self) -> Rect {
        let Point { x, y } = self.top_left;
        rect(x, y - self.rows as f64, x + self.columns as f64, y)
    }

    pub fn cell(self, row: usize, column: usize) -> Rect {
        self.square(row as f64, column as f64)
    }

    /// The square left of a row, for its label.
    pub fn row_head(self, row: usize) -> Rect {
        self.square(row as f64, -1.0)
    }

    /// The square above a column, for its label.
    pub fn column_head(self, column: usize) -> Rect {
        self.square(-1.0, column as f64)
    }

    fn square(self, row: f64, column: f64) -> Rect {
        Rect::centred(self.top_left + point(column + 0.5, -row - 0.5), 1.0, 1.0)
    }

    /// Every (row, column), in reading order.
    pub fn places(self) -> impl Iterator<Item = (usize, usize)> {
        (0..self.rows * self.columns).map(move |place| (place / self.columns, place % self.columns))
    }

    /// Tints each cell that has a value, from 0 for the background to 1 for the deepest shade.
    pub fn shade(self, scene: &mut Scene, value: &dyn Fn(usize, usize) -> Option<f64>) {
        let mut batches = vec![Vec::new(); SHADES + 1];
        for (row, column) in self.places() {
            if let Some(value) = value(row, column) {
                batches[(value.clamp(0.0, 1.0) * SHADES as f64).round() as usize]
                    .push(self.cell(row, column));
            }
        }
        for (shade, cells) in batches.into_iter().enumerate().filter(|(_, cells)| !cells.is_empty()) {
            scene.rects(cells, Role::Shade(shade as f64 / SHADES as f64)).fill(1.0).width(0.5);
        }
    }

    /// Draws the frame, and the lines between the cells unless they would crowd.
    pub fn rule(self, scene: &mut Scene) {
        let Rect { min, max } = self.bounds();
        if self.rows.max(self.columns) <= 30 {
            let across = (1..self.rows).map(|row| [min.x, max.x].map(|x| point(x, max.y - row as f64)));
            let down =
                (1..self.columns).map(|column| [min.y, max.y].map(|y| point(min.x + column as f64, y)));
            scene.segments(across.chain(down).collect(), Role::Ghost).width(0.5).opacity(0.6);
        }
        scene.rect(self.bounds(), Role::Ghost).width(1.0);
    }

    /// Writes in each cell that has a text.
    pub fn write(self, scene: &mut Scene, text: &dyn Fn(usize, usize) -> Option<String>) {
        for (row, column) in self.places() {
            if let Some(text) = text(row, column) {
                scene.text(self.cell(row, column), text, Role::Ink);
            }
        }
    }
}
