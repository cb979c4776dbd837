//! The frame that every descent shares: where it starts, what it reports, how it escapes and how it ends.

use engine::{Check, Claim, Line, Metric, Outcome, Settings, Status, Step, Stop, Trace};
use math::random::Random;
use scene::Scale;
use text::count;

use super::{UNSATISFIED, narration};
use crate::objective::Objective;
use crate::position::{Position, random_point};
use crate::state::{Motion, Snapshot};
use crate::{Sat, Solution, State};

pub const START: Line = Line::new("Start", "at the chosen point x, or a random one");
pub const UNTIL_MODEL: Line = Line::new("Repeat", "until no clause is false:");
pub const FINISH: Line = Line::new("Finish", "with a model, or at the limit with the best assignment seen");

const HEIGHT: Metric = Metric::new("Height", Scale::Log1p).against("clause visits", Scale::Log);

const ROUNDING: Claim =
    Claim::theorem("rounding", "Rounding x leaves no more clauses false than its height", "Theorems 3 and 4");
const DOWNHILL: Claim = Claim::invariant("descent", "No move raises the height", "Sections 6.2 and 7.2");
const CENTRE: Claim = Claim::theorem("centre", "At the centre, f₁ = f₅ = m and f = m + n", "Section 7.3.2");

/// The height is updated move by move, and so gathers rounding errors.
const DRIFT: f64 = 1e-9;
const DRIFT_OF_ONE_MOVE: f64 = 1e-12;
/// A move or a sweep that gains less than this share of the height has stalled.
pub const STALL: f64 = 1e-6;

/// A run of any method ends with one of these.
pub type Ending = Result<Outcome<Solution>, Stop>;

pub struct Descent<'a, 't> {
    pub at: Position<'a>,
    pub random: Random,
    /// `None` within a study, whose steps are whole runs.
    pub trace: Option<&'a mut Trace<'t, Sat>>,
    /// The work that the trace has been told of.
    reported: u64,
}

/// Runs `search` from the start, and returns the best assignment that it passes.
pub fn descend(
    sat: &Sat,
    settings: &Settings,
    trace: &mut Trace<Sat>,
    objective: Objective,
    search: &mut dyn FnMut(&mut Descent) -> Result<(), Stop>,
) -> Ending {
    let mut random = settings.random();
    let at = Position::new(&sat.formula, objective, sat.start(&mut random));
    let mut descent = Descent::new(at, random, Some(trace));
    let started = descent.start();
    if sat.formula.shortest == 0 {
        return Ok(Outcome::new(Status::Infeasible, "Unsatisfiable: the formula has an empty clause."));
    }
    match started.and_then(|()| search(&mut descent)) {
        Ok(()) | Err(Stop::Limit) => Ok(descent.finish()),
        Err(other) => Err(other),
    }
}

impl<'a, 't> Descent<'a, 't> {
    pub fn new(at: Position<'a>, random: Random, trace: Option<&'a mut Trace<'t, Sat>>) -> Self {
        Self { at, random, trace, reported: 0 }
    }

    pub fn variables(&self) -> usize {
        self.at.assignment.values().len()
    }

    /// Reports the current point. `describe` adds the caption, and any claims of the method's own.
    #[inline]
    pub fn step(
        &mut self,
        line: &'static Line,
        motion: Motion,
        describe: impl Fn(&Position, &mut Step<Sat>),
    ) -> Result<(), Stop> {
        let (at, Some(trace)) = (&self.at, &mut self.trace) else { return Ok(()) };
        trace.work((at.assignment.work - self.reported) as usize);
        self.reported = at.assignment.work;
        trace.step(line, |step| {
            report(at, motion, step);
            describe(at, step);
        })
    }

    fn start(&mut self) -> Result<(), Stop> {
        self.step(&START, Motion::Jump, |at, step| {
            let formula = at.assignment.formula;
            if at.objective != Objective::Count {
                let penalties = if at.objective == Objective::Penalised { formula.variables() } else { 0 };
                let centre = || at.objective.value(formula, &vec![0.0; formula.variables()]);
                step.check(&CENTRE, || Check::equal(centre(), (formula.clause_count() + penalties) as f64));
            }
            step.say(|| narration::start(at));
        })
    }

    pub fn kick(&mut self, line: &'static Line, flips: usize) -> Result<(), Stop> {
        let mut last = 0;
        for _ in 0..flips {
            last = self.random.below(self.variables());
            self.at.flip(last);
        }
        self.step(line, Motion::Jump, |at, step| step.say(|| narration::kick(at, flips, last)))
    }

    pub fn restart(&mut self, line: &'static Line) -> Result<(), Stop> {
        let abandoned = self.at.value();
        self.at.jump(random_point(self.variables(), &mut self.random));
        self.step(line, Motion::Jump, |at, step| step.say(|| narration::restart(at, abandoned)))
    }

    fn finish(self) -> Outcome<Solution> {
        let (best, false_count) = self.at.assignment.best();
        let message = match false_count {
            0 => format!("Satisfiable: a model was found within {}.", count_visits(&self.at)),
            _ => format!(
                "No model was found, which proves nothing. The best assignment leaves {} false.",
                count(false_count, "clause")
            ),
        };
        if let Some(trace) = self.trace {
            trace.work((self.at.assignment.work - self.reported) as usize);
            trace.end(&FINISH, |step| {
                report(&self.at, Motion::Free, step);
                step.say(|| if self.at.is_model() { narration::model(&self.at) } else { message.clone() });
            });
        }
        Solution::outcome(self.at.assignment.formula, best, false_count, message)
    }
}

fn report(at: &Position, motion: Motion, step: &mut Step<Sat>) {
    let value = at.value();
    let work = at.assignment.work.max(1) as f64;
    let rounded = at.assignment.false_count() as f64;
    if at.objective != Objective::Count {
        step.metric_at(&HEIGHT, work, value);
        step.check(&ROUNDING, || Check::at_most(rounded, value).absolute(DRIFT));
    }
    step.metric_at(&UNSATISFIED, work, rounded);
    step.show(|| {
        State::Descent(Snapshot { y: at.coordinates(), objective: at.objective, work, motion, choice: None })
    });
}

/// Claims that the move from height `before` did not go up.
pub fn check_downhill(step: &mut Step<Sat>, at: &Position, before: f64) {
    step.check(&DOWNHILL, || Check::at_most(at.value(), before).absolute(DRIFT_OF_ONE_MOVE));
}

fn count_visits(at: &Position) -> String {
    count(usize::try_from(at.assignment.work).unwrap_or(usize::MAX), "clause visit")
}
