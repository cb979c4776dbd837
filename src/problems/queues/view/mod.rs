//! The picture: the original queue above its dual, with sliders and the chart that the method climbs.

mod charts;
mod lanes;
mod table;

use engine::{Picture, View};
use math::geometry::{point, rect};
use scene::{Align, Figure, Grip, Role, Scene};
use text::{count, digits, num};

use super::{Detail, Queues, State, edit, keys};

const SIMULATION: &str = "coupled-simulation";
/// Where the names of the sliders begin. Their tracks run from 0 to 1.
const NAMES: f64 = -1.5;

pub fn picture(problem: &Queues, view: &View<Queues>) -> Picture {
    let system = &problem.system;
    let resting = State { thresholds: problem.simulated(view.settings), detail: Detail::None };
    let state = view.focused().and_then(|run| run.state()).unwrap_or(&resting);
    if let Detail::Rows(rows) = &state.detail {
        let (scene, description) = table::scene(system, rows);
        let hint = "Click a row to make it the instance, and choose another method to explore it.".into();
        return Picture { figure: scene.into(), description, hint, charts: Vec::new() };
    }
    let method = view.focused().map_or(SIMULATION, |run| run.id());
    let is_steered = method == SIMULATION;
    let is_tagged = method.starts_with("tagged") || method.starts_with("approx");
    let lanes = lanes::scene(problem, view, state, if is_steered || is_tagged { 2 } else { 1 }, is_steered);
    let social = || charts::social(problem, view, state.thresholds);
    let private = || match state.detail {
        Detail::Ladder(rung) => Figure::from(charts::ladder(rung)),
        _ => charts::tagged(problem, state).into(),
    };
    let sliders = Figure::from(sliders(problem));
    let figure = if view.shows_more() {
        // Nested, so that a phone does not squeeze all three into one row.
        let charts = Figure::across([(1.0, social()), (1.0, private())]);
        Figure::down([(1.1, lanes.into()), (1.0, Figure::across([(1.0, sliders), (1.7, charts)]))])
    } else if is_steered {
        Figure::across([(2.0, lanes.into()), (1.0, sliders)])
    } else {
        let chart = if is_tagged && view.runs.len() == 1 { private() } else { social() };
        Figure::down([(1.25, lanes.into()), (1.0, Figure::across([(1.0, sliders), (1.2, chart)]))])
    };
    let hint = match (is_steered, state.thresholds.m, state.thresholds.n) {
        (false, ..) => "Drag the sliders. The coupled simulation sets the jobs moving.",
        (_, None, _) => "Play the events. Drag the gate or the sliders.",
        (_, _, None) => "Play the events. Drag the marker or the sliders.",
        _ => "Play the events. Drag the gate, the marker or the sliders.",
    };
    Picture {
        figure,
        description: format!(
            "A queue and its dual, with {} at load {}, under {}.",
            count(system.mu.len(), "server"),
            num(system.load()),
            state.thresholds
        ),
        hint: hint.into(),
        charts: Vec::new(),
    }
}

fn sliders(problem: &Queues) -> Scene {
    let sliders = edit::sliders(&problem.system);
    let mut scene = Scene::new(rect(NAMES, 0.5 - sliders.len() as f64, 1.08, 0.5)).stretched();
    scene.title = format!("Load ρ = {}", num(problem.system.load()));
    for (index, slider) in sliders.iter().enumerate() {
        let y = -(index as f64);
        let knob = point(slider.position(), y);
        let label = format!("{} = {}", slider.label, digits(slider.value, 3));
        let key = keys::SLIDER.at(index);
        scene.text(rect(NAMES, y - 0.5, -0.08, y + 0.5), &label, Role::Ink).align(Align::Start).keyed(key);
        scene.line([point(0.0, y), point(1.0, y)], Role::Ghost).width(3.0).keyed(key);
        scene.line([point(0.0, y), knob], Role::Muted).width(3.0).keyed(key);
        scene.handle("slider", index, Grip::Knob(knob), label).key_step(0.04, 0.0);
    }
    scene
}
