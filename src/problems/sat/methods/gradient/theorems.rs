//! What the chapter proves about the last stretch of a descent, close to a model.
//!
//! There the Hessian of f is diagonal. The ratio κ of its greatest entry to its least sets the rates.

use engine::{Check, Claim, Metric, Step};
use math::vector::{max_abs, zip};
use scene::Scale;

use super::MAX_DENSE_VARIABLES;
use crate::Sat;
use crate::formula::{Formula, Literal};
use crate::objective::hessian;
use crate::position::{Position, sign};

const BOWL: Claim = Claim::theorem("hessian", "At a model, H is positive definite", "Theorem 6");
const STEEPEST: Claim = Claim::theorem(
    "steepest-rate",
    "Near a model, a move multiplies f by at most ((κ − 1)/(κ + 1))²",
    "Theorem 10",
);
const NEWTON: Claim = Claim::theorem(
    "newton-order",
    "Near a model, a move squares the distance to it, up to a factor",
    "Theorem 11",
);
const COORDINATE: Claim = Claim::theorem(
    "coordinate-rate",
    "Near a model, a move multiplies f by at most 1 − 1/(κn)",
    "Theorem 12, for one step",
);

const RATIO: Metric = Metric::new("Share of the height that a move leaves", Scale::Linear);
const RATIO_BOUND: Metric = Metric::new("bound in the limit", Scale::Linear).beside(&RATIO);
const ORDER: Metric = Metric::new("Distance to the model over its last square", Scale::Log);

/// The rates are limits, so a step this side of the limit is allowed this much more.
const SLACK: f64 = 1e-3;
/// The ground counts as a bowl where its quadratic part gives the height to within this share.
const BOWL_FIT: f64 = 0.05;
/// The linear rates are tested at these heights: low enough for the limit, and above rounding errors.
const NEAR_HEIGHTS: std::ops::Range<f64> = 1e-12..1e-6;
const NEAR_DISTANCE: f64 = 0.01;
/// The rounding errors of a coordinate near 1, and of an entry of the Hessian as a share of it.
const COORDINATE_NOISE: f64 = 1e-15;
const HESSIAN_NOISE: f64 = 1e-9;

#[derive(Clone, Copy)]
pub enum Rate {
    Steepest,
    Coordinate,
    Newton,
}

/// The Hessian's diagonal at a model: 8, and 2·4^(length − 1) for each clause that the variable alone keeps true.
fn curvatures(formula: &Formula, model: &[bool]) -> Vec<f64> {
    let mut diagonal = vec![8.0; model.len()];
    for clause in formula.clauses() {
        let mut supporters = clause.iter().filter(|&&l| l == Literal::new(l.variable(), model[l.variable()]));
        if let (Some(only), None) = (supporters.next(), supporters.next()) {
            diagonal[only.variable()] += 2.0 * 4_f64.powi(clause.len() as i32 - 1);
        }
    }
    diagonal
}

/// Tests the move that came `from` a point of height `before`.
pub fn check(step: &mut Step<Sat>, at: &Position, from: &[f64], before: f64, rate: Option<Rate>) {
    let claim = rate.map(|rate| match rate {
        Rate::Steepest => &STEEPEST,
        Rate::Coordinate => &COORDINATE,
        Rate::Newton => &NEWTON,
    });
    if !at.is_model() {
        return claim
            .into_iter()
            .for_each(|claim| step.check(claim, || Check::skipped("needs a model nearby")));
    }
    let (formula, m) = (at.assignment.formula, from.len());
    let model: Vec<f64> = at.assignment.values().iter().map(|&value| sign(value)).collect();
    let diagonal = curvatures(formula, at.assignment.values());
    step.check(&BOWL, || match m {
        0..=MAX_DENSE_VARIABLES => {
            let h = hessian(formula, &model);
            let agrees = |j: usize| (h[(j, j)] - diagonal[j]).abs() <= HESSIAN_NOISE * diagonal[j];
            Check::holds((0..m).all(agrees) && h.cholesky().is_some())
        }
        _ => Check::skipped("the matrix is too large to test"),
    });

    let (Some(rate), Some(claim)) = (rate, claim) else { return };
    let (least, greatest) = (diagonal.iter().copied().fold(f64::MAX, f64::min), max_abs(&diagonal));
    let [offset, next_offset] = [from, &at.y].map(|y| zip(y, &model, |y, model| y - model));
    let quadratic: f64 = zip(&offset, &diagonal, |e, h| h * e * e / 2.0).iter().sum();
    let is_bowl = (before - quadratic).abs() <= BOWL_FIT * before;
    let bound = match rate {
        Rate::Steepest => ((greatest - least) / (greatest + least)).powi(2),
        Rate::Coordinate => 1.0 - least / (greatest * m as f64),
        Rate::Newton => {
            // Twice a bound on the third derivatives at the model over 2a, in the maximum norm.
            let factor = (24.0 + greatest * (2 * formula.longest + m) as f64) / least;
            let (error, next) = (max_abs(&offset), max_abs(&next_offset));
            step.metric(&ORDER, next / (error * error));
            return step.check(claim, || match is_bowl && error < NEAR_DISTANCE {
                true => Check::at_most(next, factor * error * error).absolute(COORDINATE_NOISE),
                false => Check::skipped("needs an error below 0.01"),
            });
        }
    };
    step.metric(&RATIO, at.value() / before);
    step.metric(&RATIO_BOUND, bound);
    step.check(claim, || match is_bowl && NEAR_HEIGHTS.contains(&before) {
        true => Check::at_most(at.value() / before, bound).absolute(SLACK),
        false => Check::skipped("needs f between 1e−12 and 1e−6"),
    });
}
