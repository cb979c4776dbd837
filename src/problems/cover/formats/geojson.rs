//! Finds the polygons of a GeoJSON text, however deep among features and collections, and replaces one in place.

use std::ops::Range;

use serde::de::IgnoredAny;
use text::{InputError, Word, count};

use super::rings::{Polygon, Reader, tokens};

/// Where in the text a Polygon or MultiPolygon has the values of its "type" and its "coordinates".
pub struct Geometry {
    kind: Range<usize>,
    coordinates: Range<usize>,
}

impl Geometry {
    /// `text` with these two values in place of the geometry's own.
    pub fn replaced(&self, text: &str, (kind, coordinates): (&str, String)) -> String {
        let mut values = [(&self.kind, kind), (&self.coordinates, &coordinates)];
        if self.kind.start > self.coordinates.start {
            values.swap(0, 1);
        }
        let [(first, one), (second, other)] = values;
        [&text[..first.start], one, &text[first.end..second.start], other, &text[second.end..]].concat()
    }
}

pub fn read<'a>(
    text: &'a str,
    warnings: &mut Vec<String>,
) -> Result<(Vec<Polygon<'a>>, Vec<Geometry>), InputError> {
    serde_json::from_str::<IgnoredAny>(text).map_err(|error| {
        let cause = error.to_string();
        let cause = cause.split(" at line").next().unwrap_or_default();
        InputError::at(
            error.line().max(1),
            error.column().max(1),
            format!("This is not valid JSON: {cause}."),
        )
    })?;
    let offset = |token: &Word| token.text.as_ptr().addr() - text.as_ptr().addr();
    let position = |reader: &mut Reader| reader.tokens.peek().map_or(text.len(), offset);
    let (mut reader, mut polygons, mut geometries) = (Reader::new(text, ["[", "]"]), Vec::new(), Vec::new());
    let kinds = kinds(text);
    let others = kinds.iter().filter(|kind| kind.is_none()).count();
    for kind in kinds {
        while reader.next()?.text != "\"coordinates\"" || !reader.accept(":") {}
        let Some(kind) = kind else { continue };
        let start = position(&mut reader);
        reader.list(if kind.text == "\"Polygon\"" { 2 } else { 3 }, &mut polygons)?;
        let coordinates = start..text[..position(&mut reader)].trim_end().len();
        geometries.push(Geometry { kind: offset(&kind)..offset(&kind) + kind.text.len(), coordinates });
    }
    if geometries.is_empty() {
        return Err(InputError::at(1, 1, "The GeoJSON holds no Polygon or MultiPolygon."));
    }
    warnings.extend(reader.warning());
    warnings.extend(
        (others > 0).then(|| format!("Left out as no polygon: {}.", count(others, "geometry|geometries"))),
    );
    Ok((polygons, geometries))
}

/// For each member named "coordinates", the type of its object if that is a kind of polygon.
fn kinds(text: &str) -> Vec<Option<Word<'_>>> {
    #[derive(Default)]
    struct Object<'a> {
        kind: Option<Word<'a>>,
        member: Option<usize>,
    }
    let (mut tokens, mut kinds, mut objects, mut key) = (tokens(text), Vec::new(), Vec::<Object>::new(), "");
    while let Some(token) = tokens.next() {
        let is_key = tokens.next_if(|next| next.text == ":").is_some();
        match (token.text, objects.last_mut()) {
            ("{", _) => objects.push(Object::default()),
            ("}", _) => {
                if let Some(Object { kind, member: Some(member) }) = objects.pop() {
                    kinds[member] = kind;
                }
            }
            ("\"coordinates\"", Some(object)) if is_key => {
                object.member = Some(kinds.len());
                kinds.push(None);
            }
            ("\"Polygon\"" | "\"MultiPolygon\"", Some(object)) if key == "\"type\"" => {
                object.kind = Some(token)
            }
            _ => {}
        }
        key = if is_key { token.text } else { "" };
    }
    kinds
}
