//! The picture: the feasible polygon where there is one, or else every slope curve. Further panes enlarge
//! one curve for editing.

mod charts;
mod plane;
mod slopes;

use engine::{Picture, View};
use scene::{Figure, Role};
use text::{count, tuple};

pub use self::plane::Plane;
use super::Monotropic;
use super::simplex::Phase;

const PHASES: [(Phase, &str, Role); 4] = [
    (Phase::Preparation, "phase one or chords", Role::Muted),
    (Phase::Descent, "descent", Role::Series(0)),
    (Phase::Linear, "slide", Role::Series(2)),
    (Phase::Newton, "Newton step", Role::Series(1)),
];

const EDITING: &str =
    "Drag a corner of the large curve, or double-click to add one. Click a small curve to enlarge it.";

pub fn picture(problem: &Monotropic, view: &View<Monotropic>) -> Picture {
    let state = view.focused().and_then(|run| run.state());
    let mut charts: Vec<_> = state.and_then(|state| charts::ray(problem, state)).into_iter().collect();
    // The experiment says nothing about a handful of variables.
    charts.extend((problem.plane().is_none() && problem.size() > 3).then(charts::work));
    let editor = || Figure::from(slopes::editor(problem, view));
    let tiles = |columns: usize| Figure::from(slopes::overview(problem, view, columns));
    let square = (problem.size() as f64).sqrt().round() as usize;
    let (figure, hint) = match (problem.plane(), view.shows_more()) {
        (Some(plane), false) => (
            plane.scene(problem, view).into(),
            "Drag the start. \"More panes\" shows each cost's slope, to edit.",
        ),
        (Some(plane), true) => {
            let top = Figure::across([(1.25, plane.scene(problem, view).into()), (1.0, editor())]);
            (Figure::down([(2.9, top), (1.0, tiles(problem.size().min(8)))]), EDITING)
        }
        (None, false) => {
            (tiles(square), "Each curve is one variable's slope against its amount. Click it to edit it.")
        }
        (None, true) => (Figure::across([(1.2, tiles(square)), (1.0, editor())]), EDITING),
    };
    let place = state.map(|state| format!(" The run is at x = {}.", tuple(&state.x))).unwrap_or_default();
    let description = format!(
        "The slope curves of {}, tied by {}.{place}",
        count(problem.size(), "variable"),
        count(problem.b.len(), "equation")
    );
    Picture { figure, description, hint: hint.into(), charts }
}
