//! The linear programs on finitely many of the constraints.

use math::vector::{max_abs, scaled};
use subproblem::{Column, NoOptimum, Optimum, Relation};

use crate::Weighted;
use crate::grid::Finding;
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

/// The factor that brings tiny coefficients within reach of the solver's tolerances.
fn magnification(coefficients: &[f64]) -> f64 {
    const SMALL: f64 = 1e-3;
    const MOST: f64 = 1e15;
    let size = max_abs(coefficients);
    if 0.0 < size && size < SMALL { size.recip().min(MOST) } else { 1.0 }
}

fn magnified(row: &Row) -> Row {
    let factor = magnification(&row.a);
    Row { index: row.index, a: scaled(&row.a, factor), b: row.b * factor }
}

fn constraint(row: &Row) -> subproblem::Row {
    let Row { a, b, .. } = magnified(row);
    subproblem::Row { terms: a.into_iter().enumerate().collect(), relation: Relation::AtLeast, right_side: b }
}

/// Its values are x, but its cost may be magnified.
pub fn primal(c: &[f64], rows: &[Row]) -> Result<Optimum, NoOptimum> {
    let columns: Vec<Column> = scaled(c, magnification(c)).into_iter().map(nonnegative).collect();
    subproblem::minimise(&columns, &rows.iter().map(constraint).collect::<Vec<_>>())
}

/// The weights w ≥ 0 that maximise Σwb subject to Σwa ≤ c. An entry of c beyond those of a bounds the weights.
pub fn dual(c: &[f64], rows: &[Row]) -> Result<Vec<f64>, NoOptimum> {
    let large: Vec<Row> = rows.iter().map(magnified).collect();
    let factor = magnification(c);
    let balance = |(j, &cost): (usize, &f64)| subproblem::Row {
        terms: large.iter().map(|row| row.a.get(j).copied().unwrap_or(1.0)).enumerate().collect(),
        relation: Relation::AtMost,
        right_side: cost * factor,
    };
    let columns: Vec<Column> = large.iter().map(|row| nonnegative(-row.b)).collect();
    let optimum = subproblem::minimise(&columns, &c.iter().enumerate().map(balance).collect::<Vec<_>>())?;
    Ok(optimum
        .values()
        .iter()
        .zip(rows)
        .map(|(weight, row)| weight * magnification(&row.a) / factor)
        .collect())
}

/// Weights on `rows` with Σwa ≤ 0 and Σwb > 0, which no x ≥ 0 can satisfy. The formulas have the last word, since the
/// solver takes a tiny Σwa for 0.
pub fn contradiction(all: &Rows, rows: &[Row]) -> Option<Vec<Weighted>> {
    let real: Vec<Row> = rows.iter().filter(|row| !is_artificial(row)).cloned().collect();
    let limits = [vec![0.0; all.a.len()], vec![1.0]].concat();
    let mut points = weighted(&real, &dual(&limits, &real).ok()?);
    points.retain(|point| point.weight > 0.0);
    let right_side = Weighted::total(&points, &all.b);
    let mut left_sides = all.a.iter().map(|a| Weighted::total(&points, a));
    let is_absurd = right_side.bounds.low > 0.0 && !right_side.vanishes;
    (is_absurd && left_sides.all(|total| total.bounds.high <= 0.0 || total.vanishes)).then_some(points)
}

/// Σwb, which no feasible x can cost less than, if the weights satisfy Σwa ≤ c.
pub fn lower_bound(c: &[f64], all: &Rows, points: &[Weighted]) -> Option<f64> {
    /// The share of its terms by which Σwa may exceed c.
    const EXCESS: f64 = 1e-6;
    /// What a weight that should be 0 may add, as a share of the largest cost.
    const NOISE: f64 = 1e-13;
    let fits = |(a, &cost): (_, &f64)| {
        let total = Weighted::total(points, a);
        let noise = if cost < 0.0 { 0.0 } else { NOISE * max_abs(c) };
        (total.vanishes && cost >= 0.0)
            || total.bounds.high <= cost + EXCESS * (cost.abs() + total.size) + noise
    };
    all.a.iter().zip(c).all(fits).then(|| Weighted::total(points, &all.b).bounds.low)
}

/// The optimal value, from a grid that is refined wherever it is violated.
pub fn reference_value(c: &[f64], rows: &Rows) -> Option<f64> {
    const TOLERANCE: f64 = 5e-8;
    /// A violation within this may be one that the solver cannot cut away.
    const SOLVER_TOLERANCE: f64 = 1e-6;
    let mut optimum = primal(c, &rows.spaced(65)).ok()?;
    let mut tolerance = TOLERANCE;
    for _ in 0..60 {
        let x = optimum.values();
        let worst = match rows.judge(&x, tolerance) {
            Finding::Satisfied => return Some(optimum.cost() / magnification(c)),
            Finding::Unsettled => return None,
            Finding::Violated(worst) => worst,
        };
        optimum = optimum.with_cut(&constraint(&rows.usable(worst.at)?)).ok()?;
        if optimum.values() == x {
            tolerance = SOLVER_TOLERANCE;
        }
    }
    None
}
