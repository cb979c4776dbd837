//! What a `#` opens: a comment, a spreadsheet's error value, or a name such as `#7`.

use super::{Row, Sheet, content, headings, is_blank, is_number};
use crate::{Word, lines};

/// The error values that do not have the shape of the others.
const BARE_ERRORS: [&str; 8] =
    ["NV", "NA", "YOK", "HIÁNYZIK", "GETTING_DATA", "NENÍ_K_DISPOZICI", "NEDOSTUPNÝ", "NEDOSTUPNÉ"];

/// Whether a cell is an error value in some language: `#DIV/0!`, `#¿NOMBRE?`, `#Н/Д` or `#NV`.
pub fn is_error_value(cell: &str) -> bool {
    let Some(name) = cell.strip_prefix('#') else { return false };
    let is_capitals = name.chars().any(char::is_alphabetic)
        && !name.chars().any(|letter| letter.is_lowercase() || letter.is_whitespace());
    (is_capitals && (name.ends_with(['!', '?']) || name.contains('/'))) || BARE_ERRORS.contains(&name)
}

/// Whether `text` opens with a comment. An error value does not, unless a sentence follows, as in `#NOTE! Keep this`.
pub fn is_comment(text: &str) -> bool {
    let mut words = text.split([',', ';', '\t', ' ']).filter(|word| !word.is_empty());
    let first = words.next().unwrap_or_default();
    let is_prose = text.get(first.len()..).is_some_and(|rest| rest.starts_with(' '))
        && !words.clone().any(|word| word.starts_with(|c: char| c.is_ascii_digit() || "#+-.".contains(c)))
        && words.next().is_some();
    text.starts_with('#') && (!is_error_value(first) || is_prose)
}

/// The lines of the table. Those named `#1`, `#2` and so on belong to it if its other rows start with names too.
pub(super) fn content_with_numbered_rows(text: &str, numbers: usize) -> Vec<Word<'_>> {
    let numbers_in = |cells: &[Word]| cells.iter().filter(|&&cell| is_number(cell)).count();
    let plain: Vec<Word> = content(text).collect();
    let model = plain.last().map(|&line| headings(line));
    let is_named_row = |line: &Word| {
        let Some(rest) = line.text.trim_start().strip_prefix('#') else { return false };
        let cells = if rest.starts_with(|c: char| c.is_ascii_digit()) { headings(*line) } else { Vec::new() };
        let is_like = |model: &Vec<Word>| model.len() == cells.len() && !is_number(model[0]);
        numbers_in(&cells) >= numbers.max(1) && model.as_ref().is_none_or(is_like)
    };
    if !lines(text).any(|line| is_named_row(&line)) {
        return plain;
    }
    let is_plain = |line: &Word| !is_comment(line.text.trim_start()) && !is_blank(line.text);
    lines(text).filter(|line| is_plain(line) || is_named_row(line)).collect()
}

impl Sheet<'_> {
    /// Warns of the comments that have the shape of a row.
    pub fn warn_of_rows_in_comments(&self, text: &str, warnings: &mut Vec<String>) {
        let Some(model) = self.rows.last() else { return };
        let is_read = |line: &Word| {
            self.rows.binary_search_by_key(&line.line, |row| row.line.line).is_ok()
                || self.header.as_ref().is_some_and(|header| header.line.line == line.line)
        };
        for line in lines(text).filter(|line| is_comment(line.text.trim_start()) && !is_read(line)) {
            let line = line.part(line.text.trim());
            let rest = line.text.trim_start_matches('#');
            let Ok(row) = Row::split(line.part(rest), self.separator) else { continue };
            // Where no space follows the #, it may be part of the first cell.
            let found = row.numbers() + usize::from(!rest.starts_with(' '));
            if row.cells.len() == model.cells.len() && row.numbers() > 0 && found >= model.numbers() {
                line.leave_out("It starts with #, so it is a comment.", warnings);
            }
        }
    }
}
