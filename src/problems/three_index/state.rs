//! The snapshot of a step.

use super::cube::{Cube, Indices, Triple};
use super::inequality::Inequality;

/// A snapshot holds this many nodes of a search tree, the earliest.
pub const MOST_NODES: usize = 250;

#[derive(Clone, Default)]
pub struct State {
    /// The positive entries of the point.
    pub x: Vec<(Triple, f64)>,
    /// The inequality under test.
    pub cut: Option<Inequality>,
    /// The triples that this step is about, and the indices that it has gathered.
    pub focus: Vec<Triple>,
    pub gathered: Indices,
    /// The triples that branching has taken (true) or barred.
    pub fixed: Vec<(Triple, bool)>,
    pub tree: Vec<Node>,
    /// The number of nodes so far, drawn or not.
    pub nodes: usize,
    /// The bound at the root, while cuts are being added.
    pub bound: Option<f64>,
}

#[derive(Clone, Copy)]
pub struct Node {
    pub parent: Option<usize>,
    /// Whether the branch to it took its triple.
    pub takes: bool,
    /// `None` if it has no point.
    pub bound: Option<f64>,
    pub fate: Fate,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Fate {
    Split,
    Pruned,
    /// Its point is an assignment, and the best so far.
    Found,
}

impl State {
    pub fn at(x: &Cube) -> Self {
        Self { x: x.support(), ..Self::default() }
    }

    pub fn of_assignment(triples: &[Triple]) -> Self {
        Self { x: triples.iter().map(|&triple| (triple, 1.0)).collect(), ..Self::default() }
    }
}
