//! Three classic methods that each replace the region by an ellipsoid, and the frame they share.
//!
//! As in their papers, they assume a bounded region with an inside. The self-dual embedding supplies what that takes:
//! it rules out infeasible and unbounded programs, finds a first point, and gives the optimal value that Karmarkar's
//! method needs. Its multipliers also certify the point at which a method ends.

pub mod affine_scaling;
pub mod ellipsoid;
pub mod karmarkar;
mod picture;
mod region;

use engine::{Line, Metric, Outcome, Settings, Step, Stop, Trace};
use scene::Scale;

use self::picture::ScaledSpace;
use self::region::Region;
use crate::metrics::OBJECTIVE;
use crate::path::conclude;
use crate::program::Conclusion;
use crate::verdict::{Finish, confirm, settle};
use crate::{Lp, Solution, State};

const FAMILY: &str = "Classics";
const START: Line = Line::new("Start", "at the analytic centre, or at the given starting point");
const UNTIL: Line = Line::new("Until", "the objective is within a ten-millionth of the optimum:");
const ROUND: Line = Line::new("Round", "move onto the walls that the point all but touches");
const ERROR: Metric = Metric::new("Distance from the optimal value", Scale::Log);

/// A direction that nears no wall counts as using up this share of a slack, which keeps its step finite.
const LEAST_USE: f64 = 1e-9;
const MAX_VARIABLES: usize = 60;
const MAX_ROWS: usize = 400;

fn is_small(lp: &Lp, _: &Settings) -> Result<(), String> {
    if lp.program.variables.len() > MAX_VARIABLES || lp.program.rows.len() > MAX_ROWS {
        return Err(format!(
            "Its dense ellipsoids allow {MAX_VARIABLES} variables and {MAX_ROWS} constraints. Use self-dual-embedding."
        ));
    }
    Ok(())
}

/// A program too badly scaled for floating point is declined.
fn too_thin() -> Stop {
    Stop::NotApplicable("Rounding errors take over on this program. Use simplex.".into())
}

/// Walks through the region and returns a point that is all but optimal.
type Walk<'a> = &'a dyn Fn(&Region, &mut Trace<Lp>) -> Result<Vec<f64>, Stop>;

fn solve(lp: &Lp, trace: &mut Trace<Lp>, walk: Walk) -> Result<Outcome<Solution>, Stop> {
    let found = conclude(lp.standard(), &mut || trace.pulse());
    let mut conclusion = settle(lp, found, Finish::Inside, trace)?.conclusion;
    let mut remark = "The method needs an optimum to aim for.";
    if let Conclusion::Optimal { values, .. } = &mut conclusion {
        let region = Region::new(lp, values).ok_or_else(too_thin)?;
        let mut at = region.start.clone();
        remark = "Every feasible point is as good as any other.";
        if !region.is_optimal(&at) {
            at = region.rounded(walk(&region, trace)?);
            remark = "The point is within a ten-millionth of the best value.";
        }
        *values = region.values(&at);
    }
    Ok(confirm(lp, conclusion, trace)?.announce(lp, trace, &ROUND, remark))
}

fn report(
    step: &mut Step<Lp>,
    region: &Region,
    at: &[f64],
    decisive: Option<usize>,
    space: &dyn Fn() -> ScaledSpace,
) {
    let values = region.values(at);
    step.metric(&OBJECTIVE, region.lp.program.objective_at(&values));
    step.metric(&ERROR, region.gap(at).abs());
    step.show(|| {
        State::illustrated(values, space()).decided_by(decisive.and_then(|wall| region.walls[wall]))
    });
}
