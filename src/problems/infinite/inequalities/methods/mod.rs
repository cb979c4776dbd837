//! The methods: one projection loop for three kinds of system, and a linear program on a grid.

mod grid_lp;
mod narration;
mod projection;
mod theorems;

use engine::{Line, Method, Outcome, Status, Trace};

pub use self::theorems::{DISTANCE, VIOLATION};
use super::{Inequalities, Solution, State};
use crate::grid::Finding;

pub const METHODS: &[Method<Inequalities>] =
    &[projection::LINEAR, projection::CONVEX, projection::SCALING, grid_lp::METHOD];

const FINISH: Line = Line::new("Answer", "with x, or with what stands in the way");

/// A violation this small counts as none.
const TOLERANCE: f64 = 1e-8;

/// The verdict on a point that violates nothing that could be found, and what to say of it after its coordinates.
fn verdict(finding: Finding) -> (Status, &'static str) {
    match finding {
        Finding::Satisfied => (Status::Solved, "satisfies every constraint"),
        _ => (
            Status::Feasible,
            "satisfies the constraints that were tried, but could not be proved to satisfy all",
        ),
    }
}

/// Ends a run at a point whose largest violation is `worst`.
fn conclude(
    trace: &mut Trace<Inequalities>,
    state: &State,
    (status, message): (Status, String),
    (worst, solution): (f64, Solution),
) -> Outcome<Solution> {
    trace.end(&FINISH, |step| {
        step.show(|| state.clone());
        step.say(|| message.clone());
    });
    let outcome = Outcome::new(status, message);
    if status == Status::Infeasible || !worst.is_finite() {
        return outcome.with_certificate(solution);
    }
    outcome.with(worst.max(0.0), solution)
}
