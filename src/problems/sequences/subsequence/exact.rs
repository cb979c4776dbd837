//! A sequence leaves a cursor in each string. Lengthen all sequences by a letter at a time, and drop each whose
//! cursors are all no better than another's.
//!
//! Source: the standard search on vectors of positions, taken breadth first so that stopping leaves a bound.

use engine::{Line, Method, Source, Status, Trace, always};

use super::{Ending, Goal, Subsequence, heuristics, narration};
use crate::formats::alphabet;
use crate::{Letters, about};

const START: Line = Line::new("Start", "with the empty sequence, and a cursor at the start of each string");
const GROW: Line = Line::new("Grow", "while any can, add each letter to each sequence:");
const SKIP: Line =
    Line::new("Move", "each cursor past the next such letter; if a string has none, drop the sequence")
        .indented();
const TAKE: Line = Line::new("Move", "on each cursor that stands at that letter").indented();
const DROP_AHEAD: Line = Line::new("Drop", "a sequence if another has no cursor further on").indented();
const DROP_BEHIND: Line = Line::new("Drop", "a sequence if another has no cursor further back").indented();
const DONE: Line = Line::new("Done", "any sequence that is left is a best one");

/// Limits on the letters read and cursors compared.
const MOST_WORK: usize = 100_000_000;
const SPARE_WORK: usize = 1_000_000;

pub const LCS: Method<Subsequence> = Method {
    about: about(
        ["lcs-exact", "Longest subsequence", "Subsequences"],
        "Choose a letter, jump past its next occurrence in every string, and try all such choices.",
        Source::Standard,
        &[START, GROW, SKIP, DROP_AHEAD, DONE],
    ),
    applies: always,
    run: |problem, _, trace| run(problem, Goal::Sub, trace),
};

pub const SCS: Method<Subsequence> = Method {
    about: about(
        ["scs-exact", "Shortest supersequence", "Supersequences"],
        "Choose a letter, advance every string that starts with it, and try all such choices.",
        Source::Standard,
        &[START, GROW, TAKE, DROP_BEHIND, DONE],
    ),
    applies: always,
    run: |problem, _, trace| run(problem, Goal::Super, trace),
};

struct Candidate {
    letters: Letters,
    cursors: Vec<usize>,
}

struct Search<'a> {
    strings: &'a [Letters],
    alphabet: Letters,
    goal: Goal,
    /// Sequences of one length. It is never empty.
    front: Vec<Candidate>,
    /// What it may still spend, in a measure of time that includes its bookkeeping.
    work_left: usize,
    comparisons: usize,
}

impl<'a> Search<'a> {
    fn new(strings: &'a [Letters], goal: Goal, work_left: usize) -> Self {
        let front = vec![Candidate { letters: Letters::new(), cursors: vec![0; strings.len()] }];
        Self { strings, alphabet: alphabet(strings), goal, front, work_left, comparisons: 0 }
    }

    /// Whether the sequences could be lengthened, or `None` if the work ran out.
    fn grow(&mut self) -> Option<bool> {
        let (goal, mut next) = (self.goal, Vec::<Candidate>::new());
        let beats = |a: &[usize], b: &[usize]| {
            a.iter().zip(b).all(|(a, b)| if goal == Goal::Sub { a <= b } else { a >= b })
        };
        for (old, &letter) in
            self.front.iter().flat_map(|old| self.alphabet.iter().map(move |letter| (old, letter)))
        {
            let mut read = 0;
            let advance = |(string, &at): (&Letters, &usize)| match goal {
                Goal::Super => Some(at + usize::from(string.get(at) == Some(&letter))),
                Goal::Sub => {
                    let skipped = string[at..].iter().position(|&other| other == letter);
                    read += skipped.unwrap_or(string.len() - at);
                    skipped.map(|skipped| at + skipped + 1)
                }
            };
            let cursors: Option<Vec<usize>> = self.strings.iter().zip(&old.cursors).map(advance).collect();
            let strings = self.strings.len();
            self.comparisons += read + strings + next.len();
            self.work_left = self
                .work_left
                .checked_sub(read + 10 * strings + old.letters.len() + next.len() * (4 + strings / 4))?;
            let Some(cursors) = cursors.filter(|cursors| *cursors != old.cursors) else { continue };
            if !next.iter().any(|other| beats(&other.cursors, &cursors)) {
                next.retain(|other| !beats(&cursors, &other.cursors));
                next.push(Candidate { letters: [&old.letters[..], &[letter]].concat(), cursors });
            }
        }
        let has_grown = !next.is_empty();
        if has_grown {
            self.front = next;
        }
        Some(has_grown)
    }

    fn finish(&mut self) -> Option<Letters> {
        while self.grow()? {}
        Some(self.leader().to_vec())
    }

    /// The sequence whose cursors are best in sum.
    fn leader(&self) -> &[u8] {
        let sign = if self.goal == Goal::Sub { 1 } else { -1 };
        let leader =
            self.front.iter().min_by_key(|candidate| sign * candidate.cursors.iter().sum::<usize>() as isize);
        leader.map_or(&[], |leader| &leader.letters)
    }
}

/// A best sequence, if a short search finds one.
pub fn quickly(strings: &[Letters], goal: Goal) -> Option<Letters> {
    Search::new(strings, goal, SPARE_WORK).finish()
}

/// A best sequence, if a long search finds one. Its work is counted.
pub fn patiently(strings: &[Letters], goal: Goal, trace: &mut Trace<Subsequence>) -> Option<Letters> {
    let mut search = Search::new(strings, goal, MOST_WORK);
    let best = search.finish();
    trace.work(search.comparisons);
    best
}

fn run(problem: &Subsequence, goal: Goal, trace: &mut Trace<Subsequence>) -> Ending {
    trace.measures(goal.measure());
    let strings = &problem.strings;
    let mut search = Search::new(&strings.list, goal, MOST_WORK);
    let score = goal.score(&strings.list);
    let mut best = heuristics::answer(&strings.list, goal);
    let is_proved = loop {
        let grown = search.grow();
        trace.work(std::mem::take(&mut search.comparisons));
        let leader = search.leader();
        if grown == Some(false) || (goal == Goal::Sub && leader.len() > best.len()) {
            best = leader.to_vec();
        }
        if grown != Some(true) {
            break grown.is_some();
        }
        trace.keep(best.len() as f64, goal.solution(&best));
        trace.step(&GROW, |step| {
            score.at(leader.len()).show(step, &|| goal.state(strings, leader));
            step.say(|| narration::grow(goal, leader, search.front.len()));
        })?;
    };
    let mut outcome = goal.outcome(if is_proved { Status::Solved } else { Status::Limit }, &best);
    if !is_proved {
        let lengths = || strings.list.iter().map(Vec::len);
        let (low, high) = match goal {
            Goal::Sub => (best.len(), lengths().fold(usize::MAX, usize::min)),
            Goal::Super => (lengths().fold(search.leader().len(), usize::max), best.len()),
        };
        outcome.message = format!("The search reached its limit. The best length is from {low} to {high}.");
    }
    trace.end(&DONE, |step| {
        score.at(best.len()).show(step, &|| goal.state(strings, &best));
        step.say(|| outcome.message.clone());
    });
    Ok(outcome)
}
