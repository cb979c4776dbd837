//! The texts that describe an instance: DIMACS, a formula as people write it, or the name of a study.

mod clausal;
mod dimacs;
mod logic;

use math::geometry::Point;
use text::{InputError, Word, lines};

pub use self::dimacs::{write_dimacs, write_model};
use super::Sat;
use super::formula::Builder;

pub const MAX_VARIABLES: usize = 2_000_000;

/// What a formula encodes.
pub enum Puzzle {
    /// A board of this side, with a variable for each square, row by row.
    Queens(usize),
    /// A graph with a variable for each vertex and colour, vertex by vertex.
    Colouring { colours: usize, vertices: Vec<Point> },
}

/// An experiment on many random formulas.
#[derive(Clone, Copy, PartialEq)]
pub enum Study {
    PhaseTransition,
    TableOne,
}

impl Study {
    /// Its name in the text, and the id of the method that runs it.
    pub const fn id(self) -> &'static str {
        match self {
            Self::PhaseTransition => "phase-transition",
            Self::TableOne => "table-1",
        }
    }

    fn named_in(text: &str) -> Option<Self> {
        let words: Vec<&str> = statements(text).flat_map(Word::words).take(3).map(|word| word.text).collect();
        [Self::PhaseTransition, Self::TableOne].into_iter().find(|study| words == ["study", study.id()])
    }
}

/// The lines without their `#` comments.
fn statements(text: &str) -> impl Iterator<Item = Word<'_>> {
    lines(text).map(|line| line.part(line.text.split('#').next().unwrap_or_default()))
}

pub fn recognises(text: &str) -> bool {
    Study::named_in(text).is_some() || dimacs::recognises(text) || logic::recognises(text)
}

pub fn read(text: &str, warnings: &mut Vec<String>) -> Result<Sat, InputError> {
    let study = Study::named_in(text);
    let is_dimacs = dimacs::is_meant(text);
    let (formula, puzzle) = match study {
        Some(_) => (Builder::default().finish(0), None),
        None if is_dimacs => dimacs::read(text, warnings)?,
        None => (logic::read(text)?, None),
    };
    let comments = if is_dimacs { dimacs::comments(text) } else { String::new() };
    Ok(Sat { formula, puzzle, study, comments, start: Vec::new() })
}
