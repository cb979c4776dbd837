//! Grow a tree from one terminal, always by the shortest edge to a new one. No tree without Steiner points is
//! shorter, so it is the yardstick for all the others.
//!
//! Source: Prim, "Shortest connection networks and some generalizations".

use engine::{About, Line, Method, Settings, Source, Trace, always};
use text::count;

use super::reporting::{Ending, FINISH, MOVE_BY_MOVE, Standing, finish, keep, trivial};
use crate::Steiner;
use crate::state::{Detail, State};
use crate::tree::Tree;

const JOIN: Line = Line::new("Join", "take the shortest edge from the tree to a new terminal");

pub const METHOD: Method<Steiner> = Method {
    about: About {
        id: "mst",
        title: "Minimum spanning tree",
        family: super::HEURISTICS,
        idea: "Join the terminals directly, always by the shortest edge that reaches a new one.",
        source: Source::Standard,
        listing: &[JOIN, FINISH],
        params: &[],
        max_steps: 1000,
    },
    applies: always,
    run,
};

fn run(steiner: &Steiner, _: &Settings, trace: &mut Trace<Steiner>) -> Ending {
    if let Some(ending) = trivial(trace, steiner) {
        return ending;
    }
    let spanning = steiner.spanning();
    keep(trace, steiner, spanning);
    let batch = if spanning.terminals > MOVE_BY_MOVE { spanning.terminals / 50 } else { 1 };
    let mut joined = 0;
    for edges in spanning.edges.chunks(batch) {
        joined += edges.len();
        trace.step(&JOIN, |step| {
            step.say(|| match *edges {
                [[old, new]] => {
                    let length =
                        steiner.shown(steiner.norm.distance(spanning.points[old], spanning.points[new]));
                    let [old, new] = [old, new].map(|terminal| steiner.name(terminal));
                    format!("Of the terminals outside the tree, {new} is nearest to it: {length} from {old}.")
                }
                _ => format!("The tree now reaches {}.", count(joined + 1, "terminal")),
            });
            step.show(|| {
                let added = edges.iter().map(|edge| edge.map(|end| spanning.points[end])).collect();
                let tree = Tree { edges: spanning.edges[..joined].into(), ..Tree::bare(&spanning.points) };
                State { tree, detail: Detail::Swap { added, removed: Vec::new(), pins: Vec::new() } }
            });
        })?;
    }
    finish(trace, steiner, spanning, Standing::Heuristic)
}
