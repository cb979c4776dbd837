//! The reader's turn in the table for two strings, both while it is filled and on the way back.

use engine::Turn;

use super::Table;
use crate::GAP;
use crate::alignment::Alignment;
use crate::alignment::costs::Move;
use crate::alignment::methods::narration::column;
use crate::keys::{CELL, NEIGHBOUR};
use crate::state::{Heat, Row, State};

/// In the order of [`Move::ALL`].
const NAMES: [&str; 3] = ["diagonal", "above", "left"];
const LABELS: [&str; 3] = ["the diagonal one", "the one above", "the left one"];

/// The three neighbours of a cell. Any that gives its value will do. No path is `traced` while the table is being filled.
pub(super) fn offer_neighbours(
    turn: &mut Turn<Alignment>,
    table: &Table,
    cell: [usize; 2],
    traced: &[[usize; 2]],
) {
    let [i, j] = cell;
    let place = |[i, j]: [usize; 2]| i * (table.moves.y.len() + 1) + j;
    let value = |cell: [usize; 2]| table.heat.values[place(cell)];
    let [down, across] = [table.moves.x[i - 1], table.moves.y[j - 1]];
    let pairs = [[down, across], [down, GAP], [GAP, across]];
    let costs = pairs.map(|[upper, lower]| table.problem.costs.of(upper, lower));
    let is_filling = traced.is_empty();
    for way in 0..Move::ALL.len() {
        let before = value(Move::ALL[way].origin(cell));
        let option = turn.offer(way, NEIGHBOUR.at(way), NAMES[way], LABELS[way]);
        if before + costs[way] > value(cell) {
            option.refuse(format!(
                "{} plus {} for {} makes {}, but {} {}.",
                NEIGHBOUR.at(way).link(format_args!("its {before}")),
                costs[way],
                column(pairs[way]),
                before + costs[way],
                if is_filling { "another neighbour gives only" } else { "the cell holds" },
                value(cell)
            ));
        }
    }
    turn.ask(|| {
        let name = CELL.link(format_args!("D({i}, {j})"));
        match is_filling {
            true => format!("Which neighbour gives {name} the least cost?"),
            false => format!("Going back, which neighbour gave {name} its value?"),
        }
    });
    turn.hint(|| {
        let [both, down, across] = [0, 1, 2].map(|way| format!("{} for {}", costs[way], column(pairs[way])));
        format!("To the diagonal neighbour add {both}; to the one above, {down}; to the left one, {across}.")
    });
    let refused = turn.attempt().map(|way| Move::ALL[way].origin(cell));
    turn.show(|| {
        let mut heat =
            Heat { current: Some(cell), shows_neighbours: true, refused, ..table.with_path(traced.to_vec()) };
        if is_filling {
            heat.values.truncate(place(cell));
        }
        let row = |side: usize| Row {
            cursor: Some(cell[side]),
            ..table.row(side, [table.moves.x, table.moves.y][side])
        };
        let score = table.score(heat.values.last().copied().unwrap_or(0));
        State { rows: vec![row(0), row(1)], heat: Some(heat), score, ..State::default() }
    });
}
