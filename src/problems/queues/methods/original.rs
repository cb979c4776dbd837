//! Methods that work on the original queue: trying every threshold, Howard's policy iteration, and no control.

use engine::{About, Line, Method, Settings, Source, Step, Trace, always};
use text::{count, digits};

use super::{FINISH, OBJECTIVE, Run, conclude, keep, needs_average, plain};
use crate::policy::{self, Policy};
use crate::system::{Model, System, Thresholds};
use crate::{Queues, approximation};

const EACH: Line =
    Line::new("For each", "marker m up to μ₁/μ₂ + 1 and gate n up to rμ/c, where the model has them:");
const TRY: Line =
    Line::new("Try", "them: solve for the profit at which every state's gains and losses balance").indented();
const KEEP: Line = Line::new("Keep", "them if they beat the best so far").indented();

const BEGIN: Line = Line::new("Start", "with the tightest thresholds: m = 1 and n = s");
const REPEAT: Line = Line::new("Repeat", "until no choice changes:");
const EVALUATE: Line =
    Line::new("Evaluate", "the policy: solve for its profit, and each state's value h").indented();
const IMPROVE: Line =
    Line::new("Improve", "each state's choices: take the one that leads to the greater h").indented();

const EXPECT: Line = Line::new("Expect", "a newcomer who makes k jobs to stay for the time k/μ");
const JOIN: Line = Line::new("Join", "if the reward beats the cost of that time: r > c·k/μ");
const PLACE: Line = Line::new("Place", "the gate n at the greatest k that joins, or at s");

/// Thresholds must gain this share to displace smaller ones, so that rounding does not decide a tie.
const IMPROVEMENT: f64 = 1e-14;

const ABOUT: About = About {
    id: "threshold-scan",
    title: "Try every threshold",
    family: "On the original queue",
    idea: "Evaluate each threshold on the original queue, and keep the best.",
    source: Source::Standard,
    listing: &[EACH, TRY, KEEP, FINISH],
    params: &[],
    max_steps: 100_000,
};

pub const SCAN: Method<Queues> = Method { about: ABOUT, applies: always, run: scan };

pub const POLICY_ITERATION: Method<Queues> = Method {
    about: About {
        id: "policy-iteration",
        title: "Policy iteration",
        idea: "Allow a free choice in every state, and improve the choices until none changes.",
        listing: &[BEGIN, REPEAT, EVALUATE, IMPROVE, FINISH],
        max_steps: policy::MOST_ROUNDS,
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
        listing: &[EXPECT, JOIN, PLACE, FINISH],
        ..ABOUT
    },
    applies: |problem, _| needs_average(problem, Model::Admission),
    run: |problem, _, trace| {
        let thresholds = problem.system.thresholds(1, approximation::selfish(&problem.system));
        trace.work(1);
        conclude(trace, problem, plain(thresholds), false, &|step, _| step.also(&PLACE))
    },
};

/// No job waits beyond the selfish threshold, nor for longer than the slow server would take.
fn scan(problem: &Queues, _: &Settings, trace: &mut Trace<Queues>) -> Run {
    let system = &problem.system;
    let markers =
        if system.model == Model::Admission { 1 } else { (system.mu[0] / system.mu[1]) as usize + 1 };
    let mut best = system.thresholds(1, 2);
    let mut most = f64::MIN;
    for m in 1..=markers {
        let first = if system.model == Model::Admission { system.mu.len() } else { m + 1 };
        let last = if system.model == Model::Scheduling { first } else { approximation::selfish(system) + 1 };
        for n in first..=last.max(first) {
            let thresholds = system.thresholds(m, n);
            let evaluation = Policy::new(system, thresholds).evaluate();
            if evaluation.profit > most + IMPROVEMENT * most.abs() {
                best = thresholds;
                most = evaluation.profit;
                keep(trace, system, best);
            }
            trace.work(evaluation.equations());
            trace.step(&TRY, |step| {
                narrate(step, system, thresholds, evaluation.profit, &|| match best == thresholds {
                    true => "That is the best so far.".into(),
                    false => format!("That does not beat {best}."),
                });
            })?;
        }
    }
    conclude(trace, problem, plain(best), true, &|_, _| ())
}

fn iterate(problem: &Queues, _: &Settings, trace: &mut Trace<Queues>) -> Run {
    let system = &problem.system;
    let mut policy = Policy::tightest(system);
    loop {
        let thresholds = policy.thresholds();
        let evaluation = policy.evaluate();
        let switched = policy.improve(&evaluation);
        keep(trace, system, thresholds);
        trace.work(evaluation.equations());
        trace.step(&EVALUATE, |step| {
            step.also(&IMPROVE);
            narrate(step, system, thresholds, evaluation.profit, &|| match switched {
                0 => "No state has a choice that leads to a greater value.".into(),
                _ => format!("{} to one of greater value.", count(switched, "choice changes|choices change")),
            });
        })?;
        if switched == 0 {
            return conclude(trace, problem, plain(thresholds), true, &|_, _| ());
        }
    }
}

/// `sequel` is the caption's second sentence.
fn narrate(
    step: &mut Step<Queues>,
    system: &System,
    thresholds: Thresholds,
    profit: f64,
    sequel: &dyn Fn() -> String,
) {
    let value = system.objective(profit);
    step.say(|| {
        format!(
            "With {}, the {} is {}. {}",
            thresholds.linked(),
            system.objective_name(),
            digits(value, 6),
            sequel()
        )
    });
    step.show(|| plain(thresholds));
    step.metric(&OBJECTIVE, value);
}
