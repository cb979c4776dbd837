//! Sort an optimal tableau into a staircase. A column that is ≤ 0 in the open rows can rise, so it joins I with the
//! rows it lifts; a row that is ≥ 0 in the open columns joins J likewise. Where neither exists, pivots make one.
//!
//! Source: Zhang, Theorem 1, in the form of Lemma 6.

use engine::{About, Check, Claim, Line, Method, Source, Stop};

use super::criss_cross::{PIVOT, VARIANT, find_stair};
use super::lab::{self, BASIS, FINISH, Lab, START, named};
use crate::Lp;
use crate::rational::linear::listed;

pub const COLUMN: Line =
    Line::new("Column", "an open column ≤ 0 joins I, with the rows where it is negative");
pub const ROW: Line = Line::new("Row", "an open row ≥ 0 joins J, with the columns where it is positive");

pub const DIMENSIONS: Claim = Claim::theorem(
    "face-dimensions",
    "τ = |I| − rank columns and ν = m − rank rows span the faces",
    "Remark 3",
);

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: "balinski-tucker",
        title: "Balinski-Tucker tableau",
        family: super::FAMILY,
        idea: "Sort an optimal tableau into a staircase whose signs show which variables can be positive.",
        source: Source::Book(19),
        listing: &[START, COLUMN, ROW, PIVOT, FINISH],
        params: &[VARIANT, BASIS],
        max_steps: 5000,
    },
    applies: lab::is_small,
    run: |lp, settings, trace| lab::run(lp, settings, trace, run),
};

fn run(lab: &mut Lab) -> Result<String, Stop> {
    lab.start_from_tableau()?;
    build(lab)?;
    Ok(lab.partition())
}

pub fn build(lab: &mut Lab) -> Result<(), Stop> {
    while let Some((stair, others)) = find_stair(lab)? {
        climb(lab, stair, &others)?;
    }
    Ok(())
}

/// Applies a rule and reports it.
pub fn climb(lab: &mut Lab, stair: usize, others: &[usize]) -> Result<(), Stop> {
    lab.board.staircase.climb(stair, others);
    lab.board.sets = lab.board.staircase.sets();
    let (staircase, mut claims) = (&lab.board.staircase, Vec::new());
    if lab.board.known.is_some() && staircase.open().iter().all(Vec::is_empty) {
        let counts = [false, true].map(|rows| staircase.stairs_of(rows).len());
        claims.push((&DIMENSIONS, Check::holds(counts == lab.dimensions())));
        claims.push((&lab::UNIQUE, Check::holds(lab.board.sets == lab.known().staircase.sets())));
    }
    let (line, letter, finding, set) = match staircase.tableau.is_basic(stair) {
        true => (&ROW, 's', "row has no negative entry in an open column", 'J'),
        false => (&COLUMN, 'x', "column has no positive entry in an open row", 'I'),
    };
    let along =
        if others.is_empty() { String::new() } else { format!(", and takes {} along", listed(others)) };
    let caption =
        format!("{} can rise above 0, as its {finding}. It joins {set}{along}.", named(letter, stair));
    lab.step(line, &claims, &caption)
}
