//! Formulas as people write them: `(a | !b) & (b -> c)`. Each line is a rule that must hold.
//!
//! From the tightest to the loosest, the operators are not, and, or, implies, and last xor and iff.

use std::collections::BTreeMap;

use text::{InputError, Word};

use super::clausal::{Expander, Expression};
use super::statements;
use crate::formula::{Builder, Formula};

const MAX_DEPTH: usize = 100;
const MAX_TOKENS: usize = 2_000_000;

#[derive(Clone, Copy, PartialEq)]
enum Token {
    Name,
    Constant(bool),
    Not,
    And,
    Or,
    Implies,
    Iff,
    Xor,
    Open,
    Close,
}

/// A spelling comes before any that it begins with.
const SPELLINGS: [(Token, &[&str]); 10] = [
    (Token::Iff, &["<->", "<=>", "↔", "⇔", "iff"]),
    (Token::Implies, &["->", "=>", "→", "⇒", "implies"]),
    (Token::And, &["&&", "&", "∧", "/\\", "and"]),
    (Token::Or, &["||", "|", "∨", "\\/", "or"]),
    (Token::Xor, &["⊕", "xor"]),
    (Token::Not, &["!", "~", "¬", "-", "not"]),
    (Token::Open, &["("]),
    (Token::Close, &[")"]),
    (Token::Constant(true), &["true"]),
    (Token::Constant(false), &["false"]),
];

/// The token that `rest` begins with, and its length in bytes.
fn first_token(rest: &str) -> Option<(Token, usize)> {
    let mut spellings =
        SPELLINGS.iter().flat_map(|(token, all)| all.iter().map(|spelling| (*token, spelling)));
    if !rest.starts_with(|letter: char| letter.is_alphabetic() || letter == '_') {
        return spellings
            .find(|(_, spelling)| rest.starts_with(**spelling))
            .map(|(token, s)| (token, s.len()));
    }
    let length = rest.find(|letter: char| !letter.is_alphanumeric() && letter != '_').unwrap_or(rest.len());
    let keyword = spellings.find(|(_, spelling)| spelling.eq_ignore_ascii_case(&rest[..length]));
    Some((keyword.map_or(Token::Name, |(token, _)| token), length))
}

fn tokens(text: &str) -> Result<Vec<(Token, Word<'_>)>, InputError> {
    let mut tokens = Vec::new();
    for line in statements(text) {
        let mut rest = line.text.trim_start();
        while let Some(letter) = rest.chars().next() {
            let fault = |message: String| line.part(rest).error(message);
            let unknown =
                || fault(format!("\"{letter}\" has no meaning here. Join names with &, |, ! and ->."));
            let (token, length) = first_token(rest).ok_or_else(unknown)?;
            if tokens.len() == MAX_TOKENS {
                return Err(fault("The formula is too long for this notation. Give it as DIMACS.".into()));
            }
            tokens.push((token, line.part(&rest[..length])));
            rest = rest[length..].trim_start();
        }
    }
    Ok(tokens)
}

pub fn recognises(text: &str) -> bool {
    let has = |tokens: &[(Token, Word)], wanted| tokens.iter().any(|(token, _)| *token == wanted);
    let is_logic = |tokens: &[(Token, Word)]| has(tokens, Token::And) || has(tokens, Token::Or);
    let has_symbol = text.contains(['&', '|', '∧', '∨']);
    tokens(text).is_ok_and(|tokens| is_logic(&tokens) && (has_symbol || read(text).is_ok()))
}

pub fn read(text: &str) -> Result<Formula, InputError> {
    let tokens = tokens(text)?;
    if tokens.is_empty() {
        return Err(InputError::at(1, 1, "There is no formula. Try: (a | !b) & (b | c)"));
    }
    let mut parser = Parser { tokens: &tokens, next: 0, names: Vec::new(), numbers: BTreeMap::new() };
    let (mut builder, mut expander) = (Builder::default(), Expander::default());
    while let Some(&(_, first)) = tokens.get(parser.next) {
        let rule = parser.equivalence(0)?;
        let previous = tokens[parser.next - 1].1;
        if let Some((_, word)) = tokens.get(parser.next).filter(|(_, word)| word.line == previous.line) {
            return Err(
                word.error(format!("Expected & or | or the end of the line, but found {}.", word.quoted()))
            );
        }
        let too_large =
            || first.error("This rule expands to too many clauses. Give its parts names of their own.");
        expander.clauses(&rule, true).ok_or_else(too_large)?.iter().for_each(|clause| builder.add(clause));
    }
    let mut formula = builder.finish(parser.names.len());
    formula.names = parser.names;
    Ok(formula)
}

struct Parser<'a> {
    tokens: &'a [(Token, Word<'a>)],
    next: usize,
    names: Vec<String>,
    numbers: BTreeMap<String, usize>,
}

type Parsed = Result<Expression, InputError>;

impl Parser<'_> {
    fn takes(&mut self, wanted: Token) -> bool {
        let found = self.tokens.get(self.next).is_some_and(|(token, _)| *token == wanted);
        self.next += usize::from(found);
        found
    }

    fn equivalence(&mut self, depth: usize) -> Parsed {
        let left = self.implication(depth)?;
        let differs = self.takes(Token::Xor);
        if !differs && !self.takes(Token::Iff) {
            return Ok(left);
        }
        let same = Expression::Same(Box::new([left, self.equivalence(depth + 1)?]));
        Ok(if differs { same.negated() } else { same })
    }

    fn implication(&mut self, depth: usize) -> Parsed {
        let mut options = vec![self.conjunction(depth)?];
        while self.takes(Token::Or) {
            options.push(self.conjunction(depth)?);
        }
        let left = Expression::Any(options);
        if !self.takes(Token::Implies) {
            return Ok(left);
        }
        Ok(Expression::Any(vec![left.negated(), self.implication(depth + 1)?]))
    }

    fn conjunction(&mut self, depth: usize) -> Parsed {
        let mut parts = vec![self.operand(depth)?];
        while self.takes(Token::And) {
            parts.push(self.operand(depth)?);
        }
        Ok(Expression::All(parts))
    }

    fn operand(&mut self, depth: usize) -> Parsed {
        let Some(&(token, word)) = self.tokens.get(self.next) else {
            let last = self.tokens[self.next - 1].1;
            return Err(last.error(format!("Expected a name after {}.", last.quoted())));
        };
        self.next += 1;
        match token {
            _ if depth > MAX_DEPTH => {
                Err(word.error(format!("The formula is nested more than {MAX_DEPTH} deep.")))
            }
            Token::Name => {
                Ok(Expression::Variable(*self.numbers.entry(word.text.into()).or_insert_with(|| {
                    self.names.push(word.text.into());
                    self.names.len() - 1
                })))
            }
            Token::Constant(true) => Ok(Expression::All(Vec::new())),
            Token::Constant(false) => Ok(Expression::Any(Vec::new())),
            Token::Not => Ok(self.operand(depth + 1)?.negated()),
            Token::Open => {
                let inside = self.equivalence(depth + 1)?;
                match (self.takes(Token::Close), self.tokens.get(self.next)) {
                    (true, _) => Ok(inside),
                    (false, Some((_, found))) if found.line == word.line => {
                        Err(found.error(format!("Expected & or | or \")\", but found {}.", found.quoted())))
                    }
                    (false, _) => Err(word.error("This bracket is never closed.")),
                }
            }
            _ => Err(word.error(format!("Expected a name, but found {}.", word.quoted()))),
        }
    }
}
