//! What a run returns.

use engine::{Outcome, Status};
use serde::Serialize;

use super::formula::{Formula, Literal};
use super::proof::Proof;

#[derive(Debug, Clone, Default, Serialize)]
pub struct Solution {
    /// A satisfying assignment: j if the j-th variable is true, and −j if it is false.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub model: Option<Vec<i32>>,
    /// Failing that, the assignment that left the fewest clauses false.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub best: Option<Vec<i32>>,
    /// From a tree search, why there is no model.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub proof: Option<Proof>,
    /// The variables' names, if the text gave them any.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub names: Vec<String>,
    /// The results of a study.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub rows: Vec<Row>,
}

/// A study's results on random formulas of one size.
#[derive(Debug, Clone, Copy, Default, Serialize)]
pub struct Row {
    pub variables: usize,
    pub clauses: usize,
    pub length: usize,
    pub formulas: usize,
    /// For how many of the formulas a model was found.
    pub solved: usize,
    /// The mean number of DPLL nodes, or of sweeps in the runs that found a model.
    pub effort: f64,
}

impl Solution {
    /// The outcome of a run whose best assignment leaves `false_count` clauses false.
    pub fn outcome(formula: &Formula, values: &[bool], false_count: usize, message: String) -> Outcome<Self> {
        let literals =
            Some(values.iter().enumerate().map(|(j, &value)| Literal::new(j, value).signed()).collect());
        let named = Self { names: formula.names.clone(), ..Self::default() };
        match false_count {
            0 => Outcome::new(Status::Solved, message).with(0.0, Self { model: literals, ..named }),
            _ => Outcome::new(Status::Limit, message)
                .with(false_count as f64, Self { best: literals, ..named }),
        }
    }
}

/// How a complete search ends.
pub enum Verdict {
    Model(Vec<bool>),
    /// With the clauses that lead to the contradiction.
    NoModel(Proof),
    Unknown,
}

impl Verdict {
    /// `effort` is such as "12 nodes", and `reason` says what shows that there is no model.
    pub fn outcome(self, formula: &Formula, effort: &str, reason: &str) -> Outcome<Solution> {
        match self {
            Self::Model(model) => Solution::outcome(
                formula,
                &model,
                0,
                format!("Satisfiable: a model was found after {effort}."),
            ),
            Self::NoModel(mut proof) => {
                proof.add([]);
                let solution =
                    Solution { proof: Some(proof), names: formula.names.clone(), ..Solution::default() };
                Outcome::new(Status::Infeasible, format!("Unsatisfiable: after {effort}, {reason}."))
                    .with_certificate(solution)
            }
            Self::Unknown => Outcome::new(Status::Limit, format!("Stopped after {effort}, with no verdict.")),
        }
    }
}
