//! A step's table: a tableau, a grid of a dynamic program, a list of results.

use serde::Serialize;
use text::rich;
use tsify::Tsify;

/// Cells are rich text, and the first of each row is its heading. What does not fit the page's limits is cut, and the page says so.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Table {
    pub title: String,
    pub head: Vec<String>,
    pub rows: Vec<Vec<String>>,
    /// Highlighted cells, as (row, column).
    pub marked: Vec<(usize, usize)>,
    pub cut: bool,
    /// Whether it stands beside the picture, rather than in the side panel.
    pub beside: bool,
    /// Whether it has most of the pane, where the picture has little to show.
    pub wide: bool,
    /// The rows and the columns before which a line is ruled.
    pub ruled_rows: Vec<usize>,
    pub ruled_columns: Vec<usize>,
    /// A tinted row and column, such as a pivot's.
    pub tinted_row: Option<usize>,
    pub tinted_column: Option<usize>,
    /// Cells that a wrong move would have spoilt.
    pub faulty: Vec<(usize, usize)>,
}

/// A table as the API gives it.
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct PlainTable {
    pub title: String,
    pub columns: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

const MAX_ROWS: usize = 200;
const MAX_COLUMNS: usize = 60;

impl Table {
    pub fn new<T: Into<String>>(title: impl Into<String>, head: impl IntoIterator<Item = T>) -> Self {
        let mut table = Self { title: title.into(), ..Self::default() };
        table.head = table.take(&mut head.into_iter().map(Into::into));
        table
    }

    /// Puts it beside the picture, as suits a table that is the method. Then give every step of the run one.
    pub fn beside_picture(self) -> Self {
        Self { beside: true, ..self }
    }

    /// Appends a row. Cells past the limits are never computed, so pass a lazy iterator.
    pub fn row(&mut self, cells: impl IntoIterator<Item = String>) {
        if self.rows.len() == MAX_ROWS {
            self.cut = true;
            return;
        }
        let row = self.take(&mut cells.into_iter());
        self.rows.push(row);
    }

    fn take(&mut self, cells: &mut dyn Iterator<Item = String>) -> Vec<String> {
        let taken = cells.take(MAX_COLUMNS).collect();
        self.cut |= cells.next().is_some();
        taken
    }

    pub fn mark(&mut self, row: usize, column: usize) {
        self.marked.push((row, column));
    }

    pub(super) fn plain(&self) -> PlainTable {
        let cells = |row: &Vec<String>| row.iter().map(|cell| rich::plain(cell)).collect();
        PlainTable {
            title: rich::plain(&self.title),
            columns: cells(&self.head),
            rows: self.rows.iter().map(cells).collect(),
        }
    }

    pub(super) fn bytes(&self) -> usize {
        self.rows.iter().flatten().map(|cell| 32 + cell.len()).sum()
    }
}
