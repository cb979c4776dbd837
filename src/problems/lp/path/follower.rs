//! The frame of every method that follows the central path: how it begins, reports a point, and ends.

use engine::{Line, Outcome, Param, Settings, Step, Stop, Table, Trace};
use math::path::{Iterate, Newton, Series, Trajectory};
use text::{count, num};

use super::central::{CORRECTOR, CentralPath, limit, path_point, travel};
use super::{conclude, theorems};
use crate::Lp;
use crate::forms::Standard;
use crate::keys::{PATH, POINT};
use crate::metrics::{GAP, MU, OBJECTIVE};
use crate::program::Conclusion;
use crate::solution::Solution;
use crate::state::{Detail, State, Taylor};
use crate::verdict::{Finish, confirm, declined, settle};
use crate::work::{self, Meter};

/// The limit is on a wall if it is within this share of its right side.
const TOUCHING: f64 = 1e-7;

pub const EPSILON: Param = Param::automatic("eps", "Final barrier ε", 1e-9, 1e6)
    .help("The run stops once μ is this small. By default, its starting value over 100,000.");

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

pub fn final_mu(settings: &Settings, r0: f64) -> f64 {
    settings.chosen(&EPSILON).unwrap_or(r0 / 1e5).clamp(r0 / 1e12, r0 / 1.01)
}

#[derive(Clone, Copy)]
pub struct Follower<'a> {
    lp: &'a Lp,
    pub form: &'a Standard,
    pub path: &'a CentralPath,
    /// For claims and pictures, whose work does not count.
    pub trajectory: Trajectory<'a>,
    meter: &'a Meter<'a>,
}

impl<'a> Follower<'a> {
    pub const START: Line = Line::new("Start", "at the point of the central path with μ = μ₀");
    pub const WHILE: Line = Line::new("While", "μ > ε:");
    pub const FINISH: Line =
        Line::new("Finish", "follow the path until the gap is negligible, then its tangent to μ = 0");

    /// Runs `walk` from the start of the path, then takes the limit from where it stopped.
    /// Where there is no path, the embedding finds out why.
    pub fn run(
        lp: &'a Lp,
        trace: &mut Trace<Lp>,
        walk: impl FnOnce(Follower, &mut Trace<Lp>) -> Result<Series, Stop>,
    ) -> Result<Outcome<Solution>, Stop> {
        let Some(path) = lp.path() else { return explain_absence(lp, trace) };
        let form = lp.standard();
        let meter = Meter::new(form);
        let follower = Follower { lp, form, path, trajectory: path.trajectory(form), meter: &meter };
        let last = walk(follower, trace)?;
        follower.finish(&last, trace)
    }

    fn metered(self) -> Trajectory<'a> {
        Trajectory { problem: self.meter, ..self.trajectory }
    }

    /// Counts the work since the last step, and reports the next.
    pub fn step(
        self,
        trace: &mut Trace<Lp>,
        line: &'static Line,
        describe: &dyn Fn(&mut Step<Lp>),
    ) -> Result<(), Stop> {
        trace.work(self.meter.take());
        trace.step(line, describe)
    }

    /// The series' estimate of the path's point at `t` times its μ.
    pub fn predict(self, series: &Series, t: f64) -> Iterate {
        self.meter.add(work::PRODUCT);
        series.at(t)
    }

    pub fn lost(r: f64) -> Stop {
        declined(&format!(
            "Newton's method lost the path at μ = {}, where rounding errors take over.",
            num(r)
        ))
    }

    pub fn travel(self, from: &Series, r: f64) -> Result<Series, Stop> {
        travel(self.metered(), from, r).ok_or_else(|| Self::lost(r))
    }

    /// Takes Newton steps from `z` onto the path at `r`, and counts them.
    pub fn correct(self, z: &mut Iterate, r: f64) -> Result<usize, Stop> {
        self.metered().centre(z, r, CORRECTOR).ok_or_else(|| Self::lost(r))
    }

    pub fn factorise<'z>(self, at: &'z Series) -> Result<Newton<'z>, Stop>
    where
        'a: 'z,
    {
        self.metered().problem.linearise(at.point()).ok_or_else(|| Self::lost(at.r))
    }

    pub fn expand(self, z: &Iterate, r: f64, order: usize) -> Result<Series, Stop> {
        self.metered().expand(z, r, order).ok_or_else(|| Self::lost(r))
    }

    /// Reports a point of the path, with its Taylor curves up to order `curves`.
    pub fn report(self, step: &mut Step<Lp>, series: &Series, curves: usize) {
        let (z, values) = (series.point(), self.form.values(series.point()));
        step.metric(&GAP, z.gap());
        step.metric(&OBJECTIVE, self.lp.program.objective_at(&values));
        step.metric(&MU, series.r);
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
            State::new(values, Detail::OnPath(path_point(self.form, z, series.r, series.curvature()), taylor))
        });
    }

    /// The first step of a walk from μ₀.
    pub fn start(self, trace: &mut Trace<Lp>, curves: usize) -> Result<Series, Stop> {
        let start = &self.path.start;
        trace.step(&Self::START, |step| {
            self.report(step, start, curves);
            step.say(|| {
                let weighted =
                    if theorems::is_unweighted(self.trajectory) { "" } else { " times its weight" };
                format!(
                    "At {} of the {}, each constraint's slack times its dual value is μ = {}{weighted}. \
                     Their sum, {}, is the duality gap: the optimum is at most that much better.",
                    POINT.link("this point"),
                    PATH.link("central path"),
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
        step.show(|| State::new(values, Detail::Predicted));
    }

    fn finish(self, last: &Series, trace: &mut Trace<Lp>) -> Result<Outcome<Solution>, Stop> {
        let program = &self.lp.program;
        let found = limit(self.form, self.metered(), last, &mut || trace.pulse())?;
        // The search for the start is counted last, so that all the runners of a race leave together.
        trace.work(self.meter.take() + self.path.sweeps);
        let conclusion = confirm(self.lp, found, trace)?;
        let values = conclusion.values().unwrap_or_default();
        trace.end(&Self::FINISH, |step| conclusion.report(step, self.lp, self.describe_limit(values)));
        Ok(conclusion.outcome(program))
    }

    fn describe_limit(self, values: &[f64]) -> &'static str {
        let Some(walls) = self.form.walls() else {
            return "As μ falls to 0, the path ends at an optimal point.";
        };
        let touching =
            walls.iter().filter(|wall| wall.slack(values) < TOUCHING * (1.0 + wall.offset.abs())).count();
        match touching {
            0 => "Every feasible point is optimal, so the path stays at the analytic centre.",
            _ if touching < values.len() => {
                "A whole face is optimal, and the path ends at its analytic centre, not at a vertex."
            }
            _ => "As μ falls to 0, the path runs into the boundary.",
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
    let pairs = lp.standard().pairs(z, usize::MAX);
    let mut table =
        Table::new("Slacks and dual values", ["constraint", "slack sᵢ", "dual value λᵢ", "product"]);
    for (pair, (slack, dual)) in pairs.slacks.into_iter().zip(pairs.duals).enumerate() {
        let name = std::iter::once_with(|| lp.pair_name(pair, Lp::heading));
        table.row(name.chain([slack, dual, slack * dual].into_iter().map(num)));
    }
    table
}
