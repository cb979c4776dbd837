//! The pieces of algebraic text. The scanner makes numbers, names and signs; later passes find the other kinds.

use text::{InputError, Word};

use super::headings::Heading;
use super::vocabulary::Property;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Relation {
    AtMost,
    AtLeast,
    Equal,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Kind {
    Number(f64),
    Name,
    Relation(Relation),
    /// One of `+ - * / ( ) [ ] : , ;`
    Sign(char),
    /// The gap in `x1, ..., x4`, or the leader to an equation's number.
    Dots,
    /// What can stand in a remark, but not in algebra.
    Stray,
    Heading(Heading),
    /// A row's name, with its colon.
    Label,
    /// A number or a remark in front of a row, with its brackets.
    Tag,
    Property(Property),
    /// The words "all variables".
    All,
}

#[derive(Debug, Clone, Copy)]
pub struct Token<'a> {
    pub kind: Kind,
    pub word: Word<'a>,
    /// Whether it is the first of a line, or of a row of LaTeX.
    pub starts_line: bool,
}

impl Token<'_> {
    /// Whether it is one of `keywords`, in any letter case and with or without a full stop.
    pub fn is(&self, keywords: &[&str]) -> bool {
        let word = self.word.text.trim_end_matches('.');
        self.kind == Kind::Name && keywords.iter().any(|keyword| word.eq_ignore_ascii_case(keyword))
    }

    pub fn is_relation(&self) -> bool {
        matches!(self.kind, Kind::Relation(_))
    }

    pub fn is_number(&self) -> bool {
        matches!(self.kind, Kind::Number(_))
    }

    pub fn is_heading(&self) -> bool {
        matches!(self.kind, Kind::Heading(_))
    }

    pub fn is_property(&self) -> bool {
        matches!(self.kind, Kind::Property(_))
    }

    pub fn is_label(&self) -> bool {
        matches!(self.kind, Kind::Label | Kind::Tag)
    }

    pub fn is_separator(&self) -> bool {
        matches!(self.kind, Kind::Sign(',' | ';'))
    }

    /// Whether an expression must go on after it.
    pub fn is_operator(&self) -> bool {
        matches!(self.kind, Kind::Sign('+' | '-' | '*' | '/') | Kind::Relation(_))
    }

    /// Whether an expression can end with it.
    pub fn is_operand(&self) -> bool {
        matches!(self.kind, Kind::Number(_) | Kind::Name | Kind::All | Kind::Sign(')'))
    }

    /// Whether it is a name such as `hours`, rather than one such as `y` or `x1`.
    pub fn is_wordlike(&self) -> bool {
        let word = self.word.text.trim_end_matches('.');
        self.kind == Kind::Name && word.chars().nth(1).is_some() && word.chars().all(char::is_alphabetic)
    }

    /// Why it cannot be part of an expression, if the reason lies in the token alone.
    pub fn refusal(&self) -> Option<InputError> {
        let text = self.word.text;
        let is_numeric = text.starts_with(|c: char| c.is_ascii_digit() || c == '.');
        let cause = match self.kind {
            Kind::Sign('[') => {
                "Square brackets hold quadratic terms, which have no place here. Group with ( )."
            }
            Kind::Dots => "Dots cannot stand for terms. Write them all out.",
            Kind::Stray if is_numeric && text.contains(',') => {
                "A comma inside a number is ambiguous. Write 2.5 or 2500."
            }
            Kind::Stray if is_numeric => return self.word.number().err(),
            Kind::Stray if matches!(text, "^" | "²" | "³") => {
                "Quadratic terms have no place in a linear program."
            }
            Kind::Stray if text.eq_ignore_ascii_case("nan") => "NaN is not a number.",
            Kind::Stray if text == "->" => "Indicator constraints are not supported.",
            Kind::Stray if matches!(text, "≠" | "!=" | "<>") => {
                "A linear program cannot say that two sides differ."
            }
            Kind::Stray if text.starts_with('\\') => {
                return Some(self.word.error(format!("The LaTeX command {text} is not supported.")));
            }
            Kind::Stray => {
                return Some(
                    self.word.error(format!("The character {} is not expected here.", self.word.quoted())),
                );
            }
            _ => return None,
        };
        Some(self.word.error(cause))
    }
}

/// The tokens from `at` to the end of its line.
pub fn rest_of_line<'t, 'a>(tokens: &'t [Token<'a>], at: usize) -> &'t [Token<'a>] {
    let rest = tokens.get(at..).unwrap_or_default();
    let length =
        rest.iter().skip(1).position(|token| token.starts_line).map_or(rest.len(), |others| others + 1);
    &rest[..length]
}

/// The token after the one at `at`, if it is on the same line.
pub fn follower<'t, 'a>(tokens: &'t [Token<'a>], at: usize) -> Option<&'t Token<'a>> {
    tokens.get(at + 1).filter(|next| !next.starts_line)
}

/// How many tokens from `at` on spell `phrase`, whose words and signs are set apart by spaces.
pub fn phrase_length(tokens: &[Token], at: usize, phrase: &str) -> Option<usize> {
    if !tokens.get(at)?.word.text.as_bytes().first()?.eq_ignore_ascii_case(phrase.as_bytes().first()?) {
        return None;
    }
    let mut length = 0;
    for word in phrase.split(' ') {
        let token = tokens.get(at + length).filter(|token| length == 0 || !token.starts_line)?;
        if !token.is(&[word]) && !token.word.text.eq_ignore_ascii_case(word) {
            return None;
        }
        length += 1;
    }
    Some(length)
}

/// The text that the tokens were read from.
#[derive(Clone, Copy)]
pub struct Source<'a>(pub &'a str);

impl<'a> Source<'a> {
    pub fn start(self, word: Word) -> usize {
        word.text.as_ptr().addr() - self.0.as_ptr().addr()
    }

    pub fn end(self, word: Word) -> usize {
        self.start(word) + word.text.len()
    }

    /// The bytes that some tokens cover. There must be at least one.
    pub fn span(self, tokens: &[Token]) -> std::ops::Range<usize> {
        self.start(tokens[0].word)..self.end(tokens[tokens.len() - 1].word)
    }

    /// One token in place of several.
    pub fn merged(self, tokens: &[Token<'a>], kind: Kind) -> Token<'a> {
        Token { kind, word: tokens[0].word.part(&self.0[self.span(tokens)]), ..tokens[0] }
    }

    pub fn between(self, left: &Token, right: &Token) -> &'a str {
        self.0.get(self.end(left.word)..self.start(right.word)).unwrap_or_default()
    }
}
