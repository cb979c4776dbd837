//! Bounds the cost of a picture of very many boxes, dots or segments, by sampling it as an image would be.

use math::geometry::{Point, Rect, point};

use super::{Figure, Form, Scene};

/// Up to this many boxes are painted as they are.
const MOST_BOXES: usize = 8_000;
/// More are sampled on a lattice of about this many cells.
const LATTICE_CELLS: f64 = 6_000.0;
/// A batch of more dots or segments keeps one in each cell of a square lattice with this many to a side.
const MOST_MARKS: usize = 20_000;
const MARKS_TO_A_SIDE: usize = 90;

impl Figure {
    pub fn summarise(&mut self) {
        match self {
            Self::Scene(scene) => scene.summarise(),
            Self::Chart(_) => {}
            Self::Largest(choices) => choices.iter_mut().for_each(Scene::summarise),
            Self::Split(_, parts) => parts.iter_mut().for_each(|(_, part)| part.summarise()),
        }
    }
}

impl Scene {
    fn summarise(&mut self) {
        if self.sample_boxes() | self.sample_marks() {
            self.title +=
                if self.title.is_empty() { "Shown at a lower resolution" } else { ", at a lower resolution" };
        }
    }

    /// Returns whether detail was lost.
    fn sample_boxes(&mut self) -> bool {
        let boxes = || {
            self.shapes
                .iter()
                .flat_map(|shape| if let Form::Rects(rects) = &shape.form { &rects[..] } else { &[] })
        };
        let count = boxes().count();
        if count <= MOST_BOXES {
            return false;
        }
        let total = boxes().fold(Point::default(), |sum, rect| sum + (rect.max - rect.min));
        let extent = Rect::around(boxes().flat_map(|rect| [rect.min, rect.max]));
        let Some(lattice) = Lattice::over(extent, total / count as f64) else { return false };
        for shape in &mut self.shapes {
            if let Form::Rects(rects) = &mut shape.form {
                *rects = joined(rects.iter().filter_map(|&rect| lattice.sample(rect)));
                shape.style.inset = 0.0;
                shape.item_keys.clear();
            }
        }
        self.shapes.retain(|shape| !matches!(&shape.form, Form::Rects(rects) if rects.is_empty()));
        lattice.is_coarser
    }

    fn sample_marks(&mut self) -> bool {
        let mut has_dropped = false;
        for shape in &mut self.shapes {
            match &mut shape.form {
                Form::Dots(dots) if dots.len() > MOST_MARKS => {
                    let mut sieve = Sieve::over(self.bounds);
                    dots.retain(|&dot| sieve.admits(dot));
                }
                Form::Segments(segments) if segments.len() > MOST_MARKS => {
                    let mut sieve = Sieve::over(self.bounds);
                    segments.retain(|&[from, to]| sieve.admits(from.lerp(to, 0.5)));
                }
                _ => continue,
            }
            shape.item_keys.clear();
            has_dropped = true;
        }
        has_dropped
    }
}

/// Admits the first point in each of its cells.
struct Sieve {
    bounds: Rect,
    is_taken: Vec<bool>,
}

impl Sieve {
    fn over(bounds: Rect) -> Self {
        Self { bounds, is_taken: vec![false; MARKS_TO_A_SIDE * MARKS_TO_A_SIDE] }
    }

    fn admits(&mut self, at: Point) -> bool {
        let cell = |share: f64| ((share * MARKS_TO_A_SIDE as f64) as usize).min(MARKS_TO_A_SIDE - 1);
        let offset = at - self.bounds.min;
        let place =
            cell(offset.y / self.bounds.height()) * MARKS_TO_A_SIDE + cell(offset.x / self.bounds.width());
        !std::mem::replace(&mut self.is_taken[place], true)
    }
}

struct Lattice {
    origin: Point,
    cell: Point,
    is_coarser: bool,
}

impl Lattice {
    /// Its cells are the same whole multiple of the `typical` box both ways, unless one way has too few.
    fn over(extent: Rect, typical: Point) -> Option<Self> {
        let (across, down) = (extent.width() / typical.x, extent.height() / typical.y);
        let excess = across * down / LATTICE_CELLS;
        let tall = excess.sqrt().min(down / 8.0).max(excess * 8.0 / across).ceil().max(1.0);
        let wide = (excess / tall).ceil().max(1.0);
        let cell = point(wide * typical.x, tall * typical.y);
        (cell.is_finite() && excess > 0.0).then_some(Self {
            origin: extent.min,
            cell,
            is_coarser: wide * tall > 1.0,
        })
    }

    /// The cells whose centres lie in the box, if any do.
    fn sample(&self, rect: Rect) -> Option<Rect> {
        let snap = |value: f64, origin: f64, cell: f64| origin + ((value - origin) / cell).round() * cell;
        let [min, max] = [rect.min, rect.max]
            .map(|at| point(snap(at.x, self.origin.x, self.cell.x), snap(at.y, self.origin.y, self.cell.y)));
        (min.x < max.x && min.y < max.y).then_some(Rect { min, max })
    }
}

/// Joins each box to the one before it, where together they make a box.
fn joined(rects: impl Iterator<Item = Rect>) -> Vec<Rect> {
    let mut runs: Vec<Rect> = Vec::new();
    for rect in rects {
        let continues = |run: &&mut Rect| {
            let in_row = (run.min.y, run.max.y, run.max.x) == (rect.min.y, rect.max.y, rect.min.x);
            let in_column = (run.min.x, run.max.x) == (rect.min.x, rect.max.x);
            in_row || (in_column && (run.max.y == rect.min.y || run.min.y == rect.max.y))
        };
        match runs.last_mut().filter(continues) {
            Some(run) => *run = run.including(rect.min).including(rect.max),
            None => runs.push(rect),
        }
    }
    runs
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Role;
    use crate::grid::Grid;

    #[test]
    fn a_huge_grid_keeps_its_pattern_in_few_boxes() {
        let grid = Grid::new(250, 1000);
        let mut scene = Scene::new(grid.bounds());
        let lower_left = grid.places().filter(|(row, column)| *column < 4 * row);
        scene.rects(lower_left.map(|(row, column)| grid.cell(row, column)).collect(), Role::Ink);
        scene.summarise();
        let Form::Rects(rects) = &scene.shapes[0].form else { panic!() };
        let area: f64 = rects.iter().map(|rect| rect.width() * rect.height()).sum();
        assert!(
            rects.len() < 100 && (area / 125_000.0 - 1.0).abs() < 0.03,
            "{} boxes of area {area}",
            rects.len()
        );
        assert!(scene.title.contains("lower resolution"));
    }
}
