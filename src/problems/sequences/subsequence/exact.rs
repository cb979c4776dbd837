//! A sequence leaves a cursor in each string. Lengthen all sequences by a letter at a time, and drop each whose
//! cursors are all no better than another's.
//!
//! Source: the standard search on vectors of positions, taken breadth first so that stopping leaves a bound.

use engine::{Line, Method, Source, Status, Trace, always};
use text::count;

use super::{Ending, Goal, Subsequence, heuristics};
use crate::formats::alphabet;
use crate::{Letters, about};

const GROW: Line = Line::new("Grow", "add each letter to each sequence, and keep those that no other beats");
const DONE: Line = Line::new("Done", "no subsequence can grow, or a supersequence has used up every string");

/// Limits on the letters read and cursors compared.
const MOST_WORK: usize = 100_000_000;
const SPARE_WORK: usize = 1_000_000;

pub const LCS: Method<Subsequence> = Method {
    about: about(
        ["lcs-exact", "Longest subsequence", "Subsequences"],
        "Choose a letter, jump past its next occurrence in every string, and try all such choices.",
        Source::Standard,
        &[GROW, DONE],
    ),
    applies: always,
    run: |problem, _, trace| run(problem, Goal::Sub, trace),
};

pub const SCS: Method<Subsequence> = Method {
    about: about(
        ["scs-exact", "Shortest supersequence", "Supersequences"],
        "Choose a letter, advance every string that starts with it, and try all such choices.",
        Source::Standard,
        &[GROW, DONE],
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
    work_left: usize,
}

impl<'a> Search<'a> {
    fn new(strings: &'a [Letters], goal: Goal, work_left: usize) -> Self {
        let front = vec![Candidate { letters: Letters::new(), cursors: vec![0; strings.len()] }];
        Self { strings, alphabet: alphabet(strings), goal, front, work_left }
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
            let mut work =
                10 * self.strings.len() + old.letters.len() + next.len() * (4 + self.strings.len() / 4);
            let advance = |(string, &at): (&Letters, &usize)| match goal {
                Goal::Super => Some(at + usize::from(string.get(at) == Some(&letter))),
                Goal::Sub => {
                    let skipped = string[at..].iter().position(|&other| other == letter);
                    work += skipped.unwrap_or(string.len() - at);
                    skipped.map(|skipped| at + skipped + 1)
                }
            };
            let cursors: Option<Vec<usize>> = self.strings.iter().zip(&old.cursors).map(advance).collect();
            self.work_left = self.work_left.checked_sub(work)?;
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
    within(strings, goal, SPARE_WORK)
}

pub fn patiently(strings: &[Letters], goal: Goal) -> Option<Letters> {
    within(strings, goal, MOST_WORK)
}

fn within(strings: &[Letters], goal: Goal, work: usize) -> Option<Letters> {
    let mut search = Search::new(strings, goal, work);
    while search.grow()? {}
    Some(search.leader().to_vec())
}

fn run(problem: &Subsequence, goal: Goal, trace: &mut Trace<Subsequence>) -> Ending {
    trace.measures(goal.measure());
    let strings = &problem.strings;
    let (mut search, score) = (Search::new(&strings.list, goal, MOST_WORK), goal.score(&strings.list));
    let mut best = heuristics::answer(&strings.list, goal);
    let is_proved = loop {
        let grown = search.grow();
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
            let front = count(search.front.len(), "sequence");
            step.say(|| {
                format!(
                    "At length {}, the search keeps {front}. This one is the most promising.",
                    leader.len()
                )
            });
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
