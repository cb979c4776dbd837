//! The points of a GeoJSON file, with the names and weights among their properties.

use math::geometry::point;

use super::columns::WEIGHTS;
use super::{Blank, Layout, PointSet, Site};
use crate::json::Json;
use crate::table::{LABELS, is_heading_among};
use crate::{InputError, Word};

/// The members that are read, and those that say nothing about the points.
const MEMBERS: &[&str] =
    &["type", "coordinates", "geometry", "geometries", "features", "properties", "crs", "bbox", "id", "name"];

pub fn is_json_object(text: &str) -> bool {
    text.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"'))
}

/// Whether `text` is GeoJSON with points and no polygons.
pub fn is_geojson(text: &str) -> bool {
    is_json_object(text) && text.contains("Point\"") && !text.contains("Polygon\"")
}

pub fn read(text: &str, warnings: &mut Vec<String>) -> Result<PointSet, InputError> {
    let root = Json::read(text)?;
    let set = PointSet { layout: Layout::GeoJson, ..PointSet::default() };
    let mut reader = Reader { text, set, left_out: Vec::new(), warnings };
    reader.object(&root, None)?;
    let mut set = reader.set;
    if set.sites.is_empty() && set.opening.is_none() {
        return Err(root.word.error("This GeoJSON has no Point or MultiPoint."));
    }
    // The format has only longitudes and latitudes, but older files name another system, and some just use one.
    let system = root.get("crs").map(|crs| &text[crs.span.clone()]);
    set.geographic = system.is_none_or(|system| system.contains("CRS84") || system.contains("4326"))
        && set.sites.iter().all(Site::is_on_globe);
    if !set.geographic {
        warnings
            .push("These are not longitudes and latitudes, so they are taken as x and y in a plane.".into());
    }
    if set.sites.iter().any(|site| site.weight.is_some())
        && let Some(bare) = set.sites.iter().find(|site| site.weight.is_none())
    {
        warnings.push(format!("Only some points have a weight. One on line {} has none.", bare.line));
    }
    Ok(set)
}

struct Reader<'a, 'w> {
    text: &'a str,
    set: PointSet,
    /// The words that have had their warning.
    left_out: Vec<&'a str>,
    warnings: &'w mut Vec<String>,
}

impl<'a> Reader<'a, '_> {
    fn leave_out(&mut self, word: Word<'a>, reason: &str) {
        const MAX_REMEMBERED: usize = 100;
        if self.left_out.len() < MAX_REMEMBERED && !self.left_out.contains(&word.text) {
            self.left_out.push(word.text);
            word.leave_out(reason, self.warnings);
        }
    }

    /// `item` is the item of a list that the object belongs to.
    fn object(&mut self, object: &Json<'a>, item: Option<&Json>) -> Result<(), InputError> {
        let member = |key: &str| {
            object.get(key).ok_or_else(|| object.word.error(format!("This GeoJSON object has no \"{key}\".")))
        };
        let kind = member("type")?.word;
        for [key, _] in object.members().filter(|[key, _]| !MEMBERS.contains(&key.word.text)) {
            self.leave_out(key.word, "");
        }
        let first = self.set.sites.len();
        match kind.text {
            "Point" => self.position(member("coordinates")?, item)?,
            "MultiPoint" => {
                for position in self.list(member("coordinates")?, "[{x}, {y}]")? {
                    self.position(position, Some(position))?;
                }
            }
            "Feature" if member("geometry")?.word.text == "null" => {
                self.leave_out(kind, "It has no geometry.")
            }
            "Feature" => self.object(member("geometry")?, item)?,
            "FeatureCollection" | "GeometryCollection" => {
                let point = r#"{"type": "Point", "coordinates": [{x}, {y}]}"#;
                let feature = format!(r#"{{"type": "Feature", "properties": {{}}, "geometry": {point}}}"#);
                let (key, pattern) = if kind.text == "FeatureCollection" {
                    ("features", &*feature)
                } else {
                    ("geometries", point)
                };
                for inner in self.list(member(key)?, pattern)? {
                    self.object(inner, Some(inner))?;
                }
            }
            _ => self.leave_out(kind, "Only points are read."),
        }
        object.get("properties").map_or(Ok(()), |properties| self.properties(properties, first))
    }

    /// The items of a list. If there are none, a first point can be written there in this `pattern`.
    fn list<'j>(&mut self, list: &'j Json<'a>, pattern: &str) -> Result<&'j [Json<'a>], InputError> {
        if !list.is_list() {
            return Err(list
                .word
                .error(format!("Expected a list in [ ], but found {}.", list.word.quoted())));
        } else if list.items.is_empty() {
            self.set.opening = Some(Blank { after: list.span.start + 1, pattern: pattern.into() });
        }
        Ok(&list.items)
    }

    fn position(&mut self, position: &Json<'a>, item: Option<&Json>) -> Result<(), InputError> {
        let ([x, y, more @ ..], true) = (&position.items[..], position.is_list()) else {
            return Err(position.word.error("Expected a position, as [x, y]."));
        };
        if let Some(height) = more.first().filter(|_| !self.left_out.contains(&"")) {
            self.left_out.push("");
            height.word.leave_out("So is every other elevation.", self.warnings);
        }
        let site = Site::new(self.text, [x.word, y.word], point(x.word.number()?, y.word.number()?), None)?;
        self.set.sites.push(Site { item: item.map(|item| item.span.clone()), ..site });
        Ok(())
    }

    /// Gives a name and a weight to the site `first`, if it is the only one that the properties describe.
    fn properties(&mut self, properties: &Json<'a>, first: usize) -> Result<(), InputError> {
        let has_name = properties.get("name").is_some();
        for [key, value] in properties.members().filter(|[_, value]| value.word.text != "null") {
            let is_name = key.word.text == "name" || (!has_name && is_heading_among(key.word, LABELS));
            match &mut self.set.sites[first..] {
                [site] if is_name && site.label.is_none() && value.items.is_empty() => {
                    site.name = value.string();
                    site.label = Some(value.span.clone());
                }
                [site] if is_heading_among(key.word, WEIGHTS) && site.weight.is_none() => {
                    site.weight = Some(value.word.number()?);
                    site.weight_span = Some(value.span.clone());
                }
                _ => self.leave_out(key.word, ""),
            }
        }
        Ok(())
    }
}
