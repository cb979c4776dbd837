//! Reading and writing polygons: grids of cells, WKT, GeoJSON and lists of vertices.

mod cells;
mod fill;
mod geojson;
mod rings;
mod write;

use engine::Export;
use text::{InputError, Word, lines};

use super::{Region, Solution};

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
    text: String,
    /// The place of a GeoJSON text's polygon, if it has only one.
    geometry: Option<geojson::Geometry>,
}

impl Drawing {
    /// The text of an edited polygon, unless it breaks a limit.
    pub fn rewritten(&self, region: &Region) -> Option<String> {
        let text = match &self.geometry {
            Some(geometry) => geometry.replaced(&self.text, write::geometry(&write::pieces(region))),
            None => self.around(&self.body(region)),
        };
        read(&text, &mut Vec::new()).is_ok().then_some(text)
    }

    /// The lines that state the polygon itself.
    fn body(&self, region: &Region) -> String {
        let body = write::write(region, self.format);
        match self.format {
            Format::Wkt => match rings::tokens(&self.text).next().filter(rings::is_srid) {
                Some(srid) => format!("{};{body}", srid.text),
                None => body,
            },
            Format::Vertices
                if body.starts_with("POLYGON") && lines(&self.text).any(|line| rings::is_heading(&line)) =>
            {
                String::new()
            }
            Format::Vertices
                if lines(&self.text).any(|line| self.is_data(&line) && line.text.contains(','))
                    && !body.starts_with("POLYGON") =>
            {
                body.replace(' ', ",")
            }
            _ => body,
        }
    }

    fn is_remark(&self, line: &Word) -> bool {
        is_comment(line) || (self.format == Format::Vertices && rings::is_heading(line))
    }

    fn is_data(&self, line: &Word) -> bool {
        !self.is_remark(line) && !line.text.trim().is_empty()
    }

    /// The text with `body` in place of its data, line for line, so that comments and headings stay where they were.
    fn around(&self, body: &str) -> String {
        let mut data = lines(&self.text).filter(|line| self.is_data(line)).map(|line| line.line);
        let first = data.next().unwrap_or(usize::MAX);
        let last = data.last().unwrap_or(first);
        let mut fresh = body.lines();
        let mut merged = Vec::new();
        for line in lines(&self.text) {
            if self.is_remark(&line) || !(first..=last).contains(&line.line) {
                merged.push(line.text);
            } else {
                merged.extend(fresh.by_ref().take(if line.line == last { usize::MAX } else { 1 }));
            }
        }
        merged.into_iter().chain(fresh).flat_map(|line| [line, "\n"]).collect()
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

pub fn read(text: &str, warnings: &mut Vec<String>) -> Result<Drawing, InputError> {
    let (format, mut geometry) = (format_of(text), None);
    let region = match format {
        Format::Cells => cells::read(text)?,
        Format::Wkt => fill::fill(&rings::wkt(text, warnings)?)?,
        Format::GeoJson => {
            let (polygons, mut geometries) = geojson::read(text, warnings)?;
            geometry = geometries.pop().filter(|_| geometries.is_empty());
            if geometry.is_none() {
                warnings.push("The polygons are united. Editing the picture replaces the text by their union, without properties.".into());
            }
            fill::fill(&polygons)?
        }
        Format::Vertices => fill::fill(&[rings::vertices(text, warnings)?])?,
    };
    Ok(Drawing { region, format, text: text.into(), geometry })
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
