//! Numbers as they are written on a blackboard: 10/3 rather than 3.333, where the program has short numbers itself.

use text::digits;

use crate::program::Program;
use crate::{Lp, words};

/// A program counts as typed if its numbers have denominators up to this.
pub const TYPED_DENOMINATOR: f64 = 100.0;
/// A computed number stands for a fraction that it misses by less than this share.
const ROUNDING: f64 = 1e-12;
/// Fractions whose two parts multiply to more lie so densely that one could match by chance.
const LONGEST: f64 = 1e8;
/// In a typed program, a smaller number is what rounding has left of a 0.
const LEFTOVER: f64 = 1e-12;
/// A point with more coordinates is cut short.
const MAX_COORDINATES: usize = 6;

/// The numerator and the denominator that `value` stands for, found by its continued fraction.
pub fn short_fraction(value: f64) -> Option<[f64; 2]> {
    let mut before = [0.0, 1.0];
    let mut last = [1.0, 0.0];
    let mut rest = value.abs();
    while last[0] * last[1] <= LONGEST {
        if (last[0] - value.abs() * last[1]).abs() <= ROUNDING * last[0] {
            return Some([last[0].copysign(value), last[1]]);
        }
        (before, last) = (last, [0, 1].map(|part| rest.floor() * last[part] + before[part]));
        rest = rest.fract().recip();
    }
    None
}

pub fn is_typed(program: &Program) -> bool {
    let is_short = |number| short_fraction(number).is_some_and(|[_, below]| below <= TYPED_DENOMINATOR);
    program.numbers().filter(|number| number.is_finite()).all(is_short)
}

impl Lp {
    /// A fraction if a short one fits, and otherwise so many `significant` digits.
    pub fn numeral(&self, value: f64, significant: usize) -> String {
        if !self.is_typed() {
            return digits(value, significant);
        }
        match short_fraction(if value.abs() < LEFTOVER { 0.0 } else { value }) {
            Some([whole, 1.0]) => digits(whole, significant),
            Some([above, below]) => format!("{}/{}", digits(above, significant), digits(below, significant)),
            None => digits(value, significant),
        }
    }

    pub fn number(&self, value: f64) -> String {
        self.numeral(value, 4)
    }

    /// "(10/3, 2)"
    pub fn point(&self, values: &[f64]) -> String {
        if !self.is_typed() || !(2..=MAX_COORDINATES).contains(&values.len()) {
            return words::coordinates(values);
        }
        format!("({})", values.iter().map(|&value| self.number(value)).collect::<Vec<_>>().join(", "))
    }

    /// The objective's letter, which is z unless a variable has taken that.
    pub fn objective_name(&self) -> &'static str {
        if self.program.variables.iter().any(|variable| variable.name == "z") { "ζ" } else { "z" }
    }
}
