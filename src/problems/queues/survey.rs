//! The best thresholds of an instance, which pictures centre on and claims compare with.

use super::policy::Policy;
use super::system::{System, Thresholds};

pub struct Survey {
    /// Read from the optimal policy, so the tagged job plays no part in them.
    pub best: Thresholds,
    /// The profit of the optimal policy.
    pub profit: f64,
}

impl Survey {
    pub fn of(system: &System) -> Self {
        let policy = Policy::optimal(system);
        Self { best: policy.thresholds(), profit: policy.evaluate().profit }
    }
}
