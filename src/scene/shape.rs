//! Shapes and how they look.

use math::geometry::{Point, Rect};
use serde::{Deserialize, Serialize};

use super::Key;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Shape {
    pub form: Form,
    pub style: Style,
    /// Empty, or a key for each item of a batch.
    pub item_keys: Vec<Key>,
}

/// The geometry of a shape. [`super::Scene`] has a documented method for each.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub enum Form {
    Line(Vec<Point>),
    Segments(Vec<[Point; 2]>),
    Rings(Vec<Vec<Point>>),
    Rects(Vec<Rect>),
    Arrow([Point; 2]),
    Dots(Vec<Point>),
    Label { at: Point, text: String },
    Text { cell: Rect, text: String },
}

/// What a shape means. The theme turns it into a colour.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Role {
    /// The instance itself, and text.
    Ink,
    /// Secondary lines and text.
    Muted,
    /// Scaffolding, and what is over or yet to come.
    Ghost,
    /// The faintest lines.
    Grid,
    /// The background.
    Paper,
    /// The tint of a feasible set.
    Region,
    /// What this step is about.
    Focus,
    Good,
    Bad,
    /// The colour of the n-th method in a comparison, or of the n-th category. There are eight.
    Series(usize),
    /// A value from 0 to 1 on a scale from cool to hot, strong enough for lines.
    Heat(f64),
    /// A value from 0 to 1 on a scale from the background to a deep tint, for maps that lie behind things.
    Shade(f64),
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Marker {
    Circle,
    Square,
    Triangle,
    Diamond,
    Star,
    Cross,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Align {
    Start,
    Middle,
    End,
}

/// Widths and sizes are in pixels, so they do not change with zoom.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub struct Style {
    pub role: Role,
    pub width: f64,
    pub size: f64,
    pub fill: f64,
    pub opacity: f64,
    pub inset: f64,
    pub dashed: bool,
    pub hatched: bool,
    pub bold: bool,
    pub marker: Marker,
    pub align: Align,
    pub hover: Option<usize>,
    pub away: Option<Point>,
    pub key: Option<Key>,
}

impl Style {
    /// A plain line. A series also gets its own marker, so that colour is never the only cue.
    pub fn new(role: Role) -> Self {
        const MARKERS: [Marker; 4] = [Marker::Circle, Marker::Square, Marker::Triangle, Marker::Diamond];
        Self {
            role,
            width: 1.5,
            size: 4.0,
            fill: 0.0,
            opacity: 1.0,
            inset: 0.0,
            dashed: false,
            hatched: false,
            bold: false,
            marker: if let Role::Series(n) = role { MARKERS[n % MARKERS.len()] } else { Marker::Circle },
            align: Align::Middle,
            hover: None,
            away: None,
            key: None,
        }
    }

    /// The width of the line; 0 for none.
    pub fn width(&mut self, pixels: f64) -> &mut Self {
        self.width = pixels;
        self
    }

    /// The radius of a dot, or the size of type.
    pub fn size(&mut self, pixels: f64) -> &mut Self {
        self.size = pixels;
        self
    }

    /// How opaque the inside is, from 0 to 1. A dot with less than 1 is hollow.
    pub fn fill(&mut self, opacity: f64) -> &mut Self {
        self.fill = opacity;
        self
    }

    pub fn opacity(&mut self, opacity: f64) -> &mut Self {
        self.opacity = opacity;
        self
    }

    /// Pulls the sides of boxes inwards, so that touching or overlapping ones stay distinct.
    pub fn inset(&mut self, pixels: f64) -> &mut Self {
        self.inset = pixels;
        self
    }

    pub fn dashed(&mut self) -> &mut Self {
        self.dashed = true;
        self
    }

    /// Rules boxes with diagonal lines.
    pub fn hatched(&mut self) -> &mut Self {
        self.hatched = true;
        self
    }

    pub fn bold(&mut self) -> &mut Self {
        self.bold = true;
        self
    }

    pub fn marker(&mut self, marker: Marker) -> &mut Self {
        self.marker = marker;
        self
    }

    pub fn align(&mut self, align: Align) -> &mut Self {
        self.align = align;
        self
    }

    /// The direction from its point in which a label would rather stand.
    pub fn away(&mut self, direction: Point) -> &mut Self {
        self.away = Some(direction.unit());
        self
    }

    /// Says which thing the shape shows. Several shapes may show one thing, such as a dot and its label.
    pub fn keyed(&mut self, key: Key) -> &mut Self {
        self.key = Some(key);
        self
    }

    /// Shows the shape only while a [`super::Tip`] that reveals `link` is hovered, in any pane.
    pub fn on_hover(&mut self, link: usize) -> &mut Self {
        self.hover = Some(link);
        self
    }
}
