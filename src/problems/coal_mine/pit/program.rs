//! The table of the dynamic program for one section.

use std::ops::Range;

use super::Ground;

/// The work of choosing among three cells.
pub const LOOKS: usize = 3;
/// With more blocks in view than this, they carry no numbers, and the table is not drawn.
pub const MOST_NUMBERED: usize = 400;

#[derive(Clone, Default)]
pub struct Program {
    /// P(j, k) for the columns so far, by depth.
    pub table: Vec<Vec<f64>>,
    /// The cells whose tie the reader has broken in her own way, with the depths that she chose.
    ties: Vec<(Choice, usize)>,
}

/// A cell of the dynamic program, which takes the best of up to three cells in the column to its left.
#[derive(Clone, Copy)]
pub struct Choice {
    /// One past the last column, this is the rim.
    pub column: usize,
    pub depth: usize,
    pub is_tracing: bool,
}

/// How far a choice has come.
#[derive(Clone, Copy, PartialEq)]
pub enum Stage {
    /// It is the reader's to make, and she may just have been refused a depth.
    Open {
        refused: Option<usize>,
    },
    Chosen,
}

/// The depths of `column` that the slope rule allows beside `depth`.
pub fn allowed_depths(column: &[f64], depth: usize) -> Range<usize> {
    depth.saturating_sub(1)..column.len().min(depth + 2)
}

/// Of the allowed depths, the best, and of equals the shallowest.
fn best_depth(column: &[f64], depth: usize) -> usize {
    allowed_depths(column, depth)
        .reduce(|best, k| if column[k] > column[best] { k } else { best })
        .unwrap_or(0)
}

impl Program {
    /// Adds a column to the table. Returns the work: each cell adds in one block, and looks at up to three cells.
    pub fn fill(&mut self, values: &[f64], ground: Ground, column: usize) -> usize {
        let left = self.table.last().map_or(&[0.0][..], Vec::as_slice);
        let mut sum = 0.0;
        let entry = |depth: usize| {
            sum += depth.checked_sub(1).map_or(0.0, |level| values[ground.block(column, level)]);
            sum + left[best_depth(left, depth)]
        };
        let cap = ground.cap(column);
        self.table.push((0..=cap).map(entry).collect());
        cap + LOOKS * (cap + 1)
    }

    /// The depth in the column before that a cell beyond the first column builds on.
    pub fn source(&self, column: usize, depth: usize) -> usize {
        let tie = self.ties.iter().rfind(|(cell, _)| cell.column == column && cell.depth == depth);
        tie.map_or_else(|| best_depth(&self.table[column - 1], depth), |&(_, source)| source)
    }

    /// Lets a cell build on `source`, which must be as good as any.
    pub fn follow(&mut self, cell: Choice, source: usize) {
        if source != self.source(cell.column, cell.depth) {
            self.ties.push((cell, source));
        }
    }

    /// The worth of the best pit that is closed by the end of the table.
    pub fn best_closed(&self) -> f64 {
        self.table.last().map_or(0.0, |last| last[best_depth(last, 0)])
    }

    /// The depths of that pit.
    pub fn best_depths(&self) -> Vec<usize> {
        let mut depths = vec![0; self.table.len() + 1];
        for column in (0..self.table.len()).rev() {
            depths[column] = self.source(column + 1, depths[column + 1]);
        }
        depths.pop();
        depths
    }
}
