//! The motion between two pictures. What is in both moves and changes colour, trails grow, and the rest fades.

use std::collections::HashMap;

use math::geometry::Rect;

use super::marks::{Ink, Mark};
use super::surface::{Font, Op, Path, Stroke};
use super::theme::Colour;

/// With more marks than this, a frame would take too long, and the picture changes at once.
const MOST_MARKS: usize = 3000;

enum Part {
    Leaves(Mark),
    Moves(Mark, Mark),
    Arrives(Mark),
}

pub struct Tween {
    /// In the order of painting.
    parts: Vec<Part>,
}

impl Tween {
    pub fn between(before: Vec<Mark>, after: Vec<Mark>) -> Option<Self> {
        if before.len().max(after.len()) > MOST_MARKS {
            return None;
        }
        let origins = origins(&before, &after);
        let mut stays = vec![false; before.len()];
        origins.iter().flatten().for_each(|&origin| stays[origin] = true);
        let mut leaving = before.iter().enumerate().filter(|&(place, _)| !stays[place]).peekable();
        let mut parts = Vec::new();
        for (mark, origin) in after.into_iter().zip(origins) {
            // What leaves keeps its place beneath whatever covered it.
            while let Some((_, left)) =
                leaving.next_if(|&(place, _)| origin.is_some_and(|origin| place < origin))
            {
                parts.push(Part::Leaves(left.clone()));
            }
            parts.push(match origin {
                Some(origin) => Part::Moves(before[origin].clone(), mark),
                None => Part::Arrives(mark),
            });
        }
        parts.extend(leaving.map(|(_, left)| Part::Leaves(left.clone())));
        Some(Self { parts })
    }

    /// The picture once a `share` of the time, from 0 to 1, has passed.
    pub fn at(&self, share: f64) -> Vec<Mark> {
        let eased = share * share * (3.0 - 2.0 * share);
        let mark = |part: &Part| match part {
            Part::Leaves(mark) => faded(mark, 1.0 - eased),
            Part::Arrives(mark) => faded(mark, eased),
            Part::Moves(from, to) => {
                let clip = from.clip.zip(to.clip).map(|(from, to)| Rect {
                    min: from.min.lerp(to.min, eased),
                    max: from.max.lerp(to.max, eased),
                });
                Mark { ink: blended(&from.ink, &to.ink, eased), clip: clip.or(to.clip), ..*to }
            }
        };
        self.parts.iter().map(mark).collect()
    }
}

/// For each mark of `after`, the place of the one in `before` that it comes from.
fn origins(before: &[Mark], after: &[Mark]) -> Vec<Option<usize>> {
    let mut origins = vec![None; after.len()];
    let mut is_claimed = vec![false; before.len()];
    let names: [fn(&Mark) -> Option<u64>; 2] = [|mark| Some(mark.identity), |mark| mark.trail];
    for name in names {
        let unclaimed = before.iter().enumerate().filter(|&(place, _)| !is_claimed[place]);
        let mut places: HashMap<u64, usize> =
            unclaimed.filter_map(|(place, mark)| Some((name(mark)?, place))).collect();
        for (mark, origin) in after.iter().zip(&mut origins).filter(|(_, origin)| origin.is_none()) {
            let found = name(mark).and_then(|name| places.remove(&name));
            *origin = found.filter(|&place| can_become(&before[place].ink, &mark.ink));
            origin.iter().for_each(|&place| is_claimed[place] = true);
        }
    }
    origins
}

fn can_become(from: &Ink, to: &Ink) -> bool {
    match (from, to) {
        (Ink::Path { path: from, .. }, Ink::Path { path: to, .. }) => {
            let kinds = |path: &Path| path.0.iter().map(std::mem::discriminant).collect::<Vec<_>>();
            kinds(from) == kinds(to) || (is_one_line(from) && is_one_line(to))
        }
        (Ink::Text { .. }, Ink::Text { .. }) => true,
        _ => false,
    }
}

fn is_one_line(path: &Path) -> bool {
    matches!(&path.0[..], [Op::Move(_), rest @ ..] if rest.iter().all(|op| matches!(op, Op::Line(_))))
}

fn faded(mark: &Mark, presence: f64) -> Mark {
    let mut mark = mark.clone();
    match &mut mark.ink {
        Ink::Path { fill, stroke, .. } => {
            let colours = fill.iter_mut().chain(stroke.iter_mut().map(|stroke| &mut stroke.colour));
            colours.for_each(|colour| *colour = colour.faded(presence));
        }
        Ink::Text { font, .. } => {
            // Old words are gone before new ones come, since two texts in one place cannot be read.
            let presence = (2.0 * presence - 1.0).max(0.0);
            font.halo
                .iter_mut()
                .chain([&mut font.colour])
                .for_each(|colour| *colour = colour.faded(presence));
        }
    }
    mark
}

fn lerp(from: f64, to: f64, share: f64) -> f64 {
    from + (to - from) * share
}

/// Where one end has no colour, the other fades.
fn mixed(from: Option<Colour>, to: Option<Colour>, share: f64) -> Option<Colour> {
    let clear = from.or(to)?.faded(0.0);
    let (from, to) = (from.unwrap_or(clear), to.unwrap_or(clear));
    let rgb = [0, 1, 2].map(|part| lerp(from.rgb[part].into(), to.rgb[part].into(), share).round() as u8);
    Some(Colour { rgb, alpha: lerp(from.alpha, to.alpha, share) })
}

fn blended(from: &Ink, to: &Ink, share: f64) -> Ink {
    match (from, to) {
        (Ink::Path { path: old, fill: old_fill, stroke: old_stroke }, Ink::Path { path, fill, stroke }) => {
            let colour = mixed(old_stroke.map(|old| old.colour), stroke.map(|new| new.colour), share);
            let ends = old_stroke.or(*stroke).zip(stroke.or(*old_stroke));
            let stroke = ends.zip(colour).map(|((old, new), colour)| Stroke {
                colour,
                width: lerp(old.width, new.width, share),
                dash: if share < 0.5 { old.dash } else { new.dash },
            });
            Ink::Path { path: morphed(old, path, share), fill: mixed(*old_fill, *fill, share), stroke }
        }
        (Ink::Text { at: old_at, text: old_text, font: old }, Ink::Text { at, text, font }) => Ink::Text {
            at: old_at.lerp(*at, share),
            text: if share < 0.5 { old_text } else { text }.clone(),
            font: Font {
                colour: mixed(Some(old.colour), Some(font.colour), share).unwrap_or(font.colour),
                size: lerp(old.size, font.size, share),
                ..*font
            },
        },
        _ => to.clone(),
    }
}

/// The points that both paths have move straight. The longer path's further points are traced in order.
fn morphed(from: &Path, to: &Path, share: f64) -> Path {
    if from.0.len() > to.0.len() {
        return morphed(to, from, 1.0 - share);
    }
    let moved = |(old, new): (&Op, &Op)| match (*old, *new) {
        (Op::Move(old), Op::Move(new)) => Op::Move(old.lerp(new, share)),
        (Op::Line(old), Op::Line(new)) => Op::Line(old.lerp(new, share)),
        (Op::Circle(old, old_radius), Op::Circle(new, radius)) => {
            Op::Circle(old.lerp(new, share), lerp(old_radius, radius, share))
        }
        (_, new) => new,
    };
    let mut ops: Vec<Op> = from.0.iter().zip(&to.0).map(moved).collect();
    let growth: Vec<_> = to.0[from.0.len().saturating_sub(1)..].iter().filter_map(Op::point).collect();
    let mut reach = share * growth.windows(2).map(|pair| pair[0].distance(pair[1])).sum::<f64>();
    for pair in growth.windows(2) {
        let length = pair[0].distance(pair[1]);
        if reach > 0.0 {
            ops.push(Op::Line(pair[0].lerp(pair[1], (reach / length).min(1.0))));
        }
        reach -= length;
    }
    Path(ops)
}

#[cfg(test)]
mod tests;
