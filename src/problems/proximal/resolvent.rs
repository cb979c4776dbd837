//! One proximal step: the x with ∇ψ(x) + λ T(x) = ∇ψ(previous x). The chapter leaves open how to find it.

use linalg::dense::Square;
use math::ellipsoid::Ellipsoid;
use math::vector::{add_scaled, max_abs, norm, zip};

use super::Proximal;
use super::kernel::Kernel;

/// The residual at which a run ends. Ellipsoid cuts find a corner less exactly than Newton's method a smooth minimum.
const CONVERGED: f64 = 1e-10;
const CONVERGED_AT_CORNER: f64 = 1e-7;
/// Newton's method ends with a relative step this small, or once it stalls with an error below the second.
const NEGLIGIBLE_STEP: f64 = 1e-12;
const ACCEPTABLE: f64 = 1e-9;
/// The part of its promise that a damped step must keep.
pub const ARMIJO: f64 = 1e-4;

/// The outcome of a step.
pub struct Landing {
    pub mirror: Vec<f64>,
    pub x: Vec<f64>,
    pub residual: f64,
    pub has_converged: bool,
}

/// The step from the point whose mirror image is `old`, if it can be found.
pub fn step(problem: &Proximal, kernel: Kernel, old: &[f64], lambda: f64) -> Option<Landing> {
    let smooth = if problem.has_corners() { None } else { newton(problem, kernel, old, lambda) };
    let has_corners = smooth.is_none();
    let can_cut = problem.may_have_corners() && kernel != Kernel::Entropy;
    let mirror = smooth.or_else(|| can_cut.then(|| cut(problem, kernel, old, lambda))?)?;
    let x = kernel.point(&mirror);
    let mut field = Some(problem.field(&x)).filter(|field| max_abs(field).is_finite())?;
    if has_corners {
        // At a corner, the step itself names the subgradient that matters.
        field = zip(old, &mirror, |old, new| (old - new) / lambda);
    }
    let residual = kernel.residual(&x, &field);
    let has_converged = residual < if has_corners { CONVERGED_AT_CORNER } else { CONVERGED };
    residual.is_finite().then_some(Landing { mirror, x, residual, has_converged })
}

/// A solution near `start`, from a short run with huge steps.
pub fn limit(problem: &Proximal, kernel: Kernel, start: &[f64]) -> Option<Vec<f64>> {
    let longest = if problem.may_have_corners() { 100.0 } else { 1e6 };
    let mut mirror = kernel.mirror(start);
    for k in 0..60 {
        let next = step(problem, kernel, &mirror, 4f64.powi(k).min(longest))?;
        if next.has_converged {
            return Some(next.x);
        }
        mirror = next.mirror;
    }
    None
}

/// Damped Newton steps on R(s) = s − old + λ T(x(s)).
fn newton(problem: &Proximal, kernel: Kernel, old: &[f64], lambda: f64) -> Option<Vec<f64>> {
    let error = |s: &[f64]| {
        let mut error = zip(s, old, |s, old| s - old);
        add_scaled(&mut error, lambda, &problem.field(&kernel.point(s)));
        error
    };
    let (mut s, mut now) = (old.to_vec(), error(old));
    for _ in 0..400 {
        let jacobian = problem.jacobian(&kernel.point(&s));
        let entry = |i: usize, j: usize| f64::from(i == j) + lambda * jacobian[i][j] * kernel.stretch(s[j]);
        let direction = Square::from_fn(s.len(), &entry).lu(0.0)?.solve(&now);
        let along = |t: f64| zip(&s, &direction, |s, d| s - t * d);
        if s.iter().zip(&direction).all(|(s, d)| d.abs() <= NEGLIGIBLE_STEP * (1.0 + s.abs())) {
            return Some(along(1.0));
        }
        let tried = |t: f64| {
            let next = along(t);
            let left = error(&next);
            (norm(&left) < (1.0 - ARMIJO * t) * norm(&now)).then_some((next, left))
        };
        let Some(better) = (0..40).map(|halvings| 0.5f64.powi(halvings)).find_map(tried) else { break };
        (s, now) = better;
    }
    (norm(&now) < ACCEPTABLE * (1.0 + lambda)).then_some(s)
}

/// For an f with corners: the ellipsoid method. The first ball holds the answer because ψ″ ≥ 1,
/// which rules entropy out.
fn cut(problem: &Proximal, kernel: Kernel, old: &[f64], lambda: f64) -> Option<Vec<f64>> {
    let mut defined = kernel.point(old);
    let mut ellipsoid = Ellipsoid::ball(&defined, 1.01 * lambda * norm(&problem.field(&defined)));
    for _ in 0..100 * old.len() * old.len() {
        let centre = &ellipsoid.centre;
        let mut slope = zip(&kernel.mirror(centre), old, |s, old| s - old);
        add_scaled(&mut slope, lambda, &problem.field(centre));
        if max_abs(&slope).is_finite() {
            defined.clone_from(centre);
        } else {
            // Outside the domain of f, turn back towards the last point inside.
            slope = zip(centre, &defined, |centre, defined| centre - defined);
        }
        if ellipsoid.cut(&slope).is_none() {
            break;
        }
    }
    max_abs(&ellipsoid.centre).is_finite().then(|| kernel.mirror(&ellipsoid.centre))
}
