//! The charts that several families of methods share.

use engine::Metric;
use scene::Scale;

/// Every method reports it, so any two can be compared.
pub const OBJECTIVE: Metric = Metric::new("Objective", Scale::Linear);
pub const GAP: Metric = Metric::new("Duality gap", Scale::Log);
pub const MU: Metric = Metric::new("Barrier parameter μ", Scale::Log);
