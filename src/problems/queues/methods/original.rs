//! Comparators that work on the original queue: trying every threshold, Howard's policy iteration, and no control.

use engine::{About, Line, Method, Metric, Settings, Source, Trace, always};
use scene::Scale;
use text::{count_or_no, digits};

use super::{FINISH, Run, conclude, keep, needs_average, plain};
use crate::policy::{self, Policy};
use crate::system::Model;
use crate::{Queues, approximation};

const TRY: Line = Line::new("Try", "solve the queue's equations for the next thresholds");
const ROUND: Line = Line::new("Improve", "evaluate, then switch each choice that has a better one");
const OBJECTIVE: Metric = Metric::new("Objective", Scale::Linear);

const ABOUT: About = About {
    id: "threshold-scan",
    title: "Try every threshold",
    family: "For comparison",
    idea: "Evaluate each threshold on the original queue, and keep the best.",
    source: Source::Standard,
    listing: &[TRY, FINISH],
    params: &[],
    max_steps: 100_000,
};

pub const SCAN: Method<Queues> = Method { about: ABOUT, applies: always, run: scan };

pub const POLICY_ITERATION: Method<Queues> = Method {
    about: About {
        id: "policy-iteration",
        title: "Policy iteration",
        idea: "Allow a free choice in every state, and improve the choices until none changes.",
        listing: &[ROUND, FINISH],
        max_steps: 200,
        ..ABOUT
    },
    applies: always,
    run: iterate,
};

pub const SELFISH: Method<Queues> = Method {
    about: About {
        id: "selfish-fcfs",
        title: "Selfish jobs, in order",
        idea: "Each job joins if its own wait is worth the reward, and ignores the delay it causes others.",
        listing: &[FINISH],
        ..ABOUT
    },
    applies: |problem, _| needs_average(problem, Model::Admission),
    run: |problem, _, trace| {
        let thresholds = problem.system.thresholds(1, approximation::selfish(&problem.system));
        conclude(trace, problem, plain(thresholds), false, &|_, _| ())
    },
};

/// No job waits beyond the selfish threshold, nor for longer than the slow server would take.
fn scan(problem: &Queues, _: &Settings, trace: &mut Trace<Queues>) -> Run {
    let system = &problem.system;
    let markers =
        if system.model == Model::Admission { 1 } else { (system.mu[0] / system.mu[1]) as usize + 1 };
    let (mut best, mut most) = (system.thresholds(1, 2), f64::MIN);
    for m in 1..=markers {
        let first = if system.model == Model::Admission { system.mu.len() } else { m + 1 };
        let last = if system.model == Model::Scheduling { first } else { approximation::selfish(system) + 1 };
        for n in first..=last.max(first) {
            let thresholds = system.thresholds(m, n);
            let profit = policy::profit(system, thresholds);
            if profit > most + 1e-14 * most.abs() {
                (best, most) = (thresholds, profit);
                keep(trace, system, best);
            }
            trace.step(&TRY, |step| {
                let (name, value) = (system.objective_name(), system.objective(profit));
                step.say(|| {
                    format!(
                        "With {thresholds}, the {name} is {}. The best so far is {best}.",
                        digits(value, 6)
                    )
                });
                step.show(|| plain(thresholds));
                step.metric(&OBJECTIVE, value);
            })?;
        }
    }
    conclude(trace, problem, plain(best), true, &|_, _| ())
}

fn iterate(problem: &Queues, _: &Settings, trace: &mut Trace<Queues>) -> Run {
    let system = &problem.system;
    let mut policy = Policy::tightest(system);
    loop {
        let (thresholds, evaluation) = (policy.thresholds(), policy.evaluate());
        keep(trace, system, thresholds);
        let (switched, value) = (policy.improve(&evaluation), system.objective(evaluation.profit));
        trace.step(&ROUND, |step| {
            let (name, choices) = (system.objective_name(), count_or_no(switched, "choice"));
            step.say(|| {
                format!(
                    "Arrivals meet {thresholds}, and the {name} is {}. That leaves {choices} to improve.",
                    digits(value, 6)
                )
            });
            step.show(|| plain(thresholds));
            step.metric(&OBJECTIVE, value);
        })?;
        if switched == 0 {
            return conclude(trace, problem, plain(thresholds), true, &|_, _| ());
        }
    }
}
