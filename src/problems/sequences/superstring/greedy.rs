//! Merge the two pieces that overlap most. Mgreedy also lets a piece overlap itself, which closes it as a cycle;
//! tgreedy then merges those cycles greedily.
//!
//! Source: Jiang and Li, Section 4, after Blum, Jiang, Li, Tromp and Yannakakis.

use engine::{Check, Claim, Line, Method, Status, Stop, Trace};
use text::count;

use super::pieces::{Assembly, DONE, Piece, overlaps};
use super::{Ending, Superstring, essential, find, unrestricted};
use crate::{BOOK, Letters, about, brief};

const START: Line = Line::new("Start", "with each string as a piece of its own");
const MERGE: Line = Line::new("Merge", "the two pieces with the largest overlap");
const CLOSE: Line = Line::new("Close", "a piece whose overlap with itself is the largest, and set it aside");

pub const FOUR: Claim = Claim::theorem("four", "Length ≤ 4 × optimum", "Theorems 23 and 25");
const THREE: Claim = Claim::theorem("three", "Length ≤ 3 × optimum", "Section 4");
const TWO: Claim = Claim::theorem("two", "Length ≤ 2 × optimum (a conjecture)", "The greedy conjecture");
const CYCLES: Claim = Claim::theorem("greedy-cover", "The closed cycles are a cheapest cover", "Section 4");

const FAMILY: &str = "Greedy merging";

pub const GREEDY: Method<Superstring> = Method {
    about: about(
        ["greedy", "Greedy", FAMILY],
        "Keep merging the two strings that overlap most.",
        BOOK,
        &[START, MERGE, DONE],
    ),
    applies: unrestricted,
    run: |problem, _, trace| {
        let assembly = Assembly::new(problem, Some(4.0));
        let pieces = merge(&assembly, singles(&assembly), false, trace)?;
        Ok(assembly.finish(trace, &pieces, Status::Feasible, &[(&FOUR, 4.0), (&TWO, 2.0)]))
    },
};

pub const MGREEDY: Method<Superstring> = Method {
    about: about(
        ["mgreedy", "Mgreedy", FAMILY],
        "Merge greedily, but set a piece aside once it overlaps itself most.",
        BOOK,
        &[START, MERGE, CLOSE, DONE],
    ),
    applies: unrestricted,
    run: |problem, _, trace| {
        let assembly = Assembly::new(problem, Some(4.0));
        let cycles = merge(&assembly, singles(&assembly), true, trace)?;
        Ok(assembly.finish(trace, &cycles, Status::Feasible, &[(&FOUR, 4.0)]))
    },
};

pub const TGREEDY: Method<Superstring> = Method {
    about: about(
        ["tgreedy", "Tgreedy", FAMILY],
        "Find the pieces of mgreedy, then merge those greedily.",
        BOOK,
        &[START, MERGE, CLOSE, DONE],
    ),
    applies: unrestricted,
    run: |problem, _, trace| tgreedy(problem, trace),
};

fn singles(assembly: &Assembly) -> Vec<Piece> {
    (0..assembly.fragments.len()).map(|fragment| assembly.path(&[fragment])).collect()
}

fn texts(pieces: &[Piece]) -> Vec<Letters> {
    pieces.iter().map(|piece| piece.text.clone()).collect()
}

fn tgreedy(problem: &Superstring, trace: &mut Trace<Superstring>) -> Ending {
    let assembly = Assembly::new(problem, Some(3.0));
    let cycles = merge(&assembly, singles(&assembly), true, trace)?;
    let kept = essential(&texts(&cycles));
    let mut opened: Vec<Piece> =
        kept.iter().map(|&cycle| Piece { closed: false, ..cycles[cycle].clone() }).collect();
    for hidden in (0..cycles.len()).filter(|cycle| !kept.contains(cycle)).map(|cycle| &cycles[cycle]) {
        if let Some(host) = opened.iter_mut().find(|host| find(&hidden.text, &host.text).is_some()) {
            host.members.splice(1..1, hidden.members.iter().copied());
        }
    }
    let pieces = merge(&assembly, opened, false, trace)?;
    Ok(assembly.finish(trace, &pieces, Status::Feasible, &[(&THREE, 3.0)]))
}

/// Merges until one piece is left or, if pieces `may_close`, until all are closed.
fn merge(
    assembly: &Assembly,
    mut open: Vec<Piece>,
    may_close: bool,
    trace: &mut Trace<Superstring>,
) -> Result<Vec<Piece>, Stop> {
    trace.step(&START, |step| {
        assembly.show(step, &open, None);
        step.say(|| {
            format!("Side by side, the pieces take {}.", count(texts(&open).concat().len(), "letter"))
        });
    })?;
    // The first and the last of the starting pieces in each open one.
    let mut ends: Vec<[usize; 2]> = (0..open.len()).map(|piece| [piece; 2]).collect();
    let (overlaps, mut closed) = (overlaps(&texts(&open)), Vec::new());
    loop {
        let n = open.len();
        let pairs = (0..n * n).rev().map(|pair| (pair / n, pair % n)).filter(|(i, j)| may_close || i != j);
        let Some((i, j)) = pairs.max_by_key(|&(i, j)| overlaps[ends[i][1]][ends[j][0]]) else { break };
        let (overlap, left, right) = (overlaps[ends[i][1]][ends[j][0]], open[i].clone(), open[j].clone());
        if i == j {
            closed.push(Piece { closed: true, ..left.clone() });
        } else {
            open[i].append(&right, overlap);
            ends[i][1] = ends[j][1];
        }
        open.remove(j);
        ends.remove(j);
        trace.step(if i == j { &CLOSE } else { &MERGE }, |step| {
            let arc = [left.members[left.members.len() - 1], right.members[0]];
            assembly.show(step, &[&closed[..], &open].concat(), Some(arc));
            if open.is_empty() {
                let weight: usize = closed.iter().map(|cycle| assembly.weight(cycle)).sum();
                step.check(&CYCLES, || Check::equal(weight as f64, assembly.cover as f64));
            }
            let other = if i == j { "itself".into() } else { brief(&right.text) };
            step.say(|| {
                format!(
                    "{} overlaps {other} by {}, and no overlap is larger.",
                    brief(&left.text),
                    count(overlap, "letter")
                )
            });
        })?;
    }
    Ok([closed, open].concat())
}
