//! What a mark shows, in a form that is equal for the same thing in two steps.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::mem::discriminant;

use math::geometry::Point;
use scene::{Form, Key, Shape};

#[derive(Debug, Clone, Copy)]
pub struct Subject {
    /// From its key. Without one, from where it is in the world, so that it stays put while its colour changes.
    pub identity: u64,
    /// For a line, from its first stretch. A trail that has grown still has it.
    pub trail: Option<u64>,
}

pub fn digest(value: impl Hash, points: &[Point]) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    for point in points {
        hasher.write_u64(point.x.to_bits());
        hasher.write_u64(point.y.to_bits());
    }
    hasher.finish()
}

impl Subject {
    pub fn of(form: &Form, key: Option<Key>) -> Self {
        let kind = discriminant(form);
        if let Some(key) = key {
            return Self { identity: digest((kind, key), &[]), trail: None };
        }
        let identity = match form {
            Form::Line(points) | Form::Dots(points) => digest(kind, points),
            Form::Segments(segments) => digest(kind, segments.as_flattened()),
            Form::Rings(rings) => digest(kind, &rings.concat()),
            Form::Rects(rects) => {
                digest(kind, &rects.iter().flat_map(|rect| [rect.min, rect.max]).collect::<Vec<_>>())
            }
            Form::Arrow(ends) => digest(kind, ends),
            Form::Label { at, text } => digest((kind, text), &[*at]),
            Form::Text { cell, .. } => digest(kind, &[cell.min, cell.max]),
        };
        let start = if let Form::Line(points) = form { points.get(..2) } else { None };
        Self { identity, trail: start.map(|start| digest("trail", start)) }
    }
}

/// Each item of a batch as a form of its own, with its key. Any other shape is its only item.
pub fn items(Shape { form, style, item_keys }: &Shape) -> Vec<(Form, Option<Key>)> {
    let forms: Vec<Form> = match form {
        Form::Segments(segments) => segments.iter().map(|&segment| Form::Segments(vec![segment])).collect(),
        Form::Rects(rects) => rects.iter().map(|&rect| Form::Rects(vec![rect])).collect(),
        Form::Dots(dots) => dots.iter().map(|&dot| Form::Dots(vec![dot])).collect(),
        whole => vec![whole.clone()],
    };
    forms
        .into_iter()
        .enumerate()
        .map(|(item, form)| (form, item_keys.get(item).copied().or(style.key)))
        .collect()
}
