//! Dragging the start, and shifting or turning a line y = 0.

use engine::Change;
use scene::sketch::planar;
use scene::{Action, Gesture};
use text::fields::{with_field, with_numbers};
use text::plain;

use super::{Lcp, interior, view};

/// A row of zeros is rounded as if it were this large.
const LEAST_SIZE: f64 = 1e-9;

pub fn edit(lcp: &Lcp, gesture: &Gesture) -> Option<Change> {
    if gesture.action != Action::Drag || lcp.size() != 2 {
        return None;
    }
    let (i, to) = (gesture.index, gesture.snapped());
    let (normal, q) = (planar(lcp.m.get(i)?), lcp.q[i]);
    let round = |value: f64, size: f64| {
        let grain = 10f64.powf(size.max(LEAST_SIZE).log10().floor() - 2.0);
        (value / grain).round() * grain
    };
    let with_q = |text: &str, q: f64| {
        with_field(text, &format!("q/{i}"), &plain(round(q, 20.0 * normal.length() * gesture.grain.x)))
    };
    match gesture.kind.as_str() {
        "start" => {
            Some(Change::text(with_numbers(&lcp.source, "x0", &[to.x, to.y])?).and_set(&interior::START, ""))
        }
        "shift" => with_q(&lcp.source, q - normal.dot(gesture.to - gesture.from)).map(Change::text),
        "turn" => {
            let [a, b] = view::chord(lcp, view::window(lcp), i, 0.0)?;
            let pivot = a.lerp(b, 0.5);
            let (before, after) = ((gesture.from - pivot).unit(), (gesture.to - pivot).unit());
            let turned = normal * before.dot(after) + normal.perpendicular() * before.cross(after);
            let row = [turned.x, turned.y].map(|entry| round(entry, normal.length()));
            let text = with_numbers(&lcp.source, &format!("M/{i}"), &row)?;
            with_q(&text, -planar(&row).dot(pivot)).map(Change::text)
        }
        _ => None,
    }
}
