//! The frame that every descent shares: where it starts, what it reports, how it escapes and how it ends.

use engine::{Check, Claim, Line, Metric, Outcome, Settings, Status, Step, Stop, Trace};
use math::random::Random;
use scene::Scale;
use text::{count, count_or_no, num};

use crate::objective::Objective;
use crate::position::{Position, random_point};
use crate::state::{Motion, Snapshot};
use crate::{Sat, Solution, State};

pub const START: Line = Line::new("Start", "at the chosen point, or a random one");
pub const KICK: Line = Line::new("Kick", "if stuck, flip variables at random").marked();
pub const RESTART: Line = Line::new("Restart", "if stuck, jump to a random point").marked();
pub const FINISH: Line = Line::new("Finish", "with a model, or with the best assignment seen");

pub const OBJECTIVE: Metric = Metric::new("Objective", Scale::Log1p).against("clause visits", Scale::Log);
pub const ROUNDED: Metric = Metric::new("False clauses", Scale::Log1p).against("clause visits", Scale::Log);

const ROUNDING: Claim = Claim::theorem("rounding", "F(round(y)) ≤ objective", "Theorems 3 and 4");
const DOWNHILL: Claim = Claim::invariant("descent", "No move raises the objective", "Sections 6.2 and 7.2");
const CENTRE: Claim = Claim::theorem("centre", "f₁(0) = f₅(0) = n, f(0) = n + m", "Section 7.3.2");

/// A run of any method ends with one of these.
pub type Ending = Result<Outcome<Solution>, Stop>;

pub struct Descent<'a, 't> {
    pub at: Position<'a>,
    pub random: Random,
    /// `None` within a study, whose steps are whole runs.
    pub trace: Option<&'a mut Trace<'t, Sat>>,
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
    let mut descent = Descent { at, random, trace: Some(trace) };
    let started = descent.start();
    if sat.formula.shortest == 0 {
        return Ok(Outcome::new(Status::Infeasible, "Unsatisfiable: the formula has an empty clause."));
    }
    match started.and_then(|()| search(&mut descent)) {
        Ok(()) | Err(Stop::Limit) => Ok(descent.finish()),
        Err(other) => Err(other),
    }
}

impl Descent<'_, '_> {
    pub fn variables(&self) -> usize {
        self.at.board.values().len()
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
        trace.step(line, |step| {
            report(at, motion, step);
            describe(at, step);
        })
    }

    fn start(&mut self) -> Result<(), Stop> {
        self.step(&START, Motion::Jump, |at, step| {
            let formula = at.board.formula;
            if at.objective != Objective::Count {
                let (m, n) = (formula.variables(), formula.clause_count());
                let expected = if at.objective == Objective::Penalised { n + m } else { n };
                step.check(&CENTRE, || Check::equal(at.objective.value(formula, &vec![0.0; m]), expected as f64));
            }
            step.say(|| match at.objective {
                Objective::Count => format!("The first guess leaves {} false.", false_clauses(at)),
                _ => format!(
                    "Each rule raises the ground where it is broken, and the height here is {}. Rounded to true and \
                     false, this point breaks {}.",
                    height(at),
                    false_clauses(at)
                ),
            });
        })
    }

    pub fn kick(&mut self, flips: usize) -> Result<(), Stop> {
        let mut last = 0;
        for _ in 0..flips {
            last = self.random.below(self.variables());
            self.at.flip(last);
        }
        self.step(&KICK, Motion::Jump, |at, step| {
            step.say(|| {
                let what = if flips == 1 { at.board.formula.name(last) } else { count(flips, "variable") };
                format!("There is no progress, so flip {what} at random. Now {}.", height(at))
            });
        })
    }

    pub fn restart(&mut self) -> Result<(), Stop> {
        let abandoned = self.at.value();
        self.at.jump(random_point(self.variables(), &mut self.random));
        self.step(&RESTART, Motion::Jump, |at, step| {
            step.say(|| {
                format!(
                    "Give up at height {} and begin at a random point, with {}.",
                    num(abandoned),
                    height(at)
                )
            });
        })
    }

    fn finish(self) -> Outcome<Solution> {
        let (best, false_count) = self.at.board.best();
        let message = match false_count {
            0 => format!("Satisfiable: a model was found within {}.", count_visits(&self.at)),
            _ => format!(
                "No model was found, which proves nothing. The best assignment leaves {} false.",
                count(false_count, "clause")
            ),
        };
        if let Some(trace) = self.trace {
            trace.end(&FINISH, |step| {
                report(&self.at, Motion::Free, step);
                step.say(|| if self.at.is_model() { announce_model(&self.at) } else { message.clone() });
            });
        }
        Solution::outcome(self.at.board.formula, best, false_count, message)
    }
}

fn report(at: &Position, motion: Motion, step: &mut Step<Sat>) {
    let (value, work, rounded) = (at.value(), at.board.work.max(1) as f64, at.board.false_count() as f64);
    step.metric_at(&OBJECTIVE, work, value);
    step.metric_at(&ROUNDED, work, rounded);
    if at.objective != Objective::Count {
        step.check(&ROUNDING, || Check::at_most(rounded, value).absolute(1e-9));
    }
    step.show(|| {
        State::Descent(Snapshot { y: at.coordinates(), objective: at.objective, value, work, motion })
    });
}

/// Claims that the move from height `before` did not go up.
pub fn check_downhill(step: &mut Step<Sat>, at: &Position, before: f64) {
    step.check(&DOWNHILL, || Check::at_most(at.value(), before).absolute(1e-12));
}

/// "f₁ = 2.5"
pub fn height(at: &Position) -> String {
    format!("{} = {}", at.objective.symbol(), num(at.value()))
}

/// "f₁ falls from 4 to 2.5"
pub fn change(at: &Position, before: f64) -> String {
    let (symbol, from, to) = (at.objective.symbol(), num(before), num(at.value()));
    if from == to {
        return format!("{symbol} stays at {to}");
    }
    format!("{symbol} {} from {from} to {to}", if at.value() < before { "falls" } else { "rises" })
}

/// "x₃ to true"
pub fn flipped(at: &Position, variable: usize) -> String {
    format!("{} to {}", at.board.formula.name(variable), at.board.values()[variable])
}

pub fn false_clauses(at: &Position) -> String {
    count_or_no(at.board.false_count(), "clause")
}

fn count_visits(at: &Position) -> String {
    count(usize::try_from(at.board.work).unwrap_or(usize::MAX), "clause visit")
}

fn announce_model(at: &Position) -> String {
    let (formula, values) = (at.board.formula, at.board.values());
    let opening = match at.objective {
        Objective::Count => "No clause is false, so this is a model".into(),
        _ => format!("At {}, rounding to true and false satisfies every clause", height(at)),
    };
    if !(1..=6).contains(&values.len()) {
        return opening + ".";
    }
    let answers: Vec<String> =
        values.iter().enumerate().map(|(j, value)| format!("{} is {value}", formula.name(j))).collect();
    format!("{opening}: {}.", answers.join(", "))
}
