//! What a step leaves for the picture, in the frame's coordinates.

use std::rc::Rc;

use full_trees::FullTree;
use math::geometry::{Point, Rect};

use super::quad::Pairing;
use super::search::Fate;
use super::topology::Construction;
use super::tree::Tree;

pub struct State {
    /// The tree so far. It may not reach every terminal yet.
    pub tree: Tree,
    pub detail: Detail,
}

pub enum Detail {
    None,
    /// The tree has just gained and lost these edges, between these pins if there are any.
    Swap {
        added: Vec<[Point; 2]>,
        removed: Vec<[Point; 2]>,
        pins: Vec<Point>,
    },
    /// The reader is to add an edge to the tree, and may have tried one that is too long.
    Choice {
        tried: Option<[Point; 2]>,
    },
    /// A subtree that could not be shortened.
    Window {
        edges: Vec<[Point; 2]>,
        pins: Vec<Point>,
    },
    /// The first `merged` triangles from the leaves are drawn, and the first `placed` Steiner points from the root.
    Melzak {
        construction: Rc<Construction>,
        merged: usize,
        placed: Option<usize>,
    },
    /// Where rectilinear Steiner points may lie. The last is the newest.
    Boxes(Vec<Rect>),
    /// Where the Steiner points were before this step.
    Moved(Vec<Point>),
    /// The tree is a topology that has just taken `terminal`.
    Child {
        terminal: usize,
        fate: Fate,
        best: Tree,
    },
    /// The length of the shortest tree that joins each grid node to the terminals in `members`.
    Costs {
        nodes: Vec<Point>,
        costs: Vec<f64>,
        members: Vec<usize>,
    },
    /// The candidates, of which those from `newest` on are new, and the lines of the newest arcs or combs.
    Growth {
        candidates: Vec<Rc<FullTree>>,
        newest: usize,
        sketches: Vec<Vec<[Point; 2]>>,
    },
    /// The candidates in their independent parts.
    Parts(Vec<Vec<Rc<FullTree>>>),
    /// How much of each candidate is taken, if that is known yet, and terminals that hold a loop.
    Shares {
        candidates: Rc<[Rc<FullTree>]>,
        shares: Vec<Option<f64>>,
        overfull: Vec<usize>,
    },
    /// The full trees that the tree is made of.
    Pieces(Vec<Rc<FullTree>>),
    Quad {
        trees: [Pairing; 2],
        stage: Stage,
    },
}

/// How far the comparison of the two trees on four points has come.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Stage {
    /// One tree is shown alone.
    Tree(usize),
    /// The corners of one tree have slid.
    Slid(usize),
    Both,
}

impl State {
    pub fn of(tree: &Tree) -> Self {
        Self { tree: tree.clone(), detail: Detail::None }
    }
}
