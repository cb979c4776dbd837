//! Three variables: the cube of assignments, with the objective mapped on its far faces.

use engine::{Settings, View};
use math::geometry::{Point, point, rect};
use scene::contours::{Field, levels};
use scene::space::{Camera, Vector};
use scene::{Grip, Role, Scene};
use text::tuple;

use super::landscape::Slice;
use super::{ANGLES, Shown, paths};
use crate::Sat;
use crate::keys::GROUND;

/// The radius of a ball that holds the cube and the names of its corners.
pub const RADIUS: f64 = 1.8;

pub fn camera(settings: &Settings) -> Camera {
    Camera::new(&settings.numbers(&ANGLES).unwrap_or_default(), [-62.0, 18.0])
}

/// The point whose coordinate along `axis` is `side`, and whose next two are those of `at`.
fn on_face(axis: usize, side: f64, at: Point) -> Vector {
    let mut y = [side, at.x, at.y];
    y.rotate_right(axis);
    y
}

pub fn scene(shown: &Shown, view: &View<Sat>) -> Scene {
    let (camera, face) = (camera(view.settings), rect(-1.0, -1.0, 1.0, 1.0));
    let title = format!("The assignments, with the height {} on the far faces", shown.objective.symbol());
    let mut scene = Scene::new(rect(-RADIUS, -RADIUS, RADIUS, RADIUS)).titled(title);

    let far_faces = [0, 1, 2].map(|axis| {
        let side = camera.depth(on_face(axis, 1.0, Point::default())).signum();
        let slice = Slice::new(shown, &[side; 3], [(axis + 1) % 3, (axis + 2) % 3]);
        (axis, side, Field::sample(face, 20, &|at| slice.height(at)))
    });
    let ranges = far_faces.iter().map(|(_, _, field)| field.range());
    let levels = levels(ranges.fold([f64::MAX, f64::MIN], |a, b| [a[0].min(b[0]), a[1].max(b[1])]), 9);
    for (axis, side, field) in &far_faces {
        field.draw(&mut scene, &levels, &|at| camera.project(on_face(*axis, *side, at)));
    }
    scene.shapes.iter_mut().for_each(|shape| _ = shape.style.keyed(GROUND.at(0)));
    scene.add_legend("high", Role::Shade(0.9)).width(8.0).keyed(GROUND.at(0));
    let edge = |axis, at| [-1.0, 1.0].map(|end| camera.project(on_face(axis, end, at)));
    let edges = (0..3).flat_map(|axis| face.corners().map(|at| edge(axis, at)));
    scene.segments(edges.collect(), Role::Muted).width(1.2);

    let place = |y: &[f64]| camera.project([0, 1, 2].map(|j| y[j].clamp(-1e3, 1e3)));
    paths::corners(&mut scene, shown, &place);
    paths::draw(&mut scene, view, &place);
    let start = place(&shown.start);
    scene.handle("start-in-cube", 0, Grip::Knob(start), format!("Start at {}", tuple(&shown.start)));
    scene.label(start, "start", Role::Ink).away(point(start.x, 0.0));
    Camera::offer_turning(&mut scene);
    scene
}
