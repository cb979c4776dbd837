//! The picture: the feasible polygon where there is one, every slope curve, and one of them enlarged for editing.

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
    (Phase::Preparation, "preparation", Role::Muted),
    (Phase::Descent, "descent", Role::Series(0)),
    (Phase::Linear, "linear", Role::Series(2)),
    (Phase::Newton, "Newton", Role::Series(1)),
];

pub fn picture(problem: &Monotropic, view: &View<Monotropic>) -> Picture {
    let state = view.focused().and_then(|run| run.state());
    let editor = Figure::from(slopes::editor(problem, view));
    let mut charts: Vec<_> = state.and_then(|state| charts::ray(problem, state)).into_iter().collect();
    let curves = "the corners of the large slope curve, or double-click it to add one. Click a small curve to enlarge it.";
    let (figure, hint) = match problem.plane() {
        Some(plane) => {
            let top = Figure::across([(1.25, plane.scene(problem, view).into()), (1.0, editor)]);
            let strip = slopes::overview(problem, view, problem.size().min(8));
            (Figure::down([(2.9, top), (1.0, strip.into())]), format!("Drag the start or {curves}"))
        }
        None => {
            // The experiment says nothing about a handful of variables.
            charts.extend((problem.size() > 3).then(charts::work));
            let columns = (problem.size() as f64).sqrt().round() as usize;
            let tiles = slopes::overview(problem, view, columns);
            (Figure::across([(1.2, tiles.into()), (1.0, editor)]), format!("Drag {curves}"))
        }
    };
    let place = state.map(|state| format!(" The run is at x = {}.", tuple(&state.x))).unwrap_or_default();
    let description = format!(
        "The slope curves of {}, tied by {}.{place}",
        count(problem.size(), "variable"),
        count(problem.b.len(), "equation")
    );
    Picture { figure, description, hint, charts }
}
