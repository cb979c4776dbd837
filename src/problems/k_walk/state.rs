//! What a step shows, and what a run returns.

use serde::Serialize;

use super::KWalk;
use super::layers::Link;

/// What the numbers in the picture are, and so what a gesture changes.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub enum Mode {
    /// Weights on the arcs, and costs in the layers.
    #[default]
    Weights,
    /// Coefficients u, and potentials that the reader may change.
    Potentials,
    Family(Family),
    /// A point x that the reader may change.
    Point,
    /// Coefficients u that the method found.
    Cut,
}

#[derive(Clone, Default)]
pub struct State {
    pub mode: Mode,
    /// The layer that this step is about.
    pub layer: Option<usize>,
    /// The last layers, this many, are not reached yet.
    pub unreached: usize,
    /// The first layers, this many, are not pruned yet.
    pub unpruned: usize,
    /// A number for each cell, and one for each arc in place of its weight. Either may be empty.
    pub labels: Vec<f64>,
    pub values: Vec<f64>,
    /// The links to stress: those that are tight, carry flow or give a label.
    pub stressed: Vec<Link>,
    /// The arcs of a walk from s.
    pub walk: Vec<usize>,
    pub title: String,
    /// How many walks have each weight.
    pub histogram: Vec<(f64, usize)>,
    pub choice: Option<Choice>,
}

/// The reader is to pick one of the ways into a cell.
#[derive(Clone)]
pub struct Choice {
    pub cell: usize,
    pub ways: Vec<Link>,
    /// The arc that she has just tried in vain.
    pub refused: Option<usize>,
}

/// Each method fills in what it establishes. Arcs are counted from 1, in the order of the text.
#[derive(Debug, Clone, Serialize)]
#[serde(untagged)]
pub enum Solution {
    Walk {
        walk: Vec<String>,
        arcs: Vec<usize>,
        #[serde(skip_serializing_if = "Option::is_none")]
        walks: Option<usize>,
        /// For each layer and node, a cost that no walk to it undercuts, or `None` if no walk reaches it.
        #[serde(skip_serializing_if = "Vec::is_empty")]
        potentials: Vec<Vec<Option<f64>>>,
    },
    Size {
        nodes: usize,
        arcs: usize,
    },
    Inequality(Inequality),
    Ray {
        u: Vec<f64>,
        rhs: f64,
        rank: usize,
        needed: usize,
        extreme: bool,
    },
    Face {
        u: Vec<f64>,
        rhs: f64,
        rank: usize,
        needed: usize,
        facet: bool,
    },
    Separation {
        u: Vec<f64>,
        rhs: f64,
        x: Vec<f64>,
        inside: bool,
    },
    Facets {
        facets: Vec<Inequality>,
    },
}

/// u·x ≥ rhs.
#[derive(Debug, Clone, Serialize)]
pub struct Inequality {
    pub u: Vec<f64>,
    pub rhs: f64,
}

impl Solution {
    pub fn walk(problem: &KWalk, arcs: &[usize], walks: Option<usize>) -> Self {
        let walk = problem.visits(arcs).map(|node| problem.graph.names[node].clone()).collect();
        Self::Walk { walk, arcs: arcs.iter().map(|arc| arc + 1).collect(), walks, potentials: Vec::new() }
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Family {
    Bottom,
    SouthEast,
    Parity,
}
