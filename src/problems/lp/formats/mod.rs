//! Reading and writing programs: algebraic text (CPLEX LP, or as a student writes it) and MPS.

mod algebraic;
mod mps;
mod names;
mod write;

use text::{InputError, Word, count, lines};

use self::names::Names;
pub use self::write::{expression, write_lp, write_mps};
use super::program::{Limits, Program, Variable};

pub const MAX_VARIABLES: usize = 1_000_000;
/// From here on, a bound or a right side counts as infinite, as it does in most solvers.
const INFINITE: f64 = 1e20;
const MAX_COEFFICIENT: f64 = 1e15;

/// The first word that is not in a comment, in lower case.
fn opening_word(text: &str) -> String {
    let is_comment = |line: &Word| line.text.trim_start().starts_with(['*', '\\', '#', '/']);
    let word = lines(text).filter(|line| !is_comment(line)).flat_map(Word::words).next();
    word.map_or(String::new(), |word| word.text.split(':').next().unwrap_or_default().to_lowercase())
}

fn is_mps(text: &str) -> bool {
    let has_rows = || text.lines().any(|line| line.trim().eq_ignore_ascii_case("rows"));
    matches!(opening_word(text).as_str(), "name" | "rows" | "objsense") && has_rows()
}

pub fn recognises(text: &str) -> bool {
    is_mps(text) || algebraic::sense_of(&opening_word(text)).is_some()
}

pub fn read(text: &str, warnings: &mut Vec<String>) -> Result<Program, InputError> {
    let Builder { mut program, notes, .. } =
        if is_mps(text) { mps::read(text)? } else { algebraic::read(text)? };
    if program.variables.is_empty() {
        return Err(InputError::at(1, 1, "The program has no variables. Try: max 3x + 2y"));
    }
    warnings.extend(notes);
    program.integers.sort_unstable();
    program.integers.dedup();
    if !program.integers.is_empty() {
        let integers = count(program.integers.len(), "integer variable");
        warnings.push(format!(
            "The text has {integers}. The relaxation is solved, in which any real value is allowed."
        ));
    }
    let is_crossed = |variable: &&Variable| variable.by_default && variable.limits.upper < 0.0;
    if let Some(Variable { name, .. }) = program.variables.iter().find(is_crossed) {
        warnings.push(format!("{name} has a negative upper bound but keeps its default lower bound of 0."));
    }
    Ok(program)
}

/// A program being read, in either format.
#[derive(Default)]
struct Builder<'a> {
    program: Program,
    variables: Names<'a, usize>,
    notes: Vec<String>,
}

impl<'a> Builder<'a> {
    /// The number of the variable with this name, which is created at its first mention.
    fn variable(&mut self, name: Word<'a>) -> Result<usize, InputError> {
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

    fn set_lower(&mut self, variable: usize, lower: f64) {
        let variable = &mut self.program.variables[variable];
        (variable.limits.lower, variable.by_default) = (lower, false);
    }

    fn note(&mut self, note: &str) {
        if !self.notes.iter().any(|known| known == note) {
            self.notes.push(note.into());
        }
    }

    /// Widens huge ends to infinity, and refuses limits that no number can meet for that reason.
    fn settle(&mut self, limits: Limits, place: Word) -> Result<Limits, InputError> {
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

fn coefficient(value: f64, place: Word) -> Result<f64, InputError> {
    if value == 0.0 || (1e-30..=MAX_COEFFICIENT).contains(&value.abs()) {
        return Ok(value);
    }
    Err(place
        .error("A coefficient must be 0, or from 1e-30 to 1e15 in size. Try other units for the variable."))
}
