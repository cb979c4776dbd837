//! What has to be covered, as a list of elements.

use engine::{Param, Settings};
use math::geometry::Point;
use text::count;

use super::outline::{self, Node, Side};
use super::{Block, Grid, Region};

const CHOICES: &[(&str, &str)] = &[
    ("interior", "Interior"),
    ("boundary", "Boundary"),
    ("corner", "Corners"),
    ("horizontal-boundary", "Horizontal edges"),
    ("convex-corner", "Convex corners"),
];

pub const TARGET: Param = Param::choice("target", "Cover", CHOICES)
    .help("What the rectangles must cover. Where two cells touch only at a point, each has its own corner.")
    .toolbar();

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Target {
    Interior,
    Boundary,
    Corner,
    HorizontalBoundary,
    ConvexCorner,
}

impl Target {
    pub const ALL: [Self; 5] =
        [Self::Interior, Self::Boundary, Self::Corner, Self::HorizontalBoundary, Self::ConvexCorner];

    pub fn of(settings: &Settings) -> Self {
        let id = settings.text(&TARGET);
        Self::ALL[CHOICES.iter().position(|choice| choice.0 == id).unwrap_or(0)]
    }

    pub fn name(self) -> String {
        CHOICES[self as usize].1.to_lowercase()
    }

    pub fn is_corners(self) -> bool {
        matches!(self, Self::Corner | Self::ConvexCorner)
    }

    /// The sides on which a cell can touch the part of the boundary that is to be covered.
    pub fn sides(self) -> &'static [Side] {
        match self {
            Self::Boundary => &Side::ALL,
            Self::HorizontalBoundary => &[Side::Top, Side::Bottom],
            _ => &[],
        }
    }

    /// "3 cells", "1 corner".
    pub fn count(self, elements: usize) -> String {
        let cell = if self == Self::Interior { "cell" } else { "boundary cell" };
        count(elements, if self.is_corners() { "corner" } else { cell })
    }
}

/// A cell or a corner to be covered.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Element {
    /// A rectangle inside the polygon covers the element exactly if it overlaps this block: the cell itself, the
    /// cell of a convex corner, or the four around a concave one.
    pub reach: Block,
    /// The corner, if it is one.
    pub corner: Option<Node>,
}

impl Element {
    /// A point that stands for it. The two corners of a pinch are told apart by the centres of their cells.
    pub fn point(self, region: &Region) -> Point {
        let corner = self.corner.filter(|&at| !outline::is_pinch(&region.grid, at));
        corner.map_or(region.rect(self.reach).centre(), |at| region.point(at))
    }
}

pub struct Elements {
    /// In the reading order of the top left cells of their reaches.
    pub list: Vec<Element>,
    /// For each cell, and one more, where in the list the elements that start at it begin.
    starts: Vec<usize>,
    columns: usize,
}

impl Elements {
    pub fn new(grid: &Grid, target: Target) -> Self {
        let mut list = if target.is_corners() { corners(grid, target) } else { cells(grid, target) };
        let key = |element: &Element| element.reach.top * grid.columns + element.reach.left;
        list.sort_by_key(key);
        let mut starts = Vec::new();
        for (index, element) in list.iter().enumerate() {
            starts.resize(key(element) + 1, index);
        }
        starts.resize(grid.rows * grid.columns + 1, list.len());
        Self { list, starts, columns: grid.columns }
    }

    /// The elements that a rectangle inside the polygon covers.
    pub fn within(&self, block: Block) -> Vec<usize> {
        let mut found = Vec::new();
        for row in block.top.saturating_sub(1)..block.bottom {
            let start = |column: usize| self.starts[row * self.columns + column];
            let near = start(block.left.saturating_sub(1))..start(block.right);
            found.extend(near.filter(|&index| self.list[index].reach.overlaps(block)));
        }
        found
    }

    /// The elements that none of `blocks` covers.
    pub fn missed_by(&self, blocks: &[Block]) -> Vec<Element> {
        let mut is_missed = vec![true; self.list.len()];
        blocks.iter().flat_map(|&block| self.within(block)).for_each(|index| is_missed[index] = false);
        self.list.iter().zip(is_missed).filter_map(|(&element, missed)| missed.then_some(element)).collect()
    }
}

fn cells(grid: &Grid, target: Target) -> Vec<Element> {
    let counts = |&(row, column): &(usize, usize)| match target {
        Target::Interior => grid.has(row, column),
        _ => target.sides().iter().any(|side| side.bounds(grid, row, column)),
    };
    let all = (0..grid.rows).flat_map(|row| (0..grid.columns).map(move |column| (row, column)));
    all.filter(counts)
        .map(|(row, column)| Element { reach: Block::cell(row, column), corner: None })
        .collect()
}

fn corners(grid: &Grid, target: Target) -> Vec<Element> {
    let (edges, mut list) = (outline::edges(grid), Vec::new());
    for (edge, corner) in edges.iter().zip(outline::corners(grid, &edges)) {
        let Node { row, column } = corner.at;
        let reach = match (corner.is_convex, target) {
            (true, _) => Block::cell(row.min(edge.cells.bottom - 1), column.min(edge.cells.right - 1)),
            (false, Target::Corner) => Block::new(row - 1..row + 1, column - 1..column + 1),
            (false, _) => continue,
        };
        list.push(Element { reach, corner: Some(corner.at) });
    }
    list
}
