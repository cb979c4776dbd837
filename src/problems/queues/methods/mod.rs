//! The methods: the tagged job, the approximations, standard methods on the original queue, and two demonstrations.

mod approximate;
mod coupled;
mod original;
mod tables;
mod tagged;

use std::fmt::Display;

use engine::{Line, Method, Metric, Outcome, Problem, Status, Step, Stop, Trace, require};
use scene::Scale;
use text::digits;

use super::system::{Model, System, Thresholds};
use super::{Detail, Queues, Solution, State, policy};

pub const METHODS: &[Method<Queues>] = &[
    tagged::ADMISSION,
    tagged::SCHEDULING,
    tagged::JOINT,
    coupled::METHOD,
    approximate::ADMISSION,
    approximate::SCHEDULING,
    approximate::JOINT,
    tables::METHOD,
    original::SCAN,
    original::POLICY_ITERATION,
    original::SELFISH,
];

const FINISH: Line =
    Line::new("Finish", "by working out what these thresholds earn or cost in the original queue");

static OBJECTIVE: Metric = Metric::new("Profit or cost of the current thresholds", Scale::Linear);

type Run = Result<Outcome<Solution>, Stop>;

fn needs_model(problem: &Queues, model: Model) -> Result<(), String> {
    if problem.system.model == model {
        return Ok(());
    }
    Err(format!("This needs model = \"{}\". Use {}.", model.name(), problem.default_method()))
}

fn needs_average(problem: &Queues, model: Model) -> Result<(), String> {
    needs_model(problem, model)?;
    require(problem.system.beta == 0.0, "This needs beta = 0. Use policy-iteration.")
}

/// Charts what thresholds achieve, for a method that has no need to know.
fn chart(step: &mut Step<Queues>, system: &System, thresholds: Thresholds) {
    step.metric(&OBJECTIVE, system.objective(policy::profit(system, thresholds)));
}

/// Ends a run. `is_exact` says that the method's thresholds are the best, provided that every server pays.
fn conclude(
    trace: &mut Trace<Queues>,
    problem: &Queues,
    state: State,
    is_exact: bool,
    claims: &dyn Fn(&mut Step<Queues>, f64),
) -> Run {
    let system = &problem.system;
    let thresholds = state.thresholds;
    let profit = policy::profit(system, thresholds);
    let is_best = problem.is_optimal(profit);
    let status =
        if is_exact && (is_best || system.every_server_pays()) { Status::Solved } else { Status::Feasible };
    let [ours, best] = [profit, problem.survey().profit].map(|profit| digits(system.objective(profit), 6));
    let verdict = match is_best {
        true => "No policy does better.".into(),
        false if ours == best => "The best policy does a hair better.".into(),
        false => format!("The best policy gives {best}."),
    };
    let opening = match state.detail {
        Detail::Rows(_) => "The table is complete. For the instance itself, with",
        _ => "With",
    };
    let message = |thresholds: &dyn Display| {
        format!("{opening} {thresholds}, the {} is {ours}. {verdict}", system.objective_name())
    };
    trace.measures(system.measure());
    trace.end(&FINISH, |step| {
        if let Detail::Rows(_) = state.detail {
            step.say(|| message(&thresholds));
        } else {
            step.say(|| message(&thresholds.linked()));
            step.metric(&OBJECTIVE, system.objective(profit));
        }
        step.show(|| state.clone());
        claims(step, profit);
    });
    let solution = Solution { thresholds, jobs: policy::mean_jobs(system, thresholds) };
    Ok(Outcome::new(status, message(&thresholds)).with(system.objective(profit), solution))
}

/// Makes `thresholds` the result of a run that a limit stops.
fn keep(trace: &mut Trace<Queues>, system: &System, thresholds: Thresholds) {
    let solution = Solution { thresholds, jobs: policy::mean_jobs(system, thresholds) };
    trace.measures(system.measure());
    trace.keep(system.objective(policy::profit(system, thresholds)), solution);
}

fn plain(thresholds: Thresholds) -> State {
    State { thresholds, detail: Detail::None }
}
