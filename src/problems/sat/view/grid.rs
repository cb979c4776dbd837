//! Lays a long list out as rows of cells. In a very long one, a cell stands for a stretch of items.

use std::ops::Range;

use math::geometry::{Rect, rect};
use scene::Scene;

const MAX_CELLS: usize = 1200;
/// The shape of the panes that grids are drawn in.
const ASPECT: f64 = 2.6;

pub struct Grid {
    items: usize,
    columns: usize,
    pub per_cell: usize,
}

impl Grid {
    pub fn new(items: usize) -> Self {
        let per_cell = items.div_ceil(MAX_CELLS).max(1);
        let columns = (ASPECT * items.div_ceil(per_cell) as f64).sqrt().ceil().max(1.0) as usize;
        Self { items, columns, per_cell }
    }

    /// With no more than this many columns.
    pub fn narrowed(self, columns: usize) -> Self {
        Self { columns: self.columns.min(columns), ..self }
    }

    pub fn scene(&self, noun: &str) -> Scene {
        let rows = self.items.div_ceil(self.per_cell).div_ceil(self.columns);
        let title =
            if self.per_cell > 1 { format!("{noun}, {} to a cell", self.per_cell) } else { noun.into() };
        Scene::new(rect(0.0, 0.0, self.columns as f64, -(rows as f64))).stretched().titled(title)
    }

    pub fn cell_of(&self, item: usize) -> Rect {
        let cell = item / self.per_cell;
        let (x, y) = ((cell % self.columns) as f64, -((cell / self.columns) as f64));
        rect(x, y, x + 1.0, y - 1.0)
    }

    pub fn cells(&self) -> impl Iterator<Item = (Rect, Range<usize>)> {
        let stretch = |first| (self.cell_of(first), first..self.items.min(first + self.per_cell));
        (0..self.items).step_by(self.per_cell).map(stretch)
    }
}
