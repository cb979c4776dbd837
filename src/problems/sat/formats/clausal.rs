//! Multiplies a written formula out into clauses. No variables are added, so the models stay the same.

use crate::formula::Literal;

/// The most subformulas visited and literals copied, over the whole text.
const MAX_WORK: usize = 6_000_000;

pub enum Expression {
    Variable(usize),
    Not(Box<Expression>),
    All(Vec<Expression>),
    Any(Vec<Expression>),
    Same(Box<[Expression; 2]>),
}

impl Expression {
    pub fn negated(self) -> Self {
        Self::Not(Box::new(self))
    }
}

type Clauses = Vec<Vec<Literal>>;

#[derive(Default)]
pub struct Expander {
    work: usize,
}

impl Expander {
    /// Clauses that hold exactly when `expression` has this `value`. `None` if they would be too many.
    pub fn clauses(&mut self, expression: &Expression, value: bool) -> Option<Clauses> {
        self.spend(1)?;
        match expression {
            Expression::Variable(variable) => Some(vec![vec![Literal::new(*variable, value)]]),
            Expression::Not(inner) => self.clauses(inner, !value),
            Expression::All(parts) | Expression::Any(parts) => {
                let needs_all = matches!(expression, Expression::All(_)) == value;
                let mut clauses = if needs_all { Vec::new() } else { vec![Vec::new()] };
                for part in parts {
                    let more = self.clauses(part, value)?;
                    if needs_all { clauses.extend(more) } else { clauses = self.either(clauses, more)? }
                }
                Some(clauses)
            }
            Expression::Same(sides) => {
                let mut clauses = Vec::new();
                for left in [false, true] {
                    let (first, second) =
                        (self.clauses(&sides[0], left)?, self.clauses(&sides[1], left != value)?);
                    clauses.extend(self.either(first, second)?);
                }
                Some(clauses)
            }
        }
    }

    /// The distributive law.
    fn either(&mut self, mut left: Clauses, right: Clauses) -> Option<Clauses> {
        if left.len() == 1 && left[0].is_empty() {
            return Some(right);
        }
        if let [only] = &right[..] {
            self.spend(left.len().checked_mul(only.len())?)?;
            left.iter_mut().for_each(|clause| clause.extend(only));
            return Some(left);
        }
        let mut clauses = Vec::new();
        for (first, second) in left.iter().flat_map(|first| right.iter().map(move |second| (first, second))) {
            self.spend(4 + first.len() + second.len())?;
            clauses.push([&first[..], second].concat());
        }
        Some(clauses)
    }

    fn spend(&mut self, work: usize) -> Option<()> {
        self.work = self.work.saturating_add(work);
        (self.work <= MAX_WORK).then_some(())
    }
}
