//! A linear program as it was written: nothing is merged, dropped or rescaled.

use linalg::sparse::{Entry, sparse_dot};
use math::vector::{dot, scaled};

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub enum Sense {
    #[default]
    Minimise,
    Maximise,
}

impl Sense {
    /// The factor that turns the objective into a cost to minimise.
    pub fn sign(self) -> f64 {
        if self == Self::Minimise { 1.0 } else { -1.0 }
    }
}

/// The values allowed for a variable or a row. Either end may be infinite.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Limits {
    pub lower: f64,
    pub upper: f64,
}

impl Limits {
    pub const FREE: Self = Self { lower: f64::NEG_INFINITY, upper: f64::INFINITY };
    pub const NONNEGATIVE: Self = Self { lower: 0.0, ..Self::FREE };

    pub fn is_fixed(self) -> bool {
        self.lower == self.upper
    }

    /// Whether it has two different finite ends.
    pub fn is_range(self) -> bool {
        (self.upper - self.lower).is_finite() && !self.is_fixed()
    }

    /// The allowed value that is closest to `value`.
    pub fn nearest(self, value: f64) -> f64 {
        if value < self.lower {
            self.lower
        } else if value > self.upper {
            self.upper
        } else {
            value
        }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Variable {
    pub name: String,
    pub limits: Limits,
    /// Whether the text gave no lower bound, so that the default of 0 applies.
    pub by_default: bool,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Row {
    pub name: String,
    /// At most one for each variable.
    pub terms: Vec<Entry>,
    pub limits: Limits,
    /// How hard its walls push the central path away; normally 1.
    pub weight: f64,
}

impl Row {
    pub fn activity(&self, values: &[f64]) -> f64 {
        sparse_dot(&self.terms, values)
    }
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Program {
    pub sense: Sense,
    /// One coefficient for each variable.
    pub objective: Vec<f64>,
    pub constant: f64,
    pub variables: Vec<Variable>,
    pub rows: Vec<Row>,
    /// The text's comments, kept for the files that are written of it.
    pub comments: Vec<String>,
    /// The sizes of the numbers that were typed as fractions, so that they can be shown as such.
    pub fractions: Vec<f64>,
    /// The variables that the text declared integer, in order. A binary one also lies between 0 and 1.
    pub integers: Vec<usize>,
}

impl Program {
    pub fn objective_at(&self, values: &[f64]) -> f64 {
        self.constant + dot(&self.objective, values)
    }

    /// The objective as something to maximise.
    pub fn gain(&self) -> Vec<f64> {
        scaled(&self.objective, -self.sense.sign())
    }

    pub fn limits(&self) -> impl Iterator<Item = Limits> {
        self.rows.iter().map(|row| row.limits).chain(self.variables.iter().map(|variable| variable.limits))
    }

    /// Every coefficient and every end.
    pub fn numbers(&self) -> impl Iterator<Item = f64> {
        let coefficients = self.rows.iter().flat_map(|row| &row.terms).map(|term| term.value);
        let ends = self.limits().flat_map(|limits| [limits.lower, limits.upper]);
        self.objective.iter().copied().chain(coefficients).chain(ends)
    }

    pub fn has_equations(&self) -> bool {
        self.limits().any(Limits::is_fixed)
    }

    pub fn has_crossed_limits(&self) -> bool {
        self.limits().any(|limits| limits.lower > limits.upper)
    }

    /// The number of equations in A x = b, x ≥ 0: one for each row, and another for each range.
    pub fn height(&self) -> usize {
        self.rows.len() + self.limits().filter(|limits| limits.is_range()).count()
    }

    /// Appends a row, under the first free name like `c7` that is not below its number.
    pub fn add_row(&mut self, terms: Vec<Entry>, limits: Limits, weight: f64) {
        let mut names = (self.rows.len() + 1..).map(|number| format!("c{number}"));
        let name = names.find(|name| self.rows.iter().all(|row| row.name != *name)).unwrap_or_default();
        self.rows.push(Row { name, terms, limits, weight });
    }
}
