//! The greedy method for set cover, which the searches use for their bounds too.

use fixedbitset::FixedBitSet;

use super::system::{Checks, System, common};

/// As an iterator, it takes the best candidate until nothing is left to gain.
pub struct Greedy<'a> {
    system: &'a System,
    checks: &'a Checks,
    open: FixedBitSet,
    /// For each candidate, how many open elements it covers.
    gains: Vec<usize>,
}

impl<'a> Greedy<'a> {
    /// Sets out to cover `open` with the `allowed` candidates.
    pub fn new(system: &'a System, open: FixedBitSet, allowed: &FixedBitSet, checks: &'a Checks) -> Self {
        let mut gains = vec![0; system.members.len()];
        allowed.ones().for_each(|c| gains[c] = system.members[c].intersection_count(&open));
        checks.add(gains.iter().sum());
        Self { system, checks, open, gains }
    }

    /// The first candidate of greatest gain, if any gains something.
    pub fn best(&self) -> Option<usize> {
        let most = self.gains.iter().copied().max().filter(|&gain| gain > 0)?;
        self.gains.iter().position(|&gain| gain == most)
    }

    /// For each candidate, how many open elements it covers.
    pub fn gains(&self) -> &[usize] {
        &self.gains
    }

    /// The elements that are still to be covered.
    pub fn open(&self) -> &FixedBitSet {
        &self.open
    }

    pub fn choose(&mut self, candidate: usize) {
        let mut checks = 0;
        for element in common(&self.system.members[candidate], &self.open) {
            self.open.remove(element);
            for other in self.system.coverers[element].ones() {
                self.gains[other] = self.gains[other].saturating_sub(1);
                checks += 1;
            }
        }
        self.checks.add(checks);
    }
}

impl Iterator for Greedy<'_> {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        let best = self.best()?;
        self.choose(best);
        Some(best)
    }
}
