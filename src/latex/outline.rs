//! A path as TeX can take it: cut to the picture, since a length ends at about 16,000 points, and without needless corners.

use math::geometry::{Point, Rect};
use paint::{Op, Path};

/// A corner is left out if the line then moves by less than this many pixels, which no printer shows.
const UNSEEN: f64 = 0.08;
/// The most corners left out in a row. It keeps the cost of thinning a line in proportion to its length.
const LONGEST_SHORTCUT: usize = 64;

/// One connected part of a path.
#[derive(Debug, PartialEq)]
pub enum Outline {
    Line(Vec<Point>),
    Ring(Vec<Point>),
    Box(Rect),
    Circle(Point, f64),
}

impl Outline {
    /// About what it costs TeX, in corners of a line.
    pub fn cost(&self) -> usize {
        match self {
            Self::Line(points) | Self::Ring(points) => points.len(),
            Self::Box(_) => 2,
            Self::Circle(..) => 5,
        }
    }
}

/// The parts of a path that lie within `reach`.
pub fn outlines(path: &Path, reach: Rect) -> Vec<Outline> {
    let mut outlines = Vec::new();
    for part in path.0.chunk_by(|_, next| matches!(next, Op::Line(_) | Op::Close)) {
        let points: Vec<Point> = part.iter().filter_map(Op::point).collect();
        match part {
            &[Op::Circle(centre, radius)] => {
                outlines.extend(reach.contains(centre).then_some(Outline::Circle(centre, radius)));
            }
            [.., Op::Close] => outlines.extend(ring(points, reach)),
            _ => add_line(&mut outlines, &points, reach),
        }
    }
    for outline in &mut outlines {
        if let Outline::Line(points) | Outline::Ring(points) = outline {
            *points = thinned(points);
        }
    }
    outlines
}

/// Cutting a far point off is inexact, so what is left is held within reach too.
fn confined(mut points: Vec<Point>, reach: Rect) -> Vec<Point> {
    points.retain(|point| point.is_finite());
    for point in &mut points {
        point.x = point.x.clamp(reach.min.x, reach.max.x);
        point.y = point.y.clamp(reach.min.y, reach.max.y);
    }
    points
}

fn ring(mut corners: Vec<Point>, reach: Rect) -> Option<Outline> {
    if !corners.iter().all(|&corner| reach.contains(corner)) {
        corners =
            confined(reach.sides().iter().fold(corners, |corners, side| side.clip_polygon(&corners)), reach);
    }
    let bounds = Rect::around(corners.iter().copied());
    match corners.len() {
        0 | 1 => None,
        4 if corners == bounds.corners() => Some(Outline::Box(bounds)),
        _ => Some(Outline::Ring(corners)),
    }
}

/// A line that starts where the last one ended continues it, as the segments of a function's graph do.
fn add_line(outlines: &mut Vec<Outline>, points: &[Point], reach: Rect) {
    for [from, to] in points.windows(2).filter_map(|pair| reach.clip(pair[0], pair[1])) {
        let [from, to] = confined(vec![from, to], reach)[..] else { continue };
        match outlines.last_mut() {
            Some(Outline::Line(line)) if line.last() == Some(&from) => line.push(to),
            _ => outlines.push(Outline::Line(vec![from, to])),
        }
    }
}

/// The same line through fewer of its points.
fn thinned(points: &[Point]) -> Vec<Point> {
    let mut kept = Vec::new();
    let mut start = 0;
    while start < points.len() {
        kept.push(points[start]);
        let may_reach = |&end: &usize| {
            let is_near = |point: &Point| point.distance_to_segment(points[start], points[end]) < UNSEEN;
            points[start + 1..end].iter().all(is_near)
        };
        start = (start + 2..points.len())
            .take(LONGEST_SHORTCUT)
            .take_while(may_reach)
            .last()
            .unwrap_or(start + 1);
    }
    kept
}
