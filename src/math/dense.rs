//! Dense symmetric systems. faer is named only in small wrappers like this, which keeps rebuilds quick.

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
