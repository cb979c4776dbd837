//! The reader's turns in Lemke's method.

use engine::{Table, Turn};
use text::{num, rich};

use super::tableau::{LEAST_PIVOT, TIED, Tableau};
use crate::{Lcp, State};

/// The table's columns of names and of values come before those of the variables.
const FIRST_VARIABLE: usize = 2;

fn offer(turn: &mut Turn<Lcp>, tableau: &Tableau, value: usize, variable: usize, objection: Option<String>) {
    let (letter, number) = tableau.spelling(variable);
    let label = rich::plain(&tableau.name(variable));
    let option = turn.offer(value, tableau.key(variable), format!("{letter}{number}"), label);
    if let Some(reason) = objection {
        option.refuse(reason);
    }
}

/// The variables outside the basis. Only the partner of the one that has just `left` keeps a 0 in every pair.
pub fn offer_columns(turn: &mut Turn<Lcp>, tableau: &Tableau, left: usize) {
    let row_of_partner =
        |variable: usize| tableau.basic.iter().position(|&basic| basic == tableau.partner(variable));
    for variable in (0..tableau.artificial()).filter(|variable| !tableau.basic.contains(variable)) {
        let objection = match row_of_partner(variable) {
            Some(row) => Some(format!(
                "its partner {} is in the basis, with the value {}. One of each pair must stay outside, at 0.",
                tableau.name(tableau.basic[row]),
                num(tableau.value(row))
            )),
            None => (variable == left)
                .then(|| "it has just left, so raising it would retrace the last move.".into()),
        };
        offer(turn, tableau, variable, variable, objection);
    }
    turn.hint(|| "Just one pair has neither of its variables in the basis. Of those two, take the one that has not just left.".into());
    let refused = turn.attempt();
    let after = refused.and_then(|column| pivoted(tableau, tableau.blocking(column)?, column));
    turn.show(|| state(tableau, after.as_ref()));
    turn.table(|| Table {
        tinted_column: refused.map(|column| FIRST_VARIABLE + column),
        faulty: refused.and_then(row_of_partner).map(|row| (row, 0)).into_iter().collect(),
        ..table(tableau)
    });
}

/// The rows, of which the rule takes `first` as `entering` rises.
pub fn offer_rows(turn: &mut Turn<Lcp>, tableau: &Tableau, entering: usize, first: usize) {
    for (row, &variable) in tableau.basic.iter().enumerate() {
        offer(turn, tableau, row, variable, objection(tableau, entering, row, first));
    }
    let name = tableau.name(entering);
    let is_raising = entering == tableau.artificial();
    if !is_raising {
        turn.ask(|| format!("As {name} rises, which variable leaves the basis?"));
    }
    turn.hint(|| match is_raising {
        true => format!("Raising {name} lifts every slack alike. The last one to reach 0 leaves."),
        false => format!("In the column of {name}, take each positive entry and divide the row's value by it. The least ratio wins."),
    });
    let refused = turn.attempt();
    let after = refused.and_then(|row| pivoted(tableau, row, entering));
    turn.show(|| state(tableau, after.as_ref()));
    turn.table(|| {
        let column = FIRST_VARIABLE + entering;
        let mut table = Table { tinted_column: Some(column), tinted_row: refused, ..table(tableau) };
        table.faulty.extend(refused.map(|row| (row, column)));
        if let Some(after) = &after {
            add_outcome(&mut table, after);
        }
        table
    });
}

/// Why `row` may not leave in place of `first`.
fn objection(tableau: &Tableau, entering: usize, row: usize, first: usize) -> Option<String> {
    let name = tableau.name(entering);
    let value = tableau.value(row);
    if entering == tableau.artificial() {
        let short = tableau.value(first) - value;
        return (short < 0.0).then(|| {
            format!("it is 0 at {name} = {}, but then another slack is still {}.", num(-value), num(short))
        });
    }
    let entry = tableau.rows[row][entering];
    let least = tableau.value(first) / tableau.rows[first][entering];
    if entry <= LEAST_PIVOT {
        let entry = num(if entry < -LEAST_PIVOT { entry } else { 0.0 });
        Some(format!("its entry in the column of {name} is {entry}, so it does not fall as {name} rises."))
    } else if value / entry > least + TIED * (1.0 + least.abs()) {
        Some(format!(
            "it reaches 0 at {name} = {} ÷ {} = {}, but another variable turns negative beyond {}.",
            num(value),
            num(entry),
            num(value / entry),
            num(least)
        ))
    } else {
        (row != first && tableau.basic[first] == tableau.artificial()).then(|| {
            format!(
                "z₀ also reaches 0 at {name} = {}. Letting it leave gives a solution at once.",
                num(least)
            )
        })
    }
}

/// The tableau after a pivot, unless its entry is 0.
fn pivoted(tableau: &Tableau, row: usize, column: usize) -> Option<Tableau> {
    let mut after = tableau.clone();
    (tableau.rows[row][column].abs() > LEAST_PIVOT).then(|| {
        after.pivot(row, column);
        after
    })
}

fn state(tableau: &Tableau, after: Option<&Tableau>) -> State {
    State { refused: after.map(|after| after.state().x), ..tableau.state() }
}

/// The reader works on it, so it stands beside the picture whatever its size.
fn table(tableau: &Tableau) -> Table {
    let table = tableau.table();
    Table { wide: !table.beside, ..table.beside_picture() }
}

/// A further column, with the values that a wrong pivot would have given.
fn add_outcome(table: &mut Table, after: &Tableau) {
    let column = table.head.len();
    table.ruled_columns.push(column);
    table.head.push("your try".into());
    for (row, cells) in table.rows.iter_mut().enumerate() {
        cells.push(format!("{} = {}", after.name(after.basic[row]), num(after.value(row))));
        table.faulty.extend((after.value(row) < -LEAST_PIVOT).then_some((row, column)));
    }
}
