//! The picture: the curves over T, the slack between them magnified, and for two variables the plane.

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
    let over_t = Figure::down([
        (1.7, curves::fit(problem, view, state).into()),
        (1.0, curves::slack(problem, view, state).into()),
    ]);
    let (figure, hint) = if problem.size() == 2 {
        let figure = Figure::across([(1.2, over_t), (1.0, plane::scene(problem, view, state).into())]);
        (figure, "Drag the first point t₁, an end of T, or the arrow c. Edit a and b in the text.")
    } else {
        (over_t, "Drag the first point t₁ or an end of T. Click the square on a(t)·x to change the degree.")
    };
    let estimate =
        if state.x.is_empty() { String::new() } else { format!(" The run is at x = {}.", place(&state.x)) };
    let (variables, points) = (count(problem.size(), "variable"), count(state.points.len(), "chosen point"));
    let description = format!("A semi-infinite program in {variables}, with {points}.{estimate}");
    Picture { figure, description, hint: hint.into(), charts: Vec::new() }
}
