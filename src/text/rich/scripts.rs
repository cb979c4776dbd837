//! Subscripts and superscripts, whether written with Unicode's small letters or with `_` and `^`.

use super::{Face, Level, Piece};

/// Each small letter, above the letter that it stands for.
const LOWERED: [&str; 2] = ["₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ", "0123456789+−=()aehijklmnoprstuvx"];
const RAISED: [&str; 2] = ["⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᵀᵈⁱʲᵏˡᵐⁿᵖʳˢᵗˣʸ", "0123456789+−()Tdijklmnprstxy"];

/// A longer word after an underscore belongs to a name, such as `x_total`.
const LONGEST_WORD: usize = 3;

/// Where a small letter stands, and which letter it is.
pub fn small(letter: char) -> Option<(Level, char)> {
    if letter.is_ascii() {
        return None;
    }
    [(Level::Subscript, LOWERED), (Level::Superscript, RAISED)].into_iter().find_map(
        |(level, [small, full])| {
            Some((level, full.chars().nth(small.chars().position(|known| known == letter)?)?))
        },
    )
}

/// The script that `text` opens with: its level, its letters, and the rest of the text.
pub fn leading(text: &str) -> Option<(Level, String, &str)> {
    let first = text.chars().next()?;
    let rest = &text[first.len_utf8()..];
    let level = match first {
        '_' => Level::Subscript,
        '^' => Level::Superscript,
        _ => return small(first).map(|(level, letter)| (level, letter.into(), rest)),
    };
    let (script, rest) = match rest.chars().next()? {
        '{' => rest[1..].split_once('}')?,
        '(' if level == Level::Superscript => rest[1..].split_once(')')?,
        _ => {
            let word =
                rest.split_at(rest.find(|letter: char| !letter.is_alphanumeric()).unwrap_or(rest.len()));
            let is_short = word.0.chars().filter(|letter| letter.is_alphabetic()).count() <= LONGEST_WORD;
            Some(word).filter(|(word, rest)| is_short && !word.is_empty() && !rest.starts_with('_'))?
        }
    };
    Some((level, script.into(), rest))
}

/// In a script, one or two letters are indices, in italic. A word such as "max", and the T of a transpose, are upright.
pub fn add_pieces<'a>(pieces: &mut Vec<Piece<'a>>, mut script: &'a str, level: Level) {
    while let Some(is_letters) = script.chars().next().map(char::is_alphabetic) {
        let end = script.find(|letter: char| letter.is_alphabetic() != is_letters).unwrap_or(script.len());
        let (text, rest) = script.split_at(end);
        let is_index = is_letters && text.chars().count() <= 2 && (text, level) != ("T", Level::Superscript);
        pieces.push(Piece { text, face: if is_index { Face::Italic } else { Face::Upright }, level });
        script = rest;
    }
}
