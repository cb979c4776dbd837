//! What the variants do between solves: count, report, test for the end, and lower μ by the factor ζ.

use std::cell::OnceCell;
use std::rc::Rc;

use engine::{Settings, Stop, Trace};
use math::vector::{distance, dot, max_abs, norm, zip};

use super::{PHI, START, START_CENTRED, STOP, Solve, TARGET, THETA, Variant};
use crate::methods::barrier::{self, InteriorPoint, Polyhedron};
use crate::{Lp, work};

/// A first μ outside these multiples of the usual one is an accident of rounding.
const LEAST_FIRST_MU: f64 = 1e-12;
const GREATEST_FIRST_MU: f64 = 1e6;

/// Dual values that miss the objective by this share of the forces prove nothing any more.
pub const CORRUPTED: f64 = 1e-3;
/// The chapter's test: the smallest slacks are this share of the rest.
const SORTED: f64 = 1e-6;
/// The theorems on short steps start from an exact centre, so it is found as well as rounding allows.
const EXACTLY_CENTRED: f64 = 1e-13;
/// A smaller ζ would throw the point too far from the path to recover.
const LEAST_ZETA: f64 = 0.01;
/// More steps than this for one μ mean that rounding errors have taken over.
const PATIENCE: usize = 100;

pub struct BarrierMethod<'a> {
    pub lp: &'a Lp,
    pub polyhedron: &'a Rc<Polyhedron>,
    pub settings: &'a Settings,
    pub variant: Variant,
    pub point: &'a mut InteriorPoint,
    /// The latest multipliers. They are feasible once a step has been accepted.
    pub x: Vec<f64>,
    pub mu: f64,
    pub zeta: f64,
    pub accepted: usize,
    pub first_mu: f64,
    pub solves: usize,
    /// The solves for the current μ.
    pub inner: usize,
    /// The largest wᵢ² of the last accepted step.
    pub last_change: f64,
    pub optimum: OnceCell<Option<f64>>,
}

/// Formula (37), the μ at which the barrier's gradient is least; or, if that is not positive, the objective's
/// range over the ellipsoid at the start.
fn starting_mu(polyhedron: &Polyhedron, point: &InteriorPoint) -> f64 {
    let push = polyhedron.a.times(&zip(&polyhedron.all(), &point.s, |one, s| one / s));
    let best = dot(&polyhedron.b, &push) / dot(&push, &push);
    let range = polyhedron
        .newton(&polyhedron.all(), point, polyhedron.mu)
        .map(|at| dot(&polyhedron.b, &at.factor.solve(polyhedron.b.clone())).sqrt());
    let is_usable = |mu: &f64| {
        polyhedron.is_direct
            && (LEAST_FIRST_MU * polyhedron.mu..GREATEST_FIRST_MU * polyhedron.mu).contains(mu)
    };
    Some(best).filter(is_usable).or(range.filter(is_usable)).unwrap_or(polyhedron.mu)
}

impl<'a> BarrierMethod<'a> {
    pub fn start(
        lp: &'a Lp,
        polyhedron: &'a Rc<Polyhedron>,
        point: &'a mut InteriorPoint,
        settings: &'a Settings,
        variant: Variant,
        trace: &mut Trace<Lp>,
    ) -> Result<Self, Stop> {
        let mu = starting_mu(polyhedron, point);
        if variant.starts_centred() {
            let centring = polyhedron.centre(&polyhedron.all(), point, mu, EXACTLY_CENTRED);
            trace.work(centring.ok_or_else(barrier::overflow)?.sweeps);
        }
        let zeta = match variant {
            Variant::Classical => 0.1,
            Variant::ShortStep => 1.0 - 0.45 / polyhedron.c.len() as f64,
            _ => 0.8,
        };
        let run = Self {
            x: point.s.iter().map(|s| mu / s).collect(),
            lp,
            polyhedron,
            settings,
            variant,
            point,
            mu,
            zeta,
            accepted: 0,
            first_mu: mu,
            solves: 0,
            inner: 0,
            last_change: f64::INFINITY,
            optimum: OnceCell::new(),
        };
        trace.step(if variant.starts_centred() { &START_CENTRED } else { &START }, |step| {
            run.narrate_start(step)
        })?;
        Ok(run)
    }

    pub fn gap(&self) -> f64 {
        dot(&self.x, &self.point.s)
    }

    /// How far the multipliers are from balancing the objective, as a share of the forces.
    pub fn drift(&self) -> f64 {
        let imbalance = distance(&self.polyhedron.a.times(&self.x), &self.polyhedron.b);
        imbalance / norm(&self.polyhedron.b).max(max_abs(&self.x))
    }

    /// The mean of the smallest slacks, one for each variable, over the mean of the others.
    pub fn sorting_ratio(&self) -> f64 {
        let mut slacks = self.point.s.clone();
        slacks.sort_by(f64::total_cmp);
        let (small, large) = slacks.split_at(self.polyhedron.b.len().min(slacks.len()));
        let mean = |slacks: &[f64]| slacks.iter().sum::<f64>() / slacks.len() as f64;
        mean(small) / mean(large)
    }

    /// Reports a solve and, if it was accepted, lowers μ. Returns whether the run goes on.
    pub fn record(&mut self, solve: Solve, trace: &mut Trace<Lp>) -> Result<bool, Stop> {
        self.solves += 1;
        self.inner += 1;
        self.accepted += usize::from(solve.is_accepted);
        trace.work(work::newton_step(self.polyhedron.b.len()));
        trace.step(self.variant.step_line(solve.is_accepted), |step| self.narrate_solve(step, &solve))?;
        if !solve.is_accepted {
            return Ok(self.inner < PATIENCE);
        }
        // Where the sorting test can never fire, the gap ends the run a little later.
        let sorts = self.settings.text(&STOP) == "sort";
        let gap = self.gap() * if sorts { 100.0 } else { 1.0 };
        if self.polyhedron.is_closed(gap, self.point)
            || (sorts && self.sorting_ratio() < SORTED)
            || self.drift() > CORRUPTED
        {
            return Ok(false);
        }
        if matches!(self.variant, Variant::Modified | Variant::Dual) {
            let target = self.settings.integer(&TARGET);
            if self.inner < target {
                self.zeta = (self.settings.number(&THETA) * self.zeta).max(LEAST_ZETA);
            } else if self.inner > target {
                self.zeta += (1.0 - self.zeta) / self.settings.number(&PHI);
            }
        }
        if self.variant != Variant::OneStep {
            self.mu *= self.zeta;
        }
        self.inner = 0;
        self.last_change = max_abs(&solve.w).powi(2);
        Ok(true)
    }
}
