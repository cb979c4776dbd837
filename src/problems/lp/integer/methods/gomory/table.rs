//! The tableau as a textbook prints it.

use engine::Table;

use crate::integer::number::Number;
use crate::integer::search::Search;

/// With more variables, the basic ones' columns are left out. They hold only a 1 and zeros.
const MOST_COLUMNS: usize = 7;
/// With more rows, those of earlier cuts are left out.
const MOST_ROWS: usize = 7;

pub struct Layout<'a> {
    search: &'a Search<'a>,
    /// The rows of the tableau that are shown.
    pub rows: Vec<usize>,
    /// The variables whose columns are shown.
    columns: Vec<usize>,
}

impl<'a> Layout<'a> {
    /// The row `wanted` is sure to be shown.
    pub fn new(search: &'a Search<'a>, wanted: Option<usize>) -> Self {
        let tableau = &search.tableau;
        let all = tableau.variables.len();
        let earlier_cuts = all - search.cuts.len()..all - 1;
        let mut rows = tableau.rows_in_order();
        if rows.len() > MOST_ROWS {
            rows.retain(|&row| Some(row) == wanted || !earlier_cuts.contains(&tableau.basic[row]));
        }
        let columns =
            (0..all).filter(|variable| all <= MOST_COLUMNS || tableau.nonbasic.contains(variable)).collect();
        Self { search, rows, columns }
    }

    /// Where a row of the tableau stands in the table.
    pub fn place(&self, row: usize) -> Option<usize> {
        self.rows.iter().position(|&shown| shown == row)
    }

    /// The column of the right sides.
    pub fn last_column(&self) -> usize {
        self.columns.len() + 1
    }

    pub fn table(&self) -> Table {
        let Search { ilp, tableau, .. } = self.search;
        let is_whole =
            self.columns.len() == tableau.variables.len() && self.rows.len() == tableau.basic.len();
        let title = match is_whole {
            true => "Tableau",
            false if self.rows.len() == tableau.basic.len() => "Tableau, without the basic columns",
            false => "Tableau, without the basic columns and the rows of earlier cuts",
        };
        let heading = |&variable: &usize| {
            if tableau.nonbasic.contains(&variable) {
                ilp.distance(tableau, variable)
            } else {
                ilp.name(variable)
            }
        };
        let head =
            [String::new()].into_iter().chain(self.columns.iter().map(heading)).chain(["value".into()]);
        let mut table = Table::new(title, head).beside_picture();
        for &row in &self.rows {
            let basic = tableau.basic[row];
            let entries = tableau.oriented(tableau.row(row));
            table.row(self.cells(
                ilp.mention(basic),
                Some(basic),
                &entries,
                tableau.variables[basic].value.to_string(),
            ));
        }
        let losses: Vec<Number> =
            tableau.oriented(&tableau.objective).into_iter().map(|loss| ilp.objective(loss)).collect();
        table.row(self.cells(
            ilp.objective_name.into(),
            None,
            &losses,
            ilp.objective(tableau.gain).to_string(),
        ));
        table.ruled_rows = vec![self.rows.len(), self.rows.len() + 1];
        table.ruled_columns = vec![1, self.last_column()];
        table.wide = tableau.width() != 2;
        table
    }

    /// A row of the table, given an entry for each nonbasic variable.
    pub fn cells(
        &self,
        heading: String,
        basic: Option<usize>,
        entries: &[Number],
        last: String,
    ) -> Vec<String> {
        let cell = |variable: &usize| match self
            .search
            .tableau
            .nonbasic
            .iter()
            .position(|other| other == variable)
        {
            Some(column) => entries[column].to_string(),
            None => u8::from(basic == Some(*variable)).to_string(),
        };
        [heading].into_iter().chain(self.columns.iter().map(cell)).chain([last]).collect()
    }
}
