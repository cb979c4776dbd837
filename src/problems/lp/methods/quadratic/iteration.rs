//! One iteration, and its claims. Here μ is the mean of the n products x∗s, v = x∗s / μ − 1 is their spread, and
//! δ = |v|. The direction for γ aims every product at γ μ, and P = |dx∗ds| is its second-order error.

use std::rc::Rc;

use engine::{Stop, Trace};
use math::path::{Equations, Iterate, Monotone, Newton, Series};
use math::vector::{dot, norm, scaled};

use super::picture::Kind;
use super::{COMBINE, CORRECT, PREDICT, START};
use crate::methods::barrier::Polyhedron;
use crate::path::Embedding;
use crate::{Lp, work};

/// A predictor stops this far short of a whole step, to leave the corrector a positive point.
const SHORTFALL: f64 = 1e-8;
/// A step shorter than this means that rounding errors have taken over.
const SHORTEST_STEP: f64 = 1e-6;

/// When predictor and corrector are blended into one step.
#[derive(Clone, Copy, PartialEq)]
pub enum Blend {
    Never,
    Fixed,
    AsPrinted,
    Adaptive,
}

pub struct PredictorCorrector<'a> {
    pub lp: &'a Lp,
    pub problem: &'a dyn Monotone,
    pub embedding: Option<&'a Embedding<'a>>,
    /// The walls, if the run stays within them and they can be drawn.
    pub polyhedron: Option<Rc<Polyhedron>>,
    pub blend: Blend,
    pub alpha: f64,
    pub c: f64,
    /// The μ at which the run ends.
    pub floor: f64,
    pub z: Iterate,
    pub factorisations: usize,
}

pub fn mean(z: &Iterate) -> f64 {
    z.gap() / z.x.len() as f64
}

pub fn spread(z: &Iterate) -> Vec<f64> {
    let mu = mean(z);
    z.products().iter().map(|product| product / mu - 1.0).collect()
}

pub fn direction(newton: &Newton, z: &Iterate, gamma: f64) -> Iterate {
    let mu = mean(z);
    let h: Vec<f64> = z.products().iter().map(|product| gamma * mu - product).collect();
    newton(&h, Equations::Drift((gamma - 1.0) * mu))
}

/// The longest predictor step that keeps δ ≤ α.
fn longest_step(z: &Iterate, predictor: &Iterate, alpha: f64) -> f64 {
    let (v, q) = (spread(z), scaled(&predictor.products(), mean(z).recip()));
    let (vq, qq, leeway) = (dot(&v, &q), dot(&q, &q), (alpha * alpha - dot(&v, &v)).max(0.0));
    let inverse_phi = (vq + (vq * vq + qq * leeway).sqrt()) / leeway;
    (2.0 / (1.0 + (1.0 + 4.0 * inverse_phi).sqrt())).clamp(0.0, 1.0 - SHORTFALL)
}

/// A step of length θ along the direction `dz` for γ.
pub struct Move<'a> {
    pub kind: Kind,
    pub from: &'a Iterate,
    pub newton: &'a Newton<'a>,
    pub dz: &'a Iterate,
    pub gamma: f64,
    pub theta: f64,
}

impl PredictorCorrector<'_> {
    pub fn start(&self, trace: &mut Trace<Lp>) -> Result<(), Stop> {
        trace.step(&START, |step| self.narrate_start(step))
    }

    /// The predictor as a series, from which an answer can be read.
    pub fn tangent(&self) -> Option<Series> {
        let (r, newton) = (mean(&self.z), self.problem.linearise(&self.z)?);
        Some(Series { r, terms: vec![self.z.clone(), newton(&self.z.products(), Equations::Drift(r))] })
    }

    /// Returns whether the run can go on.
    pub fn iterate(&mut self, trace: &mut Trace<Lp>) -> Result<bool, Stop> {
        let Self { problem, alpha, .. } = *self;
        let from = self.z.clone();
        let Some(newton) = problem.linearise(&from) else { return Ok(false) };
        let mu = mean(&from);
        let mut kind = Kind::Early;

        // Try the blend. A refusal costs only a solve, as the predictor reuses the factorisation.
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
            trace.work(work::SOLVE);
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
    fn take(&mut self, taken: Move, mu: f64, trace: &mut Trace<Lp>) -> Result<bool, Stop> {
        let mut z = self.z.clone();
        z.advance(taken.theta, taken.dz);
        if !(z.is_positive() && taken.theta > SHORTEST_STEP) {
            return Ok(false);
        }
        self.z = z;
        self.factorisations += 1;
        trace.work(work::newton_step(self.z.y.len()));
        let line = match taken.kind {
            Kind::Combined => &COMBINE,
            _ if taken.gamma == 0.0 => &PREDICT,
            _ => &CORRECT,
        };
        trace.step(line, |step| self.narrate_move(step, &taken, mu))?;
        Ok(true)
    }
}
