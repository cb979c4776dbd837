//! Verifies a result by solving the original queue's equations afresh. An optimum must also match every other pair of
//! thresholds or, where those are too many, its neighbours.

use engine::{Evidence, Outcome, Status, require};
use linalg::dense::Square;

use super::Solution;
use super::system::{Model, System, Thresholds};

/// No instance within the limits has a useful threshold above this.
const MAX_THRESHOLD: usize = 600;
/// The sum of the cubes of the sizes of the equations that may be solved: some milliseconds' worth.
const AFFORDABLE: usize = 30_000_000;
/// The share by which two ways of solving a queue may differ,
const AGREEMENT: f64 = 1e-7;
/// and the rounding error that a load near 1 magnifies.
const ROUNDING: f64 = 1e-14;

pub fn check(system: &System, outcome: &Outcome<Solution>) -> Result<Evidence, String> {
    require(
        matches!(outcome.status, Status::Solved | Status::Feasible | Status::Limit),
        "every queue has a best policy.",
    )?;
    let (solution, objective) =
        outcome.solution.as_ref().zip(outcome.objective).ok_or("there are no thresholds.")?;
    let Thresholds { m, n } = solution.thresholds;
    let fits_model = m.is_none() == (system.model == Model::Admission)
        && n.is_none() == (system.model == Model::Scheduling);
    require(fits_model, "those are not the thresholds of this model.")?;
    require(m.max(n) <= Some(MAX_THRESHOLD), "a threshold is out of range.")?;
    const SINGULAR: &str = "the queue's equations have no solution.";
    let found = profit(system, m, n).ok_or(SINGULAR)?;
    let claimed = if system.model == Model::Scheduling { -objective } else { objective };
    let unit = if system.beta > 0.0 { system.c / system.beta } else { system.c };
    // Near a load of 1, the endless queue magnifies rounding errors.
    let spare = if n.is_none() { 1.0 - system.lambda / system.mu.iter().sum::<f64>() } else { 1.0 };
    let rounding = AGREEMENT + ROUNDING / spare;
    let slack = rounding * (found.abs() + unit);
    require((found - claimed).abs() <= slack, "the objective is not that of the thresholds.")?;
    let jobs = -profit(&System { r: 0.0, c: 1.0, beta: 0.0, ..system.clone() }, m, n).ok_or(SINGULAR)?;
    require((jobs - solution.jobs).abs() <= rounding * (jobs + 1.0), "the mean number of jobs is wrong.")?;
    if outcome.status != Status::Solved {
        return Ok(Evidence::Valid);
    }
    let is_better =
        |other: &Thresholds| profit(system, other.m, other.n).is_some_and(|other| other > found + slack);
    require(!neighbours(solution.thresholds).iter().any(is_better), "a neighbouring threshold does better.")?;
    let Some(rivals) = all_thresholds(system) else { return Ok(Evidence::Valid) };
    require(!rivals.iter().any(is_better), "another threshold does better.")?;
    Ok(Evidence::Recomputed)
}

fn neighbours(Thresholds { m, n }: Thresholds) -> Vec<Thresholds> {
    let shift = |value: Option<usize>, by: isize| value.map(|value| value.saturating_add_signed(by).max(1));
    let moved = |by| [Thresholds { m: shift(m, by), n }, Thresholds { m, n: shift(n, by) }];
    [-1, 1].into_iter().flat_map(moved).filter(|&other| other != Thresholds { m, n }).collect()
}

/// Every candidate, unless they cost too much. No job waits for more than rμ/c departures, nor for longer than the slow
/// server would take.
fn all_thresholds(system: &System) -> Option<Vec<Thresholds>> {
    let servers = system.mu.len();
    let markers =
        if system.model == Model::Admission { 1 } else { (system.mu[0] / system.mu[1]) as usize + 2 };
    let gates = if system.model == Model::Scheduling { 1 } else { system.worth() as usize + servers };
    let all: Vec<Thresholds> =
        (1..=markers).flat_map(|m| (1..=gates).map(move |n| system.thresholds(m, n))).collect();
    let states = |&Thresholds { m, n }: &Thresholds| (1 << servers) + m.unwrap_or(0) + m.max(n).unwrap_or(0);
    let work = all.iter().fold(0_usize, |work, thresholds| work.saturating_add(states(thresholds).pow(3)));
    (work <= AFFORDABLE).then_some(all)
}

/// A state is the number of jobs and the set of busy servers. Solves g + βh − Qh = w with h(empty) = 0.
fn profit(system: &System, m: Option<usize>, n: Option<usize>) -> Option<f64> {
    let System { lambda, r, c, beta, ref mu, .. } = *system;
    let top = n.unwrap_or(m.unwrap_or(0) + 3);
    let seat = |jobs: usize, mut busy: u32| {
        for server in (0..mu.len()).filter(|&server| server == 0 || m.is_none_or(|m| jobs > m)) {
            busy |= u32::from((busy.count_ones() as usize) < jobs) << server;
        }
        (jobs, busy)
    };
    let mut states = vec![(0, 0)];
    let mut moves = Vec::new();
    let mut from = 0;
    while let Some(&(jobs, busy)) = states.get(from) {
        let working = (0..mu.len()).filter(|server| busy >> server & 1 == 1);
        let services = working.map(|server| (seat(jobs - 1, busy ^ 1 << server), mu[server], r));
        for (next, rate, reward) in services.chain((jobs < top).then(|| (seat(jobs + 1, busy), lambda, 0.0)))
        {
            let to = states.iter().rposition(|&state| state == next).unwrap_or(states.len());
            states.extend((to == states.len()).then_some(next));
            moves.push((from, to, rate, reward));
        }
        from += 1;
    }
    let g = states.len();
    let mut matrix = Square::zeros(g + 1);
    let mut w = vec![0.0; g + 1];
    matrix[(g, 0)] = 1.0;
    for (i, &(jobs, _)) in states.iter().enumerate() {
        (matrix[(i, i)], matrix[(i, g)], w[i]) = (beta, 1.0, -c * jobs as f64);
        if n.is_none() && jobs == top {
            // An arrival starts a busy period, of discounted length τ, that ends in this state.
            let drift = beta + mu.iter().sum::<f64>() - lambda;
            let tau = 2.0 / (drift + (drift * drift + 4.0 * lambda * beta).sqrt());
            matrix[(i, i)] += lambda * beta * tau;
            matrix[(i, g)] += lambda * tau;
            w[i] -= lambda * c * tau * (top as f64 + 1.0 + lambda * tau);
        }
    }
    for (from, to, rate, reward) in moves {
        matrix[(from, from)] += rate;
        matrix[(from, to)] -= rate;
        w[from] += rate * reward;
    }
    let gain = matrix.lu(0.0)?.solve(&w)[g];
    Some(if beta > 0.0 { gain / beta } else { gain }).filter(|profit| profit.is_finite())
}
