//! Cover the fragments by the cheapest cycles, which is an assignment problem. Cut each open, and concatenate.
//!
//! Source: Jiang and Li, Claim 22, Theorem 23 and Lemma 24.

use engine::{Check, Claim, Line, Method, Settings, Status, Trace};

use super::greedy::FOUR;
use super::pieces::{Assembly, DONE, Piece};
use super::{Ending, Superstring, narration, unrestricted};
use crate::{BOOK, about};

const MEASURE: Line = Line::new("Measure", "the overlap of each fragment with each other, and with itself");
const ASSIGN: Line =
    Line::new("Assign", "the successors so that the overlaps have the greatest sum: a cheapest cycle cover");
const OPEN: Line = Line::new("Open", "each cycle at its first fragment, and merge its fragments in order");

const OPENED: Claim =
    Claim::theorem("opened-cycle", "Opened cycle ≤ its weight + its first string", "Claim 22");
const APART: Claim =
    Claim::theorem("cycle-overlap", "Overlap across two cycles < their weights' sum", "Lemma 24");

pub const METHOD: Method<Superstring> = Method {
    about: about(
        ["concat-cycles", "Concatenated cycles", "Cycle covers"],
        "Give each fragment its best successor by solving an assignment problem, then cut the cycles open.",
        BOOK,
        &[MEASURE, ASSIGN, OPEN, DONE],
    ),
    applies: unrestricted,
    run,
};

fn run(problem: &Superstring, _: &Settings, trace: &mut Trace<Superstring>) -> Ending {
    let mut assembly = Assembly::new(problem, Some(4.0));
    let mut cycles = Vec::<Piece>::new();
    assembly.is_about_cycles = true;
    trace.work(assembly.fragments.len().pow(2) + assembly.cover_work);
    let mut waiting: Vec<usize> = (0..assembly.fragments.len()).collect();
    while let Some(&first) = waiting.first() {
        let next = |&member: &usize| Some(assembly.successors[member]).filter(|&next| next != first);
        let members: Vec<usize> = std::iter::successors(Some(first), next).collect();
        waiting.retain(|fragment| !members.contains(fragment));
        let cycle = Piece { closed: true, ..assembly.path(&members) };
        let weight = assembly.weight(&cycle);
        trace.work(members.len());
        trace.step(&OPEN, |step| {
            let singles = waiting.iter().map(|&fragment| assembly.path(&[fragment]));
            let pieces: Vec<Piece> = cycles.iter().chain([&cycle]).cloned().chain(singles).collect();
            assembly.show(step, &pieces, Some([members[members.len() - 1], first]));
            step.check(&OPENED, || {
                Check::at_most(cycle.text.len() as f64, (weight + assembly.fragments[first].len()) as f64)
            });
            for other in &cycles {
                let across = |&s: &usize| {
                    other.members.iter().map(|&t| assembly.overlaps[s][t].max(assembly.overlaps[t][s])).max()
                };
                let largest = || members.iter().filter_map(across).fold(0, usize::max);
                step.check(&APART, || {
                    Check::at_most(largest() as f64, (weight + assembly.weight(other) - 1) as f64)
                });
            }
            step.say(|| narration::open(&assembly, &cycle));
        })?;
        cycles.push(cycle);
    }
    Ok(assembly.finish(trace, &cycles, Status::Feasible, &[(&FOUR, 4.0)]))
}
