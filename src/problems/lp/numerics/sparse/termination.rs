//! When Mehrotra's method stops: at the target, or once it has gone for a while without progress.

use math::vector::max_abs;

use super::Errors;
use super::newton::{Iterate, Newton};

/// The error that ends a run, and the error that will do if the run stalls.
pub const TARGET: f64 = 1e-8;
const ACCEPTABLE: f64 = 3e-7;
/// An error this large means that the iterates are running off to infinity.
const DIVERGED: f64 = 1e30;
/// A quantity has made progress if it falls below this share of its record.
const PROGRESS: f64 = 0.9;
/// Once an error is below this, a further fall is no progress.
const SETTLED: f64 = 0.1 * TARGET;
/// The iterations without progress that are allowed once there is an acceptable point.
const PATIENCE_WHEN_ACCEPTABLE: usize = 3;

#[derive(Clone, Copy, PartialEq)]
pub enum Effort {
    /// Gives up early, since the program may have no optimum.
    Quick,
    /// For a program that is known to have one.
    Patient,
}

impl Effort {
    /// The iterations without progress that end a run.
    fn patience(self) -> usize {
        if self == Self::Quick { 8 } else { 40 }
    }

    /// What holds each variable back. More is safer for the factorisation, and less is truer to Newton's step.
    pub fn regularisation(self) -> f64 {
        const SAFE: f64 = 1e-10;
        const FAITHFUL: f64 = 1e-12;
        if self == Self::Quick { SAFE } else { FAITHFUL }
    }

    /// A longer column is kept out of the normal equations, which saves fill and costs accuracy.
    pub fn longest_sparse_column(self, rows: usize) -> usize {
        if self == Self::Quick { (10 * rows).isqrt().clamp(30, 200) } else { 1000 }
    }
}

pub struct Termination {
    pub effort: Effort,
    /// The best acceptable point, and the error that another must beat.
    best: Option<Iterate>,
    best_error: f64,
    /// The least values so far of the primal residual, the dual residual and μ.
    records: [f64; 3],
    /// The iterations since one of them was clearly beaten.
    idle: usize,
}

impl Termination {
    pub fn new(effort: Effort) -> Self {
        Self { effort, best: None, best_error: ACCEPTABLE, records: [f64::INFINITY; 3], idle: 0 }
    }

    pub fn is_due(&self, errors: Errors) -> bool {
        let patience = if self.best.is_some() { PATIENCE_WHEN_ACCEPTABLE } else { self.effort.patience() };
        !(TARGET..DIVERGED).contains(&errors.worst()) || self.idle >= patience
    }

    pub fn best(&self) -> Option<&Iterate> {
        self.best.as_ref()
    }

    /// `error_of_products` is the part of the gap's error that μ accounts for.
    pub fn observe(&mut self, newton: &Newton, mu: f64, errors: Errors, error_of_products: f64) {
        let values = [max_abs(&newton.of_rows) + max_abs(&newton.of_bounds), max_abs(&newton.of_costs), mu];
        let their_errors = [errors.primal, errors.dual, error_of_products];
        self.idle += 1;
        for ((record, value), error) in self.records.iter_mut().zip(values).zip(their_errors) {
            if value < PROGRESS * *record && error > SETTLED {
                *record = value;
                self.idle = 0;
            }
        }
        if errors.worst() < self.best_error {
            self.best_error = errors.worst();
            self.best = Some(newton.point.clone());
        }
    }
}
