//! The working set in the picture: its walls, its own region and path, and a strip of who was in it when.

use std::rc::Rc;

use engine::RunView;
use math::geometry::{Point, Rect, point, rect};
use scene::{Figure, Role, Scene};

use super::lemmas::Situation;
use crate::Lp;
use crate::axes::Axes;
use crate::methods::barrier::Room;
use crate::methods::barrier::sketch::{Ellipse, draw_arrow, draw_central_path};
use crate::state::Illustration;

const MEMBER: Role = Role::Series(2);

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
    pub room: Rc<Room>,
    pub members: Vec<bool>,
    pub y: Vec<f64>,
    pub mu: f64,
    /// A wall is deleted once it misses the ellipse enlarged so many times.
    pub enlargement: Option<f64>,
    pub event: Event,
}

impl WorkingSet {
    pub fn new(room: &Rc<Room>, Situation { working, spot, mu, .. }: Situation, event: Event) -> Self {
        let members = working.iter().map(|&weight| weight > 0.0).collect();
        Self { room: room.clone(), members, y: spot.y.clone(), mu, enlargement: None, event }
    }

    /// The walls that this step is about, with their legend and colour.
    fn news(&self) -> (&[usize], &'static str, Role) {
        match &self.event {
            Event::None => (&[], "", MEMBER),
            Event::Added { walls, .. } => (walls, "added", Role::Bad),
            Event::Deleted(wall) => (std::slice::from_ref(wall), "deleted", Role::Focus),
            Event::Placed(wall) => (std::slice::from_ref(wall), "edited wall", Role::Bad),
        }
    }

    fn draw_walls(&self, scene: &mut Scene, weights: &[f64], axes: Axes) {
        let (room, (news, name, role)) = (&self.room, self.news());
        let (all, members) = (room.all(), (0..room.own).filter(|&wall| self.members[wall]));
        if room.b.len() == 2 {
            let frame = Rect::default().grown(room.radius);
            if frame.size() < 2.2 * scene.bounds.size() {
                scene.bounds = scene.bounds.including(frame.min).including(frame.max);
            }
            // A veil fades the walls outside Q.
            scene.polygon(room.section(&all, 0, axes), Role::Paper).width(3.0).opacity(0.7);
            scene.rect(frame, Role::Muted).width(1.0).dashed();
            scene.segments(members.map(|wall| room.line(wall)).collect(), MEMBER).width(1.0).opacity(0.45);
            scene.polygon(room.section(weights, 0, axes), MEMBER).fill(0.07).width(2.4);
            scene.segments(news.iter().map(|&wall| room.line(wall)).collect(), role).width(2.4);
        } else {
            for wall in members {
                scene.polygon(room.section(&all, wall, axes), MEMBER).fill(0.25).width(1.4);
            }
            for &wall in news {
                scene.polygon(room.section(&all, wall, axes), role).fill(0.5).width(2.0);
            }
        }
        scene.add_legend("walls in Q", MEMBER).width(2.4);
        if !news.is_empty() {
            scene.add_legend(name, role).width(2.4);
        }
    }
}

impl Illustration for WorkingSet {
    fn draw(&self, scene: &mut Scene, lp: &Lp, run: &RunView<Lp>, axes: Axes) {
        let room = &self.room;
        if !room.is_drawn() {
            return;
        }
        let weights: Vec<f64> =
            self.members.iter().map(|&is_member| f64::from(u8::from(is_member))).collect();
        self.draw_walls(scene, &weights, axes);

        // An experiment edits its room, so the first one has the program's own path.
        let first = run
            .states()
            .find_map(|(_, state)| state.illustration_as::<Self>())
            .map_or(room, |first| &first.room);
        draw_central_path(scene, first.curve(&first.all(), axes));
        if self.members.contains(&false) || matches!(self.event, Event::Placed(_)) {
            scene.line(room.curve(&weights, axes), MEMBER).width(2.0).dashed();
            scene.add_legend("path of Q", MEMBER).width(2.0).dashed();
        }
        let newton = room.newton(&weights, &room.spot(&self.y), self.mu);
        if let Some(ellipse) = newton.and_then(|newton| Ellipse::new(room, &newton, &self.y, axes)) {
            scene.polygon(ellipse.rim(1.0), run.role).fill(0.1).width(1.2);
            if let Some(enlargement) = self.enlargement {
                scene.polygon(ellipse.rim(enlargement), run.role).width(1.0).dashed();
                scene.add_legend("walls beyond this may leave", run.role).width(1.0).dashed();
            }
        }
        if let Event::Added { trial, .. } = &self.event {
            draw_arrow(scene, axes.project(&self.y), axes.project(trial), "rejected move", Role::Bad);
        }
        first.draw_start(scene, lp, axes);
    }

    /// A row for each wall, filled over the steps that it spends in Q.
    fn pane(&self, _: &Lp, run: &RunView<Lp>) -> Option<Figure> {
        if !run.id().starts_with("build-up") {
            return None;
        }
        let (walls, now) = (self.room.own, run.index() as f64 + 0.5);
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
        let mut scene =
            Scene::new(bounds).stretched().with_axes("step", "wall").titled("Which walls are in Q");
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
