//! The steps of the variants. The chapter's w, the relative change of each slack, is −u of a [`Newton`] step.
//!
//! [`Newton`]: crate::methods::barrier::Newton

use engine::{Stop, Trace};
use math::vector::{dot, max_abs, norm, scaled, zip};

use super::iteration::BarrierMethod;
use super::{OMEGA, Solve, Variant};
use crate::Lp;
use crate::methods::barrier::line_search;

/// An accepted step leaves at least this share of each slack, so that rounding cannot make it 0.
const MARGIN: f64 = 1e-9;
/// The classical method finds each centre to three digits.
const CENTRED: f64 = 1e-3;

fn passes(w: &[f64]) -> bool {
    max_abs(w) < 1.0 - MARGIN
}

/// One Newton step on the barrier. Returns whether the run goes on.
pub fn primal_step(run: &mut BarrierMethod, trace: &mut Trace<Lp>) -> Result<bool, Stop> {
    let (polyhedron, from) = (run.polyhedron, run.point.clone());
    let Some(newton) = polyhedron.newton(&polyhedron.all(), &from, run.mu) else { return Ok(false) };
    let is_accepted =
        if run.variant == Variant::Classical { newton.delta < CENTRED } else { passes(&newton.u) };
    let length = if is_accepted { 1.0 } else { line_search(&newton.u) };
    *run.point = polyhedron.moved(&from, length, &newton.p);
    if is_accepted || run.accepted == 0 {
        run.x = newton.x;
    }
    let (w, aim) = (scaled(&newton.u, -1.0), zip(&from.y, &newton.p, |y, p| y + p));
    run.record(
        Solve { from: from.y, aim, w, length, is_accepted, noise: newton.noise, is_dual: false },
        trace,
    )
}

/// Newton's method on the barrier of the multipliers x, from the first that the primal method accepts.
/// The system's solution is a point, and the step changes each multiplier by the share v = 1 − x s / μ.
pub fn dual(run: &mut BarrierMethod, trace: &mut Trace<Lp>) -> Result<(), Stop> {
    let (polyhedron, mut goes_on) = (run.polyhedron, true);
    while goes_on && run.accepted == 0 {
        goes_on = primal_step(run, trace)?;
    }
    while goes_on {
        let (from, mu) = (run.point.y.clone(), run.mu);
        let Some(factor) =
            polyhedron.a.normal_matrix(&zip(&run.x, &run.x, |x, _| x * x)).regularised_cholesky()
        else {
            break;
        };
        let mut noise = 0.0;
        // The second round is iterative refinement. Writing b as 2 A x − b undoes any drift from A x = b.
        for _ in 0..2 {
            let pull = polyhedron.a.times(&zip(&run.x, &run.point.s, |x, s| x * (x * s - 2.0 * mu)));
            let p = factor.solve(zip(&pull, &polyhedron.b, |pull, b| pull + mu * b));
            noise = norm(&zip(&run.x, &polyhedron.a.transposed_times(&p), |x, ds| x * ds / mu));
            *run.point = polyhedron.moved(run.point, 1.0, &p);
        }
        let v = zip(&run.x, &run.point.s, |x, s| 1.0 - x * s / mu);
        let is_accepted = passes(&v);
        let length = if is_accepted { 1.0 } else { line_search(&scaled(&v, -1.0)) };
        run.x = zip(&run.x, &v, |x, v| x * (1.0 + length * v));
        let solve = Solve { from, aim: run.point.y.clone(), w: v, length, is_accepted, noise, is_dual: true };
        goes_on = noise.is_finite() && run.record(solve, trace)?;
    }
    Ok(())
}

/// Remark 5. Under the weights, the walls' push equals the objective's pull, so the push alone gives the direction.
pub fn one_step(run: &mut BarrierMethod, trace: &mut Trace<Lp>) -> Result<(), Stop> {
    let (polyhedron, omega) = (run.polyhedron, run.settings.number(&OMEGA));
    let mut weights = polyhedron.all();
    while dot(&polyhedron.b, &polyhedron.b) > 0.0 {
        let from = run.point.clone();
        let Some(push) = polyhedron.newton(&weights, &from, f64::INFINITY) else { break };
        let length = omega / max_abs(&push.u);
        if !length.is_finite() {
            break;
        }
        let w = scaled(&push.u, length);
        *run.point = polyhedron.moved(&from, -length, &push.p);
        weights = zip(&weights, &w, |weight, w| weight * (1.0 - w * w));
        run.zeta = (1.0 + length).recip();
        run.mu *= run.zeta;
        run.x = zip(&weights, &run.point.s, |weight, s| run.mu * weight / s);
        let aim = run.point.y.clone();
        let solve =
            Solve { from: from.y, aim, w, length: 1.0, is_accepted: true, noise: push.noise, is_dual: false };
        if !run.record(solve, trace)? {
            break;
        }
    }
    Ok(())
}
