//! Adding, moving and removing terminals, and reshaping the unit ball.

use engine::Change;
use scene::{Action, Gesture};
use text::plain;
use text::points::MAX_COORDINATE;

use super::methods::TOPOLOGY;
use super::{P, Steiner};

pub const BACKGROUND: &str = "background";
pub const TERMINAL: &str = "terminal";
pub const BALL: &str = "ball";

pub fn edit(steiner: &Steiner, gesture: &Gesture) -> Option<Change> {
    let Steiner { set, text, firsts, .. } = steiner;
    let to = Some(gesture.snapped()).filter(|to| to.x.abs().max(to.y.abs()) <= MAX_COORDINATE);
    // A typed topology names the terminals, so it cannot outlast a change in their number.
    let recounted = |text| Change::text(text).and_set(&TOPOLOGY, "");
    match (gesture.kind.as_str(), &gesture.action) {
        (BACKGROUND, Action::Click) => Some(recounted(set.added(text, to?))),
        (TERMINAL, Action::Drag) => Some(Change::text(set.moved(text, *firsts.get(gesture.index)?, to?))),
        (TERMINAL, Action::DoubleClick | Action::Command(_)) => {
            Some(recounted(set.removed(text, *firsts.get(gesture.index)?)))
        }
        (BALL, Action::Drag) => Some(Change::set(&P, norm_through((gesture.to.x + gesture.to.y) / 2.0))),
        _ => None,
    }
}

/// The p, rounded, whose unit ball passes through (t, t).
fn norm_through(t: f64) -> String {
    if t > 0.975 {
        return "infinity".into();
    }
    let p = -t.max(0.5).log2().recip();
    plain(if p < 5.0 { (10.0 * p).round() / 10.0 } else { p.round() })
}
