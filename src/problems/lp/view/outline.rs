//! The geometry of a program in two variables: which part of each wall bounds the region, and what to look at.

use math::geometry::{HalfPlane, Point, Rect, point};

use crate::program::Program;
use crate::vectors::or_one;
use crate::walls::{Owner, Wall, walls};

/// An edge or a region below this share of its surroundings is a point.
pub const POINT_LIKE: f64 = 1e-9;
/// Walls at an angle below this are parallel but for rounding.
const PARALLEL: f64 = 1e-12;
/// A wall that misses the region by this share of its coordinates still touches it.
const TOUCHING: f64 = 1e-10;

/// The length of a gradient's arrow, as a share of the picture's size.
const ARROW: f64 = 0.24;

/// A wall, with its copies.
pub struct Side {
    /// Its place among the program's walls; of copies, the last.
    pub index: usize,
    pub wall: Wall,
    pub plane: HalfPlane,
    pub copies: usize,
    /// The stretch that bounds the region, anticlockwise. `None` for a redundant wall.
    pub edge: Option<Edge>,
}

/// Each end is a vertex, or `None` where the edge runs on for ever.
#[derive(Clone, Copy)]
pub struct Edge {
    pub start: Option<Point>,
    pub end: Option<Point>,
}

pub struct Outline {
    pub sides: Vec<Side>,
    /// A box around the vertices, or around the crossings of the walls if the region is empty.
    pub bounds: Rect,
    /// Where the region is so flat that it would draw as a line: the power of ten by which the second variable is
    /// multiplied to bring it near a square.
    pub stretch: Option<f64>,
}

/// A region whose one side is this many times the other is drawn with stretched axes.
const FLAT: f64 = 25.0;
/// One that is flatter than this is a segment, as far as its vertices can tell.
const SEGMENT: f64 = 1e11;
/// No box that is drawn to scale is flatter than this.
const MAX_ASPECT: f64 = 4.0;

/// The point with its second coordinate multiplied by `factor`.
pub fn heightened(at: Point, factor: f64) -> Point {
    point(at.x, at.y * factor)
}

fn heightened_box(bounds: Rect, factor: f64) -> Rect {
    Rect::around(bounds.corners().map(|corner| heightened(corner, factor)))
}

impl Side {
    /// The unit direction along the wall, with the region on the left.
    pub fn along(&self) -> Point {
        self.plane.normal.unit().perpendicular()
    }

    /// The whole line, as far as anybody will pan from `bounds`.
    pub fn line(&self, bounds: Rect) -> [Point; 2] {
        [-1.0, 1.0]
            .map(|sign| self.plane.foot(bounds.centre()) + self.along() * (sign * 50.0 * bounds.size()))
    }

    /// The edge if there is one, and else the line.
    pub fn segment(&self, bounds: Rect) -> [Point; 2] {
        let [before, after] = self.line(bounds);
        self.edge.map_or([before, after], |edge| [edge.start.unwrap_or(before), edge.end.unwrap_or(after)])
    }

    /// The side as it looks once the second variable is multiplied by `factor`.
    fn heightened(&self, factor: f64) -> Self {
        let moved = |end: Option<Point>| end.map(|at| heightened(at, factor));
        Self {
            wall: self.wall.clone(),
            plane: HalfPlane { normal: heightened(self.plane.normal, factor.recip()), ..self.plane },
            edge: self.edge.map(|edge| Edge { start: moved(edge.start), end: moved(edge.end) }),
            ..*self
        }
    }

    /// The part of [`Side::segment`] that is in view.
    pub fn visible(&self, bounds: Rect) -> [Point; 2] {
        let aspect = bounds.width() / bounds.height();
        if aspect.is_normal() && aspect.max(aspect.recip()) > 1.01 * MAX_ASPECT {
            let in_square = self.heightened(aspect).visible_to_scale(heightened_box(bounds, aspect));
            return in_square.map(|at| heightened(at, aspect.recip()));
        }
        self.visible_to_scale(bounds)
    }

    fn visible_to_scale(&self, bounds: Rect) -> [Point; 2] {
        let [a, b] = self.segment(bounds);
        let around = bounds.grown(0.02 * bounds.size());
        let foot = self.plane.foot(bounds.centre());
        let at = |share: f64| foot + self.along() * (share * bounds.size());
        // Where a wall only touches a vertex, its middle moves aside, so that its knob and label leave that clear.
        let middle = match a.distance(foot) < 0.05 * bounds.size() {
            true if bounds.contains(at(0.45)) => 0.45,
            // Downwards, since the compass lies above.
            true => -0.09 * self.along().y.signum(),
            false => 0.0,
        };
        let fallback = [middle - 0.3, middle + 0.3].map(at);
        around.clip(a, b).filter(|[a, b]| a.distance(*b) > POINT_LIKE * bounds.size()).unwrap_or(fallback)
    }
}

impl Outline {
    pub fn new(program: &Program) -> Self {
        let mut sides: Vec<Side> = Vec::new();
        for (index, wall) in walls(program).into_iter().enumerate() {
            let plane = wall.half_plane();
            match sides.iter_mut().find(|side| side.plane == plane) {
                Some(side) => (side.index, side.wall, side.copies) = (index, wall, side.copies + 1),
                None => sides.push(Side { index, wall, plane, copies: 1, edge: None }),
            }
        }
        let planes: Vec<HalfPlane> = sides.iter().map(|side| side.plane).collect();
        sides.retain(|side| side.plane.normal.length() > 0.0);
        sides.iter_mut().for_each(|side| side.edge = edge(side, &planes));
        let mut outline = Self { sides, bounds: Rect::default(), stretch: None };
        outline.stretch = outline.find_stretch();
        outline.bounds = match outline.stretch {
            Some(factor) => {
                let sides = outline.sides.iter().map(|side| side.heightened(factor)).collect();
                heightened_box(Self { sides, ..outline }.find_bounds(), factor.recip())
            }
            None => outline.find_bounds(),
        };
        outline
    }

    /// Leaves these constraints out. If there are any, the others become whole lines.
    pub fn leave_out(&mut self, undrawn: &[Owner]) {
        self.sides.retain(|side| !undrawn.contains(&side.wall.owner));
        if !undrawn.is_empty() {
            self.sides.iter_mut().for_each(|side| side.edge = Some(Edge { start: None, end: None }));
        }
    }

    fn find_stretch(&self) -> Option<f64> {
        let edges = self.sides.iter().filter_map(|side| side.edge);
        let around = Rect::around(edges.flat_map(|edge| [edge.start, edge.end]).flatten());
        let aspect = around.width() / around.height();
        let is_thick =
            around.width().min(around.height()) * SEGMENT > around.size() + around.centre().length();
        (is_thick && aspect.max(aspect.recip()) > FLAT).then(|| 10f64.powf(aspect.log10().round()))
    }

    /// How long a unit of each variable is in the picture, as a share of the longer.
    pub fn unit_lengths(&self) -> Point {
        let (width, height) = (self.bounds.width(), self.bounds.height());
        if self.stretch.is_some() { point(height, width) / width.max(height) } else { point(1.0, 1.0) }
    }

    /// How long an arrow is in the picture, in units of the variable that is drawn longer.
    pub fn drawn_length(&self, arrow: Point) -> f64 {
        let units = self.unit_lengths();
        point(arrow.x * units.x, arrow.y * units.y).length()
    }

    /// A gradient as an arrow that stays square to its level lines where the axes are stretched. The `reference` gets
    /// a fixed share of the picture's size.
    pub fn gradient_arrow(&self, gradient: Point, reference: Point) -> Point {
        let units = self.unit_lengths();
        let per_unit = |vector: Point| point(vector.x / units.x, vector.y / units.y);
        let size = (self.bounds.width() * units.x).max(self.bounds.height() * units.y);
        per_unit(per_unit(gradient)) * (ARROW * size / or_one(per_unit(reference).length()))
    }

    /// Whether any wall touches the region. Without walls, the region is the whole plane.
    pub fn has_region(&self) -> bool {
        self.sides.is_empty() || self.sides.iter().any(|side| side.edge.is_some())
    }

    /// Each vertex, with the sides before and after it.
    pub fn vertices(&self) -> Vec<(Point, [&Side; 2])> {
        let is_long = |side: &&Side| {
            side.edge.is_some_and(|e| {
                e.start.zip(e.end).is_none_or(|(a, b)| a.distance(b) > POINT_LIKE * (1.0 + a.length()))
            })
        };
        let long = || self.sides.iter().filter(is_long);
        let vertex = |before: &'_ Side| {
            let at = before.edge?.end?;
            let gap = |side: &Side| {
                side.edge.and_then(|edge| edge.start).map_or(f64::INFINITY, |start| start.distance(at))
            };
            Some((at, long().min_by(|a, b| gap(a).total_cmp(&gap(b)))?))
        };
        long().filter_map(|before| vertex(before).map(|(at, after)| (at, [before, after]))).collect()
    }

    /// The region within a box far larger than the view.
    pub fn region(&self, planes: impl Iterator<Item = HalfPlane>) -> Vec<Point> {
        planes.fold(self.bounds.grown(30.0 * self.bounds.size()).corners().to_vec(), |polygon, plane| {
            plane.clip_polygon(&polygon)
        })
    }

    fn find_bounds(&self) -> Rect {
        let edges = || self.sides.iter().filter_map(|side| side.edge);
        let mut points: Vec<Point> = edges().flat_map(|edge| [edge.start, edge.end]).flatten().collect();
        if !self.has_region() {
            let first = || self.sides.iter().take(12);
            let is_across = |a: &Side, b: &Side| a.along().cross(b.along()) > 0.2;
            points.extend(
                first().flat_map(|a| {
                    first().filter(move |b| is_across(a, b)).map(|b| crossing(a.plane, b.plane))
                }),
            );
        }
        if points.is_empty() {
            points.extend(self.sides.iter().map(|side| side.plane.foot(Point::default())));
        }
        let mut bounds = Rect::around(points);
        let size = if bounds.size() > POINT_LIKE * bounds.centre().length() {
            bounds.size()
        } else {
            1.0_f64.max(0.1 * bounds.centre().length())
        };

        // Show a good piece of each endless edge, and the redundant walls that are near.
        let core = bounds;
        for side in &self.sides {
            let foot = side.plane.foot(core.centre());
            let reach = side.along() * (size * if edges().count() > 3 { 0.4 } else { 1.5 });
            let extra = match side.edge {
                Some(Edge { start, end }) => {
                    let anchor = start.or(end).unwrap_or(foot);
                    [start.unwrap_or(anchor - reach), end.unwrap_or(anchor + reach)]
                }
                None if foot.distance(core.centre()) < 0.8 * size => [foot; 2],
                None => continue,
            };
            bounds = extra.into_iter().fold(bounds, Rect::including);
        }
        if !self.has_region() {
            bounds = bounds.grown(0.15 * bounds.size());
        }
        let least = size.max(bounds.size()) / MAX_ASPECT;
        Rect::centred(bounds.centre(), bounds.width().max(least), bounds.height().max(least))
    }
}

fn crossing(a: HalfPlane, b: HalfPlane) -> Point {
    (b.normal * a.offset - a.normal * b.offset).perpendicular() / -a.normal.cross(b.normal)
}

/// Cuts the side's line by every other wall.
fn edge(side: &Side, planes: &[HalfPlane]) -> Option<Edge> {
    let (origin, along) = (side.plane.foot(Point::default()), side.along());
    let (mut low, mut high) = (f64::NEG_INFINITY, f64::INFINITY);
    for plane in planes {
        let (rate, slack, size) = (plane.normal.dot(along), plane.slack(origin), plane.normal.length());
        if rate.abs() <= PARALLEL * size {
            if slack < -TOUCHING * (plane.offset.abs() + size * origin.length()) {
                return None;
            }
        } else if rate > 0.0 {
            high = high.min(slack / rate);
        } else {
            low = low.max(slack / rate);
        }
    }
    let at = |t: f64| t.is_finite().then(|| origin + along * t);
    (low <= high + TOUCHING * (low.abs().min(high.abs()) + origin.length()))
        .then(|| Edge { start: at(low), end: at(high) })
}
