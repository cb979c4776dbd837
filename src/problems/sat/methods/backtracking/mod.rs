//! DPLL, and the chapter's hybrids, which run a short descent at each node of its tree.
//!
//! Sources: Gu, "Optimization Algorithms for the Satisfiability (SAT) Problem", Figures 11, 12, 17 and 18, which
//! only outline the hybrids; Davis, Logemann and Loveland, "A Machine Program for Theorem-Proving".

mod guide;
mod narration;
mod partial;
mod search;
mod turn;

use engine::{About, Line, Method, Metric, Param, SEED, Settings, Source, Trace};
use scene::Scale;
use text::count;

use self::guide::{FirstValue, Guide, Inner};
pub use self::search::Backtracker;
use super::coordinate::Rule;
use super::descent::Ending;
use super::{COMPLETE, has_short_clauses, is_formula};
use crate::Sat;
use crate::solution::Verdict;
use crate::wording::conclusion;

const NODES: Param = Param::integer("nodes", "Node limit", 1, 1_000_000_000, 20_000)
    .help("How many values are tried before giving up.");
const INDEX_ORDER: Param = Param::flag("index-order", "Branch in index order", false).help(
    "Takes the next free variable, as the chapter's figures do, instead of the one in most short clauses.",
);

const START: Line = Line::new("Start", "with every variable free");
const REPEAT: Line = Line::new("Repeat", "until no clause is open:");
/// In DPLL the reader must see for herself which of the cases below applies.
const NEXT: Line = REPEAT.asks("Which literal becomes true next?");
const PROPAGATE: Line =
    Line::new("Propagate", "while there is a unit clause, make its free literal true").indented().fine();
const CONFLICT: Line = Line::new("Conflict", "if a clause is false, this branch is dead:").indented();
const BACKTRACK: Line = Line::new(
    "Backtrack",
    "undo all since the latest decision with a value untried, and try that; if there is none, stop",
)
.indented()
.indented();
const DESCEND: Line =
    Line::new("Descend", "otherwise make five sweeps over the free variables, and stop at a model")
        .indented()
        .fine();
const DECIDE: Line =
    Line::new("Decide", "otherwise guess the free variable that is in the most short open clauses")
        .indented();
const FINISH: Line = Line::new("Finish", "satisfiable with a model, or unsatisfiable with every branch dead");

pub const DEPTH: Metric = Metric::new("Decisions in force", Scale::Count);

const fn hybrid(id: &'static str, title: &'static str, idea: &'static str) -> About {
    About {
        id,
        title,
        family: COMPLETE,
        idea,
        source: Source::Reconstruction(6),
        listing: &[START, REPEAT, PROPAGATE, CONFLICT, BACKTRACK, DESCEND, DECIDE, FINISH],
        params: &[INDEX_ORDER, NODES, SEED],
        max_steps: 10_000_000,
    }
}

pub const SAT1_11: Method<Sat> = Method {
    about: hybrid(
        "sat1-11",
        "SAT1.11",
        "Backtrack, flip variables (SAT1.0) before each guess, and try the value found first.",
    ),
    applies: is_formula,
    run: |sat, settings, trace| {
        run(sat, settings, trace, Some(Guide::new(sat, settings, Inner::Flips, FirstValue::Suggested)))
    },
};

pub const SAT1_14: Method<Sat> = Method {
    about: hybrid(
        "sat1-14",
        "SAT1.14",
        "Backtrack, flip variables (SAT1.0) before each guess, and try true first.",
    ),
    applies: is_formula,
    run: |sat, settings, trace| {
        run(sat, settings, trace, Some(Guide::new(sat, settings, Inner::Flips, FirstValue::True)))
    },
};

pub const SAT14_11: Method<Sat> = Method {
    about: hybrid(
        "sat14-11",
        "SAT14.11",
        "Backtrack, slide downhill (SAT14.7) before each guess, and try the value found first.",
    ),
    applies: has_short_clauses,
    run: |sat, settings, trace| {
        run(
            sat,
            settings,
            trace,
            Some(Guide::new(sat, settings, Inner::Coordinates(Rule::Balance), FirstValue::Suggested)),
        )
    },
};

pub const SAT14_13: Method<Sat> = Method {
    about: hybrid(
        "sat14-13",
        "SAT14.13",
        "Backtrack, slide downhill (SAT14.7) before each guess, and try true first.",
    ),
    applies: has_short_clauses,
    run: |sat, settings, trace| {
        run(
            sat,
            settings,
            trace,
            Some(Guide::new(sat, settings, Inner::Coordinates(Rule::Balance), FirstValue::True)),
        )
    },
};

pub const SAT14_15: Method<Sat> = Method {
    about: hybrid(
        "sat14-15",
        "SAT14.15",
        "Backtrack, follow the pulls (SAT14.5) before each guess, and try the value found first.",
    ),
    applies: has_short_clauses,
    run: |sat, settings, trace| {
        run(
            sat,
            settings,
            trace,
            Some(Guide::new(sat, settings, Inner::Coordinates(Rule::FlipTies), FirstValue::Suggested)),
        )
    },
};

pub const DPLL: Method<Sat> = Method {
    about: About {
        source: Source::Standard,
        listing: &[START, NEXT, PROPAGATE, CONFLICT, BACKTRACK, DECIDE, FINISH],
        params: &[INDEX_ORDER, NODES],
        ..hybrid("dpll", "DPLL", "Guess a value, follow what it forces, and take it back at a contradiction.")
    },
    applies: is_formula,
    run: |sat, settings, trace| run(sat, settings, trace, None),
};

/// Without a `guide` it is DPLL.
fn run(sat: &Sat, settings: &Settings, trace: &mut Trace<Sat>, guide: Option<Guide>) -> Ending {
    let mut search = Backtracker::new(&sat.formula, Some(trace));
    search.index_order = settings.flag(&INDEX_ORDER);
    search.guide = guide;
    let verdict = search.solve(settings.integer(&NODES)).unwrap_or(Verdict::Unknown);
    let effort = if search.nodes == 0 { "no branching".into() } else { count(search.nodes, "node") };
    let outcome = verdict.outcome(&sat.formula, &effort, "every branch is dead");
    search.finish(&|| conclusion(&sat.formula, &outcome));
    Ok(outcome)
}
