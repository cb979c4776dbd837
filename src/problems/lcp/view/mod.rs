//! The picture: the plane for two variables, and the pairs (xᵢ, yᵢ) as bars for any number.

mod pairs;
mod plane;

use engine::{Picture, View};
use scene::Figure;
use text::{count, tuple};

pub use self::plane::{chord, window};
use super::Lcp;
use super::bases::Kind;

pub fn picture(lcp: &Lcp, view: &View<Lcp>) -> Picture {
    let minors = match lcp.kind() {
        Kind::P => "a P-matrix and ",
        Kind::P0 => "a P₀-matrix and ",
        Kind::Other => "not P₀ and ",
        Kind::TooLarge => "",
    };
    let badge = format!("M is {minors}{}monotone", if lcp.is_monotone() { "" } else { "not " });
    let state = view.focused().and_then(|run| run.state());
    let (figure, hint) = if lcp.size() == 2 {
        let mut figure = Figure::from(plane::scene(lcp, view));
        if view.shows_more() {
            figure = Figure::across([(2.4, figure), (1.0, pairs::scene(lcp, state, "").into())]);
        }
        (figure, "Drag a line to shift it, or its knob to turn it.")
    } else {
        let mut panes: Vec<Figure> =
            view.runs.iter().map(|run| pairs::scene(lcp, run.state(), run.title()).into()).collect();
        if panes.len() <= 1 {
            panes = vec![pairs::scene(lcp, state, "").into()];
        }
        (Figure::tiles(panes), "One bar of each pair must vanish. Edit M and q in the text.")
    };
    let place = state
        .filter(|state| !state.x.is_empty())
        .map(|state| format!(" The run is at x = {}.", tuple(&state.x)));
    let description = format!(
        "A complementarity problem with {}. {badge}.{}",
        count(lcp.size(), "pair"),
        place.unwrap_or_default()
    );
    Picture { figure, description, hint: format!("{hint} {badge}."), charts: Vec::new() }
}
