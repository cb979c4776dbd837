//! When no two edges lie on one line, a rectangle covers at most one ceiling and one floor. Pairing as many as
//! possible therefore covers the horizontal edges optimally, and doing the same for the walls covers the whole
//! boundary with at most twice the optimum.
//!
//! Source: Conn and O'Rourke's result, outlined in DasGupta and Roychowdhury, "Two Geometric Optimization
//! Problems", 2.4.2.

use std::rc::Rc;

use engine::{About, Claim, Line, Method, Outcome, Settings, Source, Status, Stop, Trace};

use super::boundary_strips::{spares_the_interior, thicken};
use super::narration;
use super::partial::{self, PRUNE, PartialCover};
use crate::outline::{self, Edge, Side};
use crate::state::Graph;
use crate::theorems::Guarantee;
use crate::{Cover, Grid, Solution, State, Target};

const EACH: Line = Line::new("For", "the ceilings and floors, and then for the left and right walls:");
const GRAPH: Line = Line::new("Graph", "link two facing edges if one rectangle covers both").indented();
const AUGMENT: Line = partial::AUGMENT.indented();
const PAIR: Line = Line::new("Pair", "take one maximal rectangle for each matched link").indented();
const SINGLE: Line = Line::new("Single", "thicken a strip along each unmatched edge").indented();

const ONE_WAY: Guarantee = Guarantee {
    claim: Claim::theorem(
        "horizontal-optimum",
        "For the horizontal edges, their number less the matching is OPT",
        "Section 2.4.2",
    ),
    target: Some(Target::HorizontalBoundary),
    bound: |_, optimum| Ok(optimum),
};
const BOTH_WAYS: Guarantee = Guarantee {
    claim: Claim::theorem("edge-ratio", "Rectangles ≤ 2 OPT for the boundary", "Section 2.4.2"),
    target: Some(Target::Boundary),
    bound: |_, optimum| Ok(2 * optimum),
};

pub fn guarantee(target: Target) -> &'static Guarantee {
    if target == Target::HorizontalBoundary { &ONE_WAY } else { &BOTH_WAYS }
}

pub const METHOD: Method<Cover> = Method {
    about: About {
        id: "edge-matching",
        title: "Edge matching",
        family: super::HEURISTICS,
        idea: "Pair ceilings with floors, and walls with walls, so that one rectangle serves two edges.",
        source: Source::Reconstruction(3),
        listing: &[EACH, GRAPH, AUGMENT, PAIR, SINGLE, partial::REPEAT, partial::NEEDLESS, partial::DONE],
        params: &[PRUNE],
        max_steps: 1_000_000,
    },
    applies: |cover, _| match outline::is_in_general_position(cover.grid()) {
        true => spares_the_interior(cover),
        false => Err("It needs general position, but two edges lie on one line. Use boundary-strips.".into()),
    },
    run,
};

fn run(cover: &Cover, settings: &Settings, trace: &mut Trace<Cover>) -> Result<Outcome<Solution>, Stop> {
    let edges = outline::edges(cover.grid());
    let mut partial = PartialCover::new(cover);
    trace.work(cover.grid().size());
    cover_facing(cover, graph(cover.grid(), &edges, [Side::Top, Side::Bottom]), &mut partial, trace)?;
    let horizontal = partial.rectangles.len();
    let is_exact = cover.target == Target::HorizontalBoundary;
    if !is_exact {
        cover_facing(cover, graph(cover.grid(), &edges, [Side::Left, Side::Right]), &mut partial, trace)?;
    }
    partial.tidy(settings, trace)?;
    Ok(partial.finish(if is_exact { Status::Solved } else { Status::Feasible }, trace, &|step| {
        step.check(&ONE_WAY.claim, || ONE_WAY.check(cover, horizontal));
        if !is_exact {
            step.check(&BOTH_WAYS.claim, || BOTH_WAYS.check(cover, partial.rectangles.len()));
        }
    }))
}

/// Covers the edges that are the nodes of `graph`.
fn cover_facing(
    cover: &Cover,
    graph: Graph,
    partial: &mut PartialCover,
    trace: &mut Trace<Cover>,
) -> Result<(), Stop> {
    let graph = Rc::new(graph);
    trace.work(graph.left * (graph.nodes.len() - graph.left));
    partial.set_graph(&graph);
    trace.step(&GRAPH, |step| {
        partial.show(step, &|| State { sides: graph.nodes.clone(), ..State::default() });
        step.say(|| narration::edge_graph(&graph));
    })?;
    let matching = partial.match_up(&graph, &AUGMENT, trace)?;
    for (node, mate) in matching.mates()[..graph.left].iter().enumerate() {
        let &Some(mate) = mate else { continue };
        let [a, b] = [graph.nodes[node], graph.nodes[mate]];
        let block = cover.grid().enlarged(a.cells.hull(b.cells));
        let gain = partial.add(block, trace);
        partial.point_at(&[node, mate]);
        trace.step(&PAIR, |step| {
            partial.show(step, &|| State { focus: Some(block), sides: vec![a, b], ..State::default() });
            step.say(|| narration::pair(partial, &graph, [node, mate], gain));
        })?;
    }
    for node in (0..graph.nodes.len()).filter(|&node| matching.mates()[node].is_none()) {
        partial.point_at(&[node]);
        thicken(cover, graph.nodes[node].strip(cover.grid()), partial, &SINGLE, trace)?;
    }
    Ok(())
}

fn graph(grid: &Grid, edges: &[Edge], sides: [Side; 2]) -> Graph {
    let [first, second] =
        sides.map(|side| edges.iter().filter(|edge| edge.side == side).copied().collect::<Vec<_>>());
    let (left, nodes) = (first.len(), [first, second].concat());
    let pairs = (0..left).flat_map(|a| (left..nodes.len()).map(move |b| [a, b]));
    let links = pairs.filter(|&[a, b]| grid.is_full(nodes[a].cells.hull(nodes[b].cells))).collect();
    let names = if sides[0].is_horizontal() { ["ceilings", "floors"] } else { ["left walls", "right walls"] };
    Graph { nodes, left, links, names }
}
