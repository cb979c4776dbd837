//! The letters and terms on the screen.

use engine::Symbol;
use scene::sketch::POINT;

use super::methods::{DISTANCE, VIOLATION};
use crate::keys::{BALL, PROBE, SOLUTIONS, WORST};

const PROJECTING: &[&str] = &["project-linear", "project-convex", "diagonal-scaling"];
const BY_FORMULA: &[&str] = &["project-linear", "project-convex", "grid-lp"];
const SCALING: &[&str] = &["diagonal-scaling"];

pub const SYMBOLS: &[Symbol] = &[
    Symbol::new("x", "The current point.").shown_as(POINT),
    Symbol::new("u", "The number that names a constraint. There is one for every u in U.").shown_as(WORST),
    Symbol::new("U", "The interval of all the numbers u.").only(BY_FORMULA),
    Symbol::new("a", "a(u) is the vector of coefficients of constraint u, at right angles to its line.")
        .only(BY_FORMULA),
    Symbol::new("b", "b(u) is the right side of constraint u.").only(BY_FORMULA),
    Symbol::new("S", "The solution set: the points that satisfy every constraint.").shown_as(SOLUTIONS),
    Symbol::new("v", "A constraint's violation: its left side less its right. It is satisfied if v ≤ 0."),
    Symbol::new("H", "The largest violation of any constraint.").measured_by(&VIOLATION),
    Symbol::new(
        "constraint evaluation",
        "The unit of work. A search is put at its grid and one refined peak, and a linear program at a pass for each variable.",
    ),
    Symbol::new("δ", "The margin: by how much the point clears the tightest constraint on the grid.")
        .only(&["grid-lp"]),
    Symbol::new("g", "g(x, u) is the left side of constraint u, which must be at most 0.")
        .only(&["project-linear", "project-convex"]),
    Symbol::new("w", "The constraint's gradient: the direction in which its violation grows fastest.")
        .only(PROJECTING),
    Symbol::new("ε", "How far below the largest violation the search may settle.").only(PROJECTING),
    Symbol::new("k", "The number of projections so far.").only(PROJECTING),
    Symbol::new("projection", "A move to the nearest point of a constraint's line.").only(PROJECTING),
    Symbol::new("d", "The distance from x to the solution set. At the start it is d₀.")
        .measured_by(&DISTANCE)
        .only(PROJECTING),
    Symbol::new("ball", "The disc through x round the nearest solution. The run never leaves it.")
        .shown_as(BALL)
        .only(PROJECTING),
    Symbol::new("y", "Any one solution. No step moves away from it.").shown_as(PROBE).only(PROJECTING),
    Symbol::new("x*", "The point at which the run ends.").only(PROJECTING),
    Symbol::new("γ", "A number that says how roomy the solution set is, seen from the start.")
        .only(PROJECTING),
    Symbol::new("θ", "The factor below 1 by which each step is sure to shrink d.").only(PROJECTING),
    Symbol::new("u", "A direction: a vector of length 1. Each gives the constraint uᵀB u ≥ 1.")
        .shown_as(WORST)
        .only(SCALING),
    Symbol::new("A", "The given matrix. In diag(x) A, each of its rows is multiplied by an entry of x.")
        .only(SCALING),
    Symbol::new("B", "The symmetric part of diag(x) A: the mean of it and its transpose.").only(SCALING),
    Symbol::new("λ", "An eigenvalue of B. The least one is the least value of uᵀB u.").only(SCALING),
    Symbol::new("positive definite", "Having uᵀB u > 0 in every direction u.").only(SCALING),
];
