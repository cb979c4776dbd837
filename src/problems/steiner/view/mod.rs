//! The picture: the terminals, the tree so far and what the step is doing to it. Compared methods get a pane each.

mod construction;
mod details;
mod drawing;
mod pieces;
mod quad;
mod survey;

use engine::{Picture, RunView, View};
use math::geometry::{Point, rect};
use scene::{Figure, Grip, Role, Scene};
use text::{count, num};

pub use self::drawing::Drawing;
pub use self::survey::Survey;
use super::norm::Norm;
use super::state::{Detail, State};
use super::{Steiner, edit};

const HINT: &str = "Click to add a terminal, drag to move one, double-click to remove it.";

pub fn picture(steiner: &Steiner, view: &View<Steiner>) -> Picture {
    let state = view.focused().and_then(RunView::state);
    let terminals = count(steiner.terminals.len(), "terminal");
    let description = match state.and_then(|state| headline(steiner, state)) {
        Some(headline) => format!("A tree on {terminals}, with p = {}. {headline}.", num(steiner.p)),
        None => format!("{terminals} in the plane, with p = {}.", num(steiner.p)),
    };
    let survey = match state.map(|state| &state.detail) {
        Some(Detail::Quad { trees, .. }) => Some(steiner.survey.get_or_init(|| Survey::new(steiner, trees))),
        _ => None,
    };

    let figure = if view.runs.len() > 1 {
        let tile = |run: &RunView<Steiner>| {
            let mut scene = pane(steiner, Some(run), 0.75);
            let whole = run.state().filter(|state| is_whole(state));
            let length = whole.map(|state| format!(": {}", steiner.shown(state.tree.length(steiner.norm))));
            scene.legend.clear();
            scene.titled(format!("{}{}", run.title(), length.unwrap_or_default())).into()
        };
        Figure::tiles(view.runs.iter().map(tile).collect())
    } else {
        let mut scene = pane(steiner, view.focused(), 1.0);
        scene.inset = Some(Box::new(unit_ball(steiner.p)));
        match survey.filter(|_| matches!(steiner.norm, Norm::Other(_)) || view.shows_more()) {
            Some(survey) => Figure::across([(1.8, scene.into()), (1.0, survey.differences(steiner).into())]),
            None => scene.into(),
        }
    };
    let charts = survey.map(|survey| survey.charts(steiner)).unwrap_or_default();
    Picture { figure, description, hint: HINT.into(), charts }
}

fn is_whole(State { tree, .. }: &State) -> bool {
    tree.terminals > 1 && tree.edges.len() + 1 == tree.points.len()
}

fn headline(steiner: &Steiner, state: &State) -> Option<String> {
    let length = state.tree.length(steiner.norm);
    is_whole(state).then(|| format!("Length {}, {}", steiner.shown(length), steiner.saving(length)))
}

fn pane(steiner: &Steiner, run: Option<&RunView<Steiner>>, weight: f64) -> Scene {
    let mut drawing = Drawing::new(steiner, run.map_or(Role::Series(0), |run| run.role));
    drawing.weight *= weight;
    drawing.hanan_grid();
    match run.and_then(|run| Some((run, run.state()?))) {
        Some((run, state)) => {
            drawing.scene.title = headline(steiner, state).unwrap_or_else(|| run.title().into());
            if let Some(next) = run.future().nth(1) {
                details::seeds(&mut drawing, next, run.index() + 1);
            }
            details::draw(&mut drawing, state, run.index());
        }
        None => drawing.spanning_tree(),
    }
    drawing.terminals();
    drawing.scene
}

/// The points at distance 1 from the centre, with a knob that changes p.
fn unit_ball(p: f64) -> Scene {
    let rim = |i: u32| {
        let direction = Point::polar(f64::from(i) * std::f64::consts::TAU / 96.0);
        direction / Norm::Other(p).distance(direction, Point::default())
    };
    let mut scene = Scene::new(rect(-1.3, -1.3, 1.3, 1.3)).titled(format!("p = {}", num(p)));
    scene.polygon((0..96).map(rim).collect::<Vec<_>>(), Role::Region).fill(0.18);
    scene.text(rect(-1.0, -0.3, 1.0, 0.3), "unit ball", Role::Muted).size(11.0);
    scene.handle(edit::BALL, 0, Grip::Knob(rim(12)), format!("p = {}", num(p))).key_step(0.07, 0.07);
    scene
}
