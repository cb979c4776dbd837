//! The chapter's ways of turning a formula into a function of real variables y.
//!
//! A literal with sign s is at distance q = 1 − s·y from being true. A clause's term is a product with a factor for
//! each of its literals, so it vanishes when one of them is true. Products are never undone by dividing: q is often 0.

use linalg::dense::Square;

use super::formula::{Formula, Literal};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Objective {
    /// F, the number of false clauses. Between the corners of the cube it is interpolated, with factors |q|/2.
    Count,
    /// f₅ of UniSAT5, with factors |q|. At the corners it is the SAT4 model.
    Distances,
    /// f₁ of UniSAT7, with factors q².
    Squares,
    /// f = f₁ + Σ(y² − 1)², whose zeros are exactly the models.
    Penalised,
    /// UniSAT8, with factors (y − s)³. Without the quadratization that the chapter requires it is unbounded
    /// below, so it is only drawn.
    Cubes,
}

/// The sums of the other factors over the clauses that hold a variable plain, and negated: the chapter's a and b.
#[derive(Debug, Clone, Copy)]
pub struct Pulls {
    pub to_true: f64,
    pub to_false: f64,
}

impl Objective {
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Count => "F",
            Self::Distances => "f₅",
            Self::Squares => "f₁",
            Self::Penalised => "f",
            Self::Cubes => "f₈",
        }
    }

    /// The factor of a literal with this `sign` whose variable is at `y`.
    #[inline]
    pub fn factor(self, sign: f64, y: f64) -> f64 {
        let q = 1.0 - sign * y;
        match self {
            Self::Squares | Self::Penalised => q * q,
            Self::Distances => q.abs(),
            Self::Count => q.abs() / 2.0,
            Self::Cubes => -sign * q * q * q,
        }
    }

    #[inline]
    pub fn penalty(self, y: f64) -> f64 {
        if self == Self::Penalised { (y * y - 1.0) * (y * y - 1.0) } else { 0.0 }
    }

    /// The product of a clause's factors, leaving out those of the `except` variables.
    #[inline]
    pub fn product(self, clause: &[Literal], y: &[f64], except: &[usize]) -> f64 {
        let mut product = 1.0;
        for literal in clause {
            if except.iter().all(|&variable| variable != literal.variable()) {
                product *= self.factor(literal.sign(), y[literal.variable()]);
            }
        }
        product
    }

    pub fn value(self, formula: &Formula, y: &[f64]) -> f64 {
        let penalty = y.iter().fold(0.0, |sum, &y| sum + self.penalty(y));
        formula.clauses().fold(penalty, |sum, clause| sum + self.product(clause, y, &[]))
    }

    /// `weights` has one for each clause, or none.
    pub fn pulls(self, formula: &Formula, y: &[f64], variable: usize, weights: &[f64]) -> Pulls {
        let [to_true, to_false] = [true, false].map(|value| {
            let clauses = formula.occurrences(Literal::new(variable, value)).iter().map(|&c| c as usize);
            let term = |c| weights.get(c).unwrap_or(&1.0) * self.product(formula.clause(c), y, &[variable]);
            clauses.map(term).sum()
        });
        Pulls { to_true, to_false }
    }

    /// The part of the objective that depends on one variable, when that variable is at `y`.
    pub fn along(self, pulls: Pulls, y: f64) -> f64 {
        pulls.to_true * self.factor(1.0, y) + pulls.to_false * self.factor(-1.0, y) + self.penalty(y)
    }
}

/// The gradient of f.
pub fn gradient(formula: &Formula, y: &[f64]) -> Vec<f64> {
    let slope = |(j, &t): (usize, &f64)| {
        let Pulls { to_true: a, to_false: b } = Objective::Penalised.pulls(formula, y, j, &[]);
        2.0 * a * (t - 1.0) + 2.0 * b * (t + 1.0) + 4.0 * t * (t * t - 1.0)
    };
    y.iter().enumerate().map(slope).collect()
}

/// The Hessian of f.
pub fn hessian(formula: &Formula, y: &[f64]) -> Square {
    let mut hessian = Square::zeros(y.len());
    y.iter().enumerate().for_each(|(j, t)| hessian[(j, j)] = 12.0 * t * t - 4.0);
    let slope = |literal: &Literal| 2.0 * (y[literal.variable()] - literal.sign());
    for clause in formula.clauses() {
        for (first, second) in
            clause.iter().flat_map(|first| clause.iter().map(move |second| (first, second)))
        {
            let (j, k) = (first.variable(), second.variable());
            let own = if j == k { 2.0 } else { slope(first) * slope(second) };
            hessian[(j, k)] += own * Objective::Squares.product(clause, y, &[j, k]);
        }
    }
    hessian
}
