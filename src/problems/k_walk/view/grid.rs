//! The layered graph: a column for each layer and a row for each node.

use math::geometry::{Point, Rect, point, rect};
use scene::{Align, Grip, Marker, Role, Scene};
use text::digits;

use crate::edit::{POTENTIAL, ROW};
use crate::layers::Link;
use crate::state::{Family, Mode};
use crate::{KWalk, State};

pub fn grid(problem: &KWalk, state: &State, marks: &[usize], role: Role) -> Scene {
    let (n, k, layers) = (problem.n(), problem.k, problem.layers());
    let is_ordered = state.mode == Mode::Family(Family::SouthEast) && !marks.is_empty();
    let row = |node: usize| -((if is_ordered { marks[node] } else { node }) as f64);
    let at = |cell: usize| point((cell / n) as f64, row(cell % n));
    let ends = |link: Link| [at(link.from), at(link.to)];
    let is_reached = |cell: usize| layers.reached[cell] && cell / n + state.unreached <= k;
    let is_live = |cell: usize| is_reached(cell) && (layers.kept[cell] || cell / n < state.unpruned);
    let (left, depth) = (-0.6 - 0.11 * k as f64, n as f64 - 0.5);
    let mut scene = Scene::new(rect(left, -depth, k as f64 + 0.45, 0.85)).stretched().titled("Its layers");
    if let Some(layer) = state.layer {
        scene
            .rect(rect(layer as f64 - 0.4, -depth, layer as f64 + 0.4, 0.85), Role::Focus)
            .fill(0.16)
            .width(0.0);
    }
    for layer in 0..=k {
        scene
            .text(Rect::centred(point(layer as f64, 0.62), 1.0, 0.8), layer.to_string(), Role::Muted)
            .size(12.0);
    }
    for (node, name) in problem.graph.names.iter().enumerate() {
        scene
            .text(rect(left, row(node) - 0.5, -0.4, row(node) + 0.5), name, Role::Ink)
            .align(Align::Middle)
            .bold();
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
    scene.segments(pruned.into_iter().map(ends).collect(), Role::Ghost).width(1.0).dashed().opacity(0.5);
    scene.segments(live.into_iter().map(ends).collect(), Role::Ghost).width(1.1);
    let stressed = state.stressed.iter().filter(|link| is_live(link.to));
    scene.segments(stressed.copied().map(ends).collect(), Role::Ink).width(1.6).opacity(0.8);
    let path: Vec<Point> =
        problem.visits(&state.walk).enumerate().map(|(layer, node)| at(problem.cell(layer, node))).collect();
    scene.line(path.clone(), role).width(5.0);

    let size = (112.0 / (k + 2).max(n + 1) as f64).min(15.0);
    for cell in 0..problem.cells() {
        if !is_reached(cell) {
            scene.dot(at(cell), Role::Ghost).size(1.5);
            continue;
        }
        let (rim, ink) = if is_live(cell) { (Role::Ink, Role::Ink) } else { (Role::Ghost, Role::Muted) };
        let label = state
            .labels
            .get(cell)
            .filter(|label| label.is_finite() && (is_live(cell) || state.mode == Mode::Weights));
        let is_visited = path.len() > 1 && path.get(cell / n) == Some(&at(cell));
        let dot = scene.dot(at(cell), if is_visited { role } else { rim }).marker(Marker::Circle);
        dot.size(if label.is_some() { size } else { 0.5 * size }).fill(f64::from(is_visited));
        let Some(&label) = label else { continue };
        let (text, ink) = (digits(label, 2), if is_visited { Role::Paper } else { ink });
        let fitting = (3.0 * size / text.chars().count() as f64).min(1.4 * size).min(13.0);
        scene.text(Rect::centred(at(cell), 1.0, 1.0), &text, ink).size(fitting).bold();
        let tip = format!("Layer {}, node {}: {}", cell / n, problem.graph.names[cell % n], digits(label, 6));
        if state.mode == Mode::Potentials && cell >= n {
            scene.handle(POTENTIAL, cell, Grip::Point(at(cell)), tip).key_step(0.34, 0.34);
        } else {
            scene.tip(Grip::Point(at(cell)), tip);
        }
    }
    if !state.walk.is_empty() {
        scene.add_legend("walk", role).width(4.0);
    }
    if !state.stressed.is_empty() {
        scene.add_legend(if state.mode == Mode::Weights { "cheapest way in" } else { "tight" }, Role::Ink);
    }
    scene.add_legend("pruned", Role::Ghost).dashed();
    scene
}
