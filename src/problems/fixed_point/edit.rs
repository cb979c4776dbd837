//! Dragging the start, the probe, a corner of the box or a trader's endowment.

use engine::{Change, Settings};
use scene::{Action, Gesture};
use text::fields::{list_of, with_field, with_items, with_numbers};
use text::plain;

use super::formats::{AMOUNTS, FARTHEST, is_wide};
use super::{FixedPoint, PROBE, START};

pub fn edit(problem: &FixedPoint, gesture: &Gesture, settings: &Settings) -> Option<Change> {
    let to = (gesture.action == Action::Drag).then(|| gesture.snapped())?;
    let moved = |mut x: Vec<f64>| {
        x.iter_mut().zip([to.x, to.y]).for_each(|(x, to)| *x = to);
        x.into_iter().map(plain).collect::<Vec<_>>().join(", ")
    };
    // The index counts the ends of the sides, two for each.
    let resized = |first: usize, values: &[f64]| {
        let mut sides = problem.sides.clone();
        for (side, value) in sides.iter_mut().skip(first).zip(values) {
            side[gesture.index % 2] = value.clamp(-FARTHEST, FARTHEST);
        }
        // One pair that served every coordinate becomes a pair for each.
        let each =
            |text: String, (i, side): (usize, &[f64; 2])| with_numbers(&text, &format!("box/{i}"), side);
        let text = if problem.has_one_pair && sides.len() == 1 {
            with_numbers(&problem.source, "box", &sides[0])?
        } else if problem.has_one_pair {
            with_items(&problem.source, "box", &sides.iter().map(|side| list_of(side)).collect::<Vec<_>>())?
        } else {
            sides.iter().enumerate().try_fold(problem.source.clone(), each)?
        };
        sides.into_iter().all(is_wide).then(|| Change::text(text))
    };
    match gesture.kind.as_str() {
        "start" => Some(Change::set(&START, moved(problem.start(settings)))),
        "probe" => Some(Change::set(&PROBE, moved(problem.probe(settings)))),
        "corner" => resized(0, &[to.x, to.y]),
        "side" => resized(gesture.index / 2, &[to.x]),
        "endowment" => {
            let goods = problem.size() + 1;
            let path = format!("W/{}/{}", gesture.index / goods, gesture.index % goods);
            let amount = to.y.max(gesture.grain.y).clamp(AMOUNTS[0], AMOUNTS[1]);
            with_field(&problem.source, &path, &plain(amount)).map(Change::text)
        }
        _ => None,
    }
}
