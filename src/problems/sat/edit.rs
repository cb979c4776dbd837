//! What gestures change: the starting point, the selected variable and the view of the cube.

use engine::{Change, Settings};
use scene::space::TURN;
use scene::{Action, Gesture};
use text::plain;

use super::view::{ANGLES, RADIUS, REACH, VARIABLE, axes, camera};
use super::{START, Sat};

pub fn edit(sat: &Sat, gesture: &Gesture, settings: &Settings) -> Option<Change> {
    let (mut start, index) = (sat.start(&mut settings.random()), gesture.index);
    match (gesture.kind.as_str(), &gesture.action) {
        (TURN, Action::Drag) => return Some(Change::set(&ANGLES, camera(settings).turned(gesture, RADIUS))),
        ("variable", Action::Click) => {
            let is_selected = settings.integer(&VARIABLE) == index + 1;
            return Some(Change::set(
                &VARIABLE,
                if is_selected { String::new() } else { (index + 1).to_string() },
            ));
        }
        ("bar", Action::Click | Action::Drag) => {
            let y = start.get_mut(index)?;
            // An arrow key moves the handle from its very middle, and means "from where the start is".
            let is_key = gesture.action == Action::Drag && gesture.from.y == 0.0;
            *y = (if is_key { *y } else { 0.0 } + gesture.snapped().y).clamp(-1.0, 1.0);
        }
        ("toggle", Action::Click) => {
            let y = start.get_mut(index)?;
            *y = if *y >= 0.0 { -1.0 } else { 1.0 };
        }
        ("start", Action::Drag) if start.len() >= 2 => {
            let ([across, up], to) = (axes(settings, start.len()), gesture.snapped());
            (start[across], start[up]) = (to.x.clamp(-REACH, REACH), to.y.clamp(-REACH, REACH));
        }
        ("start-in-cube", Action::Drag) => {
            for (y, shift) in start.iter_mut().zip(camera(settings).lift(gesture.to - gesture.from)) {
                *y = ((*y + shift).clamp(-1.0, 1.0) * 100.0).round() / 100.0;
            }
        }
        _ => return None,
    }
    Some(Change::set(&START, start.into_iter().map(plain).collect::<Vec<_>>().join(", ")))
}
