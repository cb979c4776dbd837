//! After edge substitution, cut out a small subtree round each terminal in turn, and put back the shortest tree
//! on the same pins. A window has seven pins, or five when p is not 1, 2 or infinity.
//!
//! Source: standard.

use engine::{About, Line, Method, Settings, Source, Step, Trace, always};
use text::count;

use super::edge_substitution::{PLAN, REPEAT, SETTLE, START, SUBSTITUTE, shorten, start};
use super::reporting::{Ending, FINISH, MOVE_BY_MOVE, Standing, finish, keep, measure, trivial};
use crate::state::{Detail, State};
use crate::substitution::Reach;
use crate::tree::Tree;
use crate::window::{Attempt, reoptimise};
use crate::{Steiner, keys};

const EACH: Line = Line::new("For each", "terminal:");
const CUT_OUT: Line =
    Line::new("Cut out", "a window: the nearest part of the tree, with at most 7 pins").indented();
const WINDOW: Line = Line::new("Window", "put back the shortest tree on its pins, found exactly").indented();
const AGAIN: Line = Line::new("Repeat", "the passes of stars once more");

pub const METHOD: Method<Steiner> = Method {
    about: About {
        id: "window-reoptimise",
        title: "Exact windows",
        family: super::HEURISTICS,
        idea: "Polish a good tree by solving one small part of it at a time exactly.",
        source: Source::Standard,
        listing: &[START, REPEAT, PLAN, SUBSTITUTE, SETTLE, EACH, CUT_OUT, WINDOW, AGAIN, FINISH],
        params: &[],
        max_steps: 100_000,
    },
    applies: always,
    run,
};

fn run(steiner: &Steiner, _: &Settings, trace: &mut Trace<Steiner>) -> Ending {
    if let Some(ending) = trivial(trace, steiner) {
        return ending;
    }
    let total = steiner.terminals.len();
    let batch = if total > MOVE_BY_MOVE { total / 20 } else { 1 };
    let mut graph = shorten(steiner, start(steiner, trace)?, Reach::DelaunayNeighbours, trace)?.graph();
    let mut shortened = 0;
    for terminal in 0..total {
        trace.pulse()?;
        let attempt = reoptimise(&mut graph, terminal, steiner.norm)?;
        trace.work(attempt.trials);
        shortened += usize::from(attempt.new.is_some());
        if (terminal + 1) % batch == 0 {
            let tree = graph.tree();
            keep(trace, steiner, &tree);
            trace.step(&WINDOW, |step| narrate(step, steiner, &tree, terminal, &attempt, shortened))?;
        }
    }
    let tree = shorten(steiner, graph.tree(), Reach::DelaunayNeighbours, trace)?;
    finish(trace, steiner, &tree, Standing::Heuristic)
}

fn narrate(
    step: &mut Step<Steiner>,
    steiner: &Steiner,
    tree: &Tree,
    terminal: usize,
    attempt: &Attempt,
    shortened: usize,
) {
    measure(step, steiner, tree.length(steiner.norm));
    step.also(&CUT_OUT);
    step.show(|| State { tree: tree.clone(), detail: detail(attempt) });
    step.say(|| {
        if steiner.terminals.len() > MOVE_BY_MOVE {
            return format!(
                "Of the first {}, {shortened} could be shortened.",
                count(terminal + 1, "window")
            );
        }
        let verdict = match &attempt.new {
            Some(tree) => format!(
                "{} has only {}.",
                keys::ADDED.link("The shortest tree on them"),
                steiner.shown(tree.length(steiner.norm))
            ),
            None => "No tree on them is shorter.".into(),
        };
        let pins = keys::RINGED.link(count(attempt.pins.len(), "pin"));
        format!(
            "The window round {} joins {pins} with length {}. {verdict}",
            steiner.mention(terminal),
            steiner.shown(attempt.length)
        )
    });
}

fn detail(Attempt { pins, old, new, .. }: &Attempt) -> Detail {
    match new {
        Some(tree) => {
            Detail::Swap { added: tree.segments().collect(), removed: old.clone(), pins: pins.clone() }
        }
        None => Detail::Window { edges: old.clone(), pins: pins.clone() },
    }
}
