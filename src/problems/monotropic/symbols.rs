//! The letters and terms on the screen.

use engine::Symbol;

use crate::keys;
use crate::methods::VALUE;

const SIMPLEX: &[&str] = &[
    "simplex-active-set",
    "piecewise-linear-start",
    "phase-one",
    "quasi-optimal",
    "descent-direction",
    "one-piece-search",
    "multi-piece-search",
    "convex-simplex",
];
const HOLDING: &[&str] = &["simplex-active-set", "piecewise-linear-start", "quasi-optimal"];
const CHORDS: &[&str] = &["piecewise-linear-start"];
const SPLIT: &[&str] = &["split-qp"];

pub const SYMBOLS: &[Symbol] = &[
    Symbol::new("x", "The point: an amount for each variable.").shown_as(keys::POINT),
    Symbol::new("F", "The total cost: the sum of the variables' own costs.")
        .measured_by(&VALUE)
        .shown_as(keys::CONTOUR),
    Symbol::new("A", "The coefficients of the equations Ax = b."),
    Symbol::new("b", "The right sides of the equations."),
    Symbol::new("n", "The number of variables."),
    Symbol::new(
        "slope",
        "What one more unit costs. For each variable it rises, or stays level, as the amount grows.",
    ),
    Symbol::new(
        "breakpoint",
        "A value at which a variable's cost changes its formula. The outer two are its bounds.",
    )
    .shown_as(keys::BREAKPOINT),
    Symbol::new("piece", "The stretch between two breakpoints, where a cost is linear or quadratic."),
    Symbol::new("feasible", "Meeting the equations, within the bounds."),
    Symbol::new(
        "price",
        "What a unit of a variable is worth to the equations. At the optimum it equals the slope.",
    )
    .shown_as(keys::PRICE),
    Symbol::new("v", "The prices: Aᵀ times one dual value for each equation.").shown_as(keys::PRICE),
    Symbol::new("d", "A direction of movement that keeps Ax = b.").in_book("y").shown_as(keys::DIRECTION),
    Symbol::new(
        "multiplication",
        "The unit of work, reckoned from the size of each pivot, search and linear system.",
    ),
    Symbol::new("held", "Kept on a breakpoint for now.").in_book("\"imprisoned\"").only(SIMPLEX),
    Symbol::new("free", "Strictly between two breakpoints.").only(SIMPLEX),
    Symbol::new(
        "basis",
        "The variables that the equations are solved for, called basic. They follow the others.",
    )
    .only(SIMPLEX),
    Symbol::new("pivot", "An exchange of one variable of the basis. The point does not move.").only(SIMPLEX),
    Symbol::new(
        "elementary direction",
        "One variable outside the basis moves, the basic ones follow, and the rest stay.",
    )
    .only(SIMPLEX),
    Symbol::new("kink", "A breakpoint at which the slope jumps.").only(SIMPLEX),
    Symbol::new("tᵢ", "An artificial variable: by how much equation i is still missed.").only(SIMPLEX),
    Symbol::new("quasi-optimal", "The best that is possible without moving a held variable.")
        .shown_as(keys::QUASI_OPTIMAL)
        .only(HOLDING),
    Symbol::new("chord", "A straight line between two points of a cost's graph.").only(CHORDS),
    Symbol::new("h", "The width of the widest chord.").in_book("d").only(CHORDS),
    Symbol::new("λ", "The least second derivative of any piece.").only(CHORDS),
    Symbol::new("L", "The sum of each cost's greatest second derivative.").in_book("μ").only(CHORDS),
    Symbol::new(
        "duality gap",
        "The sum, over the ends of all pieces, of slack times dual value. It is 0 at the optimum.",
    )
    .only(SPLIT),
];
