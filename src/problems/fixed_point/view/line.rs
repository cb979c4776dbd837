//! One variable: the graph of T with the diagonal and a cobweb, above the graph of f with a falling waterline.

use engine::View;
use math::geometry::{Point, Rect, point, rect};
use scene::sketch::{POINT, TRAIL, graph};
use scene::{Grip, Key, Role, Scene};
use text::num;

use super::{add_handles, add_star, lane};
use crate::{FixedPoint, HUGE, Scenery, Search, keys};

/// The least height of a pane, as a share of its values.
const FLATTEST: f64 = 1e-6;
/// The share of the box by which a one-sided limit is approached.
const NUDGE: f64 = 1e-9;
const PIECES: u32 = 400;

fn across(problem: &FixedPoint) -> impl Iterator<Item = f64> {
    let [low, high] = problem.sides[0];
    (0..=PIECES).map(move |k| low + (high - low) * f64::from(k) / f64::from(PIECES))
}

/// The graph of `f`, in a pane that also holds the heights `held`. A jump at a round point gets closed and open ends.
fn plot(problem: &FixedPoint, name: &str, key: Key, held: &[f64], f: &dyn Fn(f64) -> f64) -> Scene {
    let [low, high] = problem.sides[0];
    let points = across(problem).map(|x| point(x, f(x))).filter(|p| p.y.abs() < HUGE);
    let seen = Rect::around(points.chain(held.iter().map(|&y| point(low, y))));
    let (width, room) = (high - low, seen.height().max(FLATTEST * (1.0 + seen.max.y.abs())));
    let area = rect(low, seen.min.y - 0.1 * room, high, seen.max.y + 0.1 * room);
    let bounds = rect(low - 0.03 * width, area.min.y, high + 0.03 * width, area.max.y);
    let axis = if problem.economy().is_some() { "ln(p₂/p₁)" } else { "x" };
    let mut scene = Scene::new(bounds).stretched().with_axes(axis, name);
    scene.segments(graph(area, f), Role::Ink).width(2.2).keyed(key);
    let (mut open, mut closed) = (Vec::new(), Vec::new());
    for (x, beside) in across(problem).flat_map(|x| [-NUDGE, NUDGE].map(|nudge| (x, x + nudge * width))) {
        let (at, limit) = (point(x, f(x)), point(x, f(beside)));
        if (low..=high).contains(&beside)
            && area.contains(at)
            && area.contains(limit)
            && at.distance(limit) > 0.02 * room
        {
            closed.push(at);
            open.push(limit);
        }
    }
    scene.dots(open, Role::Ink).fill(0.0);
    scene.dots(closed, Role::Ink);
    scene
}

fn backdrop(problem: &FixedPoint) -> Vec<Scene> {
    let [low, high] = problem.sides[0];
    let f = |x: f64| problem.value(&[x]).unwrap_or(f64::NAN);
    if !problem.is_map() {
        return vec![plot(problem, "f", keys::RESIDUAL, &[], &f)];
    }
    let mut map = plot(problem, "T(x)", keys::GRAPH, &[low, high], &|x| problem.image(&[x])[0]);
    let diagonal = [point(low, low), point(high, high)];
    map.line(diagonal, Role::Muted).dashed().keyed(keys::DIAGONAL);
    map.label(diagonal[0].lerp(diagonal[1], 0.65), "T(x) = x", Role::Muted);
    vec![map, plot(problem, "residual f = |x − T(x)|", keys::RESIDUAL, &[0.0], &f)]
}

/// The water between the graph of f and the level, and the live set along the bottom.
fn add_water(scene: &mut Scene, problem: &FixedPoint, search: &Search, role: Role) {
    let ([low, high], floor, level) = (problem.sides[0], scene.bounds.min.y, search.level);
    let bed = across(problem).map(|x| point(x, problem.value(&[x]).map_or(level, |f| f.min(level))));
    let surface = [point(high, level), point(low, level)];
    scene
        .polygon(bed.chain(surface).collect::<Vec<_>>(), role)
        .fill(0.3)
        .width(0.0)
        .keyed(keys::LIVE_SET.at(lane(role)));
    let key = keys::LEVEL.at(lane(role));
    scene.line(surface, role).keyed(key);
    scene
        .label(surface[0].lerp(surface[1], 0.25), format!("c = {}", num(level)), role)
        .away(point(0.0, 1.0))
        .keyed(key);
    let top = floor + 0.05 * scene.bounds.height();
    let strips = search.patches.iter().map(|patch| rect(patch.min.x, floor, patch.max.x, top));
    scene.rects(strips.collect(), role).fill(0.9).width(2.0);
    scene.segments(search.samples.iter().map(|p| [point(p.x, floor), point(p.x, top)]).collect(), role);
}

fn cobweb(orbit: Vec<f64>) -> Vec<Point> {
    let first = orbit.first().map(|&x| point(x, x));
    first.into_iter().chain(orbit.windows(2).flat_map(|x| [point(x[0], x[1]), point(x[1], x[1])])).collect()
}

pub fn scenes(problem: &FixedPoint, view: &View<FixedPoint>) -> Vec<Scene> {
    let mut panes = problem.backdrop.get_or_init(|| backdrop(problem)).clone();
    let (last, floor) = (panes.len() - 1, panes[0].bounds.min.y);
    let on_graph =
        |x: &[f64]| point(x[0], Some(problem.image(x)[0]).filter(|y| y.abs() < HUGE).unwrap_or(floor));
    let place = |x: &[f64]| if problem.is_map() { point(x[0], x[0]) } else { on_graph(x) };
    for run in view.runs.iter().rev() {
        let Some(state) = run.state() else { continue };
        match &state.scenery {
            Scenery::Search(search) => {
                add_water(&mut panes[last], problem, search, run.role);
                if search.found.is_empty() {
                    panes[0].dot(on_graph(&state.x), run.role).size(5.0).keyed(POINT.at(lane(run.role)));
                }
                search.found.iter().for_each(|x| add_star(&mut panes[0], place(x), x));
            }
            Scenery::Orbit => {
                panes[0]
                    .line(cobweb(run.future().take(60).map(|state| state.x[0]).collect()), run.role)
                    .opacity(0.3);
                panes[0]
                    .line(cobweb(run.past().map(|state| state.x[0]).collect()), run.role)
                    .width(2.0)
                    .keyed(TRAIL.at(lane(run.role)));
                panes[0].dot(place(&state.x), run.role).size(5.0).keyed(POINT.at(lane(run.role)));
            }
            Scenery::Probe { radius, .. } => {
                let band = rect(state.x[0] - radius, floor, state.x[0] + radius, panes[0].bounds.max.y);
                panes[0].rect(band, run.role).fill(0.2).width(0.8).keyed(keys::NEIGHBOURHOOD.at(0));
            }
        }
    }
    add_handles(&mut panes[0], problem, view, &place);
    for (end, x) in problem.sides[0].into_iter().enumerate().filter(|_| problem.economy().is_none()) {
        let wall = [panes[last].bounds.min.y, panes[last].bounds.max.y].map(|y| point(x, y));
        panes[last].line(wall, Role::Muted).width(1.0);
        panes[last].handle(
            "side",
            end,
            Grip::Knob(wall[0].lerp(wall[1], 0.6)),
            format!("The box ends at {}", num(x)),
        );
    }
    panes
}
