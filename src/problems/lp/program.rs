//! A linear program, and what can be concluded about it.

pub use lp_numerics::program::{Limits, Program, Row, Sense, Variable};
use lp_numerics::sparse::Optimum;

/// A conclusion about a program, with its proof. Multipliers are by row, and belong to the objective as a cost.
#[derive(Debug, Clone)]
pub enum Conclusion {
    Optimal { values: Vec<f64>, multipliers: Vec<f64> },
    Infeasible { multipliers: Vec<f64> },
    Unbounded { values: Vec<f64>, ray: Vec<f64> },
}

impl Conclusion {
    /// The point that the picture ends on, if there is one.
    pub fn values(&self) -> Option<&[f64]> {
        match self {
            Self::Optimal { values, .. } | Self::Unbounded { values, .. } => Some(values),
            Self::Infeasible { .. } => None,
        }
    }
}

impl From<Optimum> for Conclusion {
    fn from(Optimum { values, multipliers }: Optimum) -> Self {
        Self::Optimal { values, multipliers }
    }
}
