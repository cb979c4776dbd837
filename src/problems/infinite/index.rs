//! The interval that numbers the constraints.

use engine::Change;
use scene::Gesture;
use text::fields::{Field, with_field};
use text::{InputError, plain};

/// The equally spaced points of every grid.
const GRID: usize = 513;

const REACH: f64 = 1e6;
const LEAST_WIDTH: f64 = 1e-6;

#[derive(Debug, Clone, Copy)]
pub struct Interval {
    pub low: f64,
    pub high: f64,
}

impl Interval {
    pub fn read(field: &Field) -> Result<Self, InputError> {
        let ends = field.list(2, 2)?;
        let interval = Self { low: ends[0].within(-REACH, REACH)?, high: ends[1].within(-REACH, REACH)? };
        if interval.width() < LEAST_WIDTH {
            return Err(field.error("must be [low, high], with high at least 1e−6 above low"));
        }
        Ok(interval)
    }

    pub fn width(self) -> f64 {
        self.high - self.low
    }

    pub fn contains(self, index: f64) -> bool {
        (self.low..=self.high).contains(&index)
    }

    /// The same, for interval arithmetic.
    pub fn range(self) -> math::interval::Interval {
        math::interval::Interval::new(self.low, self.high)
    }

    /// Point `i` of `count` equally spaced ones, ends included.
    fn point(self, i: usize, count: usize) -> f64 {
        (self.low + self.width() * i as f64 / (count - 1) as f64).min(self.high)
    }

    pub fn spaced(self, count: usize) -> impl Iterator<Item = f64> {
        (0..count).map(move |i| self.point(i, count))
    }

    pub fn grid(self) -> impl Iterator<Item = f64> {
        self.spaced(GRID)
    }

    /// Moves the dragged end of the interval, which `source` holds under `key`.
    pub fn dragged(self, source: &str, key: &str, gesture: &Gesture) -> Option<Change> {
        let to = gesture.snapped().x;
        let gap = gesture.grain.x.max(2.0 * LEAST_WIDTH);
        let end = if gesture.index == 0 { to.min(self.high - gap) } else { to.max(self.low + gap) };
        with_field(source, &format!("{key}/{}", gesture.index), &plain(end)).map(Change::text)
    }
}
