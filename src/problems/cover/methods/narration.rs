//! The captions of the heuristics. Each is written after the step, so the newest rectangle is the last of the cover.

use text::count;

use super::partial::PartialCover;
use crate::Block;
use crate::keys::{self, CUT, DROPPED, NODE, SEED, UNCOVERED};
use crate::outline::Edge;
use crate::state::Graph;

/// A longer path is not spelt out.
const LONGEST_PATH: usize = 8;

/// "a 3 × 2 rectangle", after `article`, linked to the picture.
fn newest(partial: &PartialCover, article: &str) -> String {
    let Some((&block, earlier)) = partial.rectangles.split_last() else { return String::new() };
    let size = partial.cover.region.size(block);
    keys::rectangle(earlier, block).link(format_args!("{article} rectangle of {size}"))
}

/// A sentence on what the newest rectangle has gained.
fn progress(partial: &PartialCover, gain: usize) -> String {
    let gained = partial.cover.target.count(gain);
    match (gain, partial.uncovered) {
        (0, _) => "It covers nothing new.".into(),
        (_, 0) => format!("It newly covers {gained}, leaving none."),
        (_, left) => {
            format!("It newly covers {gained}, leaving {}.", UNCOVERED.link(format_args!("{left} uncovered")))
        }
    }
}

/// `edges` is "horizontal" or "vertical".
pub fn start(partial: &PartialCover, edges: &str, slabs: usize) -> String {
    format!(
        "We have {} to cover. The plan is to cut the polygon into {} along its {edges} edges, and to stretch each one.",
        UNCOVERED.link(partial.cover.target.count(partial.uncovered)),
        count(slabs, "slab")
    )
}

pub fn cut(index: usize) -> String {
    let cut = CUT.at(index).link(format_args!("cut {}", index + 1));
    format!("Carry an edge on through the inside, until it meets the boundary again. That is {cut}.")
}

pub fn extend(partial: &PartialCover, slab: Block, slabs: usize, gain: usize) -> String {
    let name = SEED.at(keys::number(slab)).link(format_args!("Slab {} of {slabs}", partial.rectangles.len()));
    let fate = if partial.rectangles.last() == Some(&slab) {
        "has no room to grow, and stays"
    } else {
        "stretches to"
    };
    format!("{name} {fate} {}. {}", newest(partial, "a"), progress(partial, gain))
}

pub fn thicken(partial: &PartialCover, strip: Edge, gain: usize) -> String {
    let name = SEED.at(keys::number(strip.cells)).link("The strip");
    format!(
        "{name} along this {} thickens to {}. {}",
        strip.side.name(),
        newest(partial, "a"),
        progress(partial, gain)
    )
}

pub fn greediest(partial: &PartialCover, gain: usize) -> String {
    format!(
        "Of all maximal rectangles, none has a greater gain than {}. {}",
        newest(partial, "this"),
        progress(partial, gain)
    )
}

pub fn maximal(partial: &PartialCover) -> String {
    format!(
        "Number {} is {}. It meets the boundary on all four sides.",
        partial.rectangles.len(),
        newest(partial, "this")
    )
}

pub fn removal(partial: &PartialCover, block: Block, why: &str) -> String {
    let name = DROPPED
        .at(keys::number(block))
        .link(format_args!("This rectangle of {}", partial.cover.region.size(block)));
    format!("{name} {why}. Dropping it leaves {}.", partial.rectangles.len())
}

pub fn corner_graph(graph: &Graph) -> String {
    format!(
        "Each corner lies on a horizontal and a vertical strip, and either will cover it. So draw {} and {} between them.",
        NODE.link(format_args!("a node for each of the {} strips", graph.nodes.len())),
        count(graph.links.len(), "link")
    )
}

pub fn edge_graph(graph: &Graph) -> String {
    let [first, second] = graph.names;
    let nodes = NODE.link(format_args!("the {} {first} and {second}", graph.nodes.len()));
    format!(
        "Among {nodes}, {} could share a rectangle. Link them, and match as many as possible.",
        count(graph.links.len(), "pair")
    )
}

/// The names of these nodes, linked to the picture, unless they have none or are too many.
fn names(graph: &Graph, nodes: &[usize]) -> Option<Vec<String>> {
    let name = |&node: &usize| Some(NODE.at(node).link(graph.name(node)?));
    (nodes.len() <= LONGEST_PATH).then(|| nodes.iter().map(name).collect())?
}

pub fn augment(graph: &Graph, path: &[usize], size: usize) -> String {
    let names = names(graph, path).map(|names| format!(" {}", names.join("–"))).unwrap_or_default();
    match path.len() {
        2 => format!("The link{names} joins two unmatched nodes, so take it. The matching grows to {size}."),
        _ => format!(
            "The alternating path{names} joins two unmatched nodes. Swapping its matched and unmatched links grows the \
             matching to {size}."
        ),
    }
}

pub fn reach(reached: usize, chosen: usize) -> String {
    format!(
        "The matching can grow no more, and Z holds {}. That picks {}, one from each matched link, and they touch every link.",
        text::count_or_no(reached, "strip"),
        count(chosen, "strip")
    )
}

pub fn pair(partial: &PartialCover, graph: &Graph, pair: [usize; 2], gain: usize) -> String {
    let [one, other] = pair.map(|node| {
        let side = graph.nodes[node].side.name();
        NODE.at(node).link(graph.name(node).map_or(format!("a {side}"), |name| format!("{side} {name}")))
    });
    format!("Both {one} and {other} are served by {}. {}", newest(partial, "one"), progress(partial, gain))
}
