//! Thresholds from the gambler's ruin (Xu, section 5), for long-run averages.
//!
//! G(k, x) = Σ (k − i) xⁱ over i < k is a job's time in the k-th place for each time that it is served. The sum needs no
//! special case at x = 1. The chapter's last inequality is corrected: it has n − m where n − m − 1 is meant.

use engine::Stop;

use super::system::{Model, System, Thresholds};

/// A wait within this many service times of its level is a tie, which counts as reaching it.
const TIE: f64 = 1e-9;

#[derive(Clone, Copy, PartialEq)]
pub enum Control {
    Marker,
    Gate,
}

/// One comparison of G(k, x) with the level.
#[derive(Clone, Copy)]
pub struct Rung {
    pub k: usize,
    pub g: f64,
    pub x: f64,
    pub level: f64,
    /// The threshold that it decides.
    pub control: Control,
    /// G(k, x) − G(k − 1, x)
    rise: f64,
}

impl Rung {
    pub fn is_below(self) -> bool {
        self.g < self.level - TIE
    }

    /// How many places have been found worth waiting in.
    fn passed(self) -> usize {
        self.k - usize::from(!self.is_below())
    }

    fn next(self) -> Self {
        let rise = 1.0 + self.x * self.rise;
        Self { k: self.k + 1, g: self.g + rise, rise, ..self }
    }
}

/// G(1, x), G(2, x), …, up to the first that reaches the level.
pub fn ladder(level: f64, x: f64, control: Control) -> impl Iterator<Item = Rung> {
    let first = Rung { k: 1, g: 1.0, x, level, control, rise: 1.0 };
    std::iter::successors(Some(first), |rung| rung.is_below().then(|| rung.next()))
}

/// Sets the marker and then the gate. `watch` sees every comparison, with the thresholds that stand after it.
pub fn climb(
    system: &System,
    watch: &mut dyn FnMut(Rung, Thresholds) -> Result<(), Stop>,
) -> Result<Thresholds, Stop> {
    let mu = &system.mu;
    let mut m = 1;
    let mut n = mu.len();
    let mut level = system.worth() - mu.len() as f64;
    if system.model != Model::Admission {
        for rung in ladder(mu[0] / mu[1], system.lambda / mu[0], Control::Marker) {
            m = rung.passed().max(1);
            n = m + 1;
            watch(rung, system.thresholds(m, n))?;
        }
        level = system.worth() - system.capacity() / mu[1];
    }
    if system.model != Model::Scheduling {
        let base = n;
        for rung in ladder(level, system.load(), Control::Gate) {
            n = base + rung.passed();
            watch(rung, system.thresholds(m, n))?;
        }
    }
    Ok(system.thresholds(m, n))
}

pub fn thresholds(system: &System) -> Thresholds {
    climb(system, &mut |_, _| Ok(())).unwrap_or(system.thresholds(1, 2))
}

/// Where jobs stop joining if they are served in order and think only of themselves.
pub fn selfish(system: &System) -> usize {
    (((system.worth() - TIE).ceil() - 1.0) as usize).max(system.mu.len())
}
