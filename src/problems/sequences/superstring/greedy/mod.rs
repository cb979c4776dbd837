//! Merge the two pieces that overlap most. Mgreedy also lets a piece overlap itself, which closes it as a cycle;
//! tgreedy then merges those cycles greedily.
//!
//! Source: Jiang and Li, Section 4, after Blum, Jiang, Li, Tromp and Yannakakis.

mod turn;

use engine::{Check, Claim, Line, Method, Status, Stop, Trace};

use super::pieces::{Assembly, DONE, Piece, overlaps};
use super::{Ending, Superstring, essential, find, narration, unrestricted};
use crate::{BOOK, Letters, about};

const START: Line = Line::new("Start", "with each fragment as a piece of its own");
const WHILE_TWO: Line = Line::new("While", "there are two pieces or more:");
const WHILE_OPEN: Line = Line::new("While", "some piece is not set aside:");
const FIND: Line = Line::new("Find", "the largest overlap of one piece's end with another's start")
    .indented()
    .asks("Which piece's end has the largest overlap with another's start?");
const FIND_ANY: Line =
    Line::new("Find", "the largest overlap of a piece's end with any start, even its own").indented();
const MERGE: Line = Line::new("Merge", "the two pieces, writing the overlap once").indented();
const CLOSE: Line = Line::new("Close", "or, if it is with itself, set the piece aside as a cycle").indented();
const AGAIN: Line = Line::new("Repeat", "with the cycles as pieces, and now merge until one is left");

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
        &[START, WHILE_TWO, FIND, MERGE, DONE],
    ),
    applies: unrestricted,
    run: |problem, _, trace| {
        let assembly = Assembly::new(problem, Some(4.0));
        let pieces = merge(&assembly, singles(&assembly), Cycles::Forbidden, trace)?;
        Ok(assembly.finish(trace, &pieces, Status::Feasible, &[(&FOUR, 4.0), (&TWO, 2.0)]))
    },
};

pub const MGREEDY: Method<Superstring> = Method {
    about: about(
        ["mgreedy", "Mgreedy", FAMILY],
        "Merge greedily, but set a piece aside once it overlaps itself most.",
        BOOK,
        &[START, WHILE_OPEN, FIND_ANY, MERGE, CLOSE, DONE],
    ),
    applies: unrestricted,
    run: |problem, _, trace| {
        let assembly = Assembly::new(problem, Some(4.0));
        let cycles = merge(&assembly, singles(&assembly), Cycles::Allowed, trace)?;
        Ok(assembly.finish(trace, &cycles, Status::Feasible, &[(&FOUR, 4.0)]))
    },
};

pub const TGREEDY: Method<Superstring> = Method {
    about: about(
        ["tgreedy", "Tgreedy", FAMILY],
        "Merge greedily into cycles, then cut those open and merge them greedily too.",
        BOOK,
        &[START, WHILE_OPEN, FIND_ANY, MERGE, CLOSE, AGAIN, DONE],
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
    let cycles = merge(&assembly, singles(&assembly), Cycles::Allowed, trace)?;
    let kept = essential(&texts(&cycles));
    let mut opened: Vec<Piece> =
        kept.iter().map(|&cycle| Piece { closed: false, ..cycles[cycle].clone() }).collect();
    for hidden in (0..cycles.len()).filter(|cycle| !kept.contains(cycle)).map(|cycle| &cycles[cycle]) {
        if let Some(host) = opened.iter_mut().find(|host| find(&hidden.text, &host.text).is_some()) {
            host.members.splice(1..1, hidden.members.iter().copied());
        }
    }
    let pieces = merge(&assembly, opened, Cycles::Forbidden, trace)?;
    Ok(assembly.finish(trace, &pieces, Status::Feasible, &[(&THREE, 3.0)]))
}

/// Whether a piece may be matched with itself.
#[derive(Clone, Copy, PartialEq)]
enum Cycles {
    Allowed,
    Forbidden,
}

/// The pieces of one round of merging.
struct Merging {
    open: Vec<Piece>,
    closed: Vec<Piece>,
    /// The overlaps of the starting pieces, and the first and the last of those in each open piece.
    overlaps: Vec<Vec<usize>>,
    ends: Vec<[usize; 2]>,
}

impl Merging {
    fn new(open: Vec<Piece>) -> Self {
        Self {
            overlaps: overlaps(&texts(&open)),
            ends: (0..open.len()).map(|piece| [piece; 2]).collect(),
            closed: Vec::new(),
            open,
        }
    }

    fn overlap(&self, [left, right]: [usize; 2]) -> usize {
        self.overlaps[self.ends[left][1]][self.ends[right][0]]
    }

    /// The first pair of open pieces with the largest overlap.
    fn best_pair(&self, cycles: Cycles) -> Option<[usize; 2]> {
        let n = self.open.len();
        let pairs = (0..n * n).rev().map(|pair| [pair / n, pair % n]);
        pairs
            .filter(|[left, right]| cycles == Cycles::Allowed || left != right)
            .max_by_key(|&pair| self.overlap(pair))
    }

    /// The first of the other pieces that overlap the end of `left` most.
    fn best_follower(&self, left: usize) -> usize {
        let others = (0..self.open.len()).rev().filter(|&right| right != left);
        others.max_by_key(|&right| self.overlap([left, right])).unwrap_or(left)
    }

    /// Merges two pieces, or closes one.
    fn join(&mut self, [left, right]: [usize; 2]) {
        let overlap = self.overlap([left, right]);
        let follower = self.open[right].clone();
        if left == right {
            self.closed.push(Piece { closed: true, ..follower });
        } else {
            self.open[left].append(&follower, overlap);
            self.ends[left][1] = self.ends[right][1];
        }
        self.open.remove(right);
        self.ends.remove(right);
    }

    fn pieces(&self) -> Vec<Piece> {
        [&self.closed[..], &self.open].concat()
    }
}

/// The `best` pair, unless the reader picks another that is as good: first its left piece, and then the follower.
fn choose_pair(
    assembly: &Assembly,
    merging: &Merging,
    best: [usize; 2],
    trace: &mut Trace<Superstring>,
) -> Result<[usize; 2], Stop> {
    let largest = merging.overlap(best);
    let left = trace.choose(&FIND, best[0], |turn| turn::offer_leaders(turn, assembly, merging, largest))?;
    let mut right = if left == best[0] { best[1] } else { merging.best_follower(left) };
    if merging.open.len() > 2 {
        right = trace
            .choose(&FIND, right, |turn| turn::offer_followers(turn, assembly, merging, left, largest))?;
    }
    Ok([left, right])
}

/// Merges until one piece is left or, if cycles are allowed, until all are closed.
fn merge(
    assembly: &Assembly,
    pieces: Vec<Piece>,
    cycles: Cycles,
    trace: &mut Trace<Superstring>,
) -> Result<Vec<Piece>, Stop> {
    let mut merging = Merging::new(pieces);
    trace.work(merging.open.len().pow(2));
    trace.step(&START, |step| {
        assembly.show(step, &merging.open, None);
        step.say(|| narration::start(&merging.open));
    })?;
    while let Some(best) = merging.best_pair(cycles) {
        let pair = choose_pair(assembly, &merging, best, trace)?;
        let overlap = merging.overlap(pair);
        let [left, right] = pair.map(|piece| merging.open[piece].clone());
        let is_cycle = pair[0] == pair[1];
        trace.work(merging.open.len().pow(2));
        merging.join(pair);
        trace.step(if is_cycle { &CLOSE } else { &MERGE }, |step| {
            assembly.show(
                step,
                &merging.pieces(),
                Some([left.members[left.members.len() - 1], right.members[0]]),
            );
            if merging.open.is_empty() {
                let weight: usize = merging.closed.iter().map(|cycle| assembly.weight(cycle)).sum();
                step.check(&CYCLES, || Check::equal(weight as f64, assembly.cover as f64));
            }
            step.say(|| match is_cycle {
                true => narration::close(assembly, &left, overlap),
                false => narration::merge(assembly, &left, &right, overlap),
            });
        })?;
    }
    Ok(merging.pieces())
}
