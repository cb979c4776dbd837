//! The snapshot of one step.

use std::rc::Rc;

use fixedbitset::FixedBitSet;

use super::Block;
use super::gadgets::Progress;
use super::outline::{Edge, Node};

#[derive(Default)]
pub struct State {
    /// The rectangles chosen so far.
    pub rectangles: Vec<Block>,
    /// The rectangle that this step is about.
    pub focus: Option<Block>,
    /// The slab or strip that the focus was stretched from.
    pub seed: Option<Block>,
    /// The principal sides that this step is about.
    pub sides: Vec<Edge>,
    /// A rectangle that this step deletes or bans.
    pub dropped: Option<Block>,
    pub cuts: Vec<[Node; 2]>,
    /// Whether the last of the cuts is this step's.
    pub is_cutting: bool,
    /// Elements no two of which share a rectangle.
    pub witnesses: Vec<usize>,
    /// The elements that a search has still to decide.
    pub open: Option<FixedBitSet>,
    pub pairing: Option<Pairing>,
    pub reduction: Option<Progress>,
    pub choice: Option<Choice>,
}

/// The reader is to take one of the maximal rectangles.
pub struct Choice {
    pub candidates: Vec<usize>,
    /// The elements that count towards a gain.
    pub uncovered: Vec<usize>,
    /// The candidate that she has just tried in vain.
    pub refused: Option<usize>,
}

/// A bipartite graph whose nodes are edges or strips of the polygon.
pub struct Graph {
    pub nodes: Vec<Edge>,
    /// The nodes before this one form the first side.
    pub left: usize,
    pub links: Vec<[usize; 2]>,
    /// What the nodes of each side are.
    pub names: [&'static str; 2],
}

impl Graph {
    /// With more nodes than this on a side, they go unnamed.
    const MAX_NAMED: usize = 16;

    /// The number of nodes on the longer side.
    pub fn width(&self) -> usize {
        self.left.max(self.nodes.len() - self.left)
    }

    /// Letters for the first side and numbers for the second.
    pub fn name(&self, node: usize) -> Option<String> {
        match node.checked_sub(self.left) {
            _ if self.width() > Self::MAX_NAMED => None,
            Some(number) => Some((number + 1).to_string()),
            None => ('A'..='Z').nth(node).map(text::rich::verbatim),
        }
    }
}

/// A graph with a matching.
#[derive(Clone)]
pub struct Pairing {
    pub graph: Rc<Graph>,
    pub mates: Vec<Option<usize>>,
    /// The nodes that this step is about. Several form an augmenting path.
    pub path: Vec<usize>,
    /// Whether each node is in the set Z of König's construction. Empty until that is known.
    pub reached: Vec<bool>,
}

impl Pairing {
    pub fn is_in_vertex_cover(&self, node: usize) -> bool {
        self.reached.get(node) == Some(&(node >= self.graph.left))
    }
}
