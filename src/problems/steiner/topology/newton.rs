//! Newton's method for the optimum of a topology in any Lp norm.
//!
//! The length has corners, so each coordinate d of an edge is smoothed to √(d² + ε²), with ever smaller ε.
//! The Hessian has the shape of the tree, and is solved from the leaves in 2 by 2 blocks.

use std::ops::Add;

use math::geometry::{Point, point};

use super::Topology;

/// What is added to a Hessian's diagonal, besides its rounding error.
const LEAST_SHIFT: f64 = 1e-12;
/// The relative error of a sum of lengths. A step that promises less gains nothing.
const ROUNDING: f64 = 1e-14;
/// The part of its promise that a step must keep.
const ARMIJO: f64 = 1e-4;
/// The values of ε for an answer, and for a picture or a heuristic.
pub const EXACT: &[f64] = &[1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9];
pub const ROUGH: &[f64] = &[1e-2, 1e-4, 1e-6];
/// The most steps for each ε.
pub const NEWTON_STEPS: usize = 50;

/// A 2 by 2 matrix, as its columns.
#[derive(Clone, Copy, Default)]
struct Block(Point, Point);

impl Block {
    fn times(self, v: Point) -> Point {
        self.0 * v.x + self.1 * v.y
    }

    fn after(self, other: Self) -> Self {
        Self(self.times(other.0), self.times(other.1))
    }

    /// The inverse, after adding a trace to the diagonal to keep it positive definite.
    fn inverse(self) -> Self {
        let shift = LEAST_SHIFT + ROUNDING * self.0.x.max(self.1.y);
        let (a, d) = (self.0.x + shift, self.1.y + shift);
        let determinant = (a * d - self.0.y * self.1.x).max(shift * shift);
        Self(point(d, -self.0.y) / determinant, point(-self.1.x, a) / determinant)
    }
}

impl Add for Block {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }
}

/// The smoothed length of an edge, with its derivatives.
#[derive(Clone, Copy, Default)]
struct Smoothed {
    length: f64,
    gradient: Point,
    hessian: Block,
}

fn smoothed(d: Point, p: f64, epsilon: f64) -> Smoothed {
    let (xx, yy) = (d.x * d.x + epsilon * epsilon, d.y * d.y + epsilon * epsilon);
    let ratio = (xx.min(yy) / xx.max(yy)).powf(p / 2.0);
    let length = xx.max(yy).sqrt() * (1.0 + ratio).powf(p.recip());
    // Each coordinate's share of the p-th power of the length.
    let share = if xx >= yy { point(1.0, ratio) } else { point(ratio, 1.0) } / (1.0 + ratio);
    let gradient = point(share.x * d.x / xx, share.y * d.y / yy) * length;
    let bend = |d: f64, square: f64, own: f64, other: f64| {
        own * length * ((p - 1.0) * other * d * d + epsilon * epsilon) / (square * square)
    };
    let mixed = (1.0 - p) * gradient.x * gradient.y / length;
    let hessian =
        Block(point(bend(d.x, xx, share.x, share.y), mixed), point(mixed, bend(d.y, yy, share.y, share.x)));
    Smoothed { length, gradient, hessian }
}

/// A node's part of the Newton system.
#[derive(Clone, Copy, Default)]
struct Equation {
    edge: Smoothed,
    gradient: Point,
    /// What the branch below adds to the node's block and to its right side.
    stiffness: Block,
    carried: Point,
    inverse: Block,
    step: Point,
}

impl Topology {
    /// Takes one damped step, and says whether it was worth taking.
    pub fn newton_step(&mut self, p: f64, epsilon: f64) -> bool {
        let (mut system, mut before) = (vec![Equation::default(); self.points.len()], 0.0);
        for [node, above] in self.edges() {
            let edge = smoothed(self.points[node] - self.points[above], p, epsilon);
            before += edge.length;
            system[node].edge = edge;
            system[node].gradient = system[node].gradient + edge.gradient;
            system[above].gradient = system[above].gradient - edge.gradient;
            if node < self.terminals {
                system[above].stiffness = system[above].stiffness + edge.hessian;
            }
        }
        for &node in self.downwards.iter().rev() {
            let Equation { edge, gradient, stiffness, carried, .. } = system[node];
            system[node].inverse = (stiffness + edge.hessian).inverse();
            let share = edge.hessian.after(system[node].inverse);
            let parent = &mut system[self.parent[node]];
            parent.stiffness = parent.stiffness + share.after(stiffness);
            parent.carried = parent.carried + share.times(carried - gradient);
        }
        let (mut descent, mut longest) = (0.0, 1.0_f64);
        for &node in &self.downwards {
            let Equation { edge, gradient, carried, inverse, .. } = system[node];
            let step = inverse.times(carried - gradient + edge.hessian.times(system[self.parent[node]].step));
            system[node].step = step;
            descent -= gradient.dot(step);
            longest = longest.max(step.x.abs()).max(step.y.abs());
        }
        if descent < ROUNDING || !descent.is_finite() {
            return false;
        }

        // Armijo's rule: halve the step until it gains a fair part of what it promises.
        let moved = |node: usize, share: f64| self.points[node] + system[node].step * share;
        let gains = |&share: &f64| {
            let lengths =
                self.edges().map(|[a, b]| smoothed(moved(a, share) - moved(b, share), p, epsilon).length);
            lengths.sum::<f64>() < before - ARMIJO * share * descent
        };
        let Some(share) = (0..45).map(|halvings| 0.5_f64.powi(halvings) / longest).find(gains) else {
            return false;
        };
        self.points = (0..self.points.len()).map(|node| moved(node, share)).collect();
        true
    }
}
