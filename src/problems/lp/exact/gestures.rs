//! Gestures that choose another start: a click on the tableau pivots, and the strict point slides within its face.

use engine::{Change, Settings};
use scene::{Action, Gesture, round_step};

use super::solver::{BASIS, PAIR, Solver};
use crate::rational::linear::{add_scaled, floats, support};
use crate::rational::{Fraction, typed};
use crate::{Lp, view};

/// An edge that shows shorter than this points at the reader, and cannot be dragged along.
const END_ON: f64 = 1e-9;

/// Its index is the row's variable times the number of variables, plus the column's.
pub const PIVOT: &str = "pivot";
pub const STRICT_POINT: &str = "strict-point";

pub fn edit(lp: &Lp, gesture: &Gesture, settings: &Settings) -> Option<Change> {
    super::solver::is_small(lp, settings).ok()?;
    let mut solver = Solver::new(lp, settings, None).ok()?.ok()?;
    if gesture.kind == PIVOT {
        let n = solver.state.sets.len().max(1);
        let swapped = |j: usize| if j == gesture.index / n { gesture.index % n } else { j };
        let basis: Vec<String> = solver
            .state
            .staircase
            .tableau
            .basic()
            .into_iter()
            .map(|j| (swapped(j) + 1).to_string())
            .collect();
        return (gesture.action == Action::Click).then(|| Change::set(&BASIS, basis.join(", ")));
    }

    // Move along each edge of the face in turn, as far towards the pointer as keeps the pair strict.
    solver.start_from_pair(true).ok()?;
    let (known, (axes, _)) = (solver.known(), view::placement(&lp.program, settings));
    let (mut x, mut rest) = (solver.state.pair.x.clone(), gesture.to - gesture.from);
    for &column in known.staircase.stairs_of(false).iter().cycle().take(24) {
        let edge = known.staircase.tableau.edge(column);
        let seen = axes.project(&solver.state.form.equations.direction(&floats(&edge)))?;
        if seen.length() < END_ON {
            continue;
        }
        let grain = round_step(gesture.grain.x / seen.length());
        let mut length = rest.dot(seen) / seen.dot(seen);
        while length.abs() >= grain / 2.0 {
            let (mut moved, snapped) =
                (x.clone(), typed::product((length / grain).round(), text::plain(grain).parse().ok()?));
            add_scaled(&mut moved, &typed::fraction(snapped), &edge);
            if support(&moved) == support(&x) {
                (x, rest) = (moved, rest - seen * snapped);
                break;
            }
            length *= 0.7;
        }
    }
    let entries: Vec<String> = x.iter().chain(&solver.state.pair.y).map(Fraction::to_string).collect();
    (gesture.action == Action::Drag).then(|| Change::set(&PAIR, entries.join(", ")))
}
