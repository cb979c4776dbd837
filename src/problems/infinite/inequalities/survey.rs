//! What the claims and the picture know about the solution set S: a point inside it and, in the plane, its outline.

use math::geometry::{Point, Rect};
use math::interval::Interval;
use math::random::Random;
use math::vector::{max_abs, norm, zip};
use scene::sketch::planar;

use super::system::{Cut, System};
use crate::grid::Grid;

/// The accuracy of the outline, as a share of the start's size: well below a pixel.
const OUTLINE_ERROR: f64 = 1e-4;
/// The share by which rounding may lift a convex function above its chord.
const CHORD_ROUNDING: f64 = 1e-9;
/// The margins with which a point inside S is sought, in turn.
const MARGINS: [f64; 3] = [1.0, 0.1, 1e-3];

pub struct Survey {
    /// False if a sample of chords shows that g is not convex in x.
    pub is_convex: bool,
    /// Whether the structure of g proves it convex as well, at the ends of U and some points between.
    pub is_known_convex: bool,
    pub interior: Option<Interior>,
    /// A polygon around the part of S within `frame`. Empty if there is no such part, or it is not known.
    pub outline: Vec<Point>,
    pub frame: Rect,
    /// How far a corner of the outline may lie beyond a constraint.
    pub tolerance: f64,
}

/// A point that satisfies every constraint with `margin` to spare.
pub struct Interior {
    pub x: Vec<f64>,
    pub margin: f64,
}

impl Survey {
    pub fn of(system: &System, x0: &[f64]) -> Self {
        let scale = 1.0 + max_abs(x0);
        let frame = Rect::centred(planar(x0), 32.0 * scale, 32.0 * scale);
        let tolerance = OUTLINE_ERROR * scale;
        let is_convex = is_convex(system, x0, scale);
        let outline = (is_convex && x0.len() == 2).then(|| outline(system, frame, tolerance)).flatten();
        Self {
            is_convex,
            is_known_convex: is_convex && is_known_convex(system, x0.len()),
            interior: interior(system, x0),
            outline: outline.unwrap_or_default(),
            frame,
            tolerance,
        }
    }

    /// The point of S nearest to `x`, unless a nearer one could hide beyond the frame.
    pub fn nearest(&self, x: &[f64]) -> Option<Point> {
        let p = planar(x);
        let corners = &self.outline;
        let sides = || corners.iter().zip(corners.iter().cycle().skip(1)).map(|(&a, &b)| (a, b - a));
        let feet = sides().map(|(a, side)| {
            a + side * ((p - a).dot(side) / side.dot(side).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0)
        });
        let foot = feet.min_by(|&a, &b| (a - p).dot(a - p).total_cmp(&(b - p).dot(b - p)))?;
        let is_inside = corners.len() > 2 && sides().all(|(a, side)| side.cross(p - a) >= 0.0);
        let nearest = if is_inside { p } else { foot };
        Some(nearest).filter(|q| self.frame.grown(-self.tolerance).contains(*q))
    }
}

fn is_convex(system: &System, x0: &[f64], scale: f64) -> bool {
    let System::Convex(g, Grid { interval, .. }) = system else { return true };
    let mut random = Random::new(1);
    interval.spaced(400).all(|u| {
        let reach = 2.0 * scale * random.unit();
        let [p, q] =
            [(); 2].map(|()| x0.iter().map(|_| random.between(-reach, reach)).chain([u]).collect::<Vec<_>>());
        let chord = (g.value(&p) + g.value(&q)) / 2.0;
        g.value(&zip(&p, &q, |p, q| (p + q) / 2.0)) <= chord + CHORD_ROUNDING * (1.0 + chord.abs())
    })
}

fn is_known_convex(system: &System, size: usize) -> bool {
    let System::Convex(g, grid) = system else { return true };
    grid.interval
        .spaced(7)
        .all(|u| g.is_convex(&[vec![Interval::WHOLE; size], vec![Interval::point(u)]].concat()))
}

/// Projects on constraints that are tightened by ever smaller margins, until half of a margin is reached.
fn interior(system: &System, x0: &[f64]) -> Option<Interior> {
    let mut x = x0.to_vec();
    for margin in MARGINS {
        for _ in 0..30 {
            let cut = Some(system.worst(&x)).filter(Cut::is_finite)?;
            if cut.value <= -margin / 2.0 {
                return Some(Interior { x, margin: -cut.value });
            }
            if cut.is_flat() {
                break;
            }
            x = Cut { value: cut.value + margin, ..cut }.foot();
        }
    }
    None
}

/// Cuts corners off the frame until none of them violates a constraint by much.
fn outline(system: &System, frame: Rect, tolerance: f64) -> Option<Vec<Point>> {
    let mut corners = frame.corners().to_vec();
    let mut accepted = Vec::new();
    for _ in 0..2000 {
        let Some(&corner) = corners.iter().find(|corner| !accepted.contains(*corner)) else {
            return Some(corners);
        };
        let x = [corner.x, corner.y];
        let is_deep = |cut: &Cut| cut.value > tolerance * norm(&cut.normal);
        let cut = Some(system.guess(&x))
            .filter(is_deep)
            .or_else(|| Some(system.worst(&x)))
            .filter(Cut::is_finite)?;
        if !is_deep(&cut) {
            accepted.push(corner);
        } else {
            corners = cut.half_plane().clip_polygon(&corners);
            accepted.retain(|corner| cut.half_plane().slack(*corner) >= 0.0);
        }
    }
    None
}
