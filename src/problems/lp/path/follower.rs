//! The frame of every method that follows the central path: how it begins, reports a point, and ends.

use engine::{Line, Metric, Outcome, Param, Settings, Step, Stop, Table, Trace};
use math::path::{Iterate, Series, Trajectory};
use scene::Scale;
use text::{count, num};

use super::central::{CORRECTOR, CentralPath, limit, station, travel};
use super::{conclude, theorems};
use crate::Lp;
use crate::forms::Standard;
use crate::program::Conclusion;
use crate::solution::Solution;
use crate::state::{Detail, State, Taylor};
use crate::verdict::{Finish, confirm, declined, settle};

pub const GAP: Metric = Metric::new("Duality gap", Scale::Log);
pub const OBJECTIVE: Metric = Metric::new("Objective", Scale::Linear);
pub const CURVATURE: Metric = Metric::new("Curvature w by step", Scale::Linear);

pub const EPSILON: Param = Param::automatic("eps", "Final r (ε)", 1e-9, 1e6)
    .help("The run stops once r is this small. By default, the starting r over 100,000.");

/// The normal equations are factored as a dense matrix.
const MAX_EQUATIONS: usize = 1000;

pub fn fits_dense_algebra(lp: &Lp, _: &Settings) -> Result<(), String> {
    match Standard::equation_count(&lp.program) {
        equations if equations > MAX_EQUATIONS => Err(format!(
            "It factors a dense matrix of at most {}, and this program needs {equations}. Use mehrotra.",
            count(MAX_EQUATIONS, "row")
        )),
        _ => Ok(()),
    }
}

pub fn final_r(settings: &Settings, r0: f64) -> f64 {
    settings.chosen(&EPSILON).unwrap_or(r0 / 1e5).clamp(r0 / 1e12, r0 / 1.01)
}

#[derive(Clone, Copy)]
pub struct Follower<'a> {
    lp: &'a Lp,
    pub form: &'a Standard,
    pub path: &'a CentralPath,
    pub trajectory: Trajectory<'a>,
}

impl<'a> Follower<'a> {
    pub const START: Line = Line::new("Start", "on the central path at r = r₀");
    pub const FINISH: Line = Line::new("Finish", "take the limit as r falls to 0");

    /// Runs `walk` from the start of the path, then takes the limit from where it stopped.
    /// Where there is no path, the embedding finds out why.
    pub fn run(
        lp: &'a Lp,
        trace: &mut Trace<Lp>,
        walk: impl FnOnce(Self, &mut Trace<Lp>) -> Result<Series, Stop>,
    ) -> Result<Outcome<Solution>, Stop> {
        let Some(path) = lp.path() else { return explain_absence(lp, trace) };
        let follower = Self { lp, form: lp.standard(), path, trajectory: path.trajectory(lp.standard()) };
        let last = walk(follower, trace)?;
        follower.finish(&last, trace)
    }

    fn lost(r: f64) -> Stop {
        declined(&format!(
            "Newton's method lost the path at r = {}, where rounding errors take over.",
            num(r)
        ))
    }

    pub fn travel(self, from: &Series, r: f64) -> Result<Series, Stop> {
        travel(self.trajectory, from, r).ok_or_else(|| Self::lost(r))
    }

    /// Takes Newton steps from `z` onto the path at `r`, and counts them.
    pub fn correct(self, z: &mut Iterate, r: f64) -> Result<usize, Stop> {
        self.trajectory.centre(z, r, CORRECTOR).ok_or_else(|| Self::lost(r))
    }

    pub fn expand(self, z: &Iterate, r: f64, order: usize) -> Result<Series, Stop> {
        self.trajectory.expand(z, r, order).ok_or_else(|| Self::lost(r))
    }

    /// Reports a point of the path, with its Taylor curves up to order `curves`.
    pub fn report(self, step: &mut Step<Lp>, series: &Series, curves: usize) {
        let (z, values) = (series.point(), self.form.values(series.point()));
        step.metric(&GAP, z.gap());
        step.metric(&OBJECTIVE, self.lp.program.objective_at(&values));
        theorems::check_all(step, self.trajectory, series, self.path.start.r, self.path.is_straight);
        step.table(|| pair_table(self.lp, z));
        step.show(|| {
            let longer =
                (series.terms.len() <= curves).then(|| self.trajectory.expand(z, series.r, curves)).flatten();
            let series = longer.as_ref().unwrap_or(series);
            let (local, curves) =
                (theorems::Local::new(self.trajectory, series), curves.min(series.terms.len() - 1));
            let taylor = Taylor {
                terms: series.terms[1..=curves].iter().map(|term| self.form.direction(term)).collect(),
                radius: local.radius(),
                growth: (1..=curves).map(|k| local.growth(k)).collect(),
            };
            State {
                values,
                detail: Detail::OnPath(station(self.form, z, series.r, series.curvature()), taylor),
            }
        });
    }

    /// The first step of a walk from r₀.
    pub fn start(self, trace: &mut Trace<Lp>, curves: usize) -> Result<Series, Stop> {
        let start = &self.path.start;
        trace.step(&Self::START, |step| {
            self.report(step, start, curves);
            let pairs = if self.form.walls().is_some() {
                "Each wall's slack times its multiplier"
            } else {
                "Each variable times its reduced cost"
            };
            let weighted = if theorems::is_unweighted(self.trajectory) { "" } else { ", times its weight" };
            step.say(|| {
                format!(
                    "{pairs} is r = {}{weighted}, so the duality gap is {}.",
                    num(start.r),
                    num(start.point().gap())
                )
            });
        })?;
        Ok(start.clone())
    }

    /// Reports a point that is yet to be corrected.
    pub fn report_guess(self, step: &mut Step<Lp>, guess: &Iterate) {
        let values = self.form.values(guess);
        step.metric(&GAP, guess.gap());
        step.metric(&OBJECTIVE, self.lp.program.objective_at(&values));
        step.table(|| pair_table(self.lp, guess));
        step.show(|| State { values, detail: Detail::Predicted });
    }

    fn finish(self, last: &Series, trace: &mut Trace<Lp>) -> Result<Outcome<Solution>, Stop> {
        let program = &self.lp.program;
        let found = limit(self.form, self.trajectory, last, &mut || trace.pulse())?;
        let conclusion = confirm(self.lp, found, trace)?;
        let values = conclusion.values().unwrap_or_default();
        trace.end(&Self::FINISH, |step| {
            step.metric(&OBJECTIVE, program.objective_at(values));
            conclusion.report(step, self.lp, self.describe_limit(values));
        });
        Ok(conclusion.outcome(program))
    }

    fn describe_limit(self, values: &[f64]) -> &'static str {
        let Some(walls) = self.form.walls() else {
            return "As r falls to 0, the path ends at an optimal point.";
        };
        let touching =
            walls.iter().filter(|wall| wall.slack(values) < 1e-7 * (1.0 + wall.offset.abs())).count();
        match touching {
            0 => "Every feasible point is optimal, so the path stays at the analytic centre.",
            _ if touching < values.len() => {
                "A whole face is optimal, and the path ends at its analytic centre, not at a vertex."
            }
            _ => "As r falls to 0, the path runs into the boundary.",
        }
    }
}

fn explain_absence(lp: &Lp, trace: &mut Trace<Lp>) -> Result<Outcome<Solution>, Stop> {
    let found = conclude(lp.standard(), &mut || trace.pulse());
    let conclusion = settle(lp, found, Finish::Inside, trace)?.conclusion;
    if let Conclusion::Optimal { .. } = conclusion {
        let reason = "No central path was found: the program has no interior, its optimal set is unbounded, or its numbers are too far apart. Use self-dual-embedding.";
        return Err(Stop::NotApplicable(reason.into()));
    }
    Ok(conclusion.announce(lp, trace, &Follower::FINISH, "There is no central path to follow."))
}

/// Each complementary pair by name.
pub fn pair_table(lp: &Lp, z: &Iterate) -> Table {
    let form = lp.standard();
    let head = if form.walls().is_some() {
        ["wall", "multiplier x", "slack s", "x · s"]
    } else {
        ["column", "value x", "reduced cost s", "x · s"]
    };
    let mut table = Table::new("Complementary pairs", head);
    for (pair, (x, s)) in form.unscale_x(&z.x).into_iter().zip(form.unscale_s(&z.s)).enumerate() {
        table.row(
            std::iter::once_with(|| form.pair_name(&lp.program, pair))
                .chain([x, s, x * s].into_iter().map(num)),
        );
    }
    table
}
