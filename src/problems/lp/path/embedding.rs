//! The homogeneous self-dual embedding: a larger program that always has a central path, and whose limit is
//! either an optimum of the original or a proof that there is none. With a further pair (τ, k), its path is
//!
//! ```text
//! A x − b τ     = r (A e − b)
//! A′y + s − c τ = r (e − c)
//! b·y − c·x − k = r (−c·e − 1)          x∗s = r e,  τ k = r
//! ```
//!
//! and x = s = e, y = 0, τ = k = 1 lies on it at r = 1. Here τ is the last entry of x, and k the last of s.
//!
//! Source: Ye, Todd and Mizuno, "An O(√n L)-iteration homogeneous and self-dual linear programming algorithm".

use engine::Stop;
use math::path::{Equations, Iterate, Monotone, Newton, Patience, Series, Trajectory};
use math::vector::{dot, max_abs, scaled, zip};

use super::central::landed;
use super::eliminate;
use crate::forms::Standard;
use crate::program::Conclusion;
use crate::vectors::or_one;
use crate::verdict::{Pulse, declined};
use crate::work::Meter;

/// An optimum near 0 is measured against at least this share of the data, as rounding allows no more.
const LEAST_UNIT: f64 = 1e-5;
/// The residuals and the relative gap of an optimum, well within what the checker allows.
const FEASIBLE: f64 = 1e-9;
const CLOSED_GAP: f64 = 1e-8;
/// Within this multiple of those, the tangent's end will do if it is within the next.
const NEAR: f64 = 1e3;
const LANDED: f64 = 1e-2;
/// A certificate misses its inequalities by a sharp share of its value, or by a blunt one once r is late.
const LATE: f64 = 1e-11;
const SHARP: f64 = 1e-8;
const BLUNT: f64 = 1e-4;

const CORRECTOR: Patience = Patience { tolerance: 1e-6, steps: 8 };
/// Below this r, rounding errors are all that is left to follow.
const STALL: f64 = 1e-14;

pub struct Embedding<'a> {
    form: &'a Standard,
    /// The form's b and c, divided by `sizes` so that their largest entries are 1.
    b: Vec<f64>,
    c: Vec<f64>,
    sizes: [f64; 2],
    ones: Vec<f64>,
    /// The right sides at r = 1.
    drift: Sides,
}

/// One value for each of the linear equations.
#[derive(Clone)]
struct Sides {
    primal: Vec<f64>,
    dual: Vec<f64>,
    gap: f64,
}

impl Sides {
    /// `factor * self − other`
    fn times_minus(&self, factor: f64, other: &Self) -> Self {
        let combine = |a: f64, b: f64| factor * a - b;
        Self {
            primal: zip(&self.primal, &other.primal, combine),
            dual: zip(&self.dual, &other.dual, combine),
            gap: combine(self.gap, other.gap),
        }
    }
}

/// What the end of the path says about the pair.
pub enum Verdict {
    Optimal(Iterate),
    /// An unscaled y with A′y ≤ 0 and b·y > 0.
    NoX(Vec<f64>),
    /// A point whose x has A x = 0 and c·x < 0.
    NoY(Iterate),
}

/// One predictor step and its correction.
pub struct Iteration {
    pub series: Series,
    pub sweeps: usize,
    /// The number of Newton steps, if they reached the path.
    pub corrections: Option<usize>,
}

impl<'a> Embedding<'a> {
    pub fn new(form: &'a Standard) -> Self {
        let sizes = [&form.b, &form.c].map(|data| or_one(max_abs(data)));
        let (b, c) = (scaled(&form.b, sizes[0].recip()), scaled(&form.c, sizes[1].recip()));
        let drift = Sides { primal: Vec::new(), dual: Vec::new(), gap: 0.0 };
        let mut embedding = Self { form, b, c, sizes, ones: vec![1.0; form.c.len() + 1], drift };
        embedding.drift = embedding.left_sides(&embedding.origin());
        embedding
    }

    fn origin(&self) -> Iterate {
        Iterate { x: self.ones.clone(), s: self.ones.clone(), y: vec![0.0; self.b.len()] }
    }

    fn left_sides(&self, z: &Iterate) -> Sides {
        let n = self.c.len();
        let (tau, k) = (z.x[n], z.s[n]);
        let slacks = zip(&self.form.a.transposed_times(&z.y), &z.s, |ay, s| ay + s);
        Sides {
            primal: zip(&self.form.a.times(&z.x), &self.b, |ax, b| ax - b * tau),
            dual: zip(&slacks, &self.c, |sum, c| sum - c * tau),
            gap: dot(&self.b, &z.y) - dot(&self.c, &z.x) - k,
        }
    }

    pub fn trajectory(&self) -> Trajectory<'_> {
        Trajectory { problem: self, weights: &self.ones }
    }

    pub fn start(&self, order: usize) -> Result<Series, Stop> {
        self.trajectory().expand(&self.origin(), 1.0, order).ok_or_else(stalled)
    }

    /// Predicts with all of `series`, as far as `alpha` allows, and corrects.
    pub fn iterate(&self, series: &Series, alpha: f64) -> Result<Iteration, Stop> {
        let meter = Meter::new(self);
        let trajectory = Trajectory { problem: &meter, weights: &self.ones };
        let order = series.terms.len() - 1;
        let ratio = series.trusted_ratio(trajectory, alpha);
        let (mut z, r) = (series.at(ratio), ratio * series.r);
        if r < STALL || ratio > 0.9999 {
            return Err(stalled());
        }
        let corrections = trajectory.centre(&mut z, r, CORRECTOR);
        let series = trajectory.expand(&z, r, order).ok_or_else(stalled)?;
        Ok(Iteration { series, sweeps: meter.take(), corrections })
    }

    pub fn tau(&self, z: &Iterate) -> f64 {
        z.x[self.c.len()]
    }

    /// The point of the original pair that `z` stands for.
    pub fn original(&self, z: &Iterate) -> Iterate {
        let (n, [x_size, s_size]) = (self.c.len(), self.sizes.map(|size| size / self.tau(z)));
        Iterate { x: scaled(&z.x[..n], x_size), s: scaled(&z.s[..n], s_size), y: scaled(&z.y, s_size) }
    }

    /// How far `z` is from an optimum, as a multiple of what is acceptable.
    fn error(&self, z: &Iterate) -> f64 {
        let (sides, tau) = (self.left_sides(z), self.tau(z));
        let (dual_value, primal_value) = (dot(&self.b, &z.y), dot(&self.c, &z.x));
        let unit = (self.sizes[0] * self.sizes[1]).recip().clamp(LEAST_UNIT, 1.0);
        let gap = (primal_value - dual_value) / (unit * tau + primal_value.abs());
        let negative = z.x.iter().chain(&z.s).fold(0.0_f64, |most, value| most.max(-value));
        max_abs(&[
            max_abs(&sides.primal) / tau / FEASIBLE,
            max_abs(&sides.dual) / tau / FEASIBLE,
            negative / tau / FEASIBLE,
            gap / CLOSED_GAP,
        ])
    }

    pub fn verdict(&self, series: &Series) -> Option<Verdict> {
        if let Some(y) = &self.form.contradiction {
            return Some(Verdict::NoX(y.clone()));
        }
        let (z, end) = (series.point(), landed(series));
        let (error, error_at_end) = (self.error(z), self.error(&end));
        if error < 1.0 || (error < NEAR && error_at_end < LANDED) {
            return Some(Verdict::Optimal(self.original(if error_at_end < error { &end } else { z })));
        }
        let (gain, cost) = (dot(&self.b, &z.y), dot(&self.c, &z.x));
        let excess = self.form.a.transposed_times(&z.y).into_iter().fold(0.0, f64::max);
        // A narrow contradiction has no sharper proof before rounding errors take over. The checker has the last word.
        let sharpness = if series.r < LATE { BLUNT } else { SHARP };
        if gain > 1e3 * self.tau(z) * max_abs(&z.y) && excess < sharpness * gain {
            return Some(Verdict::NoX(self.form.unscale_y(&z.y)));
        }
        (cost < 0.0 && max_abs(&self.form.a.times(&z.x)) < -sharpness * cost).then(|| Verdict::NoY(z.clone()))
    }
}

fn stalled() -> Stop {
    declined("Rounding errors took over before the embedding reached an answer.")
}

impl Monotone for Embedding<'_> {
    fn linearise<'a>(&'a self, z: &'a Iterate) -> Option<Newton<'a>> {
        let (a, n) = (&self.form.a, self.c.len());
        let (tau, k) = (z.x[n], z.s[n]);
        let d = zip(&z.x[..n], &z.s, |x, s| x / s);
        let normal = a.normal_matrix(&d).regularised_cholesky()?;

        // Solves the first two equations with dτ = 0; `free` is what dx would be if ds were 0.
        let at_fixed_tau = move |primal: &[f64], dual: &[f64], free: &[f64]| {
            eliminate(a, &normal, [primal, dual], &|i, ds| free[i] - d[i] * ds)
        };
        let per_tau = at_fixed_tau(&self.b, &self.c, &vec![0.0; n]);
        // In b·dy − c·dx, b and c are expanded by `per_tau`: near the end, the plain form cancels to noise.
        let resistance = k / tau - dot(&per_tau.x, &per_tau.s);
        let solve = move |sides: &Sides, h: &[f64]| {
            let mut dz = at_fixed_tau(&sides.primal, &sides.dual, &zip(&h[..n], &z.s, |h, s| h / s));
            let pull = zip(&sides.dual, &dz.s, |side, ds| side - ds);
            let gap = dot(&per_tau.x, &pull) - dot(&per_tau.y, &sides.primal) - dot(&per_tau.s, &dz.x);
            let dtau = (sides.gap + h[n] / tau - gap) / resistance;
            dz.advance(dtau, &per_tau);
            dz.x.push(dtau);
            dz.s.push((h[n] - k * dtau) / tau);
            dz
        };

        Some(Box::new(move |h, equations| {
            let none = self.drift.times_minus(1.0, &self.drift);
            let sides = match equations {
                Equations::Keep => none,
                Equations::Drift(by) => self.drift.times_minus(by, &none),
                Equations::Restore(r) => self.drift.times_minus(r, &self.left_sides(z)),
            };
            // Two rounds of iterative refinement.
            let mut dz = solve(&sides, h);
            for _ in 0..2 {
                dz.advance(1.0, &solve(&sides.times_minus(1.0, &self.left_sides(&dz)), &vec![0.0; n + 1]));
            }
            dz
        }))
    }
}

impl Verdict {
    /// What it means for the program. A ray proves unboundedness only if there is a feasible point as well.
    pub fn conclusion(self, form: &Standard, pulse: Pulse) -> Result<Conclusion, Stop> {
        let is_dual_side = form.walls().is_some();
        let ray = match self {
            Self::Optimal(z) => {
                return Ok(Conclusion::Optimal {
                    values: form.values(&z),
                    multipliers: form.multipliers(&z),
                });
            }
            Self::NoY(z) if is_dual_side => {
                return Ok(Conclusion::Infeasible { multipliers: normalised(&form.multipliers(&z)) });
            }
            Self::NoX(y) if !is_dual_side => {
                return Ok(Conclusion::Infeasible { multipliers: normalised(&form.multipliers_of(&[], &y)) });
            }
            Self::NoX(y) => normalised(&y),
            Self::NoY(z) => normalised(&form.direction(&z)),
        };
        Ok(match conclude(&form.without_objective(), pulse)? {
            Conclusion::Optimal { values, .. } => Conclusion::Unbounded { values, ray },
            infeasible => infeasible,
        })
    }
}

fn normalised(vector: &[f64]) -> Vec<f64> {
    scaled(vector, max_abs(vector).max(f64::MIN_POSITIVE).recip())
}

/// Solves a program without showing any steps.
pub fn conclude(form: &Standard, pulse: Pulse) -> Result<Conclusion, Stop> {
    let embedding = Embedding::new(form);
    let mut series = embedding.start(4)?;
    for _ in 0..500 {
        if let Some(verdict) = embedding.verdict(&series) {
            return verdict.conclusion(form, pulse);
        }
        pulse()?;
        series = embedding.iterate(&series, 0.5)?.series;
    }
    Err(stalled())
}
