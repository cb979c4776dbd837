//! What is known about all Steiner trees, as claims.

use engine::{Check, Claim, Step};

use super::Steiner;
use super::norm::{Norm, SQRT_3};
use super::tree::{Tree, degrees};

/// Steiner points are placed by iteration, which leaves a length this share too long.
const SETTLED: f64 = 1e-8;
const NO_LONGER: Claim =
    Claim::invariant("at-most-spanning", "Length ≤ spanning tree", "The spanning tree is a candidate");
const HWANG: Claim = Claim::theorem("hwang", "2/3 × spanning tree ≤ length", "Hwang");
const CHUNG_GRAHAM: Claim =
    Claim::theorem("chung-graham", "0.824 × spanning tree ≤ length", "Chung and Graham");
const GILBERT_POLLAK: Claim =
    Claim::theorem("gilbert-pollak", "(√3)/2 × spanning tree ≤ length", "A conjecture of Gilbert and Pollak");
const HALF: Claim = Claim::theorem("half", "1/2 × spanning tree ≤ length", "True in every norm");
const ANGLES: Claim = Claim::theorem("angles", "120° ≤ every angle", "Gilbert and Pollak");
const JUNCTIONS: Claim =
    Claim::theorem("steiner-points", "Steiner points ≤ n − 2", "Each joins three edges or more");
pub const LOWER_BOUND: Claim = Claim::theorem("lower-bound", "Lower bound ≤ length", "Duality");

/// The direction of a shorter edge is mostly rounding.
const MEASURABLE: f64 = 1e-4;

/// The least share of the spanning tree's length that any tree is proved to have.
pub fn proved_ratio(norm: Norm) -> f64 {
    match norm {
        Norm::Rectilinear => 2.0 / 3.0,
        Norm::Euclidean => 0.824,
        Norm::Other(_) => 0.5,
    }
}

/// No tree at all is much shorter than the spanning tree.
pub fn check_ratio(step: &mut Step<Steiner>, steiner: &Steiner, length: f64) {
    let claim = match steiner.norm {
        Norm::Rectilinear => &HWANG,
        Norm::Euclidean => &CHUNG_GRAHAM,
        Norm::Other(_) => &HALF,
    };
    let scale = steiner.frame.scale;
    let at_least = |ratio: f64| Check::at_most(ratio * steiner.spanning_length() * scale, length * scale);
    step.check(claim, || at_least(proved_ratio(steiner.norm)));
    if steiner.norm == Norm::Euclidean {
        step.check(&GILBERT_POLLAK, || at_least(SQRT_3 / 2.0));
    }
}

/// For optima, and for heuristics that start from the spanning tree.
pub fn check_no_longer(step: &mut Step<Steiner>, steiner: &Steiner, length: f64) {
    let scale = steiner.frame.scale;
    step.check(&NO_LONGER, || {
        Check::at_most(length * scale, steiner.spanning_length() * scale).relative(SETTLED)
    });
}

/// The shape of a shortest tree. Three angles of at least 120° round a Steiner point are exactly 120°.
pub fn check_optimum(step: &mut Step<Steiner>, norm: Norm, tree: &Tree) {
    let most = tree.terminals.saturating_sub(2);
    step.check(&JUNCTIONS, || Check::at_most(tree.steiner_points().len() as f64, most as f64));
    step.check(&ANGLES, || {
        let corners = tree.corners().into_iter().map(|(_, arms)| arms);
        let angles = corners.filter(|arms| arms.iter().all(|arm| arm.length() > MEASURABLE)).map(degrees);
        match angles.reduce(f64::min) {
            _ if norm != Norm::Euclidean => Check::skipped("needs p = 2"),
            Some(least) => Check::at_most(120.0, least).absolute(0.1),
            None => Check::skipped("no two edges meet"),
        }
    });
}
