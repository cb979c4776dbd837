//! The picture: the curves over T. On request, the slack between them magnified, and for two variables the plane.

mod curves;
mod plane;

use engine::{Picture, View};
use scene::Figure;
use text::count;

pub use self::plane::compass;
use super::{SemiInfinite, State};
use crate::{Weighted, place};

/// Of more chosen points than this, only those that carry weight are drawn.
const MOST_DRAWN: usize = 60;

fn drawn(state: &State) -> impl Iterator<Item = &Weighted> {
    state.points.iter().filter(|chosen| state.points.len() <= MOST_DRAWN || chosen.weight > 0.0)
}

pub fn picture(problem: &SemiInfinite, view: &View<SemiInfinite>) -> Picture {
    let idle = State::default();
    let state = view.focused().and_then(|run| run.state()).unwrap_or(&idle);
    let mut figure = Figure::from(curves::fit(problem, view, state));
    let mut hint = String::from("Drag the first point t₁, or an end of T.");
    if view.shows_more() {
        figure = Figure::down([(1.7, figure), (1.0, curves::slack(problem, view, state).into())]);
    }
    if problem.size() != 2 {
        hint += " Click the square on the curve to change the degree.";
    } else if view.shows_more() {
        figure = Figure::across([(1.2, figure), (1.0, plane::scene(problem, view, state).into())]);
        hint += " Turn the arrow c to change the costs.";
    }
    let estimate =
        if state.x.is_empty() { String::new() } else { format!(" The run is at x = {}.", place(&state.x)) };
    let variables = count(problem.size(), "variable");
    let points = count(state.points.len(), "chosen point");
    let description = format!("A semi-infinite program in {variables}, with {points}.{estimate}");
    Picture { figure, description, hint, charts: Vec::new() }
}
