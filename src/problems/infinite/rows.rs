//! A linear constraint for every index, with its coefficients tabulated on the grid of the search.

use math::vector::{dot, max_abs, norm};
use text::fields::{Field, Fields};
use text::formula::{Formula, Sum};
use text::{InputError, num};

use super::grid::{Finding, Grid, Peak};
use super::index::Interval;

pub const MAX_SIZE: usize = 12;
const MAX_COEFFICIENT: f64 = 1e12;
/// A row whose every coefficient is smaller may consist of rounding errors, such as sin(π).
const FAINT: f64 = 1e-9;

/// Names for the index. Either problem takes both.
pub const INDEX: &str = "u|t";

pub struct Rows {
    pub a: Vec<Formula>,
    pub b: Formula,
    pub interval: Interval,
    /// 1 for a·x ≤ b, and −1 for a·x ≥ b.
    sense: f64,
    pub grid: Grid,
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
        let a: Vec<Formula> =
            fields.get("a")?.list(1, MAX_SIZE)?.iter().map(formula).collect::<Result<_, _>>()?;
        let b = formula(fields.get("b")?)?;
        let curves: Vec<Sum> =
            a.iter().chain([&b]).map(|f| Sum { terms: vec![(1.0, f)], fixed: &[] }).collect();
        let grid = Grid::of(interval, &curves);
        let mut rows = Self { a, b, interval, sense, grid, table: Vec::new() };
        rows.table = rows.grid.nodes.iter().filter_map(|&index| rows.usable(index)).collect();
        rows.grid.nodes = rows.table.iter().map(|row| row.index).collect();
        Ok(rows)
    }

    pub fn at(&self, index: f64) -> Row {
        let row = |value: &dyn Fn(&Formula) -> f64| Row {
            index,
            a: self.a.iter().map(value).collect(),
            b: value(&self.b),
        };
        let computed = row(&|f| f.value(&[index]));
        if max_abs(&computed.a) < FAINT {
            row(&|f| if f.total(&[(index, 1.0)]).vanishes { 0.0 } else { f.value(&[index]) })
        } else {
            computed
        }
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

    /// The work of a linear program on `count` rows: a pass over them for each variable, and one more.
    pub fn program_work(&self, count: usize) -> usize {
        count * (self.a.len() + 1)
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
        self.grid.maximum(&self.profile(x), &|index| self.violation(x, index))
    }

    /// The search, and then the proof if the search finds nothing.
    pub fn judge(&self, x: &[f64], tolerance: f64) -> Finding {
        let worst = self.worst(x);
        if worst.value > tolerance { Finding::Violated(worst) } else { self.scrutinise(x, tolerance) }
    }

    /// Settles whether an `x` that the search has passed satisfies every constraint.
    pub fn scrutinise(&self, x: &[f64], tolerance: f64) -> Finding {
        let weights = x.iter().chain(&[-1.0]).map(|weight| self.sense * weight);
        let violation = Sum { terms: weights.zip(self.a.iter().chain([&self.b])).collect(), fixed: &[] };
        let scale = |index: f64| norm(&self.at(index).a) * (1.0 + max_abs(x));
        self.grid.scrutinise(&violation, &self.profile(x), &scale, tolerance)
    }
}
