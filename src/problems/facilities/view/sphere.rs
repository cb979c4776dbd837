//! The globe, with contours of the cost, arcs to the clients, the 45° cap and the tangent plane.

use engine::{Settings, View};
use math::geometry::{Point, point, rect};
use math::vector::norm;
use scene::contours::{Field, levels};
use scene::space::{Camera, Vector};
use scene::{Role, Scene};

use super::{FEW, MANY, clients, pulls, ring, starts, trails};
use crate::globe::{self, Globe, along, tangent, unit, vector};
use crate::{CAMERA, Facilities};

/// By default it looks at the clients from a little to one side, so that arcs show as curves.
pub fn camera(problem: &Facilities, settings: &Settings) -> Camera {
    let middle = globe::place(Globe::of(&problem.clients).middle());
    Camera::new(
        &settings.numbers(&CAMERA).unwrap_or_default(),
        [middle.x.round() + 102.0, middle.y.round() + 8.0],
    )
}

fn within_disc(at: Point) -> Point {
    at / at.length().max(1.0)
}

/// The point of the near side that shows at `at`, or the nearest one on the rim.
fn vector_under(camera: &Camera, at: Point) -> Vector {
    let at = within_disc(at);
    let ahead = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]].map(|axis| camera.depth(axis));
    along(camera.lift(at), -(1.0 - at.dot(at)).max(0.0).sqrt(), ahead)
}

pub fn place_under(camera: &Camera, at: Point) -> Point {
    globe::place(vector_under(camera, at))
}

/// Takes east and north at `x` into space.
fn in_tangent_plane(x: Vector, by: Point) -> Vector {
    let at = globe::place(x);
    along(along(x, by.x, vector(point(at.x + 90.0, 0.0))), by.y, vector(at + point(0.0, 90.0)))
}

/// The visible pieces of a curve on the sphere.
fn visible(camera: &Camera, curve: &[Vector]) -> Vec<[Point; 2]> {
    let near = curve.windows(2).filter(|pair| pair.iter().all(|&a| camera.depth(a) <= 0.0));
    near.map(|pair| [camera.project(pair[0]), camera.project(pair[1])]).collect()
}

pub fn scene(problem: &Facilities, view: &View<Facilities>) -> Scene {
    let (camera, globe) = (camera(problem, view.settings), Globe::of(&problem.clients));
    let mut scene = Scene::new(rect(-1.04, -1.04, 1.04, 1.04));
    let cells = if globe.0.len() > 4 * FEW { 24 } else { 56 };
    let field = Field::sample(rect(-1.0, -1.0, 1.0, 1.0), cells, &|at| globe.cost(vector_under(&camera, at)));
    field.draw(&mut scene, &levels(field.range(), 10), &within_disc);
    let mut graticule = Vec::new();
    for line in (0..6).map(|k| f64::from(30 * k)) {
        let (meridian, parallel) =
            ((point(line, 0.0), point(0.0, 1.0)), (point(0.0, line - 90.0), point(1.0, 0.0)));
        for (start, heading) in [meridian, parallel] {
            let circle: Vec<Vector> = (0..=120).map(|k| vector(start + heading * f64::from(3 * k))).collect();
            graticule.extend(visible(&camera, &circle));
        }
    }
    scene.segments(graticule, Role::Muted).width(0.6).opacity(0.6);
    scene.circle(Point::default(), 1.0, Role::Muted);
    let middle = globe.middle();
    let cap: Vec<Vector> = ring().map(|u| unit(in_tangent_plane(middle, u))).collect();
    let role = if globe.fits_cap() { Role::Focus } else { Role::Bad };
    scene.segments(visible(&camera, &cap).into_iter().step_by(2).collect(), role).width(2.0);
    scene.key(if globe.fits_cap() { "45° cap" } else { "45° cap, exceeded" }, role).dashed();
    let place = |at: Point| Some(vector(at)).filter(|&a| camera.depth(a) <= 1e-2).map(|a| camera.project(a));
    if let Some(state) = view.focused().and_then(|run| run.state()) {
        forces(&mut scene, problem, &camera, &globe, vector(state.facilities[0]));
    }
    clients(&mut scene, problem, &[], &place);
    trails(&mut scene, problem, view, &place);
    starts(&mut scene, problem, view, &place);
    Camera::offer_turning(&mut scene);
    scene
}

fn forces(scene: &mut Scene, problem: &Facilities, camera: &Camera, globe: &Globe, x: Vector) {
    let arc = |a: Vector| {
        (0..=24).map(|k| unit(along(x, f64::from(k) / 24.0, along(a, -1.0, x)))).collect::<Vec<_>>()
    };
    if globe.0.len() <= MANY {
        scene
            .segments(globe.0.iter().flat_map(|&(a, _)| visible(camera, &arc(a))).collect(), Role::Muted)
            .width(1.2);
    }
    if camera.depth(x) > 0.0 {
        return;
    }
    let flat = |by: Point| camera.project(in_tangent_plane(x, by));
    let pane = rect(-0.28, -0.28, 0.28, 0.28).corners().map(flat);
    scene.polygon(pane, Role::Paper).fill(0.45).width(0.0);
    scene.polygon(pane, Role::Muted).width(1.0);
    scene.label(pane[2], "tangent plane", Role::Ink).size(12.0);
    let (length, hold) = ((0.24 / problem.heaviest()).min(0.7 / problem.weber().total), globe.forces(x).hold);
    let others = globe.0.iter().map(|&(a, weight)| (tangent(x, a), weight)).filter(|(t, _)| norm(t) > 1e-12);
    let arrows: Vec<Point> = others.map(|(t, weight)| camera.project(unit(t)) * (length * weight)).collect();
    pulls(
        scene,
        camera.project(x),
        &arrows,
        ring().filter(|_| hold > 0.0).map(|u| flat(u * (length * hold))).collect(),
    );
}
