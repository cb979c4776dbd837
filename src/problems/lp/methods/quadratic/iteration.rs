//! One iteration, and its claims. Here μ is the mean of the n products x∗s, v = x∗s / μ − 1 is their spread, and
//! δ = |v|. The direction for γ aims every product at γ μ, and P = |dx∗ds| is its second-order error.

use std::rc::Rc;

use engine::{Check, Claim, Metric, Step, Stop, Trace};
use math::path::{Equations, Iterate, Monotone, Newton, Series};
use math::vector::{dot, norm, scaled};
use scene::Scale;
use text::num;

use super::picture::{Kind, Stride};
use super::{COMBINE, CORRECT, PREDICT, START};
use crate::Lp;
use crate::methods::barrier::{self, Room};
use crate::path::{Embedding, GAP, pair_table};

const DIGITS: Metric =
    Metric::new("Correct digits, −log μ", Scale::Linear).against("factorisations", Scale::Count);
const RATE: Metric = Metric::new("μ⁺ / μ², bounded if the rate is quadratic", Scale::Log);
const CONSTANT: Metric = Metric::new("The constant C", Scale::Log);
const CRITICAL: Metric = Metric::new("least C that passes the test", Scale::Log).beside(&CONSTANT);
const GAMMA: Metric = Metric::new("γ, the corrector's share of the direction", Scale::Linear);
const LENGTH: Metric = Metric::new("Length of the direction over μ", Scale::Log);

const NEAR: Claim =
    Claim::theorem("neighbourhood", "δ ≤ α/2 after an iteration, and α after a predictor", "Lemma 4.1");
const ERROR: Claim = Claim::theorem("second-order-error", "P / μ ≤ √2 n / 4", "Inequality (4.2)");
const LINEAR: Claim =
    Claim::theorem("linear-rate", "Each iteration cuts μ by a share of order 1/√n", "Inequality (4.3)");
const EXACT: Claim = Claim::theorem("new-mu", "μ⁺ = (1 − θ + θγ) μ", "Equation (4.8)");
const QUADRATIC: Claim =
    Claim::theorem("quadratic-rate", "A combined step has θCμ² ≤ μ⁺ ≤ 2θCμ²", "Theorem 4.1");

/// When predictor and corrector are blended into one step.
#[derive(Clone, Copy, PartialEq)]
pub enum Blend {
    Never,
    Fixed,
    AsPrinted,
    Adaptive,
}

pub struct Runner<'a> {
    pub lp: &'a Lp,
    pub problem: &'a dyn Monotone,
    pub embedding: Option<&'a Embedding<'a>>,
    /// The walls, if the run stays within them and they can be drawn.
    pub room: Option<Rc<Room>>,
    pub blend: Blend,
    pub alpha: f64,
    pub c: f64,
    /// The μ at which the run ends.
    pub floor: f64,
    pub z: Iterate,
    pub factorisations: usize,
}

fn mean(z: &Iterate) -> f64 {
    z.gap() / z.x.len() as f64
}

fn spread(z: &Iterate) -> Vec<f64> {
    let mu = mean(z);
    z.products().iter().map(|product| product / mu - 1.0).collect()
}

fn direction(newton: &Newton, z: &Iterate, gamma: f64) -> Iterate {
    let mu = mean(z);
    let h: Vec<f64> = z.products().iter().map(|product| gamma * mu - product).collect();
    newton(&h, Equations::Drift((gamma - 1.0) * mu))
}

/// The longest predictor step that keeps δ ≤ α. It stops short of 1, to leave the corrector a positive point.
fn longest_step(z: &Iterate, predictor: &Iterate, alpha: f64) -> f64 {
    let (v, q) = (spread(z), scaled(&predictor.products(), mean(z).recip()));
    let (vq, qq, room) = (dot(&v, &q), dot(&q, &q), (alpha * alpha - dot(&v, &v)).max(0.0));
    let inverse_phi = (vq + (vq * vq + qq * room).sqrt()) / room;
    (2.0 / (1.0 + (1.0 + 4.0 * inverse_phi).sqrt())).clamp(0.0, 1.0 - 1e-8)
}

/// A step of length θ along the direction `dz` for γ.
struct Move<'a> {
    kind: Kind,
    from: &'a Iterate,
    newton: &'a Newton<'a>,
    dz: &'a Iterate,
    gamma: f64,
    theta: f64,
}

impl Runner<'_> {
    pub fn start(&self, trace: &mut Trace<Lp>) -> Result<(), Stop> {
        trace.step(&START, |step| {
            self.report(step, Kind::Early, None);
            step.say(|| {
                let place = if self.embedding.is_some() { "the self-dual embedding's" } else { "the" };
                let (mu, alpha) = (num(mean(&self.z)), num(self.alpha));
                format!("The run starts on {place} central path at μ = {mu}, and must stay within α = {alpha} of it.")
            });
        })
    }

    /// The predictor as a series, from which an answer can be read.
    pub fn tangent(&self) -> Option<Series> {
        let (r, newton) = (mean(&self.z), self.problem.linearise(&self.z)?);
        Some(Series { r, terms: vec![self.z.clone(), newton(&self.z.products(), Equations::Drift(r))] })
    }

    /// Returns whether the run can go on.
    pub fn iterate(&mut self, trace: &mut Trace<Lp>) -> Result<bool, Stop> {
        let (from, problem, alpha) = (self.z.clone(), self.problem, self.alpha);
        let Some(newton) = problem.linearise(&from) else { return Ok(false) };
        let (mu, mut kind) = (mean(&from), Kind::Early);

        // Try the blend. A refusal costs nothing, as the predictor reuses the factorisation.
        if self.blend != Blend::Never && self.c * mu < 0.9 {
            let gamma = self.c * mu * if self.blend == Blend::AsPrinted { mu } else { 1.0 };
            let dz = direction(&newton, &from, gamma);
            let error = norm(&dz.products()) / alpha;
            let root = (1.0 + 8.0 * error / mu).sqrt();
            if error <= self.c * mu * mu / (root + 1.0) {
                let theta = 2.0 / (root + 1.0);
                return self.take(
                    Move { kind: Kind::Combined, from: &from, newton: &newton, dz: &dz, gamma, theta },
                    mu,
                    trace,
                );
            }
            kind = Kind::Safeguard;
        }

        let dz = direction(&newton, &from, 0.0);
        let theta = longest_step(&from, &dz, alpha);
        if !self.take(Move { kind, from: &from, newton: &newton, dz: &dz, gamma: 0.0, theta }, mu, trace)? {
            return Ok(false);
        }
        if kind == Kind::Safeguard && self.blend == Blend::Adaptive {
            self.c *= 2.0;
        }
        let from = self.z.clone();
        let Some(newton) = problem.linearise(&from) else { return Ok(false) };
        let dz = direction(&newton, &from, 1.0);
        self.take(Move { kind, from: &from, newton: &newton, dz: &dz, gamma: 1.0, theta: 1.0 }, mu, trace)
    }

    /// Takes a step of the iteration that began at `mu`, unless rounding errors would make it leave the interior.
    fn take(&mut self, step: Move, mu: f64, trace: &mut Trace<Lp>) -> Result<bool, Stop> {
        let mut z = self.z.clone();
        z.advance(step.theta, step.dz);
        if !(z.is_positive() && step.theta > 1e-6) {
            return Ok(false);
        }
        self.z = z;
        self.factorisations += 1;
        let (taken, is_predictor) = (&step, step.gamma == 0.0);
        let line = match taken.kind {
            Kind::Combined => &COMBINE,
            _ if is_predictor => &PREDICT,
            _ => &CORRECT,
        };
        trace.step(line, |step| {
            self.report(step, taken.kind, Some(taken));
            if !is_predictor {
                step.metric(&RATE, mean(&self.z) / (mu * mu));
            }
            self.check(step, taken);
            step.say(|| self.caption(taken));
        })?;
        Ok(true)
    }

    fn caption(&self, taken: &Move) -> String {
        let [from, to, delta, gamma, theta] =
            [mean(taken.from), mean(&self.z), norm(&spread(&self.z)), taken.gamma, taken.theta].map(num);
        let reason = match taken.kind {
            Kind::Combined => {
                return format!(
                    "One solve, with a share γ = {gamma} of corrector, takes μ from {from} to {to} and leaves δ = {delta}."
                );
            }
            _ if taken.gamma > 0.0 => {
                return format!(
                    "A second solve keeps μ = {to}, and brings the distance from the path down to δ = {delta}."
                );
            }
            Kind::Safeguard => "The test refuses the combined step, so the safeguard runs. ",
            Kind::Early if self.blend == Blend::Never => "",
            Kind::Early => "C μ is not yet below 0.9. ",
        };
        format!("{reason}A step of θ = {theta} takes μ from {from} to {to}, at δ = {delta} from the path.")
    }

    fn check(&self, step: &mut Step<Lp>, taken: &Move) {
        let Move { from, dz, gamma, theta, kind, .. } = *taken;
        let (n, mu, next) = (from.x.len() as f64, mean(from), mean(&self.z));
        // In exact arithmetic dx·ds = 0, so its size measures the rounding errors.
        let is_exact = next >= self.floor.max(1e-12) && dz.gap().abs() <= 1e-8 * next;
        let is_misprint = self.blend == Blend::AsPrinted;
        let mut check = |claim: &'static Claim, check: Check| {
            step.check(claim, || match is_exact {
                false => Check::skipped("rounding errors are too large"),
                true if is_misprint => check.relative(1e-6).expected_to_fail(),
                true => check.relative(1e-6),
            });
        };
        check(
            &NEAR,
            Check::at_most(norm(&spread(&self.z)), if gamma == 0.0 { self.alpha } else { self.alpha / 2.0 }),
        );
        check(&EXACT, Check::equal(next, (1.0 - theta + theta * gamma) * mu));
        if gamma < 1.0 {
            let share = 0.1 / (1.0 + (1.0 + 8f64.sqrt() * n / self.alpha).sqrt());
            check(&ERROR, Check::at_most(norm(&dz.products()) / mu, 2f64.sqrt() * n / 4.0));
            check(&LINEAR, Check::at_most(next / mu, 1.0 - share));
        }
        if kind == Kind::Combined {
            let aim = theta * self.c * mu * mu;
            check(&QUADRATIC, Check::at_most(aim, next));
            check(&QUADRATIC, Check::at_most(next, 2.0 * aim));
        }
    }

    fn original(&self, z: &Iterate) -> Iterate {
        self.embedding.map_or_else(|| z.clone(), |embedding| embedding.original(z))
    }

    fn report(&self, step: &mut Step<Lp>, kind: Kind, taken: Option<&Move>) {
        let (form, z) = (self.lp.standard(), self.original(&self.z));
        step.metric_at(&DIGITS, self.factorisations as f64, -mean(&self.z).log10());
        step.metric(&GAP, z.gap());
        if let Some(Move { from, dz, gamma, .. }) = taken.filter(|taken| taken.gamma < 1.0) {
            step.metric(&LENGTH, norm(&dz.x).max(norm(&dz.s)) / mean(from));
            if self.blend != Blend::Never {
                step.metric(&CONSTANT, self.c);
                step.metric(&CRITICAL, 2.0 * norm(&dz.products()) / (self.alpha * mean(from).powi(2)));
                step.metric(&GAMMA, *gamma);
            }
        }
        step.table(|| pair_table(self.lp, &z));
        let from = taken.map_or(&self.z, |taken| taken.from);
        barrier::show(step, self.lp, form.values(&z), || Stride {
            room: self.room.clone(),
            from: form.values(&self.original(from)),
            aims: taken.filter(|_| self.room.is_some()).map(|taken| {
                [0.0, 1.0].map(|gamma| {
                    let mut aim = from.clone();
                    aim.advance(1.0, &direction(taken.newton, from, gamma));
                    form.values(&aim)
                })
            }),
            mu: mean(from),
            spread: Stride::flattened(&spread(&self.z)),
            alpha: self.alpha,
            kind,
        });
    }
}
