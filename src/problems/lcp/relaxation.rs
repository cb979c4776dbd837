//! Linear programs over x ≥ 0 and y ≥ 0 with some of them held at 0, and Farkas's proof that such a set is empty.
//!
//! The solver takes a tiny coefficient for 0, so rows and columns are balanced first, and a proof is verified
//! against the size of its own terms.

use math::vector::{max_abs, zip};
use subproblem::{Column, Relation, Row, minimise};

/// A sum that is this share of its terms counts as 0.
const CANCELLATION: f64 = 1e-12;
/// Sizes within this factor of 1 need no balancing.
const ORDINARY: f64 = 1e3;
/// The solver gets beyond this only by pivoting on a rounding error.
const FARTHEST: f64 = 1e9;
/// The factors need only be roughly right.
const SWEEPS: usize = 10;

/// Which of a pair is held at 0.
#[derive(Clone, Copy, PartialEq)]
pub enum Zero {
    X,
    Y,
    Neither,
}

/// A matrix with a right side, whose rows and columns were multiplied by powers of two to bring them near 1.
pub struct Balanced {
    pub m: Vec<Vec<f64>>,
    pub q: Vec<f64>,
    rows: Vec<f64>,
    /// What turns each balanced variable into the original one.
    columns: Vec<f64>,
}

/// The exponent that brings the geometric mean of the entries that are not 0 near 1, from their logarithms.
fn balancing_exponent(logarithms: &mut dyn Iterator<Item = f64>) -> f64 {
    let (sum, count) = logarithms
        .filter(|log| log.is_finite())
        .fold((0.0, 0.0), |(sum, count), log| (sum + log, count + 1.0));
    if count > 0.0 { -sum / count } else { 0.0 }
}

impl Balanced {
    /// Curtis and Reid's scaling, by alternating between rows and columns. The right side is the last column.
    pub fn of(m: &[Vec<f64>], q: &[f64]) -> Self {
        let n = q.len();
        let entries = || m.iter().zip(q).map(|(row, q)| row.iter().chain([q]));
        let mut rows = vec![0.0; n];
        let mut columns = vec![0.0; n + 1];
        if !entries()
            .flatten()
            .all(|entry| *entry == 0.0 || (ORDINARY.recip()..=ORDINARY).contains(&entry.abs()))
        {
            let logs: Vec<Vec<f64>> =
                entries().map(|row| row.map(|entry| entry.abs().log2()).collect()).collect();
            for _ in 0..SWEEPS {
                rows = (0..n)
                    .map(|i| balancing_exponent(&mut (0..=n).map(|j| logs[i][j] + columns[j])))
                    .collect();
                columns =
                    (0..=n).map(|j| balancing_exponent(&mut (0..n).map(|i| logs[i][j] + rows[i]))).collect();
            }
        }
        let [rows, columns]: [Vec<f64>; 2] = [rows, columns]
            .map(|exponents| exponents.iter().map(|e| e.round().clamp(-300.0, 300.0).exp2()).collect());
        let unit = columns[n];
        Self {
            m: m.iter()
                .zip(&rows)
                .map(|(row, factor)| zip(row, &columns, |m, column| m * factor * column))
                .collect(),
            q: zip(q, &rows, |q, factor| q * factor * unit),
            rows,
            columns: columns[..n].iter().map(|column| column / unit).collect(),
        }
    }

    pub fn original(&self, x: &[f64]) -> Vec<f64> {
        zip(x, &self.columns, |x, column| x * column)
    }

    /// A point with these zeros and nothing negative, as far as the solver can tell.
    pub fn point(&self, zeros: &[Zero]) -> Option<Vec<f64>> {
        let pair = |(i, &zero): (usize, &Zero)| {
            let upper = if zero == Zero::X { 0.0 } else { f64::INFINITY };
            let relation = if zero == Zero::Y { Relation::Equal } else { Relation::AtLeast };
            let terms = self.m[i].iter().copied().enumerate().collect();
            (Column { cost: 1.0, lower: 0.0, upper }, Row { terms, relation, right_side: -self.q[i] })
        };
        let (columns, rows): (Vec<_>, Vec<_>) = zeros.iter().enumerate().map(pair).unzip();
        let x = minimise(&columns, &rows).ok()?.values();
        (max_abs(&x) <= FARTHEST).then(|| self.original(&x))
    }

    /// Weights under which the y add up to something negative, whatever the x that are not held.
    pub fn refutation(&self, zeros: &[Zero]) -> Option<Vec<f64>> {
        let weight =
            |(&cost, &zero): (&f64, &Zero)| Column { cost, lower: -f64::from(zero == Zero::Y), upper: 1.0 };
        let row = |j: usize| Row {
            terms: self.m.iter().map(|row| row[j]).enumerate().collect(),
            relation: Relation::AtMost,
            right_side: 0.0,
        };
        let columns: Vec<Column> = self.q.iter().zip(zeros).map(weight).collect();
        let free = || (0..zeros.len()).filter(|&j| zeros[j] != Zero::X);
        let found = minimise(&columns, &free().map(row).collect::<Vec<_>>()).ok()?.values();
        let cleaned =
            |(&u, column): (&f64, &Column)| if u.abs() < CANCELLATION { 0.0 } else { u.max(column.lower) };
        let u: Vec<f64> = found.iter().zip(&columns).map(cleaned).collect();
        let sign = |entry: &dyn Fn(usize) -> f64| {
            let terms: Vec<f64> = (0..u.len()).map(|i| u[i] * entry(i)).collect();
            let sum: f64 = terms.iter().sum();
            if sum.abs() <= CANCELLATION * max_abs(&terms) { 0.0 } else { sum }
        };
        let is_proof = sign(&|i| self.q[i]) < 0.0 && free().all(|j| sign(&|i| self.m[i][j]) <= 0.0);
        is_proof.then(|| zip(&u, &self.rows, |u, factor| u * factor))
    }
}
