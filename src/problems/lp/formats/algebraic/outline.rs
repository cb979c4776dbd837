//! Splits the tokens into sections, and those into statements.

use super::headings::Heading;
use super::tokens::{Kind, Token, rest_of_line};

/// No list between two bounds has more tokens.
const MAX_LIST: usize = 500;

pub struct Section<'t, 'a> {
    pub heading: Heading,
    pub keyword: Token<'a>,
    /// The objective, the names that a section of integers lists, or all that follows `end`.
    pub subject: &'t [Token<'a>],
    /// What the objective is called.
    pub name: &'t [Token<'a>],
    pub statements: Vec<&'t [Token<'a>]>,
}

pub fn sections<'t, 'a>(tokens: &'t [Token<'a>]) -> Vec<Section<'t, 'a>> {
    let section = |tokens: &'t [Token<'a>]| {
        let (&keyword, body) = tokens.split_first()?;
        let Kind::Heading(heading) = keyword.kind else { return None };
        let (name, body) =
            body.split_at(if matches!(heading, Heading::Objective(_)) { name_length(body) } else { 0 });
        let (subject, rest) = body.split_at(match heading {
            Heading::Objective(_) => objective_length(body),
            Heading::Integers | Heading::Binaries => list_length(body),
            Heading::Constraints | Heading::Bounds => 0,
            Heading::Unsupported(_) | Heading::End => body.len(),
        });
        Some(Section { heading, keyword, subject, name, statements: statements(rest) })
    };
    tokens.chunk_by(|_, next| !next.is_heading()).filter_map(section).collect()
}

/// The tokens that name the objective, as in `obj:`, `profit P =` or `f(x, y) =`.
fn name_length(body: &[Token]) -> usize {
    // A label may follow further words, as in "the total profit:".
    let words = rest_of_line(body, 0).iter().take_while(|token| token.is_wordlike()).count();
    let has_label = body.get(words).is_some_and(|next| next.is_label() && (words == 0 || !next.starts_line));
    let labels = if has_label { words + 1 } else { 0 };
    let mut depth = 0;
    for (place, token) in rest_of_line(body, labels).iter().enumerate() {
        match token.kind {
            Kind::Relation(_) if place > 0 && token.word.text == "=" => return labels + place + 1,
            Kind::Name => {}
            Kind::Sign('(') if place > 0 => depth += 1,
            Kind::Sign(')') => depth -= 1,
            Kind::Sign(',') if depth > 0 => {}
            _ => break,
        }
    }
    labels
}

/// The objective ends at a separator, or before a line that does not continue it.
fn objective_length(body: &[Token]) -> usize {
    let mut end = 0;
    for line in body.chunk_by(|_, next| !next.starts_line) {
        let separator = line.iter().position(|token| token.is_separator() || token.is_label());
        let continues = end == 0
            || !body[end - 1].is_operand()
            || matches!(line[0].kind, Kind::Sign('+' | '-'))
            || body[end - 1].is_number();
        if end > 0 && (!continues || line.iter().any(|token| token.is_relation() || token.is_property())) {
            break;
        }
        end += separator.unwrap_or(line.len());
        if separator.is_some() {
            break;
        }
    }
    end
}

/// A list of names ends at a semicolon, or before a line that is a statement.
fn list_length(body: &[Token]) -> usize {
    let mut end = 0;
    for line in body.chunk_by(|last, next| !next.starts_line && last.kind != Kind::Sign(';')) {
        if line.iter().any(|token| token.is_relation() || token.is_property() || token.is_label()) {
            break;
        }
        end += line.len();
        if body[end - 1].kind == Kind::Sign(';') {
            break;
        }
    }
    end
}

/// Whether the comma at `at` lies within `0 <= x, y <= 3` or `0 <= x, y`. `statement` is what stands before it.
fn is_within_list(statement: &[Token], body: &[Token], at: usize) -> bool {
    let is_listed = |token: &&Token| matches!(token.kind, Kind::Name | Kind::Dots | Kind::Sign(','));
    let Some(relation) = statement.iter().position(Token::is_relation) else { return false };
    let is_open = statement[..relation].iter().all(|token| token.kind != Kind::Name)
        && statement[relation + 1..].iter().all(|token| is_listed(&token));
    if !is_open {
        return false;
    }
    let line = rest_of_line(&body[..body.len().min(at + MAX_LIST)], at);
    let names = line.iter().take_while(is_listed).count();
    let mut limit = line.iter().skip(names + 1).take_while(|token| !token.is_separator());
    line[names - 1].kind == Kind::Name
        && line.get(names).is_none_or(|next| {
            next.kind == Kind::Sign(';')
                || (next.kind == statement[relation].kind
                    && next.word.text != "="
                    && limit.all(|token| token.kind != Kind::Name && !token.is_relation()))
        })
}

/// A statement ends at a semicolon, at the next label, or, once it is complete, at a comma or a line's end.
fn statements<'t, 'a>(body: &'t [Token<'a>]) -> Vec<&'t [Token<'a>]> {
    let mut statements = Vec::new();
    let mut start = 0;
    let mut has_relation = false;
    let mut has_property = false;
    let mut is_list = false;
    for (at, token) in body.iter().enumerate() {
        let so_far = &body[start..at];
        let ends_with = |test: fn(&Token<'a>) -> bool| so_far.last().is_some_and(test);
        let is_complete =
            (has_relation || has_property) && ends_with(|last| last.is_operand() || last.is_property());
        // As in "free x, y".
        let lists_names =
            !has_relation && so_far.iter().find(|token| !token.is_label()).is_some_and(Token::is_property);
        let is_separator = match token.kind {
            Kind::Sign(';') => true,
            Kind::Sign(',') if lists_names && ends_with(|last| last.kind == Kind::Name) => false,
            Kind::Sign(',') if is_complete => {
                is_list = is_list || is_within_list(so_far, body, at);
                !is_list
            }
            Kind::Sign(',') => so_far.is_empty(),
            _ => false,
        };
        is_list &= !token.is_relation() && !token.starts_line;
        let cannot_continue = ends_with(|last| last.kind == Kind::Name) && token.is_operand();
        let ends_with_line = token.starts_line && (cannot_continue || is_complete && !token.is_relation());
        let is_next_declaration = match lists_names {
            true => token.is_property() && !ends_with(Token::is_property),
            false => token.is_operand() && ends_with(Token::is_property),
        };
        if is_separator || token.is_label() || ends_with_line || is_next_declaration {
            statements.push(so_far);
            start = at + usize::from(is_separator);
            (has_relation, has_property, is_list) = (false, false, false);
        }
        has_relation |= token.is_relation();
        has_property |= token.is_property();
    }
    statements.push(&body[start..]);
    statements.retain(|statement| !statement.is_empty());
    statements
}
