//! Charts: curves against two numbered axes.

use math::geometry::Point;
use serde::{Deserialize, Serialize};

use super::{Key, Role};

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub enum Scale {
    #[default]
    Linear,
    /// Linear, with ticks at whole numbers only.
    Count,
    /// Values that are not positive are left out.
    Log,
    /// log(1 + value), which shows 0 and thousands together.
    Log1p,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Axis {
    pub label: String,
    pub scale: Scale,
    /// Whether values fall from left to right, as a barrier parameter does during a run.
    pub reversed: bool,
}

impl Axis {
    pub fn new(label: impl Into<String>, scale: Scale) -> Self {
        Self { label: label.into(), scale, reversed: false }
    }

    pub fn reversed(self) -> Self {
        Self { reversed: true, ..self }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum CurveKind {
    Line,
    Dashed,
    /// Each value holds until the next.
    Stairs,
    /// A line with the area beneath it tinted.
    Area,
    Dots,
    /// Short marks along the bottom, at the points' x.
    Ticks,
    /// A dashed horizontal line at the first point's y, labelled in place.
    Level,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Curve {
    /// The legend's text; empty for none.
    pub label: String,
    pub role: Role,
    pub kind: CurveKind,
    pub points: Vec<Point>,
    /// The x beyond which the curve is yet to come, and drawn faint.
    pub until: Option<f64>,
    pub key: Option<Key>,
}

/// A place on the x axis, and the step that a click there goes to.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub struct Stop {
    pub x: f64,
    pub step: usize,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Chart {
    pub title: String,
    pub x: Axis,
    pub y: Axis,
    pub curves: Vec<Curve>,
    /// The x of the current step.
    pub cursor: Option<f64>,
    pub stops: Vec<Stop>,
}

impl Chart {
    pub fn new(title: impl Into<String>, x: Axis, y: Axis) -> Self {
        Self { title: title.into(), x, y, ..Self::default() }
    }

    pub fn curve(
        &mut self,
        kind: CurveKind,
        label: impl Into<String>,
        role: Role,
        points: Vec<Point>,
    ) -> &mut Curve {
        let index = self.curves.len();
        self.curves.push(Curve { label: label.into(), role, kind, points, until: None, key: None });
        &mut self.curves[index]
    }

    /// Makes a click near `x` go to `step`.
    pub fn stop(&mut self, x: f64, step: usize) {
        self.stops.push(Stop { x, step });
    }
}
