//! The feasible points of a program in two variables, and their convex hull.

use math::geometry::{HalfPlane, Point, Rect, point};

use crate::integer::Ilp;

/// A region that spans more whole values is drawn without its lattice.
const MOST_COLUMNS: f64 = 2000.0;
/// A point that misses a wall by this share of its terms is on it.
const ON_THE_WALL: f64 = 1e-9;

/// The feasible points at one whole value of the first integer variable: those from one end to the other.
pub type Column = [Point; 2];

/// Empty if no variable is an integer one, or if `area` is too wide.
pub fn columns(ilp: &Ilp, walls: &[HalfPlane], area: Rect) -> Vec<Column> {
    let Some(&first) = ilp.program.integers.first() else { return Vec::new() };
    let turned = |at: Point| if first == 0 { at } else { point(at.y, at.x) };
    let [low, high] = [area.min, area.max].map(turned);
    if high.x - low.x > MOST_COLUMNS {
        return Vec::new();
    }
    let column = |x: f64| {
        let mut bottom = low.y;
        let mut top = high.y;
        for wall in walls {
            let normal = turned(wall.normal);
            let room = wall.offset - normal.x * x + ON_THE_WALL * (wall.offset.abs() + (normal.x * x).abs());
            if normal.y > 0.0 {
                top = top.min(room / normal.y);
            } else if normal.y < 0.0 {
                bottom = bottom.max(room / normal.y);
            } else if room < 0.0 {
                return None;
            }
        }
        let [bottom, top] =
            if ilp.program.integers.len() == 2 { [bottom.ceil(), top.floor()] } else { [bottom, top] };
        (bottom <= top).then(|| [bottom, top].map(|y| turned(point(x, y))))
    };
    wholes(low.x, high.x).filter_map(column).collect()
}

pub fn wholes(low: f64, high: f64) -> impl Iterator<Item = f64> {
    let first = low.ceil();
    (0..(high.floor() - first + 1.0) as usize).map(move |step| first + step as f64)
}

/// The corners of the columns' convex hull, by Andrew's monotone chain.
pub fn hull(ilp: &Ilp, columns: &[Column]) -> Vec<Point> {
    // Columns that stand side by side along y mirror the turns.
    let turn = if ilp.is_integer(0) { 1.0 } else { -1.0 };
    let chain = |points: &mut dyn Iterator<Item = Point>| {
        let mut chain: Vec<Point> = Vec::new();
        for next in points {
            while let [.., a, b] = chain[..]
                && turn * (b - a).cross(next - b) <= 0.0
            {
                chain.pop();
            }
            chain.push(next);
        }
        chain
    };
    [
        chain(&mut columns.iter().map(|column| column[0])),
        chain(&mut columns.iter().rev().map(|column| column[1])),
    ]
    .concat()
}
