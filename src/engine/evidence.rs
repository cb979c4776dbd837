//! How well a result is verified, and what its number means.

use serde::Serialize;
use tsify::Tsify;

use super::Status;

/// What the checker has verified.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Tsify)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Evidence {
    /// A proof of the status came with the result, and was verified.
    Certificate,
    /// An independent method found the same.
    Recomputed,
    /// The solution is feasible and has the reported value. That it is best rests on the method alone.
    Valid,
    /// It holds at the points that were tried.
    Sampled,
}

impl Evidence {
    /// What this evidence means for a result of that status, in a sentence.
    pub(super) fn describe(self, status: Status) -> &'static str {
        match (self, status) {
            (Self::Sampled, _) => "Tested at sample points only, which is not a proof.",
            (Self::Certificate, Status::Feasible | Status::Limit) => "A separate checker verified its bound.",
            (Self::Certificate, _) => "Proved: a separate checker verified the proof.",
            (Self::Recomputed, _) => "Confirmed: an independent method found the same.",
            (Self::Valid, Status::Solved) => {
                "The solution and its value were checked. That none is better rests on the method."
            }
            (Self::Valid, Status::Infeasible | Status::Unbounded) => {
                "This rests on the method alone: it is too large to check again."
            }
            (Self::Valid, _) => "The solution and its value were checked.",
        }
    }
}

/// What a report's `objective` is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Tsify)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Quantity {
    /// The value of a solution to the problem as posed.
    Objective,
    /// The optimum is at least this.
    LowerBound,
    /// The optimum is at most this.
    UpperBound,
    /// A number of things, which answers another question than the problem's.
    Count,
    /// How far the solution is from meeting its conditions.
    Residual,
}

/// The number that a run reports. Two runs can be compared only if their measures are equal.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Tsify)]
pub struct Measure {
    pub quantity: Quantity,
    /// Stands before the number on the page: "Makespan", "Lower bound on the makespan".
    pub name: &'static str,
}

impl Measure {
    pub const fn new(quantity: Quantity, name: &'static str) -> Self {
        Self { quantity, name }
    }

    pub const fn objective(name: &'static str) -> Self {
        Self::new(Quantity::Objective, name)
    }
}
