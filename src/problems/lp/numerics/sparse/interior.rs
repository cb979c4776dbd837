//! Mehrotra's iteration, from a start that is inside the bounds but need not meet the rows. μ is the mean of s z.
//!
//! Sources: Mehrotra, "On the implementation of a primal-dual interior point method" (1992), and Gondzio,
//! "Multiple centrality corrections in a primal-dual method for linear programming" (1996).

use linalg::normal::TooLarge;
use math::vector::{add_scaled, dot, max_abs, zip};

use super::newton::{Iterate, Newton};
use super::start::starting_point;
use super::step_length::{StepLengths, damped_lengths, lengths_to_boundary, mean_product_after};
use super::termination::{Effort, TARGET, Termination};
use super::{Errors, Form, Optimum};

/// σ stays above this, so that no product is aimed at exactly 0.
const LEAST_SIGMA: f64 = 1e-8;
/// A direction is refined until it misses the rows by this share of their residual, or of the final tolerance.
const REFINED_RESIDUAL: f64 = 0.01;
const REFINED_TARGET: f64 = 0.1;

const MAX_CENTRALITY_CORRECTORS: usize = 2;
/// A factorisation is dear if it takes more multiplications than this for each nonzero of the factor.
const DEAR_FACTORISATION: f64 = 20.0;
/// A step this long needs no further corrector. A solve is more often worth its cost where factorising is dear.
const LONG_ENOUGH: f64 = 0.3;
const LONG_ENOUGH_IF_DEAR: f64 = 0.9;
/// Gondzio's δ: by how much a corrector tries to lengthen the step.
const ASPIRATION: f64 = 0.3;
/// Gondzio's β: the products should stay between these multiples of the target.
const BETA_MIN: f64 = 0.1;
const BETA_MAX: f64 = 10.0;
/// A corrector is kept if it multiplies the product of the two step lengths by this much.
const WORTHWHILE_GAIN: f64 = 1.02;

pub struct Interior<'a> {
    pub newton: Newton<'a>,
    pub mu: f64,
    pub errors: Errors,
    termination: Termination,
    /// The work of one factorisation.
    pub factorisation_sweeps: usize,
}

/// A direction with the primal and dual lengths that go with it.
pub struct Move {
    pub direction: Iterate,
    pub lengths: StepLengths,
}

/// What one iteration did.
pub struct Iteration {
    pub mu_before: f64,
    pub predictor: Move,
    /// The μ that the predictor alone would have left.
    pub predicted_mu: f64,
    pub sigma: f64,
    pub taken: Move,
    /// The directions that were found with its factorisation.
    pub solves: usize,
}

impl<'a> Interior<'a> {
    pub fn new(form: &'a Form, effort: Effort) -> Result<Self, TooLarge> {
        let mut newton = Newton::new(form, effort.longest_sparse_column(form.b.len()))?;
        newton.normal.factorise(&newton.theta);
        newton.point = starting_point(&newton);
        let mut interior = Self {
            factorisation_sweeps: newton.factorisation_sweeps(),
            newton,
            mu: 0.0,
            errors: Errors { primal: 0.0, dual: 0.0, gap: 0.0 },
            termination: Termination::new(effort),
        };
        interior.measure();
        Ok(interior)
    }

    /// `None` once the run has converged or stalled.
    pub fn iterate(&mut self) -> Option<Iteration> {
        let mu = self.mu;
        // One factorisation serves every direction of the iteration.
        if self.termination.is_due(self.errors)
            || !self.newton.factorise(mu, self.termination.effort.regularisation())
        {
            return None;
        }
        let newton = &self.newton;
        let point = &newton.point;

        // Predictor: the affine scaling direction, which aims every product s z at 0.
        let mut change = zip(&point.s, &point.z, |s, z| -s * z);
        let predictor = longest_move(point, newton.direction(&change, None));
        let predicted_mu = mean_product_after(point, &predictor.direction, predictor.lengths);

        // Centring: the better the predictor does, the lower the target.
        let sigma = (predicted_mu / mu.max(f64::MIN_POSITIVE)).powi(3).clamp(LEAST_SIGMA, 1.0);
        let target = sigma * mu;

        // Corrector: aim at the target, and cancel the predictor's second-order error.
        for (k, change) in change.iter_mut().enumerate() {
            *change += target - predictor.direction.s[k] * predictor.direction.z[k];
        }
        let accuracy = self.accuracy();
        let mut taken = longest_move(point, newton.direction(&change, Some(accuracy)));
        let further_solves = self.correct_centrality(&mut taken, &mut change, target, accuracy);

        // Step: stop just short of the boundary.
        taken.lengths = damped_lengths(point, &taken.direction);
        self.take(&taken);
        self.measure();

        let solves = 2 + further_solves;
        let iteration = Iteration { mu_before: mu, predictor, predicted_mu, sigma, taken, solves };
        self.errors.worst().is_finite().then_some(iteration)
    }

    /// `None` if the run came nowhere near an optimum.
    pub fn optimum(&self) -> Option<Optimum> {
        self.termination.best().map(|point| self.newton.form.optimum(&point.x, &point.y))
    }

    /// How closely a direction must meet the rows.
    fn accuracy(&self) -> f64 {
        let Newton { form, point, of_rows, .. } = &self.newton;
        (REFINED_RESIDUAL * max_abs(of_rows)).max(REFINED_TARGET * TARGET * form.primal_floor(&point.x))
    }

    /// Gondzio's centrality correctors lengthen a short step, by pulling in the products that would stray in a longer
    /// one. `change` is what the step does to the products. Returns the number of solves.
    fn correct_centrality(&self, step: &mut Move, change: &mut [f64], target: f64, accuracy: f64) -> usize {
        let Newton { point, normal, .. } = &self.newton;
        let is_dear = normal.operations > DEAR_FACTORISATION * normal.nonzeros() as f64;
        let long_enough = if is_dear { LONG_ENOUGH_IF_DEAR } else { LONG_ENOUGH };
        for solves in 0..MAX_CENTRALITY_CORRECTORS {
            let StepLengths { primal, dual } = step.lengths;
            if primal.min(dual) > long_enough {
                return solves;
            }
            let trial =
                StepLengths { primal: (primal + ASPIRATION).min(1.0), dual: (dual + ASPIRATION).min(1.0) };
            for (k, change) in change.iter_mut().enumerate() {
                let product = trial.product_after(point, &step.direction, k);
                let projected = product.max(BETA_MIN * target).min(BETA_MAX * target);
                *change += (projected - product).max(-BETA_MAX * target);
            }
            let corrected = longest_move(point, self.newton.direction(change, Some(accuracy)));
            if corrected.lengths.primal * corrected.lengths.dual < WORTHWHILE_GAIN * primal * dual {
                return solves + 1;
            }
            *step = corrected;
        }
        MAX_CENTRALITY_CORRECTORS
    }

    fn take(&mut self, Move { direction, lengths }: &Move) {
        let point = &mut self.newton.point;
        add_scaled(&mut point.x, lengths.primal, &direction.x);
        add_scaled(&mut point.s, lengths.primal, &direction.s);
        add_scaled(&mut point.y, lengths.dual, &direction.y);
        add_scaled(&mut point.z, lengths.dual, &direction.z);
    }

    /// Brings μ, the errors and the record of progress up to date.
    fn measure(&mut self) {
        self.newton.update_residuals();
        let Newton { form, bounds, point, of_rows, of_bounds, of_costs, .. } = &self.newton;
        let products = dot(&point.s, &point.z);
        self.mu = products / bounds.len().max(1) as f64;

        // The two costs differ by the products, and by what the residuals add.
        let drift = dot(&point.x, of_costs) + dot(&point.z, of_bounds);
        let gap = products + drift.abs() + dot(&point.y, of_rows).abs();
        self.errors = form.errors([&point.x, &point.y], [of_rows, of_costs], gap);
        let floor = form.primal_floor(&point.x);
        for (bound, residual) in bounds.iter().zip(of_bounds) {
            if residual.abs() > self.errors.primal * (floor + bound.at.abs()) {
                self.errors.primal = residual.abs() / (floor + bound.at.abs());
            }
        }
        self.termination.observe(&self.newton, self.mu, self.errors, self.errors.gap * products / gap);
    }
}

fn longest_move(point: &Iterate, direction: Iterate) -> Move {
    Move { lengths: lengths_to_boundary(point, &direction), direction }
}
