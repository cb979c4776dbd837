//! Join a node to a nearby edge through a new Steiner point, and drop the longest edge of the loop that this
//! closes. Each pass makes the moves that gain most first, then lets the Steiner points settle.
//!
//! Source: Borah, Owens and Irwin, "An edge-based heuristic for Steiner routing".
//! Departure: an edge is tried with the Delaunay neighbours of its ends, and in any norm.

use engine::{About, Line, Method, Settings, Source, Stop, Trace, always};
use text::count;

use super::reporting::{Ending, FINISH, MOVE_BY_MOVE, Standing, finish, keep, measure, trivial};
use crate::state::{Detail, State};
use crate::substitution::{Event, Move, Reach, Rooted, improve};
use crate::tree::Tree;
use crate::{Steiner, theorems};

pub const START: Line = Line::new("Start", "from the minimum spanning tree");
pub const SUBSTITUTE: Line = Line::new("Substitute", "put a star of three edges in place of two edges");
pub const SETTLE: Line =
    Line::new("Settle", "move each Steiner point to its best place; repeat while it pays");

pub const METHOD: Method<Steiner> = Method {
    about: About {
        id: "edge-substitution",
        title: "Edge substitution",
        family: super::HEURISTICS,
        idea: "Join a node to a nearby edge, and drop the longest edge of the loop that this closes.",
        source: Source::Standard,
        listing: &[START, SUBSTITUTE, SETTLE, FINISH],
        params: &[],
        max_steps: 100_000,
    },
    applies: always,
    run: |steiner, _: &Settings, trace| run(steiner, Reach::DelaunayNeighbours, trace),
};

pub fn run(steiner: &Steiner, reach: Reach, trace: &mut Trace<Steiner>) -> Ending {
    if let Some(ending) = trivial(trace, steiner) {
        return ending;
    }
    let tree = shorten(steiner, start(steiner, trace)?, reach, trace)?;
    finish(trace, steiner, &tree, Standing::Heuristic)
}

pub fn start(steiner: &Steiner, trace: &mut Trace<Steiner>) -> Result<Tree, Stop> {
    let (spanning, length) = (steiner.spanning(), steiner.spanning_length());
    keep(trace, steiner, spanning);
    trace.step(&START, |step| {
        measure(step, steiner, length);
        step.say(|| {
            format!("With no Steiner points, the shortest tree has length {}.", steiner.shown(length))
        });
        step.show(|| State::of(spanning));
    })?;
    Ok(spanning.clone())
}

pub fn shorten(
    steiner: &Steiner,
    tree: Tree,
    reach: Reach,
    trace: &mut Trace<Steiner>,
) -> Result<Tree, Stop> {
    improve(tree, steiner.norm, reach, &mut |event| match event {
        Event::Moved(..) if steiner.terminals.len() > MOVE_BY_MOVE => trace.pulse(),
        Event::Moved(made, rooted) => report_move(steiner, made, rooted, trace),
        Event::Passed(moves, tree) => {
            keep(trace, steiner, tree);
            trace.step(&SETTLE, |step| {
                let length = tree.length(steiner.norm);
                measure(step, steiner, length);
                theorems::check_no_longer(step, steiner, length);
                step.say(|| {
                    let (moves, length) = (count(moves, "move"), steiner.shown(length));
                    format!(
                        "This pass found {moves}. With the Steiner points settled, the length is {length}."
                    )
                });
                step.show(|| State::of(tree));
            })
        }
    })
}

fn report_move(
    steiner: &Steiner,
    made: &Move,
    rooted: &Rooted,
    trace: &mut Trace<Steiner>,
) -> Result<(), Stop> {
    let tree = rooted.tree();
    keep(trace, steiner, &tree);
    trace.step(&SUBSTITUTE, |step| {
        measure(step, steiner, tree.length(steiner.norm));
        step.say(|| {
            let ([a, b, node], gain) = (made.ends.map(|end| steiner.name(end)), steiner.shown(made.gain));
            format!("A star on {a}, {b} and {node} is {gain} shorter than the two edges it replaces.")
        });
        step.show(|| {
            let ends @ [a, b, _] = made.ends.map(|end| tree.points[end]);
            let added = ends.map(|end| [end, made.junction]).into();
            let removed = vec![[a, b], made.dropped.map(|end| tree.points[end])];
            State { tree: tree.clone(), detail: Detail::Swap { added, removed, pins: Vec::new() } }
        });
    })
}
