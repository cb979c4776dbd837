//! The bipartite graph of a matching method, linked to the polygon by names and by hovering.

use math::geometry::{Point, point, rect};
use scene::{Grip, Marker, Role, Scene};

use super::Board;
use crate::keys::NODE;
use crate::state::{Graph, Pairing};

/// In a larger graph, only the nodes of the current path are named on the polygon.
const MAX_NAMED: usize = 16;
const MAX_HOVERED: usize = 1200;

fn place(graph: &Graph, node: usize) -> Point {
    match node.checked_sub(graph.left) {
        Some(number) => point((number as f64 + 0.5) / (graph.nodes.len() - graph.left) as f64, 0.0),
        None => point((node as f64 + 0.5) / graph.left as f64, 1.0),
    }
}

/// Draws the graph, and marks its nodes on `board`.
pub fn linked(board: &mut Board, pairing: &Pairing) -> Scene {
    let graph = &*pairing.graph;
    let nodes = 0..graph.nodes.len();
    let widest = graph.width().max(1);
    let weight = (12.0 / widest as f64).sqrt().clamp(0.25, 1.0);
    let mut scene = Scene::new(rect(0.0, -0.3, 1.0, 1.3)).stretched();
    scene.title = format!("Above: {}. Below: {}", graph.names[0], graph.names[1]);

    let segment = |[a, b]: [usize; 2]| [place(graph, a), place(graph, b)];
    let matched = (0..graph.left).filter_map(|node| Some(segment([node, pairing.mates[node]?])));
    let path: Vec<_> = pairing.path.iter().map(|&node| place(graph, node)).collect();
    scene.segments(graph.links.iter().copied().map(segment).collect(), Role::Ghost).width(1.3 * weight);
    scene.line(path.clone(), Role::Focus).width(9.0 * weight).opacity(0.6);
    scene.segments(matched.collect(), Role::Ink).width(2.6 * weight);
    scene.dots(path, Role::Focus).size(9.0 * weight);
    let those = |test: &dyn Fn(usize) -> bool| {
        nodes.clone().filter(|&n| test(n)).map(|n| place(graph, n)).collect::<Vec<_>>()
    };
    scene
        .dots(those(&|n| pairing.reached.get(n) == Some(&true)), Role::Series(3))
        .marker(Marker::Circle)
        .size(9.0 * weight)
        .opacity(0.45);
    for (is_matched, fill) in [(false, 0.0), (true, 1.0)] {
        let is_own = |node: usize| pairing.mates[node].is_some() == is_matched;
        scene.dots(those(&is_own), Role::Ink).fill(fill).size(4.5 * weight);
        scene.key_items(nodes.clone().filter(|&node| is_own(node)).map(|node| NODE.at(node)));
    }
    scene
        .dots(those(&|n| pairing.is_in_vertex_cover(n)), Role::Good)
        .marker(Marker::Square)
        .size(5.0 * weight);
    scene.add_legend("matched", Role::Ink).width(2.6);
    if !pairing.reached.is_empty() {
        scene
            .add_legend("in Z", Role::Series(3))
            .marker(Marker::Circle)
            .fill(1.0)
            .opacity(0.45)
            .size(6.0)
            .width(0.0);
        scene.add_legend("vertex cover", Role::Good).marker(Marker::Square).fill(1.0).width(0.0);
    }

    for (node, &edge) in graph.nodes.iter().enumerate().take(MAX_HOVERED) {
        let (at, region) = (place(graph, node), &board.cover.region);
        let [a, b] = edge.ends().map(|end| region.point(end));
        if let Some(name) = graph.name(node) {
            let y = if node < graph.left { 1.1 } else { -0.34 };
            let half = 0.5 / widest as f64;
            scene
                .text(rect(at.x - half, y, at.x + half, y + 0.24), &name, Role::Ink)
                .size(12.0)
                .keyed(NODE.at(node));
            if pairing.path.contains(&node) || graph.nodes.len() <= MAX_NAMED {
                board
                    .scene
                    .label(a.lerp(b, 0.5), name, Role::Ink)
                    .bold()
                    .keyed(NODE.at(node))
                    .away(-(b - a).perpendicular());
            }
        }
        // The links below this number belong to the maximal rectangles.
        let link = board.cover.maximal.len() + node;
        let text = format!("Along a {}, {}", edge.side.name(), region.size(edge.cells));
        scene.dot(at, Role::Focus).size(8.0).on_hover(link);
        scene.tip(Grip::Point(at), &text).reveals = vec![link];
        board.block(edge.cells, Role::Focus).fill(0.4).on_hover(link);
        board.sides(&[edge], Role::Focus).on_hover(link);
        board.scene.tip(Grip::Segment(a, b), text).reveals = vec![link];
    }
    scene
}
