//! One proximal step on the multipliers p, taken by minimising f plus a penalty over x.

use linalg::dense::Square;
use math::vector::{add_scaled, dot, max_abs, zip};
use text::formula::Formula;

use super::Proximal;
use super::kernel::Kernel;
use super::methods::HUGE;
use super::resolvent::ARMIJO;

/// The residual at which a run ends.
const CONVERGED: f64 = 1e-9;
/// Gradients: one that ends Newton's method, one that does if it has stopped falling, and the largest at a minimiser.
const FLAT: f64 = 1e-11;
const STALLED: f64 = 1e-8;
const ACCEPTABLE: f64 = 1e-7;
/// The share of the Hessian's size that is added to its diagonal.
const LEAST_SHIFT: f64 = 1e-12;
/// The relative error of a value, which a step need not overcome.
const ROUNDING: f64 = 1e-14;
/// Above this, an exponential penalty is too steep for Newton's method.
const STEEP_MULTIPLIER: f64 = 1e6;

/// f plus the penalty that `kernel` gives for multipliers with the mirror image `old`.
#[derive(Clone, Copy)]
pub struct Penalty<'a> {
    pub f: &'a Formula,
    pub constraints: &'a [Formula],
    pub kernel: Kernel,
    pub old: &'a [f64],
    pub lambda: f64,
}

/// A minimiser with its new multipliers.
pub struct Pair {
    pub x: Vec<f64>,
    pub mirror: Vec<f64>,
    pub p: Vec<f64>,
    /// f(x) + p·g(x), a lower bound on the optimum.
    pub dual: f64,
    /// The largest violation of g ≤ 0 or of p g = 0.
    pub residual: f64,
}

impl Pair {
    pub fn has_converged(&self) -> bool {
        self.residual < CONVERGED
    }
}

impl Penalty<'_> {
    fn pair(self, x: &[f64]) -> Pair {
        let g: Vec<f64> = self.constraints.iter().map(|g| g.value(x)).collect();
        let floor = if self.kernel == Kernel::Entropy { f64::NEG_INFINITY } else { 0.0 };
        let mirror = zip(self.old, &g, |s, g| (s + self.lambda * g).max(floor));
        let p = self.kernel.point(&mirror);
        let residual = max_abs(&zip(&p, &g, |p, g| p.min(-g)));
        Pair { x: x.to_vec(), dual: self.f.value(x) + dot(&p, &g), mirror, p, residual }
    }

    /// Infinite where a formula has no value.
    fn value(self, x: &[f64]) -> f64 {
        let Pair { p, dual, .. } = self.pair(x);
        let penalty = if self.kernel == Kernel::Entropy { p.iter().sum() } else { dot(&p, &p) / 2.0 };
        if dual.is_finite() { self.f.value(x) + penalty / self.lambda } else { f64::INFINITY }
    }

    /// The gradient, and Newton's direction with the Hessian shifted to be positive definite.
    fn slope_and_direction(self, x: &[f64]) -> Option<[Vec<f64>; 2]> {
        let (mut gradient, mut hessian) = (self.f.gradient(x), self.f.hessian(x));
        for (g, p) in self.constraints.iter().zip(self.pair(x).p).filter(|(_, p)| *p > 0.0) {
            let (normal, stiffness) = (g.gradient(x), if self.kernel == Kernel::Entropy { p } else { 1.0 });
            add_scaled(&mut gradient, p, &normal);
            for ((row, bend), entry) in hessian.iter_mut().zip(g.hessian(x)).zip(&normal) {
                add_scaled(row, p, &bend);
                add_scaled(row, self.lambda * stiffness * entry, &normal);
            }
        }
        let least = Square::from_fn(x.len(), &|i, j| hessian[i][j]).least_eigenvalue();
        let shift = LEAST_SHIFT * (1.0 + max_abs(&hessian.concat())) - 2.0 * least.min(0.0);
        let lu = Square::from_fn(x.len(), &|i, j| hessian[i][j] + shift * f64::from(i == j)).lu(0.0)?;
        let direction = lu.solve(&gradient);
        Some([gradient, direction])
    }

    /// Newton's method with Armijo's rule. `None` if it finds no minimiser.
    pub fn minimise(self, start: &[f64]) -> Option<Pair> {
        let mut x = start.to_vec();
        if self.kernel == Kernel::Entropy && max_abs(&self.pair(&x).p) > STEEP_MULTIPLIER {
            // Newton's method crawls down an exponential, so a quadratic penalty brings x near the walls first.
            x = Penalty { kernel: Kernel::Euclidean, old: &vec![0.0; self.old.len()], ..self }
                .minimise(&x)?
                .x;
        }
        let mut steepness = f64::INFINITY;
        for _ in 0..200 {
            let ([gradient, direction], value) = (self.slope_and_direction(&x)?, self.value(&x));
            let previous = std::mem::replace(&mut steepness, max_abs(&gradient));
            if steepness <= FLAT || (steepness < STALLED && steepness >= previous) {
                break;
            }
            let along = |t: f64| zip(&x, &direction, |x, d| x - t * d);
            let allowed =
                |t: f64| value - ARMIJO * t * dot(&gradient, &direction) + ROUNDING * (1.0 + value.abs());
            let mut lengths = (0..90).map(|halvings| 0.5f64.powi(halvings));
            let Some(t) = lengths.find(|&t| self.value(&along(t)) <= allowed(t)) else { break };
            x = along(t);
        }
        (steepness < ACCEPTABLE && self.value(&x).is_finite() && max_abs(&x) < HUGE).then(|| self.pair(&x))
    }
}

/// An optimal pair, from a short run with large steps.
pub fn limit(problem: &Proximal) -> Option<Pair> {
    let (f, constraints) = (problem.function()?, &problem.constraints);
    let (mut x, mut p) = (problem.x0.clone(), problem.p0.clone());
    for k in 0..40 {
        let lambda = 2f64.powi(k).min(1000.0);
        let pair = Penalty { f, constraints, kernel: Kernel::Euclidean, old: &p, lambda }.minimise(&x)?;
        if pair.has_converged() {
            return Some(pair);
        }
        (x, p) = (pair.x, pair.p);
    }
    None
}

/// Where the augmented Lagrangian method goes first.
pub fn first_point(problem: &Proximal) -> Option<Vec<f64>> {
    let (f, constraints, lambda) = (problem.function()?, &problem.constraints, problem.lambda(1)?);
    Some(
        Penalty { f, constraints, kernel: Kernel::Euclidean, old: &problem.p0, lambda }
            .minimise(&problem.x0)?
            .x,
    )
}
