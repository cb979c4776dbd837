//! Full topologies, and the ways of placing their Steiner points.
//!
//! In a full topology every terminal is a leaf and every Steiner point has three edges. Every shortest tree is one
//! of them, perhaps with edges of length 0, and the length is a convex function of the Steiner points.

mod median;
mod melzak;
mod newton;
mod notation;
mod smith;

use math::geometry::Point;

pub use self::melzak::Construction;
pub use self::newton::{EXACT, NEWTON_STEPS, ROUGH};
pub use self::smith::SMITH_STEPS;
use super::norm::Norm;
use super::tree::{Graph, Tree};

pub const NO_PARENT: usize = usize::MAX;

/// A full topology hanging from one of its terminals, with a position for every node.
#[derive(Debug, Clone)]
pub struct Topology {
    /// The terminals, then the Steiner points.
    pub points: Vec<Point>,
    /// The root has none, and nor has a terminal that is yet to be joined.
    pub parent: Vec<usize>,
    pub terminals: usize,
    /// The Steiner points, each before its children.
    pub downwards: Vec<usize>,
}

impl Topology {
    pub fn unjoined(terminals: &[Point]) -> Self {
        let parent = vec![NO_PARENT; terminals.len()];
        Self { points: terminals.into(), parent, terminals: terminals.len(), downwards: Vec::new() }
    }

    /// Hangs two nodes from a new Steiner point, and returns it.
    pub fn join(&mut self, a: usize, b: usize) -> usize {
        let junction = self.points.len();
        self.points.push(self.points[a].lerp(self.points[b], 0.5));
        self.parent.push(NO_PARENT);
        (self.parent[a], self.parent[b]) = (junction, junction);
        self.downwards.insert(0, junction);
        junction
    }

    /// A copy in which `terminal` is joined to a new Steiner point on the edge above `node`.
    pub fn split(&self, node: usize, terminal: usize) -> Self {
        let (above, junction) = (self.parent[node], self.points.len());
        let centroid = (self.points[node] + self.points[above] + self.points[terminal]) / 3.0;
        let mut parent = [&self.parent[..], &[above]].concat();
        (parent[node], parent[terminal]) = (junction, junction);
        let place = self.downwards.iter().position(|&other| other == node).unwrap_or(self.downwards.len());
        let downwards = [&self.downwards[..place], &[junction], &self.downwards[place..]].concat();
        Self {
            points: [&self.points[..], &[centroid]].concat(),
            parent,
            terminals: self.terminals,
            downwards,
        }
    }

    /// A full topology that has `tree` as a special case. It needs two terminals or more.
    pub fn of(tree: &Tree) -> Self {
        let mut topology = Self::unjoined(&tree.points[..tree.terminals]);
        if let Some(top) = topology.copy_below(&tree.graph(), 0, NO_PARENT) {
            topology.parent[top] = 0;
        }
        topology
    }

    fn copy_below(&mut self, graph: &Graph, node: usize, above: usize) -> Option<usize> {
        let mut top = (node != 0 && node < self.terminals).then_some(node);
        for &child in graph.neighbours[node].iter().filter(|&&other| other != above) {
            if let Some(branch) = self.copy_below(graph, child, node) {
                top = Some(top.map_or(branch, |top| self.join(top, branch)));
            }
        }
        top
    }

    /// Each as [child, parent].
    pub fn edges(&self) -> impl Iterator<Item = [usize; 2]> {
        self.parent
            .iter()
            .enumerate()
            .filter(|&(_, &above)| above != NO_PARENT)
            .map(|(node, &above)| [node, above])
    }

    /// The two children of each Steiner point.
    pub fn children(&self) -> Vec<[usize; 2]> {
        let mut children = vec![[NO_PARENT; 2]; self.points.len()];
        self.edges().for_each(|[node, above]| children[above] = [children[above][1], node]);
        children
    }

    pub fn length(&self, norm: Norm) -> f64 {
        self.edges().map(|[a, b]| norm.distance(self.points[a], self.points[b])).sum()
    }

    pub fn tree(&self) -> Tree {
        Tree { points: self.points.clone(), terminals: self.terminals, edges: self.edges().collect() }
    }

    /// Moves the Steiner points to where the tree is shortest, by medians or by Newton's method.
    pub fn settle(&mut self, norm: Norm, smoothings: &[f64]) {
        let p = match norm {
            Norm::Rectilinear => return self.place_at_medians(),
            Norm::Euclidean => 2.0,
            Norm::Other(p) => p,
        };
        self.spread();
        for &smoothing in smoothings {
            for _ in 0..NEWTON_STEPS {
                if !self.newton_step(p, smoothing) {
                    break;
                }
            }
        }
    }
}
