//! The question, the verdict, and thresholds in words.

use engine::{Outcome, Status};
use text::{count, digits, num};

use super::keys::{GATE, MARKER, SERVER};
use super::system::{Model, System, Thresholds};
use super::{Queues, Solution};

pub fn question(system: &System) -> String {
    let servers = SERVER.link(count(system.mu.len(), "server"));
    let [lambda, r, c] = [system.lambda, system.r, system.c].map(num);
    let opening = format!("Jobs reach {servers} at the rate λ = {lambda}");
    let prices = format!("each earns {r} but costs {c} per unit of time");
    match system.model {
        Model::Admission => {
            format!("{opening}, and {prices}: how many should be let in at once, for the most profit?")
        }
        Model::Scheduling => {
            format!("{opening}: when should the slow server help, to keep the fewest jobs present?")
        }
        Model::Joint => format!(
            "{opening}, and {prices}: how many should be let in, and when should the slow server help?"
        ),
    }
}

pub fn verdict(problem: &Queues, outcome: &Outcome<Solution>) -> Option<String> {
    let system = &problem.system;
    let value = outcome.objective?;
    let best = system.objective(problem.survey().profit);
    let side = if value > best { "above" } else { "below" };
    let standing = match outcome.status {
        Status::Solved => "the best possible".into(),
        Status::Feasible if problem.is_optimal(system.objective(value)) => "as good as the best".into(),
        Status::Feasible if best > 0.0 => {
            format!("{}% {side} the best", digits(100.0 * (value - best).abs() / best, 2))
        }
        Status::Feasible => format!("{} {side} the best", num((value - best).abs())),
        _ => return None,
    };
    let thresholds = outcome.solution.as_ref()?.thresholds;
    Some(format!("At {thresholds}: {} {}, {standing}", system.objective_name(), digits(value, 5)))
}

impl Thresholds {
    /// "the marker at m = 2 and the gate at n = 9", linked to the picture.
    pub fn linked(self) -> String {
        let marker = self.m.map(|m| MARKER.at(0).link(format!("the marker at m = {m}")));
        let gate = self.n.map(|n| GATE.at(0).link(format!("the gate at n = {n}")));
        marker.into_iter().chain(gate).collect::<Vec<_>>().join(" and ")
    }
}
