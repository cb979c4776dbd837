//! Rows of cells, from CSV files, spreadsheet pastes and lines of numbers.
//!
//! The separator (tab, semicolon, spaces or comma) and the decimal mark are found from the numbers themselves.
//! Blank rows and `#` comments are passed over, titles and totals get a warning, and a number with two readings is an error.

mod notation;
mod row;
#[cfg(test)]
mod tests;

use self::notation::Notation;
use self::row::MAX_COLUMNS;
pub use self::row::Row;
use super::{InputError, Word, lines};

/// How far down a header may stand.
const MAX_TITLES: usize = 20;

/// A table as somebody saved it.
pub struct Sheet<'a> {
    /// The names of the columns, if a row of them stands above the data.
    pub header: Option<Row<'a>>,
    pub rows: Vec<Row<'a>>,
    /// A space stands for any run of white space.
    pub separator: char,
    notation: Notation,
}

impl<'a> Sheet<'a> {
    /// Reads a table whose rows each hold at least `numbers` numbers, which tells them from the titles above.
    pub fn read(text: &'a str, numbers: usize, warnings: &mut Vec<String>) -> Result<Self, InputError> {
        let lines: Vec<Word> = content(text).collect();
        let separator = separator(&lines, numbers);
        let mut above = Row::split_all(&lines, separator)?;
        let width = above.last().map_or(0, |row| row.cells.len());
        // A row that is nearly data counts as data, so that a typo in it is an error rather than a title.
        let is_data = |row: &Row| {
            row.numbers() >= numbers
                || (row.numbers() > 0 && row.cells.len() == width && separator != ' ')
                || row.cells.first().is_some_and(|cell| cell.text.starts_with(|c: char| c.is_ascii_digit()))
        };
        let rows = above.split_off(above.iter().position(is_data).unwrap_or(above.len()));
        if let [.., names, units] = &above[..]
            && units.holds_units_of(names)
        {
            warn_of_units(above.pop(), warnings);
        }
        let header = above.pop_if(|row| row.numbers() == 0 && row.cells.len() >= numbers);
        warn_of_titles(&above.iter().map(|row| row.line).collect::<Vec<_>>(), warnings);
        Ok(Self::new(header, without_total(rows, warnings), separator))
    }

    /// Reads the table below a known `header`. Its rows need not hold any numbers.
    pub fn under(text: &'a str, header: Word<'a>, warnings: &mut Vec<String>) -> Result<Self, InputError> {
        let separator = header_separator(header);
        let (titles, body): (Vec<Word>, Vec<Word>) =
            content(text).filter(|line| line.line != header.line).partition(|line| line.line < header.line);
        warn_of_titles(&titles, warnings);
        let (header, mut rows) = (Row::split(header, separator)?, Row::split_all(&body, separator)?);
        // Two equal names may be data here, so a row of units must start with an empty cell.
        let is_units =
            |row: &Row| row.cells.first().is_some_and(|cell| cell.text.is_empty()) && row.numbers() == 0;
        if rows.first().is_some_and(is_units) {
            warn_of_units(Some(rows.remove(0)), warnings);
        }
        Ok(Self::new(Some(header), without_total(rows, warnings), separator))
    }

    /// Reads `lines` that hold nothing but numbers.
    pub fn of_numbers(lines: &[Word<'a>]) -> Result<Self, InputError> {
        let separator = separator(lines, MAX_COLUMNS);
        Ok(Self::new(None, Row::split_all(lines, separator)?, separator))
    }

    fn new(header: Option<Row<'a>>, rows: Vec<Row<'a>>, separator: char) -> Self {
        let notation = Notation::of(rows.iter().flat_map(|row| &row.cells).map(|cell| cell.text));
        Self { header, rows, separator, notation }
    }

    /// The first column whose heading starts with one of the lower-case words in `names`, as "X (km)" does with "x".
    pub fn column(&self, names: &[&str]) -> Option<usize> {
        column_among(&self.header.as_ref()?.cells, names)
    }

    /// The number of cells in the header or the first row, whichever has more.
    pub fn width(&self) -> usize {
        self.header.iter().chain(self.rows.first()).map(|row| row.cells.len()).max().unwrap_or(0)
    }

    /// Reads a cell in the table's own notation.
    pub fn number(&self, cell: Word) -> Result<f64, InputError> {
        self.notation.read(cell)
    }

    pub fn has_decimal_commas(&self) -> bool {
        self.notation.has_decimal_commas()
    }
}

fn without_total<'a>(mut rows: Vec<Row<'a>>, warnings: &mut Vec<String>) -> Vec<Row<'a>> {
    if let Some(Row { line, .. }) = rows.pop_if(|row| row.is_total()) {
        warnings.push(format!("Line {} was taken for a total and left out: {}.", line.line, line.quoted()));
    }
    rows
}

/// The lines that are neither blank nor comments.
pub fn content(text: &str) -> impl Iterator<Item = Word<'_>> {
    lines(text).filter(|line| !is_comment(line.text.trim_start()) && !is_blank(line.text))
}

/// A spreadsheet's error values start with `#` too, but they stand for a missing number.
pub fn is_comment(text: &str) -> bool {
    const ERRORS: [&str; 7] = ["DIV/0!", "N/A", "NAME?", "NULL!", "NUM!", "REF!", "VALUE!"];
    text.strip_prefix('#').is_some_and(|rest| !ERRORS.iter().any(|error| rest.starts_with(error)))
}

/// Whether a line above the numbers heads a column with one of each of the lists of `names`.
pub fn has_columns(text: &str, names: &[&[&str]]) -> bool {
    let rows = content(text).take(MAX_TITLES).filter(|line| !line.text.contains('=')).map(headings);
    rows.take_while(|cells| cells.iter().filter(|&&cell| is_number(cell)).count() < 2)
        .any(|cells| names.iter().all(|names| column_among(&cells, names).is_some()))
}

fn column_among(headings: &[Word], names: &[&str]) -> Option<usize> {
    headings.iter().position(|cell| {
        let heading = cell.text.to_lowercase();
        heading.split(|c: char| !c.is_alphanumeric()).next().is_some_and(|word| names.contains(&word))
    })
}

fn warn_of_units(row: Option<Row>, warnings: &mut Vec<String>) {
    warnings.extend(
        row.map(|Row { line, .. }| format!("Line {} was taken for units: {}.", line.line, line.quoted())),
    );
}

pub fn warn_of_titles(titles: &[Word], warnings: &mut Vec<String>) {
    if let Some(title) = titles.first() {
        let others = if titles.len() > 1 { ", with the lines between it and the table," } else { "" };
        warnings.push(format!("Line {}{others} was taken for a title: {}.", title.line, title.quoted()));
    }
}

/// The cells of a line that may be a header.
pub fn headings(line: Word<'_>) -> Vec<Word<'_>> {
    Row::split(line, header_separator(line)).map(|row| row.cells).unwrap_or_default()
}

fn header_separator(header: Word) -> char {
    ['\t', ';', ','].into_iter().find(|&separator| header.text.trim().contains(separator)).unwrap_or(' ')
}

/// Whether a cell is a number in some notation.
pub fn is_number(cell: Word) -> bool {
    notation::is_number(cell.text)
}

fn is_blank(line: &str) -> bool {
    line.chars().all(|c| c.is_whitespace() || ",;\"".contains(c))
}

/// The separator that finds the most of the wanted numbers in the last rows, where there are no titles.
fn separator(lines: &[Word], numbers: usize) -> char {
    let sample = &lines[(lines.len() / 2).max(lines.len().saturating_sub(40))..];
    let score = |separator: &char| {
        let rows = sample.iter().filter(|line| *separator == ' ' || line.text.contains(*separator));
        let starts = rows.map(|line| line.part(line.text.get(..MAX_COLUMNS / 2).unwrap_or(line.text)));
        let rows = starts.filter_map(|line| Row::split(line, *separator).ok());
        rows.map(|row| 2 * row.numbers().min(numbers) + usize::from(row.cells.len() >= numbers))
            .sum::<usize>()
    };
    // Of equals the last wins, so "1,5 2,5" is two numbers with decimal commas.
    [',', ' ', ';', '\t'].into_iter().max_by_key(score).unwrap_or(' ')
}
