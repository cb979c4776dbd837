//! Splits algebraic text into numbers, names, signs and comments.

use text::{InputError, Word, lines};

use super::latex::{self, Command};
use super::tokens::{Kind, Relation, Token};
use super::vocabulary;
use super::{MAX_PREAMBLE, NO_OBJECTIVE};
use crate::formats::sense_of;
use crate::rational::typed;

#[derive(Default)]
pub struct Scanned<'a> {
    pub tokens: Vec<Token<'a>>,
    /// Without their markers.
    pub comments: Vec<Word<'a>>,
    /// LaTeX whose content has no part in the program, such as `\tag{1}`.
    pub left_out: Vec<Word<'a>>,
    pub is_latex: bool,
}

/// What an open brace of LaTeX stands for.
#[derive(Clone, Copy, PartialEq)]
enum Brace {
    Plain,
    Numerator,
    Denominator,
}

#[derive(Default)]
struct Scanner<'a> {
    scanned: Scanned<'a>,
    starts_line: bool,
    has_objective: bool,
    /// The `/*` of a comment that is still open.
    open_comment: Option<Word<'a>>,
    braces: Vec<Brace>,
    /// What the next brace will stand for, after `\frac`.
    expected: Option<Brace>,
}

pub fn scan(text: &str) -> Result<Scanned<'_>, InputError> {
    let mut scanner = Scanner::default();
    scanner.scanned.is_latex = latex::is_used_in(text);
    for line in lines(text) {
        scanner.starts_line = true;
        let mut rest = line.text.trim_start();
        while !rest.is_empty() {
            let length = scanner.piece(line.part(rest))?;
            rest = rest[length..].trim_start();
            if !scanner.has_objective && scanner.scanned.tokens.len() > MAX_PREAMBLE {
                return Err(scanner.scanned.tokens[0].word.error(NO_OBJECTIVE));
            }
        }
    }
    match scanner.open_comment {
        Some(opening) => Err(opening.error("This comment is never closed with */.")),
        None => Ok(scanner.scanned),
    }
}

impl<'a> Scanner<'a> {
    fn push(&mut self, kind: Kind, word: Word<'a>) {
        self.has_objective = self.has_objective || sense_of(word.text).is_some();
        self.scanned.tokens.push(Token { kind, word, starts_line: std::mem::take(&mut self.starts_line) });
    }

    fn push_signs(&mut self, signs: &str, word: Word<'a>) {
        signs.chars().for_each(|sign| self.push(Kind::Sign(sign), word));
    }

    /// Reads the start of `rest`, and returns how many bytes that was.
    fn piece(&mut self, rest: Word<'a>) -> Result<usize, InputError> {
        let text = rest.text;
        if self.open_comment.is_some() {
            let (comment, after) =
                text.split_once("*/").map_or((text, None), |(comment, after)| (comment, Some(after)));
            self.scanned.comments.push(rest.part(comment.trim()));
            self.open_comment.take_if(|_| after.is_some());
            return Ok(text.len() - after.map_or(0, str::len));
        }
        if text.starts_with("/*") {
            self.open_comment = Some(rest);
            return Ok(2);
        }
        if let Some((properties, length)) = vocabulary::membership(text) {
            properties
                .iter()
                .for_each(|&property| self.push(Kind::Property(property), rest.part(&text[..length])));
            return Ok(length);
        }
        if self.scanned.is_latex
            && let Some(length) = self.latex(rest)?
        {
            return Ok(length);
        }
        if let Some(comment) = self.comment(text) {
            self.scanned.comments.push(rest.part(comment.trim()));
            return Ok(text.len());
        }
        let (kind, length) = first_token(rest, self.scanned.is_latex);
        if &text[..length] != "." {
            self.push(kind, rest.part(&text[..length]));
        }
        Ok(length)
    }

    fn comment(&self, text: &'a str) -> Option<&'a str> {
        let may_be_percent = !self.scanned.is_latex
            && !self.starts_line
            && self.scanned.tokens.last().is_some_and(Token::is_number);
        match text.as_bytes() {
            [b'/', b'/', ..] => Some(&text[2..]),
            [b'!', b'=', ..] if !self.starts_line => None,
            [b'%', ..] if may_be_percent => None,
            [b'\\' | b'#' | b'!' | b'%', ..] => Some(&text[1..]),
            _ => None,
        }
    }

    /// Reads a command or a sign of LaTeX, if `rest` starts with one.
    fn latex(&mut self, rest: Word<'a>) -> Result<Option<usize>, InputError> {
        let first = rest.part(rest.text.get(..1).unwrap_or_default());
        if let Some(part) = self.expected.take() {
            self.open(part, first);
            match first.text.parse::<u8>() {
                Ok(digit) => {
                    self.push(Kind::Number(digit.into()), first);
                    self.close(first);
                }
                Err(_) if first.text == "{" => {}
                Err(_) => return Err(rest.error("A fraction needs two pairs of braces, as in \\frac{1}{2}.")),
            }
            return Ok(Some(1));
        }
        match first.text {
            "{" => self.open(Brace::Plain, first),
            "}" => self.close(first),
            "&" | "$" | "~" => {}
            "\\" => {
                return latex::command(rest.text)
                    .map(|(command, length)| self.obey(command, rest, length))
                    .transpose();
            }
            _ => return Ok(None),
        }
        Ok(Some(1))
    }

    fn open(&mut self, brace: Brace, word: Word<'a>) {
        self.braces.push(brace);
        if brace != Brace::Plain {
            self.push_signs("(", word);
        }
    }

    fn close(&mut self, word: Word<'a>) {
        match self.braces.pop() {
            Some(Brace::Numerator) => {
                self.push_signs(")/", word);
                self.expected = Some(Brace::Denominator);
            }
            Some(Brace::Denominator) => self.push_signs("))", word),
            _ => {}
        }
    }

    fn obey(&mut self, command: Command, rest: Word<'a>, length: usize) -> Result<usize, InputError> {
        let word = rest.part(&rest.text[..length]);
        match command {
            Command::Layout => {}
            Command::LineBreak => self.starts_line = true,
            Command::Remark => self.scanned.left_out.push(word),
            Command::Token(kind) => self.push(kind, word),
            Command::Name => self.push(Kind::Name, word.part(&word.text[1..])),
            Command::Sense => {
                let name =
                    word.text[1..].split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or_default();
                self.push(Kind::Name, word.part(name));
                self.scanned.left_out.extend(word.text.split_once('_').map(|(_, below)| word.part(below)));
            }
            Command::Fraction => {
                let follows_number =
                    !self.starts_line && self.scanned.tokens.last().is_some_and(Token::is_number);
                if follows_number
                    && rest.text[length..].trim_start_matches('{').starts_with(|c: char| c.is_ascii_digit())
                {
                    return Err(word.error(
                        "A number before a fraction may add or multiply. Put + or \\cdot between them.",
                    ));
                }
                self.push_signs("(", word);
                self.expected = Some(Brace::Numerator);
            }
        }
        Ok(length)
    }
}

const SYMBOLS: [(&str, Kind); 14] = [
    ("<>", Kind::Stray),
    ("!=", Kind::Stray),
    ("->", Kind::Stray),
    ("<=", Kind::Relation(Relation::AtMost)),
    ("=<", Kind::Relation(Relation::AtMost)),
    (">=", Kind::Relation(Relation::AtLeast)),
    ("=>", Kind::Relation(Relation::AtLeast)),
    ("==", Kind::Relation(Relation::Equal)),
    ("<", Kind::Relation(Relation::AtMost)),
    ("≤", Kind::Relation(Relation::AtMost)),
    (">", Kind::Relation(Relation::AtLeast)),
    ("≥", Kind::Relation(Relation::AtLeast)),
    ("=", Kind::Relation(Relation::Equal)),
    ("∞", Kind::Number(f64::INFINITY)),
];

/// The value of a character such as ½.
pub fn vulgar_fraction(sign: char) -> Option<f64> {
    const SIGNS: &str = "½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅐⅛⅜⅝⅞⅑⅒";
    const NUMERATORS: [u8; 18] = [1, 1, 2, 1, 3, 1, 2, 3, 4, 1, 5, 1, 1, 3, 5, 7, 1, 1];
    const DENOMINATORS: [u8; 18] = [2, 3, 3, 4, 4, 5, 5, 5, 5, 6, 6, 7, 8, 8, 8, 8, 9, 10];
    let place = SIGNS.chars().take_while(|_| !sign.is_ascii()).position(|known| known == sign)?;
    Some(f64::from(NUMERATORS[place]) / f64::from(DENOMINATORS[place]))
}

/// The kind and the length in bytes.
fn first_token(rest: Word, is_latex: bool) -> (Kind, usize) {
    let text = rest.text;
    if let Some((symbol, kind)) = SYMBOLS.iter().find(|(symbol, _)| text.starts_with(symbol)) {
        return (*kind, symbol.len());
    }
    let first = text.chars().next().unwrap_or_default();
    match first {
        '+' | '-' | '*' | '/' | '(' | ')' | '[' | ']' | ':' | ',' | ';' => (Kind::Sign(first), 1),
        '·' | '×' | '⋅' | '∙' | '∗' => (Kind::Sign('*'), first.len_utf8()),
        '÷' | '⁄' | '∕' => (Kind::Sign('/'), first.len_utf8()),
        _ if text.starts_with("..") || matches!(first, '…' | '⋯') => {
            (Kind::Dots, text.len() - text.trim_start_matches(['.', '…', '⋯']).len())
        }
        _ if matches!(first, '0'..='9' | '.') || vulgar_fraction(first).is_some() => number(rest),
        _ if first.is_alphabetic() || matches!(first, '_' | '~') => {
            match &text[..name_length(text, is_latex)] {
                name if name.eq_ignore_ascii_case("nan") => (Kind::Stray, name.len()),
                name if rest.part(name).is_any(&["inf", "infinity"]) => {
                    (Kind::Number(f64::INFINITY), name.len())
                }
                name => (Kind::Name, name.len()),
            }
        }
        _ => (Kind::Stray, first.len_utf8()),
    }
}

fn number(rest: Word) -> (Kind, usize) {
    let (digits, after) = rest.text.split_at(number_length(rest.text));
    if let Some(more) = after
        .strip_prefix(',')
        .or(after.strip_prefix("{,}"))
        .filter(|more| more.starts_with(|c: char| c.is_ascii_digit()))
    {
        return (Kind::Stray, rest.text.len() - more.len() + number_length(more));
    }
    let value =
        if digits.is_empty() { Some(0.0) } else { digits.parse().ok().filter(|v: &f64| v.is_finite()) };
    let Some(value) = value else { return (Kind::Stray, digits.len()) };
    // A mixed number, such as 2½.
    let sign = after.trim_start().chars().next().unwrap_or_default();
    match vulgar_fraction(sign) {
        Some(part) => (
            Kind::Number(typed::sum(value, part)),
            rest.text.len() - after.trim_start().len() + sign.len_utf8(),
        ),
        None => (Kind::Number(value), digits.len()),
    }
}

/// An `e` belongs to the number only if an exponent follows: `2e` is twice the variable `e`.
fn number_length(text: &str) -> usize {
    let mantissa = text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len());
    let mantissa = text[..mantissa].find("..").unwrap_or(mantissa);
    let Some(exponent) = text[mantissa..].strip_prefix(['e', 'E']) else { return mantissa };
    let unsigned = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
    let after = unsigned.trim_start_matches(|c: char| c.is_ascii_digit());
    if after.len() < unsigned.len() { text.len() - after.len() } else { mantissa }
}

/// A name may carry indices, as in `x(1,2)`, `x[a]` or `x_{1,2}`.
pub fn name_length(text: &str, is_latex: bool) -> usize {
    let marks = if is_latex { "_.'" } else { "_.{}#$%&?@'~!\"|`" };
    let is_plain = |c: char| (c.is_alphanumeric() && !matches!(c, '²' | '³')) || marks.contains(c);
    let mut rest = text;
    loop {
        let name = &text[..text.len() - rest.len()];
        let indices = || {
            let inside = rest.strip_prefix(['(', '[']).filter(|_| sense_of(name).is_none())?;
            inside.trim_start_matches(|c| is_plain(c) || c == ',').strip_prefix([')', ']'])
        };
        let subscript = || Some(&rest[1 + latex::group_length(rest.strip_prefix('_')?)?..]);
        match subscript().or_else(|| rest.strip_prefix(is_plain)).or_else(indices) {
            Some(after) => rest = after,
            None => return name.len(),
        }
    }
}
