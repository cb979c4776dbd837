//! What chapter 11 proves about a run. D is the dual bound, φ(t) = a(t)·x − b(t) the slack, and v* the optimal value.

use engine::{Check, Claim, Metric, Step};
use math::vector::{dot, max_abs, norm};
use scene::Scale;

use super::dual_point::{DualPoint, Scaling};
use crate::rows::Row;
use crate::semi_infinite::{SemiInfinite, State, finite};

pub static COST: Metric = Metric::new("Cost c·x", Scale::Linear);
pub static DUAL: Metric = Metric::new("Dual bound D", Scale::Linear).beside(&COST);
static VIOLATION: Metric = Metric::new("Deepest dip below the obstacle", Scale::Log);
static GAP: Metric = Metric::new("Gap |c·x − D|", Scale::Log).beside(&VIOLATION);
pub const THRESHOLD: Metric = Metric::new("Threshold ε", Scale::Log).against("points", Scale::Count);
pub const EFFORT: Metric =
    Metric::new("Factorisations per point", Scale::Count).against("points", Scale::Count);

const FEASIBLE: Claim = Claim::invariant("dual-feasible", "s > 0 and Σ w·a + s = c", "Equation (2.6)");
const ESTIMATE: Claim = Claim::invariant("estimate", "The estimate solves Ax = B", "Section 2");
const GAIN: Claim = Claim::theorem("gain", "D rises by α|z|²/max z", "Equation (2.3)");
const IDENTITY: Claim = Claim::theorem("gap", "c·x − old D = Σz", "Equation (3.6)");
const WARM: Claim = Claim::theorem("warm-start", "A cut does not lower D", "Lemma 3.1");
const NEARLY: Claim = Claim::theorem("nearly-feasible", "At a cut, −φ(tᵢ) ≤ the threshold", "Lemma 3.3");
const BELOW: Claim = Claim::theorem("lower-bound", "D ≤ v*", "Inequality (3.2)");
const OPTIMAL: Claim = Claim::theorem("optimal", "At the stop, c·x = v*", "Theorems 2.1 and 3.1");
pub const RISING: Claim = Claim::invariant("rising", "The programs' values never fall", "Section 1");

/// The share of their terms to which the identities hold while the factorisation can be trusted.
pub const ROUNDING: f64 = 1e-8;
/// The error of the reference value v*, absolute and as a share of it.
const OPTIMUM_ERROR: f64 = 1e-5;
const OPTIMUM_SHARE: f64 = 1e-7;
const NO_OPTIMUM: &str = "needs a finite optimum";

pub fn measure(step: &mut Step<SemiInfinite>, problem: &SemiInfinite, state: &State) {
    step.metric(&COST, dot(&problem.c, &state.x));
    step.metric(&VIOLATION, state.worst.map_or(problem.delta, |worst| worst.value));
}

pub fn check_below(
    step: &mut Step<SemiInfinite>,
    problem: &SemiInfinite,
    rows: &[Row],
    value: f64,
    finish: &dyn Fn(Check) -> Check,
) {
    step.check(&BELOW, || match problem.optimum() {
        _ if rows.iter().any(finite::is_artificial) => {
            Check::skipped("needs a program without the artificial bound")
        }
        Some(optimum) => {
            finish(Check::at_most(value, optimum).absolute(OPTIMUM_ERROR).relative(OPTIMUM_SHARE))
        }
        None => Check::skipped(NO_OPTIMUM),
    });
}

/// A violation of `tolerance` is worth that much for each unit of weight.
pub fn check_optimal(step: &mut Step<SemiInfinite>, problem: &SemiInfinite, state: &State, tolerance: f64) {
    if problem.rows.table.iter().any(|row| max_abs(&row.a) == 0.0 && row.b == 0.0) {
        // The optimal weights may then be unbounded, and so may the worth of a tiny violation.
        return step.check(&OPTIMAL, || Check::skipped("needs an x with room to spare at every t"));
    }
    let weight: f64 = state.points.iter().map(|point| point.weight).sum();
    let allowed = (2.0 * tolerance * weight.max(1.0)).max(OPTIMUM_ERROR);
    let compare = |optimum| Check::equal(dot(&problem.c, &state.x), optimum).absolute(allowed);
    step.check(&OPTIMAL, || problem.optimum().map_or(Check::skipped(NO_OPTIMUM), compare));
}

/// Tests dual affine scaling.
pub struct Audit<'a> {
    pub problem: &'a SemiInfinite,
    pub dual: &'a DualPoint,
    /// Whether the run is left to jam, so that the failures which rounding causes are its lesson.
    pub may_jam: bool,
}

impl Audit<'_> {
    fn excused(&self, check: Check) -> Check {
        if self.may_jam { check.expected_to_fail() } else { check }
    }

    pub fn feasibility(&self, step: &mut Step<SemiInfinite>) {
        step.check(&FEASIBLE, || self.excused(Check::at_most(self.dual.drift(&self.problem.c), ROUNDING)));
        check_below(step, self.problem, &self.dual.rows, self.dual.value(), &|check| self.excused(check));
    }

    /// The identities of a scaling step, each with its error as a share of the terms.
    fn errors(&self, scaling: &Scaling) -> [(&'static Claim, f64); 3] {
        let c = &self.problem.c;
        let (x, slacks) = scaling.estimate.split_at(self.problem.size());
        let residual = |(row, slack): (&Row, &f64)| {
            (dot(&row.a, x) - slack - row.b) / (1.0 + norm(&row.a) * norm(x) + row.b.abs())
        };
        let residuals: Vec<f64> = self.dual.rows.iter().zip(slacks).map(residual).collect();
        let terms = 1.0 + scaling.before.abs() + scaling.gain;
        let gap = dot(c, x) - scaling.before - scaling.z.iter().sum::<f64>();
        [
            (&ESTIMATE, max_abs(&residuals)),
            (&GAIN, (self.dual.value() - scaling.before - scaling.gain).abs() / terms),
            (&IDENTITY, gap.abs() / (terms + norm(c) * norm(x))),
        ]
    }

    /// Whether the step can be trusted.
    pub fn is_accurate(&self, scaling: &Scaling) -> bool {
        self.dual.drift(&self.problem.c) <= ROUNDING
            && self.errors(scaling).iter().all(|(_, error)| *error <= ROUNDING)
    }

    pub fn scaling(&self, step: &mut Step<SemiInfinite>, scaling: &Scaling) {
        let value = self.dual.value();
        step.metric(&DUAL, value);
        step.metric(&GAP, (dot(&self.problem.c, &scaling.estimate) - value).abs());
        for (claim, error) in self.errors(scaling) {
            step.check(claim, || self.excused(Check::at_most(error, ROUNDING)));
        }
    }

    /// Tests the cut that was chosen at `x`, when D was `before`.
    pub fn cut(&self, step: &mut Step<SemiInfinite>, x: &[f64], before: f64, threshold: f64) {
        let rounded =
            |check: Check| self.excused(check.relative(ROUNDING).absolute(ROUNDING * (1.0 + norm(x))));
        step.check(&WARM, || rounded(Check::at_most(before, self.dual.value())));
        let earlier = self.dual.rows.iter().rev().skip(1);
        let shortfall = earlier.map(|row| row.b - dot(&row.a, x)).fold(0.0, f64::max);
        step.check(&NEARLY, || rounded(Check::at_most(shortfall, threshold)));
    }
}
