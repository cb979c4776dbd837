//! The table for two strings, grown to a lattice with an axis for each string. A move advances any set of them.
//!
//! Source: the standard dynamic program for the sum-of-pairs cost.

use engine::{Line, Method, Settings, Source, Trace, require};

use super::{Alignment, Ending, narration, rows};
use crate::about;
use crate::alignment::lattice::{self, Lattice};
use crate::state::{Row, Score, State};

const LAYER: Line = Line::new("Layer", "by layer, for each choice of a prefix of every string:");
const TRY: Line =
    Line::new("Try", "each last column: some strings give their last letter, and the others a gap")
        .indented();
const ADD: Line =
    Line::new("Add", "its cost over all pairs to that of the shorter prefixes, and keep the least")
        .indented();
const BACK: Line = Line::new("Trace back", "from the whole strings, undoing the best column each time");

pub const METHOD: Method<Alignment> = Method {
    about: about(
        ["sp-exact", "Exact alignment", super::ROWS],
        "Find the cheapest alignment of every combination of prefixes.",
        Source::Standard,
        &[LAYER, TRY, ADD, BACK],
    ),
    applies: |problem, _| {
        let fits = lattice::work(&problem.slices()) <= lattice::MOST_WORK;
        require(fits, "The lattice would need over ten million moves. Use center-star.")?;
        problem.has_distances()
    },
    run,
};

fn run(problem: &Alignment, _: &Settings, trace: &mut Trace<Alignment>) -> Ending {
    let strings = problem.slices();
    let cost = |column: &[u8]| problem.costs.column(column);
    let mut lattice = Lattice::new(&strings, &cost);
    let mut score = rows::score(problem);
    let layers = strings[0].len();
    let mut aligned = Vec::new();
    for layer in 0..=layers {
        trace.work(lattice.fill_layer());
        let lengths: Vec<usize> =
            strings.iter().map(|s| (s.len() * layer).checked_div(layers).unwrap_or(s.len())).collect();
        (score.value, aligned) = lattice.align(&lengths);
        let score = Score { optimum: score.optimum.or((layer == layers).then_some(score.value)), ..score };
        trace.step(&LAYER, |step| {
            let row = |i: usize| Row {
                cursor: Some(aligned[i].len()),
                ..Row::input(&problem.strings, i, &[&aligned[i], &strings[i][lengths[i]..]].concat())
            };
            score.show(step, &|| State { rows: (0..strings.len()).map(row).collect(), ..State::default() });
            if layer == layers {
                rows::check_bound(step, score);
            }
            step.say(|| match layer == layers {
                true => narration::aligned(
                    "The last layer gives an alignment of the whole strings.",
                    &mut (0..),
                    &aligned,
                ),
                false => narration::layer(layer, layers, score.value),
            });
        })?;
    }
    Ok(rows::outcome(&aligned, score, true))
}
