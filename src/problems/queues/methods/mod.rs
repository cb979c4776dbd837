//! The methods: the tagged job, the approximations, comparators on the original queue, and two demonstrations.

mod approximate;
mod coupled;
mod original;
mod tables;
mod tagged;

use engine::{Line, Method, Outcome, Problem, Status, Step, Stop, Trace, require};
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

const FINISH: Line = Line::new("Finish", "evaluate the thresholds on the original queue");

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

/// Whether a profit is the optimal policy's, to within rounding.
fn is_optimal(problem: &Queues, profit: f64) -> bool {
    let best = problem.survey().profit;
    best - profit <= 1e-9 * best.abs()
}

/// Ends a run. `is_exact` says that the method's thresholds are the best, provided that every server pays.
fn conclude(
    trace: &mut Trace<Queues>,
    problem: &Queues,
    state: State,
    is_exact: bool,
    claims: &dyn Fn(&mut Step<Queues>, f64),
) -> Run {
    let (system, thresholds) = (&problem.system, state.thresholds);
    let profit = policy::profit(system, thresholds);
    let is_best = is_optimal(problem, profit);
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
    let message = format!("{opening} {thresholds}, the {} is {ours}. {verdict}", system.objective_name());
    trace.measures(system.measure());
    trace.end(&FINISH, |step| {
        step.say(|| message.clone());
        step.show(|| state.clone());
        claims(step, profit);
    });
    let solution = Solution { thresholds, jobs: policy::mean_jobs(system, thresholds) };
    Ok(Outcome::new(status, message).with(system.objective(profit), solution))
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
