//! The table for two strings, grown to a lattice with an axis for each string. A move advances any set of them.
//!
//! Source: the standard dynamic program for the sum-of-pairs cost.

use engine::{Line, Method, Settings, Source, Trace, require};

use super::{Alignment, Ending, rows};
use crate::about;
use crate::alignment::lattice::{self, Lattice};
use crate::state::{Row, Score, State};

const LAYER: Line = Line::new("Layer", "fill every cell for one more letter of the first string");

pub const METHOD: Method<Alignment> = Method {
    about: about(
        ["sp-exact", "Exact alignment", super::ROWS],
        "Find the cheapest alignment of every combination of prefixes.",
        Source::Standard,
        &[LAYER],
    ),
    applies: |problem, _| {
        let fits = lattice::work(&problem.slices()) <= lattice::MOST_WORK;
        require(fits, "The lattice would need over ten million moves. Use center-star.")?;
        problem.has_distances()
    },
    run,
};

fn run(problem: &Alignment, _: &Settings, trace: &mut Trace<Alignment>) -> Ending {
    let (strings, cost) = (problem.slices(), |column: &[u8]| problem.costs.column(column));
    let (mut lattice, mut score, layers) =
        (Lattice::new(&strings, &cost), rows::score(problem), strings[0].len());
    let mut aligned = Vec::new();
    for layer in 0..=layers {
        lattice.fill_layer();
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
            step.say(|| {
                format!(
                    "After layer {layer} of {layers}, the bright letters align at the least cost {}.",
                    score.value
                )
            });
        })?;
    }
    Ok(rows::outcome(&aligned, score, true))
}
