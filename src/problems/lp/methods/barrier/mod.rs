//! What the logarithmic barrier methods share: their polyhedron, Newton's method in it, and how a run ends.

mod newton;
mod polyhedron;
pub mod sketch;

use std::rc::Rc;

use engine::{Check, Line, Outcome, Status, Step, Stop, Table, Trace};

pub use self::newton::{Newton, line_search};
pub use self::polyhedron::{InteriorPoint, Polyhedron};
use crate::forms::Standard;
use crate::metrics::{MU, OBJECTIVE};
use crate::path::conclude;
use crate::program::Conclusion;
use crate::state::State;
use crate::verdict::{confirm, evidence};
use crate::{Lp, Solution, work};

/// Rounding errors below this stay well within a claim's tolerance, even when summed.
const QUIET: f64 = 1e-10;
/// The claims compare numbers of about 1.
const CLAIM_TOLERANCE: f64 = 1e-7;

pub const FINISH: Line = Line::new(
    "Finish",
    "take one Newton step to μ = 0; if the point rests on an added box, enlarge that and repeat",
);

/// Where a method stopped.
pub struct Ending {
    /// Its last estimate of the walls' multipliers.
    pub x: Vec<f64>,
    /// A sentence on the work done.
    pub summary: String,
    pub table: Option<Table>,
}

/// A method, which moves a point through the polyhedron.
type Walk<'a> = &'a dyn Fn(&Rc<Polyhedron>, &mut InteriorPoint, &mut Trace<Lp>) -> Result<Ending, Stop>;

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

/// Runs `walk` in the program's polyhedron, and draws the conclusion.
/// See [`Polyhedron::new`] for `radius` and `needs_box`.
pub fn solve(
    lp: &Lp,
    trace: &mut Trace<Lp>,
    radius: Option<f64>,
    needs_box: bool,
    walk: Walk,
) -> Result<Outcome<Solution>, Stop> {
    for growth in [1.0, 1e2, 1e4] {
        let polyhedron = Rc::new(Polyhedron::new(lp, radius, growth, needs_box));
        let mut point = polyhedron.point_at(&polyhedron.start);
        let ending =
            walk(&polyhedron, &mut point, trace).inspect_err(|_| keep(lp, &polyhedron, &point, trace))?;
        trace.work(work::newton_step(polyhedron.b.len()));
        let conclusion = match polyhedron.optimum(lp, &point, &ending.x) {
            Some(optimum) => optimum,
            // The embedding supplies the proof that there is no optimum.
            None => match conclude(lp.standard(), &mut || trace.pulse()) {
                Err(Stop::Limit) => return Err(Stop::Limit),
                Ok(Conclusion::Optimal { .. }) if polyhedron.is_too_small(&point) => continue,
                Ok(Conclusion::Optimal { .. }) | Err(_) => return Ok(unproved(&ending.summary)),
                Ok(proof) => proof,
            },
        };
        return finish(lp, trace, &FINISH, conclusion, &ending);
    }
    Ok(unproved("The box is still too small."))
}

/// Keeps the point of a run that was cut short, if it is feasible.
fn keep(lp: &Lp, polyhedron: &Polyhedron, point: &InteriorPoint, trace: &mut Trace<Lp>) {
    if polyhedron.is_direct && point.s.iter().all(|&s| s > 0.0) {
        let point = Conclusion::Optimal { values: point.y.clone(), multipliers: Vec::new() };
        let best = Outcome { status: Status::Limit, ..point.outcome(&lp.program) };
        if evidence(lp, &best).is_ok()
            && let Some((objective, solution)) = best.objective.zip(best.solution)
        {
            trace.keep(objective, Solution { duals: None, reduced_costs: None, ..solution });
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
pub fn show(step: &mut Step<Lp>, lp: &Lp, values: Vec<f64>, mu: f64, state: &dyn Fn(Vec<f64>) -> State) {
    step.metric(&OBJECTIVE, lp.program.objective_at(&values));
    step.metric(&MU, mu);
    step.show(|| state(values));
}

/// Gives `check` a tolerance, or skips it if the `noise` in its terms comes near that.
pub fn measurable(noise: f64, check: Check) -> Check {
    if noise < QUIET {
        check.absolute(CLAIM_TOLERANCE)
    } else {
        Check::skipped("rounding errors are too large")
    }
}

pub fn overflow() -> Stop {
    Stop::NotApplicable(
        "The program's numbers are too far apart for a barrier. Use the default method.".into(),
    )
}
