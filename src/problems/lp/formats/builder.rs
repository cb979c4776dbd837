//! A program being read, in any format, with the warnings so far.

use text::{InputError, Word, count};

use super::MAX_VARIABLES;
use super::names::Names;
use crate::program::{Limits, Program, Variable};

/// Products of a few smaller coefficients would underflow.
const MIN_COEFFICIENT: f64 = 1e-30;

/// From here on, a bound or a right side counts as infinite, as it does in most solvers.
const INFINITE: f64 = 1e20;
const MAX_COEFFICIENT: f64 = 1e15;
/// A warning lists this many things, and counts the rest.
const MAX_MENTIONS: usize = 12;
/// More fractions than this are never on show together.
const MAX_FRACTIONS: usize = 200;

#[derive(Default)]
pub struct Builder<'a> {
    pub program: Program,
    pub variables: Names<'a, usize>,
    /// For a further spelling of a variable, its first.
    pub aliases: Names<'a, &'a str>,
    pub notes: Vec<String>,
    /// The kinds of slip that have been warned of.
    slips: Vec<&'static str>,
    left_out: Mentions,
    doubted: Mentions,
}

/// Some words for one warning.
#[derive(Default)]
pub struct Mentions {
    first: Vec<String>,
    others: usize,
}

impl Mentions {
    pub fn add(&mut self, word: &str) {
        if self.first.iter().any(|known| known == word) {
            return;
        }
        if self.first.len() < MAX_MENTIONS { self.first.push(word.into()) } else { self.others += 1 }
    }

    pub fn note(&self, opening: &str) -> Option<String> {
        let others = if self.others > 0 { format!(" and {} more", self.others) } else { String::new() };
        (!self.first.is_empty()).then(|| format!("{opening}: {}{others}.", self.first.join(", ")))
    }
}

impl<'a> Builder<'a> {
    /// The number of the variable with this name, which is created at its first mention.
    pub fn variable(&mut self, name: Word<'a>) -> Result<usize, InputError> {
        let next = self.program.variables.len();
        if self.program.variables.last().is_some_and(|last| last.name == name.text) {
            return Ok(next - 1);
        }
        let index = *self.variables.entry(name.text).or_insert(next);
        if index == MAX_VARIABLES {
            return Err(name.error(format!("The limit is {}.", count(MAX_VARIABLES, "variable"))));
        }
        if index == next {
            self.program.variables.push(Variable {
                name: name.text.into(),
                limits: Limits::NONNEGATIVE,
                by_default: true,
            });
            self.program.objective.push(0.0);
        }
        Ok(index)
    }

    /// Likewise for a name that may be a further spelling.
    pub fn spelled(&mut self, name: Word<'a>) -> Result<usize, InputError> {
        self.variable(self.aliases.get(name.text).map_or(name, |first| name.part(first)))
    }

    /// Remembers that a number was typed as a fraction.
    pub fn fraction(&mut self, value: f64) {
        let fractions = &mut self.program.fractions;
        if value.fract() != 0.0 && fractions.len() < MAX_FRACTIONS && !fractions.contains(&value.abs()) {
            fractions.push(value.abs());
        }
    }

    /// Warns of the first slip of its `kind`.
    pub fn slip(&mut self, kind: &'static str, note: &dyn Fn() -> String) {
        if !self.slips.contains(&kind) {
            self.slips.push(kind);
            self.notes.push(note());
        }
    }

    /// Reports a part of the text that takes no part in the algebra.
    pub fn leave_out(&mut self, word: Word) {
        self.left_out.add(&word.quoted());
    }

    /// Reports a factor that looks like an equation's number.
    pub fn doubt(&mut self, word: Word) {
        self.doubted.add(&word.quoted());
    }

    pub fn finish(mut self, warnings: &mut Vec<String>) -> Program {
        warnings
            .extend(self.left_out.note("Read as numbering, remarks or units, and left out of the algebra"));
        warnings.extend(self.doubted.note("Read as a factor, not as the number of its row"));
        warnings.append(&mut self.notes);
        self.program.integers.sort_unstable();
        self.program.integers.dedup();
        self.program
    }

    pub fn set_lower(&mut self, variable: usize, lower: f64) {
        let variable = &mut self.program.variables[variable];
        (variable.limits.lower, variable.by_default) = (lower, false);
    }

    pub fn note(&mut self, note: &str) {
        if !self.notes.iter().any(|known| known == note) {
            self.notes.push(note.into());
        }
    }

    /// Widens huge ends to infinity, and refuses limits that no number can meet for that reason.
    pub fn settle(&mut self, limits: Limits, place: Word) -> Result<Limits, InputError> {
        if limits.lower >= INFINITE
            || limits.upper <= -INFINITE
            || limits.lower.is_nan()
            || limits.upper.is_nan()
        {
            return Err(
                place.error("No finite value can meet this limit: from 1e20 on, a limit counts as infinite.")
            );
        }
        let [lower, upper] = [limits.lower, limits.upper].map(|end| {
            if end.is_finite() && end.abs() >= INFINITE {
                self.note("Limits of 1e20 or more are read as infinite.");
            }
            if end.abs() >= INFINITE { end * f64::INFINITY } else { end + 0.0 }
        });
        Ok(Limits { lower, upper })
    }
}

pub fn coefficient(value: f64, place: Word) -> Result<f64, InputError> {
    if value == 0.0 || (MIN_COEFFICIENT..=MAX_COEFFICIENT).contains(&value.abs()) {
        return Ok(value);
    }
    Err(place
        .error("A coefficient must be 0, or from 1e-30 to 1e15 in size. Try other units for the variable."))
}
