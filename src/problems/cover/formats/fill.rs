//! Turns rings of vertices into cells, refusing edges that slant or cross.

use std::fmt;

use math::geometry::{Point, Rect};
use text::InputError;

use super::MAX_SIDE;
use super::rings::{Polygon, Vertex};
use crate::{Grid, Region};

#[derive(Clone, Copy)]
struct Segment<'a> {
    from: Vertex<'a>,
    to: Point,
}

impl Segment<'_> {
    fn span(&self) -> Rect {
        Rect::around([self.from.at, self.to])
    }

    fn is_vertical(&self) -> bool {
        self.from.at.x == self.to.x
    }

    fn continues(&self, earlier: &Self) -> bool {
        self.is_vertical() == earlier.is_vertical()
            && (self.to - self.from.at).dot(earlier.to - earlier.from.at) > 0.0
    }
}

impl fmt::Display for Segment<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "edge from ({}, {}) to ({}, {})", self.from.at.x, self.from.at.y, self.to.x, self.to.y)
    }
}

/// The union of `polygons`.
pub fn fill(polygons: &[Polygon]) -> Result<Region, InputError> {
    let outlines: Vec<Vec<Segment>> = polygons.iter().map(segments).collect::<Result<_, _>>()?;
    let [xs, ys] = Region::lines(&outlines.iter().flatten().map(|edge| edge.to).collect::<Vec<_>>());
    let (rows, columns) = (ys.len() - 1, xs.len() - 1);
    if rows.max(columns) > MAX_SIDE {
        let message = format!(
            "The vertices cut the plane into {rows} rows and {columns} columns. The limit is {MAX_SIDE} of each."
        );
        return Err(InputError::at(1, 1, message));
    }
    // Lines that differ only in their last digits, or by next to nothing, leave no cell between them.
    const LAST_DIGITS: f64 = 1e-15;
    const NEXT_TO_NOTHING: f64 = 1e-100;
    let is_sliver =
        |pair: &&[f64]| (pair[0] - pair[1]).abs() <= LAST_DIGITS * pair[0].abs() + NEXT_TO_NOTHING;
    if let Some([a, b]) = xs.windows(2).chain(ys.windows(2)).find(is_sliver) {
        return Err(InputError::at(
            1,
            1,
            format!("The coordinates {a:?} and {b:?} are too close to tell apart."),
        ));
    }
    let mut inside = vec![vec![false; columns]; rows];
    for edges in &outlines {
        refuse_crossings(edges)?;
        // Along each row, the walls of one polygon alternately lead in and out.
        let mut walls = Vec::new();
        for Rect { min, max } in edges.iter().filter(|edge| edge.is_vertical()).map(Segment::span) {
            let column = xs.partition_point(|&x| x < min.x);
            let [top, bottom] = [max.y, min.y].map(|end| ys.partition_point(|&y| y > end));
            walls.extend((top..bottom).map(|row| [row, column]));
        }
        walls.sort_unstable();
        walls.chunks_exact(2).for_each(|pair| inside[pair[0][0]][pair[0][1]..pair[1][1]].fill(true));
    }
    Ok(Region { grid: Grid::new(rows, columns, &|row, column| inside[row][column]), xs, ys })
}

/// The edges of all the rings, without the vertices at which nothing turns.
fn segments<'a>(polygon: &Polygon<'a>) -> Result<Vec<Segment<'a>>, InputError> {
    let mut all = Vec::new();
    for ring in polygon {
        let mut edges: Vec<Segment> = Vec::new();
        for (&from, to) in ring.iter().zip(ring.iter().cycle().skip(1)).filter(|(a, b)| a.at != b.at) {
            let edge = Segment { from, to: to.at };
            if !edge.is_vertical() && from.at.y != to.at.y {
                return Err(from
                    .word
                    .error(format!("The {edge} is slanted. Edges must be horizontal or vertical.")));
            }
            match edges.last_mut() {
                Some(last) if edge.continues(last) => last.to = edge.to,
                _ => edges.push(edge),
            }
        }
        if let [first, .., last] = &mut edges[..]
            && first.continues(last)
        {
            first.from = last.from;
            edges.pop();
        }
        if let Some(start) = ring.first().filter(|_| edges.len() < 4) {
            return Err(start
                .word
                .error("The ring that starts here encloses nothing. It needs at least 4 corners."));
        }
        all.extend(edges);
    }
    Ok(all)
}

fn refuse_crossings(edges: &[Segment]) -> Result<(), InputError> {
    let walls: Vec<_> =
        edges.iter().filter(|edge| edge.is_vertical()).map(|edge| (edge.span(), edge)).collect();
    for edge in edges.iter().filter(|edge| !edge.is_vertical()) {
        let Rect { min, max } = edge.span();
        let crosses =
            |wall: Rect| min.x < wall.min.x && wall.min.x < max.x && wall.min.y < min.y && min.y < wall.max.y;
        if let Some((_, wall)) = walls.iter().find(|(span, _)| crosses(*span)) {
            return Err(edge.from.word.error(format!("The {edge} crosses the {wall}.")));
        }
    }
    Ok(())
}
