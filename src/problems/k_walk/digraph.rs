//! The digraph as it was written.

use math::geometry::Point;
use scene::graph::ring;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Arc {
    pub tail: usize,
    pub head: usize,
    pub weight: f64,
}

#[derive(Debug, Clone, Default)]
pub struct Digraph {
    pub names: Vec<String>,
    pub arcs: Vec<Arc>,
    /// Where the text puts nodes, by number.
    pub places: Vec<(usize, Point)>,
}

impl Digraph {
    pub fn weights(&self) -> Vec<f64> {
        self.arcs.iter().map(|arc| arc.weight).collect()
    }

    /// Every node's place. Those without one stand on a ring.
    pub fn layout(&self) -> Vec<Point> {
        let mut layout = ring(self.names.len());
        self.places.iter().for_each(|&(node, at)| layout[node] = at);
        layout
    }

    /// Whether it has each arc between two different nodes once, and no other.
    pub fn is_complete(&self) -> bool {
        let n = self.names.len();
        let ends = |arc: &Arc| (arc.tail, arc.head);
        let is_new =
            |(index, arc): (usize, &Arc)| self.arcs[..index].iter().all(|other| ends(other) != ends(arc));
        self.arcs.len() == n * (n - 1)
            && self.arcs.iter().all(|arc| arc.tail != arc.head)
            && self.arcs.iter().enumerate().all(is_new)
    }

    pub fn arc_name(&self, arc: usize) -> String {
        format!("{}→{}", self.names[self.arcs[arc].tail], self.names[self.arcs[arc].head])
    }

    /// The vector x of a walk: how often it uses each arc.
    pub fn uses(&self, walk: &[usize]) -> Vec<i64> {
        let mut uses = vec![0; self.arcs.len()];
        walk.iter().for_each(|&arc| uses[arc] += 1);
        uses
    }
}
