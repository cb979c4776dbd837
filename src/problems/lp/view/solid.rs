//! The geometry of a program in three variables: the face that each wall contributes to the region.

use math::geometry::{HalfPlane, Point, Rect, point};
use math::vector::{dot, max_abs, norm};
use scene::round_step;
use scene::space::Vector;

use crate::program::Program;
use crate::vectors::or_one;
use crate::walls::{Wall, walls};

/// Stands in for a length of 0 in a division.
const LEAST_LENGTH: f64 = 1e-150;
/// A region below this share of the outer box is a point, and one side below the next share of the longest is flat.
const POINT: f64 = 1e-8;
const FLAT: f64 = 1e-6;
/// Faces move out by this share of the box, so that none cuts itself or its copy away.
const COINCIDENT: f64 = 1e-14;

/// With more rows than this, faces are too many to tell apart.
const MAX_ROWS: usize = 60;

/// The part of the plane `normal · v = offset` that bounds the region. The normal is a unit vector.
pub struct Face {
    pub normal: Vector,
    offset: f64,
    /// Empty for a redundant wall.
    pub corners: Vec<Vector>,
}

pub struct Solid {
    pub walls: Vec<Wall>,
    /// One for each wall, then the six sides of a box that cuts an endless region short.
    pub faces: Vec<Face>,
    pub centre: Vector,
    /// How much each axis is magnified, so that a long thin region can still be seen.
    pub zoom: Vector,
    /// Of a ball around the magnified region.
    pub radius: f64,
}

/// `from + by * direction`
pub fn moved(from: Vector, by: f64, direction: Vector) -> Vector {
    [0, 1, 2].map(|axis| from[axis] + by * direction[axis])
}

pub fn magnified(vector: Vector, zoom: Vector) -> Vector {
    [0, 1, 2].map(|axis| vector[axis] * zoom[axis])
}

pub fn unit(vector: Vector) -> Vector {
    moved([0.0; 3], norm(&vector).max(LEAST_LENGTH).recip(), vector)
}

fn cross(a: Vector, b: Vector) -> Vector {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| a[i] * b[j] - a[j] * b[i])
}

impl Solid {
    /// `None` unless the program has three variables, few rows and a feasible point.
    pub fn new(program: &Program) -> Option<Self> {
        if program.variables.len() != 3 || program.rows.len() > MAX_ROWS {
            return None;
        }
        let mut solid =
            Self { walls: walls(program), faces: Vec::new(), centre: [0.0; 3], zoom: [1.0; 3], radius: 0.0 };
        let mut reach = 0.0_f64;
        for wall in &solid.walls {
            let mut normal = [0.0; 3];
            wall.normal.iter().for_each(|term| normal[term.index] = term.value);
            let offset = Some(wall.offset / norm(&normal)).filter(|offset| offset.abs() < 1e30)?;
            solid.faces.push(Face { normal: unit(normal), offset, corners: Vec::new() });
            reach = reach.max(offset.abs());
        }

        // A huge box finds the true vertices, and a snug one then trims what runs on for ever.
        let far = 1e3 * or_one(reach);
        solid.cut([-far; 3], [far; 3]);
        if solid.faces[solid.walls.len()..].iter().any(|side| !side.corners.is_empty()) {
            let [low, high] = solid.extent(0.99 * far).unwrap_or([[-far / 1e3; 3], [far / 1e3; 3]]);
            let margin = (0.7 * max_abs(&moved(high, -1.0, low))).max(far / 1e3);
            solid.cut(moved(low, -margin, [1.0; 3]), moved(high, margin, [1.0; 3]));
        }

        let [low, high] = solid.extent(f64::INFINITY)?;
        let sides = moved(high, -1.0, low);
        let longest = Some(max_abs(&sides)).filter(|&side| side > POINT * far).unwrap_or(far / 1e3);
        let is_thin = |side: f64| side < longest / 4.0 && side > FLAT * longest;
        // Round factors hold still while a face is dragged a little.
        solid.zoom = sides.map(|side| if is_thin(side) { round_step(0.7 * longest / side) } else { 1.0 });
        solid.centre = moved(low, 0.5, sides);
        let from_centre = |&corner: &Vector| norm(&magnified(moved(corner, -1.0, solid.centre), solid.zoom));
        solid.radius = solid.corners().map(from_centre).fold(longest / 2.0, f64::max);
        Some(solid)
    }

    pub fn corners(&self) -> impl Iterator<Item = &Vector> {
        self.faces.iter().flat_map(|face| &face.corners)
    }

    /// The middle of a face, or the nearest point of a redundant wall.
    pub fn anchor(&self, face: &Face) -> Vector {
        if face.corners.is_empty() {
            return moved(self.centre, face.offset - dot(&face.normal, &self.centre), face.normal);
        }
        face.corners.iter().fold([0.0; 3], |sum, &corner| moved(sum, 1.0 / face.corners.len() as f64, corner))
    }

    /// The least and greatest coordinates of the corners that lie within `reach`.
    fn extent(&self, reach: f64) -> Option<[Vector; 2]> {
        let mut extent = None;
        for &corner in self.corners().filter(|corner| max_abs(*corner) < reach) {
            let [low, high] = extent.get_or_insert([corner; 2]);
            for axis in 0..3 {
                (low[axis], high[axis]) = (low[axis].min(corner[axis]), high[axis].max(corner[axis]));
            }
        }
        extent
    }

    /// Finds the faces within a box, by cutting a large square in each plane by all the others.
    fn cut(&mut self, low: Vector, high: Vector) {
        self.faces.truncate(self.walls.len());
        for axis in 0..3 {
            for (sign, end) in [(-1.0, low[axis]), (1.0, high[axis])] {
                let mut normal = [0.0; 3];
                normal[axis] = sign;
                self.faces.push(Face { normal, offset: sign * end, corners: Vec::new() });
            }
        }
        let size = 4.0 * (max_abs(&low) + max_abs(&high));
        for index in 0..self.faces.len() {
            let Face { normal, offset, .. } = self.faces[index];
            let across =
                unit(cross(normal, if normal[0].abs() < 0.6 { [1.0, 0.0, 0.0] } else { [0.0, 1.0, 0.0] }));
            let (origin, up) = (moved([0.0; 3], offset, normal), cross(normal, across));
            let mut polygon = Rect::centred(Point::default(), size, size).corners().to_vec();
            for other in &self.faces {
                let normal = point(dot(&other.normal, &across), dot(&other.normal, &up));
                let offset = other.offset - dot(&other.normal, &origin) + COINCIDENT * size;
                polygon = HalfPlane { normal, offset }.clip_polygon(&polygon);
            }
            self.faces[index].corners =
                polygon.iter().map(|p| moved(moved(origin, p.x, across), p.y, up)).collect();
        }
    }
}
