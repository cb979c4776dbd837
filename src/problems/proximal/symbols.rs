//! The letters and terms on the screen.

use engine::Symbol;
use scene::sketch::{COLUMN, FLOW, POINT};

use crate::keys;

const IN_X: &[&str] = &["bregman-prox-min", "bregman-prox-operator"];
const IN_P: &[&str] = &["exponential-multiplier", "augmented-lagrangian"];

pub const SYMBOLS: &[Symbol] = &[
    Symbol::new("f", "The function to be made small. f* is its least value.").shown_as(keys::CURVE),
    Symbol::new("x", "The current point, with the coordinates x₁ and x₂. x₀ is the start.").shown_as(POINT),
    Symbol::new("x*", "A solution, found beforehand so that the theorems can be tested."),
    Symbol::new("k", "The number of the step."),
    Symbol::new("λ", "The step size. The larger it is, the less a move is held back."),
    Symbol::new("σ", "The sum of all the step sizes λ so far."),
    Symbol::new("D", "The Bregman distance of the kernel. For the Euclidean one, half the squared distance.")
        .shown_as(keys::BALL),
    Symbol::new("z", "The average of the points so far, each weighted by its λ.").shown_as(keys::AVERAGE),
    Symbol::new("subproblem", "The unit of work: the easier problem that one step solves."),
    Symbol::new("residual", "How far the conditions for a solution are from holding. It is 0 at a solution."),
    Symbol::new("kernel", "The bowl-shaped function ψ that a distance is made from.").only(IN_X),
    Symbol::new(
        "ψ",
        "The kernel: x²/2, x ln x − x or cosh x, summed over the coordinates. ∇ψ is its gradient.",
    )
    .only(IN_X),
    Symbol::new("T", "A map whose zero is sought. To minimise f, take its gradient.")
        .shown_as(FLOW)
        .only(IN_X),
    Symbol::new("u", "The probe: any point at all, which the theorems compare the run with.")
        .shown_as(keys::PROBE)
        .only(IN_X),
    Symbol::new("g", "A constraint's formula. The constraint holds where g ≤ 0.")
        .shown_as(keys::FEASIBLE)
        .only(IN_P),
    Symbol::new(
        "p",
        "The multipliers: a price for each constraint. p₀ is their start, and p* their optimum.",
    )
    .shown_as(COLUMN)
    .only(IN_P),
    Symbol::new("dual value", "The least value of f + p·g. No feasible point has a smaller f.").only(IN_P),
];
