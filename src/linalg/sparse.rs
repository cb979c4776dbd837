//! Sparse matrices, stored by columns.

use super::dense::Square;

/// One nonzero of a row or a column.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Entry {
    pub index: usize,
    pub value: f64,
}

/// The product of a sparse and a dense vector.
pub fn sparse_dot(entries: &[Entry], dense: &[f64]) -> f64 {
    entries.iter().map(|entry| entry.value * dense[entry.index]).sum()
}

#[derive(Debug, Clone, Default)]
pub struct Sparse {
    pub rows: usize,
    pub columns: Vec<Vec<Entry>>,
}

impl Sparse {
    /// A x
    pub fn times(&self, x: &[f64]) -> Vec<f64> {
        let mut product = vec![0.0; self.rows];
        for (column, x) in self.columns.iter().zip(x) {
            column.iter().for_each(|entry| product[entry.index] += entry.value * x);
        }
        product
    }

    /// A′ y
    pub fn transposed_times(&self, y: &[f64]) -> Vec<f64> {
        self.columns.iter().map(|column| sparse_dot(column, y)).collect()
    }

    /// The lower triangle of A D A′, where D has `diagonal` on its diagonal.
    pub fn normal_matrix(&self, diagonal: &[f64]) -> Square {
        let mut normal = Square::zeros(self.rows);
        for (column, weight) in self.columns.iter().zip(diagonal) {
            for a in column {
                for b in column.iter().filter(|b| b.index <= a.index) {
                    normal[(a.index, b.index)] += a.value * weight * b.value;
                }
            }
        }
        normal
    }
}
