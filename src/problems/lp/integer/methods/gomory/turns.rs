//! The two decisions of a round of cutting, laid out for the reader: the row, and its cut.

use engine::Turn;
use text::rich;

use super::narration::left_side;
use super::table::Layout;
use crate::integer::Ilp;
use crate::integer::cut::Cut;
use crate::integer::keys::{CANDIDATE, VARIABLE};
use crate::integer::number::Number;
use crate::integer::search::Search;
use crate::integer::state::{Event, Mistake, State, half_plane};

/// The value of the one inequality that is not a slip.
pub const TRUE_CUT: usize = 0;
const LETTERS: [&str; 4] = ["A", "B", "C", "D"];

/// Any row with a fractional value will do, a slack's too if that must be whole.
pub fn offer_rows(turn: &mut Turn<Ilp>, search: &Search, by_rule: usize) {
    let Search { ilp, tableau, .. } = search;
    let layout = Layout::new(search, Some(by_rule));
    for &row in &layout.rows {
        let index = tableau.basic[row];
        let variable = tableau.variables[index];
        let id = match tableau.slack(index) {
            Some(_) => format!("{}{}", ilp.slack_letter, index - tableau.width() + 1),
            None => ilp.name(index),
        };
        let option = turn.offer(row, VARIABLE.at(index), id, format!("the row of {}", ilp.name(index)));
        if !variable.is_integer {
            option.refuse("this variable need not be whole, so nothing is wrong with its value.".into());
        } else if variable.value.is_whole() {
            option.refuse(format!(
                "its value {} is whole. The cut's right side would be 0, and remove nothing.",
                variable.value
            ));
        } else if tableau.cut_from(row).is_none() {
            option.refuse("it holds a free variable, or its cut would have very long numbers.".into());
        }
    }
    turn.hint(|| "Look down the last column for a value that should be whole and is not.".into());
    let tried = turn.attempt().and_then(|row| layout.place(row));
    turn.show(|| State::of(search, Event::Turn { decides: false, mistake: None }));
    turn.table(|| {
        let mut table = layout.table();
        table.faulty.extend(tried.map(|place| (place, layout.last_column())));
        table
    });
}

/// Σ `weights` · t ≥ `right`, or ≤ if it is reversed.
struct Candidate {
    weights: Vec<Number>,
    right: Number,
    is_reversed: bool,
    slip: Option<String>,
}

/// The cut, then what students write instead.
fn candidates(search: &Search, row: usize, cut: &Cut) -> Vec<Candidate> {
    let entries = search.tableau.oriented(search.tableau.row(row));
    let value = search.tableau.variables[cut.source].value;
    let like_the_cut =
        |slip| Candidate { weights: cut.weights.clone(), right: cut.least, is_reversed: false, slip };
    let reversed =
        format!("the current point has 0 on the left, and 0 ≤ {}. So this would not remove it.", cut.least);
    let mut candidates =
        vec![like_the_cut(None), Candidate { is_reversed: true, ..like_the_cut(Some(reversed)) }];
    if let Some(entry) = entries.iter().find(|entry| !entry.is_positive() && !entry.is_whole()) {
        let slip = format!(
            "{entry} rounds down to {}, so its fractional part is {}.",
            entry.floor(),
            entry.fractional_part()
        );
        let truncated = |&entry: &Number| {
            if entry.is_positive() { entry.fractional_part() } else { -(-entry).fractional_part() }
        };
        candidates
            .push(Candidate { weights: entries.iter().map(truncated).collect(), ..like_the_cut(Some(slip)) });
    }
    if value != cut.least {
        let slip = format!("the right side loses its whole part too, and {value} leaves {}.", cut.least);
        candidates.push(Candidate { right: value, ..like_the_cut(Some(slip)) });
    }
    candidates
}

pub fn offer_cuts(turn: &mut Turn<Ilp>, search: &Search, row: usize, cut: &Cut) {
    let candidates = candidates(search, row, cut);
    // The true cut stands in a place that changes with the numbers.
    let first = cut.least.denominator().unwrap_or(0) as usize + search.cuts.len() + cut.source;
    let shown = || (0..candidates.len()).map(|place| (LETTERS[place], (first + place) % candidates.len()));
    let relation = |candidate: &Candidate| {
        format!("{} {}", if candidate.is_reversed { '≤' } else { '≥' }, candidate.right)
    };
    for (place, (letter, index)) in shown().enumerate() {
        let candidate = &candidates[index];
        let label = format!("{} {}", left_side(search, None, &candidate.weights), relation(candidate));
        let option = turn.offer(index, CANDIDATE.at(place), letter, label);
        if let Some(slip) = &candidate.slip {
            option.refuse(slip.clone());
        }
    }
    turn.ask(|| {
        format!(
            "Which of the inequalities under the tableau is the cut from the row of {}?",
            search.ilp.name(cut.source)
        )
    });
    turn.hint(|| "Take from each number of the row the next whole number below it. The current point must break the result.".into());
    let attempt = turn.attempt();
    turn.show(|| {
        let mistake = attempt.map(|index| {
            let Candidate { weights, right, is_reversed, .. } = &candidates[index];
            let slack = search.tableau.combination(None, weights, -*right);
            Mistake::Inequality(half_plane(&slack.times(if *is_reversed {
                -Number::ONE
            } else {
                Number::ONE
            })))
        });
        State::of(search, Event::Turn { decides: false, mistake })
    });
    turn.table(|| {
        let layout = Layout::new(search, Some(row));
        let mut table = layout.table();
        table.tinted_row = layout.place(row);
        for (place, (letter, index)) in shown().enumerate() {
            if attempt == Some(index) {
                table.faulty.extend((1..=layout.last_column()).map(|column| (table.rows.len(), column)));
            }
            let heading = CANDIDATE.at(place).link(rich::verbatim(letter));
            table.row(layout.cells(heading, None, &candidates[index].weights, relation(&candidates[index])));
        }
        table
    });
}
