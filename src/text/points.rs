//! Files of points in the plane: `x y` lines, CSV and spreadsheet pastes, GeoJSON, TSPLIB and STP.

mod columns;
mod geojson;
mod keyed;
mod rewrite;
#[cfg(test)]
mod tests;

use math::geometry::Point;

pub use self::geojson::is_geojson;
pub use self::keyed::{is_stp, is_tsplib};
use super::splice::Span;
use super::table::{Style, is_number};
use super::{InputError, Word, count};

/// Beyond this, a double no longer holds every whole number.
pub const MAX_COORDINATE: f64 = 1e15;
/// The mean radius of the Earth, in kilometres.
pub const EARTH_RADIUS: f64 = 6371.0;
const MAX_LINES: usize = 200_000;

/// One instance of a file. It remembers where its numbers stand, so that an edit changes nothing else.
#[derive(Debug, Clone, Default)]
pub struct PointSet {
    /// Empty if the file gives none.
    pub name: String,
    pub sites: Vec<Site>,
    /// Whether the file says that x is the longitude and y the latitude.
    pub geographic: bool,
    /// The number of points that the file announces.
    announced: Option<Span>,
    /// Where the first point of an empty set belongs.
    opening: Option<Blank>,
    style: Style,
    layout: Layout,
}

#[derive(Debug, Clone, Default)]
enum Layout {
    /// TSPLIB or STP.
    #[default]
    Keyed,
    GeoJson,
    Table {
        header: Option<RowEnd>,
        /// Where the heading of the rows' numbers belongs, if it has none.
        missing_heading: Option<usize>,
        width: usize,
        /// The cells of the last row that are not used.
        spare: Vec<Span>,
    },
}

/// Where a further cell can be added to a row.
#[derive(Debug, Clone, Copy, Default)]
struct RowEnd {
    at: usize,
    cells: usize,
}

#[derive(Debug, Clone, Default)]
pub struct Site {
    pub at: Point,
    /// Empty if the file gives none, or only a number.
    pub name: String,
    /// The number that the file calls it by.
    pub number: Option<u64>,
    pub weight: Option<f64>,
    line: usize,
    x: Span,
    y: Span,
    /// Its number or name.
    label: Option<Span>,
    weight_span: Option<Span>,
    end: RowEnd,
    /// In GeoJSON, the item of a list that holds this point and no other.
    item: Option<Span>,
}

/// A point that is yet to be written.
#[derive(Debug, Clone)]
struct Blank {
    /// A byte of the line above it, or in GeoJSON the very place.
    after: usize,
    /// Its text, with `{x}` and `{y}` for the coordinates.
    pattern: String,
}

impl Site {
    /// The words must come from `text`.
    fn new(text: &str, [x, y]: [Word; 2], at: Point, label: Option<Word>) -> Result<Self, InputError> {
        if let Some((word, _)) = [(x, at.x), (y, at.y)].iter().find(|(_, value)| value.abs() > MAX_COORDINATE)
        {
            return Err(word.error(format!("{} is too large: coordinates may reach 1e15.", word.quoted())));
        }
        let number = label.and_then(|label| label.text.parse().ok());
        let name = label.filter(|_| number.is_none()).map(|label| label.text.replace("\"\"", "\""));
        Ok(Self {
            at,
            name: name.unwrap_or_default(),
            number,
            line: x.line,
            x: x.span(text),
            y: y.span(text),
            label: label.map(|label| label.span(text)),
            ..Self::default()
        })
    }

    pub fn line(&self) -> usize {
        self.line
    }

    /// Its name or its number, if the file gives either.
    pub fn label(&self) -> Option<String> {
        self.number
            .map(|number| number.to_string())
            .or(Some(self.name.clone()).filter(|name| !name.is_empty()))
    }

    /// Whether x can be a longitude and y a latitude.
    pub fn is_on_globe(&self) -> bool {
        self.at.x.abs() <= 360.0 && self.at.y.abs() <= 90.0
    }
}

/// Every instance in `text`: at least one, though it may have no points.
///
/// A column headed "weight", "demand" or the like gives weights. So does a third number without a heading, if
/// `expects_weights`.
pub fn read(
    text: &str,
    expects_weights: bool,
    warnings: &mut Vec<String>,
) -> Result<Vec<PointSet>, InputError> {
    if let Some(line) = super::lines(text).nth(MAX_LINES) {
        Err(line.error(format!("A file of points may have at most {}.", count(MAX_LINES, "line"))))
    } else if geojson::is_json_object(text) {
        Ok(vec![geojson::read(text, warnings)?])
    } else if is_stp(text) {
        keyed::read_stp(text, warnings)
    } else if is_tsplib(text) {
        keyed::read_tsplib(text, warnings)
    } else {
        Ok(vec![columns::read(text, expects_weights, warnings)?])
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
