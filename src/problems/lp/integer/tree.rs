//! The tree of subproblems, and the order in which its open nodes are taken.

use std::rc::Rc;

use linalg::sparse::Entry;
pub use scene::tree::Fate;

use super::number::Number;
use super::solution::ProofNode;
use super::tableau::Tableau;

/// In an open region, a depth-first search may dive for ever. Below this depth, the best bound is taken instead.
const DEEPEST_DIVE: usize = 500;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Order {
    DepthFirst,
    BestBound,
    BreadthFirst,
}

/// The constraint that a node adds to its parent's: the variable is at most `floor`, or else above it.
#[derive(Debug, Clone, Copy)]
pub struct Branch {
    pub parent: usize,
    pub variable: usize,
    pub floor: Number,
    pub is_up: bool,
}

impl Branch {
    pub fn end(&self) -> Number {
        if self.is_up { self.floor + Number::ONE } else { self.floor }
    }
}

/// As much of a node as a picture or a table needs.
#[derive(Debug, Clone, Copy)]
pub struct Subproblem {
    /// The root has none.
    pub branch: Option<Branch>,
    /// On the gain. Until the node is solved, its parent's.
    pub bound: Number,
    pub is_solved: bool,
    pub fate: Fate,
}

pub struct Node {
    pub about: Subproblem,
    pub depth: usize,
    /// The proof of its bound, or that it is empty.
    pub multipliers: Option<Rc<[Entry]>>,
    /// Its parent's last tableau, while it is open and if there was room to keep that.
    pub start: Option<Rc<Tableau>>,
    /// Its two children, the one to take first before the other.
    children: Option<[usize; 2]>,
    /// The best bound of the open nodes in its subtree, if there are any.
    reach: Option<f64>,
}

pub struct Tree {
    pub nodes: Vec<Node>,
    pub open: usize,
    /// No earlier node is open.
    oldest: usize,
}

impl Tree {
    pub fn new() -> Self {
        let about = Subproblem { branch: None, bound: Number::INFINITY, is_solved: false, fate: Fate::Open };
        let root = Node {
            about,
            depth: 0,
            multipliers: None,
            start: None,
            children: None,
            reach: Some(f64::INFINITY),
        };
        Self { nodes: vec![root], open: 1, oldest: 0 }
    }

    /// The best bound of any open node.
    pub fn bound(&self) -> Option<f64> {
        self.nodes[0].reach
    }

    /// The open node to take next.
    pub fn next(&self, order: Order) -> Option<usize> {
        self.bound()?;
        if order == Order::BreadthFirst {
            return Some(self.oldest);
        }
        let mut node = 0;
        while let Some([first, second]) = self.nodes[node].children {
            let [one, other] = [first, second].map(|child| self.nodes[child].reach);
            let takes_first = if order == Order::BestBound { one >= other } else { one.is_some() };
            node = if takes_first { first } else { second };
        }
        let is_lost = order == Order::DepthFirst && self.nodes[node].depth > DEEPEST_DIVE;
        if is_lost { self.next(Order::BestBound) } else { Some(node) }
    }

    /// The branches from a node up to the root.
    pub fn path(&self, node: usize) -> impl Iterator<Item = Branch> {
        std::iter::successors(self.nodes[node].about.branch, |branch| self.nodes[branch.parent].about.branch)
    }

    pub fn set_bound(&mut self, node: usize, bound: Number, multipliers: Rc<[Entry]>) {
        self.nodes[node].about.bound = bound;
        self.nodes[node].multipliers = Some(multipliers);
        self.set_reach(node, Some(bound.float()));
    }

    pub fn close(&mut self, node: usize, fate: Fate) {
        self.nodes[node].about.fate = fate;
        self.nodes[node].start = None;
        self.set_reach(node, None);
        self.open -= 1;
        self.pass_closed_nodes();
    }

    /// Gives a node two open children, on either side of the variable's `value`. The nearer side will be taken first.
    pub fn split(&mut self, parent: usize, variable: usize, value: Number, start: Option<Rc<Tableau>>) {
        let below = self.nodes.len();
        let is_nearer_above = value.fractional_part().float() > 0.5;
        let node = &mut self.nodes[parent];
        node.about.fate = Fate::Branched;
        node.children = Some(if is_nearer_above { [below + 1, below] } else { [below, below + 1] });
        let multipliers = node.multipliers.take();
        let Node { about: Subproblem { bound, .. }, depth, reach, .. } = *node;
        for is_up in [false, true] {
            let branch = Some(Branch { parent, variable, floor: value.floor(), is_up });
            self.nodes.push(Node {
                about: Subproblem { branch, bound, is_solved: false, fate: Fate::Open },
                depth: depth + 1,
                multipliers: multipliers.clone(),
                start: start.clone(),
                children: None,
                reach,
            });
        }
        self.open += 1;
        self.pass_closed_nodes();
    }

    fn pass_closed_nodes(&mut self) {
        while self.nodes.get(self.oldest).is_some_and(|node| node.about.fate != Fate::Open) {
            self.oldest += 1;
        }
    }

    fn set_reach(&mut self, mut node: usize, reach: Option<f64>) {
        self.nodes[node].reach = reach;
        while let Some(Branch { parent, .. }) = self.nodes[node].about.branch
            && let Some(children) = self.nodes[parent].children
        {
            let [one, other] = children.map(|child| self.nodes[child].reach);
            self.nodes[parent].reach = if one >= other { one } else { other };
            node = parent;
        }
    }

    pub fn proof(&self) -> Vec<ProofNode> {
        let of_node = |node: &Node| {
            let below = node.children.map(|[first, second]| first.min(second));
            let multipliers = || node.multipliers.clone().unwrap_or_default();
            match below.and_then(|below| Some((below, self.nodes[below].about.branch?))) {
                Some((below, Branch { variable, floor, .. })) => {
                    ProofNode::Split { variable, floor: floor.float(), below }
                }
                None if node.about.fate == Fate::Infeasible => ProofNode::Empty(multipliers()),
                None => ProofNode::Bounded(multipliers()),
            }
        };
        self.nodes.iter().map(of_node).collect()
    }
}
