//! Pictures as plain data: shapes in world coordinates, with roles instead of colours.

pub mod bars;
mod chart;
pub mod contours;
mod figure;
pub mod graph;
pub mod grid;
mod handle;
mod key;
mod keyed;
mod shape;
pub mod sketch;
pub mod space;
mod summary;
pub mod tree;

use math::geometry::{Point, Rect};
use serde::{Deserialize, Serialize};

pub use self::chart::{Axis, Chart, Curve, CurveKind, Scale};
pub use self::figure::{Direction, Figure};
pub use self::handle::{Action, Gesture, Grip, Handle, Tip, round_step};
pub use self::key::Key;
pub use self::shape::{Align, Form, Marker, Role, Shape, Style};

/// One pane of shapes. The y axis points up, and later shapes cover earlier ones.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Scene {
    /// The part of the world that the pane is fitted to.
    pub bounds: Rect,
    /// Whether x and y may be scaled differently to fill the pane. Geometry keeps equal scales.
    pub stretch: bool,
    /// The names of the two axes, if a numbered grid should lie behind the shapes.
    pub axes: Option<[String; 2]>,
    /// A heading above the pane.
    pub title: String,
    pub legend: Vec<LegendEntry>,
    pub shapes: Vec<Shape>,
    pub handles: Vec<Handle>,
    pub tips: Vec<Tip>,
    /// A small scene in the top right corner, with its title beneath it.
    pub inset: Option<Box<Scene>>,
}

/// One entry of a legend: a short line in its style, or a dot if the style has no width.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct LegendEntry {
    pub label: String,
    pub style: Style,
}

impl Scene {
    pub fn new(bounds: Rect) -> Self {
        Self { bounds, ..Self::default() }
    }

    pub fn stretched(self) -> Self {
        Self { stretch: true, ..self }
    }

    pub fn with_axes(self, x: &str, y: &str) -> Self {
        Self { axes: Some([x.into(), y.into()]), ..self }
    }

    pub fn titled(self, title: impl Into<String>) -> Self {
        Self { title: title.into(), ..self }
    }

    fn add(&mut self, form: Form, role: Role) -> &mut Style {
        let index = self.shapes.len();
        self.shapes.push(Shape { form, style: Style::new(role), item_keys: Vec::new() });
        &mut self.shapes[index].style
    }

    /// Gives a key to each segment, box or dot of the shape that was added last.
    pub fn key_items(&mut self, keys: impl IntoIterator<Item = Key>) {
        if let Some(shape) = self.shapes.last_mut() {
            shape.item_keys = keys.into_iter().collect();
        }
    }

    /// An open line through `points`.
    pub fn line(&mut self, points: impl Into<Vec<Point>>, role: Role) -> &mut Style {
        self.add(Form::Line(points.into()), role)
    }

    /// Many separate segments, painted at once.
    pub fn segments(&mut self, segments: Vec<[Point; 2]>, role: Role) -> &mut Style {
        self.add(Form::Segments(segments), role)
    }

    /// A closed outline; give it a [`Style::fill`] to tint it.
    pub fn polygon(&mut self, corners: impl Into<Vec<Point>>, role: Role) -> &mut Style {
        self.rings(vec![corners.into()], role)
    }

    /// Several closed outlines, filled together by the even-odd rule.
    pub fn rings(&mut self, rings: Vec<Vec<Point>>, role: Role) -> &mut Style {
        self.add(Form::Rings(rings), role)
    }

    pub fn rect(&mut self, rect: Rect, role: Role) -> &mut Style {
        self.rects(vec![rect], role)
    }

    /// Many boxes, painted at once. Keep them disjoint if they are filled.
    pub fn rects(&mut self, rects: Vec<Rect>, role: Role) -> &mut Style {
        self.add(Form::Rects(rects), role)
    }

    /// A circle whose radius is in world units.
    pub fn circle(&mut self, centre: Point, radius: f64, role: Role) -> &mut Style {
        let rim =
            (0..96).map(|i| centre + Point::polar(f64::from(i) * std::f64::consts::TAU / 96.0) * radius);
        self.polygon(rim.collect::<Vec<_>>(), role)
    }

    pub fn arrow(&mut self, from: Point, to: Point, role: Role) -> &mut Style {
        self.add(Form::Arrow([from, to]), role)
    }

    /// A marker whose size is in pixels.
    pub fn dot(&mut self, at: Point, role: Role) -> &mut Style {
        self.dots([at], role)
    }

    pub fn dots(&mut self, at: impl Into<Vec<Point>>, role: Role) -> &mut Style {
        self.add(Form::Dots(at.into()), role).size(4.0).fill(1.0)
    }

    /// Names the thing at `at`. The painter finds a free spot nearby, or drops the label; earlier labels win.
    pub fn label(&mut self, at: Point, text: impl Into<String>, role: Role) -> &mut Style {
        self.add(Form::Label { at, text: text.into() }, role).size(13.0)
    }

    /// Text centred in `cell` (see [`Style::align`]). It shrinks to fit, and vanishes once it is unreadable.
    pub fn text(&mut self, cell: Rect, text: impl Into<String>, role: Role) -> &mut Style {
        self.add(Form::Text { cell, text: text.into() }, role).size(13.0)
    }

    /// An entry of the legend.
    pub fn add_legend(&mut self, label: impl Into<String>, role: Role) -> &mut Style {
        let index = self.legend.len();
        self.legend.push(LegendEntry { label: label.into(), style: Style::new(role) });
        &mut self.legend[index].style
    }

    /// Something to drag or click. `kind` and `index` come back in the [`Gesture`]; `label` is shown on hover.
    pub fn handle(&mut self, kind: &str, index: usize, grip: Grip, label: impl Into<String>) -> &mut Handle {
        let position = self.handles.len();
        self.handles.push(Handle::new(kind, index, grip, label.into()));
        &mut self.handles[position]
    }

    /// Text shown while the pointer is over `grip`.
    pub fn tip(&mut self, grip: Grip, text: impl Into<String>) -> &mut Tip {
        let index = self.tips.len();
        self.tips.push(Tip { grip, text: text.into(), reveals: Vec::new() });
        &mut self.tips[index]
    }
}
