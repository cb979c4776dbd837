//! How lengths are measured, and the best junction of three points.

pub use full_trees::SQRT_3;
use full_trees::fermat_point;
use math::geometry::{Point, point};

use super::topology::{ROUGH, Topology};

/// An Lp norm. There is none for p = ∞, which is rectilinear in a [turned frame](super::frame::Frame).
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Norm {
    Rectilinear,
    Euclidean,
    Other(f64),
}

impl Norm {
    pub fn new(p: f64) -> Self {
        match p {
            1.0 | f64::INFINITY => Self::Rectilinear,
            2.0 => Self::Euclidean,
            _ => Self::Other(p),
        }
    }

    #[inline]
    pub fn distance(self, a: Point, b: Point) -> f64 {
        let (x, y) = ((a.x - b.x).abs(), (a.y - b.y).abs());
        match self {
            Self::Rectilinear => x + y,
            Self::Euclidean => a.distance(b),
            Self::Other(_) if x + y == 0.0 => 0.0,
            Self::Other(p) => x.max(y) * (1.0 + (x.min(y) / x.max(y)).powf(p)).powf(p.recip()),
        }
    }

    /// The total distance from `centre` to the three `ends`.
    pub fn star(self, centre: Point, ends: [Point; 3]) -> f64 {
        ends.iter().map(|&end| self.distance(centre, end)).sum()
    }

    /// The point with the least total distance to three others.
    pub fn junction(self, ends @ [a, b, c]: [Point; 3]) -> Point {
        let median = |a: f64, b: f64, c: f64| a.min(b).max(a.max(b).min(c));
        match self {
            Self::Rectilinear => point(median(a.x, b.x, c.x), median(a.y, b.y, c.y)),
            Self::Euclidean => fermat_point(ends),
            Self::Other(p) => corner_junction(self, p, ends).unwrap_or_else(|| {
                let mut star = Topology::unjoined(&ends);
                let centre = star.join(1, 2);
                star.parent[centre] = 0;
                star.settle(self, ROUGH);
                star.points[centre]
            }),
        }
    }
}

/// A corner is the junction when the other two pull on it with a force of at most 1, in the dual norm.
fn corner_junction(norm: Norm, p: f64, [a, b, c]: [Point; 3]) -> Option<Point> {
    let pull = |from: Point, to: Point| {
        let d = (to - from) / norm.distance(from, to).max(f64::MIN_POSITIVE);
        point(d.x.abs().powf(p - 1.0).copysign(d.x), d.y.abs().powf(p - 1.0).copysign(d.y))
    };
    let (ab, bc, ca, dual) = (pull(a, b), pull(b, c), pull(c, a), Norm::Other(p / (p - 1.0)));
    let mut corners = [(a, ab, ca), (b, bc, ab), (c, ca, bc)].into_iter();
    corners.find(|&(_, onward, back)| dual.distance(onward, back) <= 1.0).map(|(corner, ..)| corner)
}
