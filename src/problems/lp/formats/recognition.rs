//! Tells a linear program from other texts by its opening. The page loads this without the readers, so it stays small.

use crate::program::Sense;

pub fn sense_of(word: &str) -> Option<Sense> {
    const ENDINGS: [&str; 6] = ["", "imize", "imise", "imum", "imization", "imisation"];
    let (stem, ending) = word.trim_end_matches('.').split_at_checked(3)?;
    let sense = if stem.eq_ignore_ascii_case("max") { Sense::Maximise } else { Sense::Minimise };
    (is_any(stem, &["max", "min"]) && is_any(ending, &ENDINGS)).then_some(sense)
}

fn is_any(word: &str, keywords: &[&str]) -> bool {
    keywords.iter().any(|keyword| keyword.eq_ignore_ascii_case(word))
}

/// The first word that is neither in a comment nor a mere announcement, such as "Objective function:".
fn opening_word(text: &str) -> &str {
    const ANNOUNCEMENTS: [&str; 10] =
        ["", "objective", "function", "the", "find", "(P)", "(D)", "(LP)", "z", "="];
    let mut in_comment = false;
    for mut line in text.lines() {
        line = line.trim_ascii();
        if in_comment || line.starts_with("/*") {
            let end = line.as_bytes().windows(2).position(|pair| pair == b"*/");
            in_comment = end.is_none();
            line = end.map_or("", |end| line[end + 2..].trim_ascii());
        }
        let word = if line.starts_with(['\\', '$', '&']) {
            // A line of LaTeX, where the word is a command or stands in braces, or else a comment.
            let pieces = line.split(['\\', '{']).filter(|_| !line.starts_with("\\ "));
            let mut words = pieces.filter_map(|piece| {
                piece.trim_start_matches('$').split(|c: char| !c.is_ascii_alphabetic()).next()
            });
            words.find(|word| sense_of(word).is_some())
        } else if line.starts_with(['*', '#', '/', '!', '%']) || line.starts_with("TITLE ") {
            None
        } else {
            line.split([' ', '\t', ':', '\\']).find(|word| !is_any(word, &ANNOUNCEMENTS))
        };
        if let Some(word) = word {
            return word;
        }
    }
    ""
}

pub fn is_mps(text: &str) -> bool {
    let has_rows = || text.lines().any(|line| line.trim().eq_ignore_ascii_case("rows"));
    is_any(opening_word(text), &["name", "rows", "objsense", "objname"]) && has_rows()
}

pub fn recognises(text: &str) -> bool {
    is_mps(text) || sense_of(opening_word(text)).is_some()
}
