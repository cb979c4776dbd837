//! Painting blocks, sliding the section and turning the model.

use std::collections::BTreeMap;

use engine::{Change, Settings};
use math::geometry::Point;
use scene::space::TURN;
use scene::{Action, Gesture};
use text::plain;

use super::view::{relief, sheet_of};
use super::{BRUSH, CAMERA, Pit, SECTION};

/// Its index is the section in view.
pub const PAINT: &str = "paint";
pub const SLIDER: &str = "section";

pub fn apply(pit: &Pit, gesture: &Gesture, settings: &Settings) -> Option<Change> {
    match (gesture.kind.as_str(), &gesture.action) {
        (PAINT, Action::Click | Action::Drag) => {
            let text = painted(pit, gesture, brush(pit, settings))?;
            Some(Change::text(text).and_set(&SECTION, (gesture.index + 1).to_string()))
        }
        (SLIDER, Action::Command(_)) => Some(Change::set(&SECTION, "")),
        (SLIDER, Action::Click | Action::Drag) => Some(Change::set(
            &SECTION,
            plain((-gesture.to.y).ceil().clamp(1.0, pit.outline()?.sections as f64)),
        )),
        (TURN, Action::Drag) => Some(Change::set(&CAMERA, relief::camera(settings).turned(gesture, 1.0))),
        _ => None,
    }
}

/// Ore like the richest there is, or the median waste. A whole number reads the same in every notation.
pub fn brush(pit: &Pit, settings: &Settings) -> f64 {
    if settings.text(&BRUSH) == "ore" {
        return pit
            .values
            .iter()
            .copied()
            .filter(|&value| value > 0.0)
            .reduce(f64::max)
            .map_or(5.0, f64::ceil);
    }
    let mut waste: Vec<f64> = pit.values.iter().copied().filter(|&value| value < 0.0).collect();
    waste.sort_by(f64::total_cmp);
    waste.get(waste.len() / 2).map_or(-1.0, |value| value.floor())
}

/// The blocks that a click or a stroke touches, in turn.
pub fn touched(pit: &Pit, gesture: &Gesture) -> Vec<usize> {
    let sheet = sheet_of(pit, gesture.index);
    let between = |pair: &[Point]| {
        let (a, b, pieces) = (pair[0], pair[1], (4.0 * pair[0].distance(pair[1])).clamp(1.0, 4000.0) as u32);
        (0..pieces).map(move |piece| a.lerp(b, f64::from(piece) / f64::from(pieces)))
    };
    let stroke =
        gesture.path.windows(2).flat_map(between).chain([gesture.to]).filter(|at| at.x >= 0.0 && at.y <= 0.0);
    stroke.filter_map(|at| *sheet.get(-at.y as usize)?.get(at.x as usize)?).collect()
}

fn painted(pit: &Pit, gesture: &Gesture, value: f64) -> Option<String> {
    let spans =
        touched(pit, gesture).into_iter().map(|block| &pit.spans[block]).filter(|span| !span.is_empty());
    let spans: BTreeMap<usize, usize> = spans.map(|span| (span.start, span.end)).collect();
    let mut text = pit.text.clone();
    for (&start, &end) in spans.iter().rev() {
        // Takes up the spare padding, so that columns of numbers stay aligned.
        let spare = (start - text[..start].trim_end_matches(' ').len()).saturating_sub(1);
        let width = if text[..start].ends_with(' ') { end - start + spare } else { 0 };
        text.replace_range(start - spare..end, &format!("{:>width$}", plain(value)));
    }
    (!spans.is_empty()).then_some(text)
}
