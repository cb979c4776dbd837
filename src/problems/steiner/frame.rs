//! The coordinates that methods work in.

use math::geometry::{Point, Rect, point};

/// Keeps the scale of coinciding points positive, and its square above underflow.
const SMALLEST_SCALE: f64 = 1e-100;

/// Fits points into the unit box, which every tolerance assumes.
///
/// For p = ∞ it also turns (x, y) into ((x + y)/2, (x − y)/2), where lengths are rectilinear.
#[derive(Debug, Clone, Copy)]
pub struct Frame {
    origin: Point,
    /// The reader's length of one unit: a power of two, so that scaling rounds nothing.
    pub scale: f64,
    turned: bool,
}

impl Frame {
    pub fn around(points: &[Point], turned: bool) -> Self {
        let bounds = Rect::around(points.iter().copied());
        Self { origin: bounds.min, scale: bounds.size().max(SMALLEST_SCALE).log2().ceil().exp2(), turned }
    }

    pub fn to_unit(self, world: Point) -> Point {
        let at = (world - self.origin) / self.scale;
        if self.turned { point(at.x + at.y, at.x - at.y) / 2.0 } else { at }
    }

    pub fn to_world(self, at: Point) -> Point {
        self.origin + (if self.turned { point(at.x + at.y, at.x - at.y) } else { at }) * self.scale
    }
}
