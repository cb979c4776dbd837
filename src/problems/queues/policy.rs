//! The original first-come, first-served queue under a policy, and how a policy is improved.

use super::approximation;
use super::chain::Chain;
use super::system::{Model, System, Thresholds};

/// The rounding error of a relative value, as a share of it. Only a greater gain switches a choice.
const ROUNDING: f64 = 1e-13;
/// Policy iteration ends within a few dozen rounds, so this only guards against cycling.
pub const MOST_ROUNDS: usize = 200;

/// A choice in every state of a queue that is cut off at `top` jobs.
///
/// Under admission alone, a state's number is its set of busy servers in binary, plus the length of the queue.
/// With two servers to schedule, it is 2 · jobs − 1, plus 1 if the slow server is busy.
#[derive(Clone)]
pub struct Policy<'a> {
    system: &'a System,
    top: usize,
    /// For each state, whether a newcomer is let in.
    admits: Vec<bool>,
    /// For each number of jobs, whether an idle slow server takes one.
    starts: Vec<bool>,
}

pub struct Evaluation {
    /// The profit rate, or with discounting the value of the empty system.
    pub profit: f64,
    relative: Vec<f64>,
}

impl Evaluation {
    pub fn equations(&self) -> usize {
        self.relative.len()
    }
}

impl<'a> Policy<'a> {
    pub fn new(system: &'a System, thresholds: Thresholds) -> Self {
        Self::cut(system, thresholds, thresholds.n.unwrap_or(thresholds.m.unwrap_or(0) + 2))
    }

    /// The tightest thresholds, with room for a policy to grow well beyond the best ones.
    pub fn tightest(system: &'a System) -> Self {
        let Thresholds { m, n } = approximation::thresholds(system);
        Self::cut(system, system.thresholds(1, system.mu.len()), m.max(n).unwrap_or(0) + 15)
    }

    fn cut(system: &'a System, Thresholds { m, n }: Thresholds, top: usize) -> Self {
        let s = system.mu.len();
        let top = top.max(s);
        let states = if system.model == Model::Admission { (1 << s) + top - s } else { 2 * top + 1 };
        let starts = (0..=top).map(|jobs| m.is_some_and(|m| jobs > m)).collect();
        let mut policy = Self { system, top, admits: Vec::new(), starts };
        policy.admits = (0..states).map(|state| policy.describe(state).0 < n.unwrap_or(top)).collect();
        policy
    }

    /// The number of jobs in a state, and its busy servers in binary.
    fn describe(&self, state: usize) -> (usize, usize) {
        if self.system.model == Model::Admission {
            let busy = state.min((1 << self.system.mu.len()) - 1);
            return (busy.count_ones() as usize + state - busy, busy);
        }
        let (jobs, slow) = (state.div_ceil(2), usize::from(state > 0 && state.is_multiple_of(2)));
        (jobs, 2 * slow + usize::from(jobs > slow))
    }

    /// The two-server state after the choice about the slow server.
    fn settle(&self, jobs: usize, slow: bool) -> usize {
        (2 * jobs + usize::from(slow || self.starts[jobs])).saturating_sub(1)
    }

    fn after_arrival(&self, state: usize, is_admitted: bool) -> usize {
        let (jobs, busy) = self.describe(state);
        match self.system.model {
            Model::Admission if !is_admitted => state,
            Model::Admission if jobs < self.system.mu.len() => busy | (busy + 1),
            Model::Admission => state + 1,
            _ => self.settle(jobs + usize::from(is_admitted), busy > 1),
        }
    }

    fn after_service(&self, state: usize, server: usize) -> usize {
        let (jobs, busy) = self.describe(state);
        match self.system.model {
            Model::Admission if state > busy => state - 1,
            Model::Admission => busy - (1 << server),
            _ => self.settle(jobs - 1, busy > 1 && server == 0),
        }
    }

    pub fn evaluate(&self) -> Evaluation {
        let System { lambda, r, c, beta, ref mu, model } = *self.system;
        let states = self.admits.len();
        let is_endless = model == Model::Scheduling;
        let band = if model == Model::Admission { 1 << (mu.len() - 1) } else { 3 };
        let mut chain = Chain::new(states + usize::from(is_endless), band);
        for (state, &admits) in self.admits.iter().enumerate() {
            let (jobs, busy) = self.describe(state);
            chain.reward[state] = -c * jobs as f64;
            let next =
                if is_endless && jobs == self.top { states } else { self.after_arrival(state, admits) };
            chain.add(state, next, lambda);
            for (server, &rate) in mu.iter().enumerate().filter(|(server, _)| busy >> server & 1 == 1) {
                chain.add(state, self.after_service(state, server), rate);
                chain.reward[state] += r * rate;
            }
        }
        if is_endless {
            let tail = self.system.tail();
            chain.add(states, states - 1, tail.rate);
            chain.reward[states] = -c * (self.top as f64 + tail.excess);
        }
        let anchor = if self.system.load() > 1.0 { chain.summit() } else { 0 };
        let (gain, relative) = chain.gain(beta, anchor);
        Evaluation { profit: if beta > 0.0 { gain / beta + relative[0] } else { gain }, relative }
    }

    /// Switches each choice whose alternative leads to a better state. Returns how many were switched.
    pub fn improve(&mut self, Evaluation { relative: h, .. }: &Evaluation) -> usize {
        let model = self.system.model;
        let tie = self.system.tie();
        let mut switched = 0;
        let mut choose = |choice: &mut bool, yes: f64, no: f64| {
            if (yes - no).abs() > tie + ROUNDING * yes.abs() && *choice != (yes > no) {
                *choice = !*choice;
                switched += 1;
            }
        };
        for jobs in (2..self.top).filter(|_| model != Model::Admission) {
            choose(&mut self.starts[jobs], h[2 * jobs], h[2 * jobs - 1]);
        }
        for state in (0..self.admits.len()).filter(|_| model != Model::Scheduling) {
            if self.describe(state).0 < self.top {
                let [yes, no] = [true, false].map(|is_admitted| h[self.after_arrival(state, is_admitted)]);
                choose(&mut self.admits[state], yes, no);
            }
        }
        switched
    }

    /// The policy that no switch improves.
    pub fn optimal(system: &'a System) -> Self {
        let mut policy = Self::tightest(system);
        (0..MOST_ROUNDS).find(|_| policy.improve(&policy.evaluate()) == 0);
        policy
    }

    /// Where arrivals alone would start the slow server, and then be turned away. If it never starts, m = n.
    pub fn thresholds(&self) -> Thresholds {
        let mut state = 0;
        let mut m = None;
        loop {
            let (jobs, busy) = self.describe(state);
            m = m.or((busy > 1).then(|| jobs - 1));
            if !self.admits[state] {
                return self.system.thresholds(m.unwrap_or(jobs).max(1), jobs);
            }
            state = self.after_arrival(state, true);
        }
    }
}

pub fn profit(system: &System, thresholds: Thresholds) -> f64 {
    Policy::new(system, thresholds).evaluate().profit
}

/// L, the long-run mean number of jobs present.
pub fn mean_jobs(system: &System, thresholds: Thresholds) -> f64 {
    -profit(&System { r: 0.0, c: 1.0, ..system.undiscounted() }, thresholds)
}
