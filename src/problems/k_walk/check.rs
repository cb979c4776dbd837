//! Verifies walks and inequalities with a recursion of its own, which runs backwards from t.

use engine::{Evidence, Measure, Outcome, Problem, Status, require};

use super::{KWalk, Solution};

/// The error of a value that comes from a linear program, as a share of its terms.
const PROGRAM_ERROR: f64 = 1e-6;
/// The same for a sum of up to 1,000 weights.
const SUM_ERROR: f64 = 1e-12;
/// The share by which another walk must be cheaper to count.
const CHEAPER: f64 = 1e-9;

pub fn check(problem: &KWalk, outcome: &Outcome<Solution>, measure: Measure) -> Result<Evidence, String> {
    let weights: Vec<f64> = problem.graph.arcs.iter().map(|arc| arc.weight).collect();
    match outcome.status {
        Status::Infeasible => {
            return require(least(problem, &weights).is_infinite(), "there is a walk.")
                .map(|()| Evidence::Recomputed);
        }
        Status::Unbounded => return Err("there are only finitely many walks.".into()),
        _ => {}
    }
    let solution = outcome.solution.as_ref().ok_or("there is no solution.")?;
    require(
        matches!(solution, Solution::Walk { .. }) == (measure == KWalk::MEASURE),
        "that answers another question.",
    )?;
    let valid = |u: &[f64], rhs: f64| {
        let holds = u.len() == weights.len()
            && u.iter().all(|&u| u >= 0.0 && u.is_finite())
            && least(problem, u) >= rhs - PROGRAM_ERROR * (1.0 + rhs.abs());
        require(holds, "some walk violates the inequality.")
    };
    let reports = |value: f64| {
        let is_value = |objective: f64| (objective - value).abs() <= PROGRAM_ERROR * (1.0 + value.abs());
        require(outcome.objective.is_some_and(is_value), &format!("the value is {value}."))
    };
    match solution {
        Solution::Walk { walk, arcs, potentials, .. } => {
            let (cost, scale) = follow(problem, walk, arcs)?;
            let is_cost = |value: f64| (value - cost).abs() <= PROGRAM_ERROR * (1.0 + scale);
            require(outcome.objective.is_some_and(is_cost), "the walk has another weight.")?;
            if outcome.status != Status::Solved {
                return Ok(Evidence::Valid);
            }
            let (bound, evidence) = match potentials[..] {
                [] => (least(problem, &weights), Evidence::Recomputed),
                _ => (bound_of(problem, potentials)?, Evidence::Certificate),
            };
            require(cost <= bound + CHEAPER * scale + SUM_ERROR, "a cheaper walk may exist.")?;
            Ok(evidence)
        }
        Solution::Inequality(inequality) => {
            valid(&inequality.u, inequality.rhs).and(reports(inequality.rhs)).map(|()| Evidence::Recomputed)
        }
        Solution::Ray { u, rhs, .. } | Solution::Face { u, rhs, .. } => {
            valid(u, *rhs).and(reports(*rhs)).map(|()| Evidence::Valid)
        }
        Solution::Separation { u, rhs, x, inside } => {
            let sigma: f64 = u.iter().zip(x).map(|(u, x)| u * x).sum();
            valid(u, *rhs).and(reports(sigma))?;
            let is_judged = if *inside { sigma >= rhs - PROGRAM_ERROR } else { sigma < *rhs };
            require(x.len() == u.len() && is_judged, "the point lies on the other side of the inequality.")?;
            Ok(if *inside { Evidence::Valid } else { Evidence::Certificate })
        }
        Solution::Facets { facets } => {
            facets.iter().try_for_each(|facet| valid(&facet.u, facet.rhs))?;
            reports(facets.len() as f64).map(|()| Evidence::Valid)
        }
        Solution::Size { nodes, arcs } => {
            require([*nodes, *arcs] == size(problem), "the layered graph has another size.")
                .map(|()| Evidence::Recomputed)
        }
    }
}

/// The weight of a walk from s to t with k arcs, and the sum of the sizes of its terms.
fn follow(problem: &KWalk, names: &[String], arcs: &[usize]) -> Result<(f64, f64), String> {
    let (mut at, mut cost, mut scale) = (problem.s, 0.0, 0.0);
    let mut visited = vec![&problem.graph.names[at]];
    for number in arcs {
        let arc = problem.graph.arcs.get(number.wrapping_sub(1)).filter(|arc| arc.tail == at);
        let arc = arc.ok_or("the arcs do not join up.")?;
        at = arc.head;
        cost += arc.weight;
        scale += arc.weight.abs();
        visited.push(&problem.graph.names[at]);
    }
    require(at == problem.t && arcs.len() == problem.k, "the walk does not reach t in k arcs.")?;
    require(names.iter().eq(visited), "the nodes are not those of the arcs.")?;
    Ok((cost, scale))
}

/// If no arc climbs by more than its weight, no walk weighs less than the climb from (0, s) to (k, t).
fn bound_of(problem: &KWalk, potentials: &[Vec<Option<f64>>]) -> Result<f64, String> {
    let is_whole = potentials.len() == problem.k + 1
        && potentials.iter().all(|layer| layer.len() == problem.graph.names.len())
        && potentials.iter().flatten().flatten().all(|potential| potential.is_finite());
    require(is_whole && potentials[0][problem.s] == Some(0.0), "the potentials do not fit the layers.")?;
    for pair in potentials.windows(2) {
        for arc in &problem.graph.arcs {
            let Some(from) = pair[0][arc.tail] else { continue };
            let climbs = |to: f64| to - from <= arc.weight + SUM_ERROR * (from.abs() + arc.weight.abs());
            require(
                pair[1][arc.head].is_some_and(climbs),
                "the potentials climb by more than an arc weighs.",
            )?;
        }
    }
    Ok(potentials[problem.k][problem.t].unwrap_or(f64::NEG_INFINITY))
}

/// How many pairs of a layer and a node, and of a layer and an arc, lie on some walk.
fn size(problem: &KWalk) -> [usize; 2] {
    let (arcs, k) = (&problem.graph.arcs, problem.k);
    let mut leads_to_t = vec![vec![false; problem.graph.names.len()]; k + 1];
    leads_to_t[k][problem.t] = true;
    for (layer, arc) in (0..k).rev().flat_map(|layer| arcs.iter().map(move |arc| (layer, arc))) {
        leads_to_t[layer][arc.tail] |= leads_to_t[layer + 1][arc.head];
    }
    let mut is_visited = vec![false; problem.graph.names.len()];
    is_visited[problem.s] = leads_to_t[0][problem.s];
    let mut size = [usize::from(is_visited[problem.s]), 0];
    for onwards in &leads_to_t[1..] {
        let mut next = vec![false; is_visited.len()];
        for arc in arcs.iter().filter(|arc| is_visited[arc.tail] && onwards[arc.head]) {
            size[0] += usize::from(!std::mem::replace(&mut next[arc.head], true));
            size[1] += 1;
        }
        is_visited = next;
    }
    size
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
