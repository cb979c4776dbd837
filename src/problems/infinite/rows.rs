//! A linear constraint for every index, with its coefficients tabulated on the grid of the search.

use math::vector::dot;
use text::fields::{Field, Fields};
use text::formula::Formula;
use text::{InputError, num};

use super::index::{Interval, Peak};

pub const MAX_SIZE: usize = 12;
const MAX_COEFFICIENT: f64 = 1e12;

/// Names for the index. Either problem takes both.
pub const INDEX: &str = "u|t";

pub struct Rows {
    pub a: Vec<Formula>,
    pub b: Formula,
    pub interval: Interval,
    /// 1 for a·x ≤ b, and −1 for a·x ≥ b.
    sense: f64,
    pub table: Vec<Row>,
}

#[derive(Clone)]
pub struct Row {
    pub index: f64,
    pub a: Vec<f64>,
    pub b: f64,
}

impl Rows {
    pub fn read(fields: &Fields, interval: Interval, sense: f64) -> Result<Self, InputError> {
        let formula = |field: &Field| {
            let formula = field.formula(&[INDEX.into()])?;
            let is_usable = |index: f64| formula.value(&[index]).abs() <= MAX_COEFFICIENT;
            match interval.grid().find(|&index| !is_usable(index)) {
                Some(index) => Err(field.error(&format!("has no value within ±1e12 at {}", num(index)))),
                None => Ok(formula),
            }
        };
        let a = fields.get("a")?.list(1, MAX_SIZE)?.iter().map(formula).collect::<Result<_, _>>()?;
        let mut rows = Self { a, b: formula(fields.get("b")?)?, interval, sense, table: Vec::new() };
        rows.table = interval.grid().map(|index| rows.at(index)).collect();
        Ok(rows)
    }

    pub fn at(&self, index: f64) -> Row {
        Row { index, a: self.a.iter().map(|a| a.value(&[index])).collect(), b: self.b.value(&[index]) }
    }

    /// The row at `index`, unless it has a pole or a gap there that the grid missed.
    pub fn usable(&self, index: f64) -> Option<Row> {
        Some(self.at(index))
            .filter(|row| row.a.iter().chain([&row.b]).all(|value| value.abs() <= MAX_COEFFICIENT))
    }

    /// The usable rows among `count` equally spaced ones.
    pub fn spaced(&self, count: usize) -> Vec<Row> {
        self.interval.spaced(count).filter_map(|index| self.usable(index)).collect()
    }

    /// Positive where `x` breaks the constraint.
    pub fn violation(&self, x: &[f64], index: f64) -> f64 {
        let left: f64 = self.a.iter().zip(x).map(|(a, x)| a.value(&[index]) * x).sum();
        self.sense * (left - self.b.value(&[index]))
    }

    /// The violations on the grid.
    pub fn profile(&self, x: &[f64]) -> Vec<f64> {
        self.table.iter().map(|row| self.sense * (dot(&row.a, x) - row.b)).collect()
    }

    pub fn worst(&self, x: &[f64]) -> Peak {
        self.interval.maximum(&self.profile(x), &|index| self.violation(x, index))
    }
}
