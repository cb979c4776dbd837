//! Rich text: sentences whose mathematics is typeset, and whose words can refer to things in a picture.
//!
//! A rich text is an ordinary string, written as one would type it: "The slack s₂ falls to 1/2, so x_B ≥ 0." [`spans`]
//! finds the mathematics in it. Only what cannot be guessed is marked, by [`link`], [`math`] and [`verbatim`], and
//! [`plain`] takes the marks out again. They are noncharacters, which [`crate::tidy`] removes from a reader's text.

mod scanner;
mod scripts;
mod symbols;
#[cfg(test)]
mod tests;

use std::fmt::Display;

pub use self::symbols::{Explained, Glossary};

/// A marked stretch is `OPEN`, a note, `BODY`, the text, and `CLOSE`. Stretches may nest.
const OPEN: char = '\u{fdd0}';
const BODY: char = '\u{fdd1}';
const CLOSE: char = '\u{fdd2}';
const MATH: &str = "=";
const VERBATIM: &str = "'";

pub(crate) fn is_mark(letter: char) -> bool {
    matches!(letter, OPEN | BODY | CLOSE)
}

fn marked(note: &dyn Display, text: &dyn Display) -> String {
    format!("{OPEN}{note}{BODY}{text}{CLOSE}")
}

/// Words that refer to `target`.
pub fn link(target: &dyn Display, words: &dyn Display) -> String {
    marked(target, words)
}

/// A formula in which letters that stand together are a product, as in "ax + by".
pub fn math(formula: impl Display) -> String {
    marked(&MATH, &formula)
}

/// Text that is no mathematics, whatever it looks like: a letter of DNA, a unit, a reader's own string.
pub fn verbatim(text: impl Display) -> String {
    marked(&VERBATIM, &text)
}

/// The text without its marks, for the command line, the API and screen readers.
pub fn plain(text: &str) -> String {
    stretches(text).iter().map(|stretch| stretch.text).collect()
}

/// What a span is set as.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Kind {
    Words,
    /// The numbers and signs of a formula.
    Formula,
    Variable,
    /// Two whole numbers with a stroke between them.
    Fraction,
}

/// A stretch of one kind, with the scripts that follow it.
#[derive(Debug, Clone, PartialEq)]
pub struct Span<'a> {
    pub kind: Kind,
    pub text: String,
    pub subscript: String,
    pub superscript: String,
    /// What it refers to.
    pub link: Option<&'a str>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Face {
    Text,
    Upright,
    Italic,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Level {
    Base,
    Subscript,
    Superscript,
}

/// Letters that are set in one face, on one level.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Piece<'a> {
    pub text: &'a str,
    pub face: Face,
    pub level: Level,
}

impl Span<'_> {
    pub fn pieces(&self) -> Vec<Piece<'_>> {
        let face = match self.kind {
            Kind::Words => Face::Text,
            Kind::Formula | Kind::Fraction => Face::Upright,
            Kind::Variable => Face::Italic,
        };
        let mut pieces = vec![Piece { text: &self.text, face, level: Level::Base }];
        scripts::add_pieces(&mut pieces, &self.subscript, Level::Subscript);
        scripts::add_pieces(&mut pieces, &self.superscript, Level::Superscript);
        pieces
    }

    fn has_scripts(&self) -> bool {
        !self.subscript.is_empty() || !self.superscript.is_empty()
    }
}

/// Finds the mathematics and the references in a text.
pub fn spans(text: &str) -> Vec<Span<'_>> {
    scanner::scan(&stretches(text))
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Reading {
    Guess,
    Math,
    Verbatim,
}

/// The text between two marks.
#[derive(Debug, Clone, Copy)]
struct Stretch<'a> {
    text: &'a str,
    reading: Reading,
    link: Option<&'a str>,
}

/// Marks that do not pair up, as in a text that was cut short, are passed over.
fn stretches(mut rest: &str) -> Vec<Stretch<'_>> {
    let mut stretches = Vec::new();
    let mut enclosing = Vec::new();
    let mut current = Stretch { text: "", reading: Reading::Guess, link: None };
    while let Some((before, after)) = rest.split_once(is_mark) {
        stretches.push(Stretch { text: before, ..current });
        let opens = rest[before.len()..].starts_with(OPEN);
        rest = after;
        if !opens {
            current = enclosing.pop().unwrap_or(current);
            continue;
        }
        let (note, body) = rest.split_once(BODY).unwrap_or((VERBATIM, ""));
        enclosing.push(current);
        rest = body;
        match note {
            MATH => current.reading = Reading::Math,
            VERBATIM => current.reading = Reading::Verbatim,
            target => current.link = Some(target),
        }
    }
    stretches.push(Stretch { text: rest, ..current });
    stretches
}
