//! What a picture offers to the pointer and the keyboard, and what comes back.

use math::geometry::{Point, Rect, point};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// Where a handle or a tip can be touched. Points win over segments, and segments over areas.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub enum Grip {
    /// A point that the painter marks with a round knob.
    Knob(Point),
    /// A point that the scene marks itself.
    Point(Point),
    Segment(Point, Point),
    Area(Rect),
    /// The whole pane.
    Background,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Handle {
    pub kind: String,
    pub index: usize,
    pub grip: Grip,
    pub label: String,
    /// The labels of buttons offered while the handle is selected. The Delete key presses "Remove".
    pub commands: Vec<String>,
    /// Whether it can be dragged. If not, it takes clicks, and a drag pans the view.
    pub drags: bool,
    /// How far an arrow key moves it, in world units. By default, a few pixels.
    pub key_step: Option<Point>,
    /// Whether the arrow keys move a cursor within it, for Enter to click at, instead of dragging it.
    pub cursor: bool,
}

impl Handle {
    pub(super) fn new(kind: &str, index: usize, grip: Grip, label: String) -> Self {
        Self {
            kind: kind.into(),
            index,
            grip,
            label,
            commands: Vec::new(),
            drags: true,
            key_step: None,
            cursor: false,
        }
    }

    pub fn commands(&mut self, commands: &[&str]) -> &mut Self {
        self.commands = commands.iter().map(|&command| command.into()).collect();
        self
    }

    pub fn clicks_only(&mut self) -> &mut Self {
        self.drags = false;
        self
    }

    pub fn with_cursor(&mut self) -> &mut Self {
        self.cursor = true;
        self
    }

    pub fn key_step(&mut self, x: f64, y: f64) -> &mut Self {
        self.key_step = Some(point(x, y));
        self
    }
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Tip {
    pub grip: Grip,
    pub text: String,
    /// The links whose shapes appear meanwhile: see [`super::Style::on_hover`].
    pub reveals: Vec<usize>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    Drag,
    Click,
    DoubleClick,
    Command(String),
}

/// What the reader did to a handle, in world coordinates.
///
/// A drag is reported whole after every movement, and is applied to the instance as it was when the drag began.
#[derive(Debug, Clone, Serialize, Deserialize, Tsify)]
pub struct Gesture {
    pub kind: String,
    pub index: usize,
    pub action: Action,
    /// Where the handle was taken: its point, or the pointer's position on a segment or an area.
    pub from: Point,
    /// Where that point is now.
    pub to: Point,
    /// Every position in between, both ends included.
    pub path: Vec<Point>,
    /// Round lengths along x and y that measure a few pixels at the current zoom.
    pub grain: Point,
}

impl Gesture {
    /// `to`, moved to the nearest round coordinates.
    pub fn snapped(&self) -> Point {
        let snap = |value: f64, grain: f64| (value / grain).round() * grain;
        point(snap(self.to.x, self.grain.x), snap(self.to.y, self.grain.y))
    }

    /// The command's label, if the gesture is one.
    pub fn command(&self) -> Option<&str> {
        if let Action::Command(label) = &self.action { Some(label) } else { None }
    }
}

/// The smallest of 1, 2 and 5 times a power of ten that is at least `length`.
pub fn round_step(length: f64) -> f64 {
    let power = 10f64.powf(length.log10().floor());
    [1.0, 2.0, 5.0].into_iter().map(|lead| lead * power).find(|&step| step >= length).unwrap_or(10.0 * power)
}
