//! What the methods for linked facilities share: a placement with the dual vectors that bound its error.

use engine::{Check, Claim, Metric, Outcome, Settings, Status, Step};
use math::geometry::Point;
use scene::Scale;
use text::digits;

use super::{COST, needs};
use crate::{Facilities, Model, Solution, State};

static GAP: Metric = Metric::new("Cost above the dual bound", Scale::Log);
static DUALITY: Claim = Claim::theorem("weak-duality", "Dual bound ≤ cost", "Section 3.5");

/// A run is called solved once the dual bound is within this share of its cost: five digits.
pub const PROVED: f64 = 1e-5;

pub fn applies(problem: &Facilities, _: &Settings) -> Result<(), String> {
    needs(problem, &[Model::Single, Model::Multi])
}

pub fn solution(x: &[Point], dual: &[Point]) -> Solution {
    Solution { facilities: x.to_vec(), dual: dual.to_vec(), ..Solution::default() }
}

pub fn report(problem: &Facilities, step: &mut Step<Facilities>, x: &[Point], dual: &[Point]) {
    let cost = problem.linked_cost(x);
    let bound = problem.lower_bound(x, dual);
    step.metric(&COST, cost);
    step.metric(&GAP, cost - bound);
    step.check(&DUALITY, || Check::at_most(bound, cost));
    step.show(|| {
        let resultants = problem.gradients(dual).into_iter().map(|gradient| -gradient).collect();
        State { facilities: x.to_vec(), resultants, ..State::default() }
    });
}

/// Solved if the dual bound proves five digits. Otherwise `doubt` says why it does not.
pub fn outcome(problem: &Facilities, x: &[Point], dual: &[Point], doubt: &str) -> Outcome<Solution> {
    let cost = problem.linked_cost(x);
    let bound = problem.lower_bound(x, dual).max(0.0);
    let facts = format!(
        "At {} the cost is {}, and the dual bound is {}.",
        problem.list_sites(x),
        digits(cost, 7),
        digits(bound, 7)
    );
    let outcome = if cost - bound <= PROVED * cost {
        Outcome::new(Status::Solved, facts)
    } else {
        Outcome::new(Status::Feasible, format!("{facts} {doubt}"))
    };
    outcome.with(cost, solution(x, dual))
}
