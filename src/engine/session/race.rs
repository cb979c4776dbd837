//! Several runs on one clock, which counts the problem's unit of work, and who wins.

use text::{count, digits};

use super::Session;
use crate::run::Run;
use crate::verdict::{TINY, is_same, short_objective};
use crate::view::Cursor;
use crate::{Quantity, Status};

const NO_CONTEST: &str = "These methods answer different questions, so none of them wins.";
/// Two proved optima that differ by more than this, relative to their size and to 1, belong to different problems.
const DISAGREEMENT: f64 = 1e-3;

/// Where each run stands at one moment.
pub(super) struct Moment<'a> {
    pub cursors: Vec<Cursor<'a>>,
    /// How many moments there are.
    pub steps: usize,
    /// False if a snapshot stands in for a step that was not kept.
    pub exact: bool,
}

impl Session {
    /// Whether there are several runs, and all that ran have counted their work.
    fn is_timed(&self, focus: usize) -> bool {
        let has_counted = |run: &Run| run.tape.steps == 0 || run.tape.work > 0;
        self.runs.len() > 1
            && self.runs.get(focus).is_some_and(|run| run.tape.work > 0)
            && self.runs.iter().all(has_counted)
    }

    /// The runs that must be at `step` exactly.
    pub(super) fn pacemakers(&self, focus: usize) -> std::ops::Range<usize> {
        if self.is_timed(focus) { focus..focus + 1 } else { 0..self.runs.len() }
    }

    /// The followed run is at `step`, and every other has got as far as the same work takes it. If the followed run ends
    /// first, further steps share out the rest of the race.
    pub(super) fn moment(&self, step: usize, focus: usize) -> Moment<'_> {
        let exact = self.runs[self.pacemakers(focus)].iter().all(|run| run.has(step));
        let longest = self.runs.iter().map(|run| run.tape.steps).max().unwrap_or(0);
        if !self.is_timed(focus) {
            return Moment { cursors: self.cursors(step), steps: longest, exact };
        }
        let followed = &self.runs[focus].tape;
        let remaining =
            self.runs.iter().map(|run| run.tape.work - followed.work.min(run.tape.work)).max().unwrap_or(0);
        let steps = if remaining == 0 { followed.steps } else { longest.max(followed.steps + 1) };
        if step >= steps - 1 {
            return Moment { cursors: self.cursors(usize::MAX), steps, exact };
        }
        let leader = self.runs[focus].cursor(step);
        let overtime =
            (step + 1).saturating_sub(followed.steps) as f64 / (steps - followed.steps).max(1) as f64;
        let clock = leader.work() + (overtime * remaining as f64) as u64;
        let cursor =
            |(place, run): (usize, _)| if place == focus { leader } else { Run::cursor_after(run, clock) };
        Moment { cursors: self.runs.iter().enumerate().map(cursor).collect(), steps, exact }
    }

    /// Who won and by what, in a sentence or two. A proved answer beats any other; then the value counts, then the work.
    pub(super) fn scoreboard(&self) -> Option<String> {
        if self.runs.len() < 2 || self.runs.len() < self.contenders.len() {
            return None;
        }
        let has_run =
            |run: &&Run| !matches!(run.result.outcome.status, Status::NotApplicable | Status::Failed);
        let mut field: Vec<&Run> = self.runs.iter().filter(has_run).collect();
        let measure = field.first()?.result.measure;
        let starters = field.len();
        field.retain(|run| run.result.measure == measure);
        let Some((winner, second)) = self.best_two(&field) else {
            return (starters > 1).then(|| NO_CONTEST.into());
        };
        let [first_title, second_title] = [winner, second].map(|run| &run.contender.title);
        let values = winner.result.outcome.objective.zip(second.result.outcome.objective);
        let disagree = |(one, other): (f64, f64)| (one - other).abs() > DISAGREEMENT * (1.0 + one.abs());
        if is_settled(second) && values.is_some_and(disagree) {
            return Some(NO_CONTEST.into());
        }
        let unequal = values.filter(|&(one, other)| differ(winner, one, other) && !is_settled(second));
        Some(match unequal {
            Some((best, next)) if !is_settled(winner) || measure.quantity == Quantity::Objective => {
                let [best, next] = [best, next].map(short_objective);
                format!("{first_title} wins on the result: {best}, against {next} for {second_title}.")
            }
            _ if is_settled(winner) && !is_settled(second) => {
                format!("{first_title} wins: it settles the question, which {second_title} leaves open.")
            }
            _ => self.on_work(winner, second),
        })
    }

    fn on_work(&self, winner: &Run, second: &Run) -> String {
        let [first_title, second_title] = [winner, second].map(|run| &run.contender.title);
        let [less, more] = [winner, second].map(|run| run.tape.work);
        if less == more || less == 0 {
            return format!("{first_title} and {second_title} tie.");
        }
        let work = count(less as usize, self.entry.work);
        let factor = more as f64 / less as f64;
        let margin = if factor < 2.0 {
            format!("{}% more", digits(100.0 * (factor - 1.0), 2))
        } else {
            format!("{} times as many", digits(factor, 2))
        };
        format!("{first_title} wins with {work}. {second_title} needs {margin}.")
    }

    fn best_two<'a>(&self, field: &[&'a Run]) -> Option<(&'a Run, &'a Run)> {
        let better = |best: &'a Run, next: &'a Run| if self.beats(next, best) { next } else { best };
        let winner = field.iter().copied().reduce(better)?;
        Some((winner, field.iter().copied().filter(|&run| !std::ptr::eq(run, winner)).reduce(better)?))
    }

    fn beats(&self, one: &Run, other: &Run) -> bool {
        if is_settled(one) != is_settled(other) {
            return is_settled(one);
        }
        match (one.result.outcome.objective, other.result.outcome.objective) {
            _ if is_settled(one) => one.tape.work < other.tape.work,
            (Some(own), Some(others)) if differ(one, own, others) => (own > others) == self.prefers_more(one),
            (Some(_), None) => true,
            (None, Some(_)) => false,
            _ => one.tape.work < other.tape.work,
        }
    }

    fn prefers_more(&self, run: &Run) -> bool {
        match run.result.measure.quantity {
            Quantity::LowerBound => true,
            Quantity::UpperBound | Quantity::Residual => false,
            Quantity::Objective | Quantity::Count => self.instance.is_maximising(),
        }
    }
}

pub(super) fn is_settled(run: &Run) -> bool {
    matches!(run.result.outcome.status, Status::Solved | Status::Infeasible | Status::Unbounded)
}

/// Whether two values of a run's measure differ by enough to decide a race.
fn differ(run: &Run, one: f64, other: f64) -> bool {
    let have_vanished =
        run.result.measure.quantity == Quantity::Residual && one.abs().max(other.abs()) < TINY;
    !is_same(one, other) && !have_vanished
}
