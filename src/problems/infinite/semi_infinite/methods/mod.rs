//! The methods, and the endings that they share.

mod dual_affine;
mod dual_point;
mod exact;
mod narration;
mod theorems;

use engine::{Line, Measure, Method, Outcome, Problem, Quantity, Status, Step, Trace};
use math::vector::dot;
use text::{count, digits, num};

pub use self::theorems::{COST, DUAL};
use super::{SemiInfinite, Solution, State, finite};
use crate::grid::Finding;
use crate::place;
use crate::rows::Row;

pub const METHODS: &[Method<SemiInfinite>] = &[dual_affine::METHOD, exact::CUTTING_PLANE, exact::GRID];

const FINISH: Line = Line::new(
    "Answer",
    "with x. It is optimal if it clears the obstacle, and costs no more than the dual bound D",
);

const MAX_POINTS: usize = 150;
/// Two points within this share of T are one, as far as the search can tell.
const SAME_POINT: f64 = 1e-7;
/// Beyond this share of the artificial bound, x presses on it.
const PRESSING: f64 = 0.999;
const NO_VALUE: &str = "A formula has no usable value at the worst t, so the run stops.";

/// The cost of an x that is not known to be feasible.
const ESTIMATE: Measure = Measure::objective("Cost of an estimate that may be infeasible");
/// The same, where the weights prove that no feasible x costs less.
const BOUND: Measure = Measure::new(Quantity::LowerBound, "Lower bound on the cost");

/// A verdict, with the state that it is about.
struct Ending {
    status: Status,
    message: String,
    state: State,
    tolerance: f64,
}

impl Ending {
    fn limit(state: State, message: impl Into<String>) -> Self {
        Self { status: Status::Limit, message: message.into(), state, tolerance: 0.0 }
    }

    /// For an x that seems optimal on `rows` and in which the search finds no fault, both within `tolerance`.
    fn optimal(problem: &SemiInfinite, rows: &[Row], state: State, tolerance: f64) -> Self {
        let value = dot(&problem.c, &state.x);
        if rows.iter().any(finite::is_artificial) && state.x.iter().sum::<f64>() > PRESSING * finite::BOX {
            return Self::limit(
                state,
                "x presses on the artificial bound Σx ≤ 1000: the program is unbounded, or needs a larger x.",
            );
        }
        let x = place(&state.x);
        let cost = digits(value, 7);
        let (status, message) = match problem.rows.scrutinise(&state.x, tolerance) {
            Finding::Violated(worst) => (
                Status::Limit,
                format!("x = {x} still falls short at t = {}, by {}.", num(worst.at), num(worst.value)),
            ),
            Finding::Unsettled => (
                Status::Feasible,
                format!(
                    "x = {x}, with the cost {cost}, satisfies the constraints that were tried, \
                     but could not be proved to satisfy all."
                ),
            ),
            Finding::Satisfied if is_cheapest(problem, &state, tolerance) => {
                let points = count(state.points.len(), "point");
                (Status::Solved, format!("x = {x} is optimal, with the cost {cost}, using {points} of T."))
            }
            Finding::Satisfied => (
                Status::Feasible,
                format!(
                    "x = {x} is feasible, with the cost {cost}, but the weights do not prove it optimal. \
                     Try rescaling a and c."
                ),
            ),
        };
        Self { status, message, state, tolerance }
    }

    /// `None` unless `rows` do contradict each other.
    fn infeasible(problem: &SemiInfinite, rows: &[Row]) -> Option<Self> {
        let points = finite::contradiction(&problem.rows, rows)?;
        let at = place(&points.iter().map(|point| point.index).collect::<Vec<_>>());
        let message = format!("No x ≥ 0 satisfies what is asked at t = {at}, so the program is infeasible.");
        Some(Self {
            status: Status::Infeasible,
            message,
            state: State { points, ..State::default() },
            tolerance: 0.0,
        })
    }

    fn report(
        self,
        problem: &SemiInfinite,
        trace: &mut Trace<SemiInfinite>,
        more: &dyn Fn(&mut Step<SemiInfinite>),
    ) -> Outcome<Solution> {
        trace.measures(match self.status {
            Status::Limit if !self.state.x.is_empty() => measure_of(problem, &self.state),
            _ => SemiInfinite::MEASURE,
        });
        trace.end(&FINISH, |step| {
            more(step);
            if self.status == Status::Solved {
                theorems::check_optimal(step, problem, &self.state, self.tolerance);
            }
            step.show(|| self.state.clone());
            step.say(|| self.message.clone());
        });
        let outcome = Outcome::new(self.status, self.message);
        let solution = Solution { x: self.state.x, points: self.state.points, tolerance: self.tolerance };
        if solution.x.is_empty() {
            outcome.with_certificate(solution)
        } else {
            outcome.with(dot(&problem.c, &solution.x), solution)
        }
    }
}

/// Whether the weights prove that no feasible x costs less than this one, but for `tolerance`.
fn is_cheapest(problem: &SemiInfinite, state: &State, tolerance: f64) -> bool {
    /// The share of the cost that rounding may add to the duality gap.
    const ROUNDING: f64 = 1e-10;
    let cost = dot(&problem.c, &state.x);
    finite::lower_bound(&problem.c, &problem.rows, &state.points)
        .is_some_and(|bound| cost - bound <= 1.5 * tolerance + ROUNDING * cost.abs())
}

/// What the cost of an unfinished run is.
fn measure_of(problem: &SemiInfinite, state: &State) -> Measure {
    if is_cheapest(problem, state, problem.delta) { BOUND } else { ESTIMATE }
}

/// Makes `state` the result of a run that a limit stops.
fn keep(problem: &SemiInfinite, trace: &mut Trace<SemiInfinite>, state: &State, measure: Measure) {
    trace.measures(measure);
    let solution = Solution { x: state.x.clone(), points: state.points.clone(), tolerance: 0.0 };
    trace.keep(dot(&problem.c, &state.x), solution);
}

/// Whether `t` differs from every point of `rows`.
fn is_new(problem: &SemiInfinite, rows: &[Row], t: f64) -> bool {
    !rows.iter().any(|row| (row.index - t).abs() <= SAME_POINT * problem.rows.interval.width())
}
