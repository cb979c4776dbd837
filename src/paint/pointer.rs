//! Turns pointer positions and key presses on a stage into gestures on its handles.

use math::geometry::{Point, Rect, point};
use scene::{Action, Gesture, Grip, Handle, Role, Tip};
use serde::Serialize;
use tsify::Tsify;

use super::camera::Camera;
use super::chart::Plot;
use super::layout::{Content, Pane};
use super::stage::Stage;
use super::surface::{Path, Stroke, Surface};
use super::theme::Theme;

/// The most handles that the keyboard can reach.
const MAX_KNOBS: usize = 256;

#[derive(Default)]
pub(super) struct Pointer {
    hover: Option<Point>,
    /// The selected handle's kind and index, which outlast the figure it came from.
    selected: Option<(String, usize)>,
    /// The keyboard's cursor within the selected handle, in world coordinates.
    cursor: Option<Point>,
    drag: Option<Drag>,
}

struct Drag {
    camera: Camera,
    /// From the pointer to the handle's own point, in pixels.
    offset: Point,
    gesture: Gesture,
}

impl Pointer {
    pub fn is_dragging(&self) -> bool {
        self.drag.is_some()
    }
}

/// What lies under the pointer.
#[derive(Debug, Default, Serialize, Tsify)]
pub struct Probe {
    /// Whether a handle is there that can be dragged.
    pub drags: bool,
    /// Whether a handle is there at all.
    pub clicks: bool,
    /// Whether that handle is a point. A finger that lands on a larger one may only mean to scroll.
    pub point: bool,
    /// Whether it is an area to paint on.
    pub paints: bool,
    pub background: bool,
    pub selected: bool,
    /// Whether the reader has zoomed, so that there is something to pan to.
    pub pans: bool,
    pub text: Option<String>,
    /// The step that a click goes to, over a chart.
    pub step: Option<usize>,
    /// The key of the thing that is there.
    pub thing: Option<String>,
}

/// A handle as the keyboard and screen readers meet it.
#[derive(Debug, Serialize, Tsify)]
pub struct Knob {
    pub at: Point,
    pub label: String,
    /// Its key.
    pub thing: String,
    pub commands: Vec<String>,
    /// Whether it is the whole pane, whose commands are on offer all the time.
    pub background: bool,
    pub selected: bool,
}

/// A handle with the camera and the area of its pane.
#[derive(Clone, Copy)]
struct Placed<'a> {
    handle: &'a Handle,
    camera: Camera,
    area: Rect,
}

impl Placed<'_> {
    fn centre(&self) -> Point {
        match self.handle.grip {
            Grip::Knob(at) | Grip::Point(at) => at,
            Grip::Segment(a, b) => a.lerp(b, 0.5),
            Grip::Area(area) => area.centre(),
            Grip::Background => self.camera.to_world(self.area.centre()),
        }
    }

    fn is_background(&self) -> bool {
        matches!(self.handle.grip, Grip::Background)
    }

    fn gesture(&self, action: Action, from: Point, to: Point) -> Gesture {
        let Handle { kind, index, .. } = self.handle;
        Gesture {
            kind: kind.clone(),
            index: *index,
            action,
            from,
            to,
            path: vec![from, to],
            grain: self.camera.grain(),
        }
    }
}

/// How well `pixel` hits `grip`, if it does: the smaller the better.
fn miss(grip: Grip, camera: Camera, pixel: Point, reach: f64) -> Option<f64> {
    let within =
        |distance: f64, reach: f64, rank: f64| (distance <= reach).then_some(rank * 100.0 + distance);
    match grip {
        Grip::Knob(at) | Grip::Point(at) => within(camera.to_pixels(at).distance(pixel), reach, 0.0),
        Grip::Segment(a, b) => {
            within(pixel.distance_to_segment(camera.to_pixels(a), camera.to_pixels(b)), 0.6 * reach, 1.0)
        }
        Grip::Area(area) => area.contains(camera.to_world(pixel)).then_some(200.0),
        Grip::Background => Some(300.0),
    }
}

/// The item that `pixel` hits best. Of equals, the last, which is drawn on top.
fn best<T>(items: &[T], grip: fn(&T) -> Grip, camera: Camera, pixel: Point, reach: f64) -> Option<&T> {
    let hits = items.iter().rev().filter_map(|item| Some((miss(grip(item), camera, pixel, reach)?, item)));
    hits.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, item)| item)
}

const MOUSE_REACH: f64 = 12.0;

impl Stage {
    fn handle_at<'a>(&self, panes: &[Pane<'a>], pixel: Point, reach: f64) -> Option<Placed<'a>> {
        panes.iter().enumerate().rev().filter(|(_, pane)| pane.area.grown(4.0).contains(pixel)).find_map(
            |(index, pane)| {
                let camera = self.camera(index, panes);
                Some(Placed {
                    handle: best(&pane.scene()?.handles, |h| h.grip, camera, pixel, reach)?,
                    camera,
                    area: pane.area,
                })
            },
        )
    }

    fn tip_at<'a>(&self, panes: &[Pane<'a>], pixel: Point) -> Option<&'a Tip> {
        let index = panes.iter().rposition(|pane| pane.area.contains(pixel))?;
        best(&panes[index].scene()?.tips, |tip| tip.grip, self.camera(index, panes), pixel, MOUSE_REACH)
    }

    /// Every handle. Those that share a kind and an index are one thing, which the first stands for.
    fn handles<'a>(&'a self, panes: &'a [Pane]) -> impl Iterator<Item = Placed<'a>> {
        panes.iter().enumerate().flat_map(move |(index, pane)| {
            let (camera, area) = (self.camera(index, panes), pane.area);
            pane.scene().into_iter().flat_map(|scene| &scene.handles).map(move |handle| Placed {
                handle,
                camera,
                area,
            })
        })
    }

    fn reachable<'a>(&'a self, panes: &'a [Pane]) -> Vec<Placed<'a>> {
        let mut reachable: Vec<Placed> = Vec::new();
        for placed in self.handles(panes) {
            let is_new = || {
                reachable
                    .iter()
                    .all(|p| (p.handle.index, &p.handle.kind) != (placed.handle.index, &placed.handle.kind))
            };
            if (reachable.len() < MAX_KNOBS || self.is_selected(placed.handle)) && is_new() {
                reachable.push(placed);
            }
        }
        reachable
    }

    fn is_selected(&self, handle: &Handle) -> bool {
        self.pointer
            .selected
            .as_ref()
            .is_some_and(|(kind, index)| (*index, kind) == (handle.index, &handle.kind))
    }

    pub(super) fn revealed<'a>(&self, panes: &[Pane<'a>]) -> &'a [usize] {
        self.pointer.hover.and_then(|pixel| self.tip_at(panes, pixel)).map_or(&[], |tip| &tip.reveals)
    }

    /// Moves the pointer without a button held; `None` when it leaves.
    pub fn hover(&mut self, pixel: Option<Point>) {
        self.pointer.hover = pixel;
    }

    /// `reach` is how near, in pixels, counts as touching: more for a finger.
    pub fn probe(&self, pixel: Point, reach: f64) -> Probe {
        let panes = self.panes();
        let handle = self.handle_at(&panes, pixel, reach).map(|placed| placed.handle);
        let is_small = |handle: &&Handle| !matches!(handle.grip, Grip::Background) && !handle.cursor;
        let is_area = handle.is_some_and(|handle| matches!(handle.grip, Grip::Area(_)));
        let tip = self.tip_at(&panes, pixel).map(|tip| &tip.text);
        let step =
            panes.iter().filter(|pane| pane.area.contains(pixel)).find_map(|pane| match pane.content {
                Content::Chart(chart) => Plot::new(chart, pane.area).step_at(pixel),
                _ => None,
            });
        Probe {
            drags: handle.is_some_and(|handle| handle.drags),
            clicks: handle.is_some(),
            point: handle.is_some_and(|handle| matches!(handle.grip, Grip::Knob(_) | Grip::Point(_))),
            paints: handle.is_some_and(|handle| handle.drags && handle.cursor),
            selected: handle.is_some_and(|handle| self.is_selected(handle)),
            background: handle.is_some_and(|handle| matches!(handle.grip, Grip::Background)),
            pans: self.is_zoomed(),
            text: handle
                .filter(is_small)
                .map(|handle| &handle.label)
                .or(tip)
                .filter(|text| !text.is_empty())
                .cloned(),
            step,
            thing: handle
                .filter(is_small)
                .map(Handle::key)
                .filter(|_| !is_area)
                .or_else(|| self.thing_at(pixel))
                .map(|key| key.to_string()),
        }
    }

    /// Selects the handle at `pixel` and takes hold of it. Without one, clears the selection.
    pub fn grab(&mut self, pixel: Point, reach: f64) {
        let panes = self.panes();
        let drag = self.handle_at(&panes, pixel, reach).map(|placed| {
            let is_point = matches!(placed.handle.grip, Grip::Knob(_) | Grip::Point(_));
            let from = if is_point { placed.centre() } else { placed.camera.to_world(pixel) };
            let offset = placed.camera.to_pixels(from) - pixel;
            let gesture = placed.gesture(Action::Drag, from, from);
            Drag { camera: placed.camera, offset, gesture }
        });
        let selected = drag.as_ref().map(|drag| (drag.gesture.kind.clone(), drag.gesture.index));
        self.pointer = Pointer { hover: None, selected, cursor: None, drag };
        self.hold();
    }

    /// The whole drag so far, now that the pointer is at `pixel`.
    pub fn drag(&mut self, pixel: Point) -> Option<Gesture> {
        let Drag { camera, offset, gesture } = self.pointer.drag.as_mut()?;
        gesture.to = camera.to_world(pixel + *offset);
        gesture.path.push(gesture.to);
        Some(gesture.clone())
    }

    /// Lets go. If `action` is given, the pointer never moved, and this is that gesture.
    pub fn release(&mut self, action: Option<Action>) -> Option<Gesture> {
        let drag = self.pointer.drag.take();
        self.settle();
        Some(Gesture { action: action?, ..drag?.gesture })
    }

    pub fn knobs(&self) -> Vec<Knob> {
        let panes = self.panes();
        let knob = |placed: Placed| {
            let (at, Rect { min, max }) = (placed.camera.to_pixels(placed.centre()), placed.area);
            Knob {
                at: point(at.x.max(min.x).min(max.x), at.y.max(min.y).min(max.y)),
                label: text::rich::plain(&placed.handle.label),
                thing: placed.handle.key().to_string(),
                commands: placed.handle.commands.clone(),
                background: placed.is_background(),
                selected: self.is_selected(placed.handle),
            }
        };
        self.reachable(&panes).into_iter().map(knob).collect()
    }

    /// Selects one of the [`Stage::knobs`], or none.
    pub fn select(&mut self, knob: Option<usize>) {
        let panes = self.panes();
        let placed = knob.and_then(|knob| self.reachable(&panes).get(knob).copied());
        let cursor = placed.filter(|placed| placed.handle.cursor).map(|placed| {
            // Start in the middle of a cell rather than on the line between two.
            let (Grip::Area(area), Some(step)) = (placed.handle.grip, placed.handle.key_step) else {
                return placed.centre();
            };
            let middle = |extent: f64, step: f64| {
                if step > 0.0 { ((extent / step / 2.0).floor() + 0.5) * step } else { extent / 2.0 }
            };
            area.min + point(middle(area.width(), step.x), middle(area.height(), step.y))
        });
        let selected = placed.map(|placed| (placed.handle.kind.clone(), placed.handle.index));
        (self.pointer.selected, self.pointer.cursor) = (selected, cursor);
    }

    /// Does `action` to the selected handle. A drag moves it, or its cursor, by `presses` of the arrow keys.
    pub fn press(&mut self, action: Action, presses: Point) -> Option<Gesture> {
        let panes = self.panes();
        let placed = self.handles(&panes).find(|placed| self.is_selected(placed.handle))?;
        let step = placed.handle.key_step.unwrap_or(placed.camera.grain() * 2.0);
        let from = self.pointer.cursor.unwrap_or(placed.centre());
        let to = from + point(presses.x * step.x, presses.y * step.y);
        if action == Action::Drag && self.pointer.cursor.is_some() {
            self.pointer.cursor =
                Some(if placed.area.contains(placed.camera.to_pixels(to)) { to } else { from });
            return None;
        }
        let gesture =
            (action != Action::Drag || placed.handle.drags).then(|| placed.gesture(action, from, to));
        if placed.is_background() {
            self.hold_for_drawing();
        } else {
            self.hold();
        }
        gesture
    }

    /// Rings the handle under the pointer, the selected one and the keyboard's cursor.
    pub(super) fn paint_selection(&self, surface: &mut dyn Surface, theme: Theme, panes: &[Pane]) {
        let hovered = self.pointer.hover.and_then(|pixel| self.handle_at(panes, pixel, MOUSE_REACH));
        let selected = self.handles(panes).find(|placed| self.is_selected(placed.handle));
        let focus = theme.colour(Role::Focus);
        for placed in hovered.into_iter().chain(selected) {
            let ring = |at| Path::circle(placed.camera.to_pixels(at), 10.0);
            let (outline, width) =
                match (placed.handle.grip, self.pointer.cursor.filter(|_| self.is_selected(placed.handle))) {
                    (_, Some(at)) | (Grip::Knob(at) | Grip::Point(at), _) => (ring(at), 3.0),
                    (Grip::Segment(a, b), _) => {
                        (Path::line([a, b].map(|end| placed.camera.to_pixels(end))), 7.0)
                    }
                    (Grip::Area(area), _) if !placed.handle.cursor => {
                        (Path::ring(placed.camera.rect_to_pixels(area).corners()), 2.5)
                    }
                    _ => continue,
                };
            surface.clip(Some(placed.area.grown(12.0)));
            surface.path(
                &outline,
                None,
                Some(Stroke::solid(focus.faded(if width > 3.0 { 0.35 } else { 0.75 }), width)),
            );
            surface.clip(None);
        }
    }
}
