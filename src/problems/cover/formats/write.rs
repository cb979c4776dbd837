//! Writes a polygon in any of the formats.

use math::geometry::{Point, rect};

use super::Format;
use crate::{Region, outline};

pub fn write(region: &Region, format: Format) -> String {
    if format == Format::Cells {
        return cells(region);
    }
    let pieces = pieces(region);
    match format {
        Format::GeoJson => geojson(&pieces) + "\n",
        Format::Vertices if !pieces.is_empty() => {
            let lines = |ring: &Vec<Point>| ring.iter().map(|p| format!("{} {}\n", p.x, p.y)).collect();
            pieces.iter().flatten().map(lines).collect::<Vec<String>>().join("\n")
        }
        _ => match pieces.len() {
            0 => "POLYGON EMPTY\n".into(),
            1 => format!("POLYGON {}\n", nested(&pieces, false)),
            _ => format!("MULTIPOLYGON ({})\n", nested(&pieces, false)),
        },
    }
}

/// The rings of each connected piece.
pub fn pieces(region: &Region) -> Vec<Vec<Vec<Point>>> {
    let points = |ring: &Vec<_>| ring.iter().map(|&node| region.point(node)).collect();
    outline::rings(&region.grid).iter().map(|rings| rings.iter().map(points).collect()).collect()
}

/// A feature for each rectangle.
pub fn rectangles(rectangles: &[[f64; 4]]) -> String {
    let feature = |&[x0, y0, x1, y1]: &[f64; 4]| {
        let geometry = geojson(&[vec![rect(x0, y0, x1, y1).corners().to_vec()]]);
        format!("{{\"type\": \"Feature\", \"properties\": {{}}, \"geometry\": {geometry}}}")
    };
    let features = rectangles.iter().map(feature).collect::<Vec<_>>().join(",\n");
    format!("{{\"type\": \"FeatureCollection\", \"features\": [\n{features}\n]}}\n")
}

/// The region's lines must be at whole numbers.
fn cells(region: &Region) -> String {
    let frame = region.frame();
    let mut text = match frame.min == Point::default() {
        true => String::new(),
        false => format!("origin {} {}\n", frame.min.x, frame.min.y),
    };
    for row in 0..region.grid.rows {
        let cell = |column: usize| {
            let width = region.xs[column + 1] - region.xs[column];
            std::iter::repeat_n(if region.grid.has(row, column) { '#' } else { '.' }, width as usize)
        };
        let line: String = (0..region.grid.columns).flat_map(cell).chain(['\n']).collect();
        text += &line.repeat((region.ys[row] - region.ys[row + 1]) as usize);
    }
    text
}

fn geojson(pieces: &[Vec<Vec<Point>>]) -> String {
    let (kind, coordinates) = geometry(pieces);
    format!("{{\"type\": {kind}, \"coordinates\": {coordinates}}}")
}

/// The values of GeoJSON's "type" and "coordinates".
pub fn geometry(pieces: &[Vec<Vec<Point>>]) -> (&'static str, String) {
    match pieces.len() {
        1 => ("\"Polygon\"", nested(pieces, true)),
        _ => ("\"MultiPolygon\"", format!("[{}]", nested(pieces, true))),
    }
}

/// Pieces between commas, each a bracketed list of closed rings.
fn nested(pieces: &[Vec<Vec<Point>>], is_json: bool) -> String {
    let (open, close) = if is_json { ('[', ']') } else { ('(', ')') };
    let vertex = |p: &Point| if is_json { format!("[{}, {}]", p.x, p.y) } else { format!("{} {}", p.x, p.y) };
    let ring = |ring: &Vec<Point>| {
        format!("{open}{}{close}", ring.iter().chain(ring.first()).map(vertex).collect::<Vec<_>>().join(", "))
    };
    let piece =
        |rings: &Vec<_>| format!("{open}{}{close}", rings.iter().map(ring).collect::<Vec<_>>().join(",\n  "));
    pieces.iter().map(piece).collect::<Vec<_>>().join(",\n")
}
