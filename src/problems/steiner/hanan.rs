//! The Dreyfus-Wagner recursion on the Hanan grid, the lines through the terminals.
//!
//! T(S, v) is the length of the shortest tree that joins the terminals S to the grid node v. From v it runs to some
//! node u and forks there, so T(S, v) is the least of |vu| + T(S₁, u) + T(S − S₁, u). The last terminal is the root.

use full_trees::order::{ascending, least};
use math::geometry::{Point, point};

use super::norm::Norm;
use super::tree::Tree;

pub struct Hanan<'a> {
    terminals: &'a [Point],
    xs: Vec<f64>,
    ys: Vec<f64>,
    /// Row by row.
    pub nodes: Vec<Point>,
    /// T, with a set as the bits of its index.
    table: Vec<f64>,
}

/// The distinct values of one coordinate, in order.
pub fn grid_lines(points: &[Point], coordinate: fn(&Point) -> f64) -> Vec<f64> {
    let values: Vec<f64> = points.iter().map(coordinate).collect();
    let mut lines: Vec<f64> = ascending(&values).into_iter().map(|i| values[i]).collect();
    lines.dedup();
    lines
}

impl<'a> Hanan<'a> {
    pub fn new(terminals: &'a [Point]) -> Self {
        let (xs, ys) = (grid_lines(terminals, |at| at.x), grid_lines(terminals, |at| at.y));
        let nodes: Vec<Point> = ys.iter().flat_map(|&y| xs.iter().map(move |&x| point(x, y))).collect();
        let table = vec![0.0; nodes.len() << (terminals.len() - 1)];
        Self { terminals, xs, ys, nodes, table }
    }

    /// The shortest rectilinear tree on two terminals or more.
    pub fn solve(terminals: &'a [Point], trials: &mut usize) -> Tree {
        let mut grid = Self::new(terminals);
        *trials += (1..=grid.everyone()).map(|set| grid.fill(set)).sum::<usize>();
        grid.tree(grid.everyone())
    }

    /// The set of all terminals but the root.
    pub fn everyone(&self) -> usize {
        (1 << (self.terminals.len() - 1)) - 1
    }

    /// T(set, v) for every node v.
    pub fn costs(&self, set: usize) -> &[f64] {
        &self.table[set * self.nodes.len()..][..self.nodes.len()]
    }

    /// The length of the shortest tree on `set` and the root.
    pub fn length(&self, set: usize) -> f64 {
        let root = self.terminals[self.terminals.len() - 1];
        self.costs(set)[self.nodes.iter().position(|&node| node == root).unwrap_or(0)]
    }

    /// Computes T for `set`, once its subsets are done. Returns how many forks and edges it tried.
    pub fn fill(&mut self, set: usize) -> usize {
        let (mut costs, width) = (self.forks(set), self.xs.len());
        // Four sweeps carry each cost along the rows and then the columns.
        for row in costs.chunks_exact_mut(width) {
            (1..width).for_each(|i| row[i] = lesser(row[i], row[i - 1] + self.xs[i] - self.xs[i - 1]));
            (1..width)
                .rev()
                .for_each(|i| row[i - 1] = lesser(row[i - 1], row[i] + self.xs[i] - self.xs[i - 1]));
        }
        let upwards = (1..self.ys.len()).map(|row| (row - 1, row));
        for (from, to) in upwards.clone().chain(upwards.rev().map(|(below, above)| (above, below))) {
            let gap = (self.ys[to] - self.ys[from]).abs();
            (0..width).for_each(|i| {
                costs[to * width + i] = lesser(costs[to * width + i], costs[from * width + i] + gap)
            });
        }
        self.table[set * costs.len()..][..costs.len()].copy_from_slice(&costs);
        costs.len() * (4 + (1 << (set.count_ones() - 1)))
    }

    /// For each node, the shortest tree on `set` that forks there.
    fn forks(&self, set: usize) -> Vec<f64> {
        if set.is_power_of_two() {
            let terminal = self.terminals[set.trailing_zeros() as usize];
            return self.nodes.iter().map(|&node| Norm::Rectilinear.distance(node, terminal)).collect();
        }
        let mut costs = vec![f64::INFINITY; self.nodes.len()];
        for part in parts(set) {
            for ((cost, a), b) in costs.iter_mut().zip(self.costs(part)).zip(self.costs(set ^ part)) {
                *cost = lesser(*cost, a + b);
            }
        }
        costs
    }

    /// The shortest tree on `set` and the root.
    pub fn tree(&self, set: usize) -> Tree {
        let mut tree = Tree::bare(self.terminals);
        let mut pending = vec![(set, self.terminals.len() - 1)];
        while let Some((set, from)) = pending.pop() {
            if set.is_power_of_two() {
                tree.edges.push([from, set.trailing_zeros() as usize]);
                continue;
            }
            let (start, fork) = (tree.points[from], tree.points.len());
            let via = |(cost, &node): (f64, &Point)| cost + Norm::Rectilinear.distance(start, node);
            let node = least(self.forks(set).into_iter().zip(&self.nodes).map(via));
            let best = least(parts(set).map(|part| self.costs(part)[node] + self.costs(set ^ part)[node]));
            tree.points.push(self.nodes[node]);
            tree.edges.push([from, fork]);
            pending
                .extend(parts(set).nth(best).into_iter().flat_map(|part| [(part, fork), (set ^ part, fork)]));
        }
        tree.cleaned()
    }
}

/// Unlike `f64::min`, this compiles to one vector instruction.
fn lesser(a: f64, b: f64) -> f64 {
    if b < a { b } else { a }
}

/// One side of each way to split `set` in two: the side without its first member.
fn parts(set: usize) -> impl Iterator<Item = usize> {
    let rest = set & (set - 1);
    std::iter::successors(Some(rest), move |part| Some((part - 1) & rest).filter(|&next| next != 0))
}
