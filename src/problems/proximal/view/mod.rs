//! The picture: a graph for one variable, a plane for more, and bars for the multipliers.

mod line;
mod plane;

use engine::{Picture, View};
use math::geometry::{Point, point, rect};
use scene::contours::Field;
use scene::sketch::{OPTIMUM, TRAIL, columns};
use scene::{Figure, Grip, Marker, Role, Scene};
use text::{count, num, subscript, tuple};

use super::{PROBE, Proximal, State, keys};

/// Landmarks within this distance give no scale for the view.
const A_POINT: f64 = 1e-3;

/// The picture without any run on it.
pub struct Backdrop {
    scene: Scene,
    /// The values of f over the plane.
    heights: Option<Field>,
}

pub fn picture(problem: &Proximal, view: &View<Proximal>) -> Picture {
    let mut scene =
        if problem.size() == 1 { line::scene(problem, view) } else { plane::scene(problem, view) };
    let state = view.focused().and_then(|run| run.state());
    let kind = if problem.function().is_some() { "A function" } else { "A map" };
    let place = state.map(|state| format!(" The run is at x = {}.", tuple(&state.x))).unwrap_or_default();
    let description = format!("{kind} of {}.{place}", count(problem.size(), "variable"));
    for run in view.runs.iter().filter(|_| view.runs.len() > 1) {
        scene.add_legend(run.title(), run.role).keyed(TRAIL);
    }
    if state.is_some() && shows_average(problem, view) {
        scene.add_legend("average z", Role::Ink).dashed().keyed(keys::AVERAGE);
    }
    let (figure, hint) = if problem.constraints.is_empty() {
        let hint = if view.shows_more() {
            "Drag the start, or the theorems' probe u. Edit λ in the text."
        } else {
            "Drag the start. Edit f and λ in the text."
        };
        (scene.into(), hint)
    } else {
        let panes = [(2.4, scene.into()), (1.0, multipliers(problem, view).into())];
        (Figure::across(panes), "Drag a knob on the bars to change the first multipliers.")
    };
    Picture { figure, description, hint: hint.into(), charts: Vec::new() }
}

/// The average is the point of the examples on a line and of those with a map. Elsewhere it would be a second idea.
fn shows_average(problem: &Proximal, view: &View<Proximal>) -> bool {
    view.shows_more() || problem.size() == 1 || problem.function().is_none()
}

/// The start and the probe, where `place` puts them.
fn add_handles(
    scene: &mut Scene,
    problem: &Proximal,
    view: &View<Proximal>,
    place: &dyn Fn(&[f64]) -> Point,
) {
    if !problem.constraints.is_empty() {
        return;
    }
    let start = problem.start(view.settings);
    let of_run = || Some(view.focused()?.state()?.probe.clone()).filter(|_| view.shows_more());
    if let Some(probe) = problem.chosen_point(view.settings, &PROBE).or_else(of_run) {
        scene.dot(place(&probe), Role::Ink).marker(Marker::Diamond).size(9.0).fill(0.0).keyed(keys::PROBE);
        scene.label(place(&probe), "probe u", Role::Ink).keyed(keys::PROBE);
        scene.handle("probe", 0, Grip::Point(place(&probe)), format!("Probe u = {}", tuple(&probe)));
    }
    scene.bounds = scene.bounds.including(place(&start));
    scene.label(place(&start), "start", Role::Ink).keyed(keys::START);
    scene.handle("start", 0, Grip::Knob(place(&start)), format!("Start at {}", tuple(&start)));
}

fn multipliers(problem: &Proximal, view: &View<Proximal>) -> Scene {
    let first = problem.first_multipliers(view.settings);
    let best = problem.survey().optimum.as_ref().map_or(&[][..], |optimum| &optimum.p);
    let states: Vec<(Role, &State)> =
        view.runs.iter().filter_map(|run| Some((run.role, run.state()?))).collect();
    let series: Vec<(Role, &[f64])> =
        states.iter().map(|(role, state)| (*role, &state.multipliers[..])).collect();
    let shown = first.iter().chain(best).chain(series.iter().flat_map(|(_, p)| *p));
    let top = 1.3 * shown.fold(1.0_f64, |top, &p| top.max(p));
    let names: Vec<String> = (1..=first.len()).map(|i| format!("p{}", subscript(i))).collect();
    let mut scene = columns(&names, &series, [0.0, top]).titled("Prices of the constraints");
    for (i, &p) in best.iter().enumerate() {
        let bar = rect(i as f64 + 0.05, p, i as f64 + 0.95, p);
        scene.line([bar.min, bar.max], Role::Ink).dashed().keyed(OPTIMUM.at(i));
    }
    for (i, (&p, name)) in first.iter().zip(&names).enumerate() {
        let knob = point(i as f64 + 0.5, p);
        scene.line([point(knob.x, 0.0), knob], Role::Ink).width(1.0);
        scene.label(knob, "start", Role::Ink).away(point(0.0, 1.0));
        scene.handle("multiplier", i, Grip::Knob(knob), format!("{name} starts at {}", num(p)));
    }
    if !best.is_empty() {
        scene.add_legend("optimal", Role::Ink).dashed().keyed(OPTIMUM);
    }
    scene
}
