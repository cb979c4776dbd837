//! What the logarithmic barrier methods share: the room they move in, Newton's method there, and how a run ends.

mod newton;
mod room;
pub mod sketch;

use std::rc::Rc;

use engine::{Check, Line, Outcome, Status, Step, Stop, Table, Trace};

pub use self::newton::{Newton, line_search};
pub use self::room::{Room, Spot};
use crate::forms::Standard;
use crate::path::{OBJECTIVE, conclude};
use crate::program::Conclusion;
use crate::state::{Illustration, State};
use crate::verdict::{confirm, evidence};
use crate::{Lp, Solution};

pub const FINISH: Line =
    Line::new("Finish", "step to μ = 0; if the box is in the way, enlarge it and repeat");

/// Where a method stopped.
pub struct Ending {
    /// Its last estimate of the walls' multipliers.
    pub x: Vec<f64>,
    /// A sentence on the work done.
    pub summary: String,
    pub table: Option<Table>,
}

/// A method, which moves a spot through a room.
type Walk<'a> = &'a dyn Fn(&Rc<Room>, &mut Spot, &mut Trace<Lp>) -> Result<Ending, Stop>;

/// Refuses a program whose Newton system has more than `unknowns`, or with more than `walls` rows and variables.
pub fn fits(lp: &Lp, unknowns: usize, walls: usize) -> Result<(), String> {
    let program = &lp.program;
    if Standard::equation_count(program) <= unknowns && program.rows.len() + program.variables.len() <= walls
    {
        return Ok(());
    }
    Err(format!(
        "It takes dense systems of at most {unknowns} unknowns, and {walls} rows and variables in all. Use the default method."
    ))
}

/// Runs `walk` in the program's room, and draws the conclusion. See [`Room::new`] for `radius` and `needs_box`.
pub fn solve(
    lp: &Lp,
    trace: &mut Trace<Lp>,
    radius: Option<f64>,
    needs_box: bool,
    walk: Walk,
) -> Result<Outcome<Solution>, Stop> {
    for growth in [1.0, 1e2, 1e4] {
        let room = Rc::new(Room::new(lp, radius, growth, needs_box));
        let mut spot = room.spot(&room.start);
        let ending = walk(&room, &mut spot, trace).inspect_err(|_| keep(lp, &room, &spot, trace))?;
        let conclusion = match room.optimum(lp, &spot, &ending.x) {
            Some(optimum) => optimum,
            // The embedding supplies the proof that there is no optimum.
            None => match conclude(lp.standard(), &mut || trace.pulse()) {
                Err(Stop::Limit) => return Err(Stop::Limit),
                Ok(Conclusion::Optimal { .. }) if room.is_too_small(&spot) => continue,
                Ok(Conclusion::Optimal { .. }) | Err(_) => return Ok(unproved(&ending.summary)),
                Ok(proof) => proof,
            },
        };
        return finish(lp, trace, &FINISH, conclusion, &ending);
    }
    Ok(unproved("The box is still too small."))
}

/// Keeps the point of a run that was cut short, if it is feasible.
fn keep(lp: &Lp, room: &Room, spot: &Spot, trace: &mut Trace<Lp>) {
    if room.is_direct && spot.s.iter().all(|&s| s > 0.0) {
        let point = Conclusion::Optimal { values: spot.y.clone(), multipliers: Vec::new() };
        let best = Outcome { status: Status::Limit, ..point.outcome(&lp.program) };
        if evidence(lp, &best).is_ok()
            && let Some((objective, solution)) = best.objective.zip(best.solution)
        {
            trace.keep(objective, Solution { duals: None, ..solution });
        }
    }
}

pub fn unproved(summary: &str) -> Outcome<Solution> {
    Outcome::new(Status::Limit, format!("{summary} The run ends short of a proof. Use the default method."))
}

pub fn finish(
    lp: &Lp,
    trace: &mut Trace<Lp>,
    line: &'static Line,
    conclusion: Conclusion,
    ending: &Ending,
) -> Result<Outcome<Solution>, Stop> {
    let conclusion = confirm(lp, conclusion, trace)?;
    trace.end(line, |step| {
        conclusion.report(step, lp, &ending.summary);
        if let Some(table) = &ending.table {
            step.table(|| table.clone());
        }
    });
    Ok(conclusion.outcome(&lp.program))
}

/// Reports the current point with a method's additions to the picture.
pub fn show<T: Illustration>(step: &mut Step<Lp>, lp: &Lp, values: Vec<f64>, own: impl FnOnce() -> T) {
    step.metric(&OBJECTIVE, lp.program.objective_at(&values));
    step.show(|| State::illustrated(values, own()));
}

/// Gives `check` a tolerance of 10⁻⁷, or skips it if the `noise` in its terms comes near that.
pub fn measurable(noise: f64, check: Check) -> Check {
    if noise < 1e-10 { check.absolute(1e-7) } else { Check::skipped("rounding errors are too large") }
}

pub fn overflow() -> Stop {
    Stop::NotApplicable(
        "The program's numbers are too far apart for a barrier. Use the default method.".into(),
    )
}
