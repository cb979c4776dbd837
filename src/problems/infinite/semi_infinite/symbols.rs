//! The letters and terms on the screen.

use engine::Symbol;

use super::methods::{COST, DUAL};
use crate::keys::{CURVE, OBSTACLE, STEM};

const SCALING: &[&str] = &["dual-affine"];

pub const SYMBOLS: &[Symbol] = &[
    Symbol::new("x", "The variables, none of them negative. They set the shape of the curve."),
    Symbol::new("c", "The costs of the variables. The whole cost is c·x.").measured_by(&COST),
    Symbol::new(
        "t",
        "A point of the interval T. Each gives one constraint, and t₁ is the first that is chosen.",
    ),
    Symbol::new("T", "The interval over which the curve must stay above the obstacle."),
    Symbol::new("a", "a(t) holds the basic shapes at t, so the curve's height is a(t)·x.").shown_as(CURVE),
    Symbol::new("b", "b(t) is the height of the obstacle.").shown_as(OBSTACLE),
    Symbol::new("φ", "The slack a(t)·x − b(t): how far the curve is above the obstacle."),
    Symbol::new("w", "A chosen point's dual value, or weight: how hard it holds the curve up.")
        .shown_as(STEM),
    Symbol::new(
        "D",
        "The dual bound Σ w·b over the chosen points. No curve that clears the obstacle costs less.",
    )
    .measured_by(&DUAL),
    Symbol::new("v*", "The least possible cost."),
    Symbol::new("k", "The number of chosen points.").only(&["dual-affine", "cutting-plane"]),
    Symbol::new(
        "constraint evaluation",
        "The unit of work. A search is put at its grid and one refined peak, a factorisation at k², and a linear program at a pass for each variable.",
    ),
    Symbol::new(
        "s",
        "The dual point: the room c − Σ w·a that is left for each variable, and then the weights.",
    )
    .only(SCALING),
    Symbol::new("A", "The matrix of the chosen constraints, with a slack for each.").only(SCALING),
    Symbol::new("B", "The obstacle's heights at the chosen points.").only(SCALING),
    Symbol::new("z", "The direction of a step, as a share of each entry of s.").only(SCALING),
    Symbol::new("estimate", "The x that a step yields on the way. It need not be feasible.").only(SCALING),
    Symbol::new("factorisation", "Solving one system of linear equations, as each step must.").only(SCALING),
    Symbol::new("α", "The share of the way to the dual's boundary that a step goes.").only(SCALING),
    Symbol::new("γ", "A new weight takes 1/γ of the room there is.").only(SCALING),
    Symbol::new("ε", "How far the estimate may break the chosen constraints when the next point is added.")
        .only(SCALING),
    Symbol::new("θ", "The share by which ε shrinks with each new point.").only(SCALING),
];
