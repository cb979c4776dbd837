//! The words and symbols that say what values a variable may take, and the words that join statements.

use super::headings::Heading;
use super::tokens::{Kind, Source, Token, follower, phrase_length};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Property {
    Free,
    /// Free, unless the text gives a lower bound.
    Real,
    /// Not integer, which changes nothing.
    Continuous,
    Nonnegative,
    Nonpositive,
    Integer,
    Binary,
}

use Property::{Binary, Continuous, Free, Integer, Nonnegative, Nonpositive, Real};

const PROPERTIES: [(&[&str], Property); 7] = [
    (
        &[
            "free",
            "unrestricted",
            "urs",
            "u.r.s",
            "unconstrained",
            "unbounded",
            "arbitrary",
            "not restricted",
            "no sign restriction",
            "any sign",
            "may be negative",
            "can be negative",
            "sign - free",
        ],
        Free,
    ),
    (&["real", "reals"], Real),
    (&["continuous"], Continuous),
    (&["nonnegative", "non - negative", "non negative", "not negative"], Nonnegative),
    (&["nonpositive", "non - positive", "non positive", "not positive"], Nonpositive),
    (&["integer - valued", "integer", "integers", "int", "integral", "whole"], Integer),
    (&["binary", "binaries", "bin", "boolean"], Binary),
];

/// These stand for a comma.
const CONNECTIVES: [&str; 3] = ["and", "with", "where"];
/// Next to a property, these say nothing more.
const FILLERS: [&str; 15] = [
    "is",
    "are",
    "be",
    "must",
    "has",
    "have",
    "an",
    "of",
    "in",
    "sign",
    "both",
    "all",
    "variable",
    "variables",
    "numbers",
];
const ALL_VARIABLES: [&str; 5] =
    ["all variables", "all the variables", "all decision variables", "all vars", "every variable"];

/// Sets as they are left by [`membership`], the longer of two that start alike first.
const SETS: [(&str, &[Property]); 12] = [
    ("0,1", &[Binary]),
    ("B", &[Binary]),
    ("Z+", &[Integer, Nonnegative]),
    ("Z≥0", &[Integer, Nonnegative]),
    ("Z", &[Integer]),
    ("N0", &[Integer, Nonnegative]),
    ("N", &[Integer, Nonnegative]),
    ("R+", &[Nonnegative]),
    ("R≥0", &[Nonnegative]),
    ("R-", &[Nonpositive]),
    ("R≤0", &[Nonpositive]),
    ("R", &[Real]),
];

/// What `∈ ℤ`, `\in \{0, 1\}` or the like at the start of `text` says, and its length in bytes.
pub fn membership(text: &str) -> Option<(&'static [Property], usize)> {
    const SPELLINGS: [(&str, &str); 18] = [
        ("\\mathbb", ""),
        ("\\mathbf", ""),
        ("\\left", ""),
        ("\\right", ""),
        ("\\geq", "≥"),
        ("\\ge", "≥"),
        ("\\leq", "≤"),
        ("\\le", "≤"),
        ("\\{", ""),
        ("\\}", ""),
        (">=", "≥"),
        ("ℤ", "Z"),
        ("ℕ", "N"),
        ("ℝ", "R"),
        ("₊", "+"),
        ("⁺", "+"),
        ("₋", "-"),
        ("₀", "0"),
    ];
    if let Some(phrase) = ["= 0 or 1", "=0 or 1"].iter().find(|phrase| text.starts_with(**phrase)) {
        let is_whole = !text[phrase.len()..].starts_with(|sign: char| sign.is_ascii_digit());
        return is_whole.then_some((&[Binary], phrase.len()));
    }
    let is_word_end = |rest: &&str| !rest.starts_with(char::is_alphabetic);
    let plain_in =
        || text.strip_prefix("in ").filter(|rest| rest.starts_with(['{', 'Z', 'N', 'R', 'ℤ', 'ℕ', 'ℝ']));
    let mut rest =
        text.strip_prefix('∈').or(text.strip_prefix("\\in").filter(is_word_end)).or_else(plain_in)?;
    let mut set = String::new();
    let mut depth = 0;
    // The set ends at a space or a comma outside its braces.
    while let Some(sign) = rest.chars().next().filter(|_| set.len() < 8) {
        let spelling = SPELLINGS.iter().find(|(written, _)| rest.starts_with(written));
        let (written, meant) =
            spelling.copied().unwrap_or((&rest[..sign.len_utf8()], &rest[..sign.len_utf8()]));
        let is_outside = depth == 0 && !set.is_empty();
        if is_outside && matches!(written, " " | "\t" | "," | ";" | "." | "\\" | "$" | "&" | "}" | ")") {
            break;
        }
        depth += i32::from(written.ends_with('{')) - i32::from(written.ends_with('}'));
        set.extend(meant.chars().filter(|sign| !"{}_^ ".contains(*sign)));
        rest = &rest[written.len()..];
    }
    let &(_, properties) = SETS.iter().find(|(name, _)| *name == set)?;
    Some((properties, text.len() - rest.len()))
}

/// Whether the word may mean something other than a variable.
pub fn is_keyword(word: &str) -> bool {
    let mut keywords =
        PROPERTIES.iter().flat_map(|(phrases, _)| *phrases).chain(&CONNECTIVES).chain(&FILLERS);
    keywords.any(|keyword| keyword.eq_ignore_ascii_case(word.trim_end_matches('.')))
}

/// Marks properties, drops the fillers around them, and turns connectives into commas.
pub fn mark<'a>(tokens: Vec<Token<'a>>, source: Source<'a>) -> Vec<Token<'a>> {
    let variables = keywords_used_as_variables(&tokens);
    let is_word = |token: &Token| token.is_wordlike() && !variables.contains(&token.word.text);
    let mut marked: Vec<Token> = Vec::with_capacity(tokens.len());
    let mut at = 0;
    while let Some(token) = tokens.get(at) {
        if token.kind == Kind::Heading(Heading::End) {
            marked.extend(&tokens[at..]);
            break;
        }
        // Behind a name, this can be nothing else.
        let declares =
            token.is(&["free", "u.r.s"]) && !token.starts_line && tokens[at - 1].kind == Kind::Name;
        let found = if is_word(token) || declares { meaning(&tokens, at) } else { None };
        let (kind, length) = found.unwrap_or((token.kind, 1));
        let mut token = source.merged(&tokens[at..at + length], kind);
        at += length;
        let is_filler = |token: &Token| is_word(token) && token.is(&FILLERS);
        if token.is_property() {
            if matches!(marked[..], [.., verb, article] if verb.is(&["is", "be"]) && article.is(&["a"])) {
                marked.pop();
            }
            while let Some(filler) = marked.pop_if(|last| !token.starts_line && is_filler(last)) {
                token = source.merged(&[filler, token], kind);
            }
            while let Some(&filler) = follower(&tokens, at - 1).filter(|next| is_filler(next)) {
                token = source.merged(&[token, filler], kind);
                at += 1;
            }
            // "integer: x, y"
            let has_colon = follower(&tokens, at - 1).is_some_and(|next| next.kind == Kind::Sign(':'));
            at += usize::from(has_colon);
        }
        marked.push(token);
    }
    marked
}

/// The meaning of the words at `at`, and their number.
pub fn meaning(tokens: &[Token], at: usize) -> Option<(Kind, usize)> {
    let longest =
        |phrases: &[&str]| phrases.iter().filter_map(|phrase| phrase_length(tokens, at, phrase)).max();
    let property = PROPERTIES
        .iter()
        .find_map(|&(phrases, property)| Some((Kind::Property(property), longest(phrases)?)));
    property
        .or_else(|| Some((Kind::All, longest(&ALL_VARIABLES)?)))
        .or_else(|| Some((Kind::Sign(','), longest(&CONNECTIVES)?)))
}

/// The keywords that stand in the objective, or next to an operator.
fn keywords_used_as_variables<'a>(tokens: &[Token<'a>]) -> Vec<&'a str> {
    let mut variables = Vec::new();
    for (at, token) in tokens.iter().enumerate().skip(1).filter(|(_, token)| token.is_wordlike()) {
        let is_computed_with =
            |token: &Token| token.is_operator() || matches!(token.kind, Kind::Heading(Heading::Objective(_)));
        let has_coefficient =
            tokens[at - 1].is_number() && !token.starts_line && at > 1 && !tokens[at - 2].is_relation();
        let is_after = is_computed_with(&tokens[at - 1]) || (has_coefficient && !token.is(&CONNECTIVES));
        let is_before = follower(tokens, at).is_some_and(|next| match next.kind {
            // As in "and -x <= 3" or "integer-valued".
            Kind::Sign('-') => {
                meaning(tokens, at).is_none_or(|(kind, length)| kind != Kind::Sign(',') && length == 1)
            }
            _ => next.is_operator(),
        });
        let is_in_phrase = at > 1 && meaning(tokens, at - 2).is_some_and(|(_, length)| length > 2);
        let name = token.word.text;
        if (is_after || is_before) && is_keyword(name) && !is_in_phrase && !variables.contains(&name) {
            variables.push(name);
        }
    }
    variables
}
