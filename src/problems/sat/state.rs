//! What the picture needs to know about one step.

use std::cell::RefCell;
use std::rc::Rc;

use super::formula::Literal;
use super::objective::Objective;
use super::solution::Row;

pub enum State {
    Descent(Snapshot),
    Search(Search),
    Study(Vec<Row>),
}

/// A point of a descent.
pub struct Snapshot {
    pub y: Vec<f64>,
    pub objective: Objective,
    pub work: f64,
    pub motion: Motion,
    pub choice: Option<Choice>,
}

/// The reader is to flip a variable, or in a search to make a literal true.
pub struct Choice {
    /// The literal that her last try would have made true, if that was refused.
    pub refused: Option<Literal>,
    /// The literals that it would have taken off the trail.
    pub undone: Vec<Literal>,
}

impl State {
    pub fn choice(&self) -> Option<&Choice> {
        match self {
            Self::Descent(snapshot) => snapshot.choice.as_ref(),
            Self::Search(search) => search.choice.as_ref(),
            Self::Study(_) => None,
        }
    }
}

/// How a descent came to a point.
#[derive(Clone, Copy, PartialEq)]
pub enum Motion {
    /// By the method's rule, along this variable.
    Along(usize),
    /// By a flip that is meant to make a false clause true.
    Repair { clause: usize, variable: usize },
    /// By the method's rule, in several variables or none.
    Free,
    /// By a kick or a restart.
    Jump,
}

/// A partial assignment, and the tree that led to it.
pub struct Search {
    /// The fixed literals, in the order in which they were fixed.
    pub trail: Vec<Literal>,
    /// The places on the trail of the decisions.
    pub decisions: Vec<usize>,
    /// The given clause that has just forced a value or become false, where the method knows its number.
    pub clause: Option<usize>,
    /// The clause that has become false, if one has.
    pub conflict: Option<Vec<Literal>>,
    /// The clause learned from that conflict.
    pub learned: Vec<Literal>,
    pub tree: Tree,
    /// How many of the tree's nodes exist at this step. The last of them is the current one.
    pub grown: usize,
    pub work: f64,
    pub choice: Option<Choice>,
}

#[derive(Clone, Copy)]
pub struct Node {
    /// The root is its own parent, and its literal means nothing.
    pub parent: u32,
    pub literal: Literal,
    /// The number of decisions in force.
    pub level: u32,
    /// Whether a learned clause forced the literal.
    pub forced: bool,
    pub failed: bool,
}

/// The latest stretch of a search tree. Snapshots share its nodes, so a step also sees those yet to come.
#[derive(Clone)]
pub struct Tree {
    pub nodes: Rc<RefCell<Vec<Node>>>,
    /// Whether earlier branches have been left out.
    pub pruned: bool,
    capacity: usize,
}

impl Tree {
    /// How many nodes are added before the finished branches are forgotten.
    const STRETCH: usize = 500;

    pub fn new() -> Self {
        let root = Node { parent: 0, literal: Literal(0), level: 0, forced: false, failed: false };
        Self { nodes: Rc::new(RefCell::new(vec![root])), pruned: false, capacity: Self::STRETCH }
    }

    pub fn size(&self) -> usize {
        self.nodes.borrow().len()
    }

    /// Adds a node at `level`, backing up from the newest node as far as that requires.
    pub fn branch(&mut self, literal: Literal, level: usize, forced: bool) {
        if self.size() >= self.capacity {
            self.prune();
        }
        let mut nodes = self.nodes.borrow_mut();
        let mut parent = nodes.len() - 1;
        while nodes[parent].level as usize + usize::from(!forced) > level {
            parent = nodes[parent].parent as usize;
        }
        nodes.push(Node { parent: parent as u32, literal, level: level as u32, forced, failed: false });
    }

    /// Marks the newest node as a dead end.
    pub fn fail(&mut self) {
        self.nodes.borrow_mut().last_mut().into_iter().for_each(|node| node.failed = true);
    }

    fn prune(&mut self) {
        let kept: Vec<Node> = {
            let nodes = self.nodes.borrow();
            let renumbered =
                |(place, &node): (usize, &usize)| Node { parent: place.max(1) as u32 - 1, ..nodes[node] };
            path_to(&nodes, nodes.len() - 1).iter().enumerate().map(renumbered).collect()
        };
        *self = Self {
            capacity: 2 * kept.len() + Self::STRETCH,
            nodes: Rc::new(RefCell::new(kept)),
            pruned: true,
        };
    }
}

/// The nodes from the root down to `node`.
fn path_to(nodes: &[Node], node: usize) -> Vec<usize> {
    let parent = |&node: &usize| (node > 0).then(|| nodes[node].parent as usize);
    let mut path: Vec<usize> = std::iter::successors(Some(node), parent).collect();
    path.reverse();
    path
}
