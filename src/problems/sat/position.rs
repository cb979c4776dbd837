//! A point on its way down: its coordinates, its objective and its rounding, kept in step.

use math::random::Random;

use super::assignment::Assignment;
use super::formula::Formula;
use super::objective::{Objective, Pulls};

/// Once the value has fallen to this share of its peak, it has lost three digits and is computed afresh.
const REFRESH: f64 = 1e-3;

pub struct Position<'a> {
    /// round(y), with its false clauses.
    pub assignment: Assignment<'a>,
    pub objective: Objective,
    /// Empty under [`Objective::Count`], where the assignment is the whole point.
    pub y: Vec<f64>,
    value: f64,
    /// The greatest value since it was last computed afresh, which bounds the rounding error gathered since.
    peak: f64,
}

pub fn sign(value: bool) -> f64 {
    if value { 1.0 } else { -1.0 }
}

/// A point of the cube, in hundredths so that it can be written down exactly.
pub fn random_point(variables: usize, random: &mut Random) -> Vec<f64> {
    (0..variables).map(|_| (2.0 * random.below(100) as f64 - 99.0) / 100.0).collect()
}

impl<'a> Position<'a> {
    pub fn new(formula: &'a Formula, objective: Objective, y: Vec<f64>) -> Self {
        let assignment = Assignment::new(formula, y.iter().map(|&y| y >= 0.0).collect());
        let (value, y) =
            if objective == Objective::Count { (0.0, Vec::new()) } else { (objective.value(formula, &y), y) };
        Self { assignment, objective, y, value, peak: value }
    }

    #[inline]
    pub fn value(&self) -> f64 {
        if self.objective == Objective::Count { self.assignment.false_count() as f64 } else { self.value }
    }

    /// Whether the rounding satisfies the formula.
    #[inline]
    pub fn is_model(&self) -> bool {
        self.assignment.false_count() == 0
    }

    pub fn coordinates(&self) -> Vec<f64> {
        if self.y.is_empty() {
            self.assignment.values().iter().map(|&v| sign(v)).collect()
        } else {
            self.y.clone()
        }
    }

    /// `weights` has one for each clause, or none.
    pub fn pulls(&mut self, variable: usize, weights: &[f64]) -> Pulls {
        let formula = self.assignment.formula;
        self.assignment.work += formula.degree(variable) as u64;
        self.objective.pulls(formula, &self.y, variable, weights)
    }

    /// Moves one coordinate, whose `pulls` are known.
    pub fn shift(&mut self, variable: usize, to: f64, pulls: Pulls) {
        let from = std::mem::replace(&mut self.y[variable], to);
        self.value += self.objective.along(pulls, to) - self.objective.along(pulls, from);
        self.peak = self.peak.max(self.value);
        if self.value < REFRESH * self.peak {
            self.evaluate();
        }
        self.round(variable, to);
    }

    /// Sets one coordinate; under [`Objective::Count`], to its rounding.
    pub fn set(&mut self, variable: usize, to: f64) {
        if self.objective == Objective::Count {
            return self.round(variable, to);
        }
        let pulls = self.pulls(variable, &[]);
        self.shift(variable, to, pulls);
    }

    /// Sends one coordinate to the opposite corner.
    pub fn flip(&mut self, variable: usize) {
        self.set(variable, sign(!self.assignment.values()[variable]));
    }

    pub fn jump(&mut self, y: Vec<f64>) {
        y.iter().enumerate().for_each(|(variable, &to)| self.round(variable, to));
        if self.objective != Objective::Count {
            self.y = y;
            self.assignment.work += self.assignment.formula.clause_count() as u64;
            self.evaluate();
        }
    }

    fn round(&mut self, variable: usize, y: f64) {
        if self.assignment.values()[variable] != (y >= 0.0) {
            self.assignment.flip(variable);
        }
    }

    fn evaluate(&mut self) {
        self.value = self.objective.value(self.assignment.formula, &self.y);
        self.peak = self.value;
    }
}
