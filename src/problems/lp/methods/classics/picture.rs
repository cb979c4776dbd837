//! The ellipsoids in the region, and beside them the region as the method sees it, with its ellipsoid a ball.

use engine::RunView;
use math::geometry::{HalfPlane, Point, Rect, point};
use math::vector::{dot, norm};
use scene::{Figure, Role, Scene};

use super::region::{Region, extend};
use crate::Lp;
use crate::axes::Axes;
use crate::ellipsoid::{Ellipsoid, ellipse, shrinkage};
use crate::state::Illustration;
use crate::vectors::{products, unit};

#[derive(Debug)]
pub struct Lens {
    title: &'static str,
    /// In the program's variables.
    pub ellipsoid: Ellipsoid,
    /// The ellipsoid that follows a cut.
    pub next: Option<Ellipsoid>,
    /// The walls and the move, in the ball's coordinates. Beyond two variables, in a plane through the move.
    walls: Vec<HalfPlane>,
    stride: Point,
}

impl Lens {
    /// The walls are `normals · d ≤ slacks` for moves d from the centre, and `stride` is in the ball's coordinates.
    pub fn new(
        title: &'static str,
        region: &Region,
        ellipsoid: &Ellipsoid,
        (normals, slacks): (&[Vec<f64>], &[f64]),
        stride: &[f64],
    ) -> Self {
        let (mut plane, size) = (Vec::new(), stride.len());
        if size > 2 {
            extend(&mut plane, stride.to_vec());
        }
        (0..size.min(2)).for_each(|axis| _ = extend(&mut plane, unit(size, axis)));
        plane.resize(2, Vec::new());
        let flat = |w: &[f64]| point(dot(&plane[0], w), dot(&plane[1], w));
        let wall = |(normal, &offset): (&Vec<f64>, _)| HalfPlane {
            normal: flat(&products(&ellipsoid.radii, normal)),
            offset,
        };
        let walls = normals.iter().zip(slacks).map(wall).collect();
        let stride = if norm(stride).is_finite() { flat(stride) } else { Point::default() };
        Self { title, ellipsoid: region.lift(ellipsoid), next: None, walls, stride }
    }
}

impl Illustration for Lens {
    fn draw(&self, scene: &mut Scene, _: &Lp, run: &RunView<Lp>, axes: Axes) {
        let past: Vec<&Self> = run.past().filter_map(|state| state.illustration_as()).collect();
        // Ellipsoids that enclose the optimum overlap, so only the latest few of those stay.
        for lens in past.iter().rev().take(if self.next.is_some() { 4 } else { 60 }) {
            scene.polygon(lens.ellipsoid.outline(axes), run.role).width(1.0).opacity(0.4);
        }
        if let Some(start) = past.first().and_then(|first| axes.project(&first.ellipsoid.centre)) {
            scene.bounds = scene.bounds.including(start);
        }
        self.ellipsoid.draw(scene, axes, run.role);
        if let Some(next) = &self.next {
            scene.bounds = scene.bounds.grown(0.3 * scene.bounds.size());
            scene.polygon(next.outline(axes), Role::Focus).width(1.8).dashed();
            scene.add_legend("next ellipsoid", Role::Focus).dashed();
        }
    }

    fn pane(&self, _: &Lp, run: &RunView<Lp>) -> Option<Figure> {
        let (origin, dimension) = (Point::default(), self.ellipsoid.radii.len() as f64);
        let mut region = Rect::centred(origin, 400.0, 400.0).corners().to_vec();
        self.walls.iter().for_each(|wall| region = wall.clip_polygon(&region));
        let reach = if self.next.is_some() { 3.0 } else { (2.4 * self.stride.length()).clamp(5.0, 100.0) };
        let slice = if dimension > 2.0 { ", in a slice" } else { "" };
        let mut scene =
            Scene::new(Rect::centred(origin, reach, reach)).titled(format!("{}{slice}", self.title));
        scene.polygon(region.clone(), Role::Region).fill(0.11).width(0.0);
        scene.polygon(region, Role::Ink).width(2.0);
        scene.circle(origin, 1.0, run.role).fill(if self.next.is_some() { 0.0 } else { 0.14 }).width(1.8);
        if self.next.is_some() {
            let (ahead, [along, across]) = (self.stride.unit(), shrinkage(dimension));
            let side = ahead.perpendicular();
            scene.polygon(&ellipse(origin, -side, ahead)[..=48], run.role).fill(0.2).width(0.0);
            scene
                .polygon(ellipse(self.stride, ahead * along, side * across), Role::Focus)
                .width(1.8)
                .dashed();
            scene.line([side * -1.4, side * 1.4], Role::Bad).width(2.0);
            scene.label(side * 1.4, "cut", Role::Bad);
            scene.label(ahead * 0.65, "kept half", run.role);
        } else {
            scene.label(self.stride, "next point", Role::Focus).away(self.stride);
        }
        scene.arrow(origin, self.stride, Role::Focus).width(2.2);
        scene.dot(origin, run.role).size(5.0);
        Some(scene.into())
    }
}
