//! From a strictly complementary pair to a Balinski-Tucker tableau, in strongly polynomial time. Megiddo's method
//! finds the vertices; the primal and dual algorithms then choose a basis whose staircase needs no pivot.
//!
//! Source: Zhang, algorithm P&D and Theorem 6.

use engine::{About, Check, Claim, Line, Method, Source, Stop};

use super::narration;
use super::solver::{self, FINISH, FROM_PAIR, PAIR, Solver};
use super::state::{Set, Staircase};
use super::tableau::Tableau;
use super::{balinski_tucker, dual_algorithm, megiddo, primal_algorithm};
use crate::Lp;

const ASSEMBLE: Line = Line::new("Assemble", "the two sets B into a basis, whose stairs are the edges");

const NO_PIVOT: Claim = Claim::theorem(
    "staircase-basis",
    "The basis is Balinski-Tucker without a pivot",
    "Theorem 6 and Lemma 6",
);

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: "primal-dual",
        title: "Pair to tableau",
        family: super::FAMILY,
        idea: "Turn a strictly complementary pair into a staircase tableau, with no search among bases.",
        source: Source::Book(19),
        listing: &[
            FROM_PAIR,
            megiddo::SLIDE_X,
            megiddo::GROW,
            megiddo::SLIDE_Y,
            primal_algorithm::WHILE,
            primal_algorithm::THIN,
            primal_algorithm::DIRECTION,
            dual_algorithm::WHILE,
            dual_algorithm::THIN,
            dual_algorithm::DIRECTION,
            ASSEMBLE,
            FINISH,
        ],
        params: &[PAIR, dual_algorithm::AS_PRINTED],
        max_steps: 5000,
    },
    applies: solver::is_small,
    run: |lp, settings, trace| solver::run(lp, settings, trace, run),
};

fn run(solver: &mut Solver) -> Result<String, Stop> {
    solver.start_from_pair(true)?;
    let strict = solver.state.pair.clone();
    megiddo::to_vertices(solver)?;
    let columns = primal_algorithm::directions(solver, &strict)?;
    let primal_share = solver.state.members(&[Set::B]);
    let rows = dual_algorithm::directions(solver, &strict)?;

    let tableau = Tableau::new(&solver.state.form, &[&primal_share[..], &rows].concat());
    solver.count_elimination();
    let is_optimal = solver.state.form.is_optimal(&tableau.pair());
    let (mut staircase, order) = (Staircase::new(tableau), [&columns[..], &rows].concat());
    while let Some((stair, others)) = staircase.next_stair(&order) {
        staircase.climb(stair, &others);
    }
    (solver.state.sets, solver.state.shows_tableau) = (staircase.sets(), true);
    let claims = [
        (
            &NO_PIVOT,
            Check::holds(
                is_optimal && staircase.stairs == order && !solver.state.sets.contains(&Set::Unsorted),
            ),
        ),
        (&balinski_tucker::DIMENSIONS, Check::holds([columns.len(), rows.len()] == solver.dimensions())),
    ];
    solver.state.staircase = staircase;
    solver.step(&ASSEMBLE, &claims, &|state| narration::assembly(state, &columns, &rows))?;
    Ok(solver.partition())
}
