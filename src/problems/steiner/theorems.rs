//! What is known about all Steiner trees, as claims.

use engine::{Check, Claim, Step};

use super::Steiner;
use super::norm::{Norm, SQRT_3};
use super::tree::{Tree, degrees};

const NO_LONGER: Claim =
    Claim::invariant("at-most-spanning", "Length ≤ spanning tree", "The spanning tree is a candidate");
const HWANG: Claim = Claim::theorem("hwang", "⅔ × spanning tree ≤ length", "Hwang");
const CHUNG_GRAHAM: Claim =
    Claim::theorem("chung-graham", "0.824 × spanning tree ≤ length", "Chung and Graham");
const GILBERT_POLLAK: Claim =
    Claim::theorem("gilbert-pollak", "√3/2 × spanning tree ≤ length", "A conjecture of Gilbert and Pollak");
const HALF: Claim = Claim::theorem("half", "½ × spanning tree ≤ length", "True in every norm");
const ANGLES: Claim = Claim::theorem("angles", "120° ≤ every angle", "Gilbert and Pollak");
const JUNCTIONS: Claim =
    Claim::theorem("steiner-points", "Steiner points ≤ n − 2", "Each joins three edges or more");
pub const LOWER_BOUND: Claim = Claim::theorem("lower-bound", "Lower bound ≤ length", "Duality");

/// The direction of a shorter edge is mostly rounding.
const MEASURABLE: f64 = 1e-4;

/// No tree at all is much shorter than the spanning tree.
pub fn check_ratio(step: &mut Step<Steiner>, steiner: &Steiner, length: f64) {
    let bounds: &[(&'static Claim, f64)] = match steiner.norm {
        Norm::Rectilinear => &[(&HWANG, 2.0 / 3.0)],
        Norm::Euclidean => &[(&CHUNG_GRAHAM, 0.824), (&GILBERT_POLLAK, SQRT_3 / 2.0)],
        Norm::Other(_) => &[(&HALF, 0.5)],
    };
    let scale = steiner.frame.scale;
    for &(claim, ratio) in bounds {
        step.check(claim, || Check::at_most(ratio * steiner.spanning_length() * scale, length * scale));
    }
}

/// For optima, and for heuristics that start from the spanning tree.
pub fn check_no_longer(step: &mut Step<Steiner>, steiner: &Steiner, length: f64) {
    let scale = steiner.frame.scale;
    step.check(&NO_LONGER, || {
        Check::at_most(length * scale, steiner.spanning_length() * scale).relative(1e-8)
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
