//! Shares the canvas among a figure's panes.

use math::geometry::{Point, Rect, point, rect};
use scene::{Chart, Direction, Figure, Scene};

use super::camera::Camera;
use super::furniture::Heading;
use super::lettering::text_width;

/// Below this width, parts that would stand side by side are stacked if that gives each more room.
const NARROW: f64 = 520.0;
/// On a narrow canvas, the last panes are left out until each has this many square pixels on average.
const LEAST_AREA: f64 = 45_000.0;

#[derive(Clone, Copy)]
pub enum Content<'a> {
    Scene(&'a Scene),
    Inset(&'a Scene),
    Chart(&'a Chart),
}

pub struct Pane<'a> {
    pub content: Content<'a>,
    /// Everything it may paint on, below its heading.
    pub area: Rect,
    /// The part of `area` that a scene's bounds are fitted into.
    pub stage: Rect,
    pub heading: Heading<'a>,
}

impl<'a> Pane<'a> {
    pub fn scene(&self) -> Option<&'a Scene> {
        match self.content {
            Content::Scene(scene) | Content::Inset(scene) => Some(scene),
            Content::Chart(_) => None,
        }
    }
}

/// The panes in painting order: an inset follows its scene.
pub fn panes(figure: &Figure, size: Point) -> Vec<Pane<'_>> {
    let mut panes = Vec::new();
    let room = (size.x < NARROW).then(|| ((size.x * size.y / LEAST_AREA) as usize).max(2));
    place(figure, rect(0.0, 0.0, size.x, size.y), room, &mut panes);
    panes
}

/// `room` is the number of panes that may be shown, if the canvas is narrow.
fn place<'a>(figure: &'a Figure, frame: Rect, room: Option<usize>, panes: &mut Vec<Pane<'a>>) {
    match figure {
        Figure::Scene(scene) => place_scene(scene, frame, panes),
        Figure::Largest(choices) => {
            // Leaves out about a heading, whose true height may change from step to step.
            let room = rect(frame.min.x, frame.min.y + 24.0, frame.max.x, frame.max.y);
            let scale = |scene: &Scene| Camera::fit(scene.bounds, room, false).scale.x;
            let largest =
                choices.iter().reduce(|best, next| if scale(next) > 1.1 * scale(best) { next } else { best });
            largest.into_iter().for_each(|scene| place_scene(scene, frame, panes));
        }
        Figure::Chart(chart) => {
            let heading = Heading::of_chart(chart, frame);
            let area = heading.remainder();
            panes.push(Pane { content: Content::Chart(chart), area, stage: area, heading });
        }
        Figure::Split(direction, parts) => {
            let stacked = match direction {
                Direction::Across => room.is_some() && frame.height() > 0.7 * frame.width(),
                Direction::Down => true,
                Direction::Along => frame.height() > frame.width(),
            };
            let parts = &parts[..parts.len().min(room.unwrap_or(usize::MAX))];
            let mut spare = room.map(|room| room - parts.len());
            let total: f64 = parts.iter().map(|(weight, _)| weight).sum();
            let mut start = frame.min;
            for (weight, part) in parts {
                let end = frame.min.lerp(frame.max, weight / total) - frame.min + start;
                let piece = if stacked {
                    rect(frame.min.x, start.y, frame.max.x, end.y)
                } else {
                    rect(start.x, frame.min.y, end.x, frame.max.y)
                };
                let extra = spare.map(|spare| spare.min(part.panes().saturating_sub(1)));
                spare = spare.zip(extra).map(|(spare, extra)| spare - extra);
                place(part, piece, extra.map(|extra| 1 + extra), panes);
                start = end;
            }
        }
    }
}

/// The square that an inset takes in its scene's `area`.
pub fn inset_corner(area: Rect) -> Rect {
    let side = (0.24 * area.width().min(area.height())).clamp(64.0, 132.0);
    rect(area.max.x - side - 14.0, area.min.y + 8.0, area.max.x - 14.0, area.min.y + 8.0 + side)
}

/// The box of an inset's title, beneath its `corner`.
pub fn inset_caption(corner: Rect, inset: &Scene) -> Rect {
    let width = text_width(&inset.title, 12.0);
    let x = corner.centre().x.min(corner.max.x + 10.0 - width / 2.0);
    Rect::centred(point(x, corner.max.y + 12.0), width, 14.0)
}

fn place_scene<'a>(scene: &'a Scene, frame: Rect, panes: &mut Vec<Pane<'a>>) {
    let heading = Heading::of_scene(scene, frame);
    let area = heading.remainder();
    let shorter_side = area.width().min(area.height());
    let margin = if scene.axes.is_some() {
        (0.08 * shorter_side).clamp(20.0, 40.0)
    } else {
        (0.04 * shorter_side).clamp(4.0, 20.0)
    };
    let mut stage = area.grown(-margin);
    let Some(inset) = &scene.inset else {
        panes.push(Pane { content: Content::Scene(scene), area, stage, heading });
        return;
    };

    // The scene makes room for its inset on whichever side costs it less.
    let corner = inset_corner(area);
    let left = inset_caption(corner, inset).min.x.clamp(corner.min.x - 40.0, corner.min.x);
    let beside = rect(stage.min.x, stage.min.y, left - 6.0, stage.max.y);
    let beneath = rect(stage.min.x, corner.max.y + 24.0, stage.max.x, stage.max.y);
    let scale = |stage| {
        let scale = Camera::fit(scene.bounds, stage, scene.stretch).scale;
        scale.x * scale.y
    };
    stage = if scale(beside) >= scale(beneath) { beside } else { beneath };
    panes.push(Pane { content: Content::Scene(scene), area, stage, heading });
    panes.push(Pane {
        content: Content::Inset(inset),
        area: corner,
        stage: corner.grown(-8.0),
        heading: Heading::none(corner),
    });
}
