//! Points in a table: which columns hold the coordinates, the weights and the names.

use math::geometry::point;

use super::{Blank, Layout, PointSet, RowEnd, Site};
use crate::table::{LABELS, Row, Sheet, content, is_comment, is_heading_among, is_number};
use crate::{InputError, count};

const X: &[&str] = &["x", "east", "easting", "xcoord"];
const Y: &[&str] = &["y", "north", "northing", "ycoord"];
const LONGITUDE: &[&str] = &["lon", "long", "lng", "longitude", "längengrad", "longitud", "longitudine"];
const LATITUDE: &[&str] = &["lat", "latitude", "breitengrad", "latitud", "latitudine"];
#[rustfmt::skip]
pub const WEIGHTS: &[&str] = &[
    "w", "wt", "weight", "weights", "demand", "demands", "population", "pop", "inhabitants", "residents", "people",
    "customers", "orders", "trips", "load", "loads", "volume", "quantity", "qty", "amount", "mass", "tons", "tonnes",
    "tonnage", "supply", "gewicht", "bedarf", "nachfrage", "einwohner", "poids", "demande", "peso", "demanda",
];

struct Columns {
    x: usize,
    y: usize,
    weight: Option<usize>,
    label: Option<usize>,
}

pub fn read(text: &str, expects_weights: bool, warnings: &mut Vec<String>) -> Result<PointSet, InputError> {
    let mut sheet = Sheet::read_expecting(text, 2, &[X, Y, LONGITUDE, LATITUDE, WEIGHTS].concat(), warnings)?;
    let mut set = PointSet { style: sheet.style(), ..PointSet::default() };
    // Some collections open with the number of points.
    if let Some([total]) = sheet.rows.first().map(|row| &row.cells[..])
        && total.text.parse() == Ok(sheet.rows.len() - 1)
    {
        set.announced = Some(total.span(text));
        sheet.rows.remove(0);
    }
    line_up_header(&mut sheet, expects_weights, warnings);
    let named = named_columns(&sheet);
    set.geographic = named.is_some_and(|[_, y]| sheet.column_mentioning(LATITUDE) == Some(y));
    let Some(last) = sheet.rows.last() else {
        if let Some(line) = content(text).next().filter(|_| named.is_none() && set.announced.is_none()) {
            return Err(line.error("There are no points here. Write one point a line, as x and y."));
        }
        set.opening = named.and_then(|columns| first_row(text, &sheet, columns));
        return Ok(set);
    };

    let Columns { x, y, weight, label } = columns(&sheet, expects_weights, warnings)?;
    let end_of = |row: &Row| RowEnd { at: row.end(text), cells: row.cells.len() };
    for row in &sheet.rows {
        let words = [row.cell(x, "x")?, row.cell(y, "y")?];
        let at = point(sheet.number(words[0])?, sheet.number(words[1])?);
        let site = Site::new(text, words, at, label.and_then(|column| row.cells.get(column).copied()))?;
        let cell = weight.map(|column| row.cell(column, "weight")).transpose()?;
        let weight = cell.map(|cell| sheet.number(cell)).transpose()?;
        set.sites.push(Site {
            weight,
            weight_span: cell.map(|cell| cell.span(text)),
            end: end_of(row),
            ..site
        });
    }
    let used: Vec<usize> = [Some(x), Some(y), weight, label].into_iter().flatten().collect();
    sheet.account_for(&used, warnings)?;
    let spare = last.cells.iter().enumerate().filter(|(column, _)| !used.contains(column));
    set.layout = Layout::Table {
        header: sheet.header.as_ref().map(end_of),
        missing_heading: sheet.missing_heading(text),
        width: sheet.width(),
        spare: spare.map(|(_, cell)| cell.span(text)).collect(),
    };
    Ok(set)
}

/// Shifts a header that stands over the wrong columns, or gives it up if no shift helps.
fn line_up_header(sheet: &mut Sheet, expects_weights: bool, warnings: &mut Vec<String>) {
    // R's row numbers have gaps once rows have been picked out or sorted.
    let may_number_rows = sheet.whole_numbers(0).is_some_and(|numbers| !numbers.contains(&0))
        && sheet.column(LABELS) != Some(0)
        && matches!(sheet.separator, ' ' | '\t')
        && (!expects_weights || sheet.column_mentioning(WEIGHTS).is_some());
    if sheet.lacks_one_heading() && may_number_rows {
        sheet.shift_header(warnings);
    }
    let Some((header, first)) = sheet.header.as_ref().zip(sheet.rows.first()) else { return };
    // Between spaces, a heading or a name of two words moves all that follows it.
    let is_numeric = |column: usize| first.cells.get(column).is_some_and(|&cell| is_number(cell));
    let is_safe = named_columns(sheet).is_some_and(|[x, y]| x.max(y) == 1 && is_numeric(x) && is_numeric(y));
    if sheet.separator == ' ' && header.cells.len() != first.cells.len() && !is_safe {
        warnings.push(format!("Line {} was taken for a title: {}.", header.line.line, header.line.quoted()));
        sheet.header = None;
    }
}

fn named_columns(sheet: &Sheet) -> Option<[usize; 2]> {
    let pair =
        |x, y| Some([sheet.column_mentioning(x)?, sheet.column_mentioning(y)?]).filter(|[x, y]| x != y);
    pair(X, Y).or_else(|| pair(LONGITUDE, LATITUDE))
}

fn first_row(text: &str, sheet: &Sheet, [x, y]: [usize; 2]) -> Option<Blank> {
    let header = sheet.header.as_ref()?;
    let mut cells = vec!["1"; header.cells.len()];
    if let Some(label) = sheet.column(&["name"]) {
        cells[label] = "A";
    }
    cells[x] = "{x}";
    cells[y] = "{y}";
    Some(Blank { after: header.end(text), pattern: cells.join(&sheet.separator.to_string()) })
}

fn columns(sheet: &Sheet, expects_weights: bool, warnings: &mut Vec<String>) -> Result<Columns, InputError> {
    let first = &sheet.rows[0];
    let named = named_columns(sheet);
    let is_coordinate = |column: &usize| named.is_some_and(|named| named.contains(column));
    let is_numeric = |column: &usize| first.cells.get(*column).is_some_and(|&cell| is_number(cell));
    let named_weight = sheet.column_mentioning(WEIGHTS).filter(|column| !is_coordinate(column));
    let is_label = |column: usize| match sheet.heading(column) {
        Some(heading) => is_heading_among(heading, LABELS) || heading.text == "#",
        None => column == 0 && sheet.header.as_ref().is_some_and(|header| header.cells[0].text.is_empty()),
    };
    let before_comment = first.cells.iter().skip(1).take_while(|cell| !is_comment(cell.text)).count();
    let mut numeric: Vec<usize> =
        (0..=before_comment).filter(|column| is_numeric(column) && Some(*column) != named_weight).collect();
    if numeric.iter().filter(|&&column| !is_label(column)).count() >= 2 {
        numeric.retain(|column| !is_label(*column) || is_coordinate(column));
    }

    let has_third = expects_weights && named_weight.is_none();
    let [x, y] = match named {
        Some(named) => named,
        None => unnamed_columns(sheet, &numeric, has_third, warnings)?,
    };
    let third = numeric.iter().copied().find(|&column| column > x.max(y));
    let third = third.filter(|&column| has_third && sheet.heading(column).is_none());
    if let Some(column) = third.filter(|&column| named.is_some() || resembles_codes(sheet, column)) {
        warnings.push(format!("Column {} has no heading, and was taken for the weights.", column + 1));
    }
    let weight = named_weight.or(third);

    let spare = (0..sheet.width()).filter(|&column| column != x && column != y && Some(column) != weight);
    let is_text = |column: &usize| {
        !is_numeric(column) && first.cells.get(*column).is_some_and(|cell| !cell.text.is_empty())
    };
    let is_unheaded = |column: &usize| sheet.heading(*column).is_none();
    let label = (spare.clone().find(|column| is_text(column) && is_label(*column)))
        .or_else(|| spare.clone().find(|column| is_text(column) && (*column == 0 || is_unheaded(column))))
        .or_else(|| spare.clone().find(|&column| is_label(column) && !is_unheaded(&column)))
        .or_else(|| spare.clone().find(is_text))
        .or_else(|| spare.clone().find(|column| *column == 0 && is_unheaded(column)));
    let is_stray = |column: usize| sheet.rows.iter().any(|row| row.cells.len() <= column);
    if let Some(column) =
        label.filter(|&column| !is_label(column) && (!is_unheaded(&column) || is_stray(column)))
    {
        warnings.push(format!("Column {} was taken for the names.", sheet.name(column)));
    }
    Ok(Columns { x, y, weight, label })
}

/// The only two of the `numeric` columns that can be meant. A weight may follow them if `has_third`.
fn unnamed_columns(
    sheet: &Sheet,
    numeric: &[usize],
    has_third: bool,
    warnings: &mut Vec<String>,
) -> Result<[usize; 2], InputError> {
    let first = &sheet.rows[0];
    let counts_up = |column| sheet.whole_numbers(column).is_some_and(|ids| ids.is_sorted_by(|a, b| a < b));
    let [x, y] = match *numeric {
        [] | [_] => return Ok([first.cells.len().max(2) - 2, first.cells.len().max(2) - 1]),
        [x, y] => [x, y],
        [x, y, _] if has_third => {
            if sheet.rows.len() > 2 && sheet.counts_rows(x) && sheet.heading(x).is_none() {
                warnings.push(format!(
                    "Column {} was taken for x. If it numbers the points, head it \"id\".",
                    x + 1
                ));
            }
            [x, y]
        }
        [id, x, y, ref weight @ ..] if weight.len() == usize::from(has_third) && counts_up(id) => {
            warnings.push(format!("Column {} counts upwards, so it was taken to number the points.", id + 1));
            [x, y]
        }
        _ => {
            return Err(first.line.error(format!(
                "This row has {}, and it is not clear which are x and y. Name the columns in a row above, and if \
                 these are decimal commas, put semicolons between the numbers.",
                count(numeric.len(), "number")
            )));
        }
    };
    if sheet.heading(x).or(sheet.heading(y)).is_some() {
        warnings.push(format!("Columns {} and {} were taken for x and y.", sheet.name(x), sheet.name(y)));
    }
    Ok([x, y])
}

/// Whether a column holds nothing but years, or nothing but postcodes of five digits.
fn resembles_codes(sheet: &Sheet, column: usize) -> bool {
    let numbers = sheet.whole_numbers(column).unwrap_or(vec![0]);
    [1800..=2100, 10_000..=99_999].iter().any(|codes| numbers.iter().all(|number| codes.contains(number)))
}
