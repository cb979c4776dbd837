//! Markov chains in continuous time with rewards, whose moves join states of nearby numbers.
//!
//! States are folded into their neighbours one by one, as in the method of Grassmann, Taksar and Heyman. No rate is
//! ever subtracted from another, so a load of 1 is no special case.

pub struct Chain {
    band: usize,
    /// For each state, the rates to the `band` states on either side.
    rates: Vec<f64>,
    /// The rate at which each state is left for good, discounting included.
    pub leak: Vec<f64>,
    pub reward: Vec<f64>,
}

impl Chain {
    pub fn new(states: usize, band: usize) -> Self {
        Self {
            band,
            rates: vec![0.0; states * (2 * band + 1)],
            leak: vec![0.0; states],
            reward: vec![0.0; states],
        }
    }

    fn slot(&self, from: usize, to: usize) -> usize {
        debug_assert!(from.abs_diff(to) <= self.band);
        2 * self.band * from + self.band + to
    }

    fn near(&self, state: usize) -> impl Iterator<Item = usize> + use<> {
        (state.saturating_sub(self.band)..self.leak.len().min(state + self.band + 1))
            .filter(move |&other| other != state)
    }

    pub fn add(&mut self, from: usize, to: usize, rate: f64) {
        let slot = self.slot(from, to);
        self.rates[slot] += rate;
    }

    /// The highest state that can be reached from state 0.
    pub fn summit(&self) -> usize {
        let mut seen = vec![false; self.leak.len()];
        let mut pending = vec![0];
        let mut summit = 0;
        while let Some(state) = pending.pop() {
            summit = summit.max(state);
            let next = self.near(state).filter(|&next| self.rates[self.slot(state, next)] > 0.0);
            pending.extend(next.filter(|&next| !std::mem::replace(&mut seen[next], true)));
        }
        summit
    }

    /// The expected reward from each state until the chain leaks away.
    pub fn values(mut self) -> Vec<f64> {
        let order: Vec<usize> = (0..self.leak.len()).rev().collect();
        let outflow = self.fold(&order, &mut vec![0.0; order.len()]);
        self.unfold(&order, &outflow)
    }

    /// The reward rate g and the relative values h, with g + βh − Qh = reward, and h = 0 at `anchor`.
    /// They are most accurate if the chain is often at the anchor.
    pub fn gain(mut self, beta: f64, anchor: usize) -> (f64, Vec<f64>) {
        self.leak.fill(beta);
        let order: Vec<usize> = (anchor + 1..self.leak.len()).rev().chain(0..anchor).collect();
        let mut time = vec![1.0; self.leak.len()];
        let outflow = self.fold(&order, &mut time);
        let g = self.reward[anchor] / time[anchor];
        self.reward.iter_mut().zip(time).for_each(|(reward, time)| *reward -= g * time);
        (g, self.unfold(&order, &outflow))
    }

    /// Removes states in turn. Those that led to one inherit its moves, leak, reward and time. Returns their outflows.
    fn fold(&mut self, order: &[usize], time: &mut [f64]) -> Vec<f64> {
        let states = self.leak.len();
        let mut outflow = vec![0.0; states];
        let mut folded = vec![false; states];
        let mut exits: Vec<(usize, f64)> = Vec::new();
        for &state in order {
            folded[state] = true;
            exits.clear();
            exits.extend(
                self.near(state).map(|to| (to, self.rates[self.slot(state, to)])).filter(|exit| exit.1 > 0.0),
            );
            outflow[state] = self.leak[state] + exits.iter().map(|(_, rate)| rate).sum::<f64>();
            for from in self.near(state).filter(|&from| !folded[from]) {
                let slot = self.slot(from, state);
                if self.rates[slot] > 0.0 {
                    let share = std::mem::take(&mut self.rates[slot]) / outflow[state];
                    exits.iter().for_each(|&(to, rate)| self.add(from, to, share * rate));
                    for column in [&mut self.leak[..], &mut self.reward[..], &mut *time] {
                        column[from] += share * column[state];
                    }
                }
            }
        }
        outflow
    }

    fn unfold(&self, order: &[usize], outflow: &[f64]) -> Vec<f64> {
        let mut values = vec![0.0; outflow.len()];
        for &state in order.iter().rev().filter(|&&state| outflow[state] > 0.0) {
            let onward: f64 = self.near(state).map(|to| self.rates[self.slot(state, to)] * values[to]).sum();
            values[state] = (self.reward[state] + onward) / outflow[state];
        }
        values
    }
}
