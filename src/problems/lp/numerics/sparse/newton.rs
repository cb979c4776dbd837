//! Newton's equations for the optimality conditions of a [`Form`].
//!
//! Each finite bound has a slack s and a multiplier z. With y for the rows, the conditions are A x = b,
//! ±(x − bound) = s, A′y ± z = c and s z = 0. Eliminating all but y leaves the normal equations.

use linalg::normal::{Normal, TooLarge};
use math::vector::{add_scaled, dot, max_abs, zip};

use super::Form;
use crate::vectors::difference;

const MAX_REFINEMENTS: usize = 12;

/// A finite bound. Its `side` is 1 if it is a lower one, and −1 if it is an upper one.
pub struct Bound {
    pub column: usize,
    pub side: f64,
    pub at: f64,
}

/// A primal and dual point, or a change of one.
#[derive(Clone, Default)]
pub struct Iterate {
    pub x: Vec<f64>,
    pub y: Vec<f64>,
    pub s: Vec<f64>,
    pub z: Vec<f64>,
}

pub struct Newton<'a> {
    pub form: &'a Form<'a>,
    pub bounds: Vec<Bound>,
    pub normal: Normal,
    /// How freely each x moves.
    pub theta: Vec<f64>,
    pub point: Iterate,
    /// The point's residuals in the first three conditions.
    pub of_rows: Vec<f64>,
    pub of_bounds: Vec<f64>,
    pub of_costs: Vec<f64>,
}

impl<'a> Newton<'a> {
    /// `longest` is the most entries of a column that is not dense.
    pub fn new(form: &'a Form, longest: usize) -> Result<Self, TooLarge> {
        let mut bounds = Vec::new();
        for (column, limits) in form.limits.iter().enumerate() {
            for (side, at) in [(1.0, limits.lower), (-1.0, limits.upper)] {
                if at.is_finite() {
                    bounds.push(Bound { column, side, at });
                }
            }
        }
        let normal = Normal::new(&form.rows, &form.columns, longest)?;
        Ok(Self {
            form,
            normal,
            theta: vec![1.0; form.c.len()],
            point: Iterate::default(),
            of_rows: Vec::new(),
            of_bounds: vec![0.0; bounds.len()],
            of_costs: Vec::new(),
            bounds,
        })
    }

    /// The multiplications that form and factorise the normal equations, for each nonzero of A.
    pub fn factorisation_sweeps(&self) -> usize {
        let columns = &self.form.columns;
        let forming: f64 =
            (0..columns.lines()).map(|column| 0.5 * (columns.length(column) as f64).powi(2)).sum();
        ((forming + self.normal.operations) / columns.indices.len().max(1) as f64).ceil() as usize
    }

    pub fn update_residuals(&mut self) {
        let Iterate { x, y, s, z } = &self.point;
        self.of_rows = difference(&self.form.b, self.form.rows.times(x));
        self.of_costs = difference(&self.form.c, self.form.columns.times(y));
        for (k, bound) in self.bounds.iter().enumerate() {
            self.of_bounds[k] = bound.side * (x[bound.column] - bound.at) - s[k];
            self.of_costs[bound.column] -= bound.side * z[k];
        }
    }

    /// Prepares for directions from the current point. Each x is held back a little, by `damping`; a free one is
    /// held back as much as if a centred bound lay not far away.
    pub fn factorise(&mut self, mu: f64, damping: f64) -> bool {
        self.theta.fill(0.0);
        for (k, bound) in self.bounds.iter().enumerate() {
            self.theta[bound.column] += self.point.z[k] / self.point.s[k];
        }
        for (theta, x) in self.theta.iter_mut().zip(&self.point.x) {
            let stiffness = if *theta == 0.0 { 0.1 * mu.min(1.0) / (1.0 + x * x) } else { *theta };
            *theta = 1.0 / (stiffness + damping / (1.0 + x.abs()));
        }
        self.normal.factorise(&self.theta)
    }

    /// The step that removes the residuals and changes each product s z by `change`, to first order.
    /// If an `accuracy` is given, the step is refined until it meets the rows that well.
    pub fn direction(&self, change: &[f64], accuracy: Option<f64>) -> Iterate {
        let Iterate { s, z, .. } = &self.point;
        let mut x = vec![0.0; self.theta.len()];
        for (k, bound) in self.bounds.iter().enumerate() {
            x[bound.column] += bound.side * (change[k] - z[k] * self.of_bounds[k]) / s[k];
        }
        for ((x, theta), residual) in x.iter_mut().zip(&self.theta).zip(&self.of_costs) {
            *x = theta * (*x - residual);
        }
        let mut y = self.normal.solve(&difference(&self.of_rows, self.form.rows.times(&x)));
        add_scaled(&mut x, 1.0, &self.response(&y));
        if let Some(accuracy) = accuracy {
            self.refine(&mut x, &mut y, accuracy);
        }
        let mut step = Iterate { x, y, s: self.of_bounds.clone(), z: vec![0.0; z.len()] };
        for (k, bound) in self.bounds.iter().enumerate() {
            step.s[k] += bound.side * step.x[bound.column];
            step.z[k] = (change[k] - z[k] * step.s[k]) / s[k];
        }
        step
    }

    /// Θ A′ y
    fn response(&self, y: &[f64]) -> Vec<f64> {
        let mut x = self.form.columns.times(y);
        x.iter_mut().zip(&self.theta).for_each(|(x, theta)| *x *= theta);
        x
    }

    /// Conjugate gradients, preconditioned by the factor, make up for what rounding and regularisation cost.
    fn refine(&self, best_x: &mut Vec<f64>, best_y: &mut Vec<f64>, accuracy: f64) {
        let mut residual = difference(&self.of_rows, self.form.rows.times(best_x));
        let mut least = max_abs(&residual);
        if least <= accuracy {
            return;
        }
        let (mut x, mut y) = (best_x.clone(), best_y.clone());
        let (mut search, mut last_energy) = (vec![0.0; y.len()], 1.0);
        for _ in 0..MAX_REFINEMENTS {
            let guess = self.normal.solve(&residual);
            let energy = dot(&guess, &residual);
            search = zip(&guess, &search, |guess, old| guess + energy / last_energy * old);
            let response = self.response(&search);
            let effect = self.form.rows.times(&response);
            let length = energy / dot(&search, &effect);
            add_scaled(&mut x, length, &response);
            add_scaled(&mut y, length, &search);
            add_scaled(&mut residual, -length, &effect);
            let error = max_abs(&residual);
            if error < least {
                (least, *best_x, *best_y) = (error, x.clone(), y.clone());
            }
            if !(accuracy..1e3 * least).contains(&error) {
                break;
            }
            last_energy = energy;
        }
    }
}
