//! The plane of two variables: the feasible set as an envelope, the cuts, the cost c and the path of x.

use engine::View;
use math::geometry::{HalfPlane, Point, Rect, point, rect};
use math::vector::norm;
use scene::sketch::{planar, trail};
use scene::{Grip, Role, Scene};
use text::tuple;

use super::drawn;
use crate::drawing::{ENVELOPE, boundary};
use crate::keys;
use crate::rows::Row;
use crate::semi_infinite::{SemiInfinite, State};

/// A line nearer to the origin than this passes through it, and one farther away has no normal to speak of.
const DISTANCES: std::ops::Range<f64> = 1e-9..1e9;

fn half_plane(row: &Row) -> HalfPlane {
    HalfPlane { normal: -planar(&row.a), offset: -row.b }
}

/// The side of the square on show. It does not depend on c, so that it stands still while c is dragged.
fn side(problem: &SemiInfinite) -> f64 {
    let distances = problem.rows.table.iter().map(|row| row.b.abs() / norm(&row.a));
    let mut distances: Vec<f64> = distances.filter(|distance| DISTANCES.contains(distance)).collect();
    distances.sort_by(f64::total_cmp);
    distances.get(distances.len() * 3 / 4).map_or(1.0, |distance| 2.0 * distance)
}

/// The box within which the arrow c turns.
pub fn compass(problem: &SemiInfinite) -> Rect {
    let side = side(problem);
    Rect::centred(point(0.8, 0.8) * side, 0.34 * side, 0.34 * side)
}

pub fn scene(problem: &SemiInfinite, view: &View<SemiInfinite>, state: &State) -> Scene {
    let rows = &problem.rows;
    let side = side(problem);
    let area = rect(0.0, 0.0, side, side).grown(0.05 * side);
    let mut scene = Scene::new(area).with_axes("x₁", "x₂");
    let line = |row: &Row| boundary(half_plane(row), area);
    scene
        .segments(rows.spaced(ENVELOPE).iter().filter_map(line).collect(), Role::Muted)
        .width(0.8)
        .opacity(0.35)
        .keyed(keys::CONSTRAINTS);
    let quadrant = rect(0.0, 0.0, 8.0 * side, 8.0 * side).corners().to_vec();
    let feasible =
        rows.table.iter().step_by(4).fold(quadrant, |corners, row| half_plane(row).clip_polygon(&corners));
    if feasible.is_empty() {
        scene.title = "Nothing feasible in sight".into();
    } else {
        scene.polygon(feasible, Role::Region).fill(0.25).width(2.0).keyed(keys::SOLUTIONS);
        scene.add_legend("feasible", Role::Region).width(6.0).opacity(0.5);
    }

    scene
        .segments(drawn(state).filter_map(|chosen| line(&rows.at(chosen.index))).collect(), Role::Focus)
        .width(1.1)
        .opacity(0.75);
    scene.add_legend("chosen constraints", Role::Focus);
    if let Some(next) = state.worst.and_then(|worst| line(&rows.at(worst.at))) {
        scene.line(next, Role::Bad).width(2.0).dashed().keyed(keys::WORST);
    }
    let c = planar(&problem.c);
    if let Some(level) = boundary(HalfPlane { normal: c, offset: c.dot(planar(&state.x)) }, area)
        .filter(|_| !state.x.is_empty())
    {
        scene.line(level, Role::Ink).dashed().keyed(keys::LEVEL);
        scene.add_legend("equal cost", Role::Ink).dashed();
    }
    for run in view.runs.iter().rev() {
        let place =
            |state: &State| Some(planar(&state.x)).filter(|p| !state.x.is_empty() && p.length() < 1e4 * side);
        let future: Vec<Point> = run.future().filter_map(place).collect();
        if let Some(&end) = future.last().filter(|end| end.length() < 4.0 * side) {
            scene.bounds = scene.bounds.including(end);
        }
        trail(&mut scene, run.past().filter_map(place).collect(), future, run.role);
    }
    let compass = compass(problem);
    let centre = compass.centre();
    let arm = c.unit() * (compass.size() / 2.0);
    scene.arrow(centre, centre + arm * 0.88, Role::Ink).width(2.2);
    scene.label(centre + arm, "c", Role::Ink).bold();
    scene.handle("cost", 0, Grip::Knob(centre + arm), format!("Cost c = {}", tuple(&problem.c)));
    scene
}
