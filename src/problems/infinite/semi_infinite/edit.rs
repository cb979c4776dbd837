//! What the handles do: move the first point or an end of T, turn c, or switch to a polynomial.

use engine::Change;
use math::vector::norm;
use scene::{Action, Gesture};
use text::fields::{with_field, with_items, with_numbers};
use text::plain;

use super::{START, SemiInfinite, formats};

pub const DEGREES: [&str; 2] = ["Polynomial with a term more", "Polynomial with a term fewer"];

/// A share of a number that survives being written to the text.
const LAST_DIGIT: f64 = 1e-13;

pub fn edit(problem: &SemiInfinite, gesture: &Gesture) -> Option<Change> {
    let source = &problem.source;
    let interval = problem.rows.interval;
    let text = match (gesture.kind.as_str(), &gesture.action) {
        ("start", Action::Drag) => {
            let t = gesture.snapped().x.clamp(interval.low, interval.high);
            // An end such as π/2 may round to a number just outside T.
            let inward = LAST_DIGIT * t.abs() * (interval.low + interval.high - 2.0 * t).signum();
            let mut texts = [t, t + inward].into_iter().filter_map(|t| with_field(source, "t1", &plain(t)));
            return Some(Change::text(texts.find(|text| formats::read(text).is_ok())?).and_set(&START, ""));
        }
        ("end", Action::Drag) => {
            let moved = interval.dragged(source, "T", gesture)?.text?;
            // An end that passes t1 takes it along.
            match formats::read(&moved) {
                Ok(_) => moved,
                Err(_) => with_field(&moved, "t1", &plain(gesture.snapped().x))?,
            }
        }
        ("cost", Action::Drag) => {
            let direction = (gesture.to - super::view::compass(problem).centre()).unit();
            let length = Some(norm(&problem.c)).filter(|&length| length > 0.0).unwrap_or(1.0);
            let grain = 10f64.powf(length.log10().floor() - 2.0);
            let c = [direction.x, direction.y].map(|share| (share * length / grain).round() * grain);
            with_numbers(source, "c", &c)?
        }
        ("basis", Action::Command(command)) => {
            let n = if command == DEGREES[0] { problem.size() + 1 } else { problem.size() - 1 };
            let [a, c] = formats::polynomial(n, interval);
            with_items(&with_items(source, "a", &a)?, "c", &c)?
        }
        _ => return None,
    };
    formats::read(&text).is_ok().then(|| Change::text(text))
}
