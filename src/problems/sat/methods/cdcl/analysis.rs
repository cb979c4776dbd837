//! Learning from a conflict: resolve back to the first unique implication point, then drop redundant literals.

use super::clauses::ClauseId;
use super::solver::{NO_REASON, Origin, Solver};
use crate::formula::Literal;

/// How far back the search for a literal's redundancy goes.
const MAX_DEPTH: usize = 64;

#[derive(Clone, Copy, PartialEq)]
enum Mark {
    Unseen,
    /// In the clause, or implied by those that are.
    Covered,
    Uncovered,
}

pub struct Analysis {
    /// The literal that the clause will force, then the one from the latest remaining level, then the rest.
    pub learned: Vec<Literal>,
    /// The level at which the clause forces its first literal.
    pub level: usize,
    /// The number of levels among its literals.
    pub glue: u32,
    marks: Vec<Mark>,
    marked: Vec<usize>,
    /// For each level, the last conflict whose clause had a literal from it.
    level_stamps: Vec<u32>,
}

impl Analysis {
    pub fn new(variables: usize) -> Self {
        let (marks, level_stamps) = (vec![Mark::Unseen; variables], vec![0; variables + 1]);
        Self { learned: Vec::new(), level: 0, glue: 0, marks, marked: Vec::new(), level_stamps }
    }

    /// `now` is the number of this conflict, from 1. A decision must be in force.
    pub fn learn(&mut self, solver: &mut Solver, conflict: ClauseId, now: u32) {
        self.resolve(solver, conflict, now);
        let mut learned = std::mem::take(&mut self.learned);
        let forced = learned[0];
        let resolved = self.marked.len();
        learned.retain(|&literal| literal == forced || !self.is_implied(solver, literal.variable(), now, 0));
        solver.visits += (self.marked.len() - resolved) as u64;
        self.marked.drain(..).for_each(|variable| self.marks[variable] = Mark::Unseen);

        let level = |literal: Literal| solver.origins[literal.variable()].level as usize;
        self.level = 0;
        if let Some(latest) = (1..learned.len()).max_by_key(|&place| level(learned[place])) {
            learned.swap(1, latest);
            self.level = level(learned[1]);
        }
        self.learned = learned;
    }

    /// Replaces literals of the current level by their reasons, latest first, until only one is left.
    fn resolve(&mut self, solver: &mut Solver, mut clause: ClauseId, now: u32) {
        self.learned.clear();
        self.learned.push(Literal(0));
        self.glue = 1;
        let (current, mut pending) = (solver.decisions.len() as u32, 0);
        let mut earlier = solver.trail.iter().rev();
        loop {
            solver.visits += 1;
            solver.clauses.mark_used(clause, now);
            for literal in solver.clauses.literals(clause) {
                let (variable, level) = (literal.variable(), solver.origins[literal.variable()].level);
                if level == 0 || self.marks[variable] != Mark::Unseen {
                    continue;
                }
                self.mark(variable, Mark::Covered);
                solver.order.bump(variable);
                if level == current {
                    pending += 1;
                } else {
                    self.learned.push(literal);
                    self.glue +=
                        u32::from(std::mem::replace(&mut self.level_stamps[level as usize], now) != now);
                }
            }
            let Some(&pivot) = earlier.find(|literal| self.marks[literal.variable()] == Mark::Covered) else {
                return;
            };
            pending -= 1;
            if pending == 0 {
                self.learned[0] = !pivot;
                return;
            }
            clause = solver.origins[pivot.variable()].reason;
        }
    }

    /// Whether the value of `variable` follows from the other literals of the clause.
    fn is_implied(&mut self, solver: &Solver, variable: usize, now: u32, depth: usize) -> bool {
        let Origin { reason, level } = solver.origins[variable];
        if reason == NO_REASON || self.level_stamps[level as usize] != now || depth > MAX_DEPTH {
            return false;
        }
        solver.clauses.literals(reason).skip(1).map(Literal::variable).all(|cause| match self.marks[cause] {
            Mark::Unseen if solver.origins[cause].level > 0 => {
                let implied = self.is_implied(solver, cause, now, depth + 1);
                self.mark(cause, if implied { Mark::Covered } else { Mark::Uncovered });
                implied
            }
            mark => mark != Mark::Uncovered,
        })
    }

    #[inline]
    fn mark(&mut self, variable: usize, mark: Mark) {
        self.marks[variable] = mark;
        self.marked.push(variable);
    }
}
