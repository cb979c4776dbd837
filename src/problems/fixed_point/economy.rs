//! An exchange economy whose traders have utilities with a constant elasticity of substitution.
//!
//! Demand ignores the scale of the prices, so the search runs over y, where p is proportional to (1, exp y).

use math::vector::{dot, scaled, zip};

/// The range of each y.
pub const SIDE: [f64; 2] = [-7.0, 7.0];

/// Each matrix has a row for each trader and a column for each good.
pub struct Economy {
    pub endowments: Vec<Vec<f64>>,
    pub tastes: Vec<Vec<f64>>,
    pub elasticities: Vec<f64>,
}

/// The prices that `y` stands for, with the sum 1.
pub fn prices(y: &[f64]) -> Vec<f64> {
    let prices: Vec<f64> = [0.0].iter().chain(y).map(|y| y.exp()).collect();
    scaled(&prices, 1.0 / prices.iter().sum::<f64>())
}

impl Economy {
    /// Demand minus supply, for each good.
    pub fn excess(&self, p: &[f64]) -> Vec<f64> {
        let mut excess = vec![0.0; p.len()];
        for ((owned, tastes), b) in self.endowments.iter().zip(&self.tastes).zip(&self.elasticities) {
            let wishes = zip(tastes, p, |a, p| a * p.powf(-b));
            let affordable = dot(owned, p) / dot(&wishes, p);
            (0..p.len()).for_each(|i| excess[i] += affordable * wishes[i] - owned[i]);
        }
        excess
    }

    /// The largest excess demand.
    pub fn shortage(&self, y: &[f64]) -> f64 {
        self.excess(&prices(y)).into_iter().fold(0.0, |most, g| if g > most || g.is_nan() { g } else { most })
    }

    pub fn supply(&self) -> f64 {
        self.endowments.iter().flatten().sum()
    }
}
