//! Newton's method on the barrier f = b·y / μ + Σ wᵢ ln sᵢ, where sᵢ is the slack of wall i.
//!
//! The letters are the papers': y is the point, b the objective and x the dual values. The weight wᵢ is 1 for a wall that counts and 0 for one that is ignored. The Hessian is −H, with
//! H = Σ wᵢ aᵢ aᵢ′ / sᵢ².

use linalg::dense::Cholesky;
use linalg::sparse::sparse_dot;
use math::vector::{add_scaled, dot, max_abs, norm, zip};

use super::{InteriorPoint, Polyhedron};
use crate::vectors::{dense, difference};
use crate::work;

/// The error of one operation, as a share of its result: about a tenth of the machine epsilon.
const ROUNDING: f64 = 1e-17;
/// A step that nears no wall counts as using up this share of a slack, which keeps the search finite.
const LEAST_USE: f64 = 1e-6;
/// The line search stops at this relative width.
const SEARCHED: f64 = 1e-9;

pub struct Newton {
    pub factor: Cholesky,
    /// The step.
    pub p: Vec<f64>,
    /// For each wall that counts, the share of its slack that the step uses up.
    pub u: Vec<f64>,
    /// The distance δ = |u| from the central path.
    pub delta: f64,
    /// The multipliers μ w (1 + u) / s, which balance b exactly.
    pub x: Vec<f64>,
    /// How much iterative refinement changed u, which measures the rounding errors.
    pub noise: f64,
    /// b·p / μ
    slope: f64,
}

/// What it took to reach a centre.
pub struct Centring {
    /// The rise of f.
    pub rise: f64,
    pub sweeps: usize,
}

impl Polyhedron {
    pub fn point_at(&self, y: &[f64]) -> InteriorPoint {
        InteriorPoint { y: y.to_vec(), s: difference(&self.c, self.a.transposed_times(y)) }
    }

    /// The weights under which every wall counts.
    pub fn all(&self) -> Vec<f64> {
        vec![1.0; self.c.len()]
    }

    pub fn moved(&self, point: &InteriorPoint, length: f64, p: &[f64]) -> InteriorPoint {
        let mut point = point.clone();
        add_scaled(&mut point.y, length, p);
        add_scaled(&mut point.s, -length, &self.a.transposed_times(p));
        point
    }

    /// `None` if rounding errors leave no direction.
    pub fn newton(&self, weights: &[f64], point: &InteriorPoint, mu: f64) -> Option<Newton> {
        let push = zip(weights, &point.s, |w, s| if w > 0.0 { w / s } else { 0.0 });
        let per_slack = |values: &[f64]| -> Vec<f64> {
            (0..push.len()).map(|i| if weights[i] > 0.0 { values[i] / point.s[i] } else { 0.0 }).collect()
        };
        let factor = self.a.normal_matrix(&per_slack(&push)).regularised_cholesky()?;
        let (mut p, mut u, mut noise) = (vec![0.0; self.b.len()], vec![0.0; push.len()], 0.0);
        // The second round is iterative refinement.
        for _ in 0..2 {
            let pushed = self.a.times(&zip(&push, &u, |push, u| push * (1.0 + u)));
            let dp = factor.solve(zip(&self.b, &pushed, |b, pushed| b / mu - pushed));
            let du = per_slack(&self.a.transposed_times(&dp));
            add_scaled(&mut p, 1.0, &dp);
            add_scaled(&mut u, 1.0, &du);
            noise = norm(&du).max(ROUNDING * max_abs(&self.b) * self.radius / mu);
        }
        let (x, delta) = (zip(&push, &u, |push, u| mu * push * (1.0 + u)), norm(&u));
        delta.is_finite().then(|| Newton { slope: dot(&self.b, &p) / mu, factor, p, u, delta, x, noise })
    }

    /// Moves `point` until δ ≤ `tolerance`. `None` if it did not arrive.
    pub fn centre(
        &self,
        weights: &[f64],
        point: &mut InteriorPoint,
        mu: f64,
        tolerance: f64,
    ) -> Option<Centring> {
        let mut rise = 0.0;
        for solves in 1..=100 {
            let newton = self.newton(weights, point, mu)?;
            if newton.delta <= tolerance.max(10.0 * newton.noise).min(0.25) {
                return Some(Centring { rise, sweeps: solves * work::newton_step(self.b.len()) });
            }
            let length = line_search(&newton.u);
            rise += newton.rise(length);
            *point = self.moved(point, length, &newton.p);
        }
        None
    }
}

impl Newton {
    /// The rise of f over `length` times the step. Subtracting two values of f would lose it at a small μ.
    pub fn rise(&self, length: f64) -> f64 {
        length * self.slope + self.u.iter().map(|u| (-length * u).ln_1p()).sum::<f64>()
    }

    /// The norm √(a′ H⁻¹ a) of a wall's normal: how far the ellipsoid of H reaches towards it.
    pub fn reach(&self, polyhedron: &Polyhedron, wall: usize) -> f64 {
        let normal = &polyhedron.a.columns[wall];
        sparse_dot(normal, &self.factor.solve(dense(normal, polyhedron.b.len()))).max(0.0).sqrt()
    }
}

/// The multiple λ of a Newton step at which the barrier is highest: the root of Σ u² (1 − λ / (1 − λ u)).
pub fn line_search(u: &[f64]) -> f64 {
    let (mut low, mut high) = (0.0, u.iter().fold(LEAST_USE, |most: f64, &u| most.max(u)).recip());
    for _ in 0..60 {
        let middle = (low + high) / 2.0;
        let slope: f64 = u.iter().map(|u| u * u * (1.0 - middle / (1.0 - middle * u))).sum();
        if slope > 0.0 {
            low = middle
        } else {
            high = middle
        }
        if high - low < SEARCHED * high {
            break;
        }
    }
    low
}
