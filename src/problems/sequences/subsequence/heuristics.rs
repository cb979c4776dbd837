//! Two simple rules that do well on random strings: repeat one letter, or follow the majority.
//!
//! Source: Jiang and Li, Theorems 8, 14 and 17.

use engine::{Check, Claim, Line, Method, Settings, Status, Trace, always};
use math::geometry::point;
use scene::{Axis, Chart, CurveKind, Role, Scale};

use super::{Ending, Goal, Subsequence, narration};
use crate::formats::alphabet;
use crate::{BOOK, Letters, about, against, random_dna};

const EACH: Line = Line::new("For", "each letter of the alphabet:");
const COUNT: Line = Line::new("Count", "how often it occurs in each string").indented();
const LEAST: Line = Line::new("Keep", "the least of those counts").indented();
const REPEAT: Line = Line::new("Repeat", "the letter with the highest such count, that many times");
const WHILE: Line = Line::new("While", "some string has letters left:");
const VOTE: Line = Line::new("Vote", "each such string votes for its next letter").indented();
const WRITE: Line =
    Line::new("Write", "the winner, and move past it in the strings that voted for it").indented();
const DONE: Line = Line::new("Done", "what is written holds every string");

const RATIO: Claim = Claim::theorem("long-run-ratio", "Optimum ≤ alphabet size × length", "Theorem 8");

pub const LONG_RUN: Method<Subsequence> = Method {
    about: about(
        ["long-run", "Long run", "Subsequences"],
        "Repeat a single letter as often as every string allows.",
        BOOK,
        &[EACH, COUNT, LEAST, REPEAT],
    ),
    applies: always,
    run: long_run,
};

pub const MAJORITY: Method<Subsequence> = Method {
    about: about(
        ["majority-merge", "Majority merge", "Supersequences"],
        "Always write the letter that most strings are waiting for.",
        BOOK,
        &[WHILE, VOTE, WRITE, DONE],
    ),
    applies: always,
    run: majority_merge,
};

/// The longest run of `letter` that is a common subsequence.
fn run_of(strings: &[Letters], letter: u8) -> Letters {
    let counts = strings.iter().map(|string| string.iter().filter(|&&other| other == letter).count());
    vec![letter; counts.min().unwrap_or(0)]
}

/// Each letter that majority merge writes, with its votes.
fn votes(strings: &[Letters]) -> impl Iterator<Item = (u8, usize)> {
    let mut rests: Vec<&[u8]> = strings.iter().map(Vec::as_slice).collect();
    std::iter::from_fn(move || {
        let mut votes = [0; 128];
        rests.iter().filter_map(|rest| rest.first()).for_each(|&letter| votes[usize::from(letter)] += 1);
        let letter = *rests
            .iter()
            .filter_map(|rest| rest.first())
            .max_by_key(|&&letter| (votes[usize::from(letter)], !letter))?;
        rests.iter_mut().for_each(|rest| *rest = rest.strip_prefix(&[letter]).unwrap_or(rest));
        Some((letter, votes[usize::from(letter)]))
    })
}

pub fn answer(strings: &[Letters], goal: Goal) -> Letters {
    match goal {
        Goal::Sub => alphabet(strings)
            .into_iter()
            .rev()
            .map(|letter| run_of(strings, letter))
            .max_by_key(Vec::len)
            .unwrap_or_default(),
        Goal::Super => votes(strings).map(|(letter, _)| letter).collect(),
    }
}

fn long_run(problem: &Subsequence, _: &Settings, trace: &mut Trace<Subsequence>) -> Ending {
    let strings = &problem.strings;
    let goal = Goal::Sub;
    let score = goal.score(&strings.list);
    let letters = alphabet(&strings.list);
    let mut best = Letters::new();
    for &letter in &letters {
        let run = run_of(&strings.list, letter);
        trace.work(strings.list.iter().map(Vec::len).sum());
        trace.step(&COUNT, |step| {
            score.at(run.len()).show(step, &|| goal.state(strings, &run));
            step.also(&LEAST);
            step.say(|| narration::run(letter, &run));
        })?;
        if run.len() > best.len() {
            best = run;
        }
    }
    let outcome = goal.outcome(Status::Feasible, &best);
    trace.end(&REPEAT, |step| {
        score.at(best.len()).show(step, &|| goal.state(strings, &best));
        step.check(&RATIO, || {
            against(score.optimum, &|optimum| Check::at_most(optimum, (letters.len() * best.len()) as f64))
        });
        step.say(|| score.at(best.len()).judged(&outcome.message));
    });
    Ok(outcome)
}

fn majority_merge(problem: &Subsequence, _: &Settings, trace: &mut Trace<Subsequence>) -> Ending {
    let strings = &problem.strings;
    let goal = Goal::Super;
    let mut merged = Letters::new();
    trace.measures(goal.measure());
    let score = goal.score(&strings.list);
    for (letter, votes) in votes(&strings.list) {
        merged.push(letter);
        trace.work(strings.list.len());
        trace.step(&VOTE, |step| {
            score.at(merged.len()).show(step, &|| goal.state(strings, &merged));
            step.also(&WRITE);
            step.say(|| narration::vote(letter, votes));
        })?;
    }
    let outcome = goal.outcome(Status::Feasible, &merged);
    trace.end(&DONE, |step| {
        score.at(merged.len()).show(step, &|| goal.state(strings, &merged));
        step.say(|| score.at(merged.len()).judged(&outcome.message));
    });
    Ok(outcome)
}

/// How the method with this id does on n random strings of n letters, beside the limit that the book proves.
pub fn averages(id: &str) -> Option<Chart> {
    let (goal, limit) = match id {
        "long-run" => (Goal::Sub, 0.25),
        "majority-merge" => (Goal::Super, 2.5),
        _ => return None,
    };
    let sample = |n: usize| {
        point(n as f64, answer(&random_dna(&Settings::default(), n, n), goal).len() as f64 / n as f64)
    };
    let mut chart = Chart::new(
        "On n random DNA strings of length n",
        Axis::new("strings n", Scale::Count),
        Axis::new("Length / n", Scale::Linear),
    );
    chart.curve(CurveKind::Line, "", Role::Series(0), [8, 16, 32, 64, 100].map(sample).to_vec());
    chart.curve(CurveKind::Level, "limit", Role::Good, vec![point(8.0, limit)]);
    Some(chart)
}
