//! The barrier function as contours on the region, and as a surface above it.

use std::f64::consts::TAU;

use engine::RunView;
use math::geometry::{Point, Rect, point};
use scene::space::Camera;
use scene::{Figure, Marker, Role, Scene};

use super::function::Barrier;
use crate::Lp;
use crate::axes::Axes;
use crate::keys::{MINIMISER, POINT, STEP};
use crate::state::Illustration;
use crate::view::arrows::{PREDICTING, draw_arrow};
use crate::view::{Outline, place_of};

/// How far above the minimum each contour lies.
const HEIGHTS: [f64; 7] = [0.1, 0.4, 1.0, 1.8, 2.8, 3.9, 5.0];
/// The points of a contour, and the lines from the minimiser to the rim through every so many.
const RAYS: usize = 72;
const RAYS_PER_RIB: usize = 6;
/// Measured by H, every contour lies within this distance, which is halved so often.
const REACH: f64 = 32.0;
const HALVINGS: usize = 14;
/// The rim's height above the region, and the minimum's, where the region is 1 wide.
const RIM: f64 = 0.95;
const BOTTOM: f64 = 0.25;

#[derive(Debug)]
pub struct Bowl {
    pub mu: f64,
    pub at: Point,
    /// The whole Newton step that led here.
    pub newton: Option<[Point; 2]>,
}

/// A contour for each height. The function is convex, so each ray from its minimiser meets each contour once.
fn contours(barrier: Barrier, minimiser: Point) -> Vec<Vec<Point>> {
    // Spreading the rays by the Cholesky factor of H keeps a thin contour smooth.
    let [first, second] = barrier.system(minimiser).hessian;
    let across = point(first.x.sqrt().recip(), 0.0);
    let along = point(-first.y, first.x) / (first.x * first.cross(second)).sqrt();
    let least = barrier.height(minimiser);
    let mut contours = vec![Vec::new(); HEIGHTS.len()];
    for (contour, height) in contours.iter_mut().zip(HEIGHTS) {
        for ray in 0..RAYS {
            let angle = Point::polar(TAU * ray as f64 / RAYS as f64);
            let mut stride = (across * angle.x + along * angle.y) * REACH;
            let mut at = minimiser;
            for _ in 0..HALVINGS {
                stride = stride / 2.0;
                if barrier.height(at + stride) < least + height {
                    at = at + stride;
                }
            }
            contour.push(at);
        }
    }
    contours
}

fn mark_minimiser(scene: &mut Scene, at: Point) {
    scene.dot(at, Role::Good).marker(Marker::Diamond).size(5.5).keyed(MINIMISER);
}

impl Illustration for Bowl {
    fn draw(&self, scene: &mut Scene, lp: &Lp, _: &RunView<Lp>, _: Axes) {
        let barrier = Barrier { lp, mu: self.mu };
        let minimiser = barrier.minimiser(self.at);
        for (level, contour) in contours(barrier, minimiser).into_iter().enumerate() {
            scene.polygon(contour, Role::Region).width(0.9).keyed(scene::contours::MAP.at(level));
        }
        if let Some([from, to]) = self.newton {
            draw_arrow(scene, [Some(from), Some(to)], "Newton step", PREDICTING, STEP);
        }
        mark_minimiser(scene, minimiser);
        scene.add_legend("minimiser", Role::Good).marker(Marker::Diamond).width(0.0).keyed(MINIMISER);
    }

    fn pane(&self, lp: &Lp, run: &RunView<Lp>, _: bool) -> Option<Figure> {
        let barrier = Barrier { lp, mu: self.mu };
        let minimiser = barrier.minimiser(self.at);
        let outline = Outline::new(&lp.program);
        let bounds = outline.bounds;
        let camera = Camera::new(&[], [-20.0, 24.0]);
        let place = |at: Point, up: f64| {
            let at = at - bounds.centre();
            camera.project([at.x / bounds.width(), at.y / bounds.height(), up])
        };
        let lift =
            |at: Point, height: f64| place(at, BOTTOM + (RIM - BOTTOM) * height / HEIGHTS[HEIGHTS.len() - 1]);

        let floor = outline.region(outline.sides.iter().map(|side| side.plane).chain(bounds.sides()));
        let mut scene = Scene::new(Rect::centred(point(0.0, 0.42), 1.35, 1.35))
            .titled("The surface of f, above its minimum");
        scene
            .polygon(floor.iter().map(|&corner| place(corner, 0.0)).collect::<Vec<_>>(), Role::Region)
            .fill(0.11);
        let mut ribs = vec![vec![lift(minimiser, 0.0)]; RAYS / RAYS_PER_RIB];
        for (level, mut contour) in contours(barrier, minimiser).into_iter().enumerate() {
            contour.iter_mut().for_each(|at| *at = lift(*at, HEIGHTS[level]));
            ribs.iter_mut().enumerate().for_each(|(rib, points)| points.push(contour[rib * RAYS_PER_RIB]));
            scene.polygon(contour, Role::Region).fill(0.05).width(1.0).keyed(scene::contours::MAP.at(level));
        }
        for (index, rib) in ribs.into_iter().enumerate() {
            scene.line(rib, Role::Region).width(0.7).keyed(scene::Key::new("rib", index));
        }
        let on_surface = lift(self.at, barrier.height(self.at) - barrier.height(minimiser));
        let key = POINT.at(place_of(run));
        scene.line([place(self.at, 0.0), on_surface], run.role).dashed().keyed(key);
        mark_minimiser(&mut scene, lift(minimiser, 0.0));
        scene.dot(on_surface, run.role).size(5.5).keyed(key);
        Some(scene.into())
    }
}
