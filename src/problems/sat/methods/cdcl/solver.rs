//! The solver's trail, and unit propagation by watched literals.

use super::clauses::{ClauseId, Clauses, HEADER, Watch};
use super::order::Order;
use crate::formula::Literal;

/// The reason of a decision, or of a fact.
pub const NO_REASON: ClauseId = ClauseId::MAX;

#[derive(Clone, Copy, PartialEq)]
pub enum Truth {
    Free,
    True,
    False,
}

/// How a variable came by its value.
#[derive(Clone, Copy)]
pub struct Origin {
    /// The clause that forced it, in which it stands first.
    pub reason: ClauseId,
    pub level: u32,
}

pub struct Solver {
    pub clauses: Clauses,
    pub order: Order,
    /// By literal.
    pub truths: Vec<Truth>,
    pub origins: Vec<Origin>,
    /// The value that each variable had last.
    pub phases: Vec<bool>,
    pub trail: Vec<Literal>,
    /// The places on the trail of the decisions.
    pub decisions: Vec<usize>,
    /// How much of the trail has had its consequences drawn.
    propagated: usize,
    /// Clause visits so far. A list of watches counts whole, even if a conflict cuts its reading short.
    pub visits: u64,
}

impl Solver {
    pub fn new(variables: usize) -> Self {
        Self {
            clauses: Clauses::new(variables),
            order: Order::new(variables),
            truths: vec![Truth::Free; 2 * variables],
            origins: vec![Origin { reason: NO_REASON, level: 0 }; variables],
            phases: vec![false; variables],
            trail: Vec::with_capacity(variables),
            decisions: Vec::new(),
            propagated: 0,
            visits: 0,
        }
    }

    /// Adds a given clause, before any propagation. False if it is already contradicted.
    pub fn require(&mut self, clause: &[Literal]) -> bool {
        self.visits += 1;
        match *clause {
            [] => return false,
            [fact] if self.truths[fact.index()] == Truth::Free => self.assign(fact, NO_REASON),
            [fact] => return self.truths[fact.index()] == Truth::True,
            _ => _ = self.clauses.add(clause, 0, 0),
        }
        true
    }

    #[inline]
    pub fn assign(&mut self, literal: Literal, reason: ClauseId) {
        self.truths[literal.index()] = Truth::True;
        self.truths[(!literal).index()] = Truth::False;
        self.origins[literal.variable()] = Origin { reason, level: self.decisions.len() as u32 };
        self.trail.push(literal);
    }

    /// Gives the most active free variable its last value. `None` if no variable is free.
    pub fn decide(&mut self) -> Option<Literal> {
        let variable =
            std::iter::from_fn(|| self.order.pop()).find(|&j| self.truths[2 * j] == Truth::Free)?;
        let literal = Literal::new(variable, self.phases[variable]);
        self.decisions.push(self.trail.len());
        self.assign(literal, NO_REASON);
        Some(literal)
    }

    /// Keeps only the first `level` decisions and what they force.
    pub fn backjump(&mut self, level: usize) {
        let Some(&kept) = self.decisions.get(level) else { return };
        for literal in self.trail.drain(kept..) {
            self.truths[literal.index()] = Truth::Free;
            self.truths[(!literal).index()] = Truth::Free;
            self.phases[literal.variable()] = literal.is_plain();
            self.order.insert(literal.variable());
        }
        self.decisions.truncate(level);
        self.propagated = kept;
    }

    /// Fixes every forced literal, until a clause becomes false. Returns that clause.
    pub fn propagate(&mut self) -> Option<ClauseId> {
        while let Some(&literal) = self.trail.get(self.propagated) {
            self.propagated += 1;
            let mut watches = std::mem::take(&mut self.clauses.watches[(!literal).index()]);
            self.visits += watches.len() as u64;
            let conflict = self.visit(!literal, &mut watches);
            self.clauses.watches[(!literal).index()] = watches;
            if conflict.is_some() {
                return conflict;
            }
        }
        None
    }

    /// Finds each clause that watches `fallen` another literal to watch, or else draws its consequence.
    #[inline]
    fn visit(&mut self, fallen: Literal, watches: &mut Vec<Watch>) -> Option<ClauseId> {
        let mut kept = 0;
        for next in 0..watches.len() {
            let Watch { clause, blocker } = watches[next];
            watches[kept] = Watch { clause, blocker };
            kept += 1;
            let truths = &self.truths[..];
            if truths[blocker.index()] == Truth::True {
                continue;
            }
            let length = self.clauses.words[clause as usize] as usize;
            let [first, second, rest @ ..] = &mut self.clauses.words[clause as usize + HEADER..][..length]
            else {
                continue;
            };
            let other = Literal(*first ^ *second ^ fallen.0);
            watches[kept - 1].blocker = other;
            if truths[other.index()] == Truth::True {
                continue;
            }
            (*first, *second) = (other.0, fallen.0);
            if let Some(substitute) = rest.iter_mut().find(|word| truths[**word as usize] != Truth::False) {
                std::mem::swap(second, substitute);
                self.clauses.watches[*second as usize].push(Watch { clause, blocker: other });
                kept -= 1;
            } else if truths[other.index()] == Truth::Free {
                self.assign(other, clause);
            } else {
                watches.drain(kept..next + 1);
                return Some(clause);
            }
        }
        watches.truncate(kept);
        None
    }
}
