//! The letters and terms on the screen.

use engine::Symbol;

use super::keys::{CLAUSE, GROUND, LEARNED, POINT, VARIABLE};
use super::methods::UNSATISFIED;
use super::methods::ids::{DESCENTS, GRADIENTS, PULLED, TREE_SEARCHES};

pub const SYMBOLS: &[&[Symbol]] = &[FORMULAS, LANDSCAPES, DIRECTIONS, SEARCHES];

const SWEEPING: &[&str] = &[
    "sat1-0",
    "sat1-4",
    "sat1-6",
    "sat14-5",
    "sat14-7",
    "sat14-7-weighted",
    "sat1-11",
    "sat1-14",
    "sat14-11",
    "sat14-13",
    "sat14-15",
    "table-1",
];

const FORMULAS: &[Symbol] = &[
    Symbol::new("xⱼ", "Variable number j. True is 1 and false is −1.").shown_as(VARIABLE),
    Symbol::new("j", "The number of a variable."),
    Symbol::new("n", "The number of variables.").in_book("m"),
    Symbol::new("m", "The number of clauses.").in_book("n"),
    Symbol::new("literal", "A variable, or its opposite, which is written with ¬ and read \"not\"."),
    Symbol::new("clause", "Literals joined by ∨, read \"or\". It holds if at least one is true.")
        .shown_as(CLAUSE),
    Symbol::new("assignment", "A value, true or false, for each variable."),
    Symbol::new("model", "An assignment under which every clause holds."),
    Symbol::new("satisfiable", "A formula is satisfiable if it has a model."),
    Symbol::new("unsatisfiable", "Proved to have no model."),
    Symbol::new(
        "clause visit",
        "One look at a clause, or at a variable's stored score. A height or its derivatives cost one for each clause. \
         Arithmetic on matrices is not counted.",
    ),
    Symbol::new("sweep", "One pass over all the variables.").only(SWEEPING),
];

const LANDSCAPES: &[Symbol] = &[
    Symbol::new("x", "The current point: a number for each variable. Rounding makes those below 0 false and the rest true.")
        .in_book("y").shown_as(POINT).only(DESCENTS),
    Symbol::new("height", "The value of the function that the method lowers. It is 0 at a model.").shown_as(GROUND).only(DESCENTS),
    Symbol::new("flip", "To change one variable from true to false, or back.").only(DESCENTS),
    Symbol::new("F", "The number of false clauses.").measured_by(&UNSATISFIED).only(DESCENTS),
    Symbol::new("f₁", "A height: each clause adds the product of its literals' squared distances from true.").only(DESCENTS),
    Symbol::new("f₅", "A height: each clause adds the product of its literals' distances from true.").only(DESCENTS),
    Symbol::new("f", "A smooth height: f₁, plus a penalty (xⱼ² − 1)² for each variable that is not at 1 or −1.").only(DESCENTS),
    Symbol::new("u", "The pull towards true: over the clauses that hold the variable without ¬, the sum of the products of their other factors.")
        .in_book("a").only(PULLED),
    Symbol::new("v", "The pull towards false: the same sum over the clauses that hold it with ¬.").in_book("b").only(PULLED),
    Symbol::new("Δ", "The change in the number of false clauses if a variable flips.")
        .only(&["sat1-0", "sat1-1", "sat1-2", "sat1-3", "sat1-5", "sat1-6", "gsat"]),
    Symbol::new("break count", "How many true clauses a variable's flip would make false.").only(&["walksat", "probsat"]),
    Symbol::new("noise", "The chance of a random flip when every flip would break a clause.").only(&["walksat"]),
    Symbol::new("tabu", "Forbidden for a while, so that the search cannot go straight back.").only(&["sat1-5"]),
];

const DIRECTIONS: &[Symbol] = &[
    Symbol::new("g", "The gradient of f at x. It points straight uphill.").only(GRADIENTS),
    Symbol::new("d", "The direction of the next move.").only(GRADIENTS),
    Symbol::new("t", "The step length along d.").only(GRADIENTS),
    Symbol::new("H", "The Hessian: the matrix of second derivatives of f.").only(GRADIENTS),
    Symbol::new("positive definite", "Curving upwards in every direction, like a bowl.").only(GRADIENTS),
    Symbol::new("κ", "The condition number of H at the model: its greatest curvature over its least.")
        .in_book("A/a")
        .only(&["steepest-descent", "gauss-southwell"]),
    Symbol::new("β", "The step factor. At 1, the step ends where the tangent plane reaches height 0.")
        .only(&["polyak-step"]),
    Symbol::new("β", "How much of the last direction is kept.").only(&["conjugate-gradient"]),
    Symbol::new("I", "The identity matrix.").only(&["newton", "bfgs"]),
    Symbol::new("B", "An estimate of the inverse of the Hessian.").only(&["bfgs"]),
    Symbol::new("s", "The last move.").only(&["bfgs"]),
    Symbol::new("y", "The change of the gradient over the last move.").only(&["bfgs"]),
    Symbol::new("Wolfe conditions", "The height has fallen enough, and the slope has flattened enough.")
        .only(&["bfgs"]),
];

const SEARCHES: &[Symbol] = &[
    Symbol::new("free", "A free variable has no value yet.").only(TREE_SEARCHES),
    Symbol::new("open", "An open clause has no true literal yet.").only(TREE_SEARCHES),
    Symbol::new("decision", "A value that is guessed, and may be taken back.").only(TREE_SEARCHES),
    Symbol::new("unit clause", "An open clause with one free literal left, which must then be true.")
        .only(TREE_SEARCHES),
    Symbol::new("conflict", "A clause whose literals are all false.").only(TREE_SEARCHES),
    Symbol::new("level", "The number of decisions in force when a value was set.").only(TREE_SEARCHES),
    Symbol::new("trail", "The values set so far, in order.").only(TREE_SEARCHES),
    Symbol::new(
        "learned clause",
        "A clause that follows from the others and rules out the cause of a conflict.",
    )
    .shown_as(LEARNED)
    .only(&["cdcl"]),
    Symbol::new("activity", "How often a variable has taken part in recent conflicts.").only(&["cdcl"]),
    Symbol::new("DPLL", "A search that guesses values and backs up at a contradiction.")
        .only(&["phase-transition"]),
    Symbol::new("node", "One value that a search tries.").only(&["phase-transition"]),
];
