//! With forbidden strings, grow all texts a letter at a time. Two texts have the same future if they hold the same
//! fragments and end alike, so the search is finite.
//!
//! Source: ours, for open problem 5 of Jiang and Li.

use std::collections::BTreeSet;

use engine::{Line, Method, Outcome, Settings, Status, Trace, require};

use super::pieces::{self, MEASURE};
use super::{Ending, Superstring, find, narration};
use crate::formats::alphabet;
use crate::state::{Row, Score, State};
use crate::{CITED, Letters, about, spell};

const START: Line = Line::new("Start", "with the empty text alone");
const UNTIL: Line = Line::new("Repeat", "until a text holds every fragment, or none is left:");
const GROW: Line = Line::new("Grow", "add each letter to the end of each text").indented();
const DROP: Line = Line::new(
    "Drop",
    "a text that ends in a forbidden string, or that has the fragments and the ending of an earlier one",
)
.indented();

const MOST_STATES: usize = 100_000;

pub const METHOD: Method<Superstring> = Method {
    about: about(
        ["negative-bfs", "Avoiding strings", "Exact search"],
        "Search all texts by length, and drop each that contains a forbidden string.",
        CITED,
        &[START, UNTIL, GROW, DROP],
    ),
    applies: |problem, _| {
        let are_short =
            problem.strings.list.iter().chain(&problem.forbidden).all(|string| string.len() <= 40);
        require(
            are_short && problem.kept.len() <= 20,
            "This takes up to 20 fragments of 40 letters. Without forbidden strings, use greedy.",
        )
    },
    run,
};

fn state(problem: &Superstring, text: &[u8]) -> State {
    let mut rows = vec![Row::result("text", text)];
    for row in Row::inputs(&problem.strings) {
        let at = find(&row.cells, text);
        rows.push(Row { indent: at.unwrap_or(text.len()), waiting: at.is_none(), ..row });
    }
    rows.extend(problem.forbidden.iter().map(|string| Row {
        waiting: true,
        focus: false,
        key: None,
        ..Row::result("forbidden", string)
    }));
    State { rows, ..State::default() }
}

fn run(problem: &Superstring, _: &Settings, trace: &mut Trace<Superstring>) -> Ending {
    let fragments = problem.fragments();
    let all = [&fragments[..], &problem.forbidden].concat();
    let beginnings: BTreeSet<&[u8]> =
        all.iter().flat_map(|string| (0..string.len()).map(|end| &string[..end])).collect();
    let (letters, mut seen) = (alphabet(&all), BTreeSet::new());
    // Each text of the current length, with the set of fragments in it.
    let mut front = vec![(Letters::new(), 0_u32)];
    while let Some((leader, found)) = front.iter().rev().max_by_key(|(_, found)| found.count_ones()) {
        let (length, held) = (leader.len(), found.count_ones() as usize);
        trace.step(&GROW, |step| {
            Score { measure: MEASURE, ..Score::default() }.at(length).show(step, &|| state(problem, leader));
            step.say(|| narration::grow(leader, front.len(), held, fragments.len()));
        })?;
        if held == fragments.len() {
            return Ok(pieces::outcome(Status::Solved, leader));
        }
        let mut next = Vec::new();
        for (text, found) in &front {
            trace.pulse()?;
            trace.work(letters.len() * all.len());
            if seen.len() > MOST_STATES {
                return Ok(Outcome::new(
                    Status::Limit,
                    format!("The search reached its limit. No superstring has {length} letters or fewer."),
                ));
            }
            for text in letters.iter().map(|&letter| [&text[..], &[letter]].concat()) {
                let found = (0..fragments.len())
                    .fold(*found, |found, i| found | u32::from(text.ends_with(&fragments[i])) << i);
                let ending = (text.len().saturating_sub(40)..=text.len())
                    .find_map(|start| beginnings.get(&text[start..]));
                if !problem.forbidden.iter().any(|string| text.ends_with(string))
                    && seen.insert((ending, found))
                {
                    next.push((text, found));
                }
            }
        }
        front = next;
    }
    let message = format!(
        "No text over the letters {} holds every fragment and avoids the forbidden strings.",
        text::rich::verbatim(spell(&letters))
    );
    Ok(Outcome::new(Status::Infeasible, message))
}
