//! A point inside the dual of a finite program, and the three ways to move it: scale, recentre, add a constraint.
//!
//! With k constraints, A = [a(tᵢ) rows, −I] and B = (b(tᵢ)). The point is s = (c − Σwᵢa(tᵢ), w) > 0, with the value
//! D = B·w. The chapter factors A S⁻² Aᵀ by Cholesky; QR of S⁻¹Aᵀ gives the same step and survives far longer.

use linalg::qr::Qr;
use math::vector::{add_scaled, dot, max_abs, norm, zip};

use crate::rows::Row;

/// An entry of s, or a value of D, beyond this size or its inverse leaves no digits to work with.
const LARGEST: f64 = 1e12;
/// A direction whose positive part is below this share of it meets no boundary.
const UNBLOCKED: f64 = 1e-12;
/// An estimate beyond this size comes from entries of s that have underflowed.
const LARGEST_ESTIMATE: f64 = 1e30;
/// The least share of D that a sum can register.
const LEAST_GAIN: f64 = 1e-16;

pub struct DualPoint {
    pub rows: Vec<Row>,
    s: Vec<f64>,
}

/// One step of dual affine scaling.
pub struct Scaling {
    /// The direction in scaled coordinates.
    pub z: Vec<f64>,
    /// The primal estimate: x, and then the slack of each constraint.
    pub estimate: Vec<f64>,
    /// D before the step.
    pub before: f64,
    /// What the step should add to D.
    pub gain: f64,
}

impl DualPoint {
    /// The middle of the weights w with c − wa > 0, if there are any (assumption A3).
    pub fn inside(c: &[f64], row: Row) -> Option<Self> {
        let ratios =
            |sign: f64| c.iter().zip(&row.a).filter(move |(_, a)| sign * **a > 0.0).map(|(c, a)| c / a);
        let least = ratios(-1.0).fold(0.0, f64::max);
        let most = ratios(1.0).reduce(f64::min);
        let w = most.map_or(2.0 * least + 1.0, |most| (least + most) / 2.0);
        let s = [zip(c, &row.a, |c, a| c - w * a), vec![w]].concat();
        s.iter().all(|s| (LARGEST.recip()..LARGEST).contains(s)).then(|| Self { rows: vec![row], s })
    }

    fn size(&self) -> usize {
        self.s.len() - self.rows.len()
    }

    pub fn weights(&self) -> &[f64] {
        &self.s[self.size()..]
    }

    fn right_sides(&self) -> Vec<f64> {
        self.rows.iter().map(|row| row.b).collect()
    }

    pub fn value(&self) -> f64 {
        dot(&self.right_sides(), self.weights())
    }

    /// How far rounding has carried the point off the dual's equations, as a share of their terms.
    pub fn drift(&self, c: &[f64]) -> f64 {
        let mut residual = zip(&self.s, c, |s, c| s - c);
        self.rows.iter().zip(self.weights()).for_each(|(row, &w)| add_scaled(&mut residual, w, &row.a));
        if self.s.iter().all(|&s| s > 0.0) {
            max_abs(&residual) / (1.0 + max_abs(c) + max_abs(&self.s))
        } else {
            1.0
        }
    }

    fn factor(&self) -> Option<Qr> {
        let column = |(i, row): (usize, &Row)| {
            let mut column = zip(&row.a, &self.s, |a, s| a / s);
            column.resize(self.s.len(), 0.0);
            column[self.size() + i] = -1.0 / self.weights()[i];
            column
        };
        Qr::of(self.rows.iter().enumerate().map(column).collect())
    }

    /// Goes the share `alpha` of the way to the boundary. `None` if no boundary is in the way, or on a breakdown.
    pub fn scale(&mut self, alpha: f64) -> Option<Scaling> {
        let z = self.factor()?.shortest_solution(&self.right_sides());
        let estimate = zip(&z, &self.s, |z, s| z / s);
        let before = self.value();
        let top = z.iter().copied().fold(0.0, f64::max);
        let length = max_abs(&z);
        if length == 0.0 {
            return Some(Scaling { z, estimate, before, gain: 0.0 });
        }
        (top > UNBLOCKED * length && before <= LARGEST && max_abs(&estimate) < LARGEST_ESTIMATE).then(|| {
            self.s = zip(&self.s, &z, |s, z| s * (1.0 - alpha * z / top));
            Scaling { gain: alpha * dot(&z, &z) / top, z, estimate, before }
        })
    }

    /// Damped Newton steps towards the maximum of D/μ + Σ ln s. Returns the number of factorisations.
    pub fn recentre(&mut self, mu: f64) -> usize {
        const MOST: usize = 50;
        for count in 1..=MOST {
            let Some(qr) = self.factor() else { return count };
            let z = qr.shortest_solution(&self.right_sides());
            let inward = qr.project(vec![1.0; self.s.len()]);
            let y = zip(&z, &inward, |z, inward| z / mu - inward);
            if !(0.5..f64::INFINITY).contains(&norm(&y)) {
                return count;
            }
            let damping = 1.0 + max_abs(&y);
            self.s = zip(&self.s, &y, |s, y| s * (1.0 - y / damping));
        }
        MOST
    }

    /// The warm start of Observation 3. The new weight may cost half of `gain`, what D has just risen by.
    pub fn add(&mut self, row: Row, gamma: f64, gain: f64) -> f64 {
        let room = row.a.iter().zip(&self.s).filter(|(a, _)| **a > 0.0).map(|(a, s)| s / (gamma * a));
        let mut weight = room.reduce(f64::min).unwrap_or(1.0);
        if row.b < 0.0 {
            weight = weight.min((gain / 2.0).max(LEAST_GAIN * (1.0 + self.value().abs())) / -row.b);
        }
        add_scaled(&mut self.s, -weight, &row.a);
        self.s.push(weight);
        self.rows.push(row);
        weight
    }
}
