//! The reader's network among the terminals.

use engine::{Attempt, Picture};
use scene::{Grip, Role};
use text::count;

use super::{EDGE, NODE, Network, PAPER, SETTLE};
use crate::view::Drawing;

/// A larger network is only shown.
const MOST_HANDLED: usize = 500;

pub fn picture(network: &Network) -> Picture {
    let steiner = network.steiner;
    let tree = network.tree();
    let mut drawing = Drawing::new(steiner, network.role());
    drawing.hanan_grid();
    drawing.rings(&Vec::from_iter(network.held.map(|node| tree.points[node])), Role::Good);
    drawing.tree(&tree, network.role());
    drawing.terminals();

    let mut scene = drawing.scene;
    scene.handles.clear();
    let can_settle = !network.junctions.is_empty() && network.judge().is_valid;
    scene
        .handle(PAPER, 0, Grip::Background, "Place a junction")
        .clicks_only()
        .with_cursor()
        .commands(if can_settle { &[SETTLE] } else { &[] });
    if network.nodes().max(network.edges.len()) <= MOST_HANDLED {
        let name = |node: usize| match node.checked_sub(network.terminals()) {
            Some(junction) => format!("Junction {}", junction + 1),
            None => steiner.name(node),
        };
        for node in 0..network.nodes() {
            let handle = scene.handle(NODE, node, Grip::Point(network.place(node)), name(node));
            handle.commands(if node < network.terminals() { &[] } else { &["Remove"] });
        }
        for (index, &[from, to]) in network.edges.iter().enumerate() {
            let grip = Grip::Segment(network.place(from), network.place(to));
            scene
                .handle(EDGE, index, grip, format!("Remove the edge {} to {}", name(from), name(to)))
                .clicks_only();
        }
    }
    let hint = match network.held {
        Some(_) => "Now click the other end: a terminal, a junction, or an empty place for a new one.",
        None => {
            "Click two points to join them, or an empty place for a junction. Drag a junction. Click an edge to remove it."
        }
    };
    let edges = count(network.edges.len(), "edge");
    let description = format!("Your network of {edges} and {}.", count(network.junctions.len(), "junction"));
    Picture { figure: scene.into(), description, hint: hint.into(), charts: Vec::new() }
}
