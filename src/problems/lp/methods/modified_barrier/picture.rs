//! The acceptance test in the picture: the region that a step must end in, and a bar for each wall's change.

use std::rc::Rc;

use engine::RunView;
use linalg::sparse::Entry;
use math::geometry::{point, rect};
use math::vector::{dot, max_abs};
use scene::{Figure, Key, Marker, Role, Scene};
use text::{digits, num};

use super::Solve;
use crate::Lp;
use crate::axes::Axes;
use crate::keys::STEP;
use crate::methods::barrier::Polyhedron;
use crate::methods::barrier::sketch::{DRAWN_CENTRED, draw_central_path};
use crate::state::Illustration;
use crate::view::arrows::draw_arrow;

pub const BOUND: Key = Key::every("bound");
const ACCEPTANCE: Key = Key::every("acceptance");
const CENTRE: Key = Key::every("centre");

/// Only so many walls get a bar.
const MAX_BARS: usize = 200;
const MAX_NUMBERED: usize = 8;

#[derive(Debug)]
pub struct Trial {
    polyhedron: Rc<Polyhedron>,
    mu: f64,
    /// The best value of b·y that the multipliers allow.
    bound: Option<f64>,
    solve: Option<Solve>,
}

impl Trial {
    pub fn new(polyhedron: &Rc<Polyhedron>, mu: f64, bound: Option<f64>, solve: Option<&Solve>) -> Self {
        let mut solve = solve.cloned();
        if let Some(Solve { w, .. }) = &mut solve {
            // Each bar stands for the largest change among its walls.
            let largest = |some: &[f64]| {
                some.iter().fold(0.0, |most: f64, &w| if w.abs() > most.abs() { w } else { most })
            };
            *w = w.chunks(w.len().div_ceil(MAX_BARS).max(1)).map(largest).collect();
        }
        Self { polyhedron: polyhedron.clone(), mu, bound, solve }
    }

    /// The region's overlap with its mirror image through `from`.
    fn draw_acceptance_region(&self, scene: &mut Scene, from: &[f64], axes: Axes) {
        let mut both = Polyhedron::clone(&self.polyhedron);
        for (wall, slack) in self.polyhedron.point_at(from).s.into_iter().enumerate() {
            let normal =
                both.a.columns[wall].iter().map(|entry| Entry { value: -entry.value, ..*entry }).collect();
            both.add_wall(normal, 2.0 * slack - both.c[wall]);
        }
        let (faces, fill) = if from.len() == 2 { (1, 0.14) } else { (both.c.len(), 0.06) };
        for face in (0..faces).filter(|_| faces <= 80) {
            scene
                .polygon(both.section(&both.all(), face, axes), Role::Good)
                .fill(fill)
                .width(1.2)
                .keyed(ACCEPTANCE.at(face));
        }
        scene.add_legend("acceptance region", Role::Good).width(1.2).keyed(ACCEPTANCE);
    }
}

impl Illustration for Trial {
    fn draw(&self, scene: &mut Scene, lp: &Lp, _: &RunView<Lp>, axes: Axes) {
        let polyhedron = &self.polyhedron;
        if !polyhedron.is_drawn() {
            return;
        }
        draw_central_path(scene, polyhedron.curve(&polyhedron.all(), axes));
        if let (Some(bound), &[x, y]) = (self.bound, &polyhedron.b[..]) {
            let (gain, size) = (point(x, y), scene.bounds.size());
            let centre = scene.bounds.centre();
            let foot = centre + gain * ((bound - gain.dot(centre)) / dot(&polyhedron.b, &polyhedron.b));
            let along = gain.unit().perpendicular() * (50.0 * size);
            if foot.is_finite() {
                let value = lp.program.constant - lp.program.sense.sign() * bound;
                scene.line([foot - along, foot + along], Role::Series(3)).width(1.8).dashed().keyed(BOUND);
                scene
                    .add_legend(format!("proved bound {}", num(value)), Role::Series(3))
                    .width(1.8)
                    .dashed()
                    .keyed(BOUND);
            }
        }
        if let Some(solve) = self.solve.as_ref().filter(|solve| !solve.is_dual) {
            self.draw_acceptance_region(scene, &solve.from, axes);
            let (name, role) = if solve.is_accepted {
                ("accepted step", Role::Good)
            } else {
                ("step to search along", Role::Focus)
            };
            draw_arrow(scene, [axes.project(&solve.from), axes.project(&solve.aim)], name, role, STEP);
        }
        let mut target = polyhedron.point_at(&polyhedron.start);
        if let Some(at) = polyhedron
            .centre(&polyhedron.all(), &mut target, self.mu, DRAWN_CENTRED)
            .and(axes.project(&target.y))
        {
            scene.dot(at, Role::Ink).marker(Marker::Cross).size(6.0).keyed(CENTRE);
            scene.label(at, "centre for μ", Role::Muted).size(12.0).keyed(CENTRE);
        }
        polyhedron.draw_start(scene, lp, axes);
    }

    fn pane(&self, _: &Lp, _: &RunView<Lp>, shows_more: bool) -> Option<Figure> {
        if !shows_more {
            return None;
        }
        let w = self.solve.as_ref().map_or(&[][..], |solve| &solve.w);
        let (walls, height) = (self.polyhedron.c.len() as f64, (1.3 * max_abs(w)).clamp(1.5, 4.0));
        let is_dual = self.solve.as_ref().is_some_and(|solve| solve.is_dual);
        let mut scene = Scene::new(rect(0.5, -height, walls + 0.5, height))
            .stretched()
            .with_axes("constraint", "share wᵢ")
            .titled(if is_dual {
                "Relative change of each dual value"
            } else {
                "Relative change of each slack"
            });
        scene.rect(rect(0.5, -1.0, walls + 0.5, 1.0), Role::Good).fill(0.1).width(0.0);
        if w.is_empty() {
            scene.text(rect(0.5, -1.0, walls + 0.5, 1.0), "No Newton step yet", Role::Muted);
        }
        let (mut bars, width) = ([Vec::new(), Vec::new()], walls / w.len() as f64);
        for (index, &change) in w.iter().enumerate() {
            let left = 0.5 + width * (index as f64 + 0.15);
            // A bar that is too long for the pane is cut short, which leaves room for its number.
            let end = point(left + 0.35 * width, change.clamp(-0.8 * height, 0.8 * height));
            if w.len() <= MAX_NUMBERED {
                scene
                    .label(end, digits((change * 1e9).round() / 1e9, 2), Role::Ink)
                    .size(11.0)
                    .away(point(0.0, change.signum()));
            }
            bars[usize::from(change.abs() >= 1.0)].push(rect(left, 0.0, left + 0.7 * width, end.y));
        }
        for (bars, (name, role)) in
            bars.into_iter().zip([("within ±1", Role::Good), ("too large", Role::Focus)])
        {
            // The outline keeps a tiny change visible.
            scene.rects(bars, role).fill(0.9).width(2.0);
            scene.add_legend(name, role).width(6.0);
        }
        Some(scene.into())
    }
}
