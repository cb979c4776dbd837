//! Sort an optimal tableau into a staircase. A column that is ≤ 0 in the open rows can rise, so it joins I with the
//! rows it lifts; a row that is ≥ 0 in the open columns joins J likewise. Where neither exists, pivots make one.
//!
//! Source: Zhang, Theorem 1, in the form of Lemma 6.

use engine::{About, Check, Claim, Line, Method, Source, Stop};

use super::criss_cross::{PIVOT, VARIANT, find_stair};
use super::narration;
use super::solver::{self, BASIS, FINISH, FROM_TABLEAU, Solver};
use crate::Lp;

const WHILE: Line = Line::new("While", "some index is open, in neither I nor J:");
const COLUMN: Line = Line::new(
    "Column",
    "an open column that is ≤ 0 in the open rows joins I, with the rows where it is negative",
)
.indented();
const ROW: Line = Line::new(
    "Row",
    "or an open row that is ≥ 0 in the open columns joins J, with the columns where it is positive",
)
.indented();

pub const DIMENSIONS: Claim =
    Claim::theorem("face-dimensions", "The staircase has τ columns and ν rows", "Remark 3");

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: "balinski-tucker",
        title: "Balinski-Tucker tableau",
        family: super::FAMILY,
        idea: "Sort an optimal tableau into a staircase whose signs show which variables can be positive.",
        source: Source::Book(19),
        listing: &[FROM_TABLEAU, WHILE, COLUMN, ROW, PIVOT, FINISH],
        params: &[VARIANT, BASIS],
        max_steps: 5000,
    },
    applies: solver::is_small,
    run: |lp, settings, trace| solver::run(lp, settings, trace, run),
};

fn run(solver: &mut Solver) -> Result<String, Stop> {
    solver.start_from_tableau()?;
    build(solver)?;
    Ok(solver.partition())
}

pub fn build(solver: &mut Solver) -> Result<(), Stop> {
    while let Some((stair, others)) = find_stair(solver)? {
        climb(solver, stair, &others)?;
    }
    Ok(())
}

/// Applies a rule and reports it.
pub fn climb(solver: &mut Solver, stair: usize, others: &[usize]) -> Result<(), Stop> {
    solver.state.staircase.climb(stair, others);
    solver.state.sets = solver.state.staircase.sets();
    let (staircase, mut claims) = (&solver.state.staircase, Vec::new());
    if solver.state.known.is_some() && staircase.open().iter().all(Vec::is_empty) {
        let counts = [false, true].map(|rows| staircase.stairs_of(rows).len());
        claims.push((&DIMENSIONS, Check::holds(counts == solver.dimensions())));
        claims.push((&solver::UNIQUE, Check::holds(solver.state.sets == solver.known().staircase.sets())));
    }
    let line = if staircase.tableau.is_basic(stair) { &ROW } else { &COLUMN };
    solver.step(line, &claims, &|state| narration::stair(state, stair, others))
}
