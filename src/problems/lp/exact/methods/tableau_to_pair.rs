//! Walk down the staircase of a Balinski-Tucker tableau. Each column is an edge along which x moves a little, and
//! each row one for y. No move undoes an earlier one, so in the end every index is positive on one side.
//!
//! Source: Zhang, Theorem 2, which he cites without a construction. Each move goes halfway to the boundary, or by 1.

use engine::{About, Line, Method, Source, Stop};

use super::balinski_tucker;
use super::criss_cross::VARIANT;
use super::narration;
use super::solver::{self, BASIS, FINISH, Solver};
use crate::Lp;
use crate::rational::Fraction;
use crate::rational::linear::{add_scaled, floats, least_ratio, negated, support};

const START: Line =
    Line::new("Start", "from a Balinski-Tucker tableau of: minimise cᵀx with Ax = b and x ≥ 0");
const FOR: Line = Line::new("For", "each stair in order:");
const MOVE: Line = Line::new(
    "Move",
    "x along it if it is a column, and s if it is a row: halfway to the first 0, and at most by 1",
)
.indented();

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: "tableau-to-pair",
        title: "Tableau to pair",
        family: super::FAMILY,
        idea: "Follow the stairs one by one, from a vertex into the inside of both optimal faces.",
        source: Source::Reconstruction(19),
        listing: &[START, FOR, MOVE, FINISH],
        params: &[VARIANT, BASIS],
        max_steps: 5000,
    },
    applies: solver::is_small,
    run: |lp, settings, trace| solver::run(lp, settings, trace, run),
};

fn run(solver: &mut Solver) -> Result<String, Stop> {
    solver.unseen(balinski_tucker::build)?;
    solver.state.shows_tableau = true;
    solver.step(&START, &[], &narration::finished_staircase)?;
    descend(solver)?;
    Ok(solver.partition())
}

pub fn descend(solver: &mut Solver) -> Result<(), Stop> {
    let staircase = solver.state.staircase.clone();
    solver.state.routes = [vec![floats(&solver.state.pair.x)], vec![floats(&solver.state.pair.s)]];
    for &stair in &staircase.stairs {
        let (pair, tableau) = (&mut solver.state.pair, &staircase.tableau);
        let is_row = tableau.is_basic(stair);
        let point = if is_row { &mut pair.s } else { &mut pair.x };
        let edge = if is_row { tableau.row(stair).to_vec() } else { tableau.edge(stair) };
        let limit =
            least_ratio(point, &negated(&edge), &support(point)).filter(|(limit, _)| limit.float() < 2.0);
        let length = limit.map_or_else(Fraction::one, |(limit, _)| &limit / &Fraction::whole(2));
        add_scaled(point, &length, &edge);
        solver.state.routes[usize::from(is_row)].push(floats(point));
        if is_row {
            add_scaled(&mut pair.y, &length, &tableau.dual_edge(stair));
        }
        if solver.state.known.is_some() {
            solver.step(&MOVE, &solver.pair_claims(staircase.stairs.last() == Some(&stair)), &|state| {
                narration::move_along_stair(state, stair, &length)
            })?;
        }
    }
    Ok(())
}
