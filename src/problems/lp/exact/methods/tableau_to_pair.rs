//! Walk down the staircase of a Balinski-Tucker tableau. Each column is an edge along which x moves a little, and
//! each row one for y. No move undoes an earlier one, so in the end every index is positive on one side.
//!
//! Source: Zhang, Theorem 2, which he cites without a construction. Each move goes halfway to the boundary, or by 1.

use engine::{About, Line, Method, Source, Stop};

use super::balinski_tucker;
use super::criss_cross::VARIANT;
use super::lab::{self, BASIS, FINISH, Lab, START, named};
use crate::Lp;
use crate::rational::Fraction;
use crate::rational::linear::{add_scaled, floats, least_ratio, negated, support, written};

const MOVE: Line = Line::new("Move", "x along a column of the staircase, or y along a row");

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: "tableau-to-pair",
        title: "Tableau to pair",
        family: super::FAMILY,
        idea: "Follow the stairs one by one, from a vertex into the inside of both optimal faces.",
        source: Source::Reconstruction(19),
        listing: &[START, MOVE, FINISH],
        params: &[VARIANT, BASIS],
        max_steps: 5000,
    },
    applies: lab::is_small,
    run: |lp, settings, trace| lab::run(lp, settings, trace, run),
};

fn run(lab: &mut Lab) -> Result<String, Stop> {
    lab.unseen(balinski_tucker::build)?;
    lab.board.shows_tableau = true;
    let (x, s) = (written(&lab.board.pair.x), written(&lab.board.pair.s));
    lab.step(&START, &[], &format!("This Balinski-Tucker tableau has the vertices x = {x} and s = {s}."))?;
    descend(lab)?;
    Ok(lab.partition())
}

pub fn descend(lab: &mut Lab) -> Result<(), Stop> {
    let staircase = lab.board.staircase.clone();
    lab.board.routes = [vec![floats(&lab.board.pair.x)], vec![floats(&lab.board.pair.s)]];
    for &stair in &staircase.stairs {
        let (pair, tableau) = (&mut lab.board.pair, &staircase.tableau);
        let is_row = tableau.is_basic(stair);
        let (letter, point, edge) = if is_row {
            ('s', &mut pair.s, tableau.row(stair).to_vec())
        } else {
            ('x', &mut pair.x, tableau.edge(stair))
        };
        let room =
            least_ratio(point, &negated(&edge), &support(point)).filter(|(room, _)| room.float() < 2.0);
        let length = room.map_or_else(Fraction::one, |(room, _)| &room / &Fraction::whole(2));
        add_scaled(point, &length, &edge);
        lab.board.routes[usize::from(is_row)].push(floats(point));
        let caption = format!(
            "Raise {} to {length} along its stair. Now {letter} = {}.",
            named(letter, stair),
            written(point)
        );
        if is_row {
            add_scaled(&mut pair.y, &length, &tableau.dual_edge(stair));
        }
        if lab.board.known.is_some() {
            lab.step(&MOVE, &lab.pair_claims(staircase.stairs.last() == Some(&stair)), &caption)?;
        }
    }
    Ok(())
}
