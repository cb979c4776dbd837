//! The methods, and the endings that they share.

mod dual_affine;
mod dual_point;
mod exact;
mod theorems;

use engine::{Line, Method, Outcome, Status, Step, Trace};
use math::vector::dot;
use text::{count, digits};

use super::{SemiInfinite, Solution, State, finite};
use crate::place;
use crate::rows::Row;

pub const METHODS: &[Method<SemiInfinite>] = &[dual_affine::METHOD, exact::CUTTING_PLANE, exact::GRID];

const FINISH: Line = Line::new("Finish", "when x is feasible and its cost meets the dual value");

const MAX_POINTS: usize = 150;
const NO_VALUE: &str = "A formula has no usable value at the worst t, so the run stops.";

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

    /// For an x that is optimal on `rows` and violates nothing, both within `tolerance`.
    fn optimal(problem: &SemiInfinite, rows: &[Row], state: State, tolerance: f64) -> Self {
        let value = dot(&problem.c, &state.x);
        if rows.iter().any(finite::is_artificial) && state.x.iter().sum::<f64>() > 0.999 * finite::BOX {
            return Self::limit(
                state,
                "x presses on the artificial bound Σx ≤ 1000: the program is unbounded, or needs a larger x.",
            );
        }
        let (x, points) = (place(&state.x), count(state.points.len(), "point"));
        let message = format!("x = {x} is optimal, with the cost {}, using {points} of T.", digits(value, 7));
        Self { status: Status::Solved, message, state, tolerance }
    }

    /// `None` unless `rows` do contradict each other.
    fn infeasible(rows: &[Row]) -> Option<Self> {
        let points = finite::contradiction(rows)?;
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

/// Makes `state` the result of a run that a limit stops.
fn keep(problem: &SemiInfinite, trace: &mut Trace<SemiInfinite>, state: &State) {
    let solution = Solution { x: state.x.clone(), points: state.points.clone(), tolerance: 0.0 };
    trace.keep(dot(&problem.c, &state.x), solution);
}

/// Whether `t` differs from every point of `rows`.
fn is_new(problem: &SemiInfinite, rows: &[Row], t: f64) -> bool {
    !rows.iter().any(|row| (row.index - t).abs() <= 1e-7 * problem.rows.interval.width())
}
