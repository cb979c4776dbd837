//! Rows of cells, from CSV files, spreadsheet pastes and lines of numbers.
//!
//! The separator (tab, semicolon, spaces or comma) and the decimal mark are found from the numbers themselves.
//! Blank rows and `#` comments are passed over, titles and totals get a warning, and a number with two readings is an error.

mod notation;

use super::{InputError, Word, count, lines};
use notation::Notation;

/// A table as somebody saved it.
pub struct Sheet<'a> {
    /// The names of the columns, if a row of them stands above the data.
    pub header: Option<Row<'a>>,
    pub rows: Vec<Row<'a>>,
    /// A space stands for any run of white space.
    pub separator: char,
    notation: Notation,
}

pub struct Row<'a> {
    pub line: Word<'a>,
    /// Without their quotation marks and padding. Empty cells at the end are left out.
    pub cells: Vec<Word<'a>>,
}

impl<'a> Sheet<'a> {
    /// Reads a table whose rows each hold at least `numbers` numbers, which tells them from the titles above.
    pub fn read(text: &'a str, numbers: usize, warnings: &mut Vec<String>) -> Result<Self, InputError> {
        let lines: Vec<Word> = content(text).collect();
        let separator = separator(&lines, numbers);
        let mut above =
            lines.iter().map(|&line| Row::split(line, separator)).collect::<Result<Vec<_>, _>>()?;
        let width = above.last().map_or(0, |row| row.cells.len());
        // A row that is nearly data counts as data, so that a typo in it is an error rather than a title.
        let is_data = |row: &Row| {
            row.numbers() >= numbers
                || (row.numbers() > 0 && row.cells.len() == width && separator != ' ')
                || row.cells.first().is_some_and(|cell| cell.text.starts_with(|c: char| c.is_ascii_digit()))
        };
        let rows = above.split_off(above.iter().position(is_data).unwrap_or(above.len()));
        let header = above.pop_if(|row| row.numbers() == 0 && row.cells.len() >= numbers);
        warn_of_titles(&above.iter().map(|row| row.line).collect::<Vec<_>>(), warnings);
        Ok(Self::new(header, rows, separator, warnings))
    }

    /// Reads the table below a known `header`. Its rows need not hold any numbers.
    pub fn under(text: &'a str, header: Word<'a>, warnings: &mut Vec<String>) -> Result<Self, InputError> {
        let separator = header_separator(header);
        let (titles, body): (Vec<Word>, Vec<Word>) =
            content(text).filter(|line| line.line != header.line).partition(|line| line.line < header.line);
        warn_of_titles(&titles, warnings);
        let rows = body.into_iter().map(|line| Row::split(line, separator)).collect::<Result<_, _>>()?;
        Ok(Self::new(Some(Row::split(header, separator)?), rows, separator, warnings))
    }

    fn new(
        header: Option<Row<'a>>,
        mut rows: Vec<Row<'a>>,
        separator: char,
        warnings: &mut Vec<String>,
    ) -> Self {
        if let Some(Row { line, .. }) = rows.pop_if(|row| row.is_total()) {
            warnings.push(format!(
                "Line {} was taken for a total and left out: {}.",
                line.line,
                line.quoted()
            ));
        }
        let notation = Notation::of(rows.iter().flat_map(|row| &row.cells).map(|cell| cell.text));
        Self { header, rows, separator, notation }
    }

    /// The first column whose heading starts with one of the lower-case words in `names`, as "X (km)" does with "x".
    pub fn column(&self, names: &[&str]) -> Option<usize> {
        self.header.as_ref()?.cells.iter().position(|cell| {
            let heading = cell.text.to_lowercase();
            heading.split(|c: char| !c.is_alphanumeric()).next().is_some_and(|word| names.contains(&word))
        })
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

/// The lines that are neither blank nor comments.
pub fn content(text: &str) -> impl Iterator<Item = Word<'_>> {
    lines(text).filter(|line| !line.text.trim_start().starts_with('#') && !is_blank(line.text))
}

fn warn_of_titles(titles: &[Word], warnings: &mut Vec<String>) {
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

impl<'a> Row<'a> {
    fn split(line: Word<'a>, separator: char) -> Result<Self, InputError> {
        let mut rest = line.text.trim_end();
        // Pairs are often typed as (1, 2).
        if let Some(inside) = rest.trim_start().strip_prefix(['(', '[']) {
            rest = inside.trim_end_matches(',').strip_suffix([')', ']']).unwrap_or(rest);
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
                return Err(line.part(rest).error("This quotation mark is not closed on its line."));
            };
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
        Ok(Self { line, cells })
    }

    fn numbers(&self) -> usize {
        self.cells.iter().filter(|&&cell| is_number(cell)).count()
    }

    /// Whether it is labelled as a sum, and has nothing else but numbers.
    fn is_total(&self) -> bool {
        let mut filled = self.cells.iter().filter(|cell| !cell.text.is_empty());
        let labels = ["total", "total:", "totals", "grand total", "sum"];
        filled.next().is_some_and(|label| label.is_any(&labels)) && filled.all(|&cell| is_number(cell))
    }

    /// Refuses cells beyond the table's `width`, other than a comment.
    pub fn fits(&self, width: usize) -> Result<(), InputError> {
        match self.cells.get(width).filter(|extra| !extra.text.starts_with('#')) {
            Some(extra) => {
                Err(extra.error(format!("This row has more than the {} of the first.", count(width, "cell"))))
            }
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

fn is_blank(line: &str) -> bool {
    line.chars().all(|c| c.is_whitespace() || ",;\"".contains(c))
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

/// The separator that finds the most of the wanted numbers in the last rows, where there are no titles.
fn separator(lines: &[Word], numbers: usize) -> char {
    let sample = &lines[(lines.len() / 2).max(lines.len().saturating_sub(40))..];
    let score = |separator: &char| {
        let rows = sample.iter().filter(|line| *separator == ' ' || line.text.contains(*separator));
        let rows = rows.filter_map(|&line| Row::split(line, *separator).ok());
        rows.map(|row| 2 * row.numbers().min(numbers) + usize::from(row.cells.len() >= numbers))
            .sum::<usize>()
    };
    // Of equals the last wins, so "1,5 2,5" is two numbers with decimal commas.
    [',', ' ', ';', '\t'].into_iter().max_by_key(score).unwrap_or(' ')
}

#[cfg(test)]
mod tests {
    use super::*;

    fn last_two(text: &str) -> Result<Vec<f64>, InputError> {
        let sheet = Sheet::read(text, 2, &mut Vec::new())?;
        let cells = sheet.rows.iter().flat_map(|row| &row.cells[row.cells.len() - 2..]);
        cells.map(|&cell| sheet.number(cell)).collect()
    }

    #[test]
    fn one_table_is_read_however_it_was_saved() {
        for text in [
            "1.5 2\n-3 1200.25",
            "1,5 2\n-3 1200,25",
            "# note\n(1.5, 2),\n\n(-3, 1200.25)",
            "x;y\n1,5;2;;\n;;\n-3;1.200,25",
            "Survey 2024\n\nname\tx\ty\nSite 1\t1.5\t2\nSite 2\t-3\t1,200.25",
            "1.5\t2\n-3 1200.25\n",
            "\"name\",\"x\",\"y\"\n\"Ash, \"\"Old\"\"\",\"1,5\",2\nElm,-3,\"1 200,25\"",
        ] {
            assert_eq!(last_two(text), Ok(vec![1.5, 2.0, -3.0, 1200.25]), "{text}");
        }
    }

    #[test]
    fn doubt_is_reported_with_its_place() {
        for (text, line, cause) in [
            ("1;2\n1,234;5", 2, "could be"),
            ("1,5;2\n1.5;5", 2, "decimal commas"),
            ("1 2x\n3 4", 1, "Expected a number"),
            ("a,1,2\n\"b,3,4\nc,5,6\nd,7,8", 2, "not closed"),
        ] {
            let error = last_two(text).unwrap_err();
            assert!(error.line == Some(line) && error.message.contains(cause), "{text}: {error}");
        }
        let mut warnings = Vec::new();
        Sheet::read("My towns\nx,y\n1,2", 2, &mut warnings).unwrap();
        assert_eq!(warnings, ["Line 1 was taken for a title: \"My towns\"."]);
    }

    #[test]
    fn a_total_is_left_out_with_a_warning() {
        let mut warnings = Vec::new();
        let sheet = Sheet::read("name,x,y\nAsh,1,2\nElm,3,4\nTOTAL,4,6", 2, &mut warnings).unwrap();
        assert_eq!(sheet.rows.len(), 2);
        assert_eq!(warnings, ["Line 4 was taken for a total and left out: \"TOTAL,4,6\"."]);
    }
}
