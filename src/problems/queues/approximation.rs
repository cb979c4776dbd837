//! Thresholds from the gambler's ruin (Xu, section 5), for long-run averages.
//!
//! G(k, x) = Σ (k − i) xⁱ over i < k is a job's time in the k-th place for each time that it is served. The sum needs no
//! special case at x = 1. The chapter's last inequality is corrected: it has n − m where n − m − 1 is meant.

use super::system::{Model, System, Thresholds};

/// One comparison of G(k, x) with the level t.
#[derive(Clone, Copy)]
pub struct Rung {
    pub k: usize,
    pub g: f64,
    pub x: f64,
    pub level: f64,
    /// Whether it decides m rather than n.
    pub is_for_marker: bool,
}

impl Rung {
    pub fn is_below(self) -> bool {
        self.g < self.level - 1e-9
    }
}

/// G(1, x), G(2, x), …, up to the first that reaches the level.
pub fn ladder(level: f64, x: f64, is_for_marker: bool) -> Vec<Rung> {
    let (mut rung, mut rise, mut rungs) = (Rung { k: 0, g: 0.0, x, level, is_for_marker }, 0.0, Vec::new());
    while rungs.is_empty() || rung.is_below() {
        rise = 1.0 + x * rise;
        (rung.k, rung.g) = (rung.k + 1, rung.g + rise);
        rungs.push(rung);
    }
    rungs
}

/// Every comparison, with the thresholds that stand after it.
pub fn climb(system: &System) -> Vec<(Rung, Thresholds)> {
    let passed = |rung: &Rung| rung.k - usize::from(!rung.is_below());
    let (mu, mut m, mut steps) = (&system.mu, 1, Vec::new());
    let (mut base, mut level) = (mu.len(), system.worth() - mu.len() as f64);
    if system.model != Model::Admission {
        for rung in ladder(mu[0] / mu[1], system.lambda / mu[0], true) {
            m = passed(&rung).max(1);
            steps.push((rung, system.thresholds(m, m + 1)));
        }
        (base, level) = (m + 1, system.worth() - system.capacity() / mu[1]);
    }
    if system.model != Model::Scheduling {
        let rungs = ladder(level, system.load(), false).into_iter();
        steps.extend(rungs.map(|rung| (rung, system.thresholds(m, base + passed(&rung)))));
    }
    steps
}

pub fn thresholds(system: &System) -> Thresholds {
    climb(system).last().map_or(system.thresholds(1, 2), |&(_, thresholds)| thresholds)
}

/// Where jobs stop joining if they are served in order and think only of themselves.
pub fn selfish(system: &System) -> usize {
    (((system.worth() - 1e-9).ceil() - 1.0) as usize).max(system.mu.len())
}
