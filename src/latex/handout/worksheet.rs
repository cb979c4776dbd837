//! The steps with their answers left blank.

use super::{Handout, HandoutStep, gap, worked_step};
use crate::Markup;
use crate::table::{Table, tabular_row};

/// The width of a blank cell, in letters: room for a fraction by hand, and at most that for a short calculation.
const NARROWEST_CELL: usize = 4;
const WIDEST_CELL: usize = 18;
const EMS_TO_A_LETTER: f64 = 0.55;

impl Handout {
    /// The first step is worked as an example, unless it is the run's last and so holds the answer.
    pub(super) fn blank_steps(&self, pictures: &[String]) -> String {
        let example = self.steps.first().filter(|step| step.step + 1 < self.length);
        let mut code = String::from("\n\\section*{Your turn}\n");
        let mut next = 0;
        if let Some((step, picture)) = example.zip(pictures.first()) {
            code += &format!(
                "Step {} is done for you. Carry on from it: say what each step does and why{}, and draw it into the figure.\\par\\nopagebreak\n",
                step.step + 1,
                if self.steps.iter().any(|step| step.table.is_some()) { ", fill in its table" } else { "" }
            );
            code += &worked_step(step, picture);
            next = step.step + 1;
        } else {
            code += "Carry out the method, and say what it does and why.\n";
        }
        for HandoutStep { step, table, .. } in &self.steps[usize::from(example.is_some())..] {
            code += &gap(next, *step);
            code +=
                &format!("\n\\begin{{step}}{{Step {}}}\\rule{{0pt}}{{16pt}} \\blank\\answerline\n", step + 1);
            if let Some(table) = table {
                code += &format!("\\medskip\\fitted{{%\n{}}}\n", self.blank_table(&table.for_page()));
            }
            code += "\\end{step}\n";
            next = step + 1;
        }
        code + &gap(next, self.length) + "\n\\bigskip\\result{\\blank}\n"
    }

    /// An empty grid. A heading stays only if it is the same at every step, since a basis, say, is part of the answer.
    fn blank_table(&self, table: &Table) -> String {
        let tables = || self.steps.iter().filter_map(|step| step.table.as_ref());
        let constant = |cell: &dyn Fn(&Table) -> Option<&String>| {
            let own = cell(table);
            let is_constant = tables().all(|other| cell(other).is_none_or(|cell| Some(cell) == own));
            own.filter(|_| is_constant).cloned().unwrap_or_default()
        };
        let heading = |row: usize| constant(&|table| table.rows.get(row)?.first());
        // That one row of a basis never changes would be a hint too.
        let is_known = |row: usize| {
            tables().next().is_some_and(|first| row < first.rows.len()) && !heading(row).is_empty()
        };
        let has_headings = (0..table.rows.len()).all(is_known);
        let blank = Table {
            head: (0..table.columns()).map(|column| constant(&|table| table.head.get(column))).collect(),
            rows: (0..table.rows.len())
                .map(|row| vec![if has_headings { heading(row) } else { String::new() }])
                .collect(),
            ..Table::default()
        };

        let room = |column: usize| {
            let longest = tables().map(|table| table.longest(column)).max().unwrap_or(0);
            let ems = EMS_TO_A_LETTER * longest.clamp(NARROWEST_CELL, WIDEST_CELL) as f64;
            format!("\\hspace*{{{}em}}", ems.ceil())
        };
        let columns = "c|".repeat(blank.columns());
        let mut code =
            format!("\\renewcommand{{\\arraystretch}}{{1.8}}%\n\\begin{{tabular}}{{|{columns}}}\n\\hline\n");
        for row in [None].into_iter().chain((0..blank.rows.len()).map(Some)) {
            let mut cells = blank.row(row, Markup::Latex);
            for (column, cell) in
                cells.iter_mut().enumerate().filter(|(_, cell)| row == Some(0) && cell.is_empty())
            {
                *cell = room(column);
            }
            code += &(tabular_row(&cells) + "\\hline\n");
        }
        code + "\\end{tabular}"
    }
}
