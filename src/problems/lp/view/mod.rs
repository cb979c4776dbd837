//! The picture: the region with its walls for two variables, and a projection beside a chart for more.

mod charts;
pub mod large;
mod outline;
mod plane;
mod projection;
mod trails;

pub use outline::{Outline, Side};
pub use projection::ShadowCache;
pub use trails::Axes;

use super::Lp;
use super::program::Program;
use super::state::Illustration;
use crate::engine::{Param, Picture, RunView, View};
use crate::scene::Figure;

pub const FAN: Param = Param::flag("fan", "Fan of weighted paths", false)
    .help("Also draws the paths that result when one wall at a time pushes much harder.")
    .view_only();

/// With more rows than this, walls are too many to tell apart.
const MAX_DRAWN_ROWS: usize = 400;

/// Whether the program's own plane is drawn, with walls to drag.
pub fn is_drawn_flat(program: &Program) -> bool {
    program.variables.len() == 2 && program.rows.len() <= MAX_DRAWN_ROWS
}

/// The focused run with its latest illustration, which outlasts steps that bring none.
fn illustration<'a>(view: &'a View<Lp>) -> Option<(&'a RunView<'a, Lp>, &'a dyn Illustration)> {
    let run = view.focused()?;
    Some((run, run.past().filter_map(|state| state.illustration()).last()?))
}

pub fn picture(lp: &Lp, view: &View<Lp>) -> Picture {
    if let Some(picture) = large::picture(lp, view) {
        return picture;
    }
    let own = illustration(view);
    let mut charts = own.map(|(run, own)| own.charts(lp, run)).unwrap_or_default();
    charts.extend(charts::charts(lp, view));
    let pane = own.and_then(|(run, own)| own.pane(lp, run));
    if !is_drawn_flat(&lp.program) {
        return projection::picture(lp, view, pane, charts);
    }
    let mut picture = plane::picture(lp, view, charts);
    if let Some(pane) = pane {
        picture.figure = Figure::across([(1.25, picture.figure), (1.0, pane)]);
    }
    picture
}
