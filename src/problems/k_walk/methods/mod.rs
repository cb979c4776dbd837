//! The methods, and what they share.

mod all_facets;
mod cone;
pub mod cuts;
mod enumerate;
mod facets;
mod flow_lp;
mod layered;
mod narration;
mod turn;

use engine::{
    Check, Claim, Line, Measure, Method, Metric, Outcome, Quantity, Settings, Status, Step, Trace, require,
};
use scene::Scale;
use subproblem::Row;
use text::count;

use self::narration::cheapest;
use super::{KWalk, Solution, State};

pub const METHODS: &[Method<KWalk>] = &[
    layered::GRAPH,
    layered::DP,
    flow_lp::METHOD,
    enumerate::METHOD,
    cone::INEQUALITY,
    cone::EXTREME_RAY,
    facets::TEST,
    facets::BOTTOM,
    facets::SOUTH_EAST,
    facets::PARITY,
    cuts::SEPARATE,
    cuts::CUTTING_PLANE,
    all_facets::METHOD,
];

const WALKS: &str = "Finding the walk";
const INEQUALITIES: &str = "Inequalities";
const FAMILIES: &str = "Families on the complete digraph";

/// The numbers of the methods that answer other questions than that of the cheapest walk.
const SIZE: Measure = Measure::new(Quantity::Count, "Size of the layered graph");
const RIGHT_SIDE: Measure = Measure::new(Quantity::Count, "Right side of the inequality");
const FACETS: Measure = Measure::new(Quantity::Count, "Facets");
const SEPARATION: Measure = Measure::new(Quantity::Residual, "Separation value σ");

const ANSWER: Line = Line::new("Answer", "with what is found, or that no walk has k arcs");

/// What the methods that find the walk have in hand: the weight of the best so far, or a bound on it.
const WEIGHT: Metric = Metric::new("Weight so far", Scale::Linear);

/// The accuracy of the solutions of linear programs.
const LP_ACCURACY: f64 = 1e-7;

const AGREES: Claim =
    Claim::theorem("agrees", "Value = shortest path in the layered graph", "Proposition 2.1");
const VALID: Claim = Claim::theorem("valid", "No walk has u·x below the right side", "Theorem 3.2");

/// For the methods that work on the polyhedron, which must be small and not empty.
fn polyhedral(problem: &KWalk, _: &Settings) -> Result<(), String> {
    require(problem.is_small(), "It takes at most 16 nodes, 150 arcs and k = 30. Use layered-dp.")?;
    let is_feasible = problem.layers().kept[problem.s];
    require(is_feasible, "No walk has k arcs, so the polyhedron is empty. Change k.")
}

fn check_valid(problem: &KWalk, step: &mut Step<KWalk>, u: &[f64], rhs: f64) {
    step.check(&VALID, || Check::at_most(rhs, problem.least(u)).absolute(LP_ACCURACY));
}

fn check_agrees(problem: &KWalk, step: &mut Step<KWalk>, value: f64) {
    step.check(&AGREES, || {
        Check::equal(value, problem.least(&problem.graph.weights()))
            .relative(LP_ACCURACY)
            .absolute(LP_ACCURACY)
    });
}

fn no_walk(problem: &KWalk, trace: &mut Trace<KWalk>) -> Outcome<Solution> {
    let names = &problem.graph.names;
    let message = format!(
        "No walk from {} to {} has exactly {}.",
        names[problem.s],
        names[problem.t],
        count(problem.k, "arc")
    );
    trace.end(&ANSWER, |step| {
        step.show(State::default);
        step.say(|| message.clone());
    });
    Outcome::new(Status::Infeasible, message)
}

/// The work of a linear program, supposing a pivot for each row.
fn lp_work(rows: &[Row]) -> usize {
    rows.iter().map(|row| row.terms.len()).sum::<usize>().saturating_mul(rows.len())
}
