//! A partial assignment that counts, for each clause, its true and its free literals.

use crate::formula::{Formula, Literal};

pub struct Partial<'a> {
    pub formula: &'a Formula,
    pub values: Vec<Option<bool>>,
    /// The fixed literals, in order.
    pub trail: Vec<Literal>,
    /// A clause whose literals are all false.
    pub conflict: Option<usize>,
    true_counts: Vec<u32>,
    free_counts: Vec<u32>,
    /// Clauses that were down to one free literal when last touched.
    units: Vec<usize>,
    /// The number of clauses with no true literal.
    pub open: usize,
    /// Clause visits so far.
    pub visits: u64,
}

impl<'a> Partial<'a> {
    pub fn new(formula: &'a Formula) -> Self {
        let open = formula.clause_count();
        let values = vec![None; formula.variables()];
        let free_counts: Vec<u32> = formula.clauses().map(|clause| clause.len() as u32).collect();
        let units = (0..open).rev().filter(|&clause| free_counts[clause] == 1).collect();
        let conflict = free_counts.iter().position(|&free| free == 0);
        Self {
            formula,
            values,
            trail: Vec::new(),
            conflict,
            true_counts: vec![0; open],
            free_counts,
            units,
            open,
            visits: open as u64,
        }
    }

    pub fn fix(&mut self, literal: Literal) {
        self.values[literal.variable()] = Some(literal.is_plain());
        self.trail.push(literal);
        self.visits += self.formula.degree(literal.variable()) as u64;
        for &clause in self.formula.occurrences(literal) {
            self.open -= usize::from(self.true_counts[clause as usize] == 0);
            self.true_counts[clause as usize] += 1;
        }
        for clause in self.formula.occurrences(!literal).iter().map(|&clause| clause as usize) {
            self.free_counts[clause] -= 1;
            match (self.true_counts[clause], self.free_counts[clause]) {
                (0, 0) => self.conflict = Some(clause),
                (0, 1) => self.units.push(clause),
                _ => {}
            }
        }
    }

    /// Frees all but the first `kept` literals of the trail.
    pub fn undo(&mut self, kept: usize) {
        self.conflict = None;
        self.units.clear();
        for literal in self.trail.drain(kept..) {
            self.values[literal.variable()] = None;
            self.visits += self.formula.degree(literal.variable()) as u64;
            for &clause in self.formula.occurrences(literal) {
                self.true_counts[clause as usize] -= 1;
                self.open += usize::from(self.true_counts[clause as usize] == 0);
            }
            self.formula
                .occurrences(!literal)
                .iter()
                .for_each(|&clause| self.free_counts[clause as usize] += 1);
        }
    }

    /// A clause that can only be satisfied in one way, and that way. There is none after a conflict.
    pub fn next_unit(&mut self) -> Option<(usize, Literal)> {
        while let (None, Some(&clause)) = (self.conflict, self.units.last()) {
            if self.true_counts[clause] == 0 {
                return self.free_literals(clause).next().map(|literal| (clause, literal));
            }
            self.units.pop();
        }
        None
    }

    /// A unit clause that forces a free literal.
    pub fn forcing(&self, literal: Literal) -> Option<usize> {
        let mut clauses = self.formula.occurrences(literal).iter().map(|&clause| clause as usize);
        clauses.find(|&clause| self.true_counts[clause] == 0 && self.free_counts[clause] == 1)
    }

    fn free_literals(&self, clause: usize) -> impl Iterator<Item = Literal> {
        self.formula
            .clause(clause)
            .iter()
            .copied()
            .filter(|literal| self.values[literal.variable()].is_none())
    }

    /// The free variable with the greatest sum of 2^−(free literals) over its open clauses; of equals, the first.
    pub fn jeroslow_wang(&mut self) -> usize {
        self.visits += self.open as u64;
        let mut scores = vec![0.0; self.values.len()];
        for clause in (0..self.true_counts.len()).filter(|&clause| self.true_counts[clause] == 0) {
            let weight = 0.5_f64.powi(self.free_counts[clause].min(1000) as i32);
            self.free_literals(clause).for_each(|literal| scores[literal.variable()] += weight);
        }
        (0..scores.len())
            .fold(0, |best, variable| if scores[variable] > scores[best] { variable } else { best })
    }
}
