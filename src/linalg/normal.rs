//! The normal equations A Θ A′ y = r for a diagonal Θ, by faer's minimum degree order and sparse Cholesky.
//!
//! One dense column would fill the whole product. Such columns D stay out of it and border it instead:
//! the matrix that is factorised is [S Θ S′, D; D′, −1/Θ], where S holds the sparse columns.

use faer::dyn_stack::{MemBuffer, MemStack, StackReq};
use faer::linalg::cholesky::ldlt::factor::LdltRegularization;
use faer::sparse::linalg::amd;
use faer::sparse::linalg::cholesky::simplicial::{self, SymbolicSimplicialCholesky};
use faer::sparse::{SparseColMatRef, SymbolicSparseColMat, SymbolicSparseColMatRef};

use super::packed::Packed;

const MAX_NONZEROS: usize = 15_000_000;
const MAX_OPERATIONS: f64 = 2e10;

pub struct Normal {
    /// A's rows in the order of elimination.
    order: Vec<usize>,
    /// In that order: the rows of S, and the columns of A.
    sparse_rows: Packed,
    columns: Packed,
    dense: Vec<usize>,
    /// The upper triangle, with the diagonal last in each column.
    pattern: SymbolicSparseColMat<usize>,
    entries: Vec<f64>,
    signs: Vec<i8>,
    symbolic: SymbolicSimplicialCholesky<usize>,
    /// L by columns, with the pivots in place of its diagonal.
    factor: Vec<f64>,
    memory: MemBuffer,
    /// The multiplications in one factorisation.
    pub operations: f64,
}

/// The factor would take too much memory or time.
#[derive(Debug)]
pub struct TooLarge;

impl Normal {
    /// Columns with more than `longest` entries count as dense, unless there are too many of those.
    pub fn new(rows: &Packed, columns: &Packed, mut longest: usize) -> Result<Self, TooLarge> {
        let (m, n) = (rows.lines(), columns.lines());
        let mut dense: Vec<usize> = (0..n).filter(|&column| columns.length(column) > longest).collect();
        while dense.len() > longest {
            longest += longest / 2;
            dense.retain(|&column| columns.length(column) > longest);
        }
        let arranged = |order: &[usize], longest: usize| {
            let mut arranged = Packed::new();
            for &row in order {
                for (&column, &value) in rows.line(row) {
                    if columns.length(column) <= longest {
                        arranged.push(column, value);
                    }
                }
                arranged.end_line();
            }
            arranged
        };
        let mut order: Vec<usize> = (0..m).collect();
        let lower = product_pattern(&arranged(&order, longest), columns)?.transposed(m);
        let size = m + dense.len();
        let mut memory = MemBuffer::new(StackReq::any_of(&[
            amd::order_scratch::<usize>(size, lower.indices.len()),
            simplicial::factorize_simplicial_numeric_ldlt_scratch::<usize, f64>(size),
        ]));
        let stack = MemStack::new(&mut memory);
        let lower = SymbolicSparseColMatRef::new_unsorted_checked(m, m, &lower.starts, None, &lower.indices);
        amd::order(&mut order, &mut vec![0; m], lower, amd::Control::default(), stack)
            .map_err(|_| TooLarge)?;

        let (sparse_rows, columns) = (arranged(&order, longest), arranged(&order, usize::MAX).transposed(n));
        let mut upper = product_pattern(&sparse_rows, &columns)?;
        for &column in &dense {
            columns.line(column).for_each(|(&row, &value)| upper.push(row, value));
            upper.push(upper.lines(), 0.0);
            upper.end_line();
        }
        let pattern =
            SymbolicSparseColMat::new_unsorted_checked(size, size, upper.starts, None, upper.indices);
        let (mut parents, mut counts) = (vec![0; size], vec![0; size]);
        let tree =
            simplicial::prefactorize_symbolic_cholesky(&mut parents, &mut counts, pattern.as_ref(), stack);
        let operations: f64 = counts.iter().map(|&count| 0.5 * (count as f64).powi(2)).sum();
        if operations > MAX_OPERATIONS || counts.iter().sum::<usize>() > MAX_NONZEROS {
            return Err(TooLarge);
        }
        let symbolic =
            simplicial::factorize_simplicial_symbolic_cholesky(pattern.as_ref(), tree, &counts, stack)
                .map_err(|_| TooLarge)?;
        let (mut signs, factor, entries) = (vec![1; size], vec![0.0; symbolic.len_val()], upper.values);
        signs[m..].fill(-1);
        Ok(Self {
            order,
            sparse_rows,
            columns,
            dense,
            pattern,
            entries,
            signs,
            symbolic,
            factor,
            memory,
            operations,
        })
    }

    pub fn nonzeros(&self) -> usize {
        self.factor.len()
    }

    /// Returns whether it succeeded.
    pub fn factorise(&mut self, theta: &[f64]) -> bool {
        let (m, starts, indices) = (self.order.len(), self.pattern.col_ptr(), self.pattern.row_idx());
        // A slightly heavier diagonal carries dependent rows through, and rows that only dense columns support.
        let mut sums = vec![0.0; m];
        for (place, &column) in self.dense.iter().enumerate() {
            self.entries[starts[m + place + 1] - 1] = -theta[column].recip();
            for (&row, value) in self.columns.line(column) {
                sums[row] += 1e-12 * theta[column] * value * value;
            }
        }
        for row in 0..m {
            for (&column, value) in self.sparse_rows.line(row) {
                let weight = theta[column] * value;
                for (&other, value) in self.columns.line(column) {
                    sums[other] += weight * value;
                    if other == row {
                        break;
                    }
                }
            }
            sums[row] *= 1.0 + 1e-15;
            let span = starts[row]..starts[row + 1];
            for (entry, &other) in self.entries[span.clone()].iter_mut().zip(&indices[span]) {
                *entry = std::mem::take(&mut sums[other]);
            }
        }
        // A pivot lost to rounding becomes huge, which leaves its row out of this step.
        let rescue = LdltRegularization {
            dynamic_regularization_signs: Some(&self.signs),
            dynamic_regularization_delta: 1e100,
            dynamic_regularization_epsilon: 1e-100,
        };
        let matrix = SparseColMatRef::new(self.pattern.as_ref(), &self.entries);
        let stack = MemStack::new(&mut self.memory);
        simplicial::factorize_simplicial_numeric_ldlt(&mut self.factor, matrix, rescue, &self.symbolic, stack)
            .is_ok()
    }

    pub fn solve(&self, right_side: &[f64]) -> Vec<f64> {
        let (starts, indices) = (self.symbolic.col_ptr(), self.symbolic.row_idx());
        let mut v = vec![0.0; self.signs.len()];
        v.iter_mut().zip(&self.order).for_each(|(v, &row)| *v = right_side[row]);
        for column in 0..v.len() {
            let (pivot, end, known) = (starts[column], starts[column + 1], v[column]);
            for (&row, entry) in indices[pivot + 1..end].iter().zip(&self.factor[pivot + 1..end]) {
                v[row] -= entry * known;
            }
        }
        for column in (0..v.len()).rev() {
            let (pivot, end) = (starts[column], starts[column + 1]);
            let mut rest = v[column] / self.factor[pivot];
            for (&row, entry) in indices[pivot + 1..end].iter().zip(&self.factor[pivot + 1..end]) {
                rest -= entry * v[row];
            }
            v[column] = rest;
        }
        let mut solution = vec![0.0; right_side.len()];
        v.iter().zip(&self.order).for_each(|(&v, &row)| solution[row] = v);
        solution
    }
}

/// For each row, the earlier rows that share a column with it, and then itself.
fn product_pattern(rows: &Packed, columns: &Packed) -> Result<Packed, TooLarge> {
    let (mut pattern, mut seen_by) = (Packed::new(), vec![usize::MAX; rows.lines()]);
    for row in 0..rows.lines() {
        for (&column, _) in rows.line(row) {
            for (&other, _) in columns.line(column) {
                if other == row {
                    break;
                }
                if std::mem::replace(&mut seen_by[other], row) != row {
                    pattern.indices.push(other);
                }
            }
        }
        pattern.indices.push(row);
        pattern.end_line();
        if pattern.indices.len() > MAX_NONZEROS {
            return Err(TooLarge);
        }
    }
    pattern.values = vec![0.0; pattern.indices.len()];
    Ok(pattern)
}
