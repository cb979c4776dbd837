//! The picture: graphs for one variable, a map for two, shrinking intervals for more, and an economy's markets.

mod intervals;
mod line;
mod market;
mod plane;

use engine::{Picture, View};
use math::geometry::{Point, point, rect};
use scene::{Figure, Grip, Key, Marker, Role, Scene, sketch};
use text::{count, num, tuple};

use super::{FixedPoint, PROBE, START, Scenery, State, keys};

pub fn picture(problem: &FixedPoint, view: &View<FixedPoint>) -> Picture {
    let state = view.focused().and_then(|run| run.state());
    let mut panes = match problem.size() {
        1 => line::scenes(problem, view),
        2 => vec![plane::scene(problem, view)],
        _ => vec![intervals::scene(problem, view)],
    };
    for run in view.runs.iter().filter(|_| view.runs.len() > 1) {
        panes[0].add_legend(run.title(), run.role).keyed(sketch::TRAIL);
    }
    let weighted = panes.into_iter().zip([1.3, 1.0]).map(|(pane, weight)| (weight, pane.into()));
    let search = Figure::down(weighted.collect::<Vec<_>>());
    let is_probe_in_hand = view.runs.is_empty() && !view.settings.text(&PROBE).is_empty();
    let placeholder = is_probe_in_hand.then(|| Scene::new(rect(-1.0, -1.0, 1.0, 1.0)));
    let probe = view.runs.iter().find_map(|run| probe_sample(run.state()?)).or(placeholder);
    let figure = match (
        problem.economy(),
        probe.or_else(|| plane::close_up(problem, view).filter(|_| view.shows_more())),
    ) {
        (Some(economy), _) => {
            Figure::across([(1.0, search), (1.0, market::figure(economy, state, view.shows_more()))])
        }
        (None, Some(detail)) => Figure::across([(2.2, search), (1.0, detail.into())]),
        (None, None) => search,
    };
    let hint = match problem.economy() {
        Some(_) => "Drag a knob to change what a trader owns. Edit tastes and elasticities in the text.",
        None if problem.size() > 2 => "Drag the ends of the box. Type your own map in the text.",
        None => "Drag the ends of the box, or a run's start or probe. Type your own map in the text.",
    };
    let place = state.map(|state| format!(" The run is at {}.", tuple(&state.x))).unwrap_or_default();
    let description = format!("A search over {}.{place}", count(problem.size(), "variable"));
    Picture { figure, description, hint: hint.into(), charts: Vec::new() }
}

/// The probe's latest sample, magnified.
fn probe_sample(state: &State) -> Option<Scene> {
    let Scenery::Probe { radius, offsets: [close, far] } = &state.scenery else { return None };
    let title = format!("Within {} of the probe", num(*radius));
    let mut scene = Scene::new(rect(-1.05, -1.05, 1.05, 1.05)).titled(title);
    scene.dots(close.clone(), Role::Good).size(2.2).keyed(keys::CLOSE);
    scene.dots(far.clone(), Role::Bad).marker(Marker::Cross).size(2.2);
    scene.dot(point(0.0, 0.0), Role::Ink).size(5.0);
    scene.add_legend("close image", Role::Good).width(0.0).fill(1.0);
    scene.add_legend("far image", Role::Bad).marker(Marker::Cross).width(0.0).fill(1.0);
    Some(scene)
}

/// A run's place in the comparison, which is the index of its things' keys.
fn lane(role: Role) -> usize {
    if let Role::Series(run) = role { run } else { 0 }
}

/// The handles of the methods that begin at a point, where `place` puts them.
fn add_handles(
    scene: &mut Scene,
    problem: &FixedPoint,
    view: &View<FixedPoint>,
    place: &dyn Fn(&[f64]) -> Point,
) {
    let points = [
        ("picard", &START, problem.start(view.settings)),
        ("robustness-probe", &PROBE, problem.probe(view.settings)),
    ];
    for (method, param, x) in points {
        // While a drag outruns the solver there are no runs, and the point in hand must stay.
        let is_in_hand = view.runs.is_empty() && !view.settings.text(param).is_empty();
        if is_in_hand || view.runs.iter().any(|run| run.id() == method) {
            let kind = param.id;
            scene.bounds = scene.bounds.including(place(&x));
            scene.label(place(&x), kind, Role::Ink).keyed(Key::new(kind, 0));
            scene.handle(kind, 0, Grip::Knob(place(&x)), format!("The {kind}, at {}", tuple(&x)));
        }
    }
}

fn add_star(scene: &mut Scene, at: Point, x: &[f64]) {
    scene.dot(at, Role::Good).marker(Marker::Star).size(10.0).keyed(keys::FOUND);
    if scene.legend.iter().all(|entry| entry.style.key != Some(keys::FOUND)) {
        scene.add_legend("found", Role::Good).marker(Marker::Star).width(0.0).fill(1.0).keyed(keys::FOUND);
    }
    scene.tip(Grip::Point(at), format!("Found: {}", tuple(x)));
}
