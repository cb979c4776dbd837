//! The family of shops that makes Theorem 3.3 tight as ε falls to 0.

use super::schedule::makespan;
use super::shop::{A, B, Shop};

pub const MIN_EPS: f64 = 0.001;
pub const MAX_EPS: f64 = 0.5;
/// Times that have been written as text and read again agree to this.
const SAME_TIME: f64 = 1e-9;

/// The member with `m` machines at each stage.
pub fn shop(m: usize, eps: f64) -> Shop {
    let a = [vec![m - 1; m - 1], vec![1; m - 1], vec![m]].concat();
    let jobs =
        a.iter().enumerate().map(|(job, &time)| [time as f64, (a.len() - job) as f64 * eps / m as f64]);
    Shop { machines: [m, m], jobs: jobs.collect() }
}

/// The ε of a shop that belongs to the family.
pub fn eps_of(candidate: &Shop) -> Option<f64> {
    let m = candidate.machines[A];
    let eps = candidate.jobs.last()?[B] * m as f64;
    let member = shop(m, eps);
    let mut times = member.jobs.iter().flatten().zip(candidate.jobs.iter().flatten());
    let is_member = (member.machines, member.jobs.len()) == (candidate.machines, candidate.jobs.len())
        && times.all(|(own, other)| (own - other).abs() < SAME_TIME);
    (is_member && m > 1 && eps > 0.0 && eps < MAX_EPS + SAME_TIME).then_some(eps)
}

/// The makespan of CLS over the optimum, which is m + ε: at best every machine of A ends at m, and one of their m
/// last jobs then needs at least ε at B.
pub fn ratio(m: usize, eps: f64) -> f64 {
    let shop = shop(m, eps);
    makespan(&shop.both_ways(&shop.johnson_order())) / (m as f64 + eps)
}
