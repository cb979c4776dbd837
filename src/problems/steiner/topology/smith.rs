//! Smith's iteration for the Euclidean optimum of a topology.
//!
//! Each edge becomes a spring whose stiffness is one over its length, and all Steiner points move at once to where
//! the springs balance. Balanced forces are a solution of the dual problem, so they also give a lower bound.

use math::geometry::Point;

use super::Topology;

/// Softenings, which are added to an edge's length to keep its stiffness finite. The largest makes all edges equally stiff.
const EVEN: f64 = 1e12;
const OPENING: f64 = 1e-6;
const BARELY: f64 = 1e-18;
pub const SMITH_STEPS: usize = 2000;

/// What one iteration proves: the topology's optimum lies between the two.
#[derive(Debug, Clone, Copy)]
pub struct Bounds {
    pub lower: f64,
    pub length: f64,
}

/// The branch below a node acts on it as one spring, with this stiffness, towards `pull / stiffness`.
#[derive(Clone, Copy, Default)]
struct Springs {
    stiffness: f64,
    pull: Point,
    /// The stiffness of the edge to the parent.
    above: f64,
}

impl Topology {
    /// Puts every Steiner point at the mean of its neighbours.
    pub fn spread(&mut self) {
        self.balance(EVEN);
    }

    /// Iterations count from 0. The first is softer, so that an edge of length 0 can open.
    pub fn smith_step(&mut self, iteration: usize) -> Bounds {
        self.balance(if iteration == 0 { OPENING } else { BARELY })
    }

    fn balance(&mut self, softening: f64) -> Bounds {
        let mut springs = vec![Springs::default(); self.points.len()];
        for [node, above] in self.edges() {
            let edge = self.points[node] - self.points[above];
            let weight = (edge.dot(edge) + softening).sqrt().recip();
            springs[node].above = weight;
            if node < self.terminals {
                springs[above].stiffness += weight;
                springs[above].pull = springs[above].pull + self.points[node] * weight;
            }
        }
        for &node in self.downwards.iter().rev() {
            let Springs { stiffness, pull, above } = springs[node];
            let (share, parent) = (above / (stiffness + above), &mut springs[self.parent[node]]);
            parent.stiffness += stiffness * share;
            parent.pull = parent.pull + pull * share;
        }
        for &node in &self.downwards {
            let Springs { stiffness, pull, above } = springs[node];
            self.points[node] = (self.points[self.parent[node]] * above + pull) * (stiffness + above).recip();
        }

        let (mut length, mut work, mut strongest) = (0.0, 0.0, f64::MIN_POSITIVE);
        for [node, above] in self.edges() {
            let edge = self.points[node].distance(self.points[above]);
            let force = springs[node].above * edge;
            length += edge;
            work += force * edge;
            strongest = if force > strongest { force } else { strongest };
        }
        Bounds { lower: work / strongest, length }
    }
}
