//! The methods, and the claims that they share.

mod cls;
mod exact;
mod first_come;
mod johnson;
mod preemptive;

use engine::{Check, Claim, Method, Outcome, Status, Step};
use text::{digits, num};

use super::FlowShop;
use super::schedule::{Solution, makespan};
use crate::shop::Task;

pub const METHODS: &[Method<FlowShop>] =
    &[johnson::METHOD, cls::METHOD, first_come::MJO, first_come::SORTB, exact::METHOD, preemptive::METHOD];

const LISTS: &str = "List scheduling";
const EXACT: &str = "Exact";

const LOWER: Claim = Claim::theorem("lower-bound", "max(aux, P) ≤ makespan", "Lemma 3.1");

fn check_lower_bound(problem: &FlowShop, step: &mut Step<FlowShop>, makespan: f64) {
    step.check(&LOWER, || Check::at_most(problem.lower_bound(), makespan).relative(1e-6));
}

/// How a heuristic's makespan compares with what is known, as a sentence.
fn verdict(problem: &FlowShop, makespan: f64) -> String {
    match problem.optimum() {
        Some(optimum) if makespan <= optimum * (1.0 + 1e-9) => "That is optimal.".into(),
        Some(optimum) => {
            format!("That is {} times the optimum, {}.", num(makespan / optimum), digits(optimum, 6))
        }
        None => format!("No schedule ends before {}.", digits(problem.lower_bound(), 6)),
    }
}

fn heuristic(problem: &FlowShop, tasks: &[Task]) -> Outcome<Solution> {
    let (makespan, bound) = (makespan(tasks), problem.lower_bound());
    let message = format!("Makespan {}, against a lower bound of {}.", digits(makespan, 6), digits(bound, 6));
    Outcome::new(Status::Feasible, message).with(makespan, Solution::of(tasks, bound))
}
