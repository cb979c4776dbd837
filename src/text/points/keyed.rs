//! The two formats with keywords: SteinLib's STP and TSPLIB.

use math::geometry::point;

use super::{Blank, PointSet, Site, Span};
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
        self.set.sites.push(Site::new([x, y], point(x.number()?, y.number()?), Some(id))?);
        Ok(())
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
            self.set.announced = Some(Span::of(total));
        }
        self.sets.push(std::mem::take(&mut self.set));
        Ok(())
    }
}

pub fn read_stp(text: &str) -> Result<Vec<PointSet>, InputError> {
    let (mut file, mut in_coordinates) = (Collector::default(), false);
    for line in lines(text) {
        let words: Vec<Word> = line.words().take_while(|word| !word.text.starts_with('#')).collect();
        let Some((key, rest)) = words.split_first() else { continue };
        file.first_line.get_or_insert(line);
        match key.text.to_ascii_lowercase().as_str() {
            "eof" => file.close()?,
            "end" => in_coordinates = false,
            "name" => file.set.name = line.text.trim()[key.text.len()..].trim().trim_matches('"').into(),
            "nodes" => file.announced = rest.first().copied(),
            "section" if rest.first().is_some_and(|name| name.text.eq_ignore_ascii_case("coordinates")) => {
                in_coordinates = true;
                file.set.opening = Some(Blank { after: line.line, pattern: "DD 1 {x} {y}".into() });
            }
            "dd" => file.add(line, rest)?,
            "e" | "a" => {
                return Err(key.error("This is an edge of a graph. Only points in the plane can be read."));
            }
            _ if in_coordinates => {
                return Err(
                    key.error(format!("Expected DD and a point in the plane, but found {}.", key.quoted()))
                );
            }
            _ => {}
        }
    }
    file.close()?;
    Ok(file.sets)
}

pub fn read_tsplib(text: &str, warnings: &mut Vec<String>) -> Result<Vec<PointSet>, InputError> {
    let (mut file, mut in_coordinates) = (Collector::default(), false);
    for line in lines(text).filter(|line| !line.text.trim().is_empty()) {
        file.first_line.get_or_insert(line);
        let (key, value) = line.text.split_once(':').unwrap_or((line.text, ""));
        let (key, value) = (key.trim().to_ascii_uppercase(), value.trim());
        match key.as_str() {
            "EOF" => {
                in_coordinates = false;
                file.close()?;
            }
            "NAME" => file.set.name = value.into(),
            "DIMENSION" => file.announced = Some(line.part(value)),
            "EDGE_WEIGHT_TYPE" if value.eq_ignore_ascii_case("GEO") => {
                warnings.push("Latitudes and longitudes are taken as x and y in a flat plane.".into());
            }
            "NODE_COORD_SECTION" | "DISPLAY_DATA_SECTION" if file.set.opening.is_none() => {
                in_coordinates = true;
                file.set.opening = Some(Blank { after: line.line, pattern: "1 {x} {y}".into() });
            }
            _ if key.ends_with("_SECTION") => {
                in_coordinates = false;
                warnings.push(format!("The section on line {} is not used.", line.line));
            }
            _ if in_coordinates => file.add(line, &line.words().collect::<Vec<_>>())?,
            _ => {}
        }
    }
    file.close()?;
    Ok(file.sets)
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
