//! Dense systems. faer is named only in small wrappers like this, which keeps rebuilds quick.

use faer::linalg::solvers::{Llt, Solve};
use faer::{Mat, MatMut, Side};

/// A square matrix, row by row.
#[derive(Debug, Clone)]
pub struct Square {
    size: usize,
    entries: Vec<f64>,
}

impl Square {
    pub fn zeros(size: usize) -> Self {
        Self { size, entries: vec![0.0; size * size] }
    }

    pub fn from_fn(size: usize, entry: &dyn Fn(usize, usize) -> f64) -> Self {
        Self { size, entries: (0..size * size).map(|k| entry(k / size, k % size)).collect() }
    }

    /// Gaussian elimination with row exchanges. `None` if a pivot is no larger than `least_pivot`.
    pub fn lu(mut self, least_pivot: f64) -> Option<Lu> {
        let n = self.size;
        let mut order: Vec<usize> = (0..n).collect();
        for k in 0..n {
            let best =
                (k..n).fold(k, |best, i| if self[(i, k)].abs() > self[(best, k)].abs() { i } else { best });
            order.swap(k, best);
            (0..n).for_each(|j| self.entries.swap(k * n + j, best * n + j));
            let pivot = Some(self[(k, k)]).filter(|pivot| pivot.is_finite() && pivot.abs() > least_pivot)?;
            for i in k + 1..n {
                // Skipping zeros makes a banded matrix cheap.
                if self[(i, k)] == 0.0 {
                    continue;
                }
                self[(i, k)] /= pivot;
                for j in k + 1..n {
                    self[(i, j)] -= self[(i, k)] * self[(k, j)];
                }
            }
        }
        Some(Lu { factors: self, order })
    }

    /// The least eigenvalue of a small symmetric matrix.
    pub fn least_eigenvalue(self) -> f64 {
        self.eigenpairs().first().map_or(f64::INFINITY, |pair| pair.0)
    }

    /// The rising eigenvalues of a small symmetric matrix, each with a unit eigenvector, by Jacobi's rotations.
    pub fn eigenpairs(mut self) -> Vec<(f64, Vec<f64>)> {
        let n = self.size;
        let mut vectors = Self::from_fn(n, &|i, j| f64::from(i == j)).entries;
        let negligible = 1e-16 * math::vector::max_abs(&self.entries);
        for _ in 0..30 {
            let mut is_diagonal = true;
            for (p, q) in (0..n).flat_map(|p| (0..p).map(move |q| (p, q))) {
                if self[(p, q)].abs() > negligible {
                    is_diagonal = false;
                    let (sin, cos) =
                        (0.5 * (2.0 * self[(p, q)] / (self[(q, q)] - self[(p, p)])).atan()).sin_cos();
                    let rotate = |entries: &mut [f64], along: usize, across: usize| {
                        for k in 0..n {
                            let (i, j) = (k * along + p * across, k * along + q * across);
                            let (a, b) = (entries[i], entries[j]);
                            (entries[i], entries[j]) = (cos * a - sin * b, sin * a + cos * b);
                        }
                    };
                    rotate(&mut self.entries, 1, n);
                    rotate(&mut self.entries, n, 1);
                    rotate(&mut vectors, 1, n);
                }
            }
            if is_diagonal {
                break;
            }
        }
        let mut pairs: Vec<_> = (0..n).map(|i| (self[(i, i)], vectors[i * n..][..n].to_vec())).collect();
        pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
        pairs
    }

    /// The factor of a positive definite matrix, given by its lower triangle.
    pub fn cholesky(&self) -> Option<Cholesky> {
        self.shifted_cholesky(0.0)
    }

    /// Factors a matrix that is positive semidefinite in theory, adding as little to its diagonal as rounding requires.
    pub fn regularised_cholesky(&self) -> Option<Cholesky> {
        self.cholesky().or_else(|| (-15..-3).find_map(|exponent| self.shifted_cholesky(10f64.powi(exponent))))
    }

    fn shifted_cholesky(&self, shift: f64) -> Option<Cholesky> {
        let unit_diagonal = |i| if self[(i, i)] > 0.0 { self[(i, i)].sqrt().recip() } else { 1.0 };
        let scale: Vec<f64> = (0..self.size).map(unit_diagonal).collect();
        let entry =
            |i: usize, j: usize| self[(i, j)] * scale[i] * scale[j] + if i == j { shift } else { 0.0 };
        let factor = Mat::from_fn(self.size, self.size, entry).llt(Side::Lower).ok()?;
        Some(Cholesky { scale, factor })
    }
}

impl std::ops::Index<(usize, usize)> for Square {
    type Output = f64;
    fn index(&self, (row, column): (usize, usize)) -> &f64 {
        &self.entries[row * self.size + column]
    }
}

impl std::ops::IndexMut<(usize, usize)> for Square {
    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut f64 {
        &mut self.entries[row * self.size + column]
    }
}

/// A factored matrix. It was scaled to a unit diagonal first, which interior-point systems need near their end.
pub struct Cholesky {
    scale: Vec<f64>,
    factor: Llt<f64>,
}

impl Cholesky {
    pub fn solve(&self, mut right_side: Vec<f64>) -> Vec<f64> {
        let rescale =
            |values: &mut [f64]| values.iter_mut().zip(&self.scale).for_each(|(v, scale)| *v *= scale);
        rescale(&mut right_side);
        self.factor.solve_in_place(MatMut::from_column_major_slice_mut(&mut right_side, self.scale.len(), 1));
        rescale(&mut right_side);
        right_side
    }
}

/// A general matrix, factored.
pub struct Lu {
    factors: Square,
    order: Vec<usize>,
}

impl Lu {
    pub fn solve(&self, right_side: &[f64]) -> Vec<f64> {
        let mut x: Vec<f64> = self.order.iter().map(|&row| right_side[row]).collect();
        let n = x.len();
        for i in 0..n {
            x[i] -= (0..i).map(|j| self.factors[(i, j)] * x[j]).sum::<f64>();
        }
        for i in (0..n).rev() {
            x[i] =
                (x[i] - (i + 1..n).map(|j| self.factors[(i, j)] * x[j]).sum::<f64>()) / self.factors[(i, i)];
        }
        x
    }

    pub fn determinant(&self) -> f64 {
        let exchanges = |i: usize| self.order[..i].iter().filter(|&&row| row > self.order[i]).count();
        (0..self.order.len()).map(|i| self.factors[(i, i)] * [1.0, -1.0][exchanges(i) % 2]).product()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_systems_agree_with_hand_calculation() {
        let lu = Square::from_fn(2, &|i, j| [[0.0, 2.0], [4.0, 1.0]][i][j]).lu(0.0).unwrap();
        assert_eq!((lu.solve(&[4.0, 6.0]), lu.determinant()), (vec![1.0, 2.0], -8.0));
        assert!(Square::from_fn(2, &|_, _| 1.0).lu(0.0).is_none());
        let second_differences = Square::from_fn(3, &|i, j| [2.0, -1.0, 0.0][i.abs_diff(j)]);
        assert!((second_differences.least_eigenvalue() - (2.0 - 2f64.sqrt())).abs() < 1e-14);
    }
}
