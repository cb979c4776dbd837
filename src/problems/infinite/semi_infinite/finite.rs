//! The linear programs on finitely many of the constraints.

use subproblem::{Column, NoOptimum, Optimum, Relation};

use crate::Weighted;
use crate::rows::{Row, Rows};

/// The R of the artificial constraint Σx ≤ R.
pub const BOX: f64 = 1000.0;

/// −Σx ≥ −R, which bounds any program. It belongs to no t.
pub fn artificial(n: usize) -> Row {
    Row { index: f64::NAN, a: vec![-1.0; n], b: -BOX }
}

pub fn is_artificial(row: &Row) -> bool {
    row.index.is_nan()
}

/// The points of T among `rows`, with their weights.
pub fn weighted(rows: &[Row], weights: &[f64]) -> Vec<Weighted> {
    let real = rows.iter().zip(weights).filter(|(row, _)| !is_artificial(row));
    real.map(|(row, &weight)| Weighted { index: row.index, weight: weight.max(0.0) }).collect()
}

fn nonnegative(cost: f64) -> Column {
    Column { cost, lower: 0.0, upper: f64::INFINITY }
}

fn constraint(row: &Row) -> subproblem::Row {
    subproblem::Row {
        terms: row.a.iter().copied().enumerate().collect(),
        relation: Relation::AtLeast,
        right_side: row.b,
    }
}

pub fn primal(c: &[f64], rows: &[Row]) -> Result<Optimum, NoOptimum> {
    let columns: Vec<Column> = c.iter().copied().map(nonnegative).collect();
    subproblem::minimise(&columns, &rows.iter().map(constraint).collect::<Vec<_>>())
}

/// The weights w ≥ 0 that maximise Σwb subject to Σwa ≤ c. An entry of c beyond those of a bounds Σw.
pub fn dual(c: &[f64], rows: &[Row]) -> Result<Optimum, NoOptimum> {
    let balance = |(j, &cost): (usize, &f64)| subproblem::Row {
        terms: rows.iter().map(|row| row.a.get(j).copied().unwrap_or(1.0)).enumerate().collect(),
        relation: Relation::AtMost,
        right_side: cost,
    };
    let columns: Vec<Column> = rows.iter().map(|row| nonnegative(-row.b)).collect();
    subproblem::minimise(&columns, &c.iter().enumerate().map(balance).collect::<Vec<_>>())
}

/// Weights with Σwa ≤ 0 and Σwb > 0, which no x ≥ 0 can satisfy.
pub fn contradiction(rows: &[Row]) -> Option<Vec<Weighted>> {
    let real: Vec<Row> = rows.iter().filter(|row| !is_artificial(row)).cloned().collect();
    let limits = [vec![0.0; real.first()?.a.len()], vec![1.0]].concat();
    let optimum = dual(&limits, &real).ok().filter(|optimum| optimum.cost() < -1e-9)?;
    Some(weighted(&real, &optimum.values()).into_iter().filter(|point| point.weight > 0.0).collect())
}

/// The optimal value, from a grid that is refined wherever it is violated.
pub fn reference_value(c: &[f64], rows: &Rows) -> Option<f64> {
    let mut optimum = primal(c, &rows.spaced(65)).ok()?;
    for _ in 0..60 {
        let worst = rows.worst(&optimum.values());
        if worst.value <= 5e-8 {
            return Some(optimum.cost());
        }
        let before = optimum.values();
        optimum = optimum.with_cut(&constraint(&rows.usable(worst.at)?)).ok()?;
        // A violation within the solver's own tolerance cannot be cut away.
        if worst.value <= 1e-6 && optimum.values() == before {
            return Some(optimum.cost());
        }
    }
    None
}
