//! The reader's own solution, scored against the methods and the optimum.

use scene::bars::{Bar, Level, bars};
use scene::{Figure, Role, Scene};
use serde::Serialize;
use text::{InputError, num, rich};
use tsify::Tsify;

use super::Session;
use crate::clock::Deadline;
use crate::contender::Contender;
use crate::recorder::Purpose;
use crate::run::Run;
use crate::verdict::{is_same, short_objective};
use crate::{Attempt, Frame, Judgement, Quantity, Status, Yardstick};

/// How long the optimum is looked for, unless the request has a limit of its own.
const SECONDS_FOR_THE_BEST: f64 = 3.0;

/// What `check` says of a solution.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct Score {
    /// Whether it is a whole solution that breaks no rule.
    pub valid: bool,
    /// What is wrong with it, or how good it is.
    pub message: String,
    /// Null unless it is valid, or counts what is left unsatisfied.
    pub objective: Option<f64>,
    /// The optimum, or else the best value that was found. The message says which.
    pub best: Option<f64>,
}

/// How far the instance could be solved.
#[derive(Clone, Copy)]
pub(super) struct Best {
    status: Status,
    objective: Option<f64>,
}

impl Session {
    pub(super) fn attempt(&self, solution: &str) -> Result<Box<dyn Attempt + '_>, InputError> {
        self.instance.read_attempt(solution, &self.resolved.settings)
    }

    /// An error if the request's solution cannot be read.
    pub fn require_readable(&self) -> Result<(), InputError> {
        self.solution.as_deref().map_or(Ok(()), |solution| self.attempt(solution).map(drop))
    }

    /// Scores the request's solution. One that is malformed is not valid.
    pub fn check(&self) -> Result<Score, InputError> {
        self.attempt("")?;
        let best = self.best().objective;
        let solution = self.solution.as_deref().filter(|text| !text.trim().is_empty());
        let attempt =
            solution.map_or_else(|| Err(InputError::new("It is empty.")), |solution| self.attempt(solution));
        let judgement = match attempt {
            Ok(attempt) => attempt.judge(),
            Err(error) => {
                return Ok(Score { valid: false, message: unreadable(&error), objective: None, best });
            }
        };
        let is_residual = self.entry.measure.quantity == Quantity::Residual;
        Ok(Score {
            valid: judgement.is_valid,
            message: rich::plain(&self.assessment(&judgement)),
            objective: (judgement.is_valid || is_residual).then_some(judgement.objective),
            best,
        })
    }

    /// The one step of a request with a solution. `None` if the problem takes none.
    pub(super) fn attempt_frame(&self) -> Option<Frame> {
        let (attempt, fault) = match self.attempt(self.solution.as_deref()?) {
            Ok(attempt) => (attempt, None),
            Err(error) => (self.attempt("").ok()?, Some(error)),
        };
        let judgement = attempt.judge();
        let mut picture = attempt.picture();
        // While a drag outruns the solver, nothing is searched for.
        let is_solved = self.runs.len() == self.contenders.len();
        let scores = if is_solved { self.scores(&judgement, attempt.role()) } else { Some(Scene::default()) };
        if let Some(scores) = scores {
            let height = 2.2 + 0.5 * self.contenders.len() as f64;
            picture.figure = Figure::down([(10.0, picture.figure), (height, scores.into())]);
        }
        let rich_caption = match fault {
            Some(error) => rich::verbatim(unreadable(&error)),
            None if is_solved => self.assessment(&judgement),
            None => judgement.remark,
        };
        let frame = Frame::new(picture, &[], 0, 0, 1, self.entry.work);
        Some(Frame { caption: rich::plain(&rich_caption), rich_caption, ..frame })
    }

    /// The runs that have a solution of the problem as posed, with their places and values.
    fn rivals(&self) -> impl Iterator<Item = (usize, &Run, f64)> {
        let is_rival = |(_, run): &(usize, &Run)| {
            run.result.measure == self.entry.measure && run.result.outcome.solution.is_some()
        };
        let runs = self.runs.iter().enumerate().filter(is_rival);
        runs.filter_map(|(place, run)| Some((place, run, run.result.outcome.objective?)))
    }

    fn best(&self) -> Best {
        let of_run =
            |run: &Run| Best { status: run.result.outcome.status, objective: run.result.outcome.objective };
        let find = || {
            if let Some(run) = self.runs.iter().find(|run| self.has_settled(run)) {
                return Some(of_run(run));
            }
            if let Some(Yardstick::Optimum(optimum)) = self.instance.best_known() {
                return Some(Best { status: Status::Solved, objective: Some(optimum) });
            }
            let methods = (self.entry.methods)();
            let contender =
                Contender::new(&methods, self.instance.best_method(), &self.resolved.settings).ok()?;
            let own_limit = Deadline::from_now(Some(SECONDS_FOR_THE_BEST)).ok()?;
            let clock = self.deadline.clock(None).or_else(|| own_limit.clock(None));
            let run =
                Run::new(&*self.instance, contender, Purpose::Answer { claims: false }, None, None, clock);
            (run.result.measure == self.entry.measure).then(|| of_run(&run))
        };
        *self.best.get_or_init(|| find().unwrap_or(Best { status: Status::Limit, objective: None }))
    }

    fn has_settled(&self, run: &Run) -> bool {
        run.result.measure == self.entry.measure && super::race::is_settled(run)
    }

    fn is_better(&self, one: f64, other: f64) -> bool {
        !is_same(one, other) && (one > other) == self.instance.is_maximising()
    }

    /// The problem's own remark, and then how the solution stands.
    fn assessment(&self, judgement: &Judgement) -> String {
        let Judgement { is_valid, objective, remark } = judgement;
        let is_ranked = *is_valid && self.entry.measure.quantity == Quantity::Objective;
        let standing = match self.best() {
            Best { status: Status::Infeasible, .. } if !is_valid => "In fact, no solution exists.".into(),
            _ if !is_ranked => String::new(),
            Best { status: Status::Unbounded, .. } => {
                "There is no best solution: each can be bettered.".into()
            }
            Best { objective: None, .. } => "The optimum is not known.".into(),
            Best { objective: Some(best), status } => self.against_the_best(*objective, best, status),
        };
        let race = if is_ranked { self.against_the_methods(*objective) } else { String::new() };
        format!("{remark} {standing} {race}").trim_end().into()
    }

    fn against_the_best(&self, objective: f64, best: f64, status: Status) -> String {
        let figure = short_objective(best);
        let distance = Yardstick::Optimum(best).distance(objective);
        match (status, self.is_better(best, objective)) {
            (Status::Solved, false) => "That is optimal.".into(),
            (Status::Solved, true) => format!("That is {distance} the optimum, {figure}."),
            (_, true) => format!("That is {distance} the best found, {figure}. The optimum is not known."),
            (_, false) => format!("The best found otherwise is {figure}. The optimum is not known."),
        }
    }

    fn against_the_methods(&self, objective: f64) -> String {
        let titles = |is_listed: &dyn Fn(f64) -> bool| {
            let listed = self.rivals().filter(|&(_, run, value)| !self.has_settled(run) && is_listed(value));
            let mut titles: Vec<&str> = listed.map(|(_, run, _)| &*run.contender.title).collect();
            let last = titles.pop().unwrap_or_default();
            if titles.is_empty() { last.into() } else { format!("{} and {last}", titles.join(", ")) }
        };
        let beaten = titles(&|value| self.is_better(objective, value));
        let tied = titles(&|value| is_same(objective, value));
        let ahead = titles(&|value| self.is_better(value, objective));
        let sentences = [("You beat", beaten), ("You tie with", tied), ("You are still behind", ahead)];
        let said = sentences.iter().filter(|(_, titles)| !titles.is_empty());
        said.map(|(verb, titles)| format!("{verb} {titles}. ")).collect()
    }

    /// `None` where bars that begin at 0 would say nothing.
    fn scores(&self, judgement: &Judgement, role: Role) -> Option<Scene> {
        let best = self.best();
        if best.objective.is_some_and(|best| best < 0.0) {
            return None;
        }
        let optimum = best.objective.filter(|_| best.status == Status::Solved);
        let label = if judgement.is_valid { "Yours" } else { "Yours (not yet valid)" }.into();
        let own = Bar { label, role, value: judgement.objective, eventual: None, guarantee: None };
        let bar = |(place, run, value): (usize, &Run, f64)| Bar {
            label: run.contender.title.clone(),
            role: Role::Series(place),
            value,
            eventual: None,
            guarantee: optimum
                .and_then(|optimum| self.instance.worst_allowed(run.contender.about.id, optimum)),
        };
        let all: Vec<Bar> = [own].into_iter().chain(self.rivals().map(bar)).collect();
        let name = if optimum.is_some() { "optimum" } else { "best found" };
        let level = |value| Level { label: format!("{name} {}", num(value)), role: Role::Ink, value };
        let levels = Vec::from_iter(best.objective.filter(|&best| best > 0.0).map(level));
        Some(bars(&all, &levels, 0).titled(self.entry.measure.name))
    }
}

fn unreadable(error: &InputError) -> String {
    format!("This solution cannot be read. {error}")
}
