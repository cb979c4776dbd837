//! What a run returns. Indices count from 1.

use serde::Serialize;

use super::cube::{Cube, Triple};
use super::inequality::Inequality;

#[derive(Clone, Serialize)]
#[serde(untagged)]
pub enum Solution {
    Assignment(Assignment),
    /// A point of the relaxation, and inequalities that it violates.
    Separation {
        point: Vec<Term>,
        violated: Vec<Written>,
    },
    Face(Face),
}

#[derive(Clone, Serialize)]
pub struct Assignment {
    pub triples: Vec<Triple>,
    pub lower_bound: f64,
    #[serde(flatten)]
    pub effort: Option<Effort>,
    /// Given where the relaxation alone proves the cost least.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dual: Option<Dual>,
}

/// A solution of the relaxation's dual.
#[derive(Clone, Serialize)]
pub struct Dual {
    /// For each i, each j and each k.
    pub prices: [Vec<f64>; 3],
    pub cuts: Vec<PricedCut>,
}

#[derive(Clone, Serialize)]
pub struct PricedCut {
    pub inequality: Written,
    pub price: f64,
}

/// How a search by linear programs went.
#[derive(Clone, Copy, Serialize)]
pub struct Effort {
    /// The bound before any cut, and after the last.
    pub relaxation: f64,
    pub closure: f64,
    pub cuts: usize,
    pub nodes: usize,
}

#[derive(Clone, Serialize)]
pub struct Face {
    pub inequality: Written,
    /// How many assignments meet it with equality.
    pub tight: usize,
    pub dimension: usize,
    pub facet: bool,
    /// The largest left side over the relaxation.
    pub maximum: f64,
}

#[derive(Clone, Serialize)]
pub struct Term {
    pub triple: Triple,
    pub value: f64,
}

/// An inequality, written out.
#[derive(Clone, Serialize)]
pub struct Written {
    pub class: String,
    pub terms: Vec<Term>,
    pub right_side: f64,
}

fn from_one(triple: Triple) -> Triple {
    triple.map(|index| index + 1)
}

fn terms(entries: Vec<(Triple, f64)>) -> Vec<Term> {
    entries.into_iter().map(|(triple, value)| Term { triple: from_one(triple), value }).collect()
}

impl Written {
    pub fn new(inequality: &Inequality, n: usize) -> Self {
        let class = inequality.class;
        Self { class: class.name(), terms: terms(inequality.terms(n)), right_side: class.right_side() }
    }
}

impl Solution {
    pub fn assignment(
        triples: &[Triple],
        lower_bound: f64,
        effort: Option<Effort>,
        dual: Option<Dual>,
    ) -> Self {
        Self::Assignment(Assignment {
            triples: triples.iter().copied().map(from_one).collect(),
            lower_bound,
            effort,
            dual,
        })
    }

    pub fn separation(x: &Cube, cuts: &[Inequality]) -> Self {
        Self::Separation {
            point: terms(x.support()),
            violated: cuts.iter().map(|cut| Written::new(cut, x.n)).collect(),
        }
    }
}
