//! The chapter's theorems about the trajectory, tested at a point on it.
//!
//! With ξ the weights, pₖ = s∗xₖ / √ξ, qₖ = x∗sₖ / √ξ and σₖ = pₖ + qₖ. Like the series' terms, every quantity of
//! order k here is multiplied by rᵏ.

use engine::{Check, Claim, Step};
use math::path::{Series, Trajectory};
use math::vector::{add_scaled, dot, max_abs, norm, zip};

use super::travel;
use crate::Lp;
use crate::state::Growth;

/// The terms of high order keep only about half their digits.
const TOLERANCE: f64 = 1e-6;
/// A term below this share of its bound is 0 but for rounding.
const VANISHED_TERM: f64 = 1e-12;
/// Below this share of the first r, the small entries of the point have too few digits.
const MEASURABLE: f64 = 1e-8;
/// The error of a product of the point's entries, as a share of their norms.
const ROUNDING: f64 = 1e-15;
/// A cosine within this of 0 is a right angle.
const RIGHT_ANGLE: f64 = 1e-8;

const CURVATURE: Claim = Claim::theorem("curvature-bound", "Curvature w ≤ √m", "Inequality (5.8)");
const SHARP_CURVATURE: Claim = Claim::theorem(
    "sharp-curvature-bound",
    "w² ≤ (sum of the weights) / √8",
    "A standard sharpening of (5.8)",
);
const ACUTE_ANGLE: Claim =
    Claim::theorem("acute-angle", "The Taylor terms of s and λ make an acute angle", "Condition (2.4)");
const FIRST_TERM: Claim =
    Claim::theorem("first-derivative", "Size of the tangent ≤ w + √(largest weight)", "Inequality (2.11)");
const TERMS: Claim = Claim::theorem("taylor-terms", "Size of a Taylor term / its bound ≤ 1", "Theorem 2.1");
const DERIVATIVES: Claim =
    Claim::theorem("term-derivatives", "Derivative of a Taylor term / its bound ≤ 1", "Theorem 2.2");
const CONTINUITY: Claim =
    Claim::theorem("term-continuity", "Change of a Taylor term over a bend / its bound ≤ 1", "Theorem 3.1");
const RADIUS: Claim =
    Claim::theorem("convergence-radius", "Growth of the Taylor terms per order ≤ 4(1 + w)", "Lemma 4.1");
const STRAIGHT: Claim =
    Claim::theorem("straight-path", "A path with w = 0 somewhere is straight everywhere", "Lemma 4.2");
const LOCAL_INTEGRAL: Claim =
    Claim::theorem("local-integral", "1/99 ≤ what a sharp bend adds to I", "Lemma 5.1");
pub const STEP_COUNT: Claim = Claim::theorem("step-count", "Steps ≤ 99 I + 16 ln(μ₀/μ)", "Theorem 5.1");
pub const INTEGRAL: Claim = Claim::theorem("integral-bound", "I ≤ √m ln(μ₀/μ)", "Inequality (5.8)");

const ALL_LOCAL: [&Claim; 10] = [
    &CURVATURE,
    &SHARP_CURVATURE,
    &TERMS,
    &FIRST_TERM,
    &ACUTE_ANGLE,
    &DERIVATIVES,
    &RADIUS,
    &CONTINUITY,
    &LOCAL_INTEGRAL,
    &STRAIGHT,
];

pub const NEEDS_EQUAL_WEIGHTS: &str = "needs equal weights";
/// A curvature below this counts as 0. Being a square root, it magnifies rounding errors.
pub const STRAIGHT_CURVATURE: f64 = 1e-6;
/// The theorems compare quantities of about 1, so a rounding error as large leaves nothing to test.
const HOPELESS_ERROR: f64 = 1.0;
/// Theorem 2.2 is tested up to this order.
const ORDER: usize = 7;

fn at_most(left: f64, right: f64) -> Check {
    Check::at_most(left, right).relative(TOLERANCE)
}

pub fn is_unweighted(trajectory: Trajectory) -> bool {
    trajectory.weights.iter().all(|&weight| weight == 1.0)
}

/// The quantities that the theorems speak of, at one r.
pub struct Local<'a> {
    trajectory: Trajectory<'a>,
    series: &'a Series,
}

impl<'a> Local<'a> {
    pub fn new(trajectory: Trajectory<'a>, series: &'a Series) -> Self {
        Self { trajectory, series }
    }

    /// A bound on the error of |pₖ| and |qₖ| over r. The point is off the path by a little; its small entries are
    /// differences of large numbers; and the terms solve normal equations whose condition, on a degenerate program, is
    /// the spread of the ratios x / s.
    fn rounding_error(&self) -> f64 {
        let (z, r) = (self.series.point(), self.series.r);
        let products = zip(&z.x, &z.s, |x, s| x * s);
        let off_centre =
            norm(&zip(&products, self.trajectory.weights, |product, weight| product / r - weight));
        let spread = max_abs(&zip(&z.x, &z.s, |x, s| x / s)) * max_abs(&zip(&z.s, &z.x, |s, x| s / x));
        let cancellation = norm(&z.x) * (norm(&z.y) + norm(&z.s)) / r;
        off_centre + z.x.len() as f64 * f64::EPSILON * (spread + cancellation)
    }

    /// xᵢ∗sⱼ / √ξ
    fn product(&self, i: usize, j: usize) -> Vec<f64> {
        let terms = &self.series.terms;
        zip(&zip(&terms[i].x, &terms[j].s, |x, s| x * s), self.trajectory.weights, |product, weight| {
            product / weight.sqrt()
        })
    }

    fn sigma(&self, k: usize) -> Vec<f64> {
        zip(&self.product(k, 0), &self.product(0, k), |p, q| p + q)
    }

    fn beta(&self) -> f64 {
        self.series.curvature() + max_abs(self.trajectory.weights).sqrt()
    }

    /// ρ r = 1 / √(min ξ)
    fn rho(&self) -> f64 {
        self.trajectory.weights.iter().fold(f64::MAX, |least, &weight| least.min(weight)).sqrt().recip()
    }

    /// vₖ = Catalan(k − 1) ρᵏ⁻¹ βᵏ
    fn bound(&self, k: usize) -> f64 {
        let catalan = binomial(2 * k - 2, k - 1) / k as f64;
        catalan * self.rho().powi(k as i32 - 1) * self.beta().powi(k as i32) * self.series.r
    }

    /// |σₖ| and vₖ, both over r. For k = 1 the theorem bounds the largest entry.
    pub fn growth(&self, k: usize) -> Growth {
        let size = if k == 1 { max_abs(&self.sigma(k)) } else { norm(&self.sigma(k)) };
        Growth { size: size / self.series.r, bound: self.bound(k) / self.series.r }
    }

    /// Lemma 4.1: the series converges within this share of r.
    pub fn radius(&self) -> Option<f64> {
        is_unweighted(self.trajectory).then(|| 0.25 / (1.0 + self.series.curvature()))
    }

    /// The worst of the chain max(|pₖ|, |qₖ|) ≤ |σₖ| ≤ vₖ ≤ (4ρ)ᵏ⁻¹ βᵏ / k, shown by its middle link.
    fn terms(&self, k: usize) -> Check {
        let (Growth { size, bound }, r) = (self.growth(k), self.series.r);
        let parts = norm(&self.product(k, 0)).max(norm(&self.product(0, k))) / r;
        let simple = (4.0 * self.rho()).powi(k as i32 - 1) * self.beta().powi(k as i32) / k as f64;
        // The first link is often an equality, so it can be tested only while rounding errors are within its allowance.
        let allowance = TOLERANCE * size + VANISHED_TERM * bound;
        let first_link_holds = self.rounding_error() > allowance || parts <= size + allowance;
        if first_link_holds && bound <= simple * (1.0 + TOLERANCE) {
            at_most(size / bound, 1.0)
        } else {
            Check::holds(false)
        }
    }

    /// The u-th derivative of σₖ over u!, against C(k + u, k) vₖ₊ᵤ.
    fn derivative(&self, k: usize, u: usize) -> Check {
        let mut sum = vec![0.0; self.trajectory.weights.len()];
        for i in 1..k {
            for j in 0..=u {
                add_scaled(
                    &mut sum,
                    binomial(i + j, i) * binomial(k - i + u - j, k - i),
                    &self.product(i + j, k + u - i - j),
                );
            }
        }
        at_most(norm(&sum) / (binomial(k + u, k) * self.bound(k + u)), 1.0)
    }

    /// Theorem 3.1 and Lemma 5.1, on the stretch of length 1 / (66 κ) below this r.
    fn check_bend(&self, step: &mut Step<Lp>) -> Option<()> {
        const T: f64 = 1.0 / 66.0;
        let (r, w) = (self.series.r, self.series.curvature());
        let t = 1.0 - T / w;
        let middle = travel(self.trajectory, self.series, r * t.sqrt())?;
        let end = self.trajectory.expand(travel(self.trajectory, &middle, r * t)?.point(), r * t, 3)?;
        for k in [2, 3] {
            let change = zip(&self.sigma(k), &Local::new(self.trajectory, &end).sigma(k), |here, there| {
                here - there / t.powi(k as i32)
            });
            let k = k as i32;
            let bound = 6f64.powi(k + 1) / (4.0 * (1.0 - 6.0 * T).powi(k)) * w.powi(k + 1) * r * (1.0 - t);
            step.check(&CONTINUITY, || at_most(norm(&change) / bound, 1.0));
        }
        let integral = -t.ln() * (w + 4.0 * middle.curvature() + end.curvature()) / 6.0;
        step.check(&LOCAL_INTEGRAL, || at_most(1.0 / 99.0, integral));
        Some(())
    }
}

/// Marks every theorem about a single point as skipped.
pub fn skip_all(step: &mut Step<Lp>, reason: &'static str) {
    ALL_LOCAL.iter().for_each(|claim| step.check(claim, || Check::skipped(reason)));
}

/// Tests every theorem about a single point of a trajectory that began at `r0`.
pub fn check_all(step: &mut Step<Lp>, trajectory: Trajectory, at: &Series, r0: f64, is_straight: bool) {
    if !step.is_checking() {
        return;
    }
    let order = ORDER.max(at.terms.len() - 1);
    let Some(series) =
        (at.r >= MEASURABLE * r0).then(|| trajectory.expand(at.point(), at.r, order)).flatten()
    else {
        return skip_all(step, "μ is too small to measure");
    };
    skip_all(step, NEEDS_EQUAL_WEIGHTS);
    let (local, w, unweighted) =
        (Local::new(trajectory, &series), series.curvature(), is_unweighted(trajectory));
    if local.rounding_error() > HOPELESS_ERROR {
        return ALL_LOCAL.iter().for_each(|claim| step.check(claim, || Check::TOO_SMALL));
    }
    let total_weight: f64 = trajectory.weights.iter().sum();

    step.check(&SHARP_CURVATURE, || at_most(w * w, total_weight / 8f64.sqrt()));
    step.check(&FIRST_TERM, || {
        at_most(max_abs(&local.product(1, 0)).max(max_abs(&local.product(0, 1))) / series.r, local.beta())
    });
    let rounding = ROUNDING * (norm(&at.point().x) * norm(&at.point().s)).max(r0 * total_weight);
    for (k, term) in series.terms.iter().enumerate().skip(1) {
        // A term so small that rounding errors in the point itself exceed the allowance has no measurable angle.
        let allowance = RIGHT_ANGLE * norm(&term.x) * norm(&term.s);
        step.check(&ACUTE_ANGLE, || match allowance > rounding {
            true => Check::holds(dot(&term.x, &term.s) >= -allowance),
            false => Check::skipped("the terms are too small to measure"),
        });
        if k >= 2 {
            step.check(&TERMS, || local.terms(k));
        }
    }
    for (k, u) in (2..=4).flat_map(|k| (1..=3).map(move |u| (k, u))) {
        step.check(&DERIVATIVES, || local.derivative(k, u));
    }
    step.check(&STRAIGHT, || match is_straight {
        true if local.rounding_error().sqrt() >= STRAIGHT_CURVATURE => Check::TOO_SMALL,
        true => Check::holds(w < STRAIGHT_CURVATURE),
        false => Check::skipped("the path is curved"),
    });
    if !unweighted {
        return;
    }
    step.check(&CURVATURE, || at_most(w, total_weight.sqrt()));
    (2..=order).for_each(|k| {
        step.check(&RADIUS, || at_most(local.growth(k).size.powf(1.0 / k as f64), 4.0 * (1.0 + w)))
    });
    if w < 2.0 || local.check_bend(step).is_none() {
        [&CONTINUITY, &LOCAL_INTEGRAL]
            .iter()
            .for_each(|claim| step.check(claim, || Check::skipped("needs w ≥ 2")));
    }
}

fn binomial(n: usize, k: usize) -> f64 {
    (1..=k).fold(1.0, |product, i| product * (n - k + i) as f64 / i as f64)
}
