//! The chapter's statements as claims. Its θ, the size of a best cover, is OPT on the screen.

use engine::{Check, Claim};

use super::{Cover, Target};

pub const COVERS: Claim =
    Claim::invariant("covers", "The rectangles lie inside and cover the target", "Section 2.1");
pub const SANDWICH: Claim =
    Claim::theorem("weak-duality", "Any anti-rectangle set ≤ OPT ≤ any cover", "Section 2.1");
pub const TARGETS: Claim = Claim::theorem(
    "target-order",
    "OPT for the corners ≤ for the boundary ≤ for the interior",
    "Section 2.1",
);
pub const CONVEX: Claim = Claim::theorem(
    "convex-duality",
    "If each row, or each column, is one piece, some anti-rectangle set has OPT points",
    "Section 2.4.1",
);

pub const UNKNOWN: &str = "the optimum is too costly to find here";

/// A method's promise to stay within a multiple of the optimum.
pub struct Guarantee {
    pub claim: Claim,
    /// The target whose optimum is meant, unless it holds for whichever is chosen.
    pub target: Option<Target>,
    /// The bound for a given θ, or why there is none.
    pub bound: fn(&Cover, usize) -> Result<usize, &'static str>,
}

impl Guarantee {
    pub fn check(&self, cover: &Cover, size: usize) -> Check {
        let Some(bounds) = cover.bounds(self.target.unwrap_or(cover.target)) else {
            return Check::skipped(UNKNOWN);
        };
        match (self.bound)(cover, bounds.lower) {
            Err(reason) => Check::skipped(reason),
            // A bound that is met with less than θ is met with θ.
            Ok(bound) if size <= bound || bounds.optimum().is_some() => at_most(size, bound),
            Ok(_) => Check::skipped(UNKNOWN),
        }
    }

    /// The bound in figures, if it speaks of the chosen target.
    pub fn value(&self, cover: &Cover) -> Option<usize> {
        let optimum = cover.bounds(cover.target)?.optimum()?;
        (self.bound)(cover, optimum).ok().filter(|_| self.target.is_none_or(|target| target == cover.target))
    }
}

pub fn at_most(left: usize, right: usize) -> Check {
    Check::at_most(left as f64, right as f64)
}

pub fn no_better_than_optimal(cover: &Cover, size: usize) -> Check {
    cover.bounds(cover.target).map_or(Check::skipped(UNKNOWN), |bounds| at_most(bounds.lower, size))
}

pub fn ordered(cover: &Cover, easier: Target, harder: Target) -> Check {
    match [easier, harder].map(|target| cover.bounds(target)?.optimum()) {
        [Some(easier), Some(harder)] => at_most(easier, harder),
        _ => Check::skipped(UNKNOWN),
    }
}

pub fn convex_duality(cover: &Cover) -> Check {
    if cover.target != Target::Interior || !cover.grid().is_convex_one_way() {
        return Check::skipped("needs the interior, and one run in every row or in every column");
    }
    match cover.bounds(Target::Interior).filter(|bounds| bounds.is_alpha && bounds.optimum().is_some()) {
        Some(bounds) => Check::equal(bounds.witnesses.len() as f64, bounds.upper as f64),
        None => Check::skipped(UNKNOWN),
    }
}
