//! One job in the dual queue, where newer jobs always go first. It harms nobody who comes after it, so the thresholds
//! that suit it are the best for all (Xu, Theorems 2.2, 3.3 and 4.2). The recursions for its value are ours.

use engine::Stop;

use super::chain::Chain;
use super::system::{Model, System, Thresholds};

/// A question put to the tagged job.
#[derive(Clone, Copy)]
pub struct Trial {
    pub thresholds: Thresholds,
    /// Whether it is asked to take the slow server, rather than to stay in the last place.
    pub is_offer: bool,
    /// What it gains by agreeing.
    pub gain: f64,
    pub agrees: bool,
}

/// Raises n while the last place is worth having, and m until the slow server is worth taking.
pub fn search(system: &System, watch: &mut dyn FnMut(Trial) -> Result<(), Stop>) -> Result<Thresholds, Stop> {
    for m in 1..1000 {
        let mut n = if system.model == Model::Admission { system.mu.len() } else { m + 1 };
        let mut stays = system.model != Model::Scheduling;
        while stays {
            let thresholds = system.thresholds(m, n + 1);
            let gain = waiting_values(system, thresholds).pop().unwrap_or_default();
            stays = gain > system.tie();
            watch(Trial { thresholds, is_offer: false, gain, agrees: stays })?;
            n += usize::from(stays);
        }
        let thresholds = system.thresholds(m, n);
        if system.model == Model::Admission {
            return Ok(thresholds);
        }
        let gain = offer(system, thresholds);
        let agrees = gain >= -system.tie();
        watch(Trial { thresholds, is_offer: true, gain, agrees })?;
        if agrees {
            return Ok(thresholds);
        }
    }
    Err(Stop::Failed("The tagged job never takes the slow server.".into()))
}

/// The job's value in each place that is behind every threshold but n, the last place last.
pub fn waiting_values(system: &System, thresholds: Thresholds) -> Vec<f64> {
    let s = system.mu.len();
    match thresholds.m {
        Some(m) => two_servers(system, m, thresholds.n).split_off(3 * (m + 1)),
        None => ordered_servers(system, thresholds.n.unwrap_or(s)).split_off(s << s),
    }
}

/// What the job gains by taking the slow server when m newer jobs are present, rather than waiting for one event.
pub fn offer(system: &System, thresholds: Thresholds) -> f64 {
    let m = thresholds.m.unwrap_or(1);
    let values = two_servers(system, m, thresholds.n);
    values[3 * m] - values[3 * m + 1]
}

/// Sets what the job earns in a state, and how it leaves by being served.
fn occupy(chain: &mut Chain, system: &System, state: usize, server: Option<usize>) {
    let rate = server.map_or(0.0, |server| system.mu[server]);
    chain.reward[state] = system.r * rate - system.c;
    chain.leak[state] = system.beta + rate;
}

/// A move to no state is reneging.
fn lead(chain: &mut Chain, from: usize, to: Option<usize>, rate: f64) {
    match to {
        Some(to) => chain.add(from, to, rate),
        None => chain.leak[from] += rate,
    }
}

/// State s · H + p has the job on server p, and newer jobs on the set H. The places in the queue follow.
fn ordered_servers(system: &System, n: usize) -> Vec<f64> {
    let (s, mu) = (system.mu.len(), &system.mu);
    let (full, head) = ((1 << s) - 1, s << s);
    let place = |q: usize| (q + s < n).then_some(head + q);
    let mut chain = Chain::new(head + n - s, head / 2 + s);
    for (held, p) in
        (0..full).flat_map(|held| (0..s).map(move |p| (held, p))).filter(|(held, p)| held >> p & 1 == 0)
    {
        let (state, more) = (s * held + p, held | (held + 1));
        occupy(&mut chain, system, state, Some(p));
        let server = if more >> p & 1 == 0 { p } else { more.trailing_ones() as usize };
        lead(&mut chain, state, if more == full { place(0) } else { Some(s * more + server) }, system.lambda);
        (0..s).filter(|i| held >> i & 1 == 1).for_each(|i| chain.add(state, state - (s << i), mu[i]));
    }
    for q in 0..n - s {
        occupy(&mut chain, system, head + q, None);
        lead(&mut chain, head + q, place(q + 1), system.lambda);
        (0..s).for_each(|i| {
            chain.add(head + q, if q > 0 { head + q - 1 } else { s * (full - (1 << i)) + i }, mu[i])
        });
    }
    chain.values()
}

/// The server of a job behind h newer ones. `taken` says that one of them has the slow server.
pub fn server_for(h: usize, taken: bool, has_slow: bool, m: usize) -> Option<usize> {
    match taken || h > m {
        false if has_slow => Some(1),
        taken if h == usize::from(taken) => Some(0),
        false if h == m => Some(1),
        _ => None,
    }
}

/// Behind h ≤ m newer jobs, state 3h has the job on the slow server, 3h + 1 has that server idle, and 3h + 2 has a
/// newer job on it. Each larger h has one state. Without a gate, the last stands for the endless rest.
fn two_servers(system: &System, m: usize, n: Option<usize>) -> Vec<f64> {
    let last = n.map_or(m + 3, |n| n - 1);
    let number = |h: usize, kind: usize| if h > m { 2 * m + 2 + h } else { 3 * h + kind };
    let settle = |h: usize, taken: bool, has_slow: bool| {
        let kind = if server_for(h, taken, has_slow, m) == Some(1) { 0 } else { 1 + usize::from(taken) };
        (h <= last).then(|| number(h, kind))
    };
    let mut chain = Chain::new(number(last, 2) + 1, 5);
    for (h, kind) in (0..=last).flat_map(|h| (0..3).map(move |kind| (h, kind))) {
        let (state, has_slow, taken) = (number(h, kind), kind == 0, kind == 2);
        if (h > m && !taken) || (h == 0 && taken) {
            continue;
        }
        occupy(
            &mut chain,
            system,
            state,
            if has_slow { Some(1) } else { (h == usize::from(taken)).then_some(0) },
        );
        if n.is_none() && h == last {
            chain.add(state, state - 1, system.tail().rate);
            continue;
        }
        lead(&mut chain, state, settle(h + 1, taken, has_slow), system.lambda);
        if h > usize::from(taken) {
            lead(&mut chain, state, settle(h - 1, taken, has_slow), system.mu[0]);
        }
        if taken {
            lead(&mut chain, state, settle(h - 1, false, false), system.mu[1]);
        }
    }
    chain.values()
}
