//! Pieces that pictures of continuous problems share: trails, graphs of functions, fields of arrows and columns.

use math::geometry::{Point, Rect, point, rect};
use text::num;

use super::{Grip, Key, Role, Scene};

/// The key of whatever marks the optimum, or a bound on it. It is left out while the reader predicts.
pub const OPTIMUM: Key = Key::every("optimum");

/// The first two coordinates. A missing one is 0.
pub fn planar(x: &[f64]) -> Point {
    point(x.first().copied().unwrap_or(0.0), x.get(1).copied().unwrap_or(0.0))
}

/// The keys of a [`trail`] and of its current point. The index is the run's place in the comparison.
pub const TRAIL: Key = Key::every("trail");
pub const POINT: Key = Key::every("point");

/// A run's points: solid up to the current one, which is marked, and faint beyond. The point glides, and the line grows.
pub fn trail(scene: &mut Scene, past: Vec<Point>, future: Vec<Point>, role: Role) {
    let run = if let Role::Series(run) = role { run } else { 0 };
    let whole: Vec<Point> = past.iter().chain(future.iter().skip(1)).copied().collect();
    scene.line(whole, role).opacity(0.3).keyed(TRAIL.at(run));
    scene.line(past.clone(), role).width(2.2).keyed(TRAIL.at(run));
    let now = past.last().copied();
    scene.dots(past, role).size(2.2).keyed(TRAIL.at(run));
    if let Some(now) = now {
        scene.dot(now, role).size(5.5).keyed(POINT.at(run));
    }
}

/// The graph of `f` within `area`, as segments. It is left open where `f` jumps or has no value.
pub fn graph(area: Rect, f: &dyn Fn(f64) -> f64) -> Vec<[Point; 2]> {
    const PIECES: u32 = 400;
    let at = |x: f64| point(x, f(x));
    let points: Vec<Point> =
        (0..=PIECES).map(|i| at(area.min.x + area.width() * f64::from(i) / f64::from(PIECES))).collect();
    let piece = |pair: &[Point]| {
        let (a, b) = (pair[0], pair[1]);
        // A steep slope shares its rise between the two halves; a jump leaves it all to one.
        let (rise, middle) = ((b.y - a.y).abs(), f((a.x + b.x) / 2.0));
        let jumps =
            rise > 0.01 * area.height() && (middle - a.y).abs().max((middle - b.y).abs()) > 0.85 * rise;
        (a.is_finite() && b.is_finite() && !jumps).then(|| area.clip(a, b)).flatten()
    };
    points.windows(2).filter_map(piece).collect()
}

/// The key of a field's [`arrows`].
pub const FLOW: Key = Key::every("flow");

/// Short arrows on a grid, along `field`. The stronger it is, the longer they are.
pub fn arrows(scene: &mut Scene, area: Rect, field: &dyn Fn(Point) -> Point) {
    const SIDE: u32 = 12;
    let share = |index: u32| (f64::from(index) + 0.5) / f64::from(SIDE);
    let place = |k: u32| area.min + point(area.width() * share(k % SIDE), area.height() * share(k / SIDE));
    let samples: Vec<(Point, Point)> = (0..SIDE * SIDE)
        .map(|k| (place(k), field(place(k))))
        .filter(|(_, v)| v.length().is_finite())
        .collect();
    let longest = samples.iter().map(|(_, v)| v.length()).fold(f64::MIN_POSITIVE, f64::max);
    for (at, v) in samples {
        let half = v.unit() * (area.size() / f64::from(SIDE) * (0.17 + 0.2 * v.length() / longest));
        scene.arrow(at - half, at + half, Role::Muted).width(0.8).opacity(0.5).keyed(FLOW);
    }
}

/// The key of a group of [`columns`].
pub const COLUMN: Key = Key::every("column");

/// Upright bars with values from `low` to `high`. Group i spans x from i to i + 1, and holds a bar of each series.
pub fn columns(names: &[String], series: &[(Role, &[f64])], [low, high]: [f64; 2]) -> Scene {
    let (groups, line) = (names.len() as f64, 0.2 * (high - low));
    let mut scene = Scene::new(rect(0.0, low - line, groups, high + line)).stretched();
    let width = 0.8 / series.len() as f64;
    for (i, name) in names.iter().enumerate() {
        for (rank, &(role, values)) in series.iter().enumerate() {
            let Some(&value) = values.get(i).filter(|value| value.is_finite()) else { continue };
            let left = i as f64 + 0.1 + width * rank as f64;
            let bar = rect(left, 0.0, left + width, value.clamp(low, high));
            scene.rect(bar, role).fill(0.8).width(0.0).keyed(COLUMN.at(i));
            scene.tip(Grip::Area(rect(left, low, left + width, high)), format!("{name}: {}", num(value)));
            if series.len() == 1 && names.len() <= 3 {
                // A few values have room to dodge knobs and lines.
                scene
                    .label(point(i as f64 + 0.5, bar.max.y), num(value), Role::Ink)
                    .size(12.0)
                    .away(point(0.0, 1.0))
                    .keyed(COLUMN.at(i));
            } else if series.len() == 1 {
                scene
                    .text(rect(i as f64, bar.max.y, i as f64 + 1.0, bar.max.y + line), num(value), Role::Ink)
                    .size(12.0)
                    .keyed(COLUMN.at(i));
            }
        }
        scene.text(rect(i as f64, low - line, i as f64 + 1.0, low), name, Role::Ink);
    }
    scene.line([point(0.0, 0.0), point(groups, 0.0)], Role::Muted).width(1.0);
    scene
}
