//! A polygon as a grid of cells, and rectangles as blocks of them. Rows count from the top.

use std::ops::Range;

/// The cells of rows `top..bottom` and columns `left..right`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Block {
    pub top: usize,
    pub bottom: usize,
    pub left: usize,
    pub right: usize,
}

impl Block {
    pub fn new(rows: Range<usize>, columns: Range<usize>) -> Self {
        Self { top: rows.start, bottom: rows.end, left: columns.start, right: columns.end }
    }

    pub fn cell(row: usize, column: usize) -> Self {
        Self::new(row..row + 1, column..column + 1)
    }

    pub fn transposed(self) -> Self {
        Self::new(self.left..self.right, self.top..self.bottom)
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.top < other.bottom
            && other.top < self.bottom
            && self.left < other.right
            && other.left < self.right
    }

    /// The smallest block that holds both.
    pub fn hull(self, other: Self) -> Self {
        let rows = self.top.min(other.top)..self.bottom.max(other.bottom);
        Self::new(rows, self.left.min(other.left)..self.right.max(other.right))
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Grid {
    pub rows: usize,
    pub columns: usize,
    cells: Vec<bool>,
    /// For each grid point, the number of inside cells above and to the left of it.
    sums: Vec<u32>,
}

impl Grid {
    pub fn new(rows: usize, columns: usize, inside: &dyn Fn(usize, usize) -> bool) -> Self {
        let (mut cells, mut sums) = (Vec::new(), vec![0; (rows + 1) * (columns + 1)]);
        for row in 0..rows {
            let mut in_row = 0;
            for column in 0..columns {
                let is_inside = inside(row, column);
                cells.push(is_inside);
                in_row += u32::from(is_inside);
                let above = row * (columns + 1) + column + 1;
                sums[above + columns + 1] = sums[above] + in_row;
            }
        }
        Self { rows, columns, cells, sums }
    }

    /// Whether a cell is inside. None beyond the grid is, so a step before row or column 0 may simply wrap.
    pub fn has(&self, row: usize, column: usize) -> bool {
        row < self.rows && column < self.columns && self.cells[row * self.columns + column]
    }

    pub fn is_full(&self, Block { top, bottom, left, right }: Block) -> bool {
        let sum = |row: usize, column: usize| self.sums[row * (self.columns + 1) + column] as usize;
        bottom <= self.rows
            && right <= self.columns
            && sum(bottom, right) + sum(top, left) - sum(top, right) - sum(bottom, left)
                == (bottom - top) * (right - left)
    }

    /// The number of cells, inside or not, which one sweep of the grid reads.
    pub fn size(&self) -> usize {
        self.cells.len()
    }

    pub fn transposed(&self) -> Self {
        Self::new(self.columns, self.rows, &|row, column| self.has(column, row))
    }

    /// Stretches a block up and down for as long as it stays inside.
    pub fn heightened(&self, mut block: Block) -> Block {
        while block.top > 0 && self.is_full(Block { top: block.top - 1, ..block }) {
            block.top -= 1;
        }
        while self.is_full(Block { bottom: block.bottom + 1, ..block }) {
            block.bottom += 1;
        }
        block
    }

    /// Stretches a block left and right for as long as it stays inside.
    pub fn widened(&self, mut block: Block) -> Block {
        while block.left > 0 && self.is_full(Block { left: block.left - 1, ..block }) {
            block.left -= 1;
        }
        while self.is_full(Block { right: block.right + 1, ..block }) {
            block.right += 1;
        }
        block
    }

    /// A maximal block around `block`.
    pub fn enlarged(&self, block: Block) -> Block {
        self.widened(self.heightened(block))
    }

    /// The blocks that cannot grow in any direction, in order.
    pub fn maximal_blocks(&self) -> Vec<Block> {
        let (mut blocks, mut heights) = (Vec::new(), vec![0; self.columns + 1]);
        for bottom in 1..=self.rows {
            // The blocks standing on this row that are still growing rightwards, the tallest last.
            let mut growing: Vec<Block> = Vec::new();
            for (column, height) in heights.iter_mut().enumerate() {
                *height = if self.has(bottom - 1, column) { *height + 1 } else { 0 };
                let (top, mut left) = (bottom - *height, column);
                while let Some(ended) = growing.pop_if(|block| block.top < top) {
                    let block = Block { right: column, ..ended };
                    blocks.extend((!self.is_full(Block { bottom: bottom + 1, ..block })).then_some(block));
                    left = block.left;
                }
                if *height > 0 && growing.last().is_none_or(|block| block.top > top) {
                    growing.push(Block::new(top..bottom, left..column));
                }
            }
        }
        blocks.sort_unstable();
        blocks
    }

    /// Numbers the connected pieces from 1, and gives each cell its piece's number, or 0 outside.
    pub fn pieces(&self, joins_diagonally: bool) -> Vec<usize> {
        const STEPS: [(isize, isize); 8] =
            [(0, 1), (1, 0), (0, -1), (-1, 0), (1, 1), (1, -1), (-1, 1), (-1, -1)];
        let (mut labels, mut pieces) = (vec![0; self.cells.len()], 0);
        for start in 0..self.cells.len() {
            if !self.cells[start] || labels[start] > 0 {
                continue;
            }
            pieces += 1;
            let mut stack = vec![(start / self.columns, start % self.columns)];
            while let Some((row, column)) = stack.pop() {
                if self.has(row, column) && labels[row * self.columns + column] == 0 {
                    labels[row * self.columns + column] = pieces;
                    for &(down, across) in &STEPS[..if joins_diagonally { 8 } else { 4 }] {
                        stack.push((row.wrapping_add_signed(down), column.wrapping_add_signed(across)));
                    }
                }
            }
        }
        labels
    }

    pub fn holes(&self) -> usize {
        let is_outside = |row: usize, column: usize| !self.has(row.wrapping_sub(1), column.wrapping_sub(1));
        let outside = Self::new(self.rows + 2, self.columns + 2, &is_outside);
        outside.pieces(true).into_iter().max().unwrap_or(1) - 1
    }

    /// Whether every row, or else every column, meets the polygon in at most one run.
    pub fn is_convex_one_way(&self) -> bool {
        let by_rows =
            |grid: &Self| (0..grid.rows).all(|row| runs(grid.columns, &|c| grid.has(row, c)).len() < 2);
        by_rows(self) || by_rows(&self.transposed())
    }
}

/// The maximal stretches of `0..length` on which `holds` is true.
pub fn runs(length: usize, holds: &dyn Fn(usize) -> bool) -> Vec<Range<usize>> {
    let mut runs: Vec<Range<usize>> = Vec::new();
    for place in (0..length).filter(|&place| holds(place)) {
        match runs.last_mut() {
            Some(run) if run.end == place => run.end += 1,
            _ => runs.push(place..place + 1),
        }
    }
    runs
}
