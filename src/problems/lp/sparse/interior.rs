//! Mehrotra's iteration, from a start that is inside the bounds but need not meet the rows. μ is the mean of s z.
//!
//! Sources: Mehrotra, "On the implementation of a primal-dual interior point method" (1992), and Gondzio,
//! "Multiple centrality corrections in a primal-dual method for linear programming" (1996).

use engine::Stop;
use math::vector::{add_scaled, dot, max_abs, zip};

use super::newton::{Iterate, Newton};
use super::{Errors, Form};
use crate::program::Conclusion;
use crate::vectors::difference;

/// The error that ends a run, and the error that will do if the run stalls.
const TARGET: f64 = 1e-8;
const ACCEPTABLE: f64 = 3e-7;
/// A bound blocks the whole step if that would leave its product below this share of μ. Where the optimal face is
/// unbounded, the step takes some multipliers to 0 but for rounding, and the next would run far out along the face.
const GRAZED: f64 = 1e-6;

#[derive(Clone, Copy, PartialEq)]
pub enum Care {
    /// Gives up early, since the program may have no optimum.
    Quick,
    /// For a program that is known to have one.
    Patient,
}

pub struct Interior<'a> {
    pub newton: Newton<'a>,
    care: Care,
    pub mu: f64,
    pub errors: Errors,
    /// The last step's target as a share of μ, and its primal and dual lengths.
    pub sigma: f64,
    pub lengths: [f64; 2],
    /// The best point that is acceptable, with its error.
    best: Option<(f64, Iterate)>,
    /// The records for the two residuals and for μ, and the steps since one was clearly beaten.
    records: [f64; 3],
    idle: usize,
}

impl<'a> Interior<'a> {
    pub fn new(form: &'a Form, care: Care) -> Result<Self, Stop> {
        let usual = (10 * form.b.len()).isqrt().clamp(30, 200);
        let mut newton = Newton::new(form, if care == Care::Quick { usual } else { 1000 })?;
        newton.normal.factorise(&newton.theta);
        newton.point = start(&newton);
        let errors = Errors { primal: 0.0, dual: 0.0, gap: 0.0 };
        let records = [f64::INFINITY; 3];
        let mut run = Self {
            newton,
            care,
            mu: 0.0,
            errors,
            sigma: 1.0,
            lengths: [0.0; 2],
            best: None,
            records,
            idle: 0,
        };
        run.measure();
        Ok(run)
    }

    /// Takes a step, unless the run has converged or stalled.
    pub fn advance(&mut self) -> bool {
        let patience = match self.care {
            _ if self.best.is_some() => 3,
            Care::Quick => 8,
            Care::Patient => 40,
        };
        let damping = if self.care == Care::Quick { 1e-10 } else { 1e-12 };
        let is_going = (TARGET..1e30).contains(&self.errors.worst()) && self.idle < patience;
        if !is_going || !self.newton.factorise(self.mu, damping) {
            return false;
        }
        let step = self.direction();
        let (reach, point) = (self.reach(&step), &self.newton.point);

        // Stop short of the nearest bound, so that its product stays a small share of the mean.
        let mu = self.mean_after(&step, reach);
        let sides = [(&point.s, &step.s, &point.z, &step.z), (&point.z, &step.z, &point.s, &step.s)];
        for (side, (own, own_change, partner, change)) in sides.into_iter().enumerate() {
            let new_partner = |k: usize| partner[k] + reach[1 - side].length * change[k];
            let is_grazed = |&k: &usize| (own[k] + own_change[k]) * partner[k] < GRAZED * mu;
            let blocker = reach[side].blocker.or_else(|| (0..own.len()).find(is_grazed));
            let share = blocker.map_or(1.0, |k| {
                (1.0 - 0.01 * mu / (own[k] * new_partner(k)).max(1e-300)).clamp(0.9, 0.999_999)
            });
            self.lengths[side] = share * reach[side].length;
        }
        let ([primal, dual], point) = (self.lengths, &mut self.newton.point);
        add_scaled(&mut point.x, primal, &step.x);
        add_scaled(&mut point.s, primal, &step.s);
        add_scaled(&mut point.y, dual, &step.y);
        add_scaled(&mut point.z, dual, &step.z);
        self.measure();
        self.errors.worst().is_finite()
    }

    /// `None` if the run came nowhere near an optimum.
    pub fn optimum(&self) -> Option<Conclusion> {
        self.best.as_ref().map(|(_, point)| self.newton.form.optimum(&point.x, &point.y))
    }

    fn direction(&mut self) -> Iterate {
        let (newton, Iterate { x, s, z, .. }) = (&self.newton, &self.newton.point);

        // Predict: aim at products of 0. The better that goes, the lower the real target.
        let mut change = zip(s, z, |s, z| -s * z);
        let predictor = newton.direction(&change, None);
        let predicted = self.mean_after(&predictor, self.reach(&predictor));
        self.sigma = (predicted / self.mu.max(1e-300)).powi(3).clamp(1e-8, 1.0);
        let target = self.sigma * self.mu;

        // Correct: aim at the target, and cancel the predictor's second-order error.
        for (k, change) in change.iter_mut().enumerate() {
            *change += target - predictor.s[k] * predictor.z[k];
        }
        let accuracy =
            Some((0.01 * max_abs(&newton.of_rows)).max(0.1 * TARGET * newton.form.primal_floor(x)));
        let mut step = newton.direction(&change, accuracy);

        // Where factorising is dear or the step is short, mend the products that would stray in a longer one.
        let is_dear = newton.normal.operations > 20.0 * newton.normal.nonzeros() as f64;
        for _ in 0..2 {
            let [primal, dual] = self.reach(&step).map(|reach| reach.length);
            if primal.min(dual) > if is_dear { 0.9 } else { 0.3 } {
                break;
            }
            let [far_primal, far_dual] = [primal, dual].map(|length| (length + 0.3).min(1.0));
            for (k, change) in change.iter_mut().enumerate() {
                let product = (s[k] + far_primal * step.s[k]) * (z[k] + far_dual * step.z[k]);
                *change += (product.max(0.1 * target).min(10.0 * target) - product).max(-10.0 * target);
            }
            let mended = newton.direction(&change, accuracy);
            let reach = self.reach(&mended);
            if reach[0].length * reach[1].length < 1.02 * primal * dual {
                break;
            }
            step = mended;
        }
        step
    }

    fn reach(&self, step: &Iterate) -> [Reach; 2] {
        [Reach::of(&self.newton.point.s, &step.s), Reach::of(&self.newton.point.z, &step.z)]
    }

    fn mean_after(&self, step: &Iterate, [primal, dual]: [Reach; 2]) -> f64 {
        let (Iterate { s, z, .. }, mut sum) = (&self.newton.point, 0.0);
        for k in 0..s.len() {
            sum += (s[k] + primal.length * step.s[k]) * (z[k] + dual.length * step.z[k]);
        }
        sum / s.len().max(1) as f64
    }

    fn measure(&mut self) {
        self.newton.update_residuals();
        let Newton { form, bounds, point, of_rows, of_bounds, of_costs, .. } = &self.newton;
        let (products, floor) = (dot(&point.s, &point.z), form.primal_floor(&point.x));
        let drift = dot(&point.x, of_costs) + dot(&point.z, of_bounds);
        let gap = products + drift.abs() + dot(&point.y, of_rows).abs();
        self.mu = products / bounds.len().max(1) as f64;
        self.errors = form.errors([&point.x, &point.y], [of_rows, of_costs], gap);
        for (bound, residual) in bounds.iter().zip(of_bounds) {
            if residual.abs() > self.errors.primal * (floor + bound.at.abs()) {
                self.errors.primal = residual.abs() / (floor + bound.at.abs());
            }
        }

        self.idle += 1;
        let open_products = self.errors.gap * products / gap;
        let measures = [
            (max_abs(of_rows) + max_abs(of_bounds), self.errors.primal),
            (max_abs(of_costs), self.errors.dual),
            (self.mu, open_products),
        ];
        for (record, (value, error)) in self.records.iter_mut().zip(measures) {
            if value < 0.9 * *record && error > 0.1 * TARGET {
                (*record, self.idle) = (value, 0);
            }
        }
        if self.errors.worst() < self.best.as_ref().map_or(ACCEPTABLE, |(error, _)| *error) {
            self.best = Some((self.errors.worst(), point.clone()));
        }
    }
}

/// How much of a step keeps some numbers positive, and which of them reaches 0 first.
#[derive(Clone, Copy)]
struct Reach {
    length: f64,
    blocker: Option<usize>,
}

impl Reach {
    fn of(values: &[f64], changes: &[f64]) -> Self {
        let mut reach = Self { length: 1.0, blocker: None };
        for (k, (value, change)) in values.iter().zip(changes).enumerate() {
            if value + reach.length * change <= 0.0 {
                reach = Self { length: -value / change, blocker: Some(k) };
            }
        }
        reach
    }
}

/// The least-squares solutions of the primal and the dual equations, with s and z raised well above 0.
fn start(Newton { form, bounds, normal, .. }: &Newton) -> Iterate {
    let mut x: Vec<f64> = form.limits.iter().map(|limits| limits.nearest(0.0)).collect();
    let missing = difference(&form.b, form.rows.times(&x));
    add_scaled(&mut x, 1.0, &form.columns.times(&normal.solve(&missing)));
    let y = normal.solve(&form.rows.times(&form.c));
    let reduced = difference(&form.c, form.columns.times(&y));
    let (mut s, mut z) = (Vec::new(), Vec::new());
    for bound in bounds {
        s.push(bound.side * (x[bound.column] - bound.at));
        z.push(bound.side * reduced[bound.column]);
    }
    for side in [&mut s, &mut z] {
        let shift = side.iter().fold(0.01_f64, |shift, value| shift.max(-1.5 * value));
        side.iter_mut().for_each(|value| *value += shift);
    }
    // A bound that is very far away must not set the scale of the others.
    let far = 100.0 * (1.0 + max_abs(&x));
    let near = zip(&s, &z, |s, _| s.min(far));
    let half = 0.5 * dot(&near, &z);
    let (s_shift, z_shift) = (half / z.iter().sum::<f64>(), half / near.iter().sum::<f64>());
    for k in 0..s.len() {
        z[k] = (z[k] + z_shift) * (near[k] + s_shift) / (s[k] + s_shift);
        s[k] += s_shift;
    }
    Iterate { x, y, s, z }
}
