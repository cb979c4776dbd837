//! The few operations that the canvas, SVG and TikZ all provide. Coordinates are pixels, with y pointing down.

use math::geometry::{Point, Rect};
use scene::{Align, Style};

use super::lettering::Lettering;
use super::subject::Subject;
use super::theme::Colour;

pub trait Surface {
    /// Fills by the even-odd rule unless the path is made of circles, then strokes.
    fn path(&mut self, path: &Path, fill: Option<Colour>, stroke: Option<Stroke>);
    /// Writes one line of rich text, vertically centred on `at`.
    fn text(&mut self, at: Point, text: &str, font: Font);
    /// Confines painting to `area`, until the next call. `None` lifts the restriction.
    fn clip(&mut self, area: Option<Rect>);

    /// Whether it wants to be told what each mark shows. Batches are then painted item by item.
    fn wants_subjects(&self) -> bool {
        false
    }

    /// Says what the following marks show, until the next call. `None` is for furniture.
    fn subject(&mut self, _subject: Option<Subject>) {}
}

#[derive(Debug, Clone, Copy)]
pub struct Stroke {
    pub colour: Colour,
    pub width: f64,
    pub dash: Dash,
}

/// Scenes have solid and dashed lines. The other patterns tell the series apart in print.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Dash {
    Solid,
    Dashed,
    Dotted,
    DashDot,
    DashDotDot,
}

impl Dash {
    pub(super) fn of(style: &Style) -> Self {
        if style.dashed { Self::Dashed } else { Self::Solid }
    }
}

impl Stroke {
    pub fn solid(colour: Colour, width: f64) -> Self {
        Self { colour, width, dash: Dash::Solid }
    }

    /// The lengths of dashes and gaps in turn, without their round caps. Empty for a solid line.
    pub fn dashes(self) -> Vec<f64> {
        const DOT: f64 = 0.1;
        let gap = 1.0 + 1.4 * self.width;
        match self.dash {
            Dash::Solid => Vec::new(),
            Dash::Dashed => vec![3.0 + self.width, 3.0 + 1.5 * self.width],
            Dash::Dotted => vec![DOT, gap],
            Dash::DashDot => vec![6.0, gap, DOT, gap],
            Dash::DashDotDot => vec![4.0, gap, DOT, gap, DOT, gap],
        }
    }
}

#[derive(Debug, Clone, Copy)]
pub struct Font {
    pub colour: Colour,
    pub size: f64,
    pub bold: bool,
    pub align: Align,
    /// An outline that keeps the text legible over lines.
    pub halo: Option<Colour>,
}

impl Font {
    pub fn new(colour: Colour, size: f64, align: Align) -> Self {
        Self { colour, size, bold: false, align, halo: None }
    }

    /// Where a text of this `width` starts, if it is aligned at `x`.
    pub fn start(self, x: f64, width: f64) -> f64 {
        match self.align {
            Align::Start => x,
            Align::Middle => x - width / 2.0,
            Align::End => x - width,
        }
    }

    pub fn width(self, text: &str) -> f64 {
        self.size * Lettering::new(text, self.bold).width
    }
}

#[derive(Debug, Clone, Copy)]
pub enum Op {
    Move(Point),
    Line(Point),
    Close,
    Circle(Point, f64),
}

impl Op {
    pub fn point(&self) -> Option<Point> {
        match *self {
            Self::Move(at) | Self::Line(at) | Self::Circle(at, _) => Some(at),
            Self::Close => None,
        }
    }
}

#[derive(Debug, Clone, Default)]
pub struct Path(pub Vec<Op>);

impl Path {
    pub fn line(points: impl IntoIterator<Item = Point>) -> Self {
        let mut path = Self::default();
        path.add_line(points);
        path
    }

    pub fn ring(points: impl IntoIterator<Item = Point>) -> Self {
        let mut path = Self::default();
        path.add_ring(points);
        path
    }

    pub fn circle(centre: Point, radius: f64) -> Self {
        Self(vec![Op::Circle(centre, radius)])
    }

    pub fn add_line(&mut self, points: impl IntoIterator<Item = Point>) {
        let mut points = points.into_iter().filter(|p| p.is_finite());
        self.0.extend(points.next().map(Op::Move));
        self.0.extend(points.map(Op::Line));
    }

    pub fn add_ring(&mut self, points: impl IntoIterator<Item = Point>) {
        let before = self.0.len();
        self.add_line(points);
        self.0.extend((self.0.len() > before).then_some(Op::Close));
    }

    pub fn is_even_odd(&self) -> bool {
        !matches!(self.0.first(), Some(Op::Circle(..)))
    }
}
