//! Methods run for their results alone: one trial of a study, and the search for a bad case.

use serde::Serialize;
use text::{InputError, rich};
use tsify::Tsify;

use super::Session;
use crate::contender::Contender;
use crate::recorder::Purpose;
use crate::run::Run;
use crate::{Entry, Guaranteed, Measure, Quantity, Request, Status, Yardstick};

/// How many instances one round of the search tries, and how many picks an instance may make.
const ROUND: usize = 400;
const PICKS: usize = 128;
/// A change of a pick is small this often, and then moves it by at most this share of its range.
const SMALL_CHANGES: f64 = 0.6;
const SMALL_CHANGE: f64 = 0.12;

/// One method's result on one instance.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct Trial {
    /// As requested.
    pub method: String,
    pub status: Status,
    pub objective: Option<f64>,
    pub work: f64,
    /// Its objective against the optimum, the greater over the less.
    pub ratio: Option<f64>,
    /// Whether a bound stands in for the optimum.
    pub bounded: bool,
}

/// The worst instance of one round of the search.
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct BadCase {
    pub text: String,
    pub objective: f64,
    pub optimum: f64,
    pub ratio: f64,
    /// The method that proved the optimum.
    pub exact: &'static str,
    pub tried: usize,
}

/// A ratio means something only between positive numbers.
fn ratio(objective: f64, best: f64) -> Option<f64> {
    (objective > 0.0 && best > 0.0).then(|| (objective / best).max(best / objective))
}

fn proved_optimum(run: &Run, measure: Measure) -> Option<f64> {
    let is_proved = run.result.outcome.status == Status::Solved && run.result.measure == measure;
    run.result.outcome.objective.filter(|_| is_proved)
}

impl Session {
    fn answer(&self, contender: Contender) -> Run {
        let purpose = Purpose::Answer { claims: false };
        Run::new(&*self.instance, contender, purpose, None, None, self.deadline.clock(None))
    }

    /// Runs each method without recording it.
    pub fn trial(&self) -> Vec<Trial> {
        let runs: Vec<Run> = self.contenders.iter().map(|contender| self.answer(contender.clone())).collect();
        let trial = |run: &Run| {
            let measure = run.result.measure;
            let optimum = |other: &Run| proved_optimum(other, measure).map(Yardstick::Optimum);
            let known = || (measure == self.entry.measure).then(|| self.instance.best_known())?;
            let yardstick = runs.iter().find_map(optimum).or_else(known);
            let objective = run.result.outcome.objective;
            let rated = objective.filter(|_| measure.quantity == Quantity::Objective).zip(yardstick);
            Trial {
                method: run.contender.spec.clone(),
                status: run.result.outcome.status,
                objective,
                work: run.tape.work as f64,
                ratio: rated.and_then(|(objective, yardstick)| ratio(objective, yardstick.value())),
                bounded: matches!(yardstick, Some(Yardstick::Bound(_))),
            }
        };
        runs.iter().map(trial).collect()
    }

    /// Climbs from a random small instance, which the request's seed picks, to one on which its method does worse.
    pub fn bad_case(entry: &'static Entry, request: &Request) -> Result<BadCase, InputError> {
        let method = request.method.as_deref().unwrap_or_default();
        let Some((cases, guaranteed)) = entry.worst_cases.zip(entry.guaranteed(method)) else {
            return Err(InputError::new("This method has no guarantee to put to the test."));
        };
        let mut random = request.resolve(entry)?.settings.random();
        let mut request = request.clone();
        let mut picks: Vec<f64> = (0..PICKS).map(|_| random.unit()).collect();
        let mut used = PICKS;
        let mut worst = Err(InputError::new("No small instance has an optimum to compare with."));
        for _ in 0..ROUND {
            let mut varied = picks.clone();
            // Until an instance suits the method, each try begins afresh.
            for _ in 0..if worst.is_ok() { 1 + random.below(2) } else { PICKS } {
                let pick = &mut varied[random.below(used.clamp(1, PICKS))];
                let nearby = (*pick + random.between(-SMALL_CHANGE, SMALL_CHANGE)).clamp(0.0, 1.0);
                *pick = if random.chance(SMALL_CHANGES) { nearby } else { random.unit() };
            }
            used = 0;
            request.text = Some((cases.instance)(&mut |choices| {
                used += 1;
                ((varied[(used - 1) % PICKS] * choices as f64) as usize).min(choices - 1)
            }));
            let case = Self::open(entry, &request, None).and_then(|session| session.rate(guaranteed));
            let is_worse = |old: &BadCase| case.as_ref().is_ok_and(|new| new.ratio >= old.ratio);
            if worst.as_ref().map_or(true, is_worse) {
                picks = varied;
                worst = case;
            }
        }
        worst
    }

    fn rate(&self, guaranteed: &Guaranteed) -> Result<BadCase, InputError> {
        let heuristic = self.answer(self.contenders[0].clone()).result;
        let outcome = &heuristic.outcome;
        let objective = outcome.objective.ok_or_else(|| InputError::new(rich::plain(&outcome.message)))?;
        let exact = guaranteed.exact.unwrap_or_else(|| self.instance.best_method());
        let exact = Contender::new(&(self.entry.methods)(), exact, &self.resolved.settings)?;
        let is_own_measure = heuristic.measure == self.entry.measure && guaranteed.exact.is_none();
        // A yardstick is far quicker than a run, which is checked too.
        let optimum = match is_own_measure.then(|| self.instance.best_known()).flatten() {
            Some(Yardstick::Optimum(optimum)) => Some(optimum),
            _ => proved_optimum(&self.answer(exact.clone()), heuristic.measure),
        };
        let optimum = optimum.unwrap_or_default();
        let ratio = ratio(objective, optimum).ok_or_else(|| InputError::new("No optimum was proved."))?;
        let text = self.resolved.text.clone();
        Ok(BadCase { text, objective, optimum, ratio, exact: exact.about.id, tried: ROUND })
    }
}
