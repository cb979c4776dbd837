//! A program in three variables: its region as a translucent polytope that the reader turns.

use engine::{Param, Picture, Settings, View};
use math::geometry::{Point, Rect, point};
use math::vector::dot;
use scene::space::{Camera, Vector};
use scene::{Chart, Gesture, Grip, Key, Marker, Role, Scene};
use text::{count, num, plain};

use super::plane::{default_bounds, goal};
use super::solid::{Face, Solid, magnified, moved, unit};
use super::{DECISIVE, Mention, mention, trails};
use crate::axes::Axes;
use crate::keys::{OBJECTIVE, WALL};
use crate::program::Program;
use crate::vectors::rounded;
use crate::{Lp, handles, names};

pub const CAMERA: Param = Param::text("camera", "Camera")
    .help("For three variables: degrees around and above the region, then optionally a shift of the picture.")
    .view_only();

const ANGLES: [f64; 2] = [118.0, 20.0];
/// With more walls than this, inequalities are shown on hover only.
const MAX_LABELLED: usize = 8;

/// The region with the camera that looks at it.
pub struct Space {
    pub solid: Solid,
    camera: Camera,
    /// Added to the finished scene. Projection is linear, so without it the region would swing about the origin.
    pub shift: Point,
}

impl Space {
    pub fn new(program: &Program, settings: &Settings) -> Option<Self> {
        let numbers = settings.numbers(&CAMERA).unwrap_or_default();
        let shift = if let [_, _, x, y] = numbers[..] { point(x, y) } else { Point::default() };
        let camera = Camera::new(numbers.get(..2).unwrap_or_default(), ANGLES);
        Some(Self { solid: Solid::new(program)?, camera, shift })
    }

    pub fn axes(&self) -> Axes {
        let rows =
            [point(1.0, 0.0), point(0.0, 1.0)].map(|way| magnified(self.camera.lift(way), self.solid.zoom));
        Axes { oblique: Some(rows), ..Axes::PLANE }
    }

    fn place(&self, at: Vector) -> Point {
        self.axes().project(&at).unwrap_or_default()
    }

    /// The movement in the program's variables, across the line of sight, that shows as `shift`.
    pub fn lift(&self, shift: Point) -> Vector {
        magnified(self.camera.lift(shift), self.solid.zoom.map(f64::recip))
    }

    /// The direction in which a linear function rises fastest in the magnified picture.
    fn ascent(&self, coefficients: Vector) -> Vector {
        unit(magnified(coefficients, self.solid.zoom.map(f64::recip)))
    }

    /// The movement of a face, along its normal, that follows a drag by `shift`.
    pub fn push(&self, face: &Face, shift: Point) -> Vector {
        let normal = self.ascent(face.normal);
        let seen = self.camera.project(normal);
        // A face that looks straight at the reader is pulled out by dragging upwards.
        let seen = if seen.length() < 0.05 { point(0.0, 1.0) } else { seen };
        let distance = shift.dot(seen.unit()) / seen.length().max(0.3);
        magnified(moved([0.0; 3], distance, normal), self.solid.zoom.map(f64::recip))
    }

    /// The coefficients of the gain once its arrow is dragged by `shift`.
    pub fn steered(&self, program: &Program, shift: Point) -> Vector {
        magnified(moved(self.ascent(gain(program)), 1.0, self.camera.lift(shift)), self.solid.zoom)
    }

    /// The camera's setting after a drag on the background. The region's centre keeps its place.
    pub fn turned(&self, gesture: &Gesture) -> String {
        let angles = self.camera.turned(gesture, self.solid.radius);
        let numbers: Vec<f64> = angles.split(", ").filter_map(|angle| angle.parse().ok()).collect();
        let centre = Camera::new(&numbers, ANGLES).project(magnified(self.solid.centre, self.solid.zoom));
        let shift = self.shift + self.place(self.solid.centre) - centre;
        let [x, y] = [shift.x, shift.y].map(|value| plain(rounded(value, self.solid.radius / 100.0)));
        format!("{angles}, {x}, {y}")
    }

    fn faces_reader(&self, face: &Face) -> bool {
        self.camera.depth(self.ascent(face.normal)) < 0.0
    }

    fn outline(&self, face: &Face) -> Vec<Point> {
        face.corners.iter().map(|&corner| self.place(corner)).collect()
    }
}

fn gain(program: &Program) -> Vector {
    [0, 1, 2].map(|axis| -program.sense.sign() * program.objective[axis])
}

pub fn picture(lp: &Lp, view: &View<Lp>, space: &Space, charts: Vec<Chart>) -> Picture {
    let (program, solid) = (&lp.program, &space.solid);
    let centre = space.place(solid.centre);
    let mut scene = Scene::new(Rect::centred(centre, 1.8 * solid.radius, 1.8 * solid.radius));
    for &corner in solid.corners() {
        scene.bounds = scene.bounds.including(space.place(corner));
    }
    Camera::offer_turning(&mut scene);
    for in_front in [false, true] {
        for (index, face) in solid.faces.iter().enumerate() {
            if space.faces_reader(face) == in_front && !face.corners.is_empty() {
                draw_face(&mut scene, space, face, (index < solid.walls.len()).then_some(WALL.at(index)));
            }
        }
    }
    for index in (0..solid.walls.len()).filter(|&index| mention(lp, view, index) == Mention::Decisive) {
        scene.polygon(space.outline(&solid.faces[index]), Role::Focus).fill(0.25).keyed(WALL.at(index));
        scene.add_legend(DECISIVE, Role::Focus).width(4.0);
    }
    super::barrier::draw(&mut scene, lp, view, Some(space));
    trails::draw(&mut scene, lp, view, space.axes());
    // Where handles coincide the later wins, and that should be the method's.
    let own_handles = scene.handles.split_off(1);
    for index in 0..solid.walls.len() {
        offer_face(&mut scene, program, space, index, mention(lp, view, index));
    }
    scene.handles.extend(own_handles);
    scene.shift(space.shift);
    scene.inset = Some(Box::new(compass(program, space)));
    Picture {
        figure: scene.into(),
        description: format!(
            "A region in space, bounded by {}. The goal is to {}.{}",
            count(solid.walls.len(), "wall"),
            goal(program),
            trails::describe(view, space.axes())
        ),
        hint: format!("Drag to turn the region. Drag a diamond to move its face.{}", default_bounds(program)),
        charts,
    }
}

/// A face without a key is a side of the box that cuts an endless region short.
fn draw_face(scene: &mut Scene, space: &Space, face: &Face, key: Option<Key>) {
    let outline = space.outline(face);
    let Some(key) = key else {
        scene.polygon(outline, Role::Ghost).width(1.0).dashed();
        return;
    };
    if space.faces_reader(face) {
        let light = dot(&space.ascent(face.normal), &space.camera.lift(point(-0.6, 0.8)));
        scene.polygon(outline.clone(), Role::Region).fill(0.11 - 0.09 * light).width(0.0).keyed(key);
        scene.polygon(outline, Role::Ink).width(1.6).keyed(key);
    } else {
        scene.polygon(outline.clone(), Role::Region).fill(0.04).width(0.0).keyed(key);
        scene.polygon(outline, Role::Ghost).width(1.0).keyed(key);
    }
}

/// The grip and the label of a wall. Those of faces at the back are faint, or left out if walls are many.
fn offer_face(scene: &mut Scene, program: &Program, space: &Space, index: usize, mention: Mention) {
    let (wall, face) = (&space.solid.walls[index], &space.solid.faces[index]);
    let at = space.place(space.solid.anchor(face));
    let (is_plain, are_few) =
        (space.faces_reader(face) || face.corners.is_empty(), space.solid.walls.len() <= MAX_LABELLED);
    let is_named = mention != Mention::None;
    if !(is_plain || are_few || is_named) || !scene.bounds.grown(0.1 * scene.bounds.size()).contains(at) {
        return;
    }
    let name = wall.title(program);
    scene.polygon(space.outline(face), Role::Focus).fill(0.15).on_hover(index);
    scene.tip(Grip::Point(at), "").reveals = vec![index];
    scene
        .dot(at, if is_plain { Role::Muted } else { Role::Ghost })
        .marker(Marker::Diamond)
        .fill(0.0)
        .size(4.5);
    scene
        .handle(handles::WALL, index, Grip::Point(at), format!("Wall {name}"))
        .commands(&handles::FACE_COMMANDS);
    if is_named || (is_plain && are_few) {
        let role = if is_named { Role::Ink } else { Role::Muted };
        scene.label(at, names::label(program, wall), role).size(12.0).keyed(WALL.at(index));
    }
}

/// The three axes, and the objective as an arrow.
fn compass(program: &Program, space: &Space) -> Scene {
    let origin = Point::default();
    let mut compass = Scene::new(Rect::centred(origin, 2.3, 2.3)).titled(goal(program));
    for (axis, variable) in program.variables.iter().enumerate() {
        let end =
            space.place([0, 1, 2].map(|other| f64::from(other == axis))) * (0.7 / space.solid.zoom[axis]);
        let zoom = space.solid.zoom[axis];
        let name =
            if zoom == 1.0 { variable.name.clone() } else { format!("{} ×{}", variable.name, num(zoom)) };
        compass.line([origin, end], Role::Muted).width(1.0);
        compass.label(end, name, Role::Muted).size(11.0).away(end);
    }
    let tip = space.camera.project(space.ascent(gain(program)));
    compass.arrow(origin, tip * 0.88, Role::Ink).width(2.2).keyed(OBJECTIVE);
    compass.handle(handles::OBJECTIVE, 0, Grip::Knob(tip), format!("Objective: {}", goal(program)));
    compass
}
