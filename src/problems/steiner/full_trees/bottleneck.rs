//! Bottleneck distances: the longest edge between two terminals in the spanning tree.
//!
//! If a tree is cut between two terminals, an edge no longer than their bottleneck distance mends it.

use super::{Set, members};
use crate::order::least;
use crate::tree::Tree;

pub struct Bottlenecks {
    terminals: usize,
    table: Vec<f64>,
}

impl Bottlenecks {
    /// The edges of `spanning` must be in the order in which it grew.
    pub fn new(spanning: &Tree) -> Self {
        let n = spanning.terminals;
        let (mut table, mut joined) = (vec![0.0_f64; n * n], vec![0]);
        for &[old, new] in &spanning.edges {
            for &other in &joined {
                let longest = table[old * n + other].max(spanning.points[old].distance(spanning.points[new]));
                (table[new * n + other], table[other * n + new]) = (longest, longest);
            }
            joined.push(new);
        }
        Self { terminals: n, table }
    }

    pub fn from(&self, terminal: usize) -> &[f64] {
        &self.table[terminal * self.terminals..][..self.terminals]
    }

    /// The least distance from one set to the other.
    pub fn between(&self, one: Set, other: Set) -> f64 {
        members(one).flat_map(|a| members(other).map(move |b| self.from(a)[b])).fold(f64::MAX, f64::min)
    }

    /// The length of a minimum spanning tree of `set` in these distances.
    pub fn spanning(&self, set: Set) -> f64 {
        let mut waiting: Vec<(usize, f64)> = members(set).map(|terminal| (terminal, f64::MAX)).collect();
        let (mut total, mut newest) = (0.0, waiting.swap_remove(0).0);
        while !waiting.is_empty() {
            waiting.iter_mut().for_each(|(terminal, gap)| *gap = gap.min(self.from(newest)[*terminal]));
            let (terminal, gap) = waiting.swap_remove(least(waiting.iter().map(|&(_, gap)| gap)));
            (total, newest) = (total + gap, terminal);
        }
        total
    }
}
