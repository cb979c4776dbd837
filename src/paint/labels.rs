//! Finds room for labels, so that they cover neither each other nor markers, and as few lines as possible.

use math::geometry::{Point, Rect, point};
use scene::{Role, Style};

use super::surface::{Op, Path};

const CELL: f64 = 4.0;
/// What it costs to cover one cell.
const FAINT_LINE: u8 = 1;
const STRONG_LINE: u8 = 6;
const MARKER: u8 = 20;
const TEXT: u8 = u8::MAX;

/// A coarse map of what has been painted in a pane.
pub struct Crowding {
    area: Rect,
    columns: usize,
    cells: Vec<u8>,
}

impl Crowding {
    pub fn new(area: Rect) -> Self {
        let [columns, rows] = [area.width(), area.height()].map(|side| (side / CELL) as usize + 1);
        Self { area, columns, cells: vec![0; columns * rows] }
    }

    fn cells_of(&self, region: Rect) -> impl Iterator<Item = usize> + use<> {
        let (columns, rows) = (self.columns, self.cells.len() / self.columns);
        let (low, high) = ((region.min - self.area.min) / CELL, (region.max - self.area.min) / CELL);
        let span = |low: f64, high: f64, limit: usize| low as usize..((high + 1.0) as usize).min(limit);
        let across = span(low.x, high.x, columns);
        span(low.y, high.y, rows)
            .flat_map(move |row| across.clone().map(move |column| row * columns + column))
    }

    fn occupy(&mut self, region: Rect, cost: u8) {
        self.cells_of(region).for_each(|cell| self.cells[cell] = self.cells[cell].max(cost));
    }

    pub fn add_lines(&mut self, path: &Path, style: &Style) {
        let is_backdrop = matches!(style.role, Role::Ghost | Role::Shade(_));
        let is_strong = !is_backdrop && !style.dashed && style.width * style.opacity >= 1.4;
        let cost = if is_strong { STRONG_LINE } else { FAINT_LINE };
        let (mut start, mut pen) = (Point::default(), Point::default());
        for op in &path.0 {
            let next = match *op {
                Op::Move(p) => {
                    (start, pen) = (p, p);
                    continue;
                }
                Op::Line(p) => p,
                Op::Close | Op::Circle(..) => start,
            };
            if let Some([a, b]) = self.area.clip(pen, next) {
                let stops = (a.distance(b) / CELL).ceil().max(1.0);
                (0..=stops as u32).for_each(|i| {
                    self.occupy(Rect::centred(a.lerp(b, f64::from(i) / stops), 0.0, 0.0), cost)
                });
            }
            pen = next;
        }
    }

    pub fn add_marker(&mut self, at: Point, radius: f64) {
        self.occupy(Rect::centred(at, 2.0 * radius, 2.0 * radius), MARKER);
    }

    pub fn add_text(&mut self, region: Rect) {
        self.occupy(region, TEXT);
    }

    /// Reserves the emptiest box of this `size` near `anchor` and returns its centre, if any is free of text.
    pub fn place(&mut self, anchor: Point, size: Point, away: Option<Point>) -> Option<Point> {
        const SIDES: [(f64, f64); 8] =
            [(1., 0.), (0., -1.), (-1., 0.), (0., 1.), (1., -1.), (-1., -1.), (1., 1.), (-1., 1.)];
        if !self.area.contains(anchor) {
            return None;
        }
        let mut best: Option<(f64, Rect)> = None;
        for (gap, surcharge) in [(11.0, 0.0), (20.0, 5.0), (32.0, 14.0)] {
            for (rank, (x, y)) in SIDES.into_iter().enumerate() {
                let centre = anchor + point(x, y).unit() * gap + point(x * size.x, y * size.y) / 2.0;
                let inside = self.area.grown(-2.0);
                let slid = centre.x.min(inside.max.x - size.x / 2.0).max(inside.min.x + size.x / 2.0);
                let region =
                    Rect::centred(point(if y == 0.0 { centre.x } else { slid }, centre.y), size.x, size.y);
                let is_free = self.cells_of(region).all(|cell| self.cells[cell] != TEXT);
                if is_free && self.area.contains(region.min) && self.area.contains(region.max) {
                    let covered: f64 = self.cells_of(region).map(|cell| f64::from(self.cells[cell])).sum();
                    let reluctance =
                        away.map_or(0.1 * rank as f64, |away| 6.0 * (1.0 - away.dot(point(x, -y).unit())));
                    let cost = covered + surcharge + reluctance;
                    best = best.filter(|(least, _)| *least <= cost).or(Some((cost, region)));
                }
            }
        }
        let (_, region) = best?;
        self.add_text(region);
        Some(region.centre())
    }
}
