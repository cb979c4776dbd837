//! Smith's branch and bound over full topologies.
//!
//! Terminals are added one at a time, each by splitting an edge. Adding one never shortens the best tree of a
//! topology, so a partial topology that is already as long as the best whole tree is cut with all that follows it.

use engine::Stop;
use full_trees::order::{ascending, least};
use math::geometry::Point;

use super::norm::Norm;
use super::topology::{EXACT, SMITH_STEPS, Topology};
use super::tree::Tree;

/// A partial tree that is still short after this many iterations cannot be cut, so they stop.
const PATIENCE: usize = 6;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Fate {
    /// Its children will be tried.
    Open,
    Cut,
    /// It joins every terminal, and is the shortest so far.
    Best,
}

/// A topology that has just been measured.
pub struct Child {
    pub topology: Topology,
    /// The terminal that it adds.
    pub terminal: usize,
    pub length: f64,
    pub lower: f64,
    pub fate: Fate,
    /// How many edges were measured for it.
    pub trials: usize,
}

struct Measured {
    lower: f64,
    length: f64,
    iterations: usize,
}

pub type Watch<'a> = &'a mut dyn FnMut(&Child, &Search) -> Result<(), Stop>;

pub struct Search {
    norm: Norm,
    /// The share by which a tree must be shorter to count.
    slack: f64,
    order: Vec<usize>,
    /// The length to beat, and the tree that has it, once one is found.
    pub record: f64,
    pub best: Option<Tree>,
}

impl Search {
    /// Looks for a tree shorter than `record` on three terminals or more.
    pub fn run(
        terminals: &[Point],
        norm: Norm,
        record: f64,
        slack: f64,
        watch: Watch,
    ) -> Result<Option<Tree>, Stop> {
        let mut search = Self { norm, slack, order: farthest_first(terminals), record, best: None };
        let mut start = Topology::unjoined(terminals);
        start.parent[search.order[1]] = search.order[0];
        search.expand(&start, 2, watch)?;
        Ok(search.best)
    }

    fn cutoff(&self) -> f64 {
        self.record * (1.0 - self.slack)
    }

    fn expand(&mut self, topology: &Topology, joined: usize, watch: Watch) -> Result<(), Stop> {
        let (terminal, is_whole) = (self.order[joined], joined + 1 == self.order.len());
        let mut open = Vec::new();
        for [node, _] in topology.edges() {
            let mut topology = topology.split(node, terminal);
            let Measured { lower, length, iterations } = self.measure(&mut topology, is_whole);
            let trials = iterations * (2 * joined - 1);
            let fate = match is_whole {
                true if length < self.cutoff() => Fate::Best,
                false if lower < self.cutoff() => Fate::Open,
                _ => Fate::Cut,
            };
            if fate == Fate::Best {
                (self.record, self.best) = (length, Some(topology.tree()));
            }
            let child = Child { topology, terminal, length, lower, fate, trials };
            watch(&child, self)?;
            open.extend((fate == Fate::Open).then_some(child));
        }
        for index in ascending(&open.iter().map(|child| child.length).collect::<Vec<_>>()) {
            if open[index].lower < self.cutoff() {
                self.expand(&open[index].topology, joined + 1, watch)?;
            }
        }
        Ok(())
    }

    /// A lower bound and a length. A length alone never justifies a cut, since it may not have converged.
    fn measure(&self, topology: &mut Topology, is_whole: bool) -> Measured {
        if self.norm != Norm::Euclidean {
            topology.settle(self.norm, EXACT);
            let length = topology.length(self.norm);
            let lower = if self.norm == Norm::Rectilinear { length } else { 0.0 };
            return Measured { lower, length, iterations: 1 };
        }
        let (mut lower, mut length) = (0.0_f64, 0.0);
        for iteration in 0..SMITH_STEPS {
            let bounds = topology.smith_step(iteration);
            (lower, length) = (lower.max(bounds.lower), bounds.length);
            let cannot_be_cut = !is_whole && iteration + 1 >= PATIENCE && length < self.cutoff();
            if lower >= self.cutoff() || cannot_be_cut || length - lower < 0.1 * self.slack * length {
                return Measured { lower, length, iterations: iteration + 1 };
            }
        }
        Measured { lower, length, iterations: SMITH_STEPS }
    }
}

/// The farthest pair, then always the point farthest from those taken. Partial trees are then long early.
fn farthest_first(points: &[Point]) -> Vec<usize> {
    let reach = |a: &Point| points.iter().map(|b| a.distance(*b)).fold(0.0, f64::max);
    let mut order = vec![least(points.iter().map(|a| -reach(a)))];
    while order.len() < points.len() {
        let gap = |i: usize| order.iter().map(|&j| points[i].distance(points[j])).fold(f64::MAX, f64::min);
        order.push(least((0..points.len()).map(|i| if order.contains(&i) { 1.0 } else { -gap(i) })));
    }
    order
}
