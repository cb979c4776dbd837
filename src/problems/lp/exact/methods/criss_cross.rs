//! Any block of a tableau can be pivoted until it has a row ≥ 0 or a column ≤ 0. The last row and column stay put
//! and act as an objective and a right side, for least-index pivots on the rest.
//!
//! Source: Zhang, Lemma 3, without the entry that those two share; and Lemma 4, solved here by the dual simplex method.

use std::rc::Rc;

use engine::{About, Line, Method, Param, Source, Stop};

use super::narration;
use super::solver::{self, BASIS, FINISH, FROM_TABLEAU, Solver, impossible};
use crate::Lp;

pub const VARIANT: Param =
    Param::choice("variant", "Pivots", &[("criss-cross", "Criss-cross"), ("lp", "Dual simplex")])
        .help("How an open block with no suitable row or column is pivoted.");

const WHILE: Line = Line::new("While", "no row of the open block is ≥ 0, and no column ≤ 0:");
const CHOOSE: Line =
    Line::new("Choose", "the least index that is positive in its last column, or negative in its last row; its partner is the first negative entry of that row, or positive one of that column").indented();
pub const PIVOT: Line =
    Line::new("Pivot", "within the open block, by the least indices, towards a row ≥ 0 or a column ≤ 0")
        .indented();

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: "criss-cross-alternative",
        title: "Criss-cross alternative",
        family: super::FAMILY,
        idea: "Pivot inside the degenerate block until a row or a column has a single sign.",
        source: Source::Book(19),
        listing: &[FROM_TABLEAU, WHILE, CHOOSE, PIVOT, FINISH],
        params: &[VARIANT, BASIS],
        max_steps: 5000,
    },
    applies: solver::is_small,
    run: |lp, settings, trace| solver::run(lp, settings, trace, run),
};

fn run(solver: &mut Solver) -> Result<String, Stop> {
    solver.start_from_tableau()?;
    let Some((stair, _)) = find_stair(solver)? else {
        return Ok("No block is open, so there is nothing to pivot.".into());
    };
    let (kind, sign) =
        if solver.state.staircase.tableau.is_basic(stair) { ("row", '≥') } else { ("column", '≤') };
    Ok(format!("The {kind} of {} is {sign} 0 throughout the open block.", narration::named('x', stair)))
}

/// Pivots until one of the two rules applies. `None` if nothing is open.
pub fn find_stair(solver: &mut Solver) -> Result<Option<(usize, Vec<usize>)>, Stop> {
    let uses_row = solver.settings.text(&VARIANT) != "lp";
    loop {
        let staircase = &solver.state.staircase;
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
        solver.state.pivot = pivot;
        solver.step(&PIVOT, &[], &|_| narration::degenerate_pivot(i, j))?;
        Rc::make_mut(&mut solver.state.staircase.tableau).pivot(i, j)?;
    }
}
