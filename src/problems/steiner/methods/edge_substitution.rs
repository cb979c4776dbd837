//! Join a node to a nearby edge through a new Steiner point, and drop the longest edge of the loop that this
//! closes. Each pass makes the moves that gain most first, then lets the Steiner points settle.
//!
//! Source: Borah, Owens and Irwin, "An edge-based heuristic for Steiner routing".
//! Departure: an edge is tried with the Delaunay neighbours of its ends, and in any norm.

use engine::{About, Line, Method, Settings, Source, Step, Stop, Trace, always};
use text::count;

use super::reporting::{Ending, FINISH, MOVE_BY_MOVE, Standing, finish, keep, measure, trivial};
use crate::state::{Detail, State};
use crate::substitution::{Event, Move, Reach, improve};
use crate::tree::Tree;
use crate::{Steiner, keys, theorems};

pub const START: Line = Line::new("Start", "from the spanning tree");
pub const REPEAT: Line = Line::new("Repeat", "until a pass saves nothing:");
pub const PLAN: Line = Line::new("Plan", "for each edge and nearby node, the star that joins the three; it replaces that edge and the longest edge of the loop it closes").indented();
pub const SUBSTITUTE: Line = Line::new("Substitute", "the stars that save length, the best first").indented();
pub const SETTLE: Line =
    Line::new("Settle", "each Steiner point where its three edges are shortest").indented();

pub const METHOD: Method<Steiner> = Method {
    about: About {
        id: "edge-substitution",
        title: "Edge substitution",
        family: super::HEURISTICS,
        idea: "Join a node to a nearby edge, and drop the longest edge of the loop that this closes.",
        source: Source::Standard,
        listing: &[START, REPEAT, PLAN, SUBSTITUTE, SETTLE, FINISH],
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
    // Prim's method tries about six edges at each terminal.
    trace.work(6 * spanning.terminals);
    trace.step(&START, |step| {
        measure(step, steiner, length);
        step.say(|| {
            let tree = keys::EDGE.link("spanning tree");
            format!(
                "Without extra junctions, the shortest network is this {tree}, of length {}.",
                steiner.shown(length)
            )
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
        Event::Planned(trials) => {
            trace.work(trials);
            trace.pulse()
        }
        Event::Moved(..) if steiner.terminals.len() > MOVE_BY_MOVE => trace.pulse(),
        Event::Moved(made, rooted) => {
            let tree = rooted.tree();
            keep(trace, steiner, &tree);
            trace.work(made.ends.len());
            trace.step(&SUBSTITUTE, |step| narrate_move(step, steiner, made, &tree))
        }
        Event::Passed(moves, tree) => {
            keep(trace, steiner, tree);
            trace.work(tree.edges.len());
            trace.step(&SETTLE, |step| narrate_pass(step, steiner, moves, tree))
        }
    })
}

fn narrate_move(step: &mut Step<Steiner>, steiner: &Steiner, made: &Move, tree: &Tree) {
    measure(step, steiner, tree.length(steiner.norm));
    step.say(|| {
        let [a, b, node] = made.ends.map(|end| steiner.mention(end));
        let star = keys::ADDED.link("A star");
        let replaced = keys::REMOVED.link("the two edges it replaces");
        format!("{star} on {a}, {b} and {node} is {} shorter than {replaced}.", steiner.shown(made.gain))
    });
    step.show(|| {
        let ends @ [a, b, _] = made.ends.map(|end| tree.points[end]);
        let added = ends.map(|end| [end, made.junction]).into();
        let removed = vec![[a, b], made.dropped.map(|end| tree.points[end])];
        State { tree: tree.clone(), detail: Detail::Swap { added, removed, pins: Vec::new() } }
    });
}

fn narrate_pass(step: &mut Step<Steiner>, steiner: &Steiner, moves: usize, tree: &Tree) {
    let length = tree.length(steiner.norm);
    measure(step, steiner, length);
    theorems::check_no_longer(step, steiner, length);
    step.say(|| match moves {
        0 => format!("No star saves anything more. The length is {}.", steiner.shown(length)),
        _ => format!(
            "This pass put in {}. With the Steiner points settled, the length is {}.",
            count(moves, "star"),
            steiner.shown(length)
        ),
    });
    step.show(|| State::of(tree));
}
