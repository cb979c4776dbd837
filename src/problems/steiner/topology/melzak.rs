//! Melzak's construction of a full Euclidean tree with ruler and compass.

use full_trees::order::least;
use math::geometry::Point;

use super::Topology;
use crate::norm::{Norm, SQRT_3};

/// An edge shorter than this share of its Simpson line has vanished.
const VANISHED: f64 = 1e-10;

/// One attempt, with a side chosen for every equilateral triangle.
#[derive(Debug, Clone)]
pub struct Construction {
    pub topology: Topology,
    pub children: Vec<[usize; 2]>,
    /// What stands in for the branch below each node: the tip of an equilateral triangle, or the terminal itself.
    pub apex: Vec<Point>,
    /// How many Steiner points, from the top, could be placed.
    pub placed: usize,
}

impl Construction {
    /// The attempt that gives a full tree, or else the one that gets furthest.
    pub fn search(topology: &Topology) -> Self {
        let (children, apex) = (topology.children(), topology.points.clone());
        let mut attempt = Self { topology: topology.clone(), children, apex, placed: 0 };
        let (mut furthest, mut best) = (0, 0);
        for sides in 0..1 << topology.downwards.len() {
            attempt.build(sides);
            if attempt.is_full() {
                return attempt;
            }
            if attempt.placed > furthest {
                (furthest, best) = (attempt.placed, sides);
            }
        }
        attempt.build(best);
        attempt
    }

    /// The shortest full tree of any topology, found by trying them all. It needs two terminals or more.
    pub fn shortest(terminals: &[Point]) -> Option<Self> {
        let mut edge = Topology::unjoined(terminals);
        edge.parent[1] = 0;
        let mut all = vec![edge];
        for terminal in 2..terminals.len() {
            all = all.iter().flat_map(|one| one.edges().map(|[node, _]| one.split(node, terminal))).collect();
        }
        let full: Vec<Self> = all.iter().map(Self::search).filter(Self::is_full).collect();
        full.get(least(full.iter().map(|one| one.topology.length(Norm::Euclidean)))).cloned()
    }

    pub fn is_full(&self) -> bool {
        self.placed == self.topology.downwards.len()
    }

    /// The equilateral triangle of a Steiner point: its children's stand-ins, then its own.
    pub fn triangle(&self, node: usize) -> [Point; 3] {
        [self.apex[self.children[node][0]], self.apex[self.children[node][1]], self.apex[node]]
    }

    fn build(&mut self, sides: usize) {
        for (bit, &node) in self.topology.downwards.iter().rev().enumerate() {
            let [a, b, _] = self.triangle(node);
            let height = if (sides >> bit) & 1 == 0 { SQRT_3 / 2.0 } else { -SQRT_3 / 2.0 };
            self.apex[node] = a.lerp(b, 0.5) + (b - a).perpendicular() * height;
        }
        self.placed = 0;
        for &node in &self.topology.downwards {
            // The line from the apex to the parent must meet the circle again on the arc between the children.
            let [a, b, apex] = self.triangle(node);
            let line = self.topology.points[self.topology.parent[node]] - apex;
            let share = 2.0 * line.dot((a + b + apex) / 3.0 - apex) / line.dot(line);
            let at = apex + line * share;
            if !(VANISHED < share
                && share < 1.0 - VANISHED
                && (b - a).cross(at - a) * (b - a).cross(apex - a) < 0.0)
            {
                return;
            }
            self.topology.points[node] = at;
            self.placed += 1;
        }
    }
}
