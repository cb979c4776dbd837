//! The way from a vertex to the strict point, which the primal algorithm splits into edges in x, and the dual one in s.

use engine::Stop;

use super::solver::{Solver, impossible};
use crate::rational::Fraction;
use crate::rational::linear::{
    Vector, add_scaled, difference, floats, is_zero, least_ratio, negated, support,
};

pub struct Decomposition {
    /// 0 for x and 1 for s, as in the state's routes.
    side: usize,
    strict: Vector,
    /// What is left to split.
    pub rest: Vector,
    /// The indices that are positive at the vertex, or rise along an edge found so far.
    lifted: Vec<usize>,
}

/// One edge's part of the way.
pub struct Term {
    pub length: Fraction,
    /// The index at which it uses up the rest.
    pub tightest: usize,
    /// Whether the edge lowers only indices that were lifted before.
    is_open: bool,
    /// Whether the way is now used up, with the whole of the strict point's support lifted.
    arrives: bool,
}

impl Decomposition {
    pub fn new(solver: &mut Solver, side: usize, strict: &[Fraction]) -> Self {
        let vertex = [&solver.state.pair.x, &solver.state.pair.s][side];
        solver.state.routes[side] = vec![floats(vertex)];
        Self { side, strict: strict.to_vec(), rest: difference(strict, vertex), lifted: support(vertex) }
    }

    /// Takes as much of `edge` off the rest as the indices `among` allow.
    pub fn take(&mut self, solver: &mut Solver, edge: &[Fraction], among: &[usize]) -> Result<Term, Stop> {
        let (length, tightest) = least_ratio(&self.rest, edge, among).ok_or_else(impossible)?;
        add_scaled(&mut self.rest, &-&length, edge);
        solver.state.routes[self.side].push(floats(&difference(&self.strict, &self.rest)));
        let is_open = self.has_lifted(&negated(edge));
        self.lifted.extend(support(edge));
        Ok(Term { length, tightest, is_open, arrives: is_zero(&self.rest) && self.has_lifted(&self.strict) })
    }

    fn has_lifted(&self, vector: &[Fraction]) -> bool {
        support(vector).iter().all(|j| self.lifted.contains(j))
    }
}

impl Term {
    /// Whether the theorem holds of it, given that its edge stays in the face. The last term must arrive.
    pub fn is_sound(&self, is_last: bool) -> bool {
        self.is_open && (self.arrives || !is_last)
    }
}
