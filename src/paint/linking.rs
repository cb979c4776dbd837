//! The picture's side of linked highlighting: which thing is under the pointer, and a glow around things that are lit.

use math::geometry::{Point, Rect};
use scene::{Form, Grip, Key, Role, Scene};

use super::camera::Camera;
use super::chart::Plot;
use super::layout::Content;
use super::stage::Stage;
use super::subject::items;
use super::surface::{Op, Path, Stroke, Surface};
use super::theme::{Colour, Theme};

/// How far a glow reaches beyond its shape, in pixels, and how opaque it is.
const GLOW_WIDTH: f64 = 9.0;
const GLOW_OPACITY: f64 = 0.32;
/// How near the pointer must be to a line or a dot, in pixels.
const REACH: f64 = 7.0;

impl Theme {
    /// The colour of a thing's glow, and of the words that name it. All the greys share one that is easy to see.
    pub(super) fn link_colour(self, role: Role) -> Colour {
        match role {
            Role::Ink | Role::Muted | Role::Ghost | Role::Grid | Role::Paper | Role::Shade(_) => {
                self.colour(Role::Muted)
            }
            coloured => self.colour(coloured),
        }
    }
}

pub fn glow(theme: Theme, role: Role, width: f64) -> Stroke {
    Stroke::solid(theme.link_colour(role).faded(GLOW_OPACITY), width + GLOW_WIDTH)
}

/// A form's outline in pixels. Labels have none, since their place is not known yet.
fn outline(form: &Form, radius: f64, camera: Camera) -> Path {
    let pixel = |&at: &Point| camera.to_pixels(at);
    let mut path = Path::default();
    match form {
        Form::Line(points) => path.add_line(points.iter().map(pixel)),
        Form::Arrow(ends) => path.add_line(ends.iter().map(pixel)),
        Form::Segments(segments) => segments.iter().for_each(|ends| path.add_line(ends.iter().map(pixel))),
        Form::Rings(rings) => {
            rings.iter().for_each(|ring| path.add_line(ring.iter().chain(ring.first()).map(pixel)))
        }
        Form::Rects(rects) => rects.iter().for_each(|rect| path.add_ring(rect.corners().iter().map(pixel))),
        Form::Text { cell, .. } => path.add_ring(cell.corners().iter().map(pixel)),
        Form::Dots(dots) => {
            path.0.extend(dots.iter().map(|dot| Op::Circle(pixel(dot), radius + GLOW_WIDTH / 2.0)))
        }
        Form::Label { .. } => {}
    }
    path
}

pub fn paint_glow(surface: &mut dyn Surface, theme: Theme, camera: Camera, scene: &Scene, lit: &[Key]) {
    if lit.is_empty() {
        return;
    }
    let is_lit = |key: Key| lit.iter().any(|thing| thing.covers(key));
    for shape in scene.shapes.iter().filter(|shape| shape.style.hover.is_none() && shape.keys().any(is_lit)) {
        let style = &shape.style;
        let forms = items(shape)
            .into_iter()
            .filter(|(_, key)| key.is_some_and(is_lit) || style.key.is_some_and(is_lit));
        let path = Path(forms.flat_map(|(form, _)| outline(&form, style.size, camera).0).collect());
        let stroke = glow(theme, style.role, style.width);
        match shape.form {
            Form::Text { .. } => surface.path(&path, Some(stroke.colour.faded(0.4)), None),
            Form::Dots(_) => surface.path(&path, None, Some(Stroke { width: GLOW_WIDTH, ..stroke })),
            _ => surface.path(&path, None, Some(stroke)),
        }
    }
    let knobs =
        scene.handles.iter().filter(|handle| is_lit(handle.key())).filter_map(|handle| match handle.grip {
            Grip::Knob(at) => Some(at),
            _ => None,
        });
    surface.path(
        &outline(&Form::Dots(knobs.collect()), 5.0, camera),
        None,
        Some(glow(theme, Role::Ink, 0.0)),
    );
}

/// The distance from `pixel` to a path's lines and discs.
pub fn distance(path: &Path, pixel: Point) -> f64 {
    let mut pen = Point::default();
    let to_op = |op: &Op| match *op {
        Op::Move(at) => {
            pen = at;
            f64::INFINITY
        }
        Op::Line(at) => pixel.distance_to_segment(std::mem::replace(&mut pen, at), at),
        Op::Circle(centre, radius) => pixel.distance(centre) - radius,
        Op::Close => f64::INFINITY,
    };
    path.0.iter().map(to_op).fold(f64::INFINITY, f64::min)
}

/// The nearest keyed dot or line within reach, or else the topmost keyed box around `pixel`.
fn thing_at(
    scene: &Scene,
    camera: Camera,
    pixel: Point,
    reach: f64,
    counts: &dyn Fn(Key) -> bool,
) -> Option<Key> {
    let holds = |area: &Rect| area.contains(camera.to_world(pixel));
    let mut best = None;
    let mut least = reach;
    for shape in
        scene.shapes.iter().filter(|shape| shape.style.hover.is_none() && shape.keys().next().is_some())
    {
        for (form, key) in items(shape).into_iter().filter(|(_, key)| key.is_some_and(counts)) {
            let miss = match &form {
                Form::Rects(rects) if rects.iter().any(holds) => reach,
                Form::Text { cell, .. } if holds(cell) => reach,
                Form::Rects(_) | Form::Text { .. } => continue,
                _ => distance(&outline(&form, shape.style.size, camera), pixel),
            };
            if miss <= least {
                (best, least) = (key, miss);
            }
        }
    }
    best
}

impl Stage {
    /// The keyed thing at `pixel`.
    pub fn thing_at(&self, pixel: Point) -> Option<Key> {
        self.thing_among(pixel, REACH, &|_| true)
    }

    /// The same, of those things that count, and within `reach` pixels.
    pub fn thing_among(&self, pixel: Point, reach: f64, counts: &dyn Fn(Key) -> bool) -> Option<Key> {
        let panes = self.panes();
        let index = panes.iter().rposition(|pane| pane.area.contains(pixel))?;
        match panes[index].content {
            Content::Chart(chart) => Plot::new(chart, panes[index].area).thing_at(pixel, reach),
            Content::Scene(scene) | Content::Inset(scene) => {
                thing_at(scene, self.camera(index, &panes), pixel, reach, counts)
            }
        }
    }

    /// The colour of the words that name a thing, as `#rrggbb`, if the figure shows it. Of a kind that every run
    /// has, the words mean the one that belongs to the `followed` run.
    pub fn colour_of(&self, thing: Key, followed: usize, theme: Theme) -> Option<String> {
        let own = Some(Role::Series(followed)).filter(|&role| {
            thing == thing.whole_kind() && self.figure.role_of(thing.at(followed)) == Some(role)
        });
        own.or_else(|| self.figure.role_of(thing)).map(|role| theme.link_colour(role).to_string())
    }
}
