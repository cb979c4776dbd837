//! One job in the dual queue, where newer jobs always go first. It harms nobody who comes after it, so the thresholds
//! that suit it are the best for all (Xu, Theorems 2.2, 3.3 and 4.2). The recursions for its value are ours.

use engine::Stop;

use super::chain::Chain;
use super::system::{Model, System, Thresholds};

/// Far beyond the limit on μ₁/μ₂, which bounds the best m.
const MOST_MARKERS: usize = 1000;

#[derive(Clone, Copy, PartialEq)]
pub enum Question {
    /// Would it stay in the last place, rather than leave?
    Stay,
    /// Would it take the slow server when m newer jobs are present, rather than wait for one event?
    Switch,
}

/// A question put to the tagged job, and its answer.
#[derive(Clone, Copy)]
pub struct Trial {
    pub thresholds: Thresholds,
    pub question: Question,
    /// What it gains by agreeing.
    pub gain: f64,
    pub agrees: bool,
    pub equations: usize,
}

/// Raises n while the last place is worth having, and m until the slow server is worth taking.
pub fn search(system: &System, watch: &mut dyn FnMut(Trial) -> Result<(), Stop>) -> Result<Thresholds, Stop> {
    let mut agrees = |question, m, n| {
        let trial = ask(system, system.thresholds(m, n), question);
        watch(trial).map(|()| trial.agrees)
    };
    for m in 1..MOST_MARKERS {
        let mut n = if system.model == Model::Admission { system.mu.len() } else { m + 1 };
        while system.model != Model::Scheduling && agrees(Question::Stay, m, n + 1)? {
            n += 1;
        }
        if system.model == Model::Admission || agrees(Question::Switch, m, n)? {
            return Ok(system.thresholds(m, n));
        }
    }
    Err(Stop::Failed("The tagged job never takes the slow server.".into()))
}

/// On a tie the job leaves, or takes the slow server.
pub fn ask(system: &System, thresholds: Thresholds, question: Question) -> Trial {
    let values = values(system, thresholds);
    let m = thresholds.m.unwrap_or(1);
    let gain = match question {
        Question::Stay => values[values.len() - 1],
        Question::Switch => values[3 * m] - values[3 * m + 1],
    };
    let agrees = if question == Question::Stay { gain > system.tie() } else { gain >= -system.tie() };
    Trial { thresholds, question, gain, agrees, equations: values.len() }
}

/// The job's value in each of its states.
fn values(system: &System, Thresholds { m, n }: Thresholds) -> Vec<f64> {
    match m {
        Some(m) => two_servers(system, m, n),
        None => ordered_servers(system, n.unwrap_or(system.mu.len())),
    }
}

/// The job's value in each place that is behind every threshold but n, the last place last.
pub fn waiting_values(system: &System, thresholds: Thresholds) -> Vec<f64> {
    let s = system.mu.len();
    values(system, thresholds).split_off(thresholds.m.map_or(s << s, |m| 3 * (m + 1)))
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
    let mu = &system.mu;
    let s = mu.len();
    let full = (1 << s) - 1;
    let head = s << s;
    let place = |q: usize| (q + s < n).then_some(head + q);
    let mut chain = Chain::new(head + n - s, head / 2 + s);
    for (held, p) in
        (0..full).flat_map(|held| (0..s).map(move |p| (held, p))).filter(|(held, p)| held >> p & 1 == 0)
    {
        let state = s * held + p;
        let more = held | (held + 1);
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
        let state = number(h, kind);
        let has_slow = kind == 0;
        let taken = kind == 2;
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
