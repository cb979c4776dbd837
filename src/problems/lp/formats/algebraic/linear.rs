//! Linear expressions: sums of terms, with fractions, parentheses and implied multiplication.

use std::collections::BTreeMap;

use linalg::sparse::Entry;
use text::{InputError, Word};

use super::super::{Builder, coefficient};
use super::tokens::{Kind, Token};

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
            Some(extra) => Err(extra.word.error(format!("Expected + or - before {}.", extra.word.quoted()))),
            None => Ok(sum),
        }
    }

    pub fn is_constant(&self) -> bool {
        self.terms.is_empty()
    }

    pub fn add(&mut self, factor: f64, other: &Self) {
        self.constant += factor * other.constant;
        other
            .terms
            .iter()
            .for_each(|(&variable, value)| *self.terms.entry(variable).or_default() += factor * value);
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
                (true, ..) => product.map(|value| value / factor.constant),
                (_, _, true) => product.map(|value| value * factor.constant),
                (_, true, _) => factor.map(|value| value * product.constant),
                _ => {
                    return Err(place.error("A product of two variables is not linear. Is a + or - missing?"));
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
            Kind::Number(constant) => Ok(Linear { constant, ..Linear::default() }),
            Kind::Name => {
                Ok(Linear { terms: [(self.builder.variable(token.word)?, 1.0)].into(), constant: 0.0 })
            }
            Kind::Sign('(') if depth == MAX_NESTING => {
                Err(token.word.error(format!("Parentheses may nest {MAX_NESTING} deep.")))
            }
            Kind::Sign('(') => {
                let inside = self.sum(depth + 1)?;
                self.next_if(|kind| kind == Kind::Sign(')'))
                    .ok_or_else(|| token.word.error("This parenthesis is never closed."))?;
                Ok(inside)
            }
            _ => Err(token
                .word
                .error(format!("Expected a number or a variable, but found {}.", token.word.quoted()))),
        }
    }
}
