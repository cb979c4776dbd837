//! Fragments merged into pieces: their overlaps, their picture, and the bounds on the optimum.

use std::cell::Cell;

use engine::{Check, Claim, Line, Outcome, Status, Step, Trace};
use math::assignment;
use text::count;

use super::{Solution, Superstring, find};
use crate::keys::{self, RESULT, STRING};
use crate::state::{BLANK, Look, Network, Row, Score, State};
use crate::{Letters, against, brief, spell};

pub const MEASURE: &str = "Length of the superstring";
pub const DONE: Line = Line::new("Done", "write the pieces one after another");

const COVER: Claim =
    Claim::theorem("cycle-bound", "The cheapest cycle cover is no longer than the optimum", "Section 4");

/// Up to this many fragments, the optimum is quickly found; and up to this many, every overlap is drawn.
const MOST_SOLVED: usize = 12;
const MOST_LINKED: usize = 8;

/// The longest end of s that begins t and is shorter than both.
pub fn overlap(s: &[u8], t: &[u8]) -> usize {
    (1..s.len().min(t.len())).rfind(|&n| s.ends_with(&t[..n])).unwrap_or(0)
}

/// Entry (s, t) is their overlap.
pub fn overlaps(strings: &[Letters]) -> Vec<Vec<usize>> {
    strings.iter().map(|s| strings.iter().map(|t| overlap(s, t)).collect()).collect()
}

#[derive(Clone, Default)]
pub struct Piece {
    pub text: Letters,
    /// Its fragments, from left to right.
    pub members: Vec<usize>,
    /// Whether it was a cycle, with an arc from its last fragment to its first.
    pub closed: bool,
}

impl Piece {
    pub fn append(&mut self, other: &Self, overlap: usize) {
        self.text.extend(&other.text[overlap..]);
        self.members.extend(&other.members);
    }
}

pub struct Assembly<'a> {
    pub problem: &'a Superstring,
    pub fragments: Vec<Letters>,
    pub overlaps: Vec<Vec<usize>>,
    /// Each fragment's successor in a cheapest cover by cycles, and that cover's weight.
    pub successors: Vec<usize>,
    pub cover: usize,
    /// How often the search for that cover looked up an overlap.
    pub cover_work: usize,
    pub score: Score,
    /// Whether the graph belongs in the opening view.
    pub is_about_cycles: bool,
}

impl<'a> Assembly<'a> {
    /// For a method that promises `ratio` times the optimum.
    pub fn new(problem: &'a Superstring, ratio: Option<f64>) -> Self {
        let fragments = problem.fragments();
        let overlaps = overlaps(&fragments);
        let n = fragments.len();
        let lookups = Cell::new(0);
        let successors = assignment::cheapest(n, &|s, t| {
            lookups.set(lookups.get() + 1);
            -(overlaps[s][t] as f64)
        });
        let cover = (0..n).map(|s| fragments[s].len() - overlaps[s][successors[s]]).sum();
        let score = Score { measure: MEASURE, lower_bound: Some(cover), ..Score::default() };
        let mut assembly = Self {
            problem,
            fragments,
            overlaps,
            successors,
            cover,
            cover_work: lookups.get(),
            score,
            is_about_cycles: false,
        };
        assembly.score.optimum =
            (n <= MOST_SOLVED).then(|| assembly.path(&best_order(&assembly.overlaps)).text.len());
        assembly.score = ratio.map_or(assembly.score, |ratio| assembly.score.within(ratio));
        assembly
    }

    pub fn path(&self, members: &[usize]) -> Piece {
        let mut piece = Piece::default();
        for &next in members {
            let overlap = piece.members.last().map_or(0, |&last| self.overlaps[last][next]);
            piece.append(
                &Piece { text: self.fragments[next].clone(), members: vec![next], closed: false },
                overlap,
            );
        }
        piece
    }

    /// The weight of a piece as a cycle.
    pub fn weight(&self, piece: &Piece) -> usize {
        piece.text.len() - self.overlaps[piece.members[piece.members.len() - 1]][piece.members[0]]
    }

    /// Shows the pieces side by side, each fragment beneath its place. `latest` is the newest arc.
    pub fn show(&self, step: &mut Step<Superstring>, pieces: &[Piece], latest: Option<[usize; 2]>) {
        self.score_of(pieces).show(step, &|| self.state(pieces, latest));
    }

    fn score_of(&self, pieces: &[Piece]) -> Score {
        self.score.at(pieces.iter().map(|piece| piece.text.len()).sum())
    }

    pub fn state(&self, pieces: &[Piece], latest: Option<[usize; 2]>) -> State {
        let rows = self.rows(pieces, latest);
        let row_of =
            |fragment: usize| rows.iter().find(|row| row.source == Some(self.problem.kept[fragment]));
        let overlap = latest.filter(|[s, t]| s != t).and_then(|[s, t]| {
            let (left, right) =
                row_of(s).zip(row_of(t)).filter(|(left, right)| left.indent < right.indent)?;
            Some(right.indent..left.indent + left.cells.len())
        });
        State {
            network: Some(self.network(pieces, latest)),
            overlap,
            rows,
            score: self.score_of(pieces),
            ..State::default()
        }
    }

    fn rows(&self, pieces: &[Piece], latest: Option<[usize; 2]>) -> Vec<Row> {
        let mut merged = Row { focus: false, ..Row::result("merged", &[]) };
        let mut rows = Vec::new();
        for piece in pieces {
            let start = merged.cells.len();
            merged.cells.extend(piece.text.iter().chain([&BLANK]));
            for &member in &piece.members {
                let string = self.problem.kept[member];
                let fragment = &self.fragments[member];
                let indent = start + find(fragment, &piece.text).unwrap_or(0);
                let uncopied = merged.origins.len().saturating_sub(indent)..fragment.len();
                merged.origins.extend(uncopied.map(|position| keys::letter(string, position)));
                let focus = latest.is_some_and(|arc| arc.contains(&member));
                rows.push(Row { indent, focus, ..Row::input(&self.problem.strings, string, fragment) });
            }
            merged.origins.resize(merged.cells.len(), 0);
        }
        merged.cells.pop();
        [vec![merged], rows].concat()
    }

    fn network(&self, pieces: &[Piece], latest: Option<[usize; 2]>) -> Network {
        let n = self.fragments.len();
        let ring = Network::ring("Which follows which, with the overlaps", &self.fragments);
        let mut network = Network { directed: true, is_further: !self.is_about_cycles, ..ring };
        network
            .nodes
            .iter_mut()
            .zip(&self.problem.kept)
            .for_each(|(node, &string)| node.key = STRING.at(string));
        let arcs = (0..n * n).map(|arc| [arc / n, arc % n]);
        for [s, t] in arcs.filter(|&[s, t]| n <= MOST_LINKED && s != t && self.overlaps[s][t] > 0) {
            network.link([s, t], self.overlaps[s][t], Look::Possible);
        }
        for piece in pieces {
            let successors =
                piece.members.iter().skip(1).chain(piece.members.first().filter(|_| piece.closed));
            for (&member, &next) in piece.members.iter().zip(successors) {
                let look = if latest == Some([member, next]) { Look::Latest } else { Look::Chosen };
                network.link([member, next], self.overlaps[member][next], look);
            }
        }
        network
    }

    /// Ends the run, testing each claim that the length is within a ratio of the optimum.
    pub fn finish(
        &self,
        trace: &mut Trace<Superstring>,
        pieces: &[Piece],
        status: Status,
        claims: &[(&'static Claim, f64)],
    ) -> Outcome<Solution> {
        let text: Letters = pieces.iter().flat_map(|piece| piece.text.clone()).collect();
        let outcome = outcome(status, &text);
        trace.end(&DONE, |step| {
            self.show(step, pieces, None);
            step.check(&COVER, || {
                against(self.score.optimum, &|optimum| Check::at_most(self.cover as f64, optimum))
            });
            for &(claim, ratio) in claims {
                step.check(claim, || {
                    against(self.score.optimum, &|optimum| Check::at_most(text.len() as f64, ratio * optimum))
                });
            }
            step.say(|| match status {
                Status::Solved => outcome.message.clone(),
                _ => self.score.at(text.len()).judged(&outcome.message),
            });
        });
        outcome
    }
}

pub fn outcome(status: Status, text: &[u8]) -> Outcome<Solution> {
    let kind = if status == Status::Solved { "a shortest superstring" } else { "a superstring" };
    let message =
        format!("{} is {kind}, with {}.", RESULT.at(0).link(brief(text)), count(text.len(), "letter"));
    Outcome::new(status, message).with(text.len() as f64, Solution { superstring: spell(text) })
}

pub fn best_order(overlaps: &[Vec<usize>]) -> Vec<usize> {
    // Entry set * n + s is the most overlap of a path from s through all of the set.
    let n = overlaps.len();
    let mut most = vec![0; n << n];
    let onwards = |most: &[usize], set: usize, from: Option<usize>| {
        let gain = |t: usize| from.map_or(0, |s| overlaps[s][t]) + most[(set ^ 1 << t) * n + t];
        (0..n).rev().filter(|t| set >> t & 1 == 1).map(|t| (gain(t), t)).max_by_key(|&(gain, _)| gain)
    };
    for set in 1..1 << n {
        for s in (0..n).filter(|s| set >> s & 1 == 0) {
            most[set * n + s] = onwards(&most, set, Some(s)).map_or(0, |(gain, _)| gain);
        }
    }
    let (mut order, mut left) = (Vec::new(), (1 << n) - 1);
    while let Some((_, next)) = onwards(&most, left, order.last().copied()) {
        order.push(next);
        left ^= 1 << next;
    }
    order
}
