//! The digraph, with the current walk as thick as it is repeated.

use math::geometry::{Point, point};
use scene::graph::{Arc, Node, graph};
use scene::{Grip, Key, Marker, Role, Scene};
use text::digits;

use crate::edit::{self, AMOUNT, CLASSED, END, MEMBER, NODE, PAPER, REMOVE, SPROUT, START, WEIGHT};
use crate::keys;
use crate::state::{Family, Mode};
use crate::{KWalk, State, digraph};

/// Gives a node in the very centre a direction that counts as outwards.
const NUDGE: Point = point(0.0, 1e-6);

pub fn digraph(problem: &KWalk, state: &State, marks: &[usize], role: Role) -> Scene {
    let (layout, radius, names) = (problem.graph.layout(), edit::radius(problem), &problem.graph.names);
    let uses = problem.graph.uses(&state.walk);
    let (kind, classes): (_, &[&str]) = match state.mode {
        Mode::Family(Family::Bottom) => (MEMBER, &["in S"]),
        Mode::Family(Family::Parity) => (CLASSED, &["class 1", "2", "3", "4"]),
        _ => (NODE, &[]),
    };
    let node = |node: usize| {
        let class = marks.get(node).filter(|&&mark| kind != NODE && mark > 0);
        Node {
            at: layout[node],
            label: names[node].clone(),
            role: class.map_or(Role::Muted, |class| Role::Series(3 + class)),
        }
    };
    let arc = |(index, arc): (usize, &digraph::Arc)| {
        let value =
            if state.mode == Mode::Weights { Some(arc.weight) } else { state.values.get(index).copied() };
        let is_charged = state.mode != Mode::Weights && value.is_some_and(|value| value > 0.0);
        let (role, width) = match uses[index] {
            0 if is_charged && state.mode == Mode::Cut && state.walk.is_empty() => (Role::Focus, 2.6),
            0 => (if is_charged { Role::Ink } else { Role::Ghost }, 1.3),
            times => (role, (1.3 + 1.6 * times as f64).min(7.0)),
        };
        Arc {
            tail: arc.tail,
            head: arc.head,
            label: value.map_or("?".into(), |value| digits(value, 3)),
            role,
            width,
        }
    };
    let nodes: Vec<Node> = (0..problem.n()).map(node).collect();
    let arcs: Vec<Arc> = problem.graph.arcs.iter().enumerate().map(arc).collect();
    let (mut scene, anchors) = graph(&nodes, &arcs, radius);
    add_keys(&mut scene, nodes.len(), arcs.len());
    scene.title =
        if state.title.is_empty() { "The graph, with its weights".into() } else { state.title.clone() };
    for (label, class) in classes.iter().zip(4..) {
        scene.add_legend(*label, Role::Series(class)).width(0.0).marker(Marker::Circle);
    }

    let centre = scene.bounds.centre();
    scene.handle(PAPER, 0, Grip::Background, "Double-click to add a node").clicks_only();
    for (index, &at) in layout.iter().enumerate() {
        let outwards = (at - centre + NUDGE).unit();
        let ends =
            [(problem.s, "s"), (problem.t, "t")].map(|(end, name)| if end == index { name } else { "" });
        let mut tags: Vec<String> = ends.into_iter().filter(|tag| !tag.is_empty()).map(Into::into).collect();
        tags.extend(marks.get(index).filter(|_| kind == CLASSED).map(|class| format!("class {class}")));
        if !tags.is_empty() {
            let side = point(0.0, outwards.y.signum());
            scene.label(at + side * (0.7 * radius), tags.join(", "), Role::Ink).bold().away(side);
        }
        let commands: &[&str] = if kind == NODE { &[START, END, REMOVE] } else { &[] };
        scene.handle(kind, index, Grip::Point(at), format!("Node {}", names[index])).commands(commands);
        if state.mode == Mode::Weights {
            let knob = at + outwards * (1.7 * radius);
            scene.line([at + outwards * radius, knob], Role::Ghost).keyed(Key::new(SPROUT, index));
            scene.handle(SPROUT, index, Grip::Knob(knob), "Drag onto a node to add an arc");
        }
    }
    for (index, at) in anchors.into_iter().enumerate() {
        let label = format!("Arc {}: {}", problem.graph.arc_name(index), arcs[index].label);
        match state.mode {
            Mode::Weights => {
                _ = scene
                    .handle(WEIGHT, index, Grip::Point(at), label)
                    .commands(&[REMOVE])
                    .key_step(radius, radius)
            }
            Mode::Point => _ = scene.handle(AMOUNT, index, Grip::Point(at), label).key_step(radius, radius),
            _ => _ = scene.tip(Grip::Point(at), label),
        }
    }
    scene
}

/// Keys what [`graph`] has drawn: two shapes for each arc with a length, two for each arc's label, and three for each node.
fn add_keys(scene: &mut Scene, nodes: usize, arcs: usize) {
    let labels = scene.shapes.len() - 3 * nodes - 2 * arcs;
    let of_arcs = || (0..2 * arcs).map(|shape| Some(keys::ARC.at(shape / 2)));
    let of_curves = of_arcs().map(|key| key.filter(|_| labels == 2 * arcs)).take(labels);
    let of_nodes = (0..3 * nodes).map(|shape| Some(keys::NODE.at(shape / 3)));
    scene
        .shapes
        .iter_mut()
        .zip(of_curves.chain(of_arcs()).chain(of_nodes))
        .for_each(|(shape, key)| shape.style.key = key);
}
