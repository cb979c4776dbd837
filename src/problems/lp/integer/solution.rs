//! What a method returns, with the proof of its bound.

use std::rc::Rc;

use linalg::sparse::Entry;
use serde::Serialize;

use crate::solution::Named;

#[derive(Debug, Clone, Serialize)]
pub struct Solution {
    /// The best feasible point that was found.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub values: Option<Named>,
    /// No feasible point has a better objective.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bound: Option<f64>,
    /// For an unbounded program, a direction that stays within the relaxation and improves for ever.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ray: Option<Named>,
    /// The size of the proof.
    pub nodes: usize,
    pub cuts: usize,
    /// It may take tens of megabytes, so only the checker sees it.
    #[serde(skip)]
    pub proof: Rc<Proof>,
}

/// A tree whose leaves hold every feasible point between them.
#[derive(Debug, Clone, Default)]
pub struct Proof {
    /// The root is first.
    pub nodes: Vec<ProofNode>,
    /// Each with the node in and below which it holds.
    pub cuts: Vec<(usize, CutProof)>,
}

/// Multipliers are by inequality: the program's rows, then the cuts. A positive one takes the upper end.
#[derive(Debug, Clone)]
pub enum ProofNode {
    /// The variable is at most `floor` in the node `below`, and greater in the node after that.
    Split { variable: usize, floor: f64, below: usize },
    /// Multipliers that bound the objective, taken as a gain.
    Bounded(Rc<[Entry]>),
    /// Multipliers that give a contradiction.
    Empty(Rc<[Entry]>),
}

/// The inequality `terms` · x ≤ `most` holds where `split` · x ≤ `floor`, and where `split` · x ≥ `floor` + 1.
#[derive(Debug, Clone)]
pub struct CutProof {
    pub terms: Vec<f64>,
    pub most: f64,
    pub split: Vec<f64>,
    pub floor: f64,
    pub sides: [Side; 2],
}

/// Multipliers that bound a cut's left side, on one side of its split.
#[derive(Debug, Clone)]
pub struct Side {
    pub of_split: f64,
    pub multipliers: Rc<[Entry]>,
}
