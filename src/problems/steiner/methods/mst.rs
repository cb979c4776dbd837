//! Grow a tree from one terminal, always by the shortest edge to a new one. No tree without Steiner points is
//! shorter, so it is the yardstick for all the others.
//!
//! Source: Prim, "Shortest connection networks and some generalizations".

use engine::{About, Line, Method, Settings, Source, Step, Trace, Turn, always};
use text::{count, rich};

use super::reporting::{Ending, FINISH, MOVE_BY_MOVE, Standing, finish, keep, trivial};
use crate::spanning::Prim;
use crate::state::{Detail, State};
use crate::tree::Tree;
use crate::{Steiner, keys, symbol};

const START: Line = Line::new("Start", "with a tree that holds only the first terminal");
const REPEAT: Line = Line::new("Repeat", "while some terminal is outside the tree:");
const FIND: Line = Line::new("Find", "the shortest edge from the tree to a terminal outside it")
    .indented()
    .asks("Which terminal joins the tree next?");
const JOIN: Line = Line::new("Join", "that edge and that terminal to the tree").indented();

pub const METHOD: Method<Steiner> = Method {
    about: About {
        id: "mst",
        title: "Minimum spanning tree",
        family: super::HEURISTICS,
        idea: "Join the terminals directly, always by the shortest edge that reaches a new one.",
        source: Source::Standard,
        listing: &[START, REPEAT, FIND, JOIN, FINISH],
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
    let total = steiner.terminals.len();
    let batch = if total > MOVE_BY_MOVE { total / 50 } else { 1 };
    keep(trace, steiner, steiner.spanning());
    let mut prim = Prim::new(&steiner.terminals, steiner.norm);
    while let Some(nearest) = prim.nearest_outside() {
        let next = trace.choose(&FIND, nearest, |turn| offer_terminals(turn, steiner, &prim, nearest))?;
        trace.work(prim.join(next));
        let edges = prim.tree.edges.len();
        if edges.is_multiple_of(batch) || edges + 1 == total {
            trace.step(&JOIN, |step| narrate(step, steiner, &prim.tree, (edges - 1) % batch + 1))?;
        }
    }
    finish(trace, steiner, &prim.tree, Standing::Heuristic)
}

/// Any terminal that is as near as the `nearest` will do.
fn offer_terminals(turn: &mut Turn<Steiner>, steiner: &Steiner, prim: &Prim, nearest: usize) {
    /// Two distances within this share of each other are equal, but for rounding.
    const TIE: f64 = 1e-12;
    let (_, least) = prim.nearest_inside(nearest);
    for terminal in (0..steiner.terminals.len()).filter(|&terminal| prim.is_outside(terminal)) {
        let (inside, length) = prim.nearest_inside(terminal);
        let id = symbol(terminal, steiner.terminals.len());
        let option =
            turn.offer(terminal, keys::TERMINAL.at(terminal), id, rich::verbatim(steiner.name(terminal)));
        if length > least * (1.0 + TIE) {
            let edge = keys::REMOVED.link("its shortest edge to the tree");
            option.refuse(format!(
                "{edge} goes to {} and has length {}. Another terminal is only {} away.",
                steiner.mention(inside),
                steiner.shown(length),
                steiner.shown(least)
            ));
        }
    }
    turn.ask(|| match prim.tree.edges.len() {
        0 => format!("The tree starts at {}. Which terminal joins it first?", steiner.mention(0)),
        _ => "Which terminal joins the tree next?".into(),
    });
    turn.hint(|| {
        format!(
            "Look for the terminal that is nearest to any part of the tree. It is close to {}.",
            steiner.mention(prim.nearest_inside(nearest).0)
        )
    });
    let tried = turn
        .attempt()
        .map(|terminal| [prim.nearest_inside(terminal).0, terminal].map(|end| steiner.terminals[end]));
    turn.show(|| State { tree: prim.tree.clone(), detail: Detail::Choice { tried } });
}

/// The last `fresh` edges of the tree are this step's.
fn narrate(step: &mut Step<Steiner>, steiner: &Steiner, tree: &Tree, fresh: usize) {
    let edges = &tree.edges[tree.edges.len() - fresh..];
    step.also(&FIND);
    step.say(|| match *edges {
        [[old, new]] => {
            let length = steiner.shown(steiner.norm.distance(tree.points[old], tree.points[new]));
            let [old, new] = [old, new].map(|terminal| steiner.mention(terminal));
            let edge = keys::ADDED.link(format!("an edge of length {length}"));
            format!(
                "Of the terminals outside the tree, {new} is the nearest. It is joined to {old} by {edge}."
            )
        }
        _ => format!("The tree now reaches {}.", count(tree.edges.len() + 1, "terminal")),
    });
    step.show(|| {
        let added = edges.iter().map(|edge| edge.map(|end| tree.points[end])).collect();
        State { tree: tree.clone(), detail: Detail::Swap { added, removed: Vec::new(), pins: Vec::new() } }
    });
}
