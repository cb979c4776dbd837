//! What both pictures draw: curves over the interval, and the lines of constraints in the plane.

use math::geometry::{HalfPlane, Point, Rect, point, rect};
use scene::{Grip, Role, Scene};
use text::num;

use super::index::Interval;
use super::keys;

/// How many of the infinitely many lines are drawn.
pub const ENVELOPE: usize = 61;
/// Heights that differ by less than this share are equal but for rounding.
const FLAT: f64 = 1e-14;

/// Values on the grid, as a curve.
pub fn curve(nodes: &[f64], values: &[f64]) -> Vec<Point> {
    nodes.iter().zip(values).map(|(&at, &value)| point(at, value)).filter(|p| p.is_finite()).collect()
}

/// An empty pane over the interval, with a little room around the heights from `low` to `high`.
pub fn pane(interval: Interval, [low, high]: [f64; 2], [x, y]: [&str; 2]) -> Scene {
    let margin = if high - low > FLAT * high.abs() { 0.08 * (high - low) } else { 1.0 };
    Scene::new(rect(interval.low, low - margin, interval.high, high + margin)).stretched().with_axes(x, y)
}

/// The least and the greatest of the finite `values` and 0.
pub fn span(values: &[f64]) -> [f64; 2] {
    values
        .iter()
        .filter(|value| value.is_finite())
        .fold([0.0; 2], |[low, high], &v| [v.min(low), v.max(high)])
}

/// Tints red the stretches on which `upper` lies above `lower`.
pub fn shade_violations(scene: &mut Scene, upper: &[Point], lower: &[Point]) {
    let pairs: Vec<(Point, Point)> = upper.iter().copied().zip(lower.iter().copied()).collect();
    let outline = |stretch: &[(Point, Point)]| {
        stretch.iter().map(|pair| pair.0).chain(stretch.iter().rev().map(|pair| pair.1)).collect()
    };
    let stretches = pairs.split(|(upper, lower)| upper.y <= lower.y).filter(|stretch| !stretch.is_empty());
    scene.rings(stretches.map(outline).collect(), Role::Bad).fill(0.35).width(0.0).keyed(keys::VIOLATION);
}

/// Knobs on the axis that move the ends of the interval.
pub fn add_ends(scene: &mut Scene, interval: Interval, name: &str) {
    for (side, (end, verb)) in [(interval.low, "starts"), (interval.high, "ends")].into_iter().enumerate() {
        let at = point(end, scene.bounds.min.y);
        scene.handle("end", side, Grip::Knob(at), format!("{name} {verb} at {}", num(end)));
    }
}

/// The boundary of a half-plane, long enough to cross any pane that shows `area`.
pub fn boundary(half: HalfPlane, area: Rect) -> Option<[Point; 2]> {
    let foot = half.foot(area.centre());
    let along = half.normal.perpendicular().unit() * (8.0 * area.size());
    Some([foot - along, foot + along]).filter(|_| foot.distance(area.centre()) < 8.0 * area.size())
}
