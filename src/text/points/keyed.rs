//! The two formats with keywords: SteinLib's STP and TSPLIB.

use math::geometry::point;

use super::{Blank, PointSet, Site};
use crate::{InputError, Word, count, lines};

pub fn is_stp(text: &str) -> bool {
    lines(text).take(60).any(|line| line.opens_with("33D32945") || line.opens_with("SECTION Coordinates"))
}

pub fn is_tsplib(text: &str) -> bool {
    lines(text)
        .take(60)
        .any(|line| line.opens_with("NODE_COORD_SECTION") || line.opens_with("EDGE_WEIGHT_TYPE"))
}

/// Gathers the instances of a file, each of which ends at `EOF` or with the file.
#[derive(Default)]
struct Collector<'a> {
    text: &'a str,
    sets: Vec<PointSet>,
    set: PointSet,
    announced: Option<Word<'a>>,
    first_line: Option<Word<'a>>,
}

impl<'a> Collector<'a> {
    /// Takes the words `id x y`.
    fn add(&mut self, line: Word, words: &[Word]) -> Result<(), InputError> {
        let &[id, x, y] = words else {
            return Err(
                line.error(format!("Expected a point's number, x and y, but found {}.", line.quoted()))
            );
        };
        id.number()?;
        self.set.sites.push(Site::new(self.text, [x, y], point(x.number()?, y.number()?), Some(id))?);
        Ok(())
    }

    /// Notes that the points follow this `line`, each in this `pattern`.
    fn open(&mut self, line: Word, pattern: &str) {
        self.set.opening = Some(Blank { after: line.span(self.text).start, pattern: pattern.into() });
    }

    fn close(&mut self) -> Result<(), InputError> {
        let Some(first_line) = self.first_line.take() else { return Ok(()) };
        if self.set.opening.is_none() {
            return Err(first_line.error("This instance has no section of coordinates."));
        }
        if let Some(total) = self.announced.take() {
            if total.number()? != self.set.sites.len() as f64 {
                let found = count(self.set.sites.len(), "point");
                return Err(total
                    .error(format!("This announces {} points, but the instance has {found}.", total.text)));
            }
            self.set.announced = Some(total.span(self.text));
        }
        self.sets.push(std::mem::take(&mut self.set));
        Ok(())
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Section {
    /// Each line is a key and its value.
    Keys,
    Comments,
    Coordinates,
    /// It has had its warning.
    LeftOut,
}

pub fn read_stp(text: &str, warnings: &mut Vec<String>) -> Result<Vec<PointSet>, InputError> {
    let mut file = Collector { text, ..Collector::default() };
    let mut section = Section::Keys;
    for line in lines(text).map(|line| line.part(line.text.trim())) {
        let words: Vec<Word> = line.words().take_while(|word| !word.text.starts_with('#')).collect();
        let Some((key, rest)) = words.split_first() else { continue };
        file.first_line.get_or_insert(line);
        match (key.text.to_ascii_lowercase().as_str(), rest) {
            ("eof", []) => file.close()?,
            ("end", []) => section = Section::Keys,
            ("section", [name]) if name.is_any(&["graph"]) => section = Section::Keys,
            ("section", [name]) if name.is_any(&["comment", "comments"]) => section = Section::Comments,
            ("section", [name]) if name.is_any(&["coordinates"]) => {
                section = Section::Coordinates;
                file.open(line, "DD 1 {x} {y}");
            }
            ("section", _) => {
                section = Section::LeftOut;
                line.leave_out("Only the coordinates are read, and every point counts.", warnings);
            }
            _ if section == Section::LeftOut => {}
            ("name", _) => file.set.name = line.text[key.text.len()..].trim().trim_matches('"').into(),
            _ if section == Section::Comments => {}
            ("nodes", [total]) => file.announced = Some(*total),
            ("dd", _) => file.add(line, rest)?,
            ("e" | "a", _) => {
                return Err(key.error("This is an edge of a graph. Only points in the plane can be read."));
            }
            _ if section == Section::Coordinates => {
                return Err(
                    key.error(format!("Expected DD and a point in the plane, but found {}.", line.quoted()))
                );
            }
            ("33d32945", _) => {}
            ("edges" | "arcs" | "obstacles", [total]) if total.text == "0" => {}
            _ => line.leave_out("", warnings),
        }
    }
    file.close()?;
    Ok(file.sets)
}

pub fn read_tsplib(text: &str, warnings: &mut Vec<String>) -> Result<Vec<PointSet>, InputError> {
    let mut file = Collector { text, ..Collector::default() };
    let mut section = Section::Keys;
    for line in lines(text).map(|line| line.part(line.text.trim())).filter(|line| !line.text.is_empty()) {
        file.first_line.get_or_insert(line);
        let (key, value) = line.text.split_once([':', ' ', '\t']).unwrap_or((line.text, &line.text[..0]));
        let (key, value) = (key.to_ascii_uppercase(), line.part(value.trim_start_matches([':', ' ', '\t'])));
        let is_data = key.starts_with(|c: char| !c.is_alphabetic());
        match key.as_str() {
            "EOF" if value.text.is_empty() => {
                section = Section::Keys;
                file.close()?;
            }
            "NAME" => file.set.name = value.text.into(),
            "DIMENSION" => file.announced = Some(value),
            "COMMENT" | "NODE_COORD_TYPE" | "DISPLAY_DATA_TYPE" | "EDGE_WEIGHT_FORMAT" => {}
            "TYPE" if value.is_any(&["TSP"]) => {}
            "EDGE_WEIGHT_TYPE" if value.is_any(&["EUC_2D"]) => {}
            "EDGE_WEIGHT_TYPE" => value.leave_out(instead_of(value), warnings),
            "NODE_COORD_SECTION" | "DISPLAY_DATA_SECTION"
                if file.set.opening.is_none() && value.text.is_empty() =>
            {
                section = Section::Coordinates;
                file.open(line, "1 {x} {y}");
            }
            _ if key.ends_with("_SECTION") => {
                section = Section::LeftOut;
                line.leave_out("Only the coordinates are read.", warnings);
            }
            _ if section == Section::Coordinates => file.add(line, &line.words().collect::<Vec<_>>())?,
            _ if section == Section::LeftOut && is_data => {}
            _ => line.leave_out("", warnings),
        }
    }
    file.close()?;
    Ok(file.sets)
}

/// What happens in place of a kind of distance that TSPLIB names.
fn instead_of(kind: Word) -> &'static str {
    match kind.text.to_ascii_uppercase().as_str() {
        "GEO" | "GEOM" => "Latitudes and longitudes are taken as x and y in a flat plane.",
        "MAN_2D" => "The file does not set the distance. For a Steiner tree with this one, set p = 1.",
        "MAX_2D" => "The file does not set the distance. For a Steiner tree with this one, set p = infinity.",
        _ => "Distances are measured between the coordinates, without scaling or rounding.",
    }
}

impl PointSet {
    pub fn as_stp(&self) -> String {
        let line = |(site, id): (&Site, usize)| format!("DD {id} {} {}\n", site.at.x, site.at.y);
        format!(
            "33D32945 STP File, STP Format Version 1.0\n\nSECTION Graph\nNodes {}\nEND\n\n\
             SECTION Coordinates\n{}END\n\nEOF\n",
            self.sites.len(),
            self.sites.iter().zip(1..).map(line).collect::<String>()
        )
    }
}
