//! The letters and terms on the screen. A dual value is λ, since y is often one of the reader's variables.

use engine::{Symbol, View};
use scene::Key;
use text::num;

use crate::keys::{CORRECTOR, ELLIPSOID, LEVEL, OBJECTIVE, PATH, POINT, PREDICTOR, REGION, RELAXATION, WALL};
use crate::methods::groups::{
    BUILD_UP, CLASSICS, EMBEDDING, EXACT, FROM_THE_PATH, INTERIOR, LARGE, MODIFIED_BARRIER, ON_CORNERS,
    PATH_FOLLOWING, PIVOTING, PREDICTING, QUADRATIC, SINGLE_EDITS, STANDARD_FORM, WITH_A_BARRIER,
    WITH_A_TABLEAU, WITH_CURVATURE, WITH_EDGES, WITH_ELLIPSOIDS, WORKING_SET,
};
use crate::methods::{build_up, modified_barrier, quadratic, self_dual_embedding};
use crate::metrics::{GAP, MU};
use crate::{Lp, words};

pub const SYMBOLS: &[&[Symbol]] =
    &[PROGRAM, TABLEAU, BARRIER, PATH_METHODS, BARRIER_METHODS, OTHER_METHODS, PARTITION];

const PROGRAM: &[Symbol] = &[
    Symbol::new("objective", "The linear function that is to be made greatest, or least.")
        .shown_as(OBJECTIVE),
    Symbol::new(
        "constraint",
        "A linear inequality or equation that the point must meet. Bounds such as x ≥ 0 count too.",
    )
    .shown_as(WALL),
    Symbol::new("wall", "The line or plane on which a constraint is just met.").shown_as(WALL),
    Symbol::new("feasible", "Meeting every constraint. The feasible points form the region.")
        .shown_as(REGION),
    Symbol::new("vertex", "A corner, where as many walls meet as there are variables."),
    Symbol::new(
        "slack",
        "By how much a constraint is met: the difference of its two sides. It is 0 on the wall.",
    ),
    Symbol::new(
        "dual value",
        "A constraint's price: what the optimum gains for each unit by which it is loosened.",
    ),
    Symbol::new(
        "matrix sweep",
        "The unit of work: one pass over the coefficients. A pivot is one, a solve two, and a dense factorisation in k \
         unknowns k/2. A path follower's search for its start is added at the end; checking an answer is free.",
    ),
    Symbol::new("x", "The point, with a value for each variable. A program may also call one variable x.")
        .shown_as(POINT),
    Symbol::new("level line", "The points that share one value of the objective.")
        .shown_as(LEVEL)
        .only(ON_CORNERS),
    Symbol::new("yᵢ", "The dual's variable for constraint i: its dual value.").only(&["duality"]),
    Symbol::new("uᵢ", "The same as yᵢ, where the program has a y of its own.").only(&["duality"]),
    Symbol::new("normal", "The arrow of a constraint's coefficients. It stands square to the wall.")
        .only(&["duality"]),
    Symbol::new("rate", "The change of the optimum for each unit: a dual value, or a variable's own value.")
        .only(&["sensitivity"]),
    Symbol::new("sᵢ", "The slack of constraint i."),
    Symbol::new("λᵢ", "The dual value of constraint i.").only(WITH_A_BARRIER),
];

const TABLEAU: &[Symbol] = &[
    Symbol::new("tableau", "The constraints as equations, each solved for one variable of the basis.")
        .only(WITH_A_TABLEAU),
    Symbol::new("basis", "The variables and slacks that the tableau solves for. All others are 0.")
        .only(WITH_A_TABLEAU),
    Symbol::new(
        "reduced cost",
        "How much worse the objective gets for each unit by which a column's variable rises.",
    )
    .only(WITH_A_TABLEAU),
    Symbol::new("pivot", "An exchange of one variable of the basis, which leads to a neighbouring vertex.")
        .only(WITH_A_TABLEAU),
    Symbol::new(
        "degenerate",
        "Lying on more walls than there are variables, so that a pivot may not move the point.",
    )
    .only(WITH_A_TABLEAU),
    Symbol::new("tᵢ", "An artificial variable: by how much an equation is still missed. Once out of the basis, it stays out.").only(PIVOTING),
    Symbol::new("z", "The value of the objective. A prime marks a stand-in for it.").shown_as(OBJECTIVE).only(ON_CORNERS),
    Symbol::new("ζ", "The value of the objective, where z is a variable.").shown_as(OBJECTIVE).only(ON_CORNERS),
    Symbol::new("M", "A penalty for each unit of an artificial variable, larger than any number.").only(&["simplex"]),
    Symbol::new("dictionary", "The tableau's equations, with all but the basis moved to the right.").only(PIVOTING),
    Symbol::new("ratio", "How far a pivot could go before this entry reached 0, by the numbers from before the pivot.").only(PIVOTING),
    Symbol::new("Rᵢ", "Row i. The pivot's row is divided first, and multiples of the result are added to the others.").only(PIVOTING),
    Symbol::new("Bland's rule", "Of the variables that may enter, or leave, take the first. It cannot cycle.").only(PIVOTING),
];

const BARRIER: &[Symbol] = &[
    Symbol::new("μ", "The barrier parameter: how hard the walls push. On the central path, each slack times its dual value is μ.")
        .measured_by(&MU)
        .only(WITH_A_BARRIER),
    Symbol::new("central path", "The curve of the points where the walls' push balances the objective, one for each μ.")
        .shown_as(PATH)
        .only(WITH_A_BARRIER),
    Symbol::new("analytic centre", "The point where the product of the slacks is greatest.").only(INTERIOR),
    Symbol::new("duality gap", "A proved limit on how much better the optimum can be: the sum of the products sᵢλᵢ.")
        .measured_by(&GAP)
        .only(WITH_A_BARRIER),
    Symbol::new("Newton step", "The move that would meet the equations exactly if they were linear.").only(WITH_A_BARRIER),
    Symbol::new("factorisation", "The costly part of solving a linear system. Further right sides are then cheap.")
        .only(WITH_A_BARRIER),
    Symbol::new("predictor", "A move that aims straight at the optimum.").shown_as(PREDICTOR).only(PREDICTING),
    Symbol::new("corrector", "A move that heads back to the central path.").shown_as(CORRECTOR).only(PREDICTING),
    Symbol::new("Dikin ellipsoid", "An ellipsoid around the point that fits in the region, and is thin towards near walls.")
        .shown_as(ELLIPSOID)
        .only(WITH_ELLIPSOIDS),
    Symbol::new("m", "The number of inequalities, bounds and any added box included.").only(INTERIOR),
    Symbol::new("c", "The objective's coefficients, with signs such that cᵀx is to be made greatest.").only(INTERIOR),
    Symbol::new("aᵢ", "The coefficients of constraint i, written as aᵢᵀx ≤ bᵢ.").only(INTERIOR),
];

const PATH_METHODS: &[Symbol] = &[
    Symbol::new("μ₀", "The barrier parameter at the start.").in_book("r₀, and r for μ").only(FROM_THE_PATH),
    Symbol::new("ε", "The μ at which the loop stops.").only(PATH_FOLLOWING),
    Symbol::new("w", "The curvature: how fast the slacks and dual values leave their tangent as μ falls.")
        .only(WITH_CURVATURE),
    Symbol::new("I", "The curvature integral ∫ w/μ over μ so far. It foretells the number of steps.")
        .only(WITH_CURVATURE),
    Symbol::new("α", "The allowed drift: how far the products sᵢλᵢ may stray from μ, as a share of it.")
        .only(&["predictor-corrector", "taylor-predictor", "self-dual-embedding"]),
    Symbol::new("t", "The factor by which a prediction shrinks μ.").only(&["predictor-corrector"]),
    Symbol::new("Taylor curve", "The polynomial in μ that shares the path's first derivatives at one point.")
        .only(&["taylor-expansion", "taylor-predictor", "self-dual-embedding"]),
    Symbol::new("k", "The order of a Taylor term.").only(&["taylor-expansion"]),
    Symbol::new("j", "The order of an earlier term.").only(&["taylor-expansion"]),
    Symbol::new("τ", "A scale by which the point is divided. It falls to 0 if there is no optimum.")
        .measured_by(&self_dual_embedding::TAU)
        .only(EMBEDDING),
];

const DISTANCE: &str =
    "The distance from the central path: how far the products sᵢλᵢ are from μ, as a share of it.";

const BARRIER_METHODS: &[Symbol] = &[
    Symbol::new("working set", "The constraints that the barrier takes into account for now.")
        .shown_as(RELAXATION)
        .only(WORKING_SET),
    Symbol::new("Q", "The working set.").shown_as(RELAXATION).only(WORKING_SET),
    Symbol::new("q", "The number of constraints in the working set.").only(WORKING_SET),
    Symbol::new("centre", "The point of the central path for the current μ.").only(WORKING_SET),
    Symbol::new("δ", DISTANCE).measured_by(&build_up::narration::DISTANCE).only(WORKING_SET),
    Symbol::new("dᵢ", "The distance of wall i, in radii of the Dikin ellipsoid.")
        .in_book("δᵢ")
        .only(WORKING_SET),
    Symbol::new("θ", "The share of μ that each reduction removes.").only(BUILD_UP),
    Symbol::new("β", "The share of its slack by which a wall moves in.").only(SINGLE_EDITS),
    Symbol::new("δ", DISTANCE).only(QUADRATIC),
    Symbol::new("α", "The width of the neighbourhood: the greatest δ that is allowed.")
        .shown_as(PATH)
        .only(QUADRATIC),
    Symbol::new("θ", "The share of a Newton step that is taken.").only(QUADRATIC),
    Symbol::new("γ", "A step aims every product at γμ. The predictor has γ = 0, and the corrector γ = 1.")
        .measured_by(&quadratic::narration::GAMMA)
        .only(QUADRATIC),
    Symbol::new("C", "A constant: a combined step aims at Cμ².")
        .measured_by(&quadratic::narration::CONSTANT)
        .only(QUADRATIC),
    Symbol::new("μ⁺", "The μ after the step.").only(QUADRATIC),
    Symbol::new("Δ", "The change that a Newton step makes.").only(&[
        "mehrotra",
        "mty-predictor-corrector",
        "luo-ye",
        "luo-ye-adaptive",
    ]),
    Symbol::new("centre", "The point of the central path for the current μ.").only(MODIFIED_BARRIER),
    Symbol::new("wᵢ", "The share by which a step changes slack i, or dual value i.").only(MODIFIED_BARRIER),
    Symbol::new("ζ", "The factor by which μ shrinks after an accepted step.")
        .measured_by(&modified_barrier::narration::ZETA)
        .only(MODIFIED_BARRIER),
    Symbol::new("b", "The right sides of the constraints.").only(&["dual-modified-barrier"]),
    Symbol::new("ξᵢ", "The weight of constraint i in the barrier.").only(&["one-step-weighted-barrier"]),
    Symbol::new("ω", "The largest share by which a step changes a slack.")
        .only(&["one-step-weighted-barrier"]),
];

const OTHER_METHODS: &[Symbol] = &[
    Symbol::new("gap", "How much better the optimum is than the point.").only(CLASSICS),
    Symbol::new("d", "A move from the current point.").only(&["affine-scaling", "newton-barrier"]),
    Symbol::new("f", "The barrier function. Each logarithm counts with its wall's weight, normally 1.")
        .only(NEWTON),
    Symbol::new("∇f", "The gradient of f: its first derivatives.").only(NEWTON),
    Symbol::new("H", "The Hessian of f: its second derivatives.").only(NEWTON),
    Symbol::new("potential", "The number m ln(gap) − Σ ln(sᵢ). It can fall far only if the gap closes.")
        .only(&["karmarkar"]),
    Symbol::new("n", "The number of variables.").only(&["ellipsoid"]),
    Symbol::new("residual", "By how much the point, or the dual values, still miss their equations.")
        .only(LARGE),
    Symbol::new("μ̂", "The μ that the predictor alone would reach.").shown_as(PREDICTOR).only(&["mehrotra"]),
    Symbol::new("σ", "The centring parameter: the share of μ that the corrector aims at.")
        .only(&["mehrotra"]),
    Symbol::new("A", "The coefficients of the constraints, which slacks have turned into equations.")
        .only(STANDARD_FORM),
    Symbol::new("b", "The right sides of those equations.").only(STANDARD_FORM),
    Symbol::new(
        "c",
        "The costs: the objective's coefficients, with signs such that cᵀx is to be made least.",
    )
    .only(STANDARD_FORM),
    Symbol::new("λ", "The dual values, one for each equation.").only(STANDARD_FORM),
    Symbol::new("τ", "The step sizes of x: for each variable, about 1 over the sum of its coefficients.")
        .only(PDHG),
    Symbol::new("σ", "The step sizes of λ: for each equation, about 1 over the sum of its coefficients.")
        .only(PDHG),
    Symbol::new("k", "The number of iterations since the last restart.").only(PDHG),
    Symbol::new(
        "anchor",
        "The point of the last restart. Leaning towards it stops the iterates from circling.",
    )
    .only(PDHG),
];

const NEWTON: &[&str] = &["newton-barrier"];
const PDHG: &[&str] = &["pdhg"];

const PARTITION: &[Symbol] = &[
    Symbol::new("xⱼ", "Column j of the equations: first the program's variables, then the slacks.")
        .only(EXACT),
    Symbol::new("sⱼ", "The reduced cost of xⱼ. At an optimum, xⱼ or sⱼ is 0.").only(EXACT),
    Symbol::new("j", "An index: the number of a column.").only(EXACT),
    Symbol::new("m", "The number of equations.").only(EXACT),
    Symbol::new(
        "optimal face",
        "All the optimal points: a vertex, an edge or more. The optimal dual values form a face too.",
    )
    .shown_as(Key::every("face"))
    .only(EXACT),
    Symbol::new(
        "strictly complementary",
        "Optimal, and with exactly one of xⱼ and sⱼ positive at every index.",
    )
    .only(EXACT),
    Symbol::new("open block", "The rows and columns whose indices are not yet sorted into I or J.")
        .shown_as(Key::every("open-block"))
        .only(EXACT),
    Symbol::new("staircase", "An order of the tableau, with only zeros beneath, whose signs prove I and J.")
        .shown_as(Key::every("staircase"))
        .only(EXACT),
    Symbol::new("I", "The indices at which xⱼ is positive at some optimum.").only(EXACT),
    Symbol::new("J", "The other indices. There sⱼ is positive at some optimum.").only(EXACT),
    Symbol::new("τ", "The dimension of the optimal face.").only(EXACT),
    Symbol::new("ν", "The dimension of the face of the optimal dual values.").only(EXACT),
    Symbol::new("B", "The indices chosen for the basis so far.").only(WITH_EDGES),
    Symbol::new("N", "The indices that are to stay out of the basis.").only(WITH_EDGES),
    Symbol::new("K", "The indices in play: those that an edge may raise in x, or must keep fixed in s.")
        .only(WITH_EDGES),
    Symbol::new("L", "The indices at which the next dual edge may still raise sⱼ.").only(WITH_EDGES),
    Symbol::new("e", "A direction that is being thinned into an edge.").only(WITH_EDGES),
    Symbol::new("r", "An edge of the optimal face.").only(WITH_EDGES),
    Symbol::new("d", "An edge of the face of the optimal dual values.").only(WITH_EDGES),
    Symbol::new("μ", "The mean of the products xⱼsⱼ.").only(&["interior-pair"]),
];

pub fn values(lp: &Lp, view: &View<Lp>) -> Vec<(&'static str, String)> {
    let state = view.focused().and_then(|run| run.state());
    let point =
        state.filter(|state| !state.values.is_empty()).map(|state| ("x", words::coordinates(&state.values)));
    let curvature = state.and_then(|state| state.path_point()).map(|at| ("w", num(at.curvature)));
    point.into_iter().chain(curvature).chain([("n", lp.program.variables.len().to_string())]).collect()
}
