//! Polynomials of degree 2 at most, whose convexity their constant Hessian decides.

use math::vector::{add_scaled, scaled};

/// An entry that elimination shrinks to this share of its terms is taken for 0, as in x² + 0.2xy + 0.01y².
const CANCELLATION: f64 = 1e-14;

/// zᵀQz, where z is 1 followed by the variables, and Q is symmetric.
#[derive(Clone, PartialEq)]
pub struct Quadratic {
    /// The length of z.
    size: usize,
    entries: Vec<f64>,
}

impl Quadratic {
    pub fn constant(variables: usize, value: f64) -> Self {
        let size = variables + 1;
        let mut entries = vec![0.0; size * size];
        entries[0] = value;
        Self { size, entries }
    }

    pub fn variable(variables: usize, index: usize) -> Self {
        let mut q = Self::constant(variables, 0.0);
        q.entries[index + 1] = 0.5;
        q.entries[(index + 1) * q.size] = 0.5;
        q
    }

    fn at(&self, i: usize, j: usize) -> f64 {
        self.entries[i * self.size + j]
    }

    pub fn constant_term(&self) -> f64 {
        self.entries[0]
    }

    pub fn is_constant(&self) -> bool {
        self.entries[1..].iter().all(|&entry| entry == 0.0)
    }

    pub fn is_affine(&self) -> bool {
        (1..self.size).all(|i| (1..self.size).all(|j| self.at(i, j) == 0.0))
    }

    pub fn add(&mut self, other: &Self) {
        add_scaled(&mut self.entries, 1.0, &other.entries);
    }

    pub fn scaled(&self, factor: f64) -> Self {
        Self { size: self.size, entries: scaled(&self.entries, factor) }
    }

    /// The coefficient of zᵢ, in an affine function.
    fn coefficient(&self, i: usize) -> f64 {
        self.at(0, i) * if i == 0 { 1.0 } else { 2.0 }
    }

    /// The product of two affine functions.
    pub fn times(&self, other: &Self) -> Self {
        let entry = |place: usize| {
            let (i, j) = (place / self.size, place % self.size);
            (self.coefficient(i) * other.coefficient(j) + self.coefficient(j) * other.coefficient(i)) / 2.0
        };
        Self { size: self.size, entries: (0..self.entries.len()).map(entry).collect() }
    }

    /// The factor that turns `other` into this one, if there is one.
    pub fn ratio(&self, other: &Self) -> Option<f64> {
        let pairs = || self.entries.iter().zip(&other.entries);
        let factor = pairs().find(|(_, theirs)| **theirs != 0.0).map(|(ours, theirs)| ours / theirs)?;
        pairs()
            .all(|(ours, theirs)| (ours - factor * theirs).abs() <= CANCELLATION * ours.abs())
            .then_some(factor)
    }

    /// Takes out the square of a variable that multiplies no other one, and returns its second derivative.
    pub fn take_square(&mut self, variable: usize) -> f64 {
        let i = variable + 1;
        let is_alone = (1..self.size).all(|j| j == i || self.at(i, j) == 0.0);
        if is_alone { 2.0 * std::mem::take(&mut self.entries[i * self.size + i]) } else { 0.0 }
    }

    pub fn is_convex(&self) -> bool {
        self.is_semidefinite_from(1)
    }

    /// Then it is the square of a Euclidean norm.
    pub fn is_nonnegative(&self) -> bool {
        self.is_semidefinite_from(0)
    }

    /// Symmetric elimination on the rows from `first` on. The constant's row comes last.
    fn is_semidefinite_from(&self, first: usize) -> bool {
        let mut rest = self.clone();
        for k in (first..self.size).rev() {
            let pivot = rest.at(k, k);
            if pivot == 0.0 && (first..k).all(|i| rest.at(i, k) == 0.0) {
                continue;
            }
            if pivot <= 0.0 || !pivot.is_finite() {
                return false;
            }
            for (i, j) in (first..k).flat_map(|i| (first..k).map(move |j| (i, j))) {
                let entry = rest.at(i, j) - rest.at(i, k) * rest.at(j, k) / pivot;
                let is_noise = entry.abs() <= CANCELLATION * self.at(i, j).abs();
                rest.entries[i * self.size + j] = if is_noise { 0.0 } else { entry };
            }
        }
        true
    }
}
