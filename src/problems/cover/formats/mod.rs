//! Reading and writing polygons: grids of cells, WKT, GeoJSON and lists of vertices.

mod cells;
mod fill;
mod rings;
mod write;

use super::{Region, Solution};
use crate::engine::Export;
use crate::text::{InputError, Word, lines};

/// The most rows, and the most columns, of cells.
pub const MAX_SIDE: usize = 500;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Format {
    Cells,
    Wkt,
    GeoJson,
    Vertices,
}

/// A polygon with what it takes to write it back as it came.
pub struct Drawing {
    pub region: Region,
    pub format: Format,
    comments: String,
}

impl Drawing {
    /// The text of an edited polygon, unless it breaks a limit.
    pub fn rewritten(&self, region: &Region) -> Option<String> {
        let text = self.comments.clone() + &write::write(region, self.format);
        read(&text).is_ok().then_some(text)
    }
}

fn is_comment(line: &Word) -> bool {
    line.text.trim_start().starts_with('%')
}

/// Judges by the first line that is neither blank nor a comment. A `#` followed by words heads a list of vertices.
fn format_of(text: &str) -> Format {
    let first = lines(text).find(|line| !is_comment(line) && !line.text.trim().is_empty());
    let first = first.map_or("", |line| line.text.trim()).to_lowercase();
    let is_prose = first.starts_with("# ") && first.contains(char::is_alphanumeric);
    let is_numeric =
        first.trim_start_matches(['(', '-', '+', '.', ' ']).starts_with(|c: char| c.is_ascii_digit());
    match first.chars().next() {
        _ if is_prose || is_numeric || first.starts_with('x') => Format::Vertices,
        Some('{') => Format::GeoJson,
        Some('a'..='z') if !first.starts_with("origin") => Format::Wkt,
        _ => Format::Cells,
    }
}

pub fn recognises(text: &str) -> bool {
    match format_of(text) {
        Format::Cells => text.contains('#') && cells::read(text).is_ok(),
        Format::Wkt => rings::wkt_keyword(&mut rings::tokens(text)).is_ok(),
        Format::GeoJson => text.contains("Polygon\""),
        Format::Vertices => false,
    }
}

pub fn read(text: &str) -> Result<Drawing, InputError> {
    let format = format_of(text);
    let region = match format {
        Format::Cells => cells::read(text)?,
        Format::Wkt => fill::fill(&rings::wkt(text)?)?,
        Format::GeoJson => fill::fill(&rings::geojson(text)?)?,
        Format::Vertices => fill::fill(&[rings::vertices(text)?])?,
    };
    let comments = lines(text).filter(is_comment).map(|line| format!("{}\n", line.text)).collect();
    Ok(Drawing { region, format, comments })
}

pub fn exports(region: &Region, solution: Option<&Solution>) -> Vec<Export> {
    let mut exports = vec![
        Export { label: "Polygon as WKT", extension: "wkt", text: write::write(region, Format::Wkt) },
        Export {
            label: "Polygon as GeoJSON",
            extension: "geojson",
            text: write::write(region, Format::GeoJson),
        },
    ];
    if let Some(Solution::Cover { rectangles, .. }) = solution {
        exports.push(Export {
            label: "Rectangles as GeoJSON",
            extension: "geojson",
            text: write::rectangles(rectangles),
        });
    }
    exports
}
