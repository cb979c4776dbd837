//! Verifies a result by solving the original queue's equations afresh. An optimum must also match its neighbours.

use engine::{Outcome, Status};
use linalg::dense::Square;

use super::Solution;
use super::system::{Model, System, Thresholds};

pub fn check(system: &System, outcome: &Outcome<Solution>) -> Result<(), String> {
    let Some((solution, objective)) = outcome.solution.as_ref().zip(outcome.objective) else {
        return if outcome.status == Status::Limit { Ok(()) } else { Err("there are no thresholds.".into()) };
    };
    let Thresholds { m, n } = solution.thresholds;
    let found = profit(system, m, n).ok_or("the queue's equations have no solution.")?;
    let claimed = if system.model == Model::Scheduling { -objective } else { objective };
    let unit = if system.beta > 0.0 { system.c / system.beta } else { system.c };
    // Near a load of 1, the endless queue magnifies rounding errors.
    let spare = if n.is_none() { 1.0 - system.lambda / system.mu.iter().sum::<f64>() } else { 1.0 };
    let slack = (1e-7 + 1e-14 / spare) * (found.abs() + unit);
    if claimed.is_nan() || (found - claimed).abs() > slack {
        return Err("the objective is not that of the thresholds.".into());
    }
    let shift = |value: Option<usize>, by: isize| value.map(|value| value.saturating_add_signed(by).max(1));
    let mut others = [-1, 1]
        .into_iter()
        .flat_map(|by| [(shift(m, by), n), (m, shift(n, by))])
        .filter(|&other| other != (m, n));
    if outcome.status == Status::Solved
        && others.any(|(m, n)| profit(system, m, n).is_some_and(|other| other > found + slack))
    {
        return Err("a neighbouring threshold does better.".into());
    }
    Ok(())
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
    let (mut states, mut moves) = (vec![(0, 0)], Vec::new());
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
    let (mut matrix, mut w) = (Square::zeros(g + 1), vec![0.0; g + 1]);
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
