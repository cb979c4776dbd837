//! The globe, with contours of the cost, arcs to the clients, the 45° cap and the tangent plane.

use engine::{Settings, View};
use math::geometry::{Point, Rect, point, rect};
use math::vector::norm;
use scene::contours::Field;
use scene::space::{Camera, Vector};
use scene::{Grip, Key, Role, Scene, round_step};
use text::num;
use text::points::EARTH_RADIUS;

use super::{FEW, MANY, clients, contours, pulls, ring, starts, trails};
use crate::edit::BACKGROUND;
use crate::globe::{self, Globe, along, tangent, unit, vector};
use crate::weber::COINCIDENT;
use crate::{CAMERA, Facilities};

/// Clients within this angle of their middle are shown close up. It is about 1,600 km.
const REGIONAL: f64 = 0.25;
/// The least width of a close-up, about 60 m.
const CLOSEST: f64 = 1e-5;
/// A place this little beyond the horizon is still drawn, so that one dragged to the rim does not vanish.
const RIM: f64 = 1e-2;
/// The square that stands for the tangent plane.
const TANGENT_PLANE: Key = Key::new("tangent-plane", 0);

pub fn is_regional(problem: &Facilities) -> bool {
    problem.clients.len() > 1 && Globe::of(&problem.clients).reach() < REGIONAL
}

/// By default it looks at a region from straight above, and at the globe from a little to one side, so that arcs show
/// as curves.
pub fn camera(problem: &Facilities, settings: &Settings) -> Camera {
    let middle = Globe::of(&problem.clients).middle();
    let place = globe::place(middle);
    let aside = if is_regional(problem) { point(0.0, 0.0) } else { point(12.0, 8.0) };
    let default = [place.x.round() + 90.0 + aside.x, place.y.round() + aside.y];
    let chosen = Camera::new(&settings.numbers(&CAMERA).unwrap_or_default(), default);
    // A close-up cannot be turned, so it must face its clients.
    if is_regional(problem) && chosen.depth(middle) > -REGIONAL.cos() {
        Camera::new(&[], default)
    } else {
        chosen
    }
}

/// The part of the disc that holds the clients of a region.
fn close_up(camera: &Camera, globe: &Globe) -> Rect {
    let area = Rect::around(globe.0.iter().map(|&(a, _)| camera.project(a)));
    let size = area.size().max(CLOSEST);
    Rect::centred(area.centre(), area.width().max(0.6 * size), area.height().max(0.6 * size))
        .grown(0.15 * size)
}

/// Meridians and parallels at round degrees, and a bar of round length in kilometres.
fn map_lines(scene: &mut Scene, camera: &Camera, area: Rect) {
    const PIECES: i32 = 8;
    let centre = place_under(camera, area.centre());
    let spacing = round_step(area.size().to_degrees() / 5.0);
    let narrowing = centre.y.to_radians().cos().max(0.1);
    let step = point(round_step(spacing / narrowing), spacing);
    let origin = point((centre.x / step.x).round(), (centre.y / step.y).round());
    let at =
        |i: f64, j: f64| vector(point((origin.x + i) * step.x, ((origin.y + j) * step.y).clamp(-90.0, 90.0)));
    let mut lines = Vec::new();
    for line in (-PIECES..=PIECES).map(f64::from) {
        let along = (-4 * PIECES..=4 * PIECES).map(|k| f64::from(k) / 4.0);
        lines.extend(visible(camera, &along.clone().map(|t| at(line, t)).collect::<Vec<_>>()));
        lines.extend(visible(camera, &along.map(|t| at(t, line)).collect::<Vec<_>>()));
    }
    let is_seen = |ends: &[Point; 2]| ends.iter().any(|&end| area.contains(end));
    let clamp = |at: Point| point(at.x.clamp(area.min.x, area.max.x), at.y.clamp(area.min.y, area.max.y));
    let lines = lines.into_iter().filter(is_seen).map(|ends| ends.map(clamp)).collect();
    scene.segments(lines, Role::Muted).width(0.6).opacity(0.6);

    let kilometres = round_step(area.width() * EARTH_RADIUS / 8.0);
    let start = area.min + point(0.04, 0.04) * area.size();
    let end = start + point(kilometres / EARTH_RADIUS, 0.0);
    scene.line([start, end], Role::Ink).width(3.0);
    let above = rect(start.x, start.y, end.x, start.y + 0.05 * area.size());
    scene.text(above, format!("{} km", num(kilometres)), Role::Ink).size(12.0);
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

/// Where a place is drawn, unless it lies on the far side.
pub fn in_sight(camera: &Camera, place: Point) -> Option<Point> {
    Some(vector(place)).filter(|&a| camera.depth(a) <= RIM).map(|a| camera.project(a))
}

pub fn scene(problem: &Facilities, view: &View<Facilities>) -> Scene {
    let camera = camera(problem, view.settings);
    let globe = Globe::of(&problem.clients);
    let is_regional = is_regional(problem);
    let area = if is_regional { close_up(&camera, &globe) } else { rect(-1.0, -1.0, 1.0, 1.0) };
    let mut scene = Scene::new(if is_regional { area } else { rect(-1.04, -1.04, 1.04, 1.04) });
    let cells = if globe.0.len() > 4 * FEW { 24 } else { 56 };
    let field = Field::sample(area, cells, &|at| globe.cost(vector_under(&camera, at)));
    contours(&mut scene, &field, 10, &within_disc);
    if is_regional {
        map_lines(&mut scene, &camera, area);
    } else {
        globe_lines(&mut scene, &camera, &globe);
    }
    let place = |at: Point| in_sight(&camera, at);
    if let Some(state) = view.focused().and_then(|run| run.state()) {
        forces(&mut scene, problem, &camera, &globe, vector(state.facilities[0]));
    }
    clients(&mut scene, problem, &[], &place);
    trails(&mut scene, problem, view, &place);
    starts(&mut scene, problem, view, &place);
    if is_regional {
        scene.handle(BACKGROUND, 0, Grip::Background, "Add a client").clicks_only().with_cursor();
    } else {
        Camera::offer_turning(&mut scene);
    }
    scene
}

/// The graticule, the rim and the 45° cap.
fn globe_lines(scene: &mut Scene, camera: &Camera, globe: &Globe) {
    let mut graticule = Vec::new();
    for line in (0..6).map(|k| f64::from(30 * k)) {
        let (meridian, parallel) =
            ((point(line, 0.0), point(0.0, 1.0)), (point(0.0, line - 90.0), point(1.0, 0.0)));
        for (start, heading) in [meridian, parallel] {
            let circle: Vec<Vector> = (0..=120).map(|k| vector(start + heading * f64::from(3 * k))).collect();
            graticule.extend(visible(camera, &circle));
        }
    }
    scene.segments(graticule, Role::Muted).width(0.6).opacity(0.6);
    scene.circle(Point::default(), 1.0, Role::Muted);
    let middle = globe.middle();
    let cap: Vec<Vector> = ring().map(|u| unit(in_tangent_plane(middle, u))).collect();
    let role = Role::Focus;
    scene.segments(visible(camera, &cap).into_iter().step_by(2).collect(), role).width(2.0);
    scene.add_legend(if globe.fits_cap() { "45° cap" } else { "45° cap, exceeded" }, role).dashed();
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
    // A close-up is all but flat, and is its own tangent plane.
    let zoom = if is_regional(problem) { scene.bounds.size() / 1.5 } else { 1.0 };
    if !is_regional(problem) {
        let pane = rect(-0.28, -0.28, 0.28, 0.28).corners().map(flat);
        scene.polygon(pane, Role::Paper).fill(0.45).width(0.0).keyed(TANGENT_PLANE);
        scene.polygon(pane, Role::Muted).width(1.0).keyed(TANGENT_PLANE);
        scene.label(pane[2], "tangent plane", Role::Ink).size(12.0).keyed(TANGENT_PLANE);
    }
    let length = zoom * (0.24 / problem.heaviest()).min(0.7 / problem.weber().total);
    let hold = globe.forces(x).hold;
    let pull = |&(a, weight): &(Vector, f64)| match norm(&tangent(x, a)) > COINCIDENT {
        true => camera.project(unit(tangent(x, a))) * (length * weight),
        false => Point::default(),
    };
    let arrows: Vec<Point> = globe.0.iter().map(pull).collect();
    pulls(
        scene,
        camera.project(x),
        &arrows,
        ring().filter(|_| hold > 0.0).map(|u| flat(u * (length * hold))).collect(),
    );
}
