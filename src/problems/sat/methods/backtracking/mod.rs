//! DPLL, and the chapter's hybrids, which run a short descent at each node of its tree.
//!
//! Sources: Gu, "Optimization Algorithms for the Satisfiability (SAT) Problem", Figures 11, 12, 17 and 18, which
//! only outline the hybrids; Davis, Logemann and Loveland, "A Machine Program for Theorem-Proving".

mod partial;
mod search;

use engine::{About, Line, Method, Metric, Param, SEED, Settings, Source, Trace};
use scene::Scale;
use text::count;

pub use self::search::Backtracker;
use self::search::{Guide, Inner};
use super::coordinate::Rule;
use super::descent::Ending;
use super::{COMPLETE, has_short_clauses, is_formula};
use crate::Sat;
use crate::objective::Objective;
use crate::position::Position;
use crate::solution::Verdict;

const NODES: Param = Param::integer("nodes", "Node limit", 1, 1_000_000_000, 20_000)
    .help("How many values are tried before giving up.");
const INDEX_ORDER: Param = Param::flag("index-order", "Branch in index order", false).help(
    "Takes the next free variable, as the chapter's figures do, instead of the one in most short clauses.",
);

const START: Line = Line::new("Start", "with no variable fixed");
const PROPAGATE: Line = Line::new("Propagate", "fix each literal that is its clause's last hope").fine();
const CONFLICT: Line = Line::new("Conflict", "a clause is false, so this branch is dead");
const BACKTRACK: Line = Line::new("Backtrack", "to the latest decision with a value left, and try that");
const DESCEND: Line = Line::new("Descend", "five sweeps over the free variables; stop at a model").fine();
const DECIDE: Line = Line::new("Decide", "fix a free variable");
const FINISH: Line = Line::new("Finish", "with a model, or with every branch dead");

pub const DEPTH: Metric = Metric::new("Decisions in force", Scale::Count);

const fn hybrid(id: &'static str, title: &'static str, idea: &'static str) -> About {
    About {
        id,
        title,
        family: COMPLETE,
        idea,
        source: Source::Reconstruction(6),
        listing: &[START, PROPAGATE, CONFLICT, BACKTRACK, DESCEND, DECIDE, FINISH],
        params: &[INDEX_ORDER, NODES, SEED],
        max_steps: 10_000_000,
    }
}

pub const SAT1_11: Method<Sat> = Method {
    about: hybrid("sat1-11", "SAT1.11", "Backtrack, run SAT1.0 at each node, and try its value first."),
    applies: is_formula,
    run: |sat, settings, trace| run(sat, settings, trace, Some((Inner::Flips, true))),
};

pub const SAT1_14: Method<Sat> = Method {
    about: hybrid("sat1-14", "SAT1.14", "Backtrack, run SAT1.0 at each node, and try true first."),
    applies: is_formula,
    run: |sat, settings, trace| run(sat, settings, trace, Some((Inner::Flips, false))),
};

pub const SAT14_11: Method<Sat> = Method {
    about: hybrid("sat14-11", "SAT14.11", "Backtrack, run SAT14.7 at each node, and try its value first."),
    applies: has_short_clauses,
    run: |sat, settings, trace| run(sat, settings, trace, Some((Inner::Coordinates(Rule::Balance), true))),
};

pub const SAT14_13: Method<Sat> = Method {
    about: hybrid("sat14-13", "SAT14.13", "Backtrack, run SAT14.7 at each node, and try true first."),
    applies: has_short_clauses,
    run: |sat, settings, trace| run(sat, settings, trace, Some((Inner::Coordinates(Rule::Balance), false))),
};

pub const SAT14_15: Method<Sat> = Method {
    about: hybrid("sat14-15", "SAT14.15", "Backtrack, run SAT14.5 at each node, and try its value first."),
    applies: has_short_clauses,
    run: |sat, settings, trace| run(sat, settings, trace, Some((Inner::Coordinates(Rule::FlipTies), true))),
};

pub const DPLL: Method<Sat> = Method {
    about: About {
        source: Source::Standard,
        listing: &[START, PROPAGATE, CONFLICT, BACKTRACK, DECIDE, FINISH],
        params: &[INDEX_ORDER, NODES],
        ..hybrid("dpll", "DPLL", "Guess a value, follow what it forces, and take it back at a contradiction.")
    },
    applies: is_formula,
    run: |sat, settings, trace| run(sat, settings, trace, None),
};

/// `inner` is the descent to run at each node, and whether its value is tried first.
fn run(sat: &Sat, settings: &Settings, trace: &mut Trace<Sat>, inner: Option<(Inner, bool)>) -> Ending {
    let mut search = Backtracker::new(&sat.formula, Some(trace));
    search.index_order = settings.flag(&INDEX_ORDER);
    search.guide = inner.map(|(inner, leads)| {
        let objective =
            if let Inner::Coordinates(rule) = inner { rule.objective() } else { Objective::Count };
        let mut random = settings.random();
        let mut at = Position::new(&sat.formula, objective, sat.start(&mut random));
        at.board.track_deltas();
        Guide { inner, leads, at, random }
    });
    let verdict = search.solve(settings.integer(&NODES)).unwrap_or(Verdict::Unknown);
    let effort = if search.nodes == 0 { "no branching".into() } else { count(search.nodes, "node") };
    let outcome = verdict.outcome(&sat.formula, &effort, "every branch is dead");
    search.finish(&outcome.message);
    Ok(outcome)
}
