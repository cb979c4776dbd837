//! Shapes of a room in two or three variables, as the picture's axes see them.

use linalg::sparse::sparse_dot;
use math::geometry::{HalfPlane, Point, Rect, point};
use math::vector::{add_scaled, dot, norm, scaled};
use scene::{Grip, Role, Scene};

use super::{Newton, Room, Spot};
use crate::axes::Axes;
use crate::ellipsoid::ellipse;
use crate::vectors::dense;
use crate::view::is_drawn_flat;
use crate::{Lp, handles};

/// The shadow of the ellipsoid v′ H v ≤ 1 around a point.
#[derive(Clone, Copy)]
pub struct Ellipse {
    pub centre: Point,
    /// Two conjugate radii.
    radii: [Point; 2],
}

impl Ellipse {
    pub fn new(room: &Room, newton: &Newton, y: &[f64], axes: Axes) -> Option<Self> {
        let (centre, nudge) = (axes.project(y)?, 1e-3 * room.radius);
        let (mut across, mut up) = (Vec::new(), Vec::new());
        for index in 0..y.len() {
            let mut beside = y.to_vec();
            beside[index] += nudge;
            let rate = (axes.project(&beside)? - centre) / nudge;
            across.push(rate.x);
            up.push(rate.y);
        }
        let widest = newton.factor.solve(across.clone());
        let first = point(dot(&across, &widest), dot(&up, &widest)) / dot(&across, &widest).sqrt();
        let rest = dot(&up, &newton.factor.solve(up.clone())) - first.y * first.y;
        first.is_finite().then(|| Self { centre, radii: [first, point(0.0, rest.max(0.0).sqrt())] })
    }

    /// The point of the rim that lies furthest in `direction`, relative to the centre.
    pub fn furthest(self, direction: Point) -> Point {
        let [first, second] = self.radii;
        let turn = point(first.dot(direction), second.dot(direction)).unit();
        first * turn.x + second * turn.y
    }

    pub fn rim(self, enlargement: f64) -> Vec<Point> {
        ellipse(self.centre, self.radii[0] * enlargement, self.radii[1] * enlargement)
    }
}

impl Room {
    pub fn is_drawn(&self) -> bool {
        self.is_direct && (2..=3).contains(&self.b.len()) && self.c.len() <= 420
    }

    /// The central path of the walls that count, from μ = `high` down to `low`, found from a spot within them.
    pub fn path(&self, weights: &[f64], from: &Spot, high: f64, low: f64, axes: Axes) -> Vec<Ellipse> {
        let (mut spot, mut mu, mut path) = (from.clone(), high, Vec::new());
        while mu > low && self.centre(weights, &mut spot, mu, 1e-3).is_some() {
            let newton = self.newton(weights, &spot, mu);
            path.extend(newton.and_then(|newton| Ellipse::new(self, &newton, &spot.y, axes)));
            mu *= 0.75;
        }
        path
    }

    /// All of that path that can be told from its ends.
    pub fn curve(&self, weights: &[f64], axes: Axes) -> Vec<Point> {
        let path = self.path(weights, &self.spot(&self.start), 10.0 * self.mu, 1e-5 * self.mu, axes);
        path.iter().map(|ellipse| ellipse.centre).collect()
    }

    /// The region within the walls that count, in two variables. In three, its face on `wall`.
    pub fn section(&self, weights: &[f64], wall: usize, axes: Axes) -> Vec<Point> {
        let (mut origin, mut across, mut up) = (vec![0.0; 2], vec![1.0, 0.0], vec![0.0, 1.0]);
        let is_face = self.b.len() == 3;
        if is_face {
            let n = dense(&self.a.columns[wall], 3);
            let side = if n[0].abs() > 0.5 { [-n[1], n[0], 0.0] } else { [0.0, -n[2], n[1]] };
            (origin, across) = (scaled(&n, self.c[wall]), scaled(&side, norm(&side).recip()));
            up = [(1, 2), (2, 0), (0, 1)].map(|(i, j)| n[i] * across[j] - n[j] * across[i]).into();
        }
        let mut polygon = Rect::default().grown(20.0 * self.radius).corners().to_vec();
        for (index, normal) in self.a.columns.iter().enumerate() {
            if weights[index] > 0.0 && !(is_face && index == wall) {
                let offset = self.c[index] - sparse_dot(normal, &origin) + 1e-12 * self.radius;
                let normal = point(sparse_dot(normal, &across), sparse_dot(normal, &up));
                polygon = HalfPlane { normal, offset }.clip_polygon(&polygon);
            }
        }
        let place = |corner: &Point| {
            let mut values = origin.clone();
            add_scaled(&mut values, corner.x, &across);
            add_scaled(&mut values, corner.y, &up);
            axes.project(&values)
        };
        polygon.iter().filter_map(place).collect()
    }

    /// A wall of a room in two variables, as a line that runs out of sight.
    pub fn line(&self, wall: usize) -> [Point; 2] {
        let along = |axis: [f64; 2]| sparse_dot(&self.a.columns[wall], &axis);
        let normal = point(along([1.0, 0.0]), along([0.0, 1.0]));
        [-20.0, 20.0].map(|far| normal * self.c[wall] + normal.perpendicular() * (far * self.radius))
    }

    /// Marks the start, which can be dragged in the plane.
    pub fn draw_start(&self, scene: &mut Scene, lp: &Lp, axes: Axes) {
        let Some(start) = axes.project(&self.start) else { return };
        if is_drawn_flat(&lp.program) {
            scene.handle(handles::START, 0, Grip::Knob(start), "Start");
        }
        scene.label(start, "start", Role::Muted).size(12.0);
    }
}

pub fn draw_central_path(scene: &mut Scene, curve: Vec<Point>) {
    scene.line(curve, Role::Shade(0.65)).width(7.0);
    scene.add_legend("central path", Role::Shade(0.65)).width(7.0);
}

/// An arrow between two points, unless it is too short to see.
pub fn draw_arrow(scene: &mut Scene, from: Option<Point>, to: Option<Point>, name: &str, role: Role) {
    let size = scene.bounds.size();
    if let Some((from, to)) = from.zip(to).filter(|(from, to)| from.distance(*to) > 0.015 * size) {
        scene.arrow(from, from + (to - from).unit() * from.distance(to).min(20.0 * size), role).width(2.6);
        scene.add_legend(name, role).width(2.6);
    }
}
