//! The picture: the region with its walls for two or three variables, and a projection for more.

pub mod arrows;
mod barrier;
mod charts;
mod duals;
mod forces;
pub mod large;
mod level;
mod outline;
pub mod plane;
mod projection;
mod solid;
mod space;
mod trails;

use engine::{Param, Picture, RunView, Settings, View};
use math::geometry::Point;
use scene::{Figure, Role, Scene};

pub use self::barrier::{DIKIN, LEVELS, has_barrier};
pub use self::duals::DUALS;
pub use self::level::HELD_LEVEL;
pub use self::outline::{Outline, Side, heightened};
pub use self::plane::{bare_region, goal};
pub use self::projection::ShadowCache;
use self::solid::Solid;
pub use self::space::{CAMERA, Space};
use super::Lp;
use super::axes::Axes;
use super::keys::WALL;
use super::methods::groups;
use super::program::Program;
use super::state::{Illustration, State};

pub const FAN: Param = Param::flag("fan", "Fan of weighted paths", false)
    .help("Also draws the paths that result when one wall at a time pushes much harder.")
    .only(groups::PATH_FOLLOWING)
    .view_only();

/// With more rows than this, walls are too many to tell apart.
const MAX_DRAWN_ROWS: usize = 400;

/// A point outside may make the view this many times as large.
const MAX_WIDENING: f64 = 12.0;

/// Whether the program's own plane is drawn, with walls to drag.
pub fn is_drawn_flat(program: &Program) -> bool {
    program.variables.len() == 2 && program.rows.len() <= MAX_DRAWN_ROWS
}

/// Whether the region is drawn in space, with faces to drag.
pub fn is_drawn_solid(program: &Program) -> bool {
    Solid::new(program).is_some()
}

/// The focused run with its latest illustration, which outlasts steps that bring none.
fn illustration<'a>(view: &'a View<Lp>) -> Option<(&'a RunView<'a, Lp>, &'a dyn Illustration)> {
    let run = view.focused()?;
    Some((run, run.past().filter_map(|state| state.illustration()).last()?))
}

/// The focused run's current step.
fn focused_state<'a>(view: &View<'a, Lp>) -> Option<&'a State> {
    view.focused()?.state()
}

/// A run's place in the race.
pub fn place_of(run: &RunView<Lp>) -> usize {
    if let Role::Series(place) = run.role { place } else { 0 }
}

/// Widens the view to a point outside the region, unless that would shrink the region to a speck.
pub fn make_room(scene: &mut Scene, at: Point) {
    let wider = scene.bounds.including(at);
    if wider.size() < MAX_WIDENING * scene.bounds.size() {
        scene.bounds = wider;
    }
}

/// What the caption says of a wall.
#[derive(Clone, Copy, PartialEq)]
enum Mention {
    None,
    Named,
    Decisive,
}

const DECISIVE: &str = "decides this step";

fn mention(lp: &Lp, view: &View<Lp>, wall: usize) -> Mention {
    let is_it = |&other: &usize| lp.wall_key(other) == Some(WALL.at(wall));
    match focused_state(view) {
        Some(state) if state.decisive.as_ref().is_some_and(is_it) => Mention::Decisive,
        Some(state) if state.named.iter().any(is_it) => Mention::Named,
        _ => Mention::None,
    }
}

pub fn picture(lp: &Lp, view: &View<Lp>) -> Picture {
    if let Some(picture) = large::picture(lp, view) {
        return picture;
    }
    let own = illustration(view);
    let mut charts = own.map(|(run, own)| own.charts(lp, run)).unwrap_or_default();
    charts.extend(charts::charts(lp, view));
    let pane = |shows_more: bool| own.and_then(|(run, own)| own.pane(lp, run, shows_more));
    let mut picture = match Space::new(&lp.program, view.settings) {
        Some(space) => beside(space::picture(lp, view, &space, charts), pane(view.shows_more())),
        None if is_drawn_flat(&lp.program) => {
            beside(plane::picture(lp, view, charts), pane(view.shows_more()))
        }
        None => match pane(view.shows_more()) {
            // A shadow says less than the method's own pane.
            Some(figure) if !view.shows_more() && view.runs.len() == 1 => {
                let hint = match groups::WITH_PANES.contains(&view.runs[0].id()) {
                    true => "\"More panes\" adds a shadow of the region.".into(),
                    false => "The region has too many dimensions to be drawn.".into(),
                };
                Picture { figure, hint, ..projection::picture(lp, view, charts) }
            }
            pane => beside(projection::picture(lp, view, charts), pane),
        },
    };
    if view.settings.flag(&DUALS) {
        let height = 0.12 + 0.04 * lp.program.rows.len().clamp(4, 20) as f64;
        picture.figure = Figure::down([(1.0, picture.figure), (height, duals::pane(lp, view).into())]);
    }
    picture
}

fn beside(picture: Picture, pane: Option<Figure>) -> Picture {
    let Some(pane) = pane else { return picture };
    Picture { figure: Figure::across([(1.25, picture.figure), (1.0, pane)]), ..picture }
}

/// The axes of the picture, and the shift that is added to what they project.
pub fn placement(program: &Program, settings: &Settings) -> (Axes, Point) {
    match Space::new(program, settings) {
        Some(space) => (space.axes(), space.shift),
        None if is_drawn_flat(program) => (Axes::PLANE, Point::default()),
        None => (projection::chosen_axes(program, settings), Point::default()),
    }
}

/// The corners of the region as drawn, for two or three variables.
pub fn corners(program: &Program) -> Vec<Vec<f64>> {
    if is_drawn_flat(program) {
        let outline = Outline::new(program);
        let region = outline.region(outline.sides.iter().map(|side| side.plane));
        return region.iter().map(|corner| vec![corner.x, corner.y]).collect();
    }
    Solid::new(program)
        .map(|solid| solid.corners().map(|corner| corner.to_vec()).collect())
        .unwrap_or_default()
}
