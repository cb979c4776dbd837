//! The working set in the picture: its walls, its own region and path, and a strip of who was in it when.

use std::rc::Rc;

use engine::RunView;
use math::geometry::{Point, Rect, point, rect};
use scene::{Figure, Key, Role, Scene};

use super::lemmas::Subproblem;
use crate::Lp;
use crate::axes::Axes;
use crate::keys::{ELLIPSOID, RELAXATION, STEP, WALL};
use crate::methods::barrier::Polyhedron;
use crate::methods::barrier::sketch::{Ellipse, draw_central_path};
use crate::state::{Illustration, State};
use crate::view::arrows::draw_arrow;

const MEMBER: Role = Role::Series(2);
const OWN_PATH: Key = Key::every("working-path");
/// More new walls than this get no labels.
const MAX_LABELLED: usize = 3;

#[derive(Debug)]
pub enum Event {
    None,
    /// A move to `trial` was rejected.
    Added {
        walls: Vec<usize>,
        trial: Vec<f64>,
    },
    Deleted(usize),
    /// An experiment has put this wall in a new place.
    Placed(usize),
}

#[derive(Debug)]
pub struct WorkingSet {
    pub polyhedron: Rc<Polyhedron>,
    pub members: Vec<bool>,
    pub y: Vec<f64>,
    pub mu: f64,
    /// A wall is deleted once it misses the ellipse enlarged so many times.
    pub enlargement: Option<f64>,
    pub event: Event,
}

impl WorkingSet {
    pub fn new(
        polyhedron: &Rc<Polyhedron>,
        Subproblem { working, point, mu, .. }: Subproblem,
        event: Event,
    ) -> Self {
        let members = working.iter().map(|&weight| weight > 0.0).collect();
        Self { polyhedron: polyhedron.clone(), members, y: point.y.clone(), mu, enlargement: None, event }
    }

    pub fn state(self, lp: &Lp, values: Vec<f64>) -> State {
        let (news, ..) = self.news();
        let named = news.iter().filter(|_| news.len() <= MAX_LABELLED);
        State {
            named: named.filter_map(|&wall| self.polyhedron.wall_of(lp, wall)).collect(),
            ..State::illustrated(values, self)
        }
    }

    /// The walls that this step is about, with their legend and colour.
    fn news(&self) -> (&[usize], &'static str, Role) {
        match &self.event {
            Event::None => (&[], "", MEMBER),
            Event::Added { walls, .. } => (walls, "added", Role::Bad),
            Event::Deleted(wall) => (std::slice::from_ref(wall), "deleted", Role::Focus),
            Event::Placed(wall) => (std::slice::from_ref(wall), "edited", Role::Bad),
        }
    }

    fn draw_walls(&self, scene: &mut Scene, lp: &Lp, weights: &[f64], axes: Axes) {
        let (polyhedron, (news, name, role)) = (&self.polyhedron, self.news());
        let (all, members) = (polyhedron.all(), (0..polyhedron.own).filter(|&wall| self.members[wall]));
        let key = |wall: usize| lp.wall_key(wall).unwrap_or(WALL.at(wall));
        if polyhedron.b.len() == 2 {
            let frame = Rect::default().grown(polyhedron.radius);
            if frame.size() < 2.2 * scene.bounds.size() {
                scene.bounds = scene.bounds.including(frame.min).including(frame.max);
            }
            // A veil fades the walls outside Q.
            scene.polygon(polyhedron.section(&all, 0, axes), Role::Paper).width(3.0).opacity(0.7);
            scene.rect(frame, Role::Muted).width(1.0).dashed().keyed(Key::every("box"));
            scene
                .segments(members.map(|wall| polyhedron.line(wall)).collect(), MEMBER)
                .width(1.0)
                .opacity(0.45)
                .keyed(RELAXATION);
            scene
                .polygon(polyhedron.section(weights, 0, axes), MEMBER)
                .fill(0.07)
                .width(2.4)
                .keyed(RELAXATION);
            for &wall in news {
                scene.line(polyhedron.line(wall), role).width(2.4).keyed(key(wall));
            }
        } else {
            for wall in members {
                scene
                    .polygon(polyhedron.section(&all, wall, axes), MEMBER)
                    .fill(0.25)
                    .width(1.4)
                    .keyed(RELAXATION.at(wall));
            }
            for &wall in news {
                scene
                    .polygon(polyhedron.section(&all, wall, axes), role)
                    .fill(0.5)
                    .width(2.0)
                    .keyed(key(wall));
            }
        }
        scene.add_legend("working set Q", MEMBER).width(2.4).keyed(RELAXATION);
        if !news.is_empty() {
            scene.add_legend(name, role).width(2.4);
        }
    }
}

impl Illustration for WorkingSet {
    fn draw(&self, scene: &mut Scene, lp: &Lp, run: &RunView<Lp>, axes: Axes) {
        let polyhedron = &self.polyhedron;
        if !polyhedron.is_drawn() {
            return;
        }
        let weights: Vec<f64> =
            self.members.iter().map(|&is_member| f64::from(u8::from(is_member))).collect();
        self.draw_walls(scene, lp, &weights, axes);

        // An experiment edits its polyhedron, so the first one has the program's own path.
        let first = run
            .states()
            .find_map(|(_, state)| state.illustration_as::<Self>())
            .map_or(polyhedron, |first| &first.polyhedron);
        draw_central_path(scene, first.curve(&first.all(), axes));
        if self.members.contains(&false) || matches!(self.event, Event::Placed(_)) {
            scene.line(polyhedron.curve(&weights, axes), MEMBER).width(2.0).dashed().keyed(OWN_PATH);
            scene.add_legend("path of Q", MEMBER).width(2.0).dashed().keyed(OWN_PATH);
        }
        let newton = polyhedron.newton(&weights, &polyhedron.point_at(&self.y), self.mu);
        if let Some(ellipse) = newton.and_then(|newton| Ellipse::new(polyhedron, &newton, &self.y, axes)) {
            scene.polygon(ellipse.rim(1.0), run.role).fill(0.1).width(1.2).keyed(ELLIPSOID);
            scene.add_legend("Dikin ellipsoid", run.role).width(1.2).keyed(ELLIPSOID);
            if let Some(enlargement) = self.enlargement {
                scene.polygon(ellipse.rim(enlargement), run.role).width(1.0).dashed().keyed(ELLIPSOID);
                scene.add_legend("delete beyond this", run.role).width(1.0).dashed().keyed(ELLIPSOID);
            }
        }
        if let Event::Added { trial, .. } = &self.event {
            draw_arrow(scene, [axes.project(&self.y), axes.project(trial)], "rejected move", Role::Bad, STEP);
        }
        first.draw_start(scene, lp, axes);
    }

    /// A row for each wall, filled over the steps that it spends in Q.
    fn pane(&self, _: &Lp, run: &RunView<Lp>, shows_more: bool) -> Option<Figure> {
        if !shows_more || !run.id().starts_with("build-up") {
            return None;
        }
        let (walls, now) = (self.polyhedron.own, run.index() as f64 + 0.5);
        let (mut stays, mut since, mut end) = (Vec::new(), vec![None; walls], 0.0);
        for (step, state) in run.states() {
            let Some(set) = state.illustration_as::<Self>() else { continue };
            end = step as f64;
            for (wall, since) in since.iter_mut().enumerate() {
                if set.members[wall] {
                    since.get_or_insert(end);
                } else {
                    stays.extend(since.take().map(|from| (wall, from, end)));
                }
            }
        }
        stays.extend(since.iter().enumerate().filter_map(|(wall, since)| Some((wall, (*since)?, end + 1.0))));
        let bars = |until: f64| -> Vec<Rect> {
            let begun = stays.iter().filter(|(_, from, _)| *from < until);
            begun
                .map(|&(wall, from, to)| rect(from, wall as f64 + 0.6, to.min(until), wall as f64 + 1.4))
                .collect()
        };
        let bounds = rect(0.0, 0.5, end + 1.0, walls.max(1) as f64 + 0.5);
        let mut scene = Scene::new(bounds)
            .stretched()
            .with_axes("step", "constraint")
            .titled("The working set, step by step");
        scene.rects(bars(f64::INFINITY), MEMBER).fill(0.2).width(0.0);
        scene.rects(bars(now), MEMBER).fill(1.0).width(0.0);
        scene.line([point(now, bounds.min.y), point(now, bounds.max.y)], Role::Ink).width(1.0);
        let (news, _, role) = self.news();
        scene
            .dots(news.iter().map(|&wall| point(now, wall as f64 + 1.0)).collect::<Vec<Point>>(), role)
            .size(3.0);
        Some(scene.into())
    }
}
