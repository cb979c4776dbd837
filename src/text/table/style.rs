//! Writing cells the way that a table does.

use crate::plain;

#[derive(Debug, Clone, Copy)]
pub struct Style {
    pub separator: char,
    pub decimal_commas: bool,
}

impl Default for Style {
    fn default() -> Self {
        Self { separator: ' ', decimal_commas: false }
    }
}

impl Style {
    pub const CSV: Self = Self { separator: ',', decimal_commas: false };

    pub fn number(self, value: f64) -> String {
        let number = plain(value);
        if !self.decimal_commas || !number.contains('.') {
            return number;
        }
        // Three decimals after a comma could pass for thousands.
        let is_doubtful =
            !number.contains('e') && number.split('.').nth(1).is_some_and(|rest| rest.len() == 3);
        let number = number.replace('.', ",") + if is_doubtful { "0" } else { "" };
        if self.separator == ',' { format!("\"{number}\"") } else { number }
    }

    /// A name, in quotation marks if it would otherwise fall apart or pass for a comment.
    pub fn text(self, name: &str) -> String {
        match name.contains([self.separator, ',', ';', '\t', '"', '#']) {
            true => format!("\"{}\"", name.replace('"', "\"\"")),
            false => name.into(),
        }
    }

    /// A name for a file that is saved. An apostrophe keeps spreadsheets from running it as a formula.
    pub fn exported(self, name: &str) -> String {
        self.text(&format!("{}{name}", if name.starts_with(['=', '+', '-', '@']) { "'" } else { "" }))
    }

    /// What to write behind a row of `cells` cells, so that `cell` stands in `column`.
    pub fn appended(self, cells: usize, column: usize, cell: &str) -> String {
        self.separator.to_string().repeat((column + 1).saturating_sub(cells).max(1)) + cell
    }
}
