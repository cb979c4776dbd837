//! Linear expressions: sums of terms, with fractions, parentheses and implied multiplication.

use std::collections::BTreeMap;

use linalg::sparse::Entry;
use text::{InputError, Word};

use super::super::{Builder, coefficient};
use super::scanner::vulgar_fraction;
use super::tokens::{Kind, Token};
use crate::rational::typed;

const MAX_NESTING: usize = 50;

#[derive(Debug, Clone, Default)]
pub struct Linear {
    /// Coefficients by variable.
    terms: BTreeMap<usize, f64>,
    pub constant: f64,
}

impl Linear {
    /// Reads all of `tokens`. `place` is blamed if there are none.
    pub fn read<'a>(
        tokens: &[Token<'a>],
        place: Word<'a>,
        builder: &mut Builder<'a>,
    ) -> Result<Self, InputError> {
        let mut parser = Parser { rest: tokens, last: place, builder };
        let sum = parser.sum(0)?;
        match parser.rest.first() {
            Some(extra) => Err(unexpected(extra, "+ or - before")),
            None => Ok(sum),
        }
    }

    pub fn is_constant(&self) -> bool {
        self.terms.is_empty()
    }

    pub fn variable(index: usize) -> Self {
        Self { terms: [(index, 1.0)].into(), constant: 0.0 }
    }

    /// Those that it mentions, even with the coefficient 0.
    pub fn variables(&self) -> impl Iterator<Item = usize> {
        self.terms.keys().copied()
    }

    /// Adds `other`, or subtracts it if `sign` is −1.
    pub fn add(&mut self, sign: f64, other: &Self) {
        self.constant = typed::sum(self.constant, sign * other.constant);
        for (&variable, value) in &other.terms {
            let total = self.terms.entry(variable).or_default();
            *total = typed::sum(*total, sign * value);
        }
    }

    fn map(mut self, f: impl Fn(f64) -> f64) -> Self {
        self.terms.values_mut().for_each(|value| *value = f(*value));
        Self { constant: if self.constant == 0.0 { 0.0 } else { f(self.constant) }, ..self }
    }

    pub fn entries(&self, place: Word) -> Result<Vec<Entry>, InputError> {
        let nonzero = self.terms.iter().filter(|(_, value)| **value != 0.0);
        nonzero.map(|(&index, &value)| Ok(Entry { index, value: coefficient(value, place)? })).collect()
    }
}

pub fn unexpected(token: &Token, expected: &str) -> InputError {
    token
        .refusal()
        .unwrap_or_else(|| token.word.error(format!("Expected {expected} {}.", token.word.quoted())))
}

struct Parser<'t, 'a> {
    rest: &'t [Token<'a>],
    /// The token read last, to blame for what is missing after it.
    last: Word<'a>,
    builder: &'t mut Builder<'a>,
}

impl<'a> Parser<'_, 'a> {
    fn next_if(&mut self, wanted: impl Fn(Kind) -> bool) -> Option<Token<'a>> {
        let (&token, rest) = self.rest.split_first().filter(|(token, _)| wanted(token.kind))?;
        (self.rest, self.last) = (rest, token.word);
        Some(token)
    }

    /// The product of any signs that come next.
    fn signs(&mut self) -> Option<f64> {
        let signs = std::iter::from_fn(|| self.next_if(|kind| matches!(kind, Kind::Sign('+' | '-'))));
        signs.map(|token| if token.kind == Kind::Sign('-') { -1.0 } else { 1.0 }).reduce(|a, b| a * b)
    }

    fn sum(&mut self, depth: usize) -> Result<Linear, InputError> {
        let mut sum = Linear::default();
        let mut sign = self.signs().or(Some(1.0));
        while let Some(factor) = sign {
            sum.add(factor, &self.product(depth)?);
            sign = self.signs();
        }
        Ok(sum)
    }

    fn product(&mut self, depth: usize) -> Result<Linear, InputError> {
        let mut product = self.factor(depth)?;
        loop {
            let operator = self.next_if(|kind| matches!(kind, Kind::Sign('*' | '/')));
            let is_implied =
                self.rest.first().is_some_and(|next| matches!(next.kind, Kind::Name | Kind::Sign('(')));
            if operator.is_none() && !is_implied {
                return Ok(product);
            }
            let place = self.rest.first().map_or(self.last, |next| next.word);
            let sign = operator.and_then(|_| self.signs()).unwrap_or(1.0);
            let factor = self.factor(depth)?.map(|value| sign * value);
            let divides = operator.is_some_and(|operator| operator.kind == Kind::Sign('/'));
            product = match (divides, product.is_constant(), factor.is_constant()) {
                (true, _, false) => return Err(place.error("Dividing by a variable is not linear.")),
                (true, ..) if factor.constant == 0.0 => return Err(place.error("This divides by zero.")),
                (true, ..) => {
                    let quotient = product.map(|value| typed::quotient(value, factor.constant));
                    quotient
                        .terms
                        .values()
                        .chain([&quotient.constant])
                        .for_each(|&value| self.builder.fraction(value));
                    quotient
                }
                (_, _, true) => product.map(|value| typed::product(value, factor.constant)),
                (_, true, _) => factor.map(|value| typed::product(value, product.constant)),
                _ => {
                    let cause = "is not linear, since it multiplies two variables. Is a + or - missing?";
                    return Err(place.error(format!("The product with {} {cause}", place.quoted())));
                }
            };
        }
    }

    fn factor(&mut self, depth: usize) -> Result<Linear, InputError> {
        let before = self.last;
        let token = self.next_if(|_| true).ok_or_else(|| {
            before.error(format!("A number or a variable is missing next to {}.", before.quoted()))
        })?;
        match token.kind {
            Kind::Number(constant) => {
                if token.word.text.ends_with(|sign| vulgar_fraction(sign).is_some()) {
                    self.builder.fraction(constant);
                }
                Ok(Linear { constant, ..Linear::default() })
            }
            Kind::Name => Ok(Linear::variable(self.builder.spelled(token.word)?)),
            Kind::Sign('(') if depth == MAX_NESTING => {
                Err(token.word.error(format!("Parentheses may nest {MAX_NESTING} deep.")))
            }
            Kind::Sign('(') => {
                let inside = self.sum(depth + 1)?;
                if self.next_if(|kind| kind == Kind::Sign(')')).is_none() {
                    let cause = self.rest.first().and_then(Token::refusal);
                    return Err(
                        cause.unwrap_or_else(|| token.word.error("This parenthesis is never closed."))
                    );
                }
                Ok(inside)
            }
            _ => Err(unexpected(&token, "a number or a variable, but found")),
        }
    }
}
