//! The step of the ellipsoid method.

use crate::vector::{add_scaled, dot, norm, scaled, zip};

/// The points centre + Σ tⱼ axesⱼ with |t| ≤ 1.
pub struct Ellipsoid {
    pub centre: Vec<f64>,
    axes: Vec<Vec<f64>>,
}

impl Ellipsoid {
    pub fn ball(centre: &[f64], radius: f64) -> Self {
        let axis = |j: usize| (0..centre.len()).map(|i| radius * f64::from(i == j)).collect();
        Self { centre: centre.to_vec(), axes: (0..centre.len()).map(axis).collect() }
    }

    /// Shrinks to the least ellipsoid around the half that `normal` points away from. On a line, that is bisection.
    /// `None` if there is no such half.
    pub fn cut(&mut self, normal: &[f64]) -> Option<()> {
        /// The square of anything shorter underflows.
        const SHORTEST: f64 = 1e-150;
        let n = self.centre.len() as f64;
        let along = n / (n + 1.0);
        let across = if n == 1.0 { 1.0 } else { n / (n * n - 1.0).sqrt() };
        let shares: Vec<f64> = self.axes.iter().map(|axis| dot(axis, normal)).collect();
        let length = Some(norm(&shares)).filter(|length| (SHORTEST..f64::INFINITY).contains(length))?;
        let shares = scaled(&shares, 1.0 / length);
        let mut reach = vec![0.0; self.centre.len()];
        self.axes.iter().zip(&shares).for_each(|(axis, &share)| add_scaled(&mut reach, share, axis));
        add_scaled(&mut self.centre, -1.0 / (n + 1.0), &reach);
        for (axis, share) in self.axes.iter_mut().zip(shares) {
            *axis = zip(axis, &reach, |axis, reach| across * axis + (along - across) * reach * share);
        }
        Some(())
    }
}
