//! The digraph, with the current walk as thick as it is repeated.

use math::geometry::point;
use scene::graph::{Arc, Node, graph};
use scene::{Grip, Marker, Role, Scene};
use text::digits;

use crate::edit::{self, AMOUNT, CLASSED, END, MEMBER, NODE, PAPER, REMOVE, SPROUT, START, WEIGHT};
use crate::state::{Family, Mode};
use crate::{KWalk, State, digraph};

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
    scene.title = if state.title.is_empty() { "The digraph".into() } else { state.title.clone() };
    for (label, class) in classes.iter().zip(4..) {
        scene.add_legend(*label, Role::Series(class)).width(0.0).marker(Marker::Circle);
    }

    if state.mode == Mode::Cut {
        scene.title += ", with u on the arcs";
    }
    let centre = scene.bounds.centre();
    scene.handle(PAPER, 0, Grip::Background, "Double-click to add a node").clicks_only();
    for (index, &at) in layout.iter().enumerate() {
        let outwards = (at - centre + point(0.0, 1e-6)).unit();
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
            scene.line([at + outwards * radius, knob], Role::Ghost);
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
