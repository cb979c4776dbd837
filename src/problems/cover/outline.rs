//! The edges, corners and rings of a polygon.

use super::grid::runs;
use super::{Block, Grid};

/// A grid point: the top left corner of the cell with these numbers.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Node {
    pub row: usize,
    pub column: usize,
}

/// Anticlockwise.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Side {
    Top,
    Left,
    Bottom,
    Right,
}

impl Side {
    pub const ALL: [Self; 4] = [Self::Top, Self::Left, Self::Bottom, Self::Right];

    pub fn is_horizontal(self) -> bool {
        matches!(self, Self::Top | Self::Bottom)
    }

    pub fn name(self) -> &'static str {
        ["ceiling", "left wall", "floor", "right wall"][self as usize]
    }

    /// Whether a cell is inside and has the outside on this side.
    pub fn bounds(self, grid: &Grid, row: usize, column: usize) -> bool {
        let (down, across) = [(-1, 0), (0, -1), (1, 0), (0, 1)][self as usize];
        grid.has(row, column) && !grid.has(row.wrapping_add_signed(down), column.wrapping_add_signed(across))
    }
}

/// A line of cells and one of its long sides: an edge of the polygon, or a strip with its principal side.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Edge {
    pub side: Side,
    pub cells: Block,
}

impl Edge {
    /// In the direction that has the cells on its left.
    pub fn ends(self) -> [Node; 2] {
        let Block { top, bottom, left, right } = self.cells;
        let corners = [(top, right), (top, left), (bottom, left), (bottom, right)];
        [0, 1].map(|end| corners[(self.side as usize + end) % 4]).map(|(row, column)| Node { row, column })
    }

    /// The edge, prolonged both ways for as long as its cells stay inside.
    pub fn strip(self, grid: &Grid) -> Self {
        let stretch = if self.side.is_horizontal() { Grid::widened } else { Grid::heightened };
        Self { cells: stretch(grid, self.cells), ..self }
    }
}

/// The horizontal edges from the top down, then the vertical ones from the left.
pub fn edges(grid: &Grid) -> Vec<Edge> {
    let mut edges = Vec::new();
    for (row, side) in (0..grid.rows).flat_map(|row| [(row, Side::Top), (row, Side::Bottom)]) {
        let found = runs(grid.columns, &|column| side.bounds(grid, row, column));
        edges.extend(found.into_iter().map(|run| Edge { side, cells: Block::new(row..row + 1, run) }));
    }
    for (column, side) in (0..grid.columns).flat_map(|column| [(column, Side::Left), (column, Side::Right)]) {
        let found = runs(grid.rows, &|row| side.bounds(grid, row, column));
        edges.extend(found.into_iter().map(|run| Edge { side, cells: Block::new(run, column..column + 1) }));
    }
    edges
}

/// The distinct strips of `edges`, and the strip of each edge. Collinear edges may share one.
pub fn strips(grid: &Grid, edges: &[Edge]) -> (Vec<Edge>, Vec<usize>) {
    let (mut strips, mut owners) = (Vec::new(), Vec::new());
    for edge in edges {
        let strip = edge.strip(grid);
        if strips.last() != Some(&strip) {
            strips.push(strip);
        }
        owners.push(strips.len() - 1);
    }
    (strips, owners)
}

/// Where an edge ends. Two cells that touch only at a point have a convex corner each.
#[derive(Debug, Clone, Copy)]
pub struct Corner {
    pub at: Node,
    pub is_convex: bool,
    /// The edge that starts here.
    pub next: usize,
}

/// The corner at the end of each of `edges`.
pub fn corners(grid: &Grid, edges: &[Edge]) -> Vec<Corner> {
    let key = |at: Node, side: usize| (at.row * (grid.columns + 1) + at.column) * 4 + side % 4;
    let mut starting = vec![None; (grid.rows + 1) * (grid.columns + 1) * 4];
    for (edge, index) in edges.iter().zip(0_u32..) {
        starting[key(edge.ends()[0], edge.side as usize)] = Some(index);
    }
    let corner = |edge: &Edge| {
        let at = edge.ends()[1];
        let [left, right] = [1, 3].map(|turn| starting[key(at, edge.side as usize + turn)]);
        Corner { at, is_convex: left.is_some(), next: left.or(right).unwrap_or_default() as usize }
    };
    edges.iter().map(corner).collect()
}

/// Whether no grid line carries three corners, which is to say two edges.
pub fn is_in_general_position(grid: &Grid) -> bool {
    let mut taken = vec![false; grid.rows + grid.columns + 2];
    edges(grid).iter().all(|edge| {
        let Node { row, column } = edge.ends()[0];
        let line = if edge.side.is_horizontal() { row } else { grid.rows + 1 + column };
        !std::mem::replace(&mut taken[line], true)
    })
}

/// For each connected piece, its outer ring, anticlockwise, and then its holes. No ring visits a point twice.
pub fn rings(grid: &Grid) -> Vec<Vec<Vec<Node>>> {
    let edges = edges(grid);
    let (corners, labels) = (corners(grid, &edges), grid.pieces(false));
    let mut pieces = vec![Vec::new(); labels.iter().max().copied().unwrap_or(0)];
    let mut seen = vec![false; edges.len()];
    for (start, edge) in edges.iter().enumerate() {
        // A piece's first edge is its highest, so the walk that starts there is the outer ring.
        let piece = &mut pieces[labels[edge.cells.top * grid.columns + edge.cells.left] - 1];
        let (mut ring, mut loops, mut index) = (Vec::new(), Vec::new(), start);
        while !std::mem::replace(&mut seen[index], true) {
            let Corner { at, next, .. } = corners[index];
            if let Some(earlier) = is_pinch(grid, at).then(|| ring.iter().rposition(|&n| n == at)).flatten() {
                loops.push(ring.split_off(earlier));
            }
            ring.push(at);
            index = next;
        }
        piece.extend((!ring.is_empty()).then_some(ring).into_iter().chain(loops));
    }
    pieces
}

/// Whether two inside cells touch only at this point.
pub fn is_pinch(grid: &Grid, Node { row, column }: Node) -> bool {
    let has = |up: usize, back: usize| grid.has(row.wrapping_sub(up), column.wrapping_sub(back));
    has(0, 0) == has(1, 1) && has(0, 1) == has(1, 0) && has(0, 0) != has(0, 1)
}
