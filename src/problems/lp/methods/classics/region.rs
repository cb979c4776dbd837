//! A program as the classic methods want it: maximise `gain · u` among the points with `normals · u ≤ offsets`.
//!
//! Equations, stated or implied, are eliminated, so the region has an inside. An endless one is fenced in.

use math::vector::{add_scaled, dot, max_abs, norm, scaled, zip};

use crate::Lp;
use crate::ellipsoid::Ellipsoid;
use crate::path::conclude;
use crate::vectors::{dense, products, unit};
use crate::walls::walls;

/// The embedding ends within this relative distance of a wall only if every feasible point is on it.
const TOUCHED: f64 = 1e-7;
/// The relative gap at which a method stops. The embedding's optimum is only a little more accurate.
const OPTIMAL: f64 = 1e-7;
/// An objective of 0 counts as this large, so that the tolerance stays positive.
const LEAST_OBJECTIVE: f64 = 1e-9;
/// The Newton decrement at which the analytic centre is found.
const CENTRED: f64 = 1e-6;
/// A slack below this share of its value at the centre is on its way to 0.
const ALL_BUT_TOUCHED: f64 = 1e-4;
/// A slack below 0 by this share of its value at the centre is a rounding error.
const ROUNDING: f64 = 1e-12;
/// A vector that shrinks to this share of itself lies in the span of the basis.
const DEPENDENT: f64 = 1e-9;

pub struct Region<'a> {
    pub lp: &'a Lp,
    /// A point inside, with orthonormal directions along which u moves from it.
    frame: Ellipsoid,
    pub normals: Vec<Vec<f64>>,
    offsets: Vec<f64>,
    /// For each normal, the program's wall. A side of the fence has none.
    pub walls: Vec<Option<usize>>,
    pub gain: Vec<f64>,
    /// An optimal point, by which progress is measured.
    pub optimum: Vec<f64>,
    pub tolerance: f64,
    /// The analytic centre.
    pub centre: Vec<f64>,
    pub start: Vec<f64>,
}

impl<'a> Region<'a> {
    pub fn new(lp: &'a Lp, optimum: &[f64]) -> Option<Self> {
        // With no objective, the embedding ends on only those walls that every feasible point touches.
        let inside = conclude(&lp.standard().without_objective(), &mut || Ok(())).ok()?.values()?.to_vec();
        let program = &lp.program;
        let size = inside.len();
        let mut basis = Vec::new();
        let mut normals = Vec::new();
        let mut offsets = Vec::new();
        let mut kept = Vec::new();
        for (index, wall) in walls(program).into_iter().enumerate() {
            let normal = dense(&wall.normal, size);
            let scale = norm(&normal) + norm(&zip(&normal, &inside, |a, v| a * v));
            if wall.limits(program).is_fixed() || wall.slack(&inside) < TOUCHED * scale {
                extend(&mut basis, normal);
                continue;
            }
            normals.push(normal);
            offsets.push(wall.slack(&inside));
            kept.push(Some(index));
        }
        let equations = basis.len();
        (0..size).for_each(|axis| _ = extend(&mut basis, unit(size, axis)));
        let frame = Ellipsoid { centre: inside, radii: basis.split_off(equations) };
        normals.iter_mut().for_each(|normal| *normal = products(&frame.radii, normal));
        let coordinates = |values: &[f64]| products(&frame.radii, &zip(values, &frame.centre, |v, o| v - o));
        let (best, start) = (coordinates(optimum), coordinates(&lp.start));
        let gain = products(&frame.radii, &program.gain());
        let tolerance = OPTIMAL
            * (max_abs(&program.objective).clamp(LEAST_OBJECTIVE, 1.0)
                + dot(&program.objective, optimum).abs());
        let mut region = Self {
            lp,
            frame,
            normals,
            offsets,
            walls: kept,
            gain,
            optimum: best,
            tolerance,
            centre: Vec::new(),
            start,
        };
        region.centre = region.find_centre().or_else(|| {
            region.fence();
            region.find_centre()
        })?;
        if lp.start.is_empty() || region.slacks(&region.start).iter().any(|&slack| slack <= 0.0) {
            region.start = region.centre.clone();
        }
        Some(region)
    }

    /// Names a wall by [`Lp::mention`] or [`Lp::heading`].
    pub fn name(&self, wall: usize, of_wall: fn(&Lp, usize) -> String) -> String {
        self.walls[wall].map_or("the added box".into(), |wall| of_wall(self.lp, wall))
    }

    /// Adds a box that holds an optimum well inside.
    fn fence(&mut self) {
        for axis in 0..self.gain.len() {
            for sign in [-1.0, 1.0] {
                self.normals.push(scaled(&unit(self.gain.len(), axis), sign));
                self.offsets.push(2.0 * max_abs(&self.optimum) + 1.0);
                self.walls.push(None);
            }
        }
    }

    /// Damped Newton steps on the barrier. They settle only if the region is bounded.
    fn find_centre(&self) -> Option<Vec<f64>> {
        let mut at = vec![0.0; self.gain.len()];
        for _ in 0..100 {
            let rows = self.scaled_normals(&at);
            let dikin = Ellipsoid::bounding(&at, &rows)?;
            let slopes = products(&dikin.radii, &self.sum(&rows));
            if norm(&slopes) < CENTRED {
                return Some(at);
            }
            add_scaled(&mut at, -1.0 / (1.0 + norm(&slopes)), &dikin.offset(&slopes));
        }
        None
    }

    pub fn sum(&self, rows: &[Vec<f64>]) -> Vec<f64> {
        let mut sum = vec![0.0; self.gain.len()];
        rows.iter().for_each(|row| add_scaled(&mut sum, 1.0, row));
        sum
    }

    pub fn slacks(&self, at: &[f64]) -> Vec<f64> {
        zip(&self.offsets, &products(&self.normals, at), |offset, used| offset - used)
    }

    /// Each wall's normal over its slack.
    pub fn scaled_normals(&self, at: &[f64]) -> Vec<Vec<f64>> {
        self.normals
            .iter()
            .zip(self.slacks(at))
            .map(|(normal, slack)| scaled(normal, slack.recip()))
            .collect()
    }

    /// How much the objective can still improve.
    pub fn gap(&self, at: &[f64]) -> f64 {
        dot(&self.gain, &self.optimum) - dot(&self.gain, at)
    }

    /// A bound on how far the value aimed at exceeds the true optimum. Rounding may have put the optimal point
    /// outside, and the share of the way to the origin that brings it back in costs that share of the origin's gap.
    pub fn rounding_error(&self) -> f64 {
        let overshoots =
            zip(&self.slacks(&self.optimum), &self.offsets, |slack, offset| (-slack / offset).max(0.0));
        let terms = norm(&self.gain) * norm(&self.optimum);
        max_abs(&overshoots) * dot(&self.gain, &self.optimum).abs()
            + self.gain.len() as f64 * f64::EPSILON * terms
    }

    pub fn is_optimal(&self, at: &[f64]) -> bool {
        self.gap(at) <= self.tolerance
    }

    /// The program's variables at `at`.
    pub fn values(&self, at: &[f64]) -> Vec<f64> {
        zip(&self.frame.centre, &self.frame.offset(at), |origin, offset| origin + offset)
    }

    /// The same ellipsoid in the program's variables.
    pub fn lift(&self, ellipsoid: &Ellipsoid) -> Ellipsoid {
        let radii = ellipsoid.radii.iter().map(|radius| self.frame.offset(radius)).collect();
        Ellipsoid { centre: self.values(&ellipsoid.centre), radii }
    }

    /// The nearest point on the walls that `near` all but touches, if that is feasible and no worse.
    pub fn rounded(&self, near: Vec<f64>) -> Vec<f64> {
        let (mut at, mut basis) = (near.clone(), Vec::new());
        let (slacks, central) = (self.slacks(&near), self.slacks(&self.centre));
        for (wall, normal) in
            self.normals.iter().enumerate().filter(|&(i, _)| slacks[i] < ALL_BUT_TOUCHED * central[i])
        {
            if let Some(direction) = extend(&mut basis, normal.clone()) {
                let slack = self.offsets[wall] - dot(normal, &at);
                add_scaled(&mut at, slack / dot(normal, direction), direction);
            }
        }
        let is_inside =
            self.slacks(&at).iter().zip(&central).all(|(slack, central)| *slack > -ROUNDING * central);
        if is_inside && self.gap(&at) <= self.gap(&near) { at } else { near }
    }
}

/// Adds to an orthonormal basis the part of `vector` outside its span, and returns that part if there is one.
pub fn extend(basis: &mut Vec<Vec<f64>>, mut vector: Vec<f64>) -> Option<&[f64]> {
    let before = norm(&vector);
    for earlier in basis.iter().chain(basis.iter()) {
        let share = dot(earlier, &vector);
        add_scaled(&mut vector, -share, earlier);
    }
    let length = Some(norm(&vector)).filter(|&length| length > DEPENDENT * before)?;
    basis.push(scaled(&vector, length.recip()));
    basis.last().map(Vec::as_slice)
}
