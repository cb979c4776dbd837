//! The chapter's inequalities about a proximal step. x* is a solution, and the probe u is any point at all.

use engine::{Check, Claim, Metric, Step};
use linalg::dense::Square;
use math::vector::{distance, dot, max_abs, zip};
use scene::Scale;
use text::formula::Formula;

use super::Average;
use crate::Proximal;
use crate::kernel::Kernel;
use crate::resolvent::{self, Landing};
use crate::survey::is_monotone_between;

/// The relative error of a step, by Newton's method and by ellipsoid cuts.
const ERROR: f64 = 1e-8;
const ERROR_AT_CORNERS: f64 = 1e-6;
/// A Jacobian with a pivot below this counts as singular.
const SINGULAR: f64 = 1e-6;
/// Stands in for a squared distance of 0.
const UNDERFLOW: f64 = 1e-300;

const GAP: Metric = Metric::new("Gap f(x) − f(u)", Scale::Log).against("step k", Scale::Log);
const AVERAGE_GAP: Metric = Metric::new("f(z) − f(u)", Scale::Log).beside(&GAP);
const BOUND: Metric = Metric::new("D(u, x₀)/σ", Scale::Log).beside(&GAP);
const SCALED_GAP: Metric = Metric::new("Scaled gap σ (f(x) − f(u))", Scale::Linear);
const SCALED_AVERAGE_GAP: Metric = Metric::new("σ (f(z) − f(u))", Scale::Linear).beside(&SCALED_GAP);
const DISTANCE: Metric = Metric::new("Distance D(x*, x) from the solution", Scale::Log);
const RESIDUAL: Metric = Metric::new("Residual of x", Scale::Log);
const AVERAGE_RESIDUAL: Metric = Metric::new("Residual of z", Scale::Log).beside(&RESIDUAL);

const THREE_POINTS: Claim = Claim::theorem("three-points", "The three-point identity for D", "Lemma 2.1");
const DESCENT: Claim =
    Claim::theorem("descent", "λ(f(x) − f(u)) ≤ D(u, old) − D(u, x) − D(x, old)", "Lemma 2.2");
const RATE: Claim = Claim::theorem("rate", "f(x) − f(u) ≤ f(z) − f(u) ≤ D(u, x₀)/σ", "Section 2");
const AS_PRINTED: Claim = Claim::theorem("average-leads", "As printed: f(z) ≤ f(x)", "Section 2");
const FAST_RATE: Claim = Claim::theorem("fast-rate", "f(x) − f* ≤ 3 / (2 Σ λ/|x − x*|²)", "Theorem 2.1");
const APPROACH: Claim = Claim::theorem("approach", "D(x*, x) + D(x, old) ≤ D(x*, old)", "(13)");
const ERGODIC: Claim = Claim::theorem("ergodic", "T(u)·(z − u) ≤ D(u, x₀)/σ", "(14)");
const PROJECTION: Claim =
    Claim::theorem("projection", "The distance D from the zeros never rises", "Lemma 3.1");

/// The k-th step, from the point whose mirror image is `old`.
pub struct Move<'a> {
    pub k: usize,
    pub lambda: f64,
    pub old: &'a [f64],
    pub new: &'a Landing,
    pub average: &'a Average,
}

pub struct Theorems<'a> {
    problem: &'a Proximal,
    kernel: Kernel,
    pub probe: Vec<f64>,
    /// T(u).
    probe_field: Vec<f64>,
    solution: Option<Vec<f64>>,
    /// Whether T is regular at x*, so that no other zero lies near it.
    is_isolated: bool,
    /// D(u, x₀).
    first_distance: f64,
    /// The sum of λ / |old x − x*|².
    closeness: f64,
    /// Whether f is proved convex, or nothing seen so far speaks against a monotone T.
    is_convex: bool,
}

impl<'a> Theorems<'a> {
    pub fn new(problem: &'a Proximal, kernel: Kernel, mirror: &[f64], probe: Option<Vec<f64>>) -> Self {
        let start = kernel.point(mirror);
        let solution = resolvent::limit(problem, kernel, &start);
        let probe = probe.or_else(|| solution.clone()).unwrap_or_else(|| vec![0.0; start.len()]);
        let first_distance = kernel.distance(&probe, mirror);
        let is_convex = problem.survey().is_convex(kernel)
            && (first_distance.is_infinite() || is_monotone_between(problem, &start, &probe));
        let is_isolated = solution.as_ref().is_some_and(|solution| {
            let jacobian = problem.jacobian(solution);
            Square::from_fn(start.len(), &|i, j| jacobian[i][j]).lu(SINGULAR).is_some()
        });
        let probe_field = problem.field(&probe);
        Self {
            problem,
            kernel,
            probe,
            probe_field,
            solution,
            is_isolated,
            first_distance,
            closeness: 0.0,
            is_convex,
        }
    }

    pub fn note(&mut self, made: &Move) {
        let old = self.kernel.point(made.old);
        self.is_convex &= is_monotone_between(self.problem, &old, &made.new.x);
        if let Some(solution) = &self.solution {
            self.closeness += made.lambda / distance(&old, solution).powi(2).max(UNDERFLOW);
        }
    }

    /// `left` ≤ `right` for a convex problem, up to the rounding errors of terms of size `scale`.
    fn at_most(&self, left: f64, right: f64, scale: f64) -> Check {
        let tolerance = if self.problem.may_have_corners() { ERROR_AT_CORNERS } else { ERROR };
        if !self.is_convex {
            Check::skipped("needs an f that is known to be convex, or a monotone T")
        } else if (left + right + scale).is_finite() {
            Check::at_most(left, right).relative(tolerance).absolute(tolerance * (1.0 + scale))
        } else {
            Check::skipped("needs a probe in the kernel's zone, where the formulas have values")
        }
    }

    /// Whether x* is the zero nearest to every iterate, as it is when T is affine or has no other zero.
    fn is_projection(&self, solution: &[f64], x: &[f64]) -> bool {
        let problem = self.problem;
        !problem.has_corners() && (self.is_isolated || problem.jacobian(solution) == problem.jacobian(x))
    }

    pub fn report(&self, step: &mut Step<Proximal>, made: &Move) {
        let (Self { problem, kernel, probe: u, .. }, Average { z, sigma }) = (self, made.average);
        let (x, new) = (&made.new.x, &made.new.mirror);
        let stride = kernel.distance(x, made.old);
        let [before, after] = [made.old, new].map(|s| kernel.distance(u, s));
        // D is a difference of terms of this size.
        let scale = max_abs(made.old) * (1.0 + max_abs(x) + max_abs(u));
        step.check(&THREE_POINTS, || match before.is_finite() {
            true => {
                let product = dot(&zip(made.old, new, |a, b| a - b), &zip(u, x, |u, x| u - x));
                Check::equal(after + stride - before, product).absolute(ERROR * (1.0 + before + scale))
            }
            false => Check::skipped("needs a probe in the kernel's zone"),
        });
        if let Some(f) = problem.function() {
            self.report_values(step, made, f, before - after - stride, before + scale);
        }
        step.check(&ERGODIC, || {
            let field = &self.probe_field;
            self.at_most(dot(field, &zip(z, u, |z, u| z - u)), self.first_distance / sigma, max_abs(field))
        });
        step.metric(&RESIDUAL, made.new.residual);
        step.metric(&AVERAGE_RESIDUAL, kernel.residual(z, &problem.field(z)));
        let Some(solution) = &self.solution else {
            return step.check(&APPROACH, || Check::skipped("needs a solution, and none was found"));
        };
        let [before, after] = [made.old, new].map(|s| kernel.distance(solution, s));
        step.metric(&DISTANCE, after);
        step.check(&APPROACH, || self.at_most(after + stride, before, scale + made.lambda));
        step.check(&PROJECTION, || match self.is_projection(solution, x) {
            true => self.at_most(after, before, scale + made.lambda),
            false => Check::skipped("needs an affine T or an isolated zero"),
        });
    }

    /// The claims about values of f. `gain` is the right side of Lemma 2.2.
    fn report_values(&self, step: &mut Step<Proximal>, made: &Move, f: &Formula, gain: f64, scale: f64) {
        let [at_x, at_z, at_u] = [&made.new.x, &made.average.z, &self.probe].map(|point| f.value(point));
        let (sigma, size) = (made.average.sigma, at_x.abs() + at_u.abs());
        let bound = self.first_distance / sigma;
        for (metric, value) in [(&GAP, at_x - at_u), (&AVERAGE_GAP, at_z - at_u), (&BOUND, bound)] {
            step.metric_at(metric, made.k as f64, value);
        }
        step.metric(&SCALED_GAP, sigma * (at_x - at_u));
        step.metric(&SCALED_AVERAGE_GAP, sigma * (at_z - at_u));
        step.check(&DESCENT, || {
            self.at_most(made.lambda * (at_x - at_u), gain, scale + made.lambda * (1.0 + size))
        });
        step.check(&RATE, || self.at_most(at_x - at_u, at_z - at_u, size));
        step.check(&RATE, || self.at_most(at_z - at_u, bound, size));
        step.check(&AS_PRINTED, || self.at_most(at_z, at_x, size).expected_to_fail());
        step.check(&FAST_RATE, || match &self.solution {
            Some(solution) if self.kernel == Kernel::Euclidean => {
                self.at_most(at_x - f.value(solution), 1.5 / self.closeness, at_x.abs())
            }
            _ => Check::skipped("needs the Euclidean kernel and a solution"),
        });
    }
}
