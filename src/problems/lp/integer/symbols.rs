//! The letters and terms on the screen.

use engine::Symbol;

use super::keys::{CUT, HULL, INCUMBENT, NODE, OBJECTIVE, REGION};
use super::methods::{BEST, BOUND, GAP};

const TREES: &[&str] = &["branch-and-bound", "branch-and-cut"];
const CUTS: &[&str] = &["gomory", "branch-and-cut"];

pub const SYMBOLS: &[Symbol] = &[
    Symbol::new("z", "The value of the objective.").shown_as(OBJECTIVE),
    Symbol::new(
        "relaxation",
        "The same program with fractions allowed. It has more points, so its optimum is at least as good.",
    )
    .shown_as(REGION),
    Symbol::new("bound", "A value that no feasible point can beat. A relaxation's optimum is one.")
        .measured_by(&BOUND),
    Symbol::new("incumbent", "The best feasible point found so far.").measured_by(&BEST).shown_as(INCUMBENT),
    Symbol::new(
        "gap",
        "The distance from the incumbent's value to the bound. At 0, the incumbent is optimal.",
    )
    .measured_by(&GAP),
    Symbol::new("fractional", "Not a whole number, although it has to be one."),
    Symbol::new(
        "integer hull",
        "The smallest convex region that holds every feasible point. Each of its corners is one.",
    )
    .shown_as(HULL),
    Symbol::new(
        "multiplication",
        "The unit of work: one entry of a tableau updated, or one term of a constraint.",
    ),
    Symbol::new("Pₖ", "A subproblem: the program P₀, with the branches on the way to this node added.")
        .shown_as(NODE)
        .only(TREES),
    Symbol::new("open", "Said of a subproblem that has been neither split nor ruled out.").only(TREES),
    Symbol::new("x", "A variable that must be whole."),
    Symbol::new(
        "v",
        "Its value at the relaxation's optimum. ⌊v⌋ is v rounded down, and ⌈v⌉ is v rounded up.",
    )
    .only(TREES),
    Symbol::new(
        "cut",
        "An inequality that every feasible point meets, but the relaxation's optimum does not.",
    )
    .shown_as(CUT)
    .only(CUTS),
    Symbol::new("sᵢ", "A slack: the amount by which a constraint or a cut is met.").only(CUTS),
    Symbol::new("aⱼ", "An entry in the row that the cut comes from.").only(&["gomory"]),
    Symbol::new("b", "The value of that row's basic variable.").only(&["gomory"]),
    Symbol::new(
        "tⱼ",
        "A nonbasic variable, measured from the bound that it rests at. It is 0 now, and never negative.",
    )
    .only(&["gomory"]),
    Symbol::new("fⱼ", "The fractional part of aⱼ, and f₀ that of b.").only(&["gomory"]),
    Symbol::new(
        "fractional part",
        "What a number exceeds the next whole number below it by: 1/4 for 9/4, and 3/4 for −5/4.",
    )
    .only(CUTS),
    Symbol::new(
        "tableau",
        "The constraints, solved for the basic variables. The other variables rest at a bound.",
    )
    .only(CUTS),
    Symbol::new("dual simplex", "Pivots that restore feasibility while the objective's row stays optimal.")
        .only(CUTS),
];
