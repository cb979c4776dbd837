//! Verifies walks and inequalities with a recursion of its own, which runs backwards from t.

use engine::{Outcome, Status, require};

use super::{KWalk, Solution};

pub fn check(problem: &KWalk, outcome: &Outcome<Solution>) -> Result<(), String> {
    let weights: Vec<f64> = problem.graph.arcs.iter().map(|arc| arc.weight).collect();
    let valid = |u: &[f64], rhs: f64| {
        let holds = u.len() == weights.len()
            && u.iter().all(|&u| u >= 0.0)
            && least(problem, u) >= rhs - 1e-6 * (1.0 + rhs.abs());
        require(holds, "some walk violates the inequality.")
    };
    match &outcome.solution {
        _ if outcome.status == Status::Infeasible => {
            require(least(problem, &weights).is_infinite(), "there is a walk.")
        }
        Some(Solution::Walk { arcs, .. }) => {
            let (mut at, mut cost, mut scale) = (problem.s, 0.0, 1.0);
            for number in arcs {
                let arc = problem.graph.arcs.get(number.wrapping_sub(1)).filter(|arc| arc.tail == at);
                let arc = arc.ok_or("the arcs do not join up.")?;
                (at, cost, scale) = (arc.head, cost + arc.weight, scale + arc.weight.abs());
            }
            let is_cost = |value: f64| (value - cost).abs() <= 1e-6 * scale;
            require(at == problem.t && arcs.len() == problem.k, "the walk does not reach t in k arcs.")?;
            require(outcome.objective.is_some_and(is_cost), "the walk has another weight.")?;
            require(
                outcome.status != Status::Solved || is_cost(least(problem, &weights)),
                "a cheaper walk exists.",
            )
        }
        Some(Solution::Inequality(inequality)) => valid(&inequality.u, inequality.rhs),
        Some(
            Solution::Ray { u, rhs, .. }
            | Solution::Face { u, rhs, .. }
            | Solution::Separation { u, rhs, .. },
        ) => valid(u, *rhs),
        Some(Solution::Facets { facets }) => facets.iter().try_for_each(|facet| valid(&facet.u, facet.rhs)),
        Some(Solution::Size { nodes, .. }) => require(*nodes > problem.k, "a layer is empty."),
        None => Ok(()),
    }
}

fn least(problem: &KWalk, weights: &[f64]) -> f64 {
    let mut onwards = vec![f64::INFINITY; problem.graph.names.len()];
    onwards[problem.t] = 0.0;
    for _ in 0..problem.k {
        let mut earlier = vec![f64::INFINITY; onwards.len()];
        for (arc, weight) in problem.graph.arcs.iter().zip(weights) {
            earlier[arc.tail] = earlier[arc.tail].min(weight + onwards[arc.head]);
        }
        onwards = earlier;
    }
    onwards[problem.s]
}
