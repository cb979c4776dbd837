//! Every corner lies on one horizontal and one vertical strip, so it is a link of a bipartite graph on the strips.
//! The fewest strips that reach every corner are a minimum vertex cover, which König's theorem reads off a maximum
//! matching.
//!
//! Source: Berman and DasGupta's heuristic, in DasGupta and Roychowdhury, "Two Geometric Optimization Problems",
//! 2.3.3. Departures: the strips are thickened to maximal rectangles, and a pinch counts as two corners.

use std::rc::Rc;

use engine::{About, Check, Claim, Line, Method, Outcome, Settings, Source, Status, Stop, Trace};

use super::boundary_strips::thicken;
use super::narration;
use super::partial::{self, PRUNE, PartialCover};
use crate::state::Graph;
use crate::theorems::Guarantee;
use crate::{Cover, Solution, State, Target, outline};

const GRAPH: Line = Line::new("Graph", "a node for each strip, a link for each corner");
const REACH: Line =
    Line::new("Reach", "let Z be all that alternating paths reach from unmatched horizontal strips");
const TAKE: Line = Line::new(
    "Take",
    "the horizontal strips outside Z and the vertical strips in Z, and thicken each to a maximal rectangle",
);

const KOENIG: Claim = Claim::theorem(
    "koenig",
    "A largest matching and a smallest vertex cover have one size",
    "König's theorem",
);

pub const GUARANTEE: Guarantee = Guarantee {
    claim: Claim::theorem("corner-ratio", "Strips ≤ 4 OPT for the corners", "Theorem 2.3.4"),
    target: Some(Target::Corner),
    bound: |_, optimum| Ok(4 * optimum),
};

pub const METHOD: Method<Cover> = Method {
    about: About {
        id: "corner-matching",
        title: "Corner matching",
        family: super::HEURISTICS,
        idea: "Choose the fewest strips that touch every corner, by way of a maximum matching.",
        source: Source::Book(3),
        listing: &[GRAPH, partial::AUGMENT, REACH, TAKE, partial::REPEAT, partial::NEEDLESS, partial::DONE],
        params: &[PRUNE],
        max_steps: 1_000_000,
    },
    applies: |cover, _| match cover.target.is_corners() {
        true => Ok(()),
        false => Err("It covers only the corners. Set the target to corner, or use greedy-cover.".into()),
    },
    run,
};

fn run(cover: &Cover, settings: &Settings, trace: &mut Trace<Cover>) -> Result<Outcome<Solution>, Stop> {
    let graph = Rc::new(graph(cover));
    let mut partial = PartialCover::new(cover);
    trace.work(cover.grid().size());
    partial.set_graph(&graph);
    trace.step(&GRAPH, |step| {
        partial.show(step, &State::default);
        step.say(|| narration::corner_graph(&graph));
    })?;

    let mut matching = partial.match_up(&graph, &partial::AUGMENT, trace)?;
    let matched = matching.mates().iter().flatten().count() / 2;
    let reached = matching.reached();
    trace.work(graph.links.len());
    let chosen: Vec<usize> = (0..graph.nodes.len()).filter(|&n| reached[n] == (n >= graph.left)).collect();
    if let Some(pairing) = &mut partial.pairing {
        (pairing.path, pairing.reached) = (Vec::new(), reached.clone());
    }
    trace.step(&REACH, |step| {
        partial.show(step, &|| State {
            sides: chosen.iter().map(|&n| graph.nodes[n]).collect(),
            ..State::default()
        });
        step.check(&KOENIG, || Check::equal(matched as f64, chosen.len() as f64));
        step.say(|| narration::reach(reached.iter().filter(|&&is| is).count(), chosen.len()));
    })?;

    partial.strips = Some(chosen.len());
    for &node in &chosen {
        partial.point_at(&[node]);
        thicken(cover, graph.nodes[node], &mut partial, &TAKE, trace)?;
    }
    partial.tidy(settings, trace)?;
    Ok(partial.finish(Status::Feasible, trace, &|step| {
        step.check(&GUARANTEE.claim, || GUARANTEE.check(cover, chosen.len()));
    }))
}

fn graph(cover: &Cover) -> Graph {
    let edges = outline::edges(cover.grid());
    let (nodes, owners) = outline::strips(cover.grid(), &edges);
    let corners = outline::corners(cover.grid(), &edges).into_iter().zip(&owners);
    let links = corners
        .filter(|(corner, _)| corner.is_convex || cover.target == Target::Corner)
        .map(|(corner, &strip)| [strip.min(owners[corner.next]), strip.max(owners[corner.next])])
        .collect();
    let left = nodes.partition_point(|strip| strip.side.is_horizontal());
    Graph { nodes, left, links, names: ["horizontal strips", "vertical strips"] }
}
