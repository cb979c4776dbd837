//! The neighbourhoods of the path, a close-up that shrinks with μ, and the spread of the products as a target.

use std::f64::consts::TAU;
use std::rc::Rc;

use engine::RunView;
use math::geometry::{Point, Rect, point};
use math::vector::norm;
use scene::{Figure, Marker, Role, Scene};
use text::{digits, num};

use crate::Lp;
use crate::axes::Axes;
use crate::keys::{CORRECTOR, PATH, POINT, PREDICTOR};
use crate::methods::barrier::Polyhedron;
use crate::methods::barrier::sketch::{DRAWN_END, Ellipse};
use crate::state::Illustration;
use crate::view::arrows::{CORRECTING, PREDICTING, draw_arrow};

/// Gives a direction to pulls that cancel exactly.
const NUDGE: f64 = 1e-30;
/// Below this share of the first μ, a step is lost in the last digits of the point.
const VISIBLE_MU: f64 = 1e-13;
/// The close-up is at least this share of the region wide, which is still a few rounding errors.
const CLOSEST: f64 = 1e-14;
/// A smaller δ is rounding noise.
const ON_THE_PATH: f64 = 1e-10;

/// The kind of iteration that a step belongs to.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Kind {
    Early,
    Combined,
    Safeguard,
}

#[derive(Debug)]
pub struct StepPicture {
    pub polyhedron: Option<Rc<Polyhedron>>,
    pub kind: Kind,
    /// Where the step began, and the μ there.
    pub from: Vec<f64>,
    pub mu: f64,
    /// Where a full predictor and a full corrector would have led.
    pub aims: Option<[Vec<f64>; 2]>,
    /// The spread after the step.
    pub spread: Point,
    pub alpha: f64,
}

const MARKED: [(Kind, &str, Role); 2] =
    [(Kind::Combined, "combined step", Role::Good), (Kind::Safeguard, "safeguard", Role::Bad)];

impl StepPicture {
    /// A vector in the plane with the length of `spread`. Each pair pulls it in a direction of its own.
    pub fn flattened(spread: &[f64]) -> Point {
        let pull = |(pair, &v): (usize, &f64)| Point::polar(TAU * pair as f64 / spread.len() as f64) * v;
        spread.iter().enumerate().map(pull).fold(point(NUDGE, 0.0), |sum, pull| sum + pull).unit()
            * norm(spread)
    }

    /// The path with the bands that hold δ ≤ α and δ ≤ α/2, to first order: those swept by its ellipses.
    fn draw_bands(&self, scene: &mut Scene, path: &[Ellipse], place: &dyn Fn(Point) -> Point) {
        for width in [self.alpha, self.alpha / 2.0] {
            let (mut left, mut right) = (Vec::new(), Vec::new());
            for pair in path.windows(2) {
                let side = pair[0].furthest((pair[1].centre - pair[0].centre).perpendicular().unit()) * width;
                left.push(place(pair[0].centre + side));
                right.push(place(pair[0].centre - side));
            }
            left.extend(right.iter().rev());
            scene.polygon(left, Role::Shade(0.8)).fill(0.22).width(0.0).keyed(PATH);
        }
        scene
            .line(path.iter().map(|ellipse| place(ellipse.centre)).collect::<Vec<_>>(), Role::Shade(1.0))
            .width(1.0)
            .keyed(PATH);
    }

    /// The step from nearby, with the optimum at the origin and lengths in units of the distance to it.
    fn close_up(&self, run: &RunView<Lp>) -> Option<Scene> {
        let (polyhedron, axes) = (self.polyhedron.as_ref()?, Axes::PLANE);
        // The last digits are noise, so the view stops at the last step that they leave visible.
        let is_visible = |shown: &Self| shown.mu > VISIBLE_MU * polyhedron.mu;
        let (shown, to) = run
            .past()
            .filter_map(|state| {
                Some((state.illustration_as::<Self>().filter(|own| is_visible(own))?, &state.values))
            })
            .last()?;
        let (end, from) = (axes.project(&run.states().last()?.1.values)?, axes.project(&shown.from)?);
        let unit = from.distance(end).max(CLOSEST * polyhedron.radius);
        let place = |at: Point| (at - end) / unit;
        let title = format!("Close-up, {} across", digits(1.5 * unit, 2));
        let mut scene = Scene::new(Rect::around([place(from), Point::default()]).grown(0.25)).titled(title);
        if polyhedron.b.len() == 2 {
            let mut near = Polyhedron::clone(polyhedron);
            near.c = polyhedron.point_at(&[end.x, end.y]).s.iter().map(|slack| slack / unit).collect();
            near.radius = 1.0;
            scene.polygon(near.section(&near.all(), 0, axes), Role::Region).fill(0.11).width(0.0);
            scene.polygon(near.section(&near.all(), 0, axes), Role::Ink).width(1.5);
        }
        let path = polyhedron.path(
            &polyhedron.all(),
            &polyhedron.point_at(&shown.from),
            8.0 * shown.mu,
            shown.mu / 50.0,
            axes,
        );
        shown.draw_bands(&mut scene, &path, &place);
        let at = |values: &[f64]| axes.project(values).map(place);
        if let Some([predictor, corrector]) = &shown.aims {
            draw_arrow(&mut scene, [Some(place(from)), at(predictor)], "predictor", PREDICTING, PREDICTOR);
            draw_arrow(&mut scene, [Some(place(from)), at(corrector)], "corrector", CORRECTING, CORRECTOR);
        }
        scene.dot(Point::default(), Role::Ink).marker(Marker::Star).size(5.0);
        scene.line([place(from), at(to)?], run.role).width(1.8);
        scene.dot(place(from), run.role).size(3.5);
        scene.dot(at(to)?, run.role).size(5.5).keyed(POINT);
        Some(scene)
    }

    fn target(&self, run: &RunView<Lp>) -> Scene {
        let delta = self.spread.length();
        let value = if delta < ON_THE_PATH { "≈ 0".into() } else { format!("= {}", num(delta)) };
        let title = format!("Distance δ {value}");
        let mut scene = Scene::new(Rect::default().grown(1.1 * self.alpha)).titled(title);
        for (radius, name) in [(self.alpha, "α"), (self.alpha / 2.0, "α/2")] {
            scene.circle(Point::default(), radius, Role::Shade(0.8)).fill(0.22).width(1.0);
            scene.label(Point::polar(2.4) * radius, name, Role::Muted).away(Point::polar(2.4));
        }
        let trail: Vec<Point> =
            run.past().filter_map(|state| Some(state.illustration_as::<Self>()?.spread)).collect();
        scene.line(&trail[trail.len().saturating_sub(2)..], run.role).width(1.8);
        scene.dots(trail, run.role).size(2.6).opacity(0.5);
        scene.dot(self.spread, run.role).size(5.5).keyed(POINT);
        scene.bounds = scene.bounds.including(self.spread);
        scene
    }
}

impl Illustration for StepPicture {
    fn draw(&self, scene: &mut Scene, _: &Lp, run: &RunView<Lp>, axes: Axes) {
        if let Some(polyhedron) = &self.polyhedron {
            let path = polyhedron.path(
                &polyhedron.all(),
                &polyhedron.point_at(&polyhedron.start),
                3.0 * polyhedron.mu,
                DRAWN_END * polyhedron.mu,
                axes,
            );
            self.draw_bands(scene, &path, &|at| at);
            scene
                .add_legend("within α and α/2 of the central path", Role::Shade(0.45))
                .width(7.0)
                .keyed(PATH);
        }
        for (kind, name, role) in MARKED {
            let of_kind = run
                .past()
                .filter(|state| state.illustration_as::<Self>().is_some_and(|own| own.kind == kind));
            let places: Vec<Point> = of_kind.filter_map(|state| axes.project(&state.values)).collect();
            if !places.is_empty() {
                scene.dots(places, role).size(9.5).fill(0.0).width(2.0);
                scene.add_legend(name, role).width(0.0).fill(0.0);
            }
        }
    }

    fn pane(&self, _: &Lp, run: &RunView<Lp>, shows_more: bool) -> Option<Figure> {
        if !shows_more {
            return None;
        }
        let target = self.target(run).into();
        Some(match self.close_up(run) {
            Some(close_up) => Figure::along([(1.4, close_up.into()), (1.0, target)]),
            None => target,
        })
    }
}
