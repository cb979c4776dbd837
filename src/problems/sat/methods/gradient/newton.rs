//! Go to the stationary point of the quadratic that matches f here: solve H d = −g. Near a model that doubles the
//! number of correct digits at each step. Elsewhere it is as happy with a saddle or a summit as with a hollow.
//!
//! Source: Gu, "Optimization Algorithms for the Satisfiability (SAT) Problem", Theorem 11.
//! Departure: by default H is shifted until it is positive definite, and the step is shortened until f falls.

use engine::{About, Line, Method, Param, SEED, Source};
use linalg::dense::Square;
use math::vector::scaled;

use super::theorems::Rate;
use super::{EARLY, GRADIENT, Iterate, MAX_STEPS, Move, RESTART, RESTARTS, UNTIL, fits_dense_algebra, run};
use crate::Sat;
use crate::methods::GRADIENTS;
use crate::methods::descent::{FINISH, START};
use crate::objective::hessian;

// Its id differs from that of SAT14.5's variant because methods in a race share their settings.
const DAMPING: Param = Param::choice("newton", "Newton step", &[("damped", "damped"), ("pure", "pure")])
    .help("The pure method always takes the full step, even uphill. The damped one never goes up.");

const SOLVE: Line =
    Line::new("Solve", "H d = −g; if damped, first add a multiple of I that makes H positive definite")
        .indented();
const MOVE: Line =
    Line::new("Move", "x ← x + td, with t = 1; if damped, halve t until f falls enough").indented();

/// The shifts that are tried grow fourfold from this one, until they dwarf any Hessian.
const FIRST_SHIFT: f64 = 1e-3;
const MAX_SHIFTS: i32 = 250;
/// A shorter full step means that the point is stationary.
const STANDSTILL: f64 = 1e-10;

pub const METHOD: Method<Sat> = Method {
    about: About {
        id: "newton",
        title: "Newton",
        family: GRADIENTS,
        idea: "Fit a quadratic to the ground, and step to where that is level.",
        source: Source::Book(6),
        listing: &[START, UNTIL, GRADIENT, SOLVE, MOVE, RESTART, FINISH],
        params: &[DAMPING, EARLY, RESTARTS, SEED],
        max_steps: MAX_STEPS,
    },
    applies: fits_dense_algebra,
    run: |sat, settings, trace| match settings.text(&DAMPING).as_str() {
        "pure" => run(sat, settings, trace, &MOVE, &mut pure),
        _ => run(sat, settings, trace, &MOVE, &mut damped),
    },
};

fn curvature(iterate: &mut Iterate) -> Square {
    iterate.at.assignment.work += iterate.at.assignment.formula.clause_count() as u64;
    hessian(iterate.at.assignment.formula, &iterate.at.y)
}

fn damped(iterate: &mut Iterate) -> Option<Move> {
    let h = curvature(iterate);
    let mut shifts = [0.0].into_iter().chain((0..MAX_SHIFTS).map(|power| FIRST_SHIFT * 4_f64.powi(power)));
    let (shift, factor) = shifts.find_map(|shift| {
        let mut shifted = h.clone();
        (0..iterate.g.len()).for_each(|j| shifted[(j, j)] += shift);
        Some((shift, shifted.cholesky()?))
    })?;
    let to = iterate.backtrack_along(&factor.solve(scaled(&iterate.g, -1.0)))?;
    let how = if shift > 0.0 {
        "The ground is no bowl here, so take a damped step"
    } else {
        "Fit a bowl to the ground, and head for its bottom"
    };
    Some(Move { rate: Some(Rate::Newton), ..Move::downhill(to, how) })
}

fn pure(iterate: &mut Iterate) -> Option<Move> {
    let (h, m) = (curvature(iterate), iterate.g.len());
    let d = match h.cholesky() {
        Some(factor) => factor.solve(iterate.g.clone()),
        None => {
            // H is indefinite, but H² is positive and H² d = H g has the same solution.
            let mut squared = Square::zeros(m);
            for (i, j) in (0..m).flat_map(|i| (0..=i).map(move |j| (i, j))) {
                squared[(i, j)] = (0..m).map(|k| h[(i, k)] * h[(j, k)]).sum();
            }
            let right_side = (0..m).map(|i| (0..m).map(|k| h[(i, k)] * iterate.g[k]).sum()).collect();
            squared.regularised_cholesky()?.solve(right_side)
        }
    };
    let to = iterate.point(&d, -1.0);
    let moves = to.iter().zip(&iterate.at.y).any(|(to, from)| (to - from).abs() > STANDSTILL);
    moves.then_some(Move { to, how: "Take Newton's full step", monotone: false, rate: Some(Rate::Newton) })
}
