//! A grid together with the true coordinates of its lines.

use math::geometry::{Point, Rect, point, rect};
use text::num;

use super::outline::Node;
use super::{Block, Grid};

#[derive(Debug, Clone, PartialEq)]
pub struct Region {
    pub grid: Grid,
    /// The lines between columns, rising. There is one more than there are columns.
    pub xs: Vec<f64>,
    /// The lines between rows, falling.
    pub ys: Vec<f64>,
}

impl Region {
    /// The cells into which lines at these coordinates cut the plane, as `xs` and `ys`.
    pub fn lines(points: &[Point]) -> [Vec<f64>; 2] {
        let distinct = |mut values: Vec<f64>| {
            values.sort_unstable_by(f64::total_cmp);
            values.dedup();
            if values.is_empty() { vec![0.0] } else { values }
        };
        let mut ys = distinct(points.iter().map(|p| p.y).collect());
        ys.reverse();
        [distinct(points.iter().map(|p| p.x).collect()), ys]
    }

    pub fn point(&self, node: Node) -> Point {
        point(self.xs[node.column], self.ys[node.row])
    }

    pub fn rect(&self, block: Block) -> Rect {
        rect(self.xs[block.left], self.ys[block.bottom], self.xs[block.right], self.ys[block.top])
    }

    pub fn frame(&self) -> Rect {
        self.rect(Block::new(0..self.grid.rows, 0..self.grid.columns))
    }

    /// A block's width and height, as "3 × 2".
    pub fn size(&self, block: Block) -> String {
        let rect = self.rect(block);
        format!("{} × {}", num(rect.width()), num(rect.height()))
    }

    /// The cell that holds a point. It may lie beyond the grid.
    fn locate(&self, p: Point) -> [usize; 2] {
        [self.ys.partition_point(|&y| y > p.y), self.xs.partition_point(|&x| x <= p.x)]
            .map(|n| n.wrapping_sub(1))
    }

    pub fn contains(&self, p: Point) -> bool {
        let [row, column] = self.locate(p);
        self.grid.has(row, column)
    }

    /// Whether the whole of a box with some area is inside.
    pub fn encloses(&self, Rect { min, max }: Rect) -> bool {
        let [top, left] =
            [self.ys.partition_point(|&y| y >= max.y), self.xs.partition_point(|&x| x <= min.x)];
        let [bottom, right] =
            [self.ys.partition_point(|&y| y > min.y), self.xs.partition_point(|&x| x < max.x)];
        (1..=bottom).contains(&top)
            && (1..=right).contains(&left)
            && self.grid.is_full(Block::new(top - 1..bottom, left - 1..right))
    }

    /// The same polygon, with equal neighbouring rows and columns made one.
    pub fn merged(&self) -> Self {
        let changes = |grid: &Grid| -> Vec<usize> {
            let differs = |row: usize| (0..grid.columns).any(|c| grid.has(row, c) != grid.has(row - 1, c));
            (0..=grid.rows).filter(|&row| row == 0 || row == grid.rows || differs(row)).collect()
        };
        let (rows, columns) = (changes(&self.grid), changes(&self.grid.transposed()));
        Self {
            grid: Grid::new(rows.len() - 1, columns.len() - 1, &|r, c| self.grid.has(rows[r], columns[c])),
            xs: columns.iter().map(|&column| self.xs[column]).collect(),
            ys: rows.iter().map(|&row| self.ys[row]).collect(),
        }
    }

    /// The polygon with `boxes` added to it or cut out of it.
    pub fn stamped(&self, boxes: &[Rect], inside: bool) -> Self {
        let mut points: Vec<Point> = boxes.iter().flat_map(|stamp| [stamp.min, stamp.max]).collect();
        points.extend(self.xs.iter().map(|&x| point(x, self.ys[0])));
        points.extend(self.ys.iter().map(|&y| point(self.xs[0], y)));
        let [xs, ys] = Self::lines(&points);
        let grid = Grid::new(ys.len() - 1, xs.len() - 1, &|row, column| {
            let centre = point(xs[column], ys[row]).lerp(point(xs[column + 1], ys[row + 1]), 0.5);
            if boxes.iter().any(|stamp| stamp.contains(centre)) { inside } else { self.contains(centre) }
        });
        Self { grid, xs, ys }
    }
}
