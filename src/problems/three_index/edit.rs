//! Dragging a cell changes its cost. Clicking an index moves it into Q, on to D, and out again.

use engine::Change;
use scene::{Action, Gesture, round_step};

use super::cube::{Indices, MOST_INDICES};
use super::formats::{self, LARGEST_COST};
use super::{SET_D, SET_Q, ThreeIndex};

/// Its index is the place of the cell.
pub const COST: &str = "cost";
/// Its index is `axis * MOST_INDICES + index`.
pub const INDEX: &str = "index";
pub const CLEAR: &str = "Clear D and Q";

/// Where all costs are equal, their spread suggests no step.
const FINEST_STEP: f64 = 1e-6;

/// How a cost follows a drag: by one `step` for each `distance`, in cells.
pub struct Gearing {
    step: f64,
    pub distance: f64,
}

impl Gearing {
    pub fn of(problem: &ThreeIndex) -> Self {
        let costs = || problem.costs.values.iter().copied();
        let spread = costs().fold(f64::MIN, f64::max) - costs().fold(f64::MAX, f64::min);
        let step =
            round_step((spread / 150.0).max(if problem.has_whole_costs() { 1.0 } else { FINEST_STEP }));
        Self { step, distance: (4.0 * step / spread).min(0.4) }
    }
}

pub fn apply(problem: &ThreeIndex, gesture: &Gesture) -> Option<Change> {
    let [d, q] = match (gesture.kind.as_str(), &gesture.action) {
        (COST, Action::Drag) => {
            let Gearing { step, distance } = Gearing::of(problem);
            let rise = ((gesture.to.y - gesture.from.y) / distance).round() * step;
            let cost = (problem.costs.values.get(gesture.index)? + rise).clamp(-LARGEST_COST, LARGEST_COST);
            return formats::with_cost(&problem.text, gesture.index, cost).map(Change::text);
        }
        (INDEX, Action::Command(_)) => Default::default(),
        (INDEX, Action::Click) => {
            let axis = gesture.index / MOST_INDICES % 3;
            let index = gesture.index % MOST_INDICES;
            let [d, q] = problem.marked;
            let clicked = Indices::default().with(axis, index);
            match (d.has(axis, index), q.has(axis, index)) {
                (false, false) => [d, q.with(axis, index)],
                (false, true) => [d.with(axis, index), q.minus(clicked)],
                (true, _) => [d.minus(clicked), q.minus(clicked)],
            }
        }
        _ => return None,
    };
    Some(Change::set(&SET_D, formats::write_indices(d)).and_set(&SET_Q, formats::write_indices(q)))
}
