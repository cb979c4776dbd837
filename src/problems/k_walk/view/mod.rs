//! The picture: the digraph beside its layered graph, or a summary of the layers if they are large.

mod digraph;
mod grid;
mod summary;

use engine::{Picture, RunView, View};
use math::geometry::point;
use scene::{Axis, Chart, CurveKind, Figure, Role, Scale};
use text::count;

use super::state::Mode;
use super::{KWalk, State};
use crate::state::Family;

/// The current walk of a run that is not followed.
struct Rival<'a> {
    title: &'a str,
    role: Role,
    walk: &'a [usize],
}

pub fn picture(problem: &KWalk, view: &View<KWalk>) -> Picture {
    let blank = State::default();
    let state = view.focused().and_then(RunView::state).unwrap_or(&blank);
    let role = view.focused().map_or(Role::Series(0), |run| run.role);
    let marks = match (state.mode, view.focused()) {
        (Mode::Family(family), Some(run)) => family.marks(problem, run.settings()).unwrap_or_default(),
        _ => Vec::new(),
    };
    let others = view.runs.iter().filter(|run| !run.focused);
    let rivals: Vec<Rival> = others
        .filter_map(|run| Some(Rival { title: run.title(), role: run.role, walk: &run.state()?.walk }))
        .collect();
    let is_drawable = problem.n() <= 24 && problem.graph.arcs.len() <= 150;
    let layers = if problem.is_small() {
        grid::grid(problem, state, &marks, role, &rivals)
    } else {
        summary::summary(problem, state, role)
    };
    let figure = match is_drawable {
        true => Figure::across([
            (1.0, digraph::digraph(problem, state, &marks, role).into()),
            (1.1, layers.into()),
        ]),
        false => layers.into(),
    };
    let hint = match state.mode {
        _ if !is_drawable => "Change k, s or t. The digraph is too large to draw, so edit it as text.",
        Mode::Cut => "Drag a node, or change k. Hover over the layers to read the potentials.",
        Mode::Weights => {
            "Drag a node, or a weight up and down. Drag a small knob onto a node to add an arc; double-click to add a node."
        }
        Mode::Potentials => "Drag a potential in the layers up or down.",
        Mode::Point => "Drag an arc's amount up or down.",
        Mode::Family(Family::Bottom) => "Click a node to move it into or out of S.",
        Mode::Family(Family::Parity) => "Click a node other than s and t to change its class.",
        Mode::Family(Family::SouthEast) => "Drag a row of the layers by its knob to reorder the nodes.",
    };
    let size = format!("{} and {}", count(problem.n(), "node"), count(problem.graph.arcs.len(), "arc"));
    let walk = if state.walk.is_empty() {
        String::new()
    } else {
        format!(", with the walk {}", problem.spell(&state.walk))
    };
    Picture {
        figure,
        description: format!("A digraph of {size}, unrolled into {} layers{walk}.", problem.k + 1),
        hint: hint.into(),
        charts: (!state.histogram.is_empty()).then(|| histogram(state, role)).into_iter().collect(),
    }
}

fn histogram(state: &State, role: Role) -> Chart {
    let mut chart =
        Chart::new("Walks by weight", Axis::new("weight", Scale::Linear), Axis::new("walks", Scale::Count));
    for &(weight, walks) in &state.histogram {
        chart.curve(CurveKind::Line, "", role, vec![point(weight, 0.0), point(weight, walks as f64)]);
    }
    chart.curve(
        CurveKind::Dots,
        "",
        role,
        state.histogram.iter().map(|&(weight, walks)| point(weight, walks as f64)).collect(),
    );
    chart
}
