//! Splits algebraic text into numbers, names and signs.

use text::{InputError, Word, lines};

use super::{NO_OBJECTIVE, sense_of};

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
    /// One of `+ - * / ( ) : , ;`
    Sign(char),
}

#[derive(Debug, Clone, Copy)]
pub struct Token<'a> {
    pub kind: Kind,
    pub word: Word<'a>,
}

impl Token<'_> {
    pub fn is(&self, keywords: &[&str]) -> bool {
        self.kind == Kind::Name && keywords.iter().any(|keyword| self.word.text.eq_ignore_ascii_case(keyword))
    }

    pub fn is_relation(&self) -> bool {
        matches!(self.kind, Kind::Relation(_))
    }

    /// Whether an expression can end with it.
    pub fn is_operand(&self) -> bool {
        matches!(self.kind, Kind::Number(_) | Kind::Name | Kind::Sign(')'))
    }
}

/// The tokens, and the comments without their markers.
pub fn tokenise(text: &str) -> Result<(Vec<Token<'_>>, Vec<Word<'_>>), InputError> {
    let (mut tokens, mut comments) = (Vec::new(), Vec::new());
    for line in lines(text) {
        let mut rest = line.text.trim_start();
        while !rest.is_empty() {
            if let Some(comment) = ["\\", "#", "//"].iter().find_map(|marker| rest.strip_prefix(marker)) {
                comments.push(line.part(comment.trim()));
                break;
            }
            let token = first_token(line.part(rest))?;
            rest = rest[token.word.text.len()..].trim_start();
            if tokens.is_empty() && sense_of(token.word.text).is_none() {
                return Err(token.word.error(NO_OBJECTIVE));
            }
            tokens.push(token);
        }
    }
    Ok((tokens, comments))
}

const RELATIONS: [(&str, Relation); 10] = [
    ("<=", Relation::AtMost),
    ("=<", Relation::AtMost),
    (">=", Relation::AtLeast),
    ("=>", Relation::AtLeast),
    ("==", Relation::Equal),
    ("<", Relation::AtMost),
    ("≤", Relation::AtMost),
    (">", Relation::AtLeast),
    ("≥", Relation::AtLeast),
    ("=", Relation::Equal),
];

fn first_token(rest: Word) -> Result<Token, InputError> {
    let token = |kind, length: usize| Ok(Token { kind, word: rest.part(&rest.text[..length]) });
    if let Some((symbol, relation)) = RELATIONS.iter().find(|(symbol, _)| rest.text.starts_with(symbol)) {
        return token(Kind::Relation(*relation), symbol.len());
    }
    let first = rest.text.chars().next().unwrap_or_default();
    match first {
        '+' | '-' | '*' | '/' | '(' | ')' | ':' | ',' | ';' => token(Kind::Sign(first), 1),
        '·' | '×' | '⋅' => token(Kind::Sign('*'), first.len_utf8()),
        '∞' => token(Kind::Number(f64::INFINITY), first.len_utf8()),
        '0'..='9' | '.' => {
            let (digits, after) = rest.text.split_at(number_length(rest.text));
            if after.strip_prefix(',').is_some_and(|after| after.starts_with(|c: char| c.is_ascii_digit())) {
                return Err(rest.error("A comma inside a number is ambiguous. Write 2.5 or 2500."));
            }
            token(Kind::Number(rest.part(digits).number()?), digits.len())
        }
        '^' | '[' | '²' => Err(rest.error("Quadratic terms have no place in a linear program.")),
        _ if first.is_alphabetic() || first == '_' => match &rest.text[..name_length(rest.text)] {
            name if name.eq_ignore_ascii_case("nan") => Err(rest.error("NaN is not a number.")),
            name if ["inf", "infinity"].iter().any(|word| name.eq_ignore_ascii_case(word)) => {
                token(Kind::Number(f64::INFINITY), name.len())
            }
            name => token(Kind::Name, name.len()),
        },
        _ => Err(rest.error(format!("The character \"{first}\" is not expected here."))),
    }
}

/// An `e` belongs to the number only if an exponent follows: `2e` is twice the variable `e`.
fn number_length(text: &str) -> usize {
    let mantissa = text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len());
    let Some(exponent) = text[mantissa..].strip_prefix(['e', 'E']) else { return mantissa };
    let unsigned = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
    let after = unsigned.trim_start_matches(|c: char| c.is_ascii_digit());
    if after.len() < unsigned.len() { text.len() - after.len() } else { mantissa }
}

/// A name may carry indices, as in `x(1,2)` or `x[a]`.
pub fn name_length(text: &str) -> usize {
    let is_plain = |c: char| (c.is_alphanumeric() && c != '²') || "_.{}#$%&?@'~!\"|".contains(c);
    let mut rest = text.trim_start_matches(is_plain);
    let is_keyword = super::sense_of(&text[..text.len() - rest.len()]).is_some();
    while let Some(inside) = rest.strip_prefix(['(', '[']).filter(|_| !is_keyword) {
        let Some(after) = inside.trim_start_matches(|c| is_plain(c) || c == ',').strip_prefix([')', ']'])
        else {
            break;
        };
        rest = after.trim_start_matches(is_plain);
    }
    text.len() - rest.len()
}
