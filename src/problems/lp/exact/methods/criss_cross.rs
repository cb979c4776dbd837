//! Any block of a tableau can be pivoted until it has a row ≥ 0 or a column ≤ 0. The last row and column stay put
//! and act as an objective and a right side, for least-index pivots on the rest.
//!
//! Source: Zhang, Lemma 3, without the entry that those two share; and Lemma 4, solved here by the dual simplex method.

use std::rc::Rc;

use engine::{About, Line, Method, Param, Source, Stop};

use super::lab::{self, BASIS, FINISH, Lab, START, impossible, named};
use crate::Lp;

pub const VARIANT: Param = Param::choice(
    "variant",
    "Pivots",
    &[("criss-cross", "Criss-cross (Lemma 3)"), ("lp", "Dual simplex (Lemma 4)")],
)
.help("How an open block with no suitable row or column is pivoted.");

pub const PIVOT: Line = Line::new("Pivot", "within the open block, until it has a row ≥ 0 or a column ≤ 0");

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: "criss-cross-alternative",
        title: "Criss-cross alternative",
        family: super::FAMILY,
        idea: "Pivot inside the degenerate block until a row or a column has a single sign.",
        source: Source::Book(19),
        listing: &[START, PIVOT, FINISH],
        params: &[VARIANT, BASIS],
        max_steps: 5000,
    },
    applies: lab::is_small,
    run: |lp, settings, trace| lab::run(lp, settings, trace, run),
};

fn run(lab: &mut Lab) -> Result<String, Stop> {
    lab.start_from_tableau()?;
    let Some((stair, _)) = find_stair(lab)? else {
        return Ok("No block is open, so there is nothing to pivot.".into());
    };
    let (kind, sign) =
        if lab.board.staircase.tableau.is_basic(stair) { ("row", '≥') } else { ("column", '≤') };
    Ok(format!("The {kind} of {} is {sign} 0 throughout the open block.", named('x', stair)))
}

/// Pivots until one of the two rules applies. `None` if nothing is open.
pub fn find_stair(lab: &mut Lab) -> Result<Option<(usize, Vec<usize>)>, Stop> {
    let uses_row = lab.settings.text(&VARIANT) != "lp";
    loop {
        let staircase = &lab.board.staircase;
        let ([rows, columns], stair) = (staircase.open(), staircase.next_stair(&[]));
        let (None, Some(&last_row), Some(&last_column)) = (&stair, rows.last(), columns.last()) else {
            return Ok(stair);
        };
        let sign = |i: usize, j: usize| staircase.tableau.row(i)[j].sign();
        let row = rows.iter().find(|&&i| (i != last_row || !uses_row) && sign(i, last_column) > 0);
        let column = columns.iter().find(|&&j| uses_row && j != last_column && sign(last_row, j) < 0);
        let pivot = match column.filter(|&j| row.is_none_or(|i| j < i)) {
            Some(&j) => rows.iter().find(|&&i| sign(i, j) > 0).map(|&i| [i, j]),
            None => row.and_then(|&i| columns.iter().find(|&&j| sign(i, j) < 0).map(|&j| [i, j])),
        };
        let [i, j] = pivot.ok_or_else(impossible)?;
        lab.board.pivot = pivot;
        let [leaving, entering] = [i, j].map(|index| named('x', index));
        let caption = format!(
            "No open column is ≤ 0 and no open row ≥ 0. Swap {entering} in for {leaving}; both have x = s = 0, so the pair stays put."
        );
        lab.step(&PIVOT, &[], &caption)?;
        Rc::make_mut(&mut lab.board.staircase.tableau).pivot(i, j)?;
    }
}
