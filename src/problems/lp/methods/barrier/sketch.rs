//! Shapes of a polyhedron in two or three variables, as the picture's axes see them.

use linalg::sparse::sparse_dot;
use math::geometry::{HalfPlane, Point, Rect, point};
use math::vector::{add_scaled, dot, norm, scaled};
use scene::{Grip, Role, Scene};

use super::{InteriorPoint, Newton, Polyhedron};
use crate::axes::Axes;
use crate::ellipsoid::ellipse;
use crate::keys::{PATH, START};
use crate::vectors::dense;
use crate::view::is_drawn_flat;
use crate::{Lp, handles};

/// The share of the radius by which the point is moved to measure the projection.
const NUDGE: f64 = 1e-3;
/// A point within this δ of a centre is drawn in the same place.
pub const DRAWN_CENTRED: f64 = 1e-3;
/// Below this share of the first μ, the path cannot be told from its end.
pub const DRAWN_END: f64 = 1e-5;
/// Walls move out by this share of the radius, so that a copy does not cut its original away.
const COINCIDENT: f64 = 1e-12;

/// The shadow of the ellipsoid v′ H v ≤ 1 around a point.
#[derive(Clone, Copy)]
pub struct Ellipse {
    pub centre: Point,
    /// Two conjugate radii.
    radii: [Point; 2],
}

impl Ellipse {
    pub fn new(polyhedron: &Polyhedron, newton: &Newton, y: &[f64], axes: Axes) -> Option<Self> {
        let (centre, nudge) = (axes.project(y)?, NUDGE * polyhedron.radius);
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

impl Polyhedron {
    pub fn is_drawn(&self) -> bool {
        self.is_direct && (2..=3).contains(&self.b.len()) && self.c.len() <= 420
    }

    /// The central path of the walls that count, from μ = `high` down to `low`, found from a point within them.
    pub fn path(
        &self,
        weights: &[f64],
        from: &InteriorPoint,
        high: f64,
        low: f64,
        axes: Axes,
    ) -> Vec<Ellipse> {
        let (mut point, mut mu, mut path) = (from.clone(), high, Vec::new());
        while mu > low && self.centre(weights, &mut point, mu, DRAWN_CENTRED).is_some() {
            let newton = self.newton(weights, &point, mu);
            path.extend(newton.and_then(|newton| Ellipse::new(self, &newton, &point.y, axes)));
            mu *= 0.75;
        }
        path
    }

    /// All of that path that can be told from its ends.
    pub fn curve(&self, weights: &[f64], axes: Axes) -> Vec<Point> {
        let path = self.path(weights, &self.point_at(&self.start), 10.0 * self.mu, DRAWN_END * self.mu, axes);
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
                let offset = self.c[index] - sparse_dot(normal, &origin) + COINCIDENT * self.radius;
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

    /// A wall of a polyhedron in two variables, as a line that runs out of sight.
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
        scene.label(start, "start", Role::Muted).size(12.0).keyed(START);
    }
}

pub fn draw_central_path(scene: &mut Scene, curve: Vec<Point>) {
    scene.line(curve, Role::Shade(0.65)).width(7.0).keyed(PATH);
    scene.add_legend("central path", Role::Shade(0.65)).width(7.0).keyed(PATH);
}
