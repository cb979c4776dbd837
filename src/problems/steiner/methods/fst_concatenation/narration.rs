//! The listing, and what each step says and shows.

use std::rc::Rc;

use engine::{Check, Line, Metric, Step, Stop, Trace};
use full_trees::{FullTree, Generator, Round, Verdict};
use scene::Scale;
use text::count;

use crate::methods::reporting::FINISH;
use crate::norm::Norm;
use crate::state::{Detail, State};
use crate::tree::Tree;
use crate::{Steiner, keys, theorems};

const START: Line = Line::new("Start", "with the spanning tree's edges as candidates");
const GROW: Line = Line::new("For", "k = 2, 3, … while branches or combs survive:");
const MERGE: Line = Line::new("Merge", "if p = 2: smaller branches in pairs into branches on k terminals; drop those whose Steiner point has nowhere to lie").indented().fine();
const EXTEND: Line = Line::new(
    "Extend",
    "if p = 1 or ∞: each comb by a tooth on its other side, to k terminals; drop those that a shortcut beats",
)
.indented()
.fine();
const CLOSE: Line = Line::new("Close", "each with one more terminal, to make a candidate").indented();
const SPLIT: Line = Line::new("Split", "the candidates into parts that share no loop; in each, repeat:");
const MIX: Line =
    Line::new("Mix", "them as cheaply as possible, in fractions, by a linear program; stop if rounding has given a choice as cheap").indented();
const CUT: Line = Line::new("Cut", "if the mix has a loop: forbid it").indented();
const BRANCH: Line =
    Line::new("Branch", "if it takes part of a candidate: try both with and without").indented();
const CHOOSE: Line = Line::new("Choose", "it otherwise").indented();
pub const LISTING: &[Line] = &[START, GROW, MERGE, EXTEND, CLOSE, SPLIT, MIX, CUT, BRANCH, CHOOSE, FINISH];

const CANDIDATES: Metric = Metric::new("Candidate full trees", Scale::Count);

/// More branches or combs than this only smear.
const MAX_SKETCHED: usize = 400;
/// The relative accuracy of a linear program's value.
const RELAXATION_ERROR: f64 = 1e-7;

pub enum Event<'a> {
    Started {
        candidates: &'a [Rc<FullTree>],
    },
    Tried {
        trials: usize,
    },
    Grown {
        generator: &'a dyn Generator,
        size: usize,
        /// Whether all of this size have been tried.
        is_complete: bool,
        candidates: &'a [Rc<FullTree>],
    },
    /// The candidates from `newest` on come from branches or combs on `size` terminals.
    Closed {
        size: usize,
        candidates: &'a [Rc<FullTree>],
        newest: usize,
    },
    Split {
        candidates: &'a [Rc<FullTree>],
        parts: &'a [Vec<usize>],
    },
    /// `bound` is the value of the last relaxation before any branching.
    Relaxed {
        candidates: &'a Rc<[Rc<FullTree>]>,
        shares: &'a [Option<f64>],
        round: &'a Round<'a>,
        bound: f64,
    },
}

pub fn report(trace: &mut Trace<Steiner>, steiner: &Steiner, event: &Event) -> Result<(), Stop> {
    let (line, trials) = match event {
        Event::Tried { trials } => {
            trace.work(*trials);
            return trace.pulse();
        }
        Event::Started { candidates } => (&START, candidates.len()),
        Event::Grown { .. } => (if steiner.norm == Norm::Euclidean { &MERGE } else { &EXTEND }, 0),
        Event::Closed { size, candidates, newest } => (&CLOSE, (2 * size - 1) * (candidates.len() - newest)),
        Event::Split { candidates, .. } => (&SPLIT, candidates.len()),
        Event::Relaxed { round, .. } => match round.verdict {
            Verdict::Loops(..) => (&CUT, round.shares.len()),
            Verdict::Fraction(_) => (&BRANCH, round.shares.len()),
            Verdict::TooLong => (&MIX, round.shares.len()),
            Verdict::Tree => (&CHOOSE, round.shares.len()),
        },
    };
    trace.work(trials);
    trace.step(line, |step| {
        measure(step, steiner, event);
        step.say(|| caption(steiner, event));
        step.show(|| State { tree: Tree::bare(&steiner.terminals), detail: detail(event) });
    })
}

fn measure(step: &mut Step<Steiner>, steiner: &Steiner, event: &Event) {
    let scale = steiner.frame.scale;
    match event {
        Event::Started { candidates } | Event::Closed { candidates, .. } => {
            step.metric(&CANDIDATES, candidates.len() as f64)
        }
        Event::Relaxed { round, bound, .. } => {
            if !matches!(round.verdict, Verdict::TooLong) {
                step.also(&MIX);
            }
            step.check(&theorems::LOWER_BOUND, || match round.verdict {
                Verdict::Loops(..) if round.has_branched => {
                    Check::skipped("cuts that the bound rests on may have been set aside")
                }
                _ => Check::at_most(bound * scale, round.length * scale).relative(RELAXATION_ERROR),
            });
        }
        _ => {}
    }
}

fn caption(steiner: &Steiner, event: &Event) -> String {
    match *event {
        Event::Tried { .. } => String::new(),
        Event::Started { candidates } => {
            let edges = keys::CANDIDATE.link(count(candidates.len(), "edge"));
            format!(
                "The shortest tree is made of full trees, and the smallest are single edges. Only the {edges} of the spanning tree can be among them."
            )
        }
        Event::Grown { generator, size, is_complete, .. } => {
            let tests = if is_complete { "Geometric tests" } else { "So far, geometric tests" };
            if steiner.norm == Norm::Euclidean {
                format!(
                    "{tests} leave {} on {size} terminals. {} shows where the Steiner point at the top of one could lie.",
                    count(generator.survivors(), "branch|branches"),
                    keys::ARC.link("Each arc")
                )
            } else {
                let teeth = match size {
                    2 => "one tooth at a right angle".into(),
                    _ => format!("{} teeth, left and right by turns", size - 1),
                };
                format!(
                    "{tests} leave {} on {size} terminals. Each has a straight spine that starts at a terminal, and {teeth}.",
                    keys::COMB.link(count(generator.survivors(), "comb"))
                )
            }
        }
        Event::Closed { size, candidates, newest } => {
            let found = keys::CANDIDATE.link(count(candidates.len() - newest, "new full tree"));
            let grown = if steiner.norm == Norm::Euclidean { "branch" } else { "comb" };
            format!(
                "Running each {grown} to one more terminal gives {found} on {} terminals. That makes {} candidates.",
                size + 1,
                candidates.len()
            )
        }
        Event::Split { parts, .. } => {
            let largest = count(parts.iter().map(Vec::len).max().unwrap_or(0), "candidate");
            format!(
                "The candidates fall into {}, and a choice in one does not affect another. The largest has {largest}.",
                count(parts.len(), "part")
            )
        }
        Event::Relaxed { round, .. } => {
            let verdict = match round.verdict {
                Verdict::Loops(sets, _) => {
                    format!(
                        "but it closes {} in {} of terminals. Those are now forbidden",
                        keys::RINGED.link("loops"),
                        count(sets, "set")
                    )
                }
                Verdict::Fraction(tree) => {
                    format!("but it takes only {:.0}% of one of them", 100.0 * round.shares[tree])
                }
                Verdict::Tree => "and it takes whole trees with no loop. So it can be chosen".into(),
                Verdict::TooLong => "which is no better than a choice that rounding has already given".into(),
            };
            format!(
                "The cheapest mix of this part's candidates has length {}, {verdict}.",
                steiner.shown(round.length)
            )
        }
    }
}

fn detail(event: &Event) -> Detail {
    match *event {
        Event::Tried { .. } => Detail::None,
        Event::Started { candidates } => {
            Detail::Growth { candidates: candidates.into(), newest: 0, sketches: Vec::new() }
        }
        Event::Grown { generator, candidates, .. } => {
            let stride = generator.survivors().div_ceil(MAX_SKETCHED).max(1);
            let sketches =
                (0..generator.survivors()).step_by(stride).map(|grown| generator.sketch(grown)).collect();
            Detail::Growth { candidates: candidates.into(), newest: candidates.len(), sketches }
        }
        Event::Closed { candidates, newest, .. } => {
            Detail::Growth { candidates: candidates.into(), newest, sketches: Vec::new() }
        }
        Event::Split { candidates, parts } => Detail::Parts(
            parts
                .iter()
                .map(|part| part.iter().map(|&tree| Rc::clone(&candidates[tree])).collect())
                .collect(),
        ),
        Event::Relaxed { candidates, shares, round, .. } => {
            let overfull =
                if let Verdict::Loops(_, smallest) = round.verdict { smallest.into() } else { Vec::new() };
            Detail::Shares { candidates: Rc::clone(candidates), shares: shares.into(), overfull }
        }
    }
}
