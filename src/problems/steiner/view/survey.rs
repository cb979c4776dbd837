//! Where the four-point rule fails: for which p, and for which places of the last terminal.

use math::geometry::{HalfPlane, Point, Rect, point};
use scene::{Axis, Chart, CurveKind, Role, Scale};
use text::num;

use super::quad::COLOURS;
use crate::Steiner;
use crate::frame::Frame;
use crate::norm::Norm;
use crate::quad::{Pairing, breaks_rule};
use crate::topology::ROUGH;

const SAMPLES: u32 = 40;
/// The map has this many cells each way.
const CELLS: usize = 28;

pub struct Survey {
    /// Both trees for each p, in a frame that is never turned.
    by_norm: Vec<(f64, [Pairing; 2])>,
    /// The ends of each stretch of p in which the rule fails.
    failing_norms: Vec<[f64; 2]>,
    /// Patches in which the last terminal breaks the rule.
    pub failing: Vec<Vec<Point>>,
}

impl Survey {
    pub fn new(steiner: &Steiner, trees: &[Pairing; 2]) -> Self {
        let sites = [0, 1, 2, 3].map(|terminal| steiner.site(terminal).at);
        let frame = Frame::around(&sites, false);
        let corners = sites.map(|at| frame.to_unit(at));
        let solve = |p: f64| Pairing::both(&corners, trees[0].order, Norm::new(p), ROUGH);
        let last = if steiner.p.is_finite() { steiner.p.max(6.0) } else { 6.0 };
        let norms = (0..=SAMPLES).map(|i| last.powf(f64::from(i) / f64::from(SAMPLES)));
        let by_norm: Vec<_> = norms.map(|p| (p, solve(p))).collect();

        let mut ends = Vec::new();
        for pair in by_norm.windows(2).filter(|pair| breaks_rule(&pair[0].1) != breaks_rule(&pair[1].1)) {
            let halved = |[low, high]: [f64; 2], _| match (low + high) / 2.0 {
                p if breaks_rule(&solve(p)) == breaks_rule(&pair[0].1) => [p, high],
                p => [low, p],
            };
            ends.push((0..14).fold([pair[0].0, pair[1].0], halved)[0]);
        }
        ends.push(last);
        let failing_norms = ends.chunks_exact(2).map(|pair| [pair[0], pair[1]]).collect();
        // The theorems leave nothing to map in the other norms.
        let failing =
            if let Norm::Other(_) = steiner.norm { map(steiner, trees[0].order) } else { Vec::new() };
        Self { by_norm, failing_norms, failing }
    }

    fn chart(steiner: &Steiner, title: &str) -> Chart {
        let mut chart =
            Chart::new(title, Axis::new("distance p", Scale::Linear), Axis::new("", Scale::Linear));
        chart.cursor = steiner.p.is_finite().then_some(steiner.p);
        chart
    }

    fn curve(&self, steiner: &Steiner, value: &dyn Fn(&[Pairing; 2]) -> f64) -> Vec<Point> {
        self.by_norm.iter().map(|(p, trees)| point(*p, value(trees) * steiner.frame.scale)).collect()
    }

    /// The rule holds while the two curves lie on opposite sides of 0.
    pub fn differences(&self, steiner: &Steiner) -> Chart {
        let mut chart = Self::chart(steiner, "The rule wants opposite signs");
        let lengths = self.curve(steiner, &|[one, other]| one.length - other.length);
        let middles = self.curve(steiner, &|[one, other]| one.middle - other.middle);
        let Rect { min, max } = Rect::around(lengths.iter().chain(&middles).copied());
        for &[from, to] in &self.failing_norms {
            let label = format!("fails for p from {} to {}", num(from), num(to));
            for (label, y) in [(label, max.y.max(0.0)), (String::new(), min.y.min(0.0))] {
                chart.curve(CurveKind::Area, label, Role::Bad, vec![point(from, y), point(to, y)]);
            }
        }
        chart.curve(CurveKind::Line, "", Role::Ghost, vec![point(min.x, 0.0), point(max.x, 0.0)]);
        chart.curve(CurveKind::Line, "L − L′", Role::Ink, lengths);
        chart.curve(CurveKind::Dashed, "s − s′", Role::Series(2), middles);
        chart
    }

    pub fn charts(&self, steiner: &Steiner) -> Vec<Chart> {
        let both = |title: &str, value: fn(&Pairing) -> f64| {
            let mut chart = Self::chart(steiner, title);
            for (which, kind) in [CurveKind::Line, CurveKind::Dashed].into_iter().enumerate() {
                let points = self.curve(steiner, &|trees| value(&trees[which]));
                chart.curve(
                    kind,
                    steiner.in_own_letters(&self.by_norm[0].1[which].name()),
                    COLOURS[which],
                    points,
                );
            }
            chart
        };
        vec![both("Length against p", |tree| tree.length), both("Middle edge against p", |tree| tree.middle)]
    }
}

/// Samples s − s′ and L − L′ on a grid, and keeps the part of each triangle in which their signs agree.
fn map(steiner: &Steiner, cycle: [usize; 4]) -> Vec<Vec<Point>> {
    let bounds = Rect::around(steiner.terminals.iter().copied());
    let area = bounds.grown(0.25 * bounds.size());
    let sample = |index: usize| {
        let [column, row] = [index % (CELLS + 1), index / (CELLS + 1)].map(|i| i as f64 / CELLS as f64);
        let at = area.min + point(column * area.width(), row * area.height());
        let corners = [steiner.terminals[0], steiner.terminals[1], steiner.terminals[2], at];
        let side = |i: usize| corners[cycle[(i + 1) % 4]] - corners[cycle[i % 4]];
        let is_convex = (0..4).all(|i| side(i).cross(side(i + 1)) * side(0).cross(side(1)) > 0.0);
        let [one, other] = is_convex.then(|| Pairing::both(&corners, cycle, steiner.norm, ROUGH))?;
        (one.is_full() && other.is_full())
            .then_some((at, [one.middle - other.middle, one.length - other.length]))
    };
    let samples: Vec<_> = (0..(CELLS + 1) * (CELLS + 1)).map(sample).collect();

    let mut patches = Vec::new();
    for first in (0..CELLS * (CELLS + 1)).filter(|index| index % (CELLS + 1) < CELLS) {
        for triangle in [[0, 1, CELLS + 1], [1, CELLS + 2, CELLS + 1]] {
            let [Some(a), Some(b), Some(c)] = triangle.map(|offset| samples[first + offset]) else {
                continue;
            };
            for sign in [1.0, -1.0] {
                let side = |k: usize| positive_side([a, b, c].map(|(at, values)| (at, sign * values[k])));
                patches.push(side(1).clip_polygon(&side(0).clip_polygon(&[a.0, b.0, c.0])));
            }
        }
    }
    patches.retain(|patch| patch.len() > 2);
    patches
}

/// Where the linear function with these three values is at least 0.
fn positive_side([(a, at_a), (b, at_b), (c, at_c)]: [(Point, f64); 3]) -> HalfPlane {
    let (u, v) = (b - a, c - a);
    let gradient = (u.perpendicular() * (at_c - at_a) - v.perpendicular() * (at_b - at_a)) / u.cross(v);
    HalfPlane { normal: -gradient, offset: at_a - gradient.dot(a) }
}
