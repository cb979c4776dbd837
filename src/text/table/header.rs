//! Finding the header, lining it up with the rows, and looking columns up in it.

use super::{Row, Sheet, is_number};
use crate::{Word, lines};

/// Headings of a column that names or numbers the rows.
pub const LABELS: &[&str] = &[
    "name", "id", "label", "no", "nr", "number", "index", "unnamed", "job", "jobs", "task", "town", "city",
    "site", "place", "point", "node", "client", "customer", "terminal", "location",
];

fn words_of(heading: Word) -> Vec<String> {
    let words = heading.text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    words.map(str::to_lowercase).collect()
}

/// Whether a heading starts with one of the lower-case words in `names`, as "X (km)" does with "x".
pub fn is_heading_among(heading: Word, names: &[&str]) -> bool {
    words_of(heading).first().is_some_and(|word| names.contains(&word.as_str()))
}

/// Takes the first row off if it is the header `,0,1` that pandas gives to columns without names.
pub(super) fn take_column_numbers<'a>(
    rows: &mut Vec<Row<'a>>,
    warnings: &mut Vec<String>,
) -> Option<Row<'a>> {
    let first = rows.first()?;
    let has_corner = first.cells.first()?.text.is_empty();
    let numbers = &first.cells[usize::from(has_corner)..];
    if numbers.len() < 2 || !numbers.iter().enumerate().all(|(k, cell)| cell.text == k.to_string()) {
        return None;
    }
    let is_numbered =
        |row: &Row| row.cells.len() == numbers.len() + 1 && row.cells[0].text.parse::<usize>().is_ok();
    if rows.get(1).map_or(has_corner, is_numbered) {
        return Some(rows.remove(0));
    }
    if rows.len() > 1 && rows[1..].iter().flat_map(|row| &row.cells).all(|cell| cell.text.contains('.')) {
        warnings
            .push(format!("Line {} was read as data. Remove it if it numbers the columns.", first.line.line));
    }
    None
}

/// The comment just above the rows, if it heads them, as NumPy's `# x y z` does.
pub(super) fn in_comment<'a>(
    text: &'a str,
    rows: &[Row],
    separator: char,
    known: &[&str],
) -> Option<Row<'a>> {
    let line = lines(text).nth(rows.first()?.line.line.checked_sub(2)?)?;
    let width = rows.last()?.cells.len();
    let mut header = Row::split(line.part(line.text.trim_start().strip_prefix('#')?), separator).ok()?;
    if header.cells.len() == width + 1 && header.cells[0].text.is_empty() {
        header.cells.remove(0);
    }
    let is_known = |cell: &&Word| words_of(**cell).iter().any(|word| known.contains(&word.as_str()));
    let is_prose =
        header.cells.iter().any(|cell| cell.is_any(&["and", "then", "or", "by", "of", "in", "is", "are"]));
    let fits = header.cells.len() == width && header.numbers() == 0 && !is_prose;
    (fits && header.cells.iter().filter(is_known).count() >= 2).then_some(header)
}

impl<'a> Sheet<'a> {
    /// A column's heading, unless it is empty or one that a program made up, such as `V3` or `2`.
    pub fn heading(&self, column: usize) -> Option<Word<'a>> {
        let cell = *self.header.as_ref()?.cells.get(column)?;
        let stem = cell.text.trim_end_matches(|c: char| c.is_ascii_digit());
        let is_made_up = stem.len() < cell.text.len()
            && cell.part(stem.trim_end()).is_any(&["", "v", "var", "col", "column", "field"]);
        (!cell.text.is_empty() && !is_made_up).then_some(cell)
    }

    /// The column headed by one of the lower-case words in `names`, or else the first whose heading starts with one.
    pub fn column(&self, names: &[&str]) -> Option<usize> {
        let cells = &self.header.as_ref()?.cells;
        let exact = cells.iter().position(|cell| names.contains(&cell.text));
        exact.or_else(|| cells.iter().position(|&cell| is_heading_among(cell, names)))
    }

    /// As [`Self::column`], but the word may stand anywhere in the heading, as in "POINT_X" or "Yearly demand".
    pub fn column_mentioning(&self, names: &[&str]) -> Option<usize> {
        let mentions = |&cell: &Word| words_of(cell).iter().any(|word| names.contains(&word.as_str()));
        self.column(names).or_else(|| self.header.as_ref()?.cells.iter().position(mentions))
    }

    /// Between spaces, "x (km)" falls into two cells.
    pub(super) fn join_units_to_headings(&mut self) {
        let Some(header) = self.header.as_mut().filter(|_| self.separator == ' ') else { return };
        if header.cells.first().is_some_and(|cell| cell.text.starts_with(char::is_alphabetic)) {
            header
                .cells
                .retain(|cell| !(cell.text.starts_with(['(', '[']) && cell.text.ends_with([')', ']'])));
        }
    }

    /// Whether the rows have one cell more than the header.
    pub fn lacks_one_heading(&self) -> bool {
        let pair = self.header.as_ref().zip(self.rows.first());
        pair.is_some_and(|(header, first)| header.cells.len() + 1 == first.cells.len())
    }

    /// Whether the cell without a heading is the first, as in R's tables, rather than the last.
    pub(super) fn starts_with_row_names(&self, text: &str, known: &[&str]) -> bool {
        let Some(header) = self.header.as_ref().filter(|_| self.lacks_one_heading()) else { return false };
        let (headings, first) = (&header.cells, &self.rows[0].cells);
        let is_label =
            |column: usize| headings.get(column).is_some_and(|&cell| is_heading_among(cell, LABELS));
        let is_known = |&cell: &Word| is_heading_among(cell, known);
        let is_quoted = |cell: Word| cell.span(text).len() > cell.text.len();
        if !is_number(first[0]) {
            headings.first().is_some_and(is_known) || !(is_label(0) || headings.iter().any(is_known))
        } else if is_quoted(first[0]) && !first.iter().all(|&cell| is_quoted(cell)) {
            true
        } else {
            self.counts_rows(0) && (!is_label(0) || !(is_number(first[1]) || is_label(1)))
        }
    }

    /// Where a heading for the first column belongs in `text`, if the header was shifted and holds words.
    pub fn missing_heading(&self, text: &str) -> Option<usize> {
        let header = self.header.as_ref().filter(|header| header.numbers() == 0)?;
        let line = header.line.text.trim_start_matches(' ');
        let has_empty_cell = line.starts_with([self.separator, '#']) || line.starts_with("\"\"");
        let second = header.cells.get(1).filter(|_| header.cells[0].text.is_empty() && !has_empty_cell)?;
        Some(second.span(text).start)
    }

    /// Moves the headings one column to the right.
    pub fn shift_header(&mut self, warnings: &mut Vec<String>) {
        if let Some(header) = &mut self.header {
            header.cells.insert(0, header.line.part(&header.line.text[..0]));
            warnings.push("The header is one cell short, so column 1 was taken to name the rows.".into());
        }
    }
}
