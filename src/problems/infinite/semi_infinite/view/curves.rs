//! The two panes over T: a(t)·x against b(t) with the weights as stems, and their difference φ.

use engine::View;
use math::geometry::{Point, point};
use math::vector::{dot, max_abs, scaled};
use scene::{Grip, Key, Marker, Role, Scene};
use text::num;

use super::{MOST_DRAWN, drawn};
use crate::drawing::{add_ends, curve, pane, shade_violations, span};
use crate::semi_infinite::edit::DEGREES;
use crate::semi_infinite::{SemiInfinite, State};
use crate::{Weighted, keys};

/// The least height that the pane is scaled to, for an obstacle that is 0 throughout.
const LEAST_HEIGHT: f64 = 1e-6;
/// A stem below this share of the tallest would be shorter than a pixel.
const SHORTEST_STEM: f64 = 1e-3;

/// Values on the grid as a curve, held within a few panes of the scene.
fn clipped(scene: &Scene, problem: &SemiInfinite, values: &[f64]) -> Vec<Point> {
    let middle = scene.bounds.centre().y;
    let reach = 5.0 * scene.bounds.height();
    let held = |p: Point| point(p.x, p.y.clamp(middle - reach, middle + reach));
    curve(&problem.rows.grid.nodes, values).into_iter().map(held).collect()
}

/// The x of one run.
struct Estimate<'a> {
    x: &'a [f64],
    role: Role,
    key: Key,
    is_focused: bool,
}

/// Those of the runs that have one, the focused one last.
fn estimates<'a>(view: &View<'a, SemiInfinite>) -> Vec<Estimate<'a>> {
    let those =
        |is_focused: bool| view.runs.iter().enumerate().filter(move |(_, run)| run.focused == is_focused);
    let runs = those(false).chain(those(true));
    runs.filter_map(|(place, run)| {
        let x = &run.state().filter(|state| !state.x.is_empty())?.x;
        Some(Estimate { x, role: run.role, key: keys::CURVE.at(place), is_focused: run.focused })
    })
    .collect()
}

pub fn fit(problem: &SemiInfinite, view: &View<SemiInfinite>, state: &State) -> Scene {
    let rows = &problem.rows;
    let interval = rows.interval;
    let heights = |x: &[f64]| rows.table.iter().map(|row| dot(&row.a, x)).collect::<Vec<_>>();
    let b: Vec<f64> = rows.table.iter().map(|row| row.b).collect();
    // The frame holds b and the run's last x, so it stands still while one steps.
    let last = view.focused().and_then(|run| run.states().filter(|(_, state)| !state.x.is_empty()).last());
    let reach = 3.0 * max_abs(&b).max(LEAST_HEIGHT);
    let shown = last.map(|(_, last)| heights(&last.x)).unwrap_or_default();
    let shown = || shown.iter().map(|y| y.clamp(-reach, reach)).chain(b.iter().copied());
    let low = shown().fold(f64::MAX, f64::min);
    let high = shown().fold(f64::MIN, f64::max);
    let height = (high - low).max(0.05 * reach);
    let floor = low - 0.4 * height;
    let mut scene = pane(interval, [floor, low + 1.05 * height], ["point t", "height"]);

    draw_weights(&mut scene, state, floor, 0.27 * height);
    let obstacle = clipped(&scene, problem, &b);
    if !state.x.is_empty() {
        let fitted = clipped(&scene, problem, &heights(&state.x));
        shade_violations(&mut scene, &obstacle, &fitted);
    }
    scene.line(obstacle, Role::Ink).width(3.5).keyed(keys::OBSTACLE);
    scene.add_legend("obstacle b(t)", Role::Ink).width(3.5).keyed(keys::OBSTACLE);
    for Estimate { x, role, key, is_focused } in estimates(view) {
        let fitted = clipped(&scene, problem, &heights(x));
        if let Some(&at) = fitted.get(fitted.len() / 8).filter(|_| is_focused && problem.size() != 2) {
            scene.dot(at, role).marker(Marker::Square).size(5.0).keyed(key);
            scene.handle("basis", 0, Grip::Point(at), "The basis a(t)").clicks_only().commands(&DEGREES);
        }
        scene.line(fitted, role).width(2.2).keyed(key);
    }
    for run in &view.runs {
        scene
            .add_legend(if view.runs.len() == 1 { "curve a(t)·x" } else { run.title() }, run.role)
            .width(2.2)
            .keyed(keys::CURVE);
    }
    scene.add_legend("chosen point", Role::Focus).width(0.0).fill(1.0).keyed(keys::CHOSEN);
    scene.add_legend("its weight w", Role::Focus).width(2.5).keyed(keys::STEM);
    scene.add_legend("violated", Role::Bad).width(6.0).opacity(0.4).keyed(keys::VIOLATION);
    let on_b = |t: f64| Some(point(t, rows.usable(t)?.b));
    let every = 1 + state.points.len() / 256;
    let size = if state.points.len() <= MOST_DRAWN { 4.0 } else { 1.5 };
    let chosen = || {
        state
            .points
            .iter()
            .enumerate()
            .step_by(every)
            .filter_map(|(rank, chosen)| Some((rank, on_b(chosen.index)?)))
    };
    scene.dots(chosen().map(|(_, at)| at).collect::<Vec<_>>(), Role::Focus).size(size);
    scene.key_items(chosen().map(|(rank, _)| keys::CHOSEN.at(rank)));
    if let Some((worst, at)) = state.worst.and_then(|worst| Some((worst, on_b(worst.at)?))) {
        scene.line([point(at.x, floor), at], Role::Bad).dashed().keyed(keys::WORST);
        scene.dot(at, Role::Bad).marker(Marker::Cross).size(6.0).width(2.0).keyed(keys::WORST);
        scene
            .label(at, format!("deepest dip, {}", num(worst.value)), Role::Bad)
            .away(point(0.0, 1.0))
            .keyed(keys::WORST);
    }
    let start = problem.start(view.settings);
    let knob = on_b(start).unwrap_or(point(start, low));
    scene.label(knob, "t₁", Role::Ink).bold().keyed(keys::START);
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
    let width = 0.01 * scene.bounds.width();
    let stems = clusters(&state.points, width);
    let heaviest = stems.iter().map(|chosen| chosen.weight).fold(f64::MIN_POSITIVE, f64::max);
    scene.line([point(scene.bounds.min.x, floor), point(scene.bounds.max.x, floor)], Role::Ghost).width(1.0);
    for chosen in stems.iter().filter(|chosen| chosen.weight > SHORTEST_STEM * heaviest) {
        let foot = point(chosen.index, floor);
        let top = point(chosen.index, floor + tallest * chosen.weight / heaviest);
        // A cluster goes by the earliest of its points.
        let earliest = state.points.iter().position(|member| (member.index - chosen.index).abs() < width);
        let key = keys::STEM.at(earliest.unwrap_or(0));
        scene.line([foot, top], Role::Focus).width(3.5).keyed(key);
        scene.tip(
            Grip::Segment(foot, top),
            format!("The weight around t = {} is {}", num(chosen.index), num(chosen.weight)),
        );
        if chosen.weight > 0.3 * heaviest {
            scene.label(top, num(chosen.weight), Role::Muted).size(11.0).keyed(key);
        }
    }
}

/// φ, on a scale at which its deepest dip shows.
pub fn slack(problem: &SemiInfinite, view: &View<SemiInfinite>, state: &State) -> Scene {
    let rows = &problem.rows;
    let interval = rows.interval;
    let slacks = |x: &[f64]| scaled(&rows.profile(x), -1.0);
    if state.x.is_empty() {
        return pane(interval, [-1.0, 1.0], ["point t", ""]).titled("No x, so no slack to show");
    }
    let [low, high] = span(&slacks(&state.x));
    let high = state.worst.map_or(high, |worst| high.min(6.0 * worst.value)).max(problem.delta);
    let unit = 1000f64.powf(((high - low).log10() / 3.0 + 0.5).floor()).min(1.0);
    let title = if unit < 1.0 {
        format!("Slack φ = a·x − b, in units of {}", num(unit))
    } else {
        "Slack φ = a·x − b".into()
    };
    let mut scene = pane(interval, [low / unit, high / unit], ["point t", ""]).titled(title);
    for Estimate { x, role, key, is_focused } in estimates(view) {
        let line = clipped(&scene, problem, &scaled(&slacks(x), 1.0 / unit));
        if is_focused {
            shade_violations(&mut scene, &line.iter().map(|p| point(p.x, 0.0)).collect::<Vec<_>>(), &line);
        }
        scene.line(line, role).width(if is_focused { 2.2 } else { 1.2 }).keyed(key);
    }
    scene.line([point(interval.low, 0.0), point(interval.high, 0.0)], Role::Ink).width(1.0);
    scene
        .dots(drawn(state).map(|chosen| point(chosen.index, 0.0)).collect::<Vec<_>>(), Role::Focus)
        .size(3.0);
    if let Some(at) =
        state.worst.map(|worst| point(worst.at, -worst.value / unit)).filter(|at| at.is_finite())
    {
        scene.dot(at, Role::Bad).size(5.0).keyed(keys::WORST);
        scene.label(at, format!("t = {}", num(at.x)), Role::Ink).keyed(keys::WORST);
    }
    scene
}
