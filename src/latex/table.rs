//! A step's table as a `tabular`, or as a Markdown table.

use serde::Deserialize;
use text::rich;

use super::prose::{Markup, cut};

/// A column with a longer cell holds sentences, and is broken into lines.
const LONGEST_UNBROKEN: usize = 48;
/// A longer cell is cut, which keeps a table within what TeX can measure.
const LONGEST_CELL: usize = 400;
/// What fits on a page.
const ROWS_TO_A_PAGE: usize = 32;
const COLUMNS_TO_A_PAGE: usize = 20;

/// What print needs of the engine's table. Cells are rich text, and the first of each row is its heading.
#[derive(Debug, Clone, Default, PartialEq, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Table {
    pub title: String,
    pub head: Vec<String>,
    pub rows: Vec<Vec<String>>,
    /// Highlighted cells, as (row, column).
    pub marked: Vec<(usize, usize)>,
    /// Whether there were more rows or columns.
    pub cut: bool,
    /// The rows and the columns before which a line is ruled.
    pub ruled_rows: Vec<usize>,
    pub ruled_columns: Vec<usize>,
}

impl Table {
    pub fn write(&self, markup: Markup) -> String {
        match markup {
            Markup::Latex => {
                format!("% {}\n{}\n", super::letters::comment(&rich::plain(&self.caption())), self.tabular())
            }
            Markup::Markdown => self.markdown(),
        }
    }

    pub(super) fn caption(&self) -> String {
        if self.cut { format!("{} (its first rows and columns)", self.title) } else { self.title.clone() }
    }

    pub(super) fn columns(&self) -> usize {
        self.rows.iter().map(Vec::len).fold(self.head.len(), usize::max).max(1)
    }

    /// As much of it as fits on a page.
    pub(super) fn for_page(&self) -> Self {
        let mut table = self.clone();
        table.cut |= self.rows.len() > ROWS_TO_A_PAGE || self.columns() > COLUMNS_TO_A_PAGE;
        table.rows.truncate(ROWS_TO_A_PAGE);
        table.rows.iter_mut().chain([&mut table.head]).for_each(|row| row.truncate(COLUMNS_TO_A_PAGE));
        table
    }

    fn cells(&self, column: usize) -> impl Iterator<Item = String> {
        self.rows.iter().filter_map(move |row| row.get(column)).map(|cell| rich::plain(cell))
    }

    pub(super) fn longest(&self, column: usize) -> usize {
        self.cells(column).map(|cell| cell.chars().count()).max().unwrap_or(0)
    }

    /// Words stand to the left, and numbers to the right.
    fn holds_words(&self, column: usize) -> bool {
        let has_word =
            |cell: String| cell.as_bytes().windows(3).any(|run| run.iter().all(u8::is_ascii_alphabetic));
        column == 0 || self.cells(column).any(has_word)
    }

    /// The cells of a row, or of the head.
    pub(super) fn row(&self, row: Option<usize>, markup: Markup) -> Vec<String> {
        let cells = row.map_or(&self.head, |row| &self.rows[row]);
        let marked_in_row = self.marked.iter().filter(|place| Some(place.0) == row).count();
        let cell = |column: usize| {
            let code = markup.rich(&cut(cells.get(column).map_or("", |cell| cell.trim()), LONGEST_CELL));
            let is_marked = !code.is_empty() && row.is_some_and(|row| self.marked.contains(&(row, column)));
            match markup {
                _ if !is_marked => code,
                Markup::Markdown => format!("**{code}**"),
                // A box rings a pivot, but would clutter a whole row and cannot be broken into lines.
                Markup::Latex if marked_in_row > 2 || self.longest(column) > LONGEST_UNBROKEN => {
                    format!(r"\textbf{{\boldmath {code}}}")
                }
                Markup::Latex => format!(r"\fbox{{{code}}}"),
            }
        };
        (0..self.columns()).map(cell).collect()
    }

    pub(super) fn tabular(&self) -> String {
        let mut code = String::from(
            "{\\renewcommand{\\arraystretch}{1.3}\\setlength{\\fboxsep}{2pt}%\n\\begin{tabular}{",
        );
        for column in 0..self.columns() {
            code.extend(self.ruled_columns.contains(&column).then_some('|'));
            code += match self.holds_words(column) {
                _ if self.longest(column) > LONGEST_UNBROKEN => "p{20em}",
                true => "l",
                false => "r",
            };
        }
        code += &format!("}}\n\\hline\n{}", tabular_row(&self.row(None, Markup::Latex)));
        for row in 0..self.rows.len() {
            code += if row == 0 || self.ruled_rows.contains(&row) { "\\hline\n" } else { "" };
            code += &tabular_row(&self.row(Some(row), Markup::Latex));
        }
        code + "\\hline\n\\end{tabular}}"
    }

    fn markdown(&self) -> String {
        let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
        let alignment = |column| if self.holds_words(column) { ":--" } else { "--:" }.to_owned();
        let mut code = format!("**{}**\n\n", Markup::Markdown.rich(self.caption().trim()));
        code += &line(self.row(None, Markup::Markdown));
        code += &line((0..self.columns()).map(alignment).collect());
        code.extend((0..self.rows.len()).map(|row| line(self.row(Some(row), Markup::Markdown))));
        code
    }
}

/// A row of a `tabular`, with its end.
pub(super) fn tabular_row(cells: &[String]) -> String {
    let line = cells.join(" & ");
    // The end of the row before would take these for its own options.
    format!("{}{line} \\\\\n", if line.starts_with(['[', '*']) { "{}" } else { "" })
}
