//! Finds the equations of A x = b that follow from earlier ones.

use linalg::sparse::Sparse;
use math::vector::{dot, max_abs};

/// A pivot below this share of its diagonal entry is what rounding leaves of a dependent row.
const DEPENDENT: f64 = 1e-13;
/// Dependent rows agree if their right sides differ by less than this share of the largest.
const CONSISTENT: f64 = 1e-9;

pub struct Rank {
    /// The independent rows, in order.
    pub kept: Vec<usize>,
    /// If a dependent row's right side disagrees: a y with A′y = 0 and b·y > 0.
    pub contradiction: Option<Vec<f64>>,
}

/// Builds the Cholesky factor of A A′ row by row. A row that leaves no pivot is dependent.
pub fn rank(a: &Sparse, b: &[f64]) -> Rank {
    let gram = a.normal_matrix(&vec![1.0; a.columns.len()]);
    let mut rank = Rank { kept: Vec::new(), contradiction: None };
    let mut factor: Vec<Vec<f64>> = Vec::new();
    for row in 0..a.rows {
        let mut line: Vec<f64> = Vec::with_capacity(factor.len() + 1);
        for (earlier, &kept) in factor.iter().zip(&rank.kept) {
            line.push((gram[(row, kept)] - dot(earlier, &line)) / earlier[line.len()]);
        }
        let pivot = gram[(row, row)] - dot(&line, &line);
        if pivot > DEPENDENT * gram[(row, row)] {
            line.push(pivot.sqrt());
            factor.push(line);
            rank.kept.push(row);
            continue;
        }

        // Back substitution gives the combination of kept rows that equals this one.
        let mut y = vec![0.0; a.rows];
        y[row] = -1.0;
        for (i, earlier) in factor.iter().enumerate().rev() {
            let share = line[i] / earlier[i];
            line.iter_mut().zip(earlier).for_each(|(value, entry)| *value -= share * entry);
            y[rank.kept[i]] = share;
        }
        let mismatch = dot(b, &y);
        if mismatch.abs() > CONSISTENT * max_abs(b) {
            rank.contradiction = Some(y.iter().map(|value| value * mismatch.signum()).collect());
        }
    }
    rank
}
