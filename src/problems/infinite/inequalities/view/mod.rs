//! The picture: x in the plane or as bars. Beside the bars, or on request, its violations over u or the eigenvalues of a
//! scaling.

mod plane;
mod scaling;

use engine::{Picture, View};
use math::geometry::{point, rect};
use scene::sketch::columns;
use scene::{Figure, Grip, Role, Scene};
use text::{count, num, subscript, tuple};

use super::system::System;
use super::{Inequalities, State};
use crate::drawing::{add_ends, curve, pane, shade_violations, span};
use crate::keys;

/// Violations within twice the methods' tolerance are not magnified to fill the pane.
const LEAST_HEIGHT: f64 = 2e-8;

pub fn picture(problem: &Inequalities, view: &View<Inequalities>) -> Picture {
    let idle = State { x: problem.start(view.settings), ..State::default() };
    let state = view.focused().and_then(|run| run.state()).unwrap_or(&idle);
    let role = view.focused().map_or(Role::Series(0), |run| run.role);
    let is_planar = problem.size() == 2;
    let main = if is_planar { plane::scene(problem, view, state) } else { coordinates(view, &idle.x) };
    let beside = |weight: f64, side: Figure| Figure::across([(1.0, main.clone().into()), (weight, side)]);
    let (figure, hint) = match &problem.system {
        _ if is_planar && !view.shows_more() => (main.clone().into(), "Drag the start."),
        System::Scaling(matrix) if is_planar => {
            let polar = scaling::polar(&problem.system, matrix, state);
            let eigenvalues = scaling::eigenvalues(matrix, &state.x, role);
            (
                beside(0.65, Figure::along([(1.3, polar.into()), (1.0, eigenvalues.into())])),
                "Drag the start, or a column of A.",
            )
        }
        System::Scaling(matrix) => (
            beside(1.0, scaling::eigenvalues(matrix, &state.x, role).into()),
            "Drag a knob on the bars to move the start.",
        ),
        system if is_planar => (
            beside(0.6, violations(system, state, role).into()),
            "Drag the start, the probe, or an end of U. Edit the formulas in the text.",
        ),
        system => (
            beside(1.4, violations(system, state, role).into()),
            "Drag a knob on the bars to move the start, or an end of U.",
        ),
    };
    let variables = count(problem.size(), "variable");
    Picture {
        figure,
        description: format!(
            "Infinitely many inequalities in {variables}. The run is at x = {}.",
            tuple(&state.x)
        ),
        hint: hint.into(),
        charts: Vec::new(),
    }
}

fn coordinates(view: &View<Inequalities>, start: &[f64]) -> Scene {
    let series: Vec<(Role, &[f64])> =
        view.runs.iter().filter_map(|run| Some((run.role, &run.state()?.x[..]))).collect();
    let whole_runs = view.runs.iter().flat_map(|run| run.states()).flat_map(|(_, state)| &state.x);
    let range = span(&whole_runs.chain(start).chain(&[1.0]).copied().collect::<Vec<_>>());
    let names: Vec<String> = (1..=start.len()).map(|i| format!("x{}", subscript(i))).collect();
    let mut scene = columns(&names, &series, range).titled("The point x, with knobs at its start");
    for (i, (&x, name)) in start.iter().zip(&names).enumerate() {
        scene.handle(
            "coordinate",
            i,
            Grip::Knob(point(i as f64 + 0.5, x)),
            format!("{name} starts at {}", num(x)),
        );
    }
    scene
}

/// v(x, u) against u, with the band in which the search may settle.
fn violations(system: &System, state: &State, role: Role) -> Scene {
    let interval = system.interval();
    let profile = system.profile(&state.x);
    let moved = state.cut.as_ref().filter(|cut| cut.from != state.x);
    let before = moved.map(|cut| system.profile(&cut.from)).unwrap_or_default();
    let heights =
        Some(span(&[&profile[..], &before].concat())).filter(|[low, high]| high - low > LEAST_HEIGHT);
    let mut scene = pane(interval, heights.unwrap_or_default(), ["constraint u", "violation v"])
        .titled("Violation of each constraint");
    let now = curve(&system.nodes(), &profile);
    let axis = [point(interval.low, 0.0), point(interval.high, 0.0)];
    if state.slack > 0.0 {
        let top = now.iter().map(|p| p.y).fold(scene.bounds.min.y, f64::max);
        let band = rect(interval.low, (top - state.slack).max(scene.bounds.min.y), interval.high, top);
        scene.rect(band, Role::Focus).fill(0.2).width(0.0).keyed(keys::BAND);
        scene.add_legend("within ε", Role::Focus).width(6.0).opacity(0.4).keyed(keys::BAND);
    }
    shade_violations(&mut scene, &now, &now.iter().map(|p| point(p.x, 0.0)).collect::<Vec<_>>());
    scene.line(axis, Role::Ink).width(1.0);
    if moved.is_some() {
        scene.line(curve(&system.nodes(), &before), Role::Muted).dashed();
        scene.add_legend("before the step", Role::Muted).dashed();
    }
    scene.line(now, role).width(2.4).keyed(keys::CURVE.at(0));
    scene.add_legend("violated", Role::Bad).width(6.0).opacity(0.4).keyed(keys::VIOLATION);
    scene.dots(state.marked.iter().map(|&u| point(u, 0.0)).collect::<Vec<_>>(), Role::Focus).size(2.5);
    if let Some(cut) = &state.cut {
        let top = point(cut.u[0], cut.value);
        scene.line([point(top.x, 0.0), top], Role::Focus).width(2.4).keyed(keys::WORST);
        scene.dot(top, Role::Focus).size(5.5).keyed(keys::WORST);
        scene.label(top, format!("u = {}", num(top.x)), Role::Ink).keyed(keys::WORST);
    }
    add_ends(&mut scene, interval, "U");
    scene
}
