//! The minimum spanning tree, by Prim's method.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use full_trees::order::least;
use math::geometry::Point;

use super::neighbours;
use super::norm::Norm;
use super::tree::Tree;

/// Its edges come in the order in which it grows from the first point, each as [old node, new node].
pub fn spanning_tree(points: &[Point], norm: Norm) -> Tree {
    let mut prim = Prim::new(points, norm);
    while let Some(nearest) = prim.nearest_outside() {
        prim.join(nearest);
    }
    prim.tree
}

/// A tree that grows from the first point.
pub struct Prim {
    pub tree: Tree,
    norm: Norm,
    /// For each point, the few that a shortest edge from it can lead to. `None` where that may be any.
    near: Option<Vec<Vec<usize>>>,
    /// For each point, the length of the shortest known edge from the tree; negative once it has joined.
    gap: Vec<f64>,
    /// The other end of that edge.
    from: Vec<usize>,
    /// Points by their gaps, whose bits are in the same order as their values.
    queue: BinaryHeap<Reverse<(u64, usize)>>,
}

impl Prim {
    pub fn new(points: &[Point], norm: Norm) -> Self {
        let near = match norm {
            Norm::Euclidean => Some(neighbours::delaunay(points)),
            Norm::Rectilinear => Some(neighbours::octants(points)),
            Norm::Other(_) => None,
        };
        let mut prim = Self {
            tree: Tree::bare(points),
            norm,
            near: near.map(|edges| neighbours::lists(points.len(), &edges)),
            gap: vec![f64::INFINITY; points.len()],
            from: vec![0; points.len()],
            queue: BinaryHeap::new(),
        };
        if !points.is_empty() {
            prim.offer_edges_from(0);
        }
        prim
    }

    pub fn is_outside(&self, node: usize) -> bool {
        self.gap[node] >= 0.0
    }

    /// The node of the tree that is nearest to an outside one, and their distance.
    pub fn nearest_inside(&self, outside: usize) -> (usize, f64) {
        let distance = |node: usize| {
            if self.is_outside(node) {
                f64::INFINITY
            } else {
                self.norm.distance(self.tree.points[node], self.tree.points[outside])
            }
        };
        let nearest = least((0..self.gap.len()).map(distance));
        (nearest, distance(nearest))
    }

    pub fn nearest_outside(&mut self) -> Option<usize> {
        while self.queue.peek().is_some_and(|&Reverse((_, node))| !self.is_outside(node)) {
            self.queue.pop();
        }
        self.queue.peek().map(|&Reverse((_, node))| node)
    }

    /// Adds the shortest edge from the tree to `node`, and returns how many further edges that made it try.
    pub fn join(&mut self, node: usize) -> usize {
        // Of two equally near points, one may not have been offered an edge yet.
        let from =
            if self.nearest_outside() == Some(node) { self.from[node] } else { self.nearest_inside(node).0 };
        self.tree.edges.push([from, node]);
        self.offer_edges_from(node)
    }

    fn offer_edges_from(&mut self, node: usize) -> usize {
        let points = &self.tree.points;
        let near = self.near.as_ref().map(|near| &near[node]);
        let trials = near.map_or(points.len(), Vec::len);
        self.gap[node] = -1.0;
        for other in (0..trials).map(|place| near.map_or(place, |near| near[place])) {
            let offset = points[other] - points[node];
            // No norm makes an edge shorter than its longer side.
            if offset.x.abs().max(offset.y.abs()) >= self.gap[other] {
                continue;
            }
            let length = self.norm.distance(points[node], points[other]);
            if length < self.gap[other] {
                self.gap[other] = length;
                self.from[other] = node;
                self.queue.push(Reverse((length.to_bits(), other)));
            }
        }
        trials
    }
}
