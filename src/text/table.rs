//! Rows of cells, from CSV files, spreadsheet pastes and lines of numbers.
//!
//! The separator (tab, semicolon, spaces or comma) and the decimal mark are found from the numbers themselves.
//! Blank rows and `#` comments are passed over, titles and totals get a warning, and a number with two readings is an
//! error. A reader ends with [`Sheet::account_for`], which reports every column that it did not use.

mod comments;
mod header;
mod notation;
mod row;
mod style;
#[cfg(test)]
mod tests;

pub use self::comments::{is_comment, is_error_value};
pub use self::header::{LABELS, is_heading_among};
use self::notation::Notation;
use self::row::MAX_COLUMNS;
pub use self::row::Row;
pub use self::style::Style;
use super::{InputError, Word, lines};

/// How far down a header may stand.
const MAX_TITLES: usize = 20;
/// How many unused columns a warning names.
const MAX_NAMED: usize = 12;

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
        Self::read_expecting(text, numbers, &[], warnings)
    }

    /// As [`Self::read`]. The `known` headings reveal a header that is a comment, or that lacks its first cell.
    pub fn read_expecting(
        text: &'a str,
        numbers: usize,
        known: &[&str],
        warnings: &mut Vec<String>,
    ) -> Result<Self, InputError> {
        let lines = comments::content_with_numbered_rows(text, numbers);
        let separator = separator(&lines, numbers);
        let mut above = Row::split_all(&lines, separator)?;
        let width = above.last().map_or(0, |row| row.cells.len());
        let is_known =
            |row: &Row| row.cells.iter().filter(|&&cell| is_heading_among(cell, known)).count() >= 2;
        // A row that is nearly data counts as data, so that a typo in it is an error rather than a title.
        let is_data = |row: &Row| {
            row.numbers() >= numbers
                || (row.numbers() > 0 && row.cells.len() == width && separator != ' ')
                || row.cells.first().is_some_and(|cell| cell.text.starts_with(|c: char| c.is_ascii_digit()))
                || (separator != ' ' && row.measurements() >= numbers && !is_known(row))
                || row.cells.iter().any(|cell| is_error_value(cell.text))
        };
        let mut rows = above.split_off(above.iter().position(is_data).unwrap_or(above.len()));
        rows.iter_mut().for_each(Row::drop_comment);
        if let [.., names, units] = &above[..]
            && units.holds_units_of(names)
        {
            warn_of_units(above.pop(), warnings);
        }
        // A note may stand between the header and the rows.
        let last_known =
            above.iter().rposition(|row| is_known(row) && row.cells.len() == width && row.numbers() == 0);
        let header = above
            .pop_if(|row| {
                row.numbers() == 0
                    && row.cells.len() >= numbers
                    && (last_known.is_none() || row.cells.len() == width)
            })
            .or_else(|| last_known.map(|place| above.remove(place)))
            .or_else(|| header::take_column_numbers(&mut rows, warnings))
            .or_else(|| header::in_comment(text, &rows, separator, known));
        warn_of_titles(&above.iter().map(|row| row.line).collect::<Vec<_>>(), warnings);
        let mut sheet = Self::new(header, without_total(rows, warnings), separator);
        sheet.join_units_to_headings();
        if sheet.starts_with_row_names(text, known) {
            sheet.shift_header(warnings);
        }
        sheet.warn_of_rows_in_comments(text, warnings);
        Ok(sheet)
    }

    /// Reads the table below a known `header`. Its rows need not hold any numbers.
    pub fn under(text: &'a str, header: Word<'a>, warnings: &mut Vec<String>) -> Result<Self, InputError> {
        let separator = header_separator(header);
        let (titles, body): (Vec<Word>, Vec<Word>) =
            content(text).filter(|line| line.line != header.line).partition(|line| line.line < header.line);
        warn_of_titles(&titles, warnings);
        let (header, mut rows) = (Row::split(header, separator)?, Row::split_all(&body, separator)?);
        rows.iter_mut().for_each(Row::drop_comment);
        // Two equal names may be data here, so a row of units must start with an empty cell.
        let is_units =
            |row: &Row| row.cells.first().is_some_and(|cell| cell.text.is_empty()) && row.numbers() == 0;
        if rows.first().is_some_and(is_units) {
            warn_of_units(Some(rows.remove(0)), warnings);
        }
        let mut sheet = Self::new(Some(header), without_total(rows, warnings), separator);
        sheet.join_units_to_headings();
        Ok(sheet)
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

    pub fn style(&self) -> Style {
        Style { separator: self.separator, decimal_commas: self.has_decimal_commas() }
    }

    /// The whole numbers in a column, if it holds nothing else.
    pub fn whole_numbers(&self, column: usize) -> Option<Vec<usize>> {
        self.rows.iter().map(|row| row.cells.get(column)?.text.parse().ok()).collect()
    }

    /// Whether a column counts 0, 1, 2, … or 1, 2, 3, ….
    pub fn counts_rows(&self, column: usize) -> bool {
        let numbers = self.whole_numbers(column).unwrap_or_default();
        numbers.first().is_some_and(|&first| first <= 1 && (first..).zip(&numbers).all(|(a, &b)| a == b))
    }

    /// Refuses a row with too many cells, and warns of every column that is not among the `used` ones.
    pub fn account_for(&self, used: &[usize], warnings: &mut Vec<String>) -> Result<(), InputError> {
        let width = self.width();
        let mut is_filled = vec![false; width];
        for row in self.header.iter().chain(&self.rows) {
            row.fits(width)?;
            is_filled.iter_mut().zip(&row.cells).for_each(|(filled, cell)| *filled |= !cell.text.is_empty());
        }
        let is_index = |column| column == 0 && self.heading(0).is_none() && self.counts_rows(0);
        let unused: Vec<usize> = (0..width)
            .filter(|&column| is_filled[column] && !used.contains(&column) && !is_index(column))
            .collect();
        let names: Vec<String> = unused.iter().take(MAX_NAMED).map(|&column| self.name(column)).collect();
        let names = names.join(", ");
        match unused.len() {
            0 => {}
            1 => warnings.push(format!("Column {names} is left out.")),
            2..=MAX_NAMED => warnings.push(format!("Columns {names} are left out.")),
            all => warnings.push(format!("Columns {names} and {} more are left out.", all - MAX_NAMED)),
        }
        Ok(())
    }

    /// What a message calls a column: its heading, or else its number and its first entry.
    pub fn name(&self, column: usize) -> String {
        let entry =
            || self.rows.iter().find_map(|row| row.cells.get(column).filter(|cell| !cell.text.is_empty()));
        match self.heading(column) {
            Some(heading) => heading.quoted(),
            None => format!(
                "{}{}",
                column + 1,
                entry().map_or(String::new(), |cell| format!(" ({})", cell.quoted()))
            ),
        }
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

/// Whether a line above the numbers heads a column with one of each of the lists of `names`.
pub fn has_columns(text: &str, names: &[&[&str]]) -> bool {
    let rows = content(text).take(MAX_TITLES).filter(|line| !line.text.contains('=')).map(headings);
    rows.take_while(|cells| cells.iter().filter(|&&cell| is_number(cell)).count() < 2)
        .any(|cells| names.iter().all(|names| cells.iter().any(|&cell| is_heading_among(cell, names))))
}

fn warn_of_units(row: Option<Row>, warnings: &mut Vec<String>) {
    warnings.extend(
        row.map(|Row { line, .. }| format!("Line {} was taken for units: {}.", line.line, line.quoted())),
    );
}

pub fn warn_of_titles(titles: &[Word], warnings: &mut Vec<String>) {
    for title in titles.iter().take(MAX_TITLES) {
        warnings.push(format!("Line {} was taken for a title: {}.", title.line, title.quoted()));
    }
    if let Some(title) = titles.get(MAX_TITLES) {
        warnings.push(format!("So were the lines from {} down to the table.", title.line));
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
    let sample =
        &lines[(lines.len() / 2).clamp(lines.len().saturating_sub(40), lines.len().saturating_sub(3))..];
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
