//! Full Steiner trees: the pieces that every shortest Euclidean tree falls into when it is cut at its terminals.

mod blocks;
mod bottleneck;
mod branch_and_cut;
mod generator;
mod pruning;
mod subtours;
mod swing;

use math::geometry::Point;

pub use self::blocks::blocks;
pub use self::branch_and_cut::{Round, Verdict, WHOLE, choose};
pub use self::generator::Generator;
use super::norm::Norm;
use super::spanning::spanning_tree;
use super::substitution::improved;
use super::tree::Tree;

/// The share by which a rival must be shorter, so that rounding never rules out a tree in favour of itself.
const CLEAR_WIN: f64 = 1e-9;

/// A set of terminals, as bits.
pub type Set = u128;

pub const MAX_TERMINALS: usize = Set::BITS as usize;

/// A tree whose terminals are all leaves. A single edge is the smallest.
#[derive(Debug)]
pub struct FullTree {
    pub set: Set,
    /// The instance's number for each of the tree's terminals, in order round it.
    pub pins: Vec<usize>,
    pub tree: Tree,
    pub length: f64,
}

impl FullTree {
    pub fn edge(terminals: &[Point], [a, b]: [usize; 2]) -> Self {
        let tree = Tree { edges: vec![[0, 1]], ..Tree::bare(&[terminals[a], terminals[b]]) };
        Self { set: 1 << a | 1 << b, pins: vec![a, b], tree, length: terminals[a].distance(terminals[b]) }
    }

    /// Whether a heuristic finds a shorter tree on the same terminals.
    pub fn is_beaten(&self) -> bool {
        let spanning = spanning_tree(&self.tree.points[..self.pins.len()], Norm::Euclidean);
        improved(spanning, Norm::Euclidean)
            .is_ok_and(|rival| rival.length(Norm::Euclidean) < self.length * (1.0 - CLEAR_WIN))
    }
}

pub fn members(mut set: Set) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let first = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(first)
    })
}
