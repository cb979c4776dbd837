//! The two panes over T: a(t)·x against b(t) with the weights as stems, and their difference φ.

use engine::View;
use math::geometry::{Point, point};
use math::vector::{dot, max_abs, scaled};
use scene::{Grip, Marker, Role, Scene};
use text::num;

use super::{MOST_DRAWN, drawn};
use crate::Weighted;
use crate::drawing::{add_ends, curve, pane, shade_violations, span};
use crate::semi_infinite::edit::DEGREES;
use crate::semi_infinite::{SemiInfinite, State};

/// Values on the grid as a curve, held within a few panes of the scene.
fn clipped(scene: &Scene, problem: &SemiInfinite, values: &[f64]) -> Vec<Point> {
    let (middle, reach) = (scene.bounds.centre().y, 5.0 * scene.bounds.height());
    let held = |p: Point| point(p.x, p.y.clamp(middle - reach, middle + reach));
    curve(&problem.rows.grid.nodes, values).into_iter().map(held).collect()
}

/// The runs that have an estimate, the focused one last.
fn estimates<'a>(view: &View<'a, SemiInfinite>) -> Vec<(Role, bool, &'a [f64])> {
    let runs = view.runs.iter().filter(|run| !run.focused).chain(view.focused());
    runs.filter_map(|run| {
        Some((run.role, run.focused, &run.state().filter(|state| !state.x.is_empty())?.x[..]))
    })
    .collect()
}

pub fn fit(problem: &SemiInfinite, view: &View<SemiInfinite>, state: &State) -> Scene {
    let (rows, interval) = (&problem.rows, problem.rows.interval);
    let heights = |x: &[f64]| rows.table.iter().map(|row| dot(&row.a, x)).collect::<Vec<_>>();
    let b: Vec<f64> = rows.table.iter().map(|row| row.b).collect();
    // The frame holds b and the run's last x, so it stands still while one steps.
    let last = view.focused().and_then(|run| run.states().filter(|(_, state)| !state.x.is_empty()).last());
    let reach = 3.0 * max_abs(&b).max(1e-6);
    let shown = last.map(|(_, last)| heights(&last.x)).unwrap_or_default();
    let shown = || shown.iter().map(|y| y.clamp(-reach, reach)).chain(b.iter().copied());
    let (low, high) = (shown().fold(f64::MAX, f64::min), shown().fold(f64::MIN, f64::max));
    let height = (high - low).max(0.05 * reach);
    let floor = low - 0.4 * height;
    let mut scene = pane(interval, [floor, low + 1.05 * height], ["t", ""]);

    draw_weights(&mut scene, state, floor, 0.27 * height);
    let obstacle = clipped(&scene, problem, &b);
    if !state.x.is_empty() {
        let fitted = clipped(&scene, problem, &heights(&state.x));
        shade_violations(&mut scene, &obstacle, &fitted);
    }
    scene.line(obstacle, Role::Ink).width(3.5);
    scene.add_legend("b(t)", Role::Ink).width(3.5);
    for (role, is_focused, x) in estimates(view) {
        let fitted = clipped(&scene, problem, &heights(x));
        if let Some(&at) = fitted.get(fitted.len() / 8).filter(|_| is_focused && problem.size() != 2) {
            scene.dot(at, role).marker(Marker::Square).size(5.0);
            scene.handle("basis", 0, Grip::Point(at), "The basis a(t)").clicks_only().commands(&DEGREES);
        }
        scene.line(fitted, role).width(2.2);
    }
    for run in &view.runs {
        scene.add_legend(if view.runs.len() == 1 { "a(t)·x" } else { run.title() }, run.role).width(2.2);
    }
    scene.add_legend("weights w", Role::Focus).width(2.5);
    let on_b = |t: f64| Some(point(t, rows.usable(t)?.b));
    if state.points.len() <= MOST_DRAWN {
        scene
            .dots(
                state.points.iter().filter_map(|chosen| on_b(chosen.index)).collect::<Vec<_>>(),
                Role::Focus,
            )
            .size(3.5);
    }
    if let Some(at) = state.worst.and_then(|worst| on_b(worst.at)) {
        scene.line([point(at.x, floor), at], Role::Bad).dashed();
        scene.dot(at, Role::Bad).size(5.0);
        scene.label(at, "worst t", Role::Bad);
    }
    let start = problem.start(view.settings);
    let knob = on_b(start).unwrap_or(point(start, low));
    scene.label(knob, "t₁", Role::Ink).bold();
    scene.handle("start", 0, Grip::Knob(knob), format!("First point t₁ = {}", num(start)));
    add_ends(&mut scene, interval, "T");
    scene
}

/// The points that carry weight. Neighbours within `width` of each other are merged, since their stems would overlap.
fn clusters(points: &[Weighted], width: f64) -> Vec<Weighted> {
    let mut points: Vec<Weighted> = points.iter().copied().filter(|chosen| chosen.weight > 0.0).collect();
    points.sort_by(|a, b| a.index.total_cmp(&b.index));
    points.dedup_by(|next, kept| {
        let is_near = next.index - kept.index < width;
        if is_near {
            kept.weight += next.weight;
            kept.index += (next.index - kept.index) * next.weight / kept.weight;
        }
        is_near
    });
    points
}

/// A stem for each cluster of chosen points. The heaviest is `tallest` high.
fn draw_weights(scene: &mut Scene, state: &State, floor: f64, tallest: f64) {
    let stems = clusters(&state.points, 0.01 * scene.bounds.width());
    let heaviest = stems.iter().map(|chosen| chosen.weight).fold(f64::MIN_POSITIVE, f64::max);
    scene.line([point(scene.bounds.min.x, floor), point(scene.bounds.max.x, floor)], Role::Ghost).width(1.0);
    let thinned = state.points.iter().step_by(1 + state.points.len() / 256);
    scene.dots(thinned.map(|chosen| point(chosen.index, floor)).collect::<Vec<_>>(), Role::Focus).size(2.0);
    for chosen in stems.iter().filter(|chosen| chosen.weight > 1e-3 * heaviest) {
        let (foot, top) =
            (point(chosen.index, floor), point(chosen.index, floor + tallest * chosen.weight / heaviest));
        scene.line([foot, top], Role::Focus).width(2.5);
        scene.dot(top, Role::Focus).size(3.5);
        scene.tip(
            Grip::Segment(foot, top),
            format!("The weight around t = {} is {}", num(chosen.index), num(chosen.weight)),
        );
        if chosen.weight > 0.3 * heaviest {
            scene.label(top, num(chosen.weight), Role::Muted).size(11.0);
        }
    }
}

/// φ, on a scale at which its deepest dip shows.
pub fn slack(problem: &SemiInfinite, view: &View<SemiInfinite>, state: &State) -> Scene {
    let (rows, interval) = (&problem.rows, problem.rows.interval);
    let slacks = |x: &[f64]| scaled(&rows.profile(x), -1.0);
    if state.x.is_empty() {
        return pane(interval, [-1.0, 1.0], ["t", "φ"]).titled("No x, so no slack to show");
    }
    let [low, high] = span(&slacks(&state.x));
    let high = state.worst.map_or(high, |worst| high.min(6.0 * worst.value)).max(problem.delta);
    let unit = 1000f64.powf(((high - low).log10() / 3.0 + 0.5).floor()).min(1.0);
    let title = if unit < 1.0 {
        format!("Slack φ = a·x − b, in units of {}", num(unit))
    } else {
        "Slack φ = a·x − b".into()
    };
    let mut scene = pane(interval, [low / unit, high / unit], ["t", "φ"]).titled(title);
    for (role, is_focused, x) in estimates(view) {
        let line = clipped(&scene, problem, &scaled(&slacks(x), 1.0 / unit));
        if is_focused {
            shade_violations(&mut scene, &line.iter().map(|p| point(p.x, 0.0)).collect::<Vec<_>>(), &line);
        }
        scene.line(line, role).width(if is_focused { 2.2 } else { 1.2 });
    }
    scene.line([point(interval.low, 0.0), point(interval.high, 0.0)], Role::Ink).width(1.0);
    scene
        .dots(drawn(state).map(|chosen| point(chosen.index, 0.0)).collect::<Vec<_>>(), Role::Focus)
        .size(3.0);
    if let Some(at) =
        state.worst.map(|worst| point(worst.at, -worst.value / unit)).filter(|at| at.is_finite())
    {
        scene.dot(at, Role::Bad).size(5.0);
        scene.label(at, format!("t = {}", num(at.x)), Role::Ink);
    }
    scene
}
