//! The QR factorisation of a tall matrix, by Householder's reflections.

use math::vector::{add_scaled, dot, norm};

/// M = QR, where Q has the shape of M and orthonormal columns.
pub struct Qr {
    /// The unit normal of each mirror. That of column i leaves out its first i entries, which are 0.
    mirrors: Vec<Vec<f64>>,
    /// The columns of R, down to the diagonal.
    triangle: Vec<Vec<f64>>,
    height: usize,
}

impl Qr {
    /// Factors the matrix with these columns. `None` if they are dependent or not finite.
    pub fn of(columns: Vec<Vec<f64>>) -> Option<Self> {
        let mut qr = Self { mirrors: Vec::new(), triangle: Vec::new(), height: columns.first()?.len() };
        for (i, mut column) in columns.into_iter().enumerate() {
            (0..i).for_each(|earlier| qr.reflect(earlier, &mut column));
            let mut mirror = column.split_off(i);
            let diagonal =
                Some(-norm(&mirror).copysign(*mirror.first()?)).filter(|entry| entry.is_normal())?;
            mirror[0] -= diagonal;
            let length = norm(&mirror);
            mirror.iter_mut().for_each(|entry| *entry /= length);
            column.push(diagonal);
            qr.mirrors.push(mirror);
            qr.triangle.push(column);
        }
        Some(qr)
    }

    fn reflect(&self, i: usize, vector: &mut [f64]) {
        let depth = dot(&self.mirrors[i], &vector[i..]);
        add_scaled(&mut vector[i..], -2.0 * depth, &self.mirrors[i]);
    }

    fn q_times(&self, mut vector: Vec<f64>) -> Vec<f64> {
        vector.resize(self.height, 0.0);
        (0..self.mirrors.len()).rev().for_each(|i| self.reflect(i, &mut vector));
        vector
    }

    /// The shortest z with Mᵀz = `right_side`.
    pub fn shortest_solution(&self, right_side: &[f64]) -> Vec<f64> {
        let mut y = Vec::with_capacity(self.height);
        for (i, (column, value)) in self.triangle.iter().zip(right_side).enumerate() {
            y.push((value - dot(column, &y)) / column[i]);
        }
        self.q_times(y)
    }

    /// The projection of `vector` on the span of the columns.
    pub fn project(&self, mut vector: Vec<f64>) -> Vec<f64> {
        (0..self.mirrors.len()).for_each(|i| self.reflect(i, &mut vector));
        vector.truncate(self.mirrors.len());
        self.q_times(vector)
    }
}

#[cfg(test)]
mod tests {
    use math::vector::zip;

    use super::*;

    #[test]
    fn a_plane_in_space_agrees_with_hand_calculation() {
        let qr = Qr::of(vec![vec![1.0, 1.0, 0.0], vec![0.0, 1.0, 1.0]]).unwrap();
        for found in [qr.shortest_solution(&[3.0, 3.0]), qr.project(vec![2.0, 1.0, 2.0])] {
            assert!(norm(&zip(&found, &[1.0, 2.0, 1.0], |a, b| a - b)) < 1e-14, "{found:?}");
        }
        assert!(Qr::of(vec![vec![0.0, 0.0]]).is_none());
    }
}
