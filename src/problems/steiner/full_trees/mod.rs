//! Full Steiner trees: the pieces that every shortest Euclidean tree falls into when it is cut at its terminals.

mod blocks;
mod bottleneck;
mod branch_and_cut;
mod generator;
mod pruning;
mod subtours;
mod swing;

pub use blocks::blocks;
pub use branch_and_cut::{Round, Verdict, choose};
pub use generator::Generator;

use super::tree::Tree;
use crate::math::geometry::Point;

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
}

pub fn members(mut set: Set) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let first = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(first)
    })
}
