//! Finds the headings among the tokens. A keyword that is used like a variable is a variable.

use text::InputError;

use super::tokens::{Kind, Source, Token, follower, phrase_length, rest_of_line};
use super::{MAX_PREAMBLE, NO_OBJECTIVE};
use crate::formats::{Builder, sense_of};
use crate::program::Sense;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Heading {
    Objective(Sense),
    Constraints,
    Bounds,
    Integers,
    Binaries,
    /// With what such a section holds.
    Unsupported(&'static str),
    End,
}

const SEMICONTINUOUS: Heading = Heading::Unsupported("semi-continuous variables");

/// These open the constraints wherever they stand.
const SUBJECT_TO: [&str; 11] = [
    "subject to",
    "subjected to",
    "subj to",
    "sub to",
    "such that",
    "so that",
    "s.t",
    "s. t.",
    "s / t",
    "under the",
    "with the",
];
/// These may follow, as in "subject to the following constraints".
const SEQUELS: [&str; 5] = ["the", "following", "constraints", "conditions", "restrictions"];

/// Headings of several words, which must start a line.
const PHRASES: [(&str, Heading); 5] = [
    ("semi - continuous", SEMICONTINUOUS),
    ("semi - integer", SEMICONTINUOUS),
    ("lazy constraints", Heading::Unsupported("lazy constraints")),
    ("user cuts", Heading::Unsupported("user cuts")),
    ("general constraints", Heading::Unsupported("nonlinear constraints")),
];

/// The section that a word in lower case may open.
pub fn heading_named(word: &str) -> Option<Heading> {
    Some(match word {
        "st" | "st." | "constraints" | "restrictions" => Heading::Constraints,
        "bounds" | "bound" => Heading::Bounds,
        "general" | "generals" | "gen" | "integer" | "integers" | "int" => Heading::Integers,
        "binary" | "binaries" | "bin" => Heading::Binaries,
        "semi" | "semis" | "sec" | "sin" => SEMICONTINUOUS,
        "sos" | "sos1" | "sos2" => Heading::Unsupported("special ordered sets"),
        "pwl" | "pwlobj" => Heading::Unsupported("piecewise linear functions"),
        "end" => Heading::End,
        _ => return None,
    })
}

/// Makes one token of each heading. The first is the objective's; a title before it is left out.
pub fn mark<'a>(
    tokens: Vec<Token<'a>>,
    source: Source<'a>,
    builder: &mut Builder,
) -> Result<Vec<Token<'a>>, InputError> {
    let opening = |(at, token): (usize, &Token)| Some((at, sense_of(token.word.text)?));
    let first = tokens.iter().enumerate().take(MAX_PREAMBLE + 1).find_map(opening);
    // In "z = max …" the relation is part of the objective's name. Any other belongs to a constraint.
    let is_title = |&(at, _): &(usize, Sense)| !tokens[..at.saturating_sub(1)].iter().any(Token::is_relation);
    let Some((start, sense)) = first.filter(is_title) else {
        return Err(tokens
            .first()
            .map_or(InputError::at(1, 1, NO_OBJECTIVE), |token| token.word.error(NO_OBJECTIVE)));
    };
    for line in tokens[..start].chunk_by(|_, next| !next.starts_line) {
        builder.leave_out(source.merged(line, Kind::Stray).word);
    }

    let mut marked = Vec::with_capacity(tokens.len());
    let mut at = start;
    while at < tokens.len() {
        let found = if at == start { Some((Heading::Objective(sense), 1)) } else { heading_at(&tokens, at) };
        let found = found.filter(|&(heading, length)| {
            length > 1 || !is_listed_name(&marked, &tokens[at..], heading, builder)
        });
        let Some((heading, length)) = found else {
            marked.push(tokens[at]);
            at += 1;
            continue;
        };
        marked.push(source.merged(&tokens[at..at + length], Kind::Heading(heading)));
        at += length;
        at += tokens[at..].iter().take_while(|token| token.kind == Kind::Sign(':')).count();
        if heading == Heading::End {
            marked.extend(&tokens[at..]);
            break;
        }
    }
    Ok(marked)
}

/// Whether a keyword that looks like a `heading` goes on with a list of names, since an earlier variable is spelt alike.
/// Where both readings make sense, it is the heading, with a warning.
fn is_listed_name(before: &[Token], rest: &[Token], heading: Heading, builder: &mut Builder) -> bool {
    let section = before.iter().rfind(|token| token.is_heading()).map(|token| token.kind);
    let word = rest[0].word;
    let is_variable = || before.iter().any(|token| token.kind == Kind::Name && token.word.text == word.text);
    if !matches!(section, Some(Kind::Heading(Heading::Integers | Heading::Binaries))) || !is_variable() {
        return false;
    }
    match heading {
        Heading::Unsupported(_) => true,
        Heading::Constraints => !rest.iter().any(Token::is_relation),
        Heading::End => rest[1..].iter().any(|token| token.is(&["end"])),
        _ => {
            let (name, line) = (word.quoted(), word.line);
            builder.note(&format!(
                "{name} on line {line} is read as a heading. If the variable is meant, rename it."
            ));
            false
        }
    }
}

/// The heading at `at` and its number of tokens.
fn heading_at(tokens: &[Token], at: usize) -> Option<(Heading, usize)> {
    let token = tokens[at];
    if token.kind != Kind::Name {
        return None;
    }
    let next = follower(tokens, at);
    let is_between_terms = tokens[at - 1].is_operand() && next.is_some_and(Token::is_operand);
    let subject_to = SUBJECT_TO.iter().find_map(|phrase| phrase_length(tokens, at, phrase));
    if let Some(mut length) = subject_to.or((token.is(&["st"]) && is_between_terms).then_some(1)) {
        let is_sequel = |at| {
            follower(tokens, at).is_some_and(|next| next.is(&SEQUELS))
                && follower(tokens, at + 1).is_none_or(|next| !next.is_operator())
        };
        while is_sequel(at + length - 1) {
            length += 1;
        }
        return (!tokens[at + length - 1].is(&["the"])).then_some((Heading::Constraints, length));
    }
    if !token.starts_line {
        return None;
    }
    if let Some(found) =
        PHRASES.iter().find_map(|&(phrase, heading)| Some((heading, phrase_length(tokens, at, phrase)?)))
    {
        return Some(found);
    }

    let heading = heading_named(&token.word.text.to_ascii_lowercase())?;
    let line = rest_of_line(tokens, at);
    let has_colon = line.iter().any(|token| token.kind == Kind::Sign(':'));
    let has_relation = line.iter().any(Token::is_relation);
    let stands_alone = line.len() == 1 || (line.len() == 2 && has_colon);
    let goes_on =
        next.is_some_and(|next| (next.kind == Kind::Name || next.is_number()) && !next.is(&["free"]));
    let is_meant = match heading {
        Heading::End => stands_alone,
        // As in "st -x + y <= 4", unless the word is a variable of the objective.
        Heading::Constraints if next.is_some_and(|next| matches!(next.kind, Kind::Sign('+' | '-' | '('))) => {
            tokens[..at].iter().all(|earlier| earlier.word.text != token.word.text && !earlier.is_relation())
        }
        Heading::Constraints => stands_alone || goes_on,
        // "Bound on x: …" names a row, and "integer x, y >= 0" is a statement.
        Heading::Bounds => stands_alone || (goes_on && !has_colon),
        Heading::Integers | Heading::Binaries => stands_alone || (goes_on && !has_colon && !has_relation),
        _ => stands_alone || (goes_on && !has_colon),
    };
    is_meant.then_some((heading, 1))
}
