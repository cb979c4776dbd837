//! The picture: the region with its walls for two variables, and a projection beside a chart for more.

mod charts;
mod outline;
mod plane;
mod projection;
mod trails;

pub use outline::{Outline, Side};
pub use projection::ShadowCache;

use super::Lp;
use super::program::Program;
use crate::engine::{Param, Picture, View};

pub const FAN: Param = Param::flag("fan", "Fan of weighted paths", false)
    .help("Also draws the paths that result when one wall at a time pushes much harder.")
    .view_only();

/// With more rows than this, walls are too many to tell apart.
const MAX_DRAWN_ROWS: usize = 400;

/// Whether the program's own plane is drawn, with walls to drag.
pub fn is_drawn_flat(program: &Program) -> bool {
    program.variables.len() == 2 && program.rows.len() <= MAX_DRAWN_ROWS
}

pub fn picture(lp: &Lp, view: &View<Lp>) -> Picture {
    let charts = charts::charts(lp, view);
    if is_drawn_flat(&lp.program) {
        plane::picture(lp, view, charts)
    } else {
        projection::picture(lp, view, charts)
    }
}
