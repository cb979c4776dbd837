//! The inequalities Q(p), P(p) and B, each given by two sets of indices.
//!
//! Source: Qi, Balas and Gwan, formulas (2), (4) and (31).

use subproblem::{Relation, Row};
use text::subscript;

use super::cube::{AXES, Cube, Indices, Triple, place_of, triples};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Class {
    /// The triples with two or three indices in Q sum to at most p.
    Q(usize),
    /// The triples inside D, and those with one index in D and two in Q, sum to at most p.
    P(usize),
    /// D is one triple, which counts twice. Q adds an index on each of two axes.
    B,
}

/// The classes that are searched, in the order of the search.
pub const CLASSES: [Class; 5] = [Class::P(1), Class::Q(1), Class::Q(2), Class::P(2), Class::B];
pub const CLIQUES: [Class; 2] = [Class::P(1), Class::Q(1)];

impl Class {
    pub fn name(self) -> String {
        match self {
            Self::Q(p) => format!("Q({p})"),
            Self::P(p) => format!("P({p})"),
            Self::B => "B".into(),
        }
    }

    pub fn right_side(self) -> f64 {
        match self {
            Self::Q(p) | Self::P(p) => p as f64,
            Self::B => 2.0,
        }
    }

    /// The member of a searched class that uses the lowest indices.
    pub fn first_member(self) -> Inequality {
        let [one, two] = [0, 1].map(|index| Indices::of(&[[index; 3]]));
        let (d, q) = match self {
            Self::Q(1) => (Indices::default(), one),
            Self::Q(_) => (Indices::default(), one.with(0, 1).with(1, 1)),
            Self::P(1) => (one, two),
            Self::P(_) => (one.and([1; 3]), Indices::of(&[[2; 3]])),
            Self::B => (one, Indices::default().with(0, 1).with(1, 1)),
        };
        Inequality { class: self, d, q }
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Inequality {
    pub class: Class,
    pub d: Indices,
    pub q: Indices,
}

impl Inequality {
    /// The inequality that the sets define, or what keeps them from defining one.
    pub fn from_sets([d, q]: [Indices; 2]) -> Result<Self, &'static str> {
        let r = q.size() / 2;
        let totals = [0, 1, 2].map(|axis| d.sizes()[axis] + q.sizes()[axis]);
        let class = if d.minus(q) != d {
            Err("D and Q may not share an index")
        } else if d.sizes() == [1; 3] && q.size() == 2 && !q.sizes().contains(&2) {
            Ok(Class::B)
        } else if q.sizes().contains(&0) {
            Err("Q needs an index on every axis")
        } else if q.size() % 2 == 0 {
            Err("Q needs an odd number of indices")
        } else if q.sizes().iter().any(|&size| size > r) {
            Err("no axis may hold over half of Q")
        } else if d.size() == 0 {
            Ok(Class::Q(r))
        } else if totals != [totals[0]; 3] {
            Err("D and Q together need equally many indices on each axis")
        } else if r >= totals[0] {
            Err("Q is too large for D")
        } else {
            Ok(Class::P(totals[0] - 1))
        };
        Ok(Self { class: class?, d, q })
    }

    pub fn coefficient(&self, triple: Triple) -> f64 {
        match (self.class, self.d.meets(triple), self.q.meets(triple)) {
            (Class::B, 3, _) => 2.0,
            (Class::B, 2, _) | (Class::B, 1, 1..) => 1.0,
            (Class::Q(_), _, 2..) | (Class::P(_), 3, _) | (Class::P(_), 1, 2) => 1.0,
            _ => 0.0,
        }
    }

    pub fn terms(&self, n: usize) -> Vec<(Triple, f64)> {
        triples(n).map(|triple| (triple, self.coefficient(triple))).filter(|term| term.1 > 0.0).collect()
    }

    pub fn row(&self, n: usize) -> Row {
        let terms = self.terms(n).into_iter().map(|(triple, weight)| (place_of(n, triple), weight)).collect();
        Row { terms, relation: Relation::AtMost, right_side: self.class.right_side() }
    }

    /// The left side at a point, given its positive entries.
    pub fn left_side(&self, support: &[(Triple, f64)]) -> f64 {
        support.iter().map(|&(triple, value)| self.coefficient(triple) * value).sum()
    }

    /// The left side at an assignment.
    pub fn count(&self, assignment: &[Triple]) -> f64 {
        assignment.iter().map(|&triple| self.coefficient(triple)).sum()
    }

    pub fn violation(&self, x: &Cube) -> f64 {
        self.left_side(&x.support()) - self.class.right_side()
    }

    /// "D = {i₁, j₁, k₁}, Q = {i₂, j₂, k₂}"
    pub fn sets(&self) -> String {
        let q = format!("Q = {}", listed(self.q));
        if self.d.size() == 0 { q } else { format!("D = {}, {q}", listed(self.d)) }
    }
}

/// "{i₁, j₁, k₁}"
pub fn listed(set: Indices) -> String {
    let members = (0..3).flat_map(|axis| set.on(axis).map(move |index| index_name(axis, index)));
    format!("{{{}}}", members.collect::<Vec<_>>().join(", "))
}

pub fn index_name(axis: usize, index: usize) -> String {
    AXES[axis].to_owned() + &subscript(index + 1)
}
