//! The graphs behind two methods: the levels of frontiers, and connections against the segments that hold them.

use std::rc::Rc;

use math::geometry::{Point, Rect, point, rect};
use scene::{Grip, Marker, Role, Scene};
use text::count;

use super::channel::staircase;
use super::tracks::{self, MAIN};
use crate::channel::{name, track_name};
use crate::frontier::{Level, SHOWN, frontier, trace_back};
use crate::{Routing, State, keys};

/// How many levels are drawn, around the current one.
const WINDOW: usize = 14;
/// Hovering draws a node's partial routing only while nodes times connections stay below this.
const MAX_PREVIEWS: usize = 250;
const MAX_SEGMENTS: usize = 40;

/// The assignment graph, with the way to the node at `[level, place]` stressed. Hovering a node shows it in `channel`.
pub fn assignment(
    problem: &Routing,
    levels: &[Rc<Level>],
    [now, current]: [usize; 2],
    channel: &mut Scene,
) -> Scene {
    let first = (now + WINDOW / 2).min(problem.order.len()).saturating_sub(WINDOW);
    let last = problem.order.len().min(first + WINDOW);
    let drawn = first..levels.len().min(last + 1);
    let shown = |level: usize| levels[level].nodes.len().min(SHOWN);
    let tallest = drawn.clone().map(shown).max().unwrap_or(0).max(5) as f64;
    let at = |level: usize, node: usize| {
        point(level as f64, ((shown(level) as f64 - 1.0) / 2.0 - node.min(SHOWN) as f64) / tallest)
    };
    let is_roomy = tallest <= 5.0 && last - first <= 8 && problem.tracks() <= 4;
    let mut scene = Scene::new(rect(first as f64 - 0.5, -0.68, last as f64 + 0.5, 0.66))
        .stretched()
        .titled("Frontiers after each connection");

    let arcs = drawn.clone().skip(1).flat_map(|level| {
        levels[level].arcs.iter().map(move |&[from, to]| [at(level - 1, from), at(level, to)])
    });
    scene.segments(arcs.collect(), Role::Ghost).width(1.2).keyed(keys::GRAPH);
    let back = std::iter::successors(Some((now, current)), |&(level, node)| {
        (level > first).then(|| (level - 1, levels[level].nodes[node].parent))
    });
    let mut way: Vec<Point> = back.map(|(level, node)| at(level, node)).collect();
    way.reverse();
    scene.line(way.clone(), Role::Ink).width(3.5).keyed(keys::WAY);
    for level in first..=last {
        let heading = level.checked_sub(1).map_or("start".into(), |place| name(problem.order[place]));
        scene
            .text(Rect::centred(point(level as f64, 0.6), 1.0, 0.25), heading, Role::Ink)
            .bold()
            .keyed(keys::GRAPH);
        let Some(size) =
            levels.get(level).map(|level| level.nodes.len()).filter(|&size| size == 0 || size > SHOWN)
        else {
            continue;
        };
        let (y, note, ink) = if size == 0 {
            (0.0, "none".into(), Role::Bad)
        } else {
            (-0.63, format!("+{}", size - SHOWN), Role::Muted)
        };
        scene.text(Rect::centred(point(level as f64, y), 1.0, 0.25), note, ink).size(12.0);
    }

    let has_previews = drawn.clone().map(shown).sum::<usize>() * problem.order.len() <= MAX_PREVIEWS;
    for (level, node) in drawn.flat_map(|level| (0..shown(level)).map(move |node| (level, node))) {
        let at = at(level, node);
        let tracks = trace_back(problem, &levels[..=level], node);
        let entries = frontier(problem, &tracks);
        let area = Rect::centred(at, 0.66, 0.84 / tallest);
        if is_roomy {
            scene.rect(area, Role::Paper).fill(1.0).width(0.0).keyed(keys::GRAPH);
            scene.rect(area, Role::Muted).fill(0.06).keyed(keys::GRAPH);
            let words: Vec<String> = entries.iter().map(usize::to_string).collect();
            scene.text(Rect::centred(at, 0.7, 1.2 / tallest), words.join(", "), Role::Ink).keyed(keys::GRAPH);
        } else {
            scene.dot(at, Role::Muted).size(3.0).keyed(keys::GRAPH);
        }
        let size = count(levels[level].nodes.len(), "frontier");
        let tip = scene.tip(
            Grip::Area(area),
            format!("{entries:?}, weight {}, among {size}", levels[level].nodes[node].weight),
        );
        if has_previews {
            tip.reveals.push(level * SHOWN + node);
            preview(channel, problem, &tracks, level * SHOWN + node);
        }
    }
    match is_roomy {
        true => scene.rect(Rect::centred(at(now, current), 0.66, 0.84 / tallest), Role::Ink).width(3.0),
        false => scene.dot(at(now, current), Role::Ink).size(5.5),
    }
    .keyed(keys::WAY);
    scene
}

/// Covers the tracks with a partial routing while `link` is hovered.
fn preview(channel: &mut Scene, problem: &Routing, tracks: &[Option<usize>], link: usize) {
    let mut cover = Scene::default();
    cover
        .rect(
            rect(0.46, 0.05, problem.channel.columns as f64 + 0.56, -(problem.tracks() as f64) - 0.05),
            Role::Paper,
        )
        .fill(1.0)
        .width(0.0);
    tracks::draw(&mut cover, problem, MAIN, &State::of(problem, tracks));
    staircase(&mut cover, &frontier(problem, tracks));
    cover.shapes.iter_mut().for_each(|shape| shape.style.on_hover(link).key = None);
    channel.shapes.append(&mut cover.shapes);
}

/// Connections above the segments that hold them, if there are few. The edges of `moved` connections are stressed.
pub fn bipartite(problem: &Routing, state: &State, moved: &[usize]) -> Option<Scene> {
    let holds = |connection: usize, (track, span)| problem.occupied(connection, track) == span;
    let is_useful = |&segment: &_| problem.order.iter().any(|&connection| holds(connection, segment));
    let segments: Vec<_> = problem.channel.segments().filter(is_useful).take(MAX_SEGMENTS + 1).collect();
    if segments.is_empty() || segments.len().max(problem.order.len()) > MAX_SEGMENTS {
        return None;
    }
    let mut scene = Scene::new(rect(0.0, -0.45, 1.0, 1.3))
        .stretched()
        .titled("Connections and the segments that hold them");
    let upper = 1.0 / problem.order.len() as f64;
    let lower = 1.0 / segments.len() as f64;
    let top = |connection: usize| point((connection as f64 + 0.5) * upper, 1.0);
    for (place, &(track, span)) in segments.iter().enumerate() {
        let at = point((place as f64 + 0.5) * lower, 0.0);
        for connection in (0..problem.order.len()).filter(|&connection| holds(connection, (track, span))) {
            match state.wires.iter().any(|wire| (wire.connection, wire.track) == (connection, track)) {
                true => scene
                    .line([top(connection), at], Role::Series(connection))
                    .width(if moved.contains(&connection) { 6.0 } else { 3.0 })
                    .keyed(keys::CONNECTION.at(connection)),
                false => scene.line([top(connection), at], Role::Ghost).width(1.2),
            };
        }
        scene.dot(at, Role::Ink).marker(Marker::Square);
        let lines = [track_name(track), format!("{}–{}", span.left, span.right)];
        for (text, y) in lines.into_iter().zip([-0.17, -0.37]) {
            scene.text(Rect::centred(at + point(0.0, y), lower, 0.3), text, Role::Ink).size(12.0);
        }
    }
    for connection in 0..problem.order.len() {
        scene
            .dot(top(connection), Role::Series(connection))
            .marker(Marker::Circle)
            .size(6.0)
            .keyed(keys::CONNECTION.at(connection));
        scene
            .text(Rect::centred(top(connection) + point(0.0, 0.2), upper, 0.3), name(connection), Role::Ink)
            .bold();
    }
    Some(scene)
}
