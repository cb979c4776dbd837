//! Fragments merged into pieces: their overlaps, their picture, and the bounds on the optimum.

use engine::{Check, Claim, Line, Outcome, Status, Step, Trace};
use math::assignment;
use text::count;

use super::{Solution, Superstring, find};
use crate::state::{BLANK, Look, Network, Row, Score, State};
use crate::{Letters, against, brief, spell};

pub const MEASURE: &str = "Length of the superstring";
pub const DONE: Line = Line::new("Done", "write the pieces one after another");

const COVER: Claim = Claim::theorem("cycle-bound", "Cheapest cycle cover ≤ optimum", "Section 4");

/// Entry (s, t) is the longest end of s that begins t and is shorter than both.
pub fn overlaps(strings: &[Letters]) -> Vec<Vec<usize>> {
    let overlap =
        |s: &[u8], t: &[u8]| (1..s.len().min(t.len())).rfind(|&n| s.ends_with(&t[..n])).unwrap_or(0);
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
    problem: &'a Superstring,
    pub fragments: Vec<Letters>,
    pub overlaps: Vec<Vec<usize>>,
    /// Each fragment's successor in a cheapest cover by cycles, and that cover's weight.
    pub successors: Vec<usize>,
    pub cover: usize,
    pub score: Score,
}

impl<'a> Assembly<'a> {
    /// For a method that promises `ratio` times the optimum.
    pub fn new(problem: &'a Superstring, ratio: Option<f64>) -> Self {
        let fragments = problem.fragments();
        let (overlaps, n) = (overlaps(&fragments), fragments.len());
        let successors = assignment::cheapest(n, &|s, t| -(overlaps[s][t] as f64));
        let cover = (0..n).map(|s| fragments[s].len() - overlaps[s][successors[s]]).sum();
        let score = Score { measure: MEASURE, lower_bound: Some(cover), ..Score::default() };
        let mut assembly = Self { problem, fragments, overlaps, successors, cover, score };
        assembly.score.optimum = (n <= 12).then(|| assembly.path(&best_order(&assembly.overlaps)).text.len());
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
        self.score.at(pieces.iter().map(|piece| piece.text.len()).sum()).show(step, &|| {
            let (n, mut rows) = (self.fragments.len(), vec![Row::result("merged", &[])]);
            let mut network = Network { directed: true, ..Network::ring("Overlaps", &self.fragments) };
            for [s, t] in (0..n * n)
                .map(|arc| [arc / n, arc % n])
                .filter(|&[s, t]| n <= 8 && s != t && self.overlaps[s][t] > 0)
            {
                network.link([s, t], self.overlaps[s][t], Look::Possible);
            }
            for piece in pieces {
                for (place, &member) in piece.members.iter().enumerate() {
                    let indent =
                        rows[0].cells.len() + find(&self.fragments[member], &piece.text).unwrap_or(0);
                    let row =
                        Row::input(&self.problem.strings, self.problem.kept[member], &self.fragments[member]);
                    rows.push(Row { indent, focus: latest.is_some_and(|arc| arc.contains(&member)), ..row });
                    if let Some(&next) =
                        piece.members.get(place + 1).or(piece.members.first().filter(|_| piece.closed))
                    {
                        let look = if latest == Some([member, next]) { Look::Latest } else { Look::Chosen };
                        network.link([member, next], self.overlaps[member][next], look);
                    }
                }
                rows[0].cells.extend(piece.text.iter().chain([&BLANK]));
            }
            rows[0].cells.pop();
            State { rows, network: Some(network), ..State::default() }
        });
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
    let message = format!("{} is {kind}, with {}.", brief(text), count(text.len(), "letter"));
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
