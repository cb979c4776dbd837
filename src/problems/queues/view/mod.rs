//! The picture: the original queue above its dual, with sliders and the two views of a threshold beneath them.

mod charts;
mod lanes;
mod table;

use engine::{Picture, View};
use math::geometry::{point, rect};
use scene::{Align, Figure, Grip, Role, Scene};
use text::{count, digits, num};

use super::{Detail, Queues, State, edit};

pub fn picture(problem: &Queues, view: &View<Queues>) -> Picture {
    let system = &problem.system;
    let resting = State { thresholds: problem.simulated(view.settings), detail: Detail::None };
    let state = view.focused().and_then(|run| run.state()).unwrap_or(&resting);
    if let Detail::Rows(rows) = &state.detail {
        let (scene, description) = table::scene(system, rows);
        let hint = "Click a row to make it the instance, and choose another method to explore it.".into();
        return Picture { figure: scene.into(), description, hint, charts: Vec::new() };
    }
    let is_steered = view.focused().is_none_or(|run| run.id() == "coupled-simulation");
    let private = match state.detail {
        Detail::Ladder(rung) => charts::ladder(rung),
        _ => charts::tagged(problem, state),
    };
    // Nested, so that a phone does not squeeze all three into one row.
    let charts = Figure::across([(1.0, charts::social(problem, state.thresholds)), (1.0, private.into())]);
    let lower = Figure::across([(0.9, sliders(problem).into()), (1.7, charts)]);
    let hint = match (is_steered, state.thresholds.m, state.thresholds.n) {
        (false, ..) => "Drag the sliders. The coupled simulation sets the jobs moving.",
        (_, None, _) => "Play the events. Drag the gate or the sliders.",
        (_, _, None) => "Play the events. Drag the marker or the sliders.",
        _ => "Play the events. Drag the gate, the marker or the sliders.",
    };
    Picture {
        figure: Figure::down([(1.1, lanes::scene(problem, state, is_steered).into()), (1.0, lower)]),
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
    let mut scene = Scene::new(rect(-0.75, 0.5 - sliders.len() as f64, 1.08, 0.5)).stretched();
    scene.title = format!("Load ρ = {}", num(problem.system.load()));
    for (index, slider) in sliders.iter().enumerate() {
        let y = -(index as f64);
        let (knob, label) =
            (point(slider.position(), y), format!("{} = {}", slider.label, digits(slider.value, 3)));
        scene.text(rect(-0.75, y - 0.5, -0.08, y + 0.5), &label, Role::Ink).align(Align::Start);
        scene.line([point(0.0, y), point(1.0, y)], Role::Ghost).width(3.0);
        scene.line([point(0.0, y), knob], Role::Region).width(3.0);
        scene.handle("slider", index, Grip::Knob(knob), label).key_step(0.04, 0.0);
    }
    scene
}
