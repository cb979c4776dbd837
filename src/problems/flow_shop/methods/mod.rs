//! The methods, and the claims that they share.

mod cls;
mod exact;
mod first_come;
mod johnson;
mod narration;
mod preemptive;
mod turn;

use engine::{Check, Claim, Method, Metric, Outcome, Status, Step};
use scene::Scale;
use text::digits;

use super::FlowShop;
use super::schedule::{Solution, makespan};
use crate::shop::Task;

pub const METHODS: &[Method<FlowShop>] =
    &[johnson::METHOD, cls::METHOD, first_come::MJO, first_come::SORTB, exact::METHOD, preemptive::METHOD];

const LISTS: &str = "List scheduling";
const EXACT: &str = "Exact";

/// When the tasks placed so far end, or the best schedule of a search.
pub const MAKESPAN_SO_FAR: Metric = Metric::new("Makespan so far", Scale::Linear);

const LOWER: Claim = Claim::theorem("lower-bound", "No makespan is below L or P", "Lemma 3.1");

/// The relative accuracy of a makespan that a linear program has found.
const LP_ACCURACY: f64 = 1e-6;
/// Two makespans that differ by less than this share are one.
const TIE: f64 = 1e-9;

fn check_lower_bound(problem: &FlowShop, step: &mut Step<FlowShop>, makespan: f64) {
    step.check(&LOWER, || Check::at_most(problem.lower_bound(), makespan).relative(LP_ACCURACY));
}

fn heuristic(problem: &FlowShop, tasks: &[Task]) -> Outcome<Solution> {
    let makespan = makespan(tasks);
    let bound = problem.lower_bound();
    let message = format!("Makespan {}, against a lower bound of {}.", digits(makespan, 6), digits(bound, 6));
    Outcome::new(Status::Feasible, message).with(makespan, Solution::of(tasks, bound))
}
