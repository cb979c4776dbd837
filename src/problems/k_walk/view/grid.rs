//! The layered graph: a column for each layer and a row for each node.

use math::geometry::{Point, Rect, point, rect};
use scene::{Align, Grip, Marker, Role, Scene};
use text::digits;

use super::Rival;
use crate::edit::{POTENTIAL, ROW};
use crate::keys::{COPY, HEADING, LAYER, LINK, RIVAL, STRESSED, WALK, WAY};
use crate::layers::Link;
use crate::state::{Choice, Family, Mode};
use crate::{KWalk, State};

pub(super) fn grid(problem: &KWalk, state: &State, marks: &[usize], role: Role, rivals: &[Rival]) -> Scene {
    let (n, k, layers) = (problem.n(), problem.k, problem.layers());
    let is_ordered = state.mode == Mode::Family(Family::SouthEast) && !marks.is_empty();
    let row = |node: usize| -((if is_ordered { marks[node] } else { node }) as f64);
    let at = |cell: usize| point((cell / n) as f64, row(cell % n));
    let ends = |link: Link| [at(link.from), at(link.to)];
    let is_reached = |cell: usize| layers.reached[cell] && cell / n + state.unreached <= k;
    let is_live = |cell: usize| is_reached(cell) && (layers.kept[cell] || cell / n < state.unpruned);
    let (left, depth) = (-0.6 - 0.11 * k as f64, n as f64 - 0.5);
    let mut scene = Scene::new(rect(left, -depth, k as f64 + 0.45, 0.85)).stretched().titled(title(state));
    if let Some(layer) = state.layer {
        scene
            .rect(rect(layer as f64 - 0.4, -depth, layer as f64 + 0.4, 0.85), Role::Focus)
            .fill(0.16)
            .width(0.0)
            .keyed(LAYER);
    }
    for layer in 0..=k {
        scene
            .text(Rect::centred(point(layer as f64, 0.62), 1.0, 0.8), layer.to_string(), Role::Muted)
            .size(12.0)
            .keyed(HEADING.at(n + layer));
    }
    scene.text(rect(left, 0.22, -0.3, 1.02), "layer", Role::Muted).size(12.0).keyed(HEADING.at(n + k + 1));
    for (node, name) in problem.graph.names.iter().enumerate() {
        scene
            .text(rect(left, row(node) - 0.5, -0.4, row(node) + 0.5), name, Role::Ink)
            .align(Align::Middle)
            .bold()
            .keyed(HEADING.at(node));
        if is_ordered && node != problem.s && node != problem.t {
            scene
                .handle(
                    ROW,
                    node,
                    Grip::Knob(point(left + 0.05, row(node))),
                    format!("The place of node {name}"),
                )
                .key_step(1.0, 1.0);
        }
    }

    let links = (0..k)
        .flat_map(|layer| problem.links_from(layer))
        .filter(|link| is_reached(link.from) && is_reached(link.to));
    let (live, pruned): (Vec<Link>, Vec<Link>) =
        links.partition(|link| is_live(link.from) && is_live(link.to));
    let stressed: Vec<Link> = state.stressed.iter().copied().filter(|link| is_live(link.to)).collect();
    let number = |link: &Link| link.from / n * problem.graph.arcs.len() + link.arc;
    let batches = [
        (&pruned, LINK, Role::Ghost, 0.5),
        (&live, LINK, Role::Ghost, 1.0),
        (&stressed, STRESSED, Role::Ink, 0.8),
    ];
    for (place, (links, kind, role, opacity)) in batches.into_iter().enumerate() {
        let width = if kind == STRESSED { 1.6 } else { 1.1 };
        scene
            .segments(links.iter().copied().map(ends).collect(), role)
            .width(width)
            .opacity(opacity)
            .dashed = place == 0;
        scene.key_items(links.iter().map(|link| kind.at(number(link))));
    }
    let path_of = |walk: &[usize]| -> Vec<Point> {
        problem.visits(walk).enumerate().map(|(layer, node)| at(problem.cell(layer, node))).collect()
    };
    for (place, rival) in rivals.iter().enumerate() {
        scene
            .line(path_of(rival.walk), rival.role)
            .width(11.0 - 2.0 * place as f64)
            .opacity(0.35)
            .keyed(RIVAL.at(place));
        scene.add_legend(rival.title, rival.role).width(6.0).opacity(0.35).keyed(RIVAL.at(place));
    }
    let path = path_of(&state.walk);
    scene.line(path.clone(), role).width(5.0).keyed(WALK);

    let size = (112.0 / (k + 2).max(n + 1) as f64).min(15.0);
    if let Some(choice) = &state.choice {
        draw_ways(&mut scene, problem, state, choice, &at, size);
    }
    for cell in 0..problem.cells() {
        if state.choice.as_ref().is_some_and(|choice| choice.cell == cell) {
            scene.dot(at(cell), Role::Ink).marker(Marker::Circle).size(size).fill(0.0).keyed(COPY.at(cell));
            scene.text(Rect::centred(at(cell), 1.0, 1.0), "?", Role::Ink).bold().keyed(COPY.at(cell));
            continue;
        }
        if !is_reached(cell) {
            scene.dot(at(cell), Role::Ghost).size(1.5).keyed(COPY.at(cell));
            continue;
        }
        let (rim, ink) = if is_live(cell) { (Role::Ink, Role::Ink) } else { (Role::Ghost, Role::Muted) };
        let label = state
            .labels
            .get(cell)
            .filter(|label| label.is_finite() && (is_live(cell) || state.mode == Mode::Weights));
        let is_visited = path.len() > 1 && path.get(cell / n) == Some(&at(cell));
        let dot = scene
            .dot(at(cell), if is_visited { role } else { rim })
            .marker(Marker::Circle)
            .keyed(COPY.at(cell));
        dot.size(if label.is_some() { size } else { 0.5 * size }).fill(f64::from(is_visited));
        let Some(&label) = label else { continue };
        let (text, ink) = (digits(label, 2), if is_visited { Role::Paper } else { ink });
        let fitting = (3.0 * size / text.chars().count() as f64).min(1.4 * size).min(13.0);
        scene.text(Rect::centred(at(cell), 1.0, 1.0), &text, ink).size(fitting).bold().keyed(COPY.at(cell));
        let tip = format!("Layer {}, node {}: {}", cell / n, problem.graph.names[cell % n], digits(label, 6));
        if state.mode == Mode::Potentials && cell >= n {
            scene.handle(POTENTIAL, cell, Grip::Point(at(cell)), tip).key_step(0.34, 0.34);
        } else {
            scene.tip(Grip::Point(at(cell)), tip);
        }
    }
    if !state.walk.is_empty() {
        scene.add_legend("walk", role).width(4.0).keyed(WALK);
    }
    if !state.stressed.is_empty() {
        scene
            .add_legend(if state.mode == Mode::Weights { "cheapest way in" } else { "tight" }, Role::Ink)
            .keyed(STRESSED.at(0));
    }
    if !pruned.is_empty() {
        scene.add_legend("leads nowhere", Role::Ghost).dashed().keyed(LINK.at(0));
    }
    scene
}

/// Each way with its weight, and a ring round the node at its start, which has this `size`.
fn draw_ways(
    scene: &mut Scene,
    problem: &KWalk,
    state: &State,
    choice: &Choice,
    at: &dyn Fn(usize) -> Point,
    size: f64,
) {
    for way in &choice.ways {
        let key = WAY.at(way.arc);
        let weight = problem.graph.arcs[way.arc].weight;
        let is_refused = choice.refused == Some(way.arc);
        let role = if is_refused { Role::Bad } else { Role::Focus };
        let words = match is_refused {
            true => format!("{} in all", digits(state.labels[way.from] + weight, 3)),
            false => format!("{}{}", if weight < 0.0 { "" } else { "+" }, digits(weight, 3)),
        };
        scene.line([at(way.from), at(way.to)], role).width(3.5).keyed(key).dashed = is_refused;
        scene.dot(at(way.from), role).marker(Marker::Circle).size(size + 3.0).keyed(key);
        scene.label(at(way.from).lerp(at(way.to), 0.45), words, role).bold().keyed(key);
    }
    scene.add_legend("way in, with its weight", Role::Focus).width(3.5).keyed(WAY);
}

fn title(state: &State) -> &'static str {
    match state.mode {
        _ if state.labels.is_empty() => "Its layers",
        Mode::Weights => "Its layers, with the least costs d",
        _ => "Its layers, with the potentials w",
    }
}
