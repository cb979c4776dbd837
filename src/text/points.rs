//! Files of points in the plane: `x y` lines, CSV and spreadsheet pastes, TSPLIB and STP.

mod keyed;
mod rewrite;
#[cfg(test)]
mod tests;

use std::ops::Range;

use math::geometry::{Point, point};

pub use self::keyed::{is_stp, is_tsplib};
use super::table::{Row, Sheet, is_number};
use super::{InputError, Word, count};

/// Beyond this, a double no longer holds every whole number.
pub const MAX_COORDINATE: f64 = 1e15;
const MAX_LINES: usize = 200_000;

/// One instance of a file. It remembers where its numbers stand, so that an edit changes nothing else.
#[derive(Debug, Clone, Default)]
pub struct PointSet {
    /// Empty if the file gives none.
    pub name: String,
    pub sites: Vec<Site>,
    /// Whether the columns are headed longitude, for x, and latitude, for y.
    pub geographic: bool,
    /// The number of points that the file announces.
    announced: Option<Span>,
    /// Where the first point of an empty set belongs.
    opening: Option<Blank>,
    decimal_commas: bool,
    comma_separated: bool,
}

#[derive(Debug, Clone)]
pub struct Site {
    pub at: Point,
    /// Empty if the file gives none.
    pub name: String,
    pub weight: Option<f64>,
    x: Span,
    y: Span,
    /// Its number or name.
    label: Option<Span>,
    weight_span: Option<Span>,
}

/// A line that is yet to be written.
#[derive(Debug, Clone)]
struct Blank {
    /// The line above it.
    after: usize,
    /// Its text, with `{x}` and `{y}` for the coordinates.
    pattern: String,
}

impl Blank {
    fn under(header: &Row, [x, y]: [usize; 2], separator: char) -> Self {
        let mut cells = vec!["1"; header.cells.len()];
        (cells[x], cells[y]) = ("{x}", "{y}");
        Self { after: header.line.line, pattern: cells.join(&separator.to_string()) }
    }
}

/// Where a word stands: its line, from 1, and its characters within that line, from 0.
#[derive(Debug, Clone)]
struct Span {
    line: usize,
    columns: Range<usize>,
}

impl Span {
    fn of(word: Word) -> Self {
        let start = word.column() - 1;
        Self { line: word.line, columns: start..start + word.text.chars().count() }
    }
}

impl Site {
    fn new([x, y]: [Word; 2], at: Point, label: Option<Word>) -> Result<Self, InputError> {
        if let Some((word, _)) = [(x, at.x), (y, at.y)].iter().find(|(_, value)| value.abs() > MAX_COORDINATE)
        {
            return Err(word.error(format!("{} is too large: coordinates may reach 1e15.", word.quoted())));
        }
        let name = label.filter(|&label| !is_number(label)).map(|label| label.text.replace("\"\"", "\""));
        Ok(Self {
            at,
            name: name.unwrap_or_default(),
            weight: None,
            x: Span::of(x),
            y: Span::of(y),
            label: label.map(Span::of),
            weight_span: None,
        })
    }

    pub fn line(&self) -> usize {
        self.x.line
    }
}

/// Every instance in `text`: at least one, though it may have no points.
///
/// A column headed "weight" or "demand" gives weights. So does a number after x and y, if `expects_weights`.
pub fn read(
    text: &str,
    expects_weights: bool,
    warnings: &mut Vec<String>,
) -> Result<Vec<PointSet>, InputError> {
    if let Some(line) = super::lines(text).nth(MAX_LINES) {
        Err(line.error(format!("A file of points may have at most {}.", count(MAX_LINES, "line"))))
    } else if is_stp(text) {
        keyed::read_stp(text)
    } else if is_tsplib(text) {
        keyed::read_tsplib(text, warnings)
    } else {
        Ok(vec![read_table(text, expects_weights, warnings)?])
    }
}

/// Whether at least half of the first lines hold two or three numbers, as those of a damaged file of points would.
pub fn resembles_points(text: &str) -> bool {
    let numbers =
        |line: Word| super::table::headings(line).into_iter().filter(|&cell| is_number(cell)).count();
    let sample: Vec<usize> = super::table::content(text).take(40).map(numbers).collect();
    let likely = sample.iter().filter(|numbers| (2..=3).contains(*numbers)).count();
    likely >= 2 && 2 * likely >= sample.len()
}

fn read_table(text: &str, expects_weights: bool, warnings: &mut Vec<String>) -> Result<PointSet, InputError> {
    let mut sheet = Sheet::read(text, 2, warnings)?;
    let mut set = PointSet {
        decimal_commas: sheet.has_decimal_commas(),
        comma_separated: sheet.separator == ',',
        geographic: named_columns(&sheet).is_some_and(|[_, y]| sheet.column(&["lat", "latitude"]) == Some(y)),
        ..PointSet::default()
    };
    // Some collections open with the number of points.
    if let Some([total]) = sheet.rows.first().map(|row| &row.cells[..])
        && total.text.parse() == Ok(sheet.rows.len() - 1)
    {
        set.announced = Some(Span::of(*total));
        sheet.rows.remove(0);
    }
    if sheet.rows.is_empty() {
        let is_prose = |line: &Word| !line.text.trim().is_empty() && !line.text.trim_start().starts_with('#');
        return match super::lines(text).find(is_prose) {
            Some(line) if named_columns(&sheet).is_none() && set.announced.is_none() => {
                Err(line.error("There are no points here. Write one point a line, as x and y."))
            }
            _ => {
                let line = sheet
                    .header
                    .as_ref()
                    .zip(named_columns(&sheet))
                    .map(|(header, columns)| Blank::under(header, columns, sheet.separator));
                Ok(PointSet { opening: line, ..set })
            }
        };
    }

    let [x, y] = coordinate_columns(&sheet, expects_weights, warnings)?;
    let first = &sheet.rows[0];
    let follows =
        |column: &usize| expects_weights && first.cells.get(*column).is_some_and(|&cell| is_number(cell));
    let weight =
        sheet.column(&["w", "weight", "demand", "population"]).or(Some(x.max(y) + 1).filter(follows));
    let spare: Vec<usize> = (0..first.cells.len())
        .filter(|&c| c != x && c != y && Some(c) != weight && !first.cells[c].text.is_empty())
        .collect();
    let label = spare.iter().find(|&&column| !is_number(first.cells[column])).or(spare.first()).copied();
    let label = label.filter(|&column| column == 0 || !is_number(first.cells[column]));
    if spare.len() > usize::from(label.is_some()) {
        warnings.push(format!(
            "Columns {} and {} are x and y. Other numbers and notes are not used.",
            x + 1,
            y + 1
        ));
    }
    for row in &sheet.rows {
        let words = [row.cell(x, "x")?, row.cell(y, "y")?];
        let at = point(sheet.number(words[0])?, sheet.number(words[1])?);
        row.fits(sheet.width())?;
        let site = Site::new(words, at, label.and_then(|column| row.cells.get(column).copied()))?;
        let cell = weight.map(|column| row.cell(column, "weight")).transpose()?;
        let weight = cell.map(|cell| sheet.number(cell)).transpose()?;
        set.sites.push(Site { weight, weight_span: cell.map(Span::of), ..site });
    }
    Ok(set)
}

fn named_columns(sheet: &Sheet) -> Option<[usize; 2]> {
    let x = sheet.column(&["x", "lon", "long", "lng", "longitude", "east", "easting"])?;
    Some([x, sheet.column(&["y", "lat", "latitude", "north", "northing"])?])
}

/// The columns that the header names, or else the only two that can be meant.
fn coordinate_columns(
    sheet: &Sheet,
    expects_weights: bool,
    warnings: &mut Vec<String>,
) -> Result<[usize; 2], InputError> {
    let first = &sheet.rows[0];
    // Between spaces, a heading such as "x (km)" falls into two cells, and the columns no longer line up.
    let lines_up =
        sheet.separator != ' ' || sheet.header.as_ref().is_some_and(|h| h.cells.len() == first.cells.len());
    if let Some(columns) = named_columns(sheet).filter(|_| lines_up) {
        return Ok(columns);
    }
    if let Some(header) = sheet.header.as_ref().filter(|header| header.cells.len() != first.cells.len()) {
        warnings.push(format!("Line {} was taken for a title: {}.", header.line.line, header.line.quoted()));
    }
    let cells = first.cells.iter().take_while(|cell| !cell.text.starts_with('#'));
    let numeric: Vec<usize> =
        cells.enumerate().filter(|&(_, &cell)| is_number(cell)).map(|(column, _)| column).collect();
    let counts_up = |column: usize| {
        let ids: Option<Vec<usize>> =
            sheet.rows.iter().map(|row| row.cells.get(column)?.text.parse().ok()).collect();
        ids.is_some_and(|ids| ids.is_sorted_by(|a, b| a < b))
    };
    match numeric[..] {
        [] | [_] => Ok([first.cells.len().max(2) - 2, first.cells.len().max(2) - 1]),
        [x, y] => Ok([x, y]),
        [x, y, _] if expects_weights => Ok([x, y]),
        [id, x, y, _] if expects_weights && counts_up(id) => Ok([x, y]),
        [id, x, y] if counts_up(id) => {
            warnings.push(format!("Column {} counts upwards, so it was taken to number the points.", id + 1));
            Ok([x, y])
        }
        _ => Err(first.line.error(format!(
            "This row has {}, and it is not clear which are x and y. Name the columns in a row above, and if these \
             are decimal commas, put semicolons between the numbers.",
            count(numeric.len(), "number")
        ))),
    }
}
