//! Adding, moving and removing terminals, and reshaping the unit ball.

use engine::Change;
use math::geometry::{Point, point};
use scene::{Action, Gesture};
use text::plain;
use text::points::MAX_COORDINATE;

use super::methods::TOPOLOGY;
use super::{P, Steiner, symbol};

pub const BACKGROUND: &str = "background";
pub const TERMINAL: &str = "terminal";
pub const BALL: &str = "ball";
pub const CLEAR: &str = "Clear";

/// Degrees are written to a millionth, which is about 10 cm.
const STEPS_PER_DEGREE: f64 = 1e6;

pub fn edit(steiner: &Steiner, gesture: &Gesture) -> Option<Change> {
    let Steiner { set, text, firsts, .. } = steiner;
    let to = Some(gesture.snapped()).filter(|to| to.x.abs().max(to.y.abs()) <= MAX_COORDINATE);
    let to = to.map(|to| as_written(steiner, to));
    // A typed topology names the terminals, so it cannot outlast a change in their number.
    let recounted = |text| Change::text(text).and_set(&TOPOLOGY, "");
    match (gesture.kind.as_str(), &gesture.action) {
        (BACKGROUND, Action::Click) => Some(recounted(set.added(text, to?))),
        (BACKGROUND, Action::Command(command)) if command == CLEAR => Some(recounted(set.cleared(text))),
        (TERMINAL, Action::Drag) => Some(Change::text(set.moved(text, *firsts.get(gesture.index)?, to?))),
        (TERMINAL, Action::DoubleClick | Action::Command(_)) => {
            Some(recounted(removed(steiner, gesture.index)?))
        }
        (BALL, Action::Drag) => Some(Change::set(&P, norm_through((gesture.to.x + gesture.to.y) / 2.0))),
        _ => None,
    }
}

fn as_written(steiner: &Steiner, at: Point) -> Point {
    let Some(projection) = steiner.projection else { return at };
    let steps = projection.to_degrees(at) * STEPS_PER_DEGREE;
    point(steps.x.round(), steps.y.round()) / STEPS_PER_DEGREE
}

/// Names that come from the order of the points are written into the text, if the removal would change any.
fn removed(steiner: &Steiner, terminal: usize) -> Option<String> {
    let Steiner { set, text, firsts, .. } = steiner;
    let site = *firsts.get(terminal)?;
    let total = firsts.len();
    if terminal + 1 == total && symbol(0, total) == symbol(0, total - 1) {
        return Some(set.removed(text, site));
    }
    let name = |site: usize| {
        let is_here = |&first: &usize| set.sites[first].at == set.sites[site].at;
        let terminal = firsts.binary_search(&site).ok().or_else(|| firsts.iter().position(is_here));
        steiner.name(terminal.unwrap_or_default())
    };
    Some(set.removed_keeping_names(text, site, &name))
}

/// The p, rounded, whose unit ball passes through (t, t).
fn norm_through(t: f64) -> String {
    if t > 0.975 {
        return "infinity".into();
    }
    let p = -t.max(0.5).log2().recip();
    plain(if p < 5.0 { (10.0 * p).round() / 10.0 } else { p.round() })
}
