//! The ellipsoids in the region, and beside them the region as the method sees it, with its ellipsoid a ball.

use engine::RunView;
use math::geometry::{HalfPlane, Point, Rect, point};
use math::vector::{dot, norm};
use scene::{Figure, Key, Role, Scene};

use super::region::{Region, extend};
use crate::Lp;
use crate::axes::Axes;
use crate::ellipsoid::{Ellipsoid, ellipse, shrinkage};
use crate::keys::{ELLIPSOID, REGION, STEP};
use crate::state::Illustration;
use crate::vectors::{products, unit};

pub const NEXT: Key = Key::every("next-ellipsoid");

#[derive(Debug)]
pub struct ScaledSpace {
    title: &'static str,
    /// In the program's variables.
    pub ellipsoid: Ellipsoid,
    /// The ellipsoid that follows a cut.
    pub next: Option<Ellipsoid>,
    /// The walls and the move, in the ball's coordinates. Beyond two variables, in a plane through the move.
    walls: Vec<HalfPlane>,
    step_taken: Point,
}

impl ScaledSpace {
    /// The walls are `normals · d ≤ slacks` for moves d from the centre, and `step_taken` is in the ball's coordinates.
    pub fn new(
        title: &'static str,
        region: &Region,
        ellipsoid: &Ellipsoid,
        (normals, slacks): (&[Vec<f64>], &[f64]),
        step_taken: &[f64],
    ) -> Self {
        let (mut plane, size) = (Vec::new(), step_taken.len());
        if size > 2 {
            extend(&mut plane, step_taken.to_vec());
        }
        (0..size.min(2)).for_each(|axis| _ = extend(&mut plane, unit(size, axis)));
        plane.resize(2, Vec::new());
        let flat = |w: &[f64]| point(dot(&plane[0], w), dot(&plane[1], w));
        let wall = |(normal, &offset): (&Vec<f64>, _)| HalfPlane {
            normal: flat(&products(&ellipsoid.radii, normal)),
            offset,
        };
        let walls = normals.iter().zip(slacks).map(wall).collect();
        let step_taken = if norm(step_taken).is_finite() { flat(step_taken) } else { Point::default() };
        Self { title, ellipsoid: region.lift(ellipsoid), next: None, walls, step_taken }
    }
}

impl Illustration for ScaledSpace {
    fn draw(&self, scene: &mut Scene, _: &Lp, run: &RunView<Lp>, axes: Axes) {
        let past: Vec<&Self> = run.past().filter_map(|state| state.illustration_as()).collect();
        // Ellipsoids that enclose the optimum overlap, so only the latest few of those stay.
        for space in past.iter().rev().take(if self.next.is_some() { 4 } else { 60 }) {
            scene.polygon(space.ellipsoid.outline(axes), run.role).width(1.0).opacity(0.4);
        }
        if let Some(start) = past.first().and_then(|first| axes.project(&first.ellipsoid.centre)) {
            scene.bounds = scene.bounds.including(start);
        }
        self.ellipsoid.draw(scene, axes, run.role);
        scene.add_legend("ellipsoid", run.role).keyed(ELLIPSOID);
        if let Some(next) = &self.next {
            scene.bounds = scene.bounds.grown(0.3 * scene.bounds.size());
            scene.polygon(next.outline(axes), Role::Good).width(1.8).dashed().keyed(NEXT);
            scene.add_legend("next ellipsoid", Role::Good).dashed().keyed(NEXT);
        }
    }

    fn pane(&self, _: &Lp, run: &RunView<Lp>, shows_more: bool) -> Option<Figure> {
        // Karmarkar's step makes sense only in the warped region.
        if !shows_more && run.id() != "karmarkar" {
            return None;
        }
        let (origin, dimension) = (Point::default(), self.ellipsoid.radii.len() as f64);
        let mut region = Rect::centred(origin, 400.0, 400.0).corners().to_vec();
        self.walls.iter().for_each(|wall| region = wall.clip_polygon(&region));
        let reach =
            if self.next.is_some() { 3.0 } else { (2.4 * self.step_taken.length()).clamp(5.0, 100.0) };
        let slice = if dimension > 2.0 { ", in a slice" } else { "" };
        let mut scene =
            Scene::new(Rect::centred(origin, reach, reach)).titled(format!("{}{slice}", self.title));
        scene.polygon(region.clone(), Role::Region).fill(0.11).width(0.0).keyed(REGION);
        scene.polygon(region, Role::Ink).width(2.0).keyed(REGION);
        scene
            .circle(origin, 1.0, run.role)
            .fill(if self.next.is_some() { 0.0 } else { 0.14 })
            .width(1.8)
            .keyed(ELLIPSOID);
        if self.next.is_some() {
            let (ahead, [along, across]) = (self.step_taken.unit(), shrinkage(dimension));
            let side = ahead.perpendicular();
            scene.polygon(&ellipse(origin, -side, ahead)[..=48], run.role).fill(0.2).width(0.0);
            scene
                .polygon(ellipse(self.step_taken, ahead * along, side * across), Role::Good)
                .width(1.8)
                .dashed()
                .keyed(NEXT);
            scene.line([side * -1.4, side * 1.4], Role::Bad).width(2.0);
            scene.label(side * 1.4, "cut", Role::Bad);
            scene.label(ahead * 0.65, "kept half", run.role);
        } else {
            scene.label(self.step_taken, "next point", Role::Good).away(self.step_taken);
        }
        scene.arrow(origin, self.step_taken, Role::Good).width(2.2).keyed(STEP);
        scene.dot(origin, run.role).size(5.0);
        Some(scene.into())
    }
}
