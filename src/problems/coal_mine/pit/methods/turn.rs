//! The reader's turn in the dynamic program, both while it fills its table and on the way back.

use engine::Turn;
use text::num;

use super::state;
use crate::pit::program::allowed_depths;
use crate::pit::{Choice, Detail, Ground, Pit, Program, Stage, State, keys};

/// Two sums within this share of each other are equal, but for rounding.
const TIE: f64 = 1e-12;

/// The cells to the left of `choice`. Any that the slope rule allows and that is greatest will do.
pub fn offer_depths(
    turn: &mut Turn<Pit>,
    program: &Program,
    ground: Ground,
    depths: &[usize],
    choice: Choice,
) {
    let left = choice.column - 1;
    let cells = &program.table[left];
    let allowed = allowed_depths(cells, choice.depth);
    let greatest = cells[program.source(choice.column, choice.depth)];
    let neighbour =
        if choice.column == ground.columns { "the rim".into() } else { format!("depth {}", choice.depth) };
    for (depth, &value) in cells.iter().enumerate() {
        let key = keys::cell(ground, left, depth);
        let option = turn.offer(depth, key, format!("depth {depth}"), format!("depth {depth}"));
        if !allowed.contains(&depth) {
            let drop = depth.abs_diff(choice.depth);
            option.refuse(format!(
                "beside {neighbour} it would leave a wall {drop} blocks high, and the slope rule allows 1."
            ));
        } else if value < greatest - TIE * greatest.abs() {
            let cell = key.link(format_args!("P({}, {depth}) = {}", left + 1, num(value)));
            option.refuse(format!(
                "it has {cell}, but another cell allowed beside {neighbour} has {}.",
                num(greatest)
            ));
        }
    }
    let column = keys::COLUMN.at(left).link(format_args!("column {}", left + 1));
    turn.ask(|| match choice.is_tracing {
        true => format!("Going back from {neighbour}, how deep is {column} dug?"),
        false => {
            let cell = format!("P({}, {})", choice.column + 1, choice.depth);
            format!(
                "Which cell of {column} does {} build on?",
                keys::cell(ground, choice.column, choice.depth).link(cell)
            )
        }
    });
    turn.hint(|| {
        format!(
            "Beside {neighbour}, the slope rule allows the depths {} to {}. Take the greatest total among those.",
            allowed.start,
            allowed.end - 1
        )
    });
    let stage = Stage::Open { refused: turn.attempt() };
    turn.show(|| {
        let mut program = program.clone();
        if !choice.is_tracing {
            program.table[choice.column].truncate(choice.depth);
        }
        State { detail: Detail::Table { program, choice, stage }, ..state(ground, depths) }
    });
}
