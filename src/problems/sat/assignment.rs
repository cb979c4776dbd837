//! A truth assignment with the counts that local search needs, all kept up to date flip by flip.

use super::formula::{Formula, Literal};

/// What keeps one clause true.
#[derive(Clone, Copy, Default)]
struct Support {
    /// The number of true literals.
    count: u32,
    /// The exclusive or of their variables, which names the variable when there is only one.
    xor: u32,
    /// While the clause is false, its place in the list of false clauses.
    place: u32,
}

pub struct Assignment<'a> {
    pub formula: &'a Formula,
    /// Clause visits so far: the measure by which methods are compared.
    pub work: u64,
    values: Vec<bool>,
    supports: Vec<Support>,
    /// For each variable, the clauses that it alone keeps true. Padded so that any `xor` is an index.
    breaks: Vec<u32>,
    /// For each variable, the false clauses that hold it. Empty until [`Assignment::track_deltas`].
    makes: Vec<u32>,
    /// The first `false_count` entries are the false clauses.
    false_clauses: Vec<u32>,
    false_count: usize,
    /// Space for the clauses that a flip makes true.
    satisfied: Vec<u32>,
    best: Vec<bool>,
    best_count: usize,
    /// The flips since the best assignment, until copying all the values is quicker than redoing them.
    journal: Vec<u32>,
}

impl<'a> Assignment<'a> {
    pub fn new(formula: &'a Formula, values: Vec<bool>) -> Self {
        let clauses = formula.clause_count();
        let mut supports = vec![Support::default(); clauses];
        let mut breaks = vec![0; values.len().next_power_of_two()];
        let (mut false_clauses, mut false_count) = (vec![0; clauses + 1], 0);
        for (index, (clause, support)) in formula.clauses().zip(&mut supports).enumerate() {
            for literal in clause {
                let holds = u32::from(values[literal.variable()] == literal.is_plain());
                support.count += holds;
                support.xor ^= holds * literal.variable() as u32;
            }
            breaks[support.xor as usize] += u32::from(support.count == 1);
            (support.place, false_clauses[false_count]) = (false_count as u32, index as u32);
            false_count += usize::from(support.count == 0);
        }
        Self {
            formula,
            work: clauses as u64,
            best: values.clone(),
            values,
            supports,
            breaks,
            makes: Vec::new(),
            false_clauses,
            false_count,
            satisfied: vec![0; clauses + 1],
            best_count: false_count,
            journal: Vec::new(),
        }
    }

    /// Keeps the further counts that [`Assignment::delta`] needs.
    pub fn track_deltas(&mut self) {
        self.makes = vec![0; self.values.len()];
        count_makes(self.formula, &mut self.makes, &self.false_clauses[..self.false_count], 1);
    }

    #[inline]
    pub fn values(&self) -> &[bool] {
        &self.values
    }

    #[inline]
    pub fn false_clauses(&self) -> &[u32] {
        &self.false_clauses[..self.false_count]
    }

    /// F, the number of false clauses.
    #[inline]
    pub fn false_count(&self) -> usize {
        self.false_count
    }

    /// How many clauses a flip of `variable` would make false.
    #[inline]
    pub fn breaks(&self, variable: usize) -> u32 {
        self.breaks[variable]
    }

    /// The change of F if `variable` flips.
    #[inline]
    pub fn delta(&self, variable: usize) -> i32 {
        self.breaks[variable] as i32 - self.makes[variable] as i32
    }

    /// The best assignment so far, and how many clauses it leaves false.
    pub fn best(&self) -> (&[bool], usize) {
        (&self.best, self.best_count)
    }

    /// The two loops over occurrences hold no branch, since a processor cannot guess which clauses will change.
    /// They write every clause to the end of a list, and lengthen the list only for those that belong in it.
    #[inline]
    pub fn flip(&mut self, variable: usize) {
        let (formula, id) = (self.formula, variable as u32);
        self.values[variable] ^= true;
        let rising = Literal::new(variable, self.values[variable]);
        let (gaining, losing) = (formula.occurrences(rising), formula.occurrences(!rising));
        let (supports, breaks) = (&mut self.supports[..], &mut self.breaks[..]);
        let (false_clauses, satisfied) = (&mut self.false_clauses[..], &mut self.satisfied[..]);

        let (mut end, mut made) = (self.false_count, 0);
        for &clause in losing {
            let support = &mut supports[clause as usize];
            let (count, xor) = (support.count - 1, support.xor ^ id);
            *support = Support { count, xor, place: end as u32 };
            breaks[xor as usize] += u32::from(count == 1);
            false_clauses[end] = clause;
            end += usize::from(count == 0);
        }
        for &clause in gaining {
            let support = &mut supports[clause as usize];
            let Support { count, xor, .. } = *support;
            (support.count, support.xor) = (count + 1, xor ^ id);
            breaks[xor as usize] -= u32::from(count == 1);
            satisfied[made] = clause;
            made += usize::from(count == 0);
        }
        breaks[variable] = made as u32;
        if !self.makes.is_empty() {
            count_makes(formula, &mut self.makes, &false_clauses[self.false_count..end], 1);
            count_makes(formula, &mut self.makes, &satisfied[..made], -1);
        }
        for &clause in &satisfied[..made] {
            end -= 1;
            let (place, last) = (supports[clause as usize].place, false_clauses[end]);
            false_clauses[place as usize] = last;
            supports[last as usize].place = place;
        }

        self.false_count = end;
        self.work += (gaining.len() + losing.len()) as u64;
        if self.journal.len() < self.values.len() {
            self.journal.push(id);
        }
        if end < self.best_count {
            self.keep_as_best();
        }
    }

    #[cold]
    fn keep_as_best(&mut self) {
        if self.journal.len() < self.values.len() {
            self.journal.iter().for_each(|&variable| self.best[variable as usize] ^= true);
        } else {
            self.best.copy_from_slice(&self.values);
        }
        self.journal.clear();
        self.best_count = self.false_count;
    }
}

fn count_makes(formula: &Formula, makes: &mut [u32], clauses: &[u32], change: i32) {
    for literal in clauses.iter().flat_map(|&clause| formula.clause(clause as usize)) {
        makes[literal.variable()] = makes[literal.variable()].wrapping_add_signed(change);
    }
}
