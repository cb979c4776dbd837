//! From a strictly complementary pair to a Balinski-Tucker tableau, in strongly polynomial time. Megiddo's method
//! finds the vertices; the primal and dual algorithms then choose a basis whose staircase needs no pivot.
//!
//! Source: Zhang, algorithm P&D and Theorem 6.

use engine::{About, Check, Claim, Line, Method, Source, Stop};

use super::board::{Set, Staircase};
use super::lab::{self, FINISH, Lab, PAIR, START};
use super::tableau::Tableau;
use super::{balinski_tucker, dual_algorithm, megiddo, primal_algorithm};
use crate::Lp;
use crate::rational::linear::listed;

const ASSEMBLE: Line = Line::new("Assemble", "the two sets B are the basis; the directions are its stairs");

const NO_PIVOT: Claim = Claim::theorem(
    "staircase-basis",
    "The basis is Balinski-Tucker without a pivot",
    "Theorem 6 and Lemma 6",
);

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: "primal-dual",
        title: "Pair to tableau (P&D)",
        family: super::FAMILY,
        idea: "Turn a strictly complementary pair into a staircase tableau, with no search among bases.",
        source: Source::Book(19),
        listing: &[
            START,
            megiddo::SLIDE_X,
            megiddo::GROW,
            megiddo::SLIDE_Y,
            primal_algorithm::THIN,
            primal_algorithm::DIRECTION,
            dual_algorithm::THIN,
            dual_algorithm::DIRECTION,
            ASSEMBLE,
            FINISH,
        ],
        params: &[PAIR, dual_algorithm::AS_PRINTED],
        max_steps: 5000,
    },
    applies: lab::is_small,
    run: |lp, settings, trace| lab::run(lp, settings, trace, run),
};

fn run(lab: &mut Lab) -> Result<String, Stop> {
    lab.start_from_pair(true)?;
    let strict = lab.board.pair.clone();
    megiddo::to_vertices(lab)?;
    let columns = primal_algorithm::directions(lab, &strict)?;
    let primal_share = lab.board.members(&[Set::B]);
    let rows = dual_algorithm::directions(lab, &strict)?;

    let tableau = Tableau::new(&lab.board.form, &[&primal_share[..], &rows].concat());
    let (basis, is_optimal) = (listed(&tableau.basic()), lab.board.form.is_optimal(&tableau.pair()));
    let (mut staircase, order) = (Staircase::new(tableau), [&columns[..], &rows].concat());
    while let Some((stair, others)) = staircase.next_stair(&order) {
        staircase.climb(stair, &others);
    }
    (lab.board.sets, lab.board.shows_tableau) = (staircase.sets(), true);
    let claims = [
        (
            &NO_PIVOT,
            Check::holds(is_optimal && staircase.stairs == order && !lab.board.sets.contains(&Set::Unsorted)),
        ),
        (&balinski_tucker::DIMENSIONS, Check::holds([columns.len(), rows.len()] == lab.dimensions())),
    ];
    lab.board.staircase = staircase;
    let caption = format!(
        "The basis is {basis}. Its columns {} and rows {} form the staircase as they stand.",
        listed(&columns),
        listed(&rows)
    );
    lab.step(&ASSEMBLE, &claims, &caption)?;
    Ok(lab.partition())
}
