//! Points, boxes and half-planes.

use std::ops::{Add, Div, Mul, Neg, Sub};

use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// A point or a direction in the plane.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, Tsify)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

pub const fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

impl Point {
    /// The unit vector `angle` radians anticlockwise from the x axis.
    pub fn polar(angle: f64) -> Self {
        point(angle.cos(), angle.sin())
    }

    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// Positive when `other` lies anticlockwise of `self`.
    pub fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub fn distance(self, other: Self) -> f64 {
        (self - other).length()
    }

    /// The same direction with length 1; zero stays zero.
    pub fn unit(self) -> Self {
        let length = self.length();
        if length > 0.0 { self / length } else { self }
    }

    /// A quarter turn anticlockwise.
    pub fn perpendicular(self) -> Self {
        point(-self.y, self.x)
    }

    /// The point a share `t` of the way to `other`.
    pub fn lerp(self, other: Self, t: f64) -> Self {
        self + (other - self) * t
    }

    pub fn distance_to_segment(self, a: Self, b: Self) -> f64 {
        let along = b - a;
        let t = (self - a).dot(along) / along.dot(along).max(f64::MIN_POSITIVE);
        self.distance(a.lerp(b, t.clamp(0.0, 1.0)))
    }

    pub fn is_finite(self) -> bool {
        self.x.is_finite() && self.y.is_finite()
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Neg for Point {
    type Output = Self;
    fn neg(self) -> Self {
        point(-self.x, -self.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        point(self.x * factor, self.y * factor)
    }
}

impl Div<f64> for Point {
    type Output = Self;
    fn div(self, divisor: f64) -> Self {
        point(self.x / divisor, self.y / divisor)
    }
}

/// A box with sides along the axes.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub struct Rect {
    pub min: Point,
    pub max: Point,
}

/// The box with these two opposite corners.
pub fn rect(x0: f64, y0: f64, x1: f64, y1: f64) -> Rect {
    Rect { min: point(x0.min(x1), y0.min(y1)), max: point(x0.max(x1), y0.max(y1)) }
}

impl Rect {
    /// The smallest box holding the finite `points`; the unit square if there are none.
    pub fn around(points: impl IntoIterator<Item = Point>) -> Self {
        let mut points = points.into_iter().filter(|p| p.is_finite());
        let Some(first) = points.next() else { return rect(0.0, 0.0, 1.0, 1.0) };
        points.fold(Self { min: first, max: first }, Self::including)
    }

    pub fn centred(centre: Point, width: f64, height: f64) -> Self {
        let half = point(width, height) / 2.0;
        Self { min: centre - half, max: centre + half }
    }

    pub fn including(self, p: Point) -> Self {
        rect(self.min.x.min(p.x), self.min.y.min(p.y), self.max.x.max(p.x), self.max.y.max(p.y))
    }

    pub fn width(self) -> f64 {
        self.max.x - self.min.x
    }

    pub fn height(self) -> f64 {
        self.max.y - self.min.y
    }

    /// The longer side.
    pub fn size(self) -> f64 {
        self.width().max(self.height())
    }

    pub fn centre(self) -> Point {
        self.min.lerp(self.max, 0.5)
    }

    /// Moves every side outwards by `margin`.
    pub fn grown(self, margin: f64) -> Self {
        Self::centred(
            self.centre(),
            (self.width() + 2.0 * margin).max(0.0),
            (self.height() + 2.0 * margin).max(0.0),
        )
    }

    pub fn contains(self, p: Point) -> bool {
        (self.min.x..=self.max.x).contains(&p.x) && (self.min.y..=self.max.y).contains(&p.y)
    }

    /// Anticlockwise from `min`.
    pub fn corners(self) -> [Point; 4] {
        [self.min, point(self.max.x, self.min.y), self.max, point(self.min.x, self.max.y)]
    }

    pub fn sides(self) -> [HalfPlane; 4] {
        let side = |x, y, offset| HalfPlane { normal: point(x, y), offset };
        [
            side(-1.0, 0.0, -self.min.x),
            side(1.0, 0.0, self.max.x),
            side(0.0, -1.0, -self.min.y),
            side(0.0, 1.0, self.max.y),
        ]
    }

    /// The part of the segment from `a` to `b` that lies inside.
    pub fn clip(self, a: Point, b: Point) -> Option<[Point; 2]> {
        self.sides().iter().try_fold([a, b], |segment, side| side.clip_segment(segment))
    }
}

/// The points p with `normal · p ≤ offset`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct HalfPlane {
    pub normal: Point,
    pub offset: f64,
}

impl HalfPlane {
    /// Positive inside, negative outside.
    pub fn slack(self, p: Point) -> f64 {
        self.offset - self.normal.dot(p)
    }

    /// The point of the boundary line nearest to `p`.
    pub fn foot(self, p: Point) -> Point {
        p + self.normal * (self.slack(p) / self.normal.dot(self.normal))
    }

    pub fn clip_segment(self, [a, b]: [Point; 2]) -> Option<[Point; 2]> {
        let (at_a, at_b) = (self.slack(a), self.slack(b));
        let crossing = || a.lerp(b, at_a / (at_a - at_b));
        match (at_a >= 0.0, at_b >= 0.0) {
            (true, true) => Some([a, b]),
            (true, false) => Some([a, crossing()]),
            (false, true) => Some([crossing(), b]),
            (false, false) => None,
        }
    }

    /// The part of a convex polygon that lies inside.
    pub fn clip_polygon(self, polygon: &[Point]) -> Vec<Point> {
        let mut kept = Vec::with_capacity(polygon.len() + 1);
        for (i, &a) in polygon.iter().enumerate() {
            let b = polygon[(i + 1) % polygon.len()];
            if let Some([start, end]) = self.clip_segment([a, b]) {
                kept.push(start);
                kept.extend((self.slack(b) < 0.0).then_some(end));
            }
        }
        kept
    }
}
