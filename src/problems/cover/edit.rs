//! What gestures do. Every edit of the polygon adds boxes to it or cuts boxes out of it.

use engine::{Change, Param, Settings};
use math::geometry::{Point, Rect, point, rect};
use scene::{Action, Gesture, round_step};
use text::plain;

use super::attempt::Attempt;
use super::formats::{Format, MAX_SIDE};
use super::gadgets::{LIT, Reduction};
use super::{Cover, outline};

const CHOICES: &[(&str, &str)] = &[
    ("paint", "Paint and erase"),
    ("edges", "Drag edges"),
    ("stamp", "Add a rectangle"),
    ("hole", "Cut a hole"),
    ("try", "Cover it yourself"),
];

pub const TOOL: Param =
    Param::choice("tool", "Tool", CHOICES).help("What a drag on the picture does.").toolbar().view_only();

/// The kinds of handle.
pub const CANVAS: &str = "canvas";
pub const EDGE: &str = "edge";
pub const VERTEX: &str = "vertex";
/// The command that empties the reader's cover.
pub const START_OVER: &str = "Start over";

#[derive(Clone, Copy, PartialEq)]
pub enum Tool {
    Paint,
    Edges,
    Stamp,
    Hole,
    Try,
}

impl Tool {
    pub fn of(settings: &Settings) -> Self {
        let id = settings.text(&TOOL);
        let place = CHOICES.iter().position(|choice| choice.0 == id).unwrap_or(0);
        [Self::Paint, Self::Edges, Self::Stamp, Self::Hole, Self::Try][place]
    }
}

/// The squares that the reader paints: the cells of a grid, or a round size that suits the polygon.
#[derive(Clone, Copy)]
pub struct Lattice {
    pub pitch: f64,
    /// The squares around the polygon, with one to spare on every side.
    pub canvas: Rect,
}

impl Lattice {
    pub fn of(cover: &Cover) -> Self {
        let region = &cover.drawing.region;
        let frame = if region.grid.rows == 0 { rect(0.0, 0.0, 6.0, 4.0) } else { region.frame() };
        let is_whole =
            frame.size() <= 64.0 && region.xs.iter().chain(&region.ys).all(|line| line.fract() == 0.0);
        let is_grid = cover.drawing.format == Format::Cells || is_whole;
        let pitch = if is_grid { 1.0 } else { round_step(frame.size() / 60.0) };
        let [low, high] = [frame.min / pitch, frame.max / pitch];
        let canvas = rect(low.x.floor() - 1.0, low.y.floor() - 1.0, high.x.ceil() + 1.0, high.y.ceil() + 1.0);
        Self { pitch, canvas: Rect { min: canvas.min * pitch, max: canvas.max * pitch } }
    }

    /// The n-th line, free of rounding noise.
    fn line(self, n: f64) -> f64 {
        let value = n * self.pitch + 0.0;
        if self.pitch >= 1.0 { value } else { plain(value).parse().unwrap_or(value) }
    }

    /// The lines strictly between `low` and `high`.
    pub fn lines_between(self, low: f64, high: f64) -> impl Iterator<Item = f64> {
        let first = (low / self.pitch).floor();
        let lines = (0..=MAX_SIDE).map(move |n| self.line(first + n as f64));
        lines.take_while(move |&line| line < high).filter(move |&line| line > low)
    }

    /// Keeps a stray pointer from making the polygon enormous.
    fn tame(self, p: Point) -> Point {
        nearest_in(self.canvas.grown(self.canvas.size() / 2.0), p)
    }

    fn square(self, p: Point) -> Rect {
        let [x, y] = [p.x, p.y].map(|value| (value / self.pitch).floor());
        rect(self.line(x), self.line(y), self.line(x + 1.0), self.line(y + 1.0))
    }

    /// The nearest line of the lattice, or one of the polygon's own `lines` if that is nearer.
    fn snap(self, value: f64, lines: &[f64]) -> f64 {
        let nearer =
            |best: f64, &line: &f64| if (line - value).abs() < (best - value).abs() { line } else { best };
        lines.iter().fold(self.line((value / self.pitch).round()), nearer)
    }
}

pub fn edit(cover: &Cover, gesture: &Gesture, settings: &Settings) -> Option<Change> {
    let (region, lattice) = (&cover.drawing.region, Lattice::of(cover));
    let (from, to) = (lattice.tame(gesture.from), lattice.tame(gesture.to));
    let (boxes, inside) = match (gesture.kind.as_str(), Tool::of(settings)) {
        (VERTEX, _) => return toggle_vertex(gesture.index, settings),
        (EDGE, _) if gesture.action == Action::Drag => sweep(cover, lattice, gesture.index, to - from)?,
        (CANVAS, Tool::Try) => return Some(try_by_hand(cover, gesture, settings)),
        (CANVAS, tool @ (Tool::Stamp | Tool::Hole)) => {
            let [a, b] = [from, to].map(|p| lattice.square(p));
            (vec![a.including(b.min).including(b.max)], tool == Tool::Stamp)
        }
        (CANVAS, Tool::Paint) => (stroke(lattice, &gesture.path), !region.contains(from)),
        _ => return None,
    };
    let boxes: Vec<Rect> = boxes.into_iter().filter(|b| b.width() > 0.0 && b.height() > 0.0).collect();
    let edited = if inside {
        region.stamped(&boxes, true)
    } else {
        region.stamped(&clipped(&boxes, region.frame()), false)
    };
    cover.drawing.rewritten(&edited).map(Change::text)
}

/// The parts of `boxes` within `frame`: erasing beyond a grid should not enlarge it.
fn clipped(boxes: &[Rect], frame: Rect) -> Vec<Rect> {
    boxes.iter().map(|b| Rect { min: nearest_in(frame, b.min), max: nearest_in(frame, b.max) }).collect()
}

fn nearest_in(Rect { min, max }: Rect, p: Point) -> Point {
    point(p.x.max(min.x).min(max.x), p.y.max(min.y).min(max.y))
}

/// The squares that a path passes through, however fast the pointer moved.
fn stroke(lattice: Lattice, path: &[Point]) -> Vec<Rect> {
    let mut squares = Vec::new();
    for pair in path.windows(2) {
        let [a, b] = [lattice.tame(pair[0]), lattice.tame(pair[1])];
        let stops = (3.0 * a.distance(b) / lattice.pitch).ceil().max(1.0);
        for stop in 0..=stops as u32 {
            let square = lattice.square(a.lerp(b, f64::from(stop) / stops));
            squares.extend((!squares.contains(&square)).then_some(square));
        }
    }
    squares
}

/// The box that a dragged edge passes over, and whether it moves outwards.
fn sweep(cover: &Cover, lattice: Lattice, index: usize, shift: Point) -> Option<(Vec<Rect>, bool)> {
    let region = &cover.region;
    let edge = *outline::edges(&region.grid).get(index)?;
    let [a, b] = edge.ends().map(|node| region.point(node));
    let moved = match edge.side.is_horizontal() {
        true => point(b.x, lattice.snap(b.y + shift.y, &region.ys)),
        false => point(lattice.snap(b.x + shift.x, &region.xs), b.y),
    };
    Some((vec![Rect::around([a, moved])], (b - a).cross(moved - b) < 0.0))
}

fn try_by_hand(cover: &Cover, gesture: &Gesture, settings: &Settings) -> Change {
    let mut attempt = Attempt::new(cover, settings);
    attempt.apply(gesture);
    attempt.change()
}

fn toggle_vertex(vertex: usize, settings: &Settings) -> Option<Change> {
    let reduction = Reduction::new(settings).ok().filter(|reduction| vertex < reduction.vertices)?;
    let lit: Vec<String> =
        reduction.numbers(reduction.lit ^ 1 << vertex).iter().map(usize::to_string).collect();
    Some(Change::set(&LIT, if lit.is_empty() { "none".into() } else { lit.join(", ") }))
}
