//! The objective, a row or a bound, written as a person would type it.

use text::plain;

use crate::formats::algebraic::layout::{Dialect, Layout};
use crate::formats::sums::sum;
use crate::program::{Limits, Program, Row};
use crate::rational::typed;

/// A fraction with more characters is more likely a coincidence than what somebody typed.
const MAX_FRACTION: usize = 7;

pub struct Formulas<'a> {
    program: &'a Program,
    layout: &'a Layout,
}

impl<'a> Formulas<'a> {
    pub fn new(program: &'a Program, layout: &'a Layout) -> Self {
        Self { program, layout }
    }

    pub fn number(&self, value: f64) -> String {
        let fraction = Some(value)
            .filter(|value| typed::is_recurring(*value) || self.program.fractions.contains(&value.abs()))
            .map(|value| typed::fraction(value).to_string().replace('−', "-"));
        fraction.filter(|fraction| fraction.len() <= MAX_FRACTION).unwrap_or_else(|| plain(value))
    }

    /// "3x", "x/3", "2x/3" or "3 oats".
    fn term(&self, size: f64, name: &str) -> String {
        let number = self.number(size);
        let (top, bottom) = number.split_at(number.find('/').unwrap_or(number.len()));
        let is_short =
            name.chars().filter(|sign| sign.is_alphabetic()).count() == 1 && !name.starts_with(['e', 'E']);
        let gap =
            if name.is_empty() || (is_short && self.layout.dialect != Dialect::Strict) { "" } else { " " };
        if top == "1" && !name.is_empty() {
            format!("{name}{bottom}")
        } else {
            format!("{top}{gap}{name}{bottom}")
        }
    }

    fn sum(&self, terms: &mut dyn Iterator<Item = (f64, &str)>) -> String {
        sum(terms, "-", &|size, name| self.term(size, name))
    }

    fn name(&self, index: usize) -> &str {
        &self.program.variables[index].name
    }

    /// Zeros are written too: the order of first mention is the order of the variables.
    pub fn objective(&self) -> String {
        let Program { objective, constant, .. } = self.program;
        let terms = objective.iter().enumerate().map(|(index, &cost)| (cost, self.name(index)));
        let gap = if self.layout.objective.is_empty() { " " } else { "" };
        gap.to_owned() + &self.sum(&mut terms.chain((*constant != 0.0).then_some((*constant, ""))))
    }

    pub fn row(&self, row: &Row) -> String {
        let terms = row.terms.iter().map(|term| (term.value, self.name(term.index)));
        self.limited(
            &self.sum(&mut terms.chain(row.terms.is_empty().then_some((0.0, self.name(0))))),
            row.limits,
        )
    }

    pub fn bound(&self, index: usize) -> String {
        let (name, limits) = (self.name(index), self.program.variables[index].limits);
        match limits {
            Limits::FREE if self.layout.is_latex => format!("{name} \\text{{ free}}"),
            Limits::FREE => format!("{name} free"),
            Limits { lower: f64::NEG_INFINITY, .. } => format!("-inf <= {}", self.limited(name, limits)),
            _ => self.limited(name, limits),
        }
    }

    fn limited(&self, subject: &str, Limits { lower, upper }: Limits) -> String {
        let [at_most, at_least] = if self.layout.is_latex { ["\\le", "\\ge"] } else { ["<=", ">="] };
        match [lower, upper].map(|end| self.number(end)) {
            [end, _] if lower == upper => format!("{subject} = {end}"),
            [_, end] if lower.is_infinite() => format!("{subject} {at_most} {end}"),
            [end, _] if upper.is_infinite() => format!("{subject} {at_least} {end}"),
            [lower, upper] => format!("{lower} {at_most} {subject} {at_most} {upper}"),
        }
    }
}
