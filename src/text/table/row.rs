//! One line of a table, split into cells.

use super::{is_comment, is_number};
use crate::{InputError, Word, count};

/// Each cell takes far more memory than its text, so their number is limited.
const MAX_CELLS: usize = 4_000_000;
pub const MAX_COLUMNS: usize = 20_000;

pub struct Row<'a> {
    pub line: Word<'a>,
    /// Without their quotation marks and padding. Empty cells at the end are left out.
    pub cells: Vec<Word<'a>>,
}

impl<'a> Row<'a> {
    pub(super) fn split_all(lines: &[Word<'a>], separator: char) -> Result<Vec<Self>, InputError> {
        let (mut rows, mut cells) = (Vec::new(), 0);
        for &line in lines {
            let row = Self::split(line, separator)?;
            cells += row.cells.len().max(4);
            if cells > MAX_CELLS {
                return Err(line.error(format!("A table may have at most {}.", count(MAX_CELLS, "cell"))));
            }
            rows.push(row);
        }
        Ok(rows)
    }

    pub(super) fn split(line: Word<'a>, separator: char) -> Result<Self, InputError> {
        let mut rest = line.text.trim_end();
        // Pairs are often typed as (1, 2).
        if let Some(inside) = rest.trim_start().strip_prefix(['(', '[']) {
            let pair = inside.trim_end_matches(',').strip_suffix([')', ']']);
            rest = pair.filter(|pair| !pair.contains([')', ']'])).unwrap_or(rest);
        }
        let separator = if separator == '\t' && !rest.contains('\t') && rest.starts_with(is_numeric) {
            ' '
        } else {
            separator
        };
        let separates = |c: char| c == separator || (separator == ' ' && c.is_whitespace());
        let mut cells = Vec::new();
        loop {
            rest =
                rest.trim_start_matches(|c: char| c.is_whitespace() && (separator == ' ' || c != separator));
            let quoted = rest.strip_prefix('"').map(|inside| closing_quote(inside).map(|end| end + 2));
            let Some(skipped) = quoted.unwrap_or(Some(0)) else {
                return Err(line.part(rest).error(
                    "This quotation mark is not closed on its line. A cell cannot hold a line break.",
                ));
            };
            if cells.len() == MAX_COLUMNS {
                return Err(line.error(format!("A row may have at most {}.", count(MAX_COLUMNS, "cell"))));
            }
            let end = rest[skipped..].find(separates).map_or(rest.len(), |end| end + skipped);
            let cell = rest[..end].trim_end();
            cells.push(line.part(if skipped > 0 && skipped == cell.len() {
                cell[1..skipped - 1].trim()
            } else {
                cell
            }));
            let mut after = rest[end..].chars();
            if after.next().is_none() {
                break;
            }
            rest = after.as_str();
        }
        while cells.pop_if(|cell| cell.text.is_empty()).is_some() {}
        cells.shrink_to_fit();
        Ok(Self { line, cells })
    }

    /// Drops a closing comment such as `# by the river`. Without the space, `#7` may be a name.
    pub(super) fn drop_comment(&mut self) {
        let opens = |cell: &Word| cell.text == "#" || cell.text.starts_with("# ");
        if let Some(place) = self.cells.iter().skip(1).position(opens) {
            self.cells.truncate(place + 1);
        }
    }

    /// Where its last cell ends in `source`, the text that it was read from.
    pub fn end(&self, source: &str) -> usize {
        self.cells.last().unwrap_or(&self.line).span(source).end
    }

    pub fn numbers(&self) -> usize {
        self.cells.iter().filter(|&&cell| is_number(cell)).count()
    }

    /// How many cells start like a number, as "60°N" and "3 km" do.
    pub(super) fn measurements(&self) -> usize {
        self.cells
            .iter()
            .filter(|cell| cell.text.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit()))
            .count()
    }

    /// Whether it says "m, m, kg" or "(m), (kg)" under the headings in `names`. Headings differ, and have no brackets.
    pub(super) fn holds_units_of(&self, names: &Self) -> bool {
        let is_bracketed = |cell: &Word| !cell.text.starts_with(char::is_alphabetic);
        let repeats =
            self.cells.windows(2).any(|pair| !pair[0].text.is_empty() && pair[0].text == pair[1].text);
        self.numbers() + names.numbers() == 0
            && names.cells.len() >= self.cells.len().max(2)
            && (repeats || self.cells.iter().all(is_bracketed))
    }

    /// Whether it is labelled as a sum, and has nothing else but numbers.
    pub(super) fn is_total(&self) -> bool {
        let mut filled = self.cells.iter().filter(|cell| !cell.text.is_empty());
        let labels = ["total", "total:", "totals", "grand total", "sum"];
        filled.next().is_some_and(|label| label.is_any(&labels)) && filled.all(|&cell| is_number(cell))
    }

    /// Refuses cells beyond the table's `width`, other than a comment.
    pub fn fits(&self, width: usize) -> Result<(), InputError> {
        match self.cells.get(width).filter(|extra| !is_comment(extra.text)) {
            Some(extra) => Err(extra.error(format!(
                "This row has more than the {} of the first: {}.",
                count(width, "cell"),
                self.line.quoted()
            ))),
            None => Ok(()),
        }
    }

    /// The cell of a column that must be filled. `what` names it in the error.
    pub fn cell(&self, column: usize, what: &str) -> Result<Word<'a>, InputError> {
        let filled = self.cells.get(column).filter(|cell| !cell.text.is_empty());
        filled
            .copied()
            .ok_or_else(|| self.line.error(format!("This row has no {what}: {}.", self.line.quoted())))
    }
}

fn is_numeric(c: char) -> bool {
    c.is_ascii_digit() || "+-.".contains(c)
}

/// The position of the first quotation mark that is not doubled.
fn closing_quote(text: &str) -> Option<usize> {
    let mut from = 0;
    loop {
        let at = from + text[from..].find('"')?;
        if !text[at + 1..].starts_with('"') {
            return Some(at);
        }
        from = at + 2;
    }
}
