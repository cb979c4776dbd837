//! Finds the sections of algebraic text, and the statements within each.

use super::sense_of;
use super::tokens::{Kind, Token};
use crate::program::Sense;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Heading {
    Objective(Sense),
    Constraints,
    Bounds,
    Integers,
    Binaries,
    Unsupported,
    End,
}

pub struct Section<'t, 'a> {
    pub heading: Heading,
    pub keyword: Token<'a>,
    pub body: &'t [Token<'a>],
}

fn starts_line(tokens: &[Token], at: usize) -> bool {
    at == 0 || tokens[at - 1].word.line != tokens[at].word.line
}

/// The heading at `at` and its number of tokens. A keyword that is used like a variable is a variable.
fn heading_at(tokens: &[Token], at: usize) -> Option<(Heading, usize)> {
    let token = tokens[at];
    let next = tokens.get(at + 1).filter(|next| next.word.line == token.word.line);
    if token.is(&["subject", "such"]) && next.is_some_and(|next| next.is(&["to", "that"])) {
        return Some((Heading::Constraints, 2));
    }
    if token.is(&["s.t.", "s.t"]) {
        return Some((Heading::Constraints, 1));
    }
    if token.kind != Kind::Name || !starts_line(tokens, at) {
        return None;
    }
    if at == 0 {
        return sense_of(token.word.text).map(|sense| (Heading::Objective(sense), 1));
    }
    let stands_alone = next.is_none()
        || (next?.kind == Kind::Sign(':') && (at + 2 == tokens.len() || starts_line(tokens, at + 2)));
    let opens = stands_alone || matches!(next?.kind, Kind::Name | Kind::Number(_)) && !next?.is(&["free"]);
    let heading = heading_named(&token.word.text.to_ascii_lowercase())?;
    let is_meant = match heading {
        Heading::End => stands_alone,
        Heading::Unsupported => opens || next?.word.text == "-",
        _ => opens,
    };
    is_meant.then_some((heading, 1))
}

/// The section that a word in lower case may open.
pub fn heading_named(word: &str) -> Option<Heading> {
    Some(match word {
        "st" | "st." | "constraints" => Heading::Constraints,
        "bounds" | "bound" => Heading::Bounds,
        "general" | "generals" | "gen" | "integer" | "integers" | "int" => Heading::Integers,
        "binary" | "binaries" | "bin" => Heading::Binaries,
        "semi" | "semis" | "sos" => Heading::Unsupported,
        "end" => Heading::End,
        _ => return None,
    })
}

/// Empty unless the text opens with a heading.
pub fn sections<'t, 'a>(tokens: &'t [Token<'a>]) -> Vec<Section<'t, 'a>> {
    let headings: Vec<_> = (0..tokens.len()).filter_map(|at| Some((at, heading_at(tokens, at)?))).collect();
    let ends = headings.iter().skip(1).map(|(at, _)| *at).chain([tokens.len()]);
    let section = |(&(at, (heading, length)), end): (&(usize, (Heading, usize)), usize)| {
        let body = &tokens[(at + length).min(end)..end];
        let colons = body.iter().take_while(|token| token.kind == Kind::Sign(':')).count();
        Section { heading, keyword: tokens[at], body: &body[colons..] }
    };
    let opens_with_heading = headings.first().is_some_and(|(at, _)| *at == 0);
    if opens_with_heading { headings.iter().zip(ends).map(section).collect() } else { Vec::new() }
}

/// Splits the objective from any constraints that follow it without a heading, and drops its name.
pub fn split_objective<'t, 'a>(body: &'t [Token<'a>]) -> (&'t [Token<'a>], &'t [Token<'a>]) {
    let is_named = body.len() > 1 && body[0].kind == Kind::Name && [":", "="].contains(&body[1].word.text);
    let body = if is_named { &body[2..] } else { body };
    let mut end = 0;
    for line in body.chunk_by(|a, b| a.word.line == b.word.line) {
        let separator = line.iter().position(|token| matches!(token.kind, Kind::Sign(',' | ';')));
        let piece = &line[..separator.unwrap_or(line.len())];
        let continues = end == 0
            || !body[end - 1].is_operand()
            || matches!(line[0].kind, Kind::Sign('+' | '-'))
            || matches!(body[end - 1].kind, Kind::Number(_));
        if end > 0 && (!continues || line.iter().any(Token::is_relation)) {
            break;
        }
        end += piece.len();
        if separator.is_some() {
            break;
        }
    }
    body.split_at(end)
}

pub const FREE: [&str; 3] = ["free", "unrestricted", "urs"];

/// A statement ends at a semicolon, at the next label, or, once it is complete, at a comma or a line's end.
pub fn statements<'t, 'a>(body: &'t [Token<'a>]) -> Vec<&'t [Token<'a>]> {
    let mut statements = Vec::new();
    let (mut start, mut has_relation) = (0, false);
    for (at, token) in body.iter().enumerate() {
        let is_declaration = at > start && (body[start].is(&FREE) || body[at - 1].is(&FREE));
        let is_complete = at > start && (has_relation || is_declaration) && body[at - 1].is_operand();
        let is_label = body.get(at + 1).is_some_and(|next| next.kind == Kind::Sign(':'));
        let lists_names = at > start && body[start].is(&FREE);
        let is_separator = token.kind == Kind::Sign(';')
            || (token.kind == Kind::Sign(',') && (at == start || is_complete && !lists_names));
        let cannot_continue = at > start && body[at - 1].kind == Kind::Name && token.is_operand();
        let ends_with_line =
            starts_line(body, at) && (cannot_continue || is_complete && !token.is_relation());
        if is_separator || is_label || ends_with_line {
            statements.push(&body[start..at]);
            (start, has_relation) = (at + usize::from(is_separator), false);
        }
        has_relation |= token.is_relation();
    }
    statements.push(&body[start..]);
    statements.retain(|statement| !statement.is_empty());
    statements
}
