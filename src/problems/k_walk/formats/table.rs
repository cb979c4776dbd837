//! Edge lists with a header, which may put their columns in any order.

use text::table::{Row, Sheet, content, headings, is_heading_among, is_number};
use text::{InputError, Word};

use super::{Entry, fields, in_range, is_place, node_name, number};
use crate::source::{Format, Weight};

const TAILS: &[&str] = &["tail", "from", "source", "src", "origin"];
const HEADS: &[&str] = &["head", "to", "target", "dst", "dest", "destination"];
const WEIGHTS: &[&str] = &["weight", "cost", "length", "distance", "w"];
/// Other headings that a weight may have, and some that it never has.
const MEASURES: &[&str] =
    &["weights", "costs", "dist", "km", "miles", "time", "minutes", "duration", "price"];
#[rustfmt::skip]
const NO_WEIGHTS: &[&str] = &[
    "id", "name", "label", "type", "key", "note", "year", "date", "elevation", "postcode", "zip", "capacity",
];

/// Where the header of an edge list puts the ends of the arcs.
pub(super) struct Columns<'a> {
    header: Word<'a>,
    ends: [usize; 2],
}

impl<'a> Columns<'a> {
    pub(super) fn find(text: &'a str) -> Option<Self> {
        content(text).take(20).enumerate().find_map(|(above, header)| {
            let cells = headings(header);
            let column = |names| cells.iter().position(|cell| cell.is_any(names));
            let ends = [column(TAILS)?, column(HEADS)?];
            // "source target" below other arcs is an arc, and "Roads from Ash to Elm" is a title.
            let is_prose = ends != [0, 1]
                && cells.len() > 3
                && !header.text.contains([',', ';', '\t'])
                && (column(WEIGHTS).is_none()
                    || content(text).nth(above + 1).is_none_or(|row| row.words().count() != cells.len()));
            let is_arc = cells.iter().any(|&cell| is_number(cell)) || (above > 0 && cells.len() == 2);
            (!is_prose && !is_arc).then_some(Self { header, ends })
        })
    }

    /// The arcs and places in the table under the header.
    pub(super) fn read(
        mut self,
        text: &'a str,
        warnings: &mut Vec<String>,
    ) -> Result<(Vec<Entry<'a>>, Format), InputError> {
        let mut sheet = Sheet::under(text, self.header, warnings)?;
        let mut entries = Vec::new();
        for row in std::mem::take(&mut sheet.rows) {
            let words = fields(row.line);
            if is_place(&words) {
                entries.push(Entry::of(text, &words)?);
            } else if (sheet.separator == ' ' && words.len() <= 3) || row.cells.len() == 1 {
                sheet.rows.push(Row { cells: words, ..row });
            } else {
                sheet.rows.push(row);
            }
        }
        let longest = sheet.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0).max(3);
        if let Some(header) = sheet.header.as_mut().filter(|_| sheet.separator == ' ') {
            // Between spaces, a heading such as "road length" is still one column.
            if let [.., last] = header.cells[longest.min(header.cells.len())..] {
                header.cells.truncate(longest);
                let start = header.cells[longest - 1].span(text).start;
                header.cells[longest - 1] = last.part(&text[start..last.span(text).end]);
            }
        }
        if sheet.lacks_one_heading() && sheet.width() > 3 && sheet.counts_rows(0) {
            sheet.shift_header(warnings);
            self.ends = self.ends.map(|end| end + 1);
        }
        let width = sheet.header.as_ref().map_or(0, |header| header.cells.len()).max(3);
        let weight = self.weight_column(&sheet, width, warnings)?;
        sheet.warn_of_rows_in_comments(text, warnings);
        for row in &sheet.rows {
            row.fits(width)?;
            let ends =
                [node_name(row.cell(self.ends[0], "tail")?)?, node_name(row.cell(self.ends[1], "head")?)?];
            let cell = row.cells.get(weight).copied();
            let value = cell.filter(|cell| !cell.text.is_empty()).map(|cell| {
                match is_number(cell) && sheet.separator != ' ' {
                    true => in_range(cell, Some(sheet.number(cell)?), "weight"),
                    false => number(cell, "weight"),
                }
            });
            let end = row.end(text);
            let missing =
                || Weight { span: end..end, padding: sheet.style().appended(row.cells.len(), weight, "") };
            let written =
                cell.map_or_else(missing, |cell| Weight { span: cell.span(text), padding: String::new() });
            entries.push(Entry::Arc { ends, weight: value.transpose()?, written });
        }
        let columns = [self.ends[0], self.ends[1], weight];
        if let Some(first) = sheet.rows.first_mut() {
            // The first row sets the width, though a later one may be the first with a weight.
            first.cells.resize(width.max(first.cells.len()), first.line.part(&first.line.text[..0]));
        }
        sheet.account_for(&columns, warnings)?;
        entries.sort_by_key(|entry| entry.names()[0].line);
        Ok((entries, Format::Table { columns, style: sheet.style() }))
    }

    /// The column that says so, or else the only other one. It may lie beyond the table.
    fn weight_column(
        &self,
        sheet: &Sheet,
        width: usize,
        warnings: &mut Vec<String>,
    ) -> Result<usize, InputError> {
        let named = sheet.column_mentioning(WEIGHTS).or_else(|| sheet.column_mentioning(MEASURES));
        if let Some(column) = named.filter(|column| !self.ends.contains(column)) {
            return Ok(column);
        }
        let is_candidate = |column: &usize| match sheet.heading(*column) {
            Some(heading) => !self.ends.contains(column) && !is_heading_among(heading, NO_WEIGHTS),
            None => *column > 0,
        };
        match (0..width).filter(is_candidate).collect::<Vec<_>>()[..] {
            [] => Ok(width),
            [column] => {
                let heading = sheet.heading(column);
                warnings.extend(
                    heading.map(|heading| format!("Column {} was taken for the weights.", heading.quoted())),
                );
                Ok(column)
            }
            _ => Err(self.header.error("Head the column of the weights \"weight\".")),
        }
    }
}
