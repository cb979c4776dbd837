//! What decides, quickly and for most pairs, that two branches cannot meet.

use math::geometry::{Point, Rect, point};

use super::pruning::{Limb, MARGIN};
use super::swing::Swing;
use crate::TIE;
use crate::order::least;
use crate::terminals::{Terminals, greater, lesser};

/// A cell of the grid holds about this many terminals.
const TERMINALS_PER_CELL: f64 = 2.0;

#[derive(Clone, Copy)]
pub struct Outline {
    pub branch: usize,
    /// Holds every place where the top edge can end.
    pub reach: Rect,
    /// The first and last directions of the top edge, anticlockwise. Zero for a terminal, which has any.
    pub cone: [Point; 2],
}

impl Outline {
    pub fn of_terminal(terminals: &Terminals, terminal: usize) -> Self {
        let reach = Rect::around([terminals.points[terminal]]).grown(MARGIN * terminals.longest);
        Self { branch: terminal, reach, cone: [Point::default(); 2] }
    }

    pub fn new(terminals: &Terminals, branch: usize, top: &Limb, swing: Swing) -> Self {
        let cone = [swing.low, swing.high].map(|t| top.direction(t).unit());
        let [first, last] = [swing.low, swing.high].map(|t| top.at(t));
        let centre = first.lerp(last, 0.5);
        let radius = first.distance(last) / 2.0;

        // An edge that runs too far past a terminal has it in its lune.
        let mut longest = terminals.longest;
        let offset = terminals.points[top.anchor].distance(centre);
        for near in terminals.around(top.anchor) {
            if near.distance > offset + longest {
                break;
            }
            let at = terminals.points[near.terminal];
            let [one, other] = cone.map(|direction| direction.dot(at - top.apex - top.diameter));
            let ahead = lesser(one, other) - TIE;
            if ahead > 0.0 {
                let away = at.distance(centre) + radius;
                longest = lesser(longest, away * greater(1.0, away / (2.0 * ahead)));
            }
        }

        let axes = [point(1.0, 0.0), point(0.0, 1.0), point(-1.0, 0.0), point(0.0, -1.0)];
        let is_in_cone = |axis: &Point| cone[0].cross(*axis) > 0.0 && axis.cross(cone[1]) > 0.0;
        let directions = axes.into_iter().filter(is_in_cone).chain(cone).chain([Point::default()]);
        let reach = Rect::around(directions.map(|direction| centre + direction * (MARGIN * longest)))
            .grown(radius + TIE);
        Self { branch, reach, cone }
    }

    /// Whether the top edge can have a direction between these two.
    pub fn allows(&self, [first, last]: [Point; 2]) -> bool {
        (first.cross(self.cone[1]) >= 0.0) & (self.cone[0].cross(last) >= 0.0)
    }
}

/// Outlines, listed in every cell of a grid that their reach touches.
pub struct Grid {
    origin: Point,
    cells_per_length: f64,
    side: usize,
    cells: Vec<Cell>,
}

struct Cell {
    /// A bit for each of the terminals nearest to the cell, by its position from 1. The others have 0.
    bits: Vec<u8>,
    outlines: Vec<Outline>,
    /// For each outline, the bits of its pins. Most branches that are near to each other share a pin.
    masks: Vec<u64>,
}

impl Grid {
    pub fn new(terminals: &Terminals) -> Self {
        let points = terminals.points;
        let bounds = Rect::around(points.iter().copied());
        let side = (points.len() as f64 / TERMINALS_PER_CELL).sqrt().ceil() as usize;
        let cells_per_length = side as f64 / bounds.size();
        let cell = |index: usize| {
            let centre = bounds.min
                + point((index % side) as f64 + 0.5, (index / side) as f64 + 0.5) / cells_per_length;
            let nearest = least(points.iter().map(|at| at.distance(centre)));
            let mut bits = vec![0; points.len()];
            terminals.around(nearest).iter().zip(1..=64).for_each(|(near, bit)| bits[near.terminal] = bit);
            Cell { bits, outlines: Vec::new(), masks: Vec::new() }
        };
        Self { origin: bounds.min, cells_per_length, side, cells: (0..side * side).map(cell).collect() }
    }

    fn cell(&self, at: Point) -> [usize; 2] {
        let at = (at - self.origin) * self.cells_per_length;
        [at.x, at.y].map(|value| (value as usize).min(self.side - 1))
    }

    /// Adds the `outline` of a branch on `pins`, and lists in `met` the earlier ones that it may meet in a direction
    /// within one of `cones`. Returns how many it looked at.
    pub fn insert(
        &mut self,
        outline: Outline,
        pins: &[usize],
        cones: [[Point; 2]; 2],
        met: &mut Vec<Outline>,
    ) -> usize {
        let Rect { min, max } = outline.reach;
        let [left, bottom] = self.cell(min);
        let [right, top] = self.cell(max);
        let mut seen = 0;
        for row in bottom..=top {
            for column in left..=right {
                let cell = &self.cells[row * self.side + column];
                let bits = pins.iter().filter_map(|&pin| cell.bits[pin].checked_sub(1));
                let mask = bits.fold(0, |mask, bit| mask | 1 << bit);
                for (other, _) in
                    cell.outlines.iter().zip(&cell.masks).filter(|&(_, other)| other & mask == 0)
                {
                    let reach = other.reach;
                    let overlaps = (reach.min.x <= max.x)
                        & (min.x <= reach.max.x)
                        & (reach.min.y <= max.y)
                        & (min.y <= reach.max.y);
                    // Two that share several cells meet in the first of them.
                    if overlaps & (other.allows(cones[0]) | other.allows(cones[1]))
                        && self.cell(point(greater(min.x, reach.min.x), greater(min.y, reach.min.y)))
                            == [column, row]
                    {
                        met.push(*other);
                    }
                }
                seen += cell.outlines.len();
                let cell = &mut self.cells[row * self.side + column];
                cell.outlines.push(outline);
                cell.masks.push(mask);
            }
        }
        seen
    }
}
