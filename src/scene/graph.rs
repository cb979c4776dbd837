//! A directed graph: round nodes, and labelled arcs that bend to keep clear of their twins.

use std::f64::consts::{PI, TAU};

use math::geometry::{Point, Rect, point};

use super::{Role, Scene};

pub struct Node {
    pub at: Point,
    pub label: String,
    pub role: Role,
}

/// `tail` and `head` are places in the list of nodes. Loops and parallel arcs are allowed.
pub struct Arc {
    pub tail: usize,
    pub head: usize,
    pub label: String,
    pub role: Role,
    /// In pixels.
    pub width: f64,
}

const PIECES: usize = 20;

/// Places for `nodes` nodes on the unit circle, clockwise from the left.
pub fn ring(nodes: usize) -> Vec<Point> {
    let first = if nodes.is_multiple_of(2) { PI - PI / nodes as f64 } else { PI };
    (0..nodes).map(|node| Point::polar(first - TAU * node as f64 / nodes as f64)).collect()
}

/// Draws the graph with equal scales, and says where each arc's label stands. `radius` is in world units.
pub fn graph(nodes: &[Node], arcs: &[Arc], radius: f64) -> (Scene, Vec<Point>) {
    let mut scene = Scene::new(Rect::around(nodes.iter().map(|node| node.at)).grown(2.3 * radius));
    let (centre, mut anchors) = (scene.bounds.centre(), Vec::new());
    for (index, arc) in arcs.iter().enumerate() {
        let (from, to) = (nodes[arc.tail].at, nodes[arc.head].at);
        let twins =
            arcs[..index].iter().filter(|other| (other.tail, other.head) == (arc.tail, arc.head)).count();
        let mut curve = if arc.tail == arc.head {
            let outwards = (from - centre + point(0.0, 1e-6)).unit();
            circle(from, outwards * (radius * (1.2 + 0.5 * twins as f64)))
        } else {
            let is_opposed = arcs.iter().any(|other| (other.tail, other.head) == (arc.head, arc.tail));
            bow(from, to, 2.0 * radius * (f64::from(is_opposed) + 1.5 * twins as f64))
        };
        anchors.push(anchor(&curve, &anchors, radius));
        scene.bounds = curve.iter().fold(scene.bounds, |bounds, &at| bounds.including(at));
        curve.retain(|at| at.distance(from) > radius && at.distance(to) > 1.25 * radius);
        let Some(&last) = curve.last() else { continue };
        let tip = to + (last - to).unit() * (1.08 * radius);
        curve.retain(|at| at.distance(tip) > 0.8 * radius);
        curve.insert(0, from);
        scene.arrow(curve[curve.len() - 1], tip, arc.role).width(arc.width);
        scene.line(curve, arc.role).width(arc.width);
    }
    for (arc, &at) in arcs.iter().zip(&anchors) {
        let role = if arc.role == Role::Ghost { Role::Muted } else { Role::Ink };
        let plate = Rect::centred(at, radius * (0.55 + 0.5 * arc.label.chars().count() as f64), 1.3 * radius);
        scene.rect(plate, Role::Paper).fill(0.92).width(0.0);
        scene.text(plate.grown(0.4 * radius), &arc.label, role).bold();
    }
    for node in nodes {
        scene.circle(node.at, radius, Role::Paper).fill(1.0).width(0.0);
        scene.circle(node.at, radius, node.role).fill(0.18).width(2.0);
        scene
            .text(Rect::centred(node.at, 2.0 * radius, 2.0 * radius), &node.label, Role::Ink)
            .size(15.0)
            .bold();
    }
    (scene, anchors)
}

/// The first place along `curve` that is clear of the labels at `taken`, or else the clearest.
fn anchor(curve: &[Point], taken: &[Point], radius: f64) -> Point {
    // A long arc is labelled off its middle, where the diagonals of a regular layout cross.
    let is_short = curve[0].distance(curve[PIECES]) < 8.0 * radius;
    let pieces: &[usize] = if is_short { &[9, 11, 7] } else { &[6, 8, 5, 12, 14] };
    let room = |at: Point| taken.iter().map(|other| other.distance(at)).fold(2.0 * radius, f64::min);
    let places = pieces.iter().map(|&piece| curve[piece]);
    places.reduce(|best, next| if room(next) > room(best) { next } else { best }).unwrap_or(curve[0])
}

/// A parabola whose control point lies `bend` to the left of the straight way.
fn bow(from: Point, to: Point, bend: f64) -> Vec<Point> {
    let control = from.lerp(to, 0.5) + (to - from).unit().perpendicular() * bend;
    let at = |t: f64| from.lerp(control, t).lerp(control.lerp(to, t), t);
    (0..=PIECES).map(|piece| at(piece as f64 / PIECES as f64)).collect()
}

/// The circle through `from` whose centre lies `offset` away.
fn circle(from: Point, offset: Point) -> Vec<Point> {
    let at = |turn: Point| from + offset - offset * turn.x + offset.perpendicular() * turn.y;
    (0..=PIECES).map(|piece| at(Point::polar(TAU * piece as f64 / PIECES as f64))).collect()
}
