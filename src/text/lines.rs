//! Lines and words that remember where they came from, so that any of them can be blamed.

use super::splice::Span;
use super::{InputError, num};

/// A file of a million faults gets this many warnings about what was left out.
const MAX_WARNINGS: usize = 20;

/// A piece of one line of the input.
#[derive(Debug, Clone, Copy)]
pub struct Word<'a> {
    pub text: &'a str,
    /// The line's number, from 1.
    pub line: usize,
    whole_line: &'a str,
}

/// Each line of `text`, as one long word.
pub fn lines(text: &str) -> impl Iterator<Item = Word<'_>> + Clone {
    text.lines().zip(1..).map(|(text, line)| Word { text, line, whole_line: text })
}

impl<'a> Word<'a> {
    /// The word for `piece`, which must be a slice of this one's line.
    pub fn part(self, piece: &'a str) -> Self {
        Self { text: piece, ..self }
    }

    /// Splits at white space.
    pub fn words(self) -> impl Iterator<Item = Self> + Clone {
        self.text.split_whitespace().map(move |piece| self.part(piece))
    }

    /// Puts the pieces between ASCII spaces and control characters in `words`. Much quicker than [`Self::words`].
    pub fn split_into(self, words: &mut Vec<Self>) {
        let (bytes, mut at) = (self.text.as_bytes(), 0);
        words.clear();
        while at < bytes.len() {
            let start = at;
            while at < bytes.len() && bytes[at] > b' ' {
                at += 1;
            }
            if at > start {
                words.push(self.part(&self.text[start..at]));
            }
            while at < bytes.len() && bytes[at] <= b' ' {
                at += 1;
            }
        }
    }

    /// Whether it starts with the words of `phrase`, whatever the letter case and the spacing.
    pub fn opens_with(self, phrase: &str) -> bool {
        let mut words = self.text.split_whitespace();
        phrase.split(' ').all(|wanted| {
            let start = words.next().and_then(|word| word.get(..wanted.len()));
            start.is_some_and(|start| start.eq_ignore_ascii_case(wanted))
        })
    }

    /// Whether it is one of `keywords`, in any letter case.
    pub fn is_any(self, keywords: &[&str]) -> bool {
        keywords.iter().any(|keyword| keyword.eq_ignore_ascii_case(self.text))
    }

    /// The column of the first character, from 1.
    pub fn column(self) -> usize {
        let offset = self.text.as_ptr().addr().wrapping_sub(self.whole_line.as_ptr().addr());
        1 + self.whole_line.get(..offset).map_or(0, |before| before.chars().count())
    }

    /// Where it stands in `source`, the text that it was read from, together with any quotation marks around it.
    pub fn span(self, source: &str) -> Span {
        let start = self.text.as_ptr().addr() - source.as_ptr().addr();
        let end = start + self.text.len();
        let quotes = usize::from(source[..start].ends_with('"') && source[end..].starts_with('"'));
        start - quotes..end + quotes
    }

    /// Warns that this word is not used. `reason` is a sentence, or empty.
    pub fn leave_out(self, reason: &str, warnings: &mut Vec<String>) {
        if warnings.len() < MAX_WARNINGS {
            let warning = format!("{} on line {} is left out. {reason}", self.quoted(), self.line);
            warnings.push(warning.trim_end().into());
        } else if warnings.len() == MAX_WARNINGS {
            warnings.push(format!("More is left out, from line {} on.", self.line));
        }
    }

    pub fn error(self, message: impl Into<String>) -> InputError {
        InputError::at(self.line, self.column(), message)
    }

    /// The word in quotation marks, shortened if it would swamp a message.
    pub fn quoted(self) -> String {
        match self.text.char_indices().nth(40) {
            Some((cut, _)) => format!("\"{}…\"", &self.text[..cut]),
            None => format!("\"{}\"", self.text),
        }
    }

    pub fn number_within(self, largest: f64) -> Result<f64, InputError> {
        let beyond = || self.error(format!("{} is beyond the limit of ±{}.", self.quoted(), num(largest)));
        Some(self.number()?).filter(|number| number.abs() <= largest).ok_or_else(beyond)
    }

    /// Reads the number of one of `total` things that are counted from `first`, and gives its place from 0.
    pub fn place(self, thing: &str, first: usize, total: usize) -> Result<usize, InputError> {
        let place = self.number()? - first as f64;
        if place.fract() == 0.0 && (0.0..total as f64).contains(&place) {
            return Ok(place as usize);
        }
        let last = (first + total).saturating_sub(1);
        Err(self.error(format!("There is no {thing} {}: they run from {first} to {last}.", self.quoted())))
    }

    /// Reads a finite number. Fortran's `1.0D3` is accepted.
    pub fn number(self) -> Result<f64, InputError> {
        let parsed = self.text.parse().or_else(|_| self.text.replace(['d', 'D'], "e").parse::<f64>());
        match parsed {
            Ok(value) if value.is_finite() => Ok(value),
            Ok(_) => Err(self.error(format!("{} is not a finite number.", self.quoted()))),
            Err(_) => Err(self.error(format!("Expected a number, but found {}.", self.quoted()))),
        }
    }
}
