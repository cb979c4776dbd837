//! How a run ends.

use std::any::Any;
use std::rc::Rc;

use serde::Serialize;
use tsify::Tsify;

use super::{Evidence, Measure};

/// What a run has established.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Status {
    /// An optimum, a solution of a decision problem, or a finished construction. It never rests on sampling.
    Solved,
    /// Valid, but not proved best.
    Feasible,
    /// Proved to have no solution.
    Infeasible,
    /// Proved to have no finite optimum.
    Unbounded,
    /// Stopped early. The best so far is kept.
    Limit,
    /// The method's precondition fails.
    NotApplicable,
    /// A numerical breakdown, or a result that the checker rejected.
    Failed,
}

#[derive(Debug, Clone)]
pub struct Outcome<S> {
    pub status: Status,
    /// A sentence for the reader.
    pub message: String,
    pub objective: Option<f64>,
    pub solution: Option<S>,
}

impl<S> Outcome<S> {
    pub fn new(status: Status, message: impl Into<String>) -> Self {
        Self { status, message: message.into(), objective: None, solution: None }
    }

    pub fn with(self, objective: f64, solution: S) -> Self {
        Self { objective: Some(objective), solution: Some(solution), ..self }
    }

    pub(super) fn map<T>(self, convert: impl FnOnce(S) -> Option<T>) -> Outcome<T> {
        let Self { status, message, objective, solution } = self;
        Outcome { status, message, objective, solution: solution.and_then(convert) }
    }

    /// Attaches a solution that has no objective value, such as a proof of infeasibility.
    pub fn with_certificate(self, solution: S) -> Self {
        Self { solution: Some(solution), ..self }
    }
}

/// Why a method leaves early, through `?`.
#[derive(Debug, Clone, PartialEq)]
pub enum Stop {
    /// The trace allows no more steps.
    Limit,
    /// A precondition failed that was too costly to test beforehand. Says which, and what to use.
    NotApplicable(String),
    /// A numerical breakdown.
    Failed(String),
}

/// One condition of a checker or of a method's precondition.
pub fn require(condition: bool, otherwise: &str) -> Result<(), String> {
    if condition { Ok(()) } else { Err(otherwise.into()) }
}

/// How a run ended, once the checker has seen it. The type of its solution is erased.
#[derive(Clone)]
pub struct Checked {
    pub outcome: Outcome<Rc<dyn Any>>,
    pub measure: Measure,
    /// `None` where there is no answer.
    pub evidence: Option<Evidence>,
}

impl Checked {
    pub(super) fn solution<S: 'static>(&self) -> Option<&S> {
        self.outcome.solution.as_ref()?.downcast_ref()
    }
}
