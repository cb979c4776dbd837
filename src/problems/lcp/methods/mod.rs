//! The methods, and what the interior ones share.

mod central_path;
mod enumerate_bases;
mod homogenized;
pub mod lemke;
mod projection;
mod scaled_gradient;

use engine::{Line, Method, Metric, Outcome, Param, Status, Step, Trace};
use math::vector::{max_abs, norm, zip};
use scene::Scale;
use text::{num, tuple};

use super::keys::POINT;
use super::{Lcp, Solution, State};

pub const METHODS: &[Method<Lcp>] = &[
    scaled_gradient::METHOD,
    homogenized::METHOD,
    central_path::METHOD,
    lemke::METHOD,
    enumerate_bases::METHOD,
];

const INTERIOR: &str = "Through the interior";
const PIVOTING: &str = "From basis to basis";

const EPSILON: Param = Param::number("epsilon", "Final gap ε", 1e-14, 1e-4, 1e-8)
    .help("The run ends once the gap x·y is below this.");
pub const GAP: Metric = Metric::new("Gap x·y", Scale::Log);
/// Every method reports it. Unlike the gap, it is positive wherever x is no solution.
const RESIDUAL: Metric = Metric::new("Error: the length of min(x, y)", Scale::Log);
const WHILE: Line = Line::new("While", "the gap is at least ε:");
const FINISH: Line = Line::new("Finish", "with the last point");

/// The largest gap that counts as a solution.
const SOLVED_GAP: f64 = 1e-6;

/// Whether an interior point with this gap counts as a solution. In tiny units the gap is small everywhere, so one of
/// each pair must also be small beside its own scale.
fn is_solution(lcp: &Lcp, x: &[f64], gap: f64) -> bool {
    let small = SOLVED_GAP.sqrt();
    let is_settled =
        |(i, y): (usize, f64)| x[i] <= small || y <= small * (lcp.largest_term(x, i) + max_abs(&lcp.m[i]));
    gap.max(lcp.gap(x)) <= SOLVED_GAP
        && is_feasible(lcp, x)
        && lcp.image(x).into_iter().enumerate().all(is_settled)
}

/// A method updates y beside x, and on a long way the two drift apart. This asks Mx + q itself.
fn is_feasible(lcp: &Lcp, x: &[f64]) -> bool {
    const DRIFT: f64 = 1e-8;
    let is_nonnegative = |(i, y): (usize, f64)| y >= -DRIFT * lcp.largest_term(x, i).min(max_abs(&lcp.q));
    lcp.image(x).into_iter().enumerate().all(is_nonnegative)
}

/// Shows a point, and charts how far it is from a solution.
fn show(step: &mut Step<Lcp>, lcp: &Lcp, state: State) {
    if !state.x.is_empty() {
        step.metric(&RESIDUAL, norm(&zip(&state.x, &lcp.image(&state.x), f64::min)));
    }
    step.show(|| state);
}

/// "x = (1, 2)", as words that light up the point.
fn place(x: &[f64]) -> String {
    POINT.link(format!("x = {}", tuple(x)))
}

/// Ends a run at `state`, which is also its answer.
fn conclude(
    lcp: &Lcp,
    trace: &mut Trace<Lcp>,
    state: &dyn Fn() -> State,
    status: Status,
    message: String,
) -> Outcome<Solution> {
    trace.end(&FINISH, |step| {
        show(step, lcp, state());
        step.say(|| message.clone());
    });
    let x = state().x;
    Outcome::new(status, message).with(lcp.gap(&x), lcp.solution(&x))
}

/// Ends a run whose gap has fallen below ε.
fn arrive(lcp: &Lcp, trace: &mut Trace<Lcp>, x: &[f64], y: &[f64], gap: f64) -> Outcome<Solution> {
    let (status, verb) = if is_solution(lcp, x, gap) {
        (Status::Solved, "solves")
    } else if is_feasible(lcp, x) {
        (Status::Feasible, "nearly solves")
    } else {
        (Status::Limit, "has a y that rounding made negative, and only nearly solves")
    };
    let message = format!("The point x = {} {verb} the problem, with a gap of {}.", tuple(x), num(gap));
    conclude(lcp, trace, &|| State::at(x, y), status, message)
}
