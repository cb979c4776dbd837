//! After edge substitution, cut out a small subtree round each terminal in turn, and put back the shortest tree
//! on the same pins. A window has seven pins, or five when p is not 1, 2 or infinity.
//!
//! Source: standard.

use engine::{About, Line, Method, Settings, Source, Trace, always};
use text::count;

use super::edge_substitution::{SETTLE, START, SUBSTITUTE, shorten, start};
use super::reporting::{Ending, FINISH, MOVE_BY_MOVE, Standing, finish, keep, measure, trivial};
use crate::Steiner;
use crate::state::{Detail, State};
use crate::substitution::Reach;
use crate::window::{Attempt, reoptimise};

const WINDOW: Line = Line::new("Window", "solve a small subtree exactly; after the last, substitute again");

pub const METHOD: Method<Steiner> = Method {
    about: About {
        id: "window-reoptimise",
        title: "Exact windows",
        family: super::HEURISTICS,
        idea: "Polish a good tree by solving one small part of it at a time exactly.",
        source: Source::Standard,
        listing: &[START, SUBSTITUTE, SETTLE, WINDOW, FINISH],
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
    let (n, norm) = (steiner.terminals.len(), steiner.norm);
    let mut graph = shorten(steiner, start(steiner, trace)?, Reach::DelaunayNeighbours, trace)?.graph();
    let (batch, mut shortened) = (if n > MOVE_BY_MOVE { n / 20 } else { 1 }, 0);
    for terminal in 0..n {
        trace.pulse()?;
        let attempt = reoptimise(&mut graph, terminal, norm)?;
        shortened += usize::from(attempt.new.is_some());
        if (terminal + 1) % batch != 0 {
            continue;
        }
        let tree = graph.tree();
        keep(trace, steiner, &tree);
        trace.step(&WINDOW, |step| {
            measure(step, steiner, tree.length(norm));
            step.say(|| match batch {
                1 => caption(steiner, terminal, &attempt),
                _ => {
                    format!("Of the first {}, {shortened} could be shortened.", count(terminal + 1, "window"))
                }
            });
            step.show(|| State { tree: tree.clone(), detail: detail(&attempt) });
        })?;
    }
    let tree = shorten(steiner, graph.tree(), Reach::DelaunayNeighbours, trace)?;
    finish(trace, steiner, &tree, Standing::Heuristic)
}

fn caption(steiner: &Steiner, terminal: usize, attempt: &Attempt) -> String {
    let verdict = match &attempt.new {
        Some(tree) => format!("The shortest tree on them has {}.", steiner.shown(tree.length(steiner.norm))),
        None => "No tree on them is shorter.".into(),
    };
    let (name, pins) = (steiner.name(terminal), count(attempt.pins.len(), "pin"));
    format!("The window round {name} joins {pins} with length {}. {verdict}", steiner.shown(attempt.length))
}

fn detail(Attempt { pins, old, new, .. }: &Attempt) -> Detail {
    match new {
        Some(tree) => {
            Detail::Swap { added: tree.segments().collect(), removed: old.clone(), pins: pins.clone() }
        }
        None => Detail::Window { edges: old.clone(), pins: pins.clone() },
    }
}
