//! A formula in conjunctive normal form, with the list of clauses in which each literal occurs.

use text::subscript;

/// A variable or its negation: twice the variable's index, plus 1 if it is negated.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Literal(pub u32);

impl Literal {
    /// The literal that holds when `variable` has this `value`.
    #[inline]
    pub fn new(variable: usize, value: bool) -> Self {
        Self((variable as u32) << 1 | u32::from(!value))
    }

    #[inline]
    pub fn variable(self) -> usize {
        (self.0 >> 1) as usize
    }

    #[inline]
    pub fn is_plain(self) -> bool {
        self.0 & 1 == 0
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    #[inline]
    pub fn sign(self) -> f64 {
        1.0 - f64::from(2 * (self.0 & 1))
    }

    /// As DIMACS writes it: counted from 1, and negative if negated.
    pub fn signed(self) -> i32 {
        (self.variable() as i32 + 1) * if self.is_plain() { 1 } else { -1 }
    }
}

impl std::ops::Not for Literal {
    type Output = Self;
    #[inline]
    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// Collects clauses. It merges repeated literals and drops tautologies, so a variable occurs once in a clause.
#[derive(Default)]
pub struct Builder {
    literals: Vec<Literal>,
    ends: Vec<u32>,
    /// For each literal, the number of the last clause added with it.
    last_seen: Vec<u32>,
    /// Tautologies included.
    pub added: usize,
}

impl Builder {
    pub fn add(&mut self, clause: &[Literal]) {
        self.added += 1;
        let (start, stamp, mut tautology) = (self.literals.len(), self.added as u32, false);
        for &literal in clause {
            if self.last_seen.len() <= literal.index() {
                self.last_seen.resize(2 * literal.variable() + 2, 0);
            }
            tautology |= self.last_seen[(!literal).index()] == stamp;
            if std::mem::replace(&mut self.last_seen[literal.index()], stamp) != stamp {
                self.literals.push(literal);
            }
        }
        if tautology { self.literals.truncate(start) } else { self.ends.push(self.literals.len() as u32) }
    }

    /// The highest variable so far, counted from 1.
    pub fn variables(&self) -> usize {
        self.last_seen.len() / 2
    }

    /// The formula, with at least this many variables.
    pub fn finish(self, variables: usize) -> Formula {
        let mut occurrence_starts = vec![0_u32; 2 * variables.max(self.variables()) + 1];
        let starts: Vec<u32> = [0].into_iter().chain(self.ends).collect();
        self.literals.iter().for_each(|literal| occurrence_starts[literal.index()] += 1);
        for index in 1..occurrence_starts.len() {
            occurrence_starts[index] += occurrence_starts[index - 1];
        }
        // Each list is filled from its end, which leaves the marker at its start.
        let mut occurrences = vec![0; self.literals.len()];
        for (clause, range) in starts.windows(2).enumerate().rev() {
            for literal in &self.literals[range[0] as usize..range[1] as usize] {
                occurrence_starts[literal.index()] -= 1;
                occurrences[occurrence_starts[literal.index()] as usize] = clause as u32;
            }
        }
        let lengths = || starts.windows(2).map(|range| (range[1] - range[0]) as usize);
        let (shortest, longest) = (lengths().min().unwrap_or(1), lengths().max().unwrap_or(1));
        let (literals, names) = (self.literals, Vec::new());
        Formula { literals, starts, occurrences, occurrence_starts, shortest, longest, names }
    }
}

pub struct Formula {
    literals: Vec<Literal>,
    starts: Vec<u32>,
    occurrences: Vec<u32>,
    occurrence_starts: Vec<u32>,
    pub shortest: usize,
    pub longest: usize,
    /// Empty if the variables are only numbered.
    pub names: Vec<String>,
}

impl Formula {
    pub fn variables(&self) -> usize {
        self.occurrence_starts.len() / 2
    }

    pub fn clause_count(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub fn clause(&self, index: usize) -> &[Literal] {
        if self.shortest == self.longest {
            // Spares a large random formula a cache miss.
            return &self.literals[index * self.longest..][..self.longest];
        }
        &self.literals[self.starts[index] as usize..self.starts[index + 1] as usize]
    }

    pub fn clauses(&self) -> impl Iterator<Item = &[Literal]> {
        (0..self.clause_count()).map(|index| self.clause(index))
    }

    /// The clauses that hold `literal`.
    #[inline]
    pub fn occurrences(&self, literal: Literal) -> &[u32] {
        let starts = &self.occurrence_starts[literal.index()..literal.index() + 2];
        &self.occurrences[starts[0] as usize..starts[1] as usize]
    }

    /// The number of clauses that hold `variable`, with either sign.
    #[inline]
    pub fn degree(&self, variable: usize) -> usize {
        (self.occurrence_starts[2 * variable + 2] - self.occurrence_starts[2 * variable]) as usize
    }

    pub fn name(&self, variable: usize) -> String {
        self.names.get(variable).cloned().unwrap_or_else(|| format!("x{}", subscript(variable + 1)))
    }

    pub fn spell(&self, literal: Literal) -> String {
        format!("{}{}", if literal.is_plain() { "" } else { "¬" }, self.name(literal.variable()))
    }

    /// "a ∨ ¬b", cut short if it is long.
    pub fn spell_clause(&self, clause: &[Literal]) -> String {
        const SHOWN: usize = 8;
        let mut words: Vec<String> = clause.iter().take(SHOWN).map(|&literal| self.spell(literal)).collect();
        words.extend((clause.len() > SHOWN).then(|| "…".into()));
        if words.is_empty() { "the empty clause".into() } else { words.join(" ∨ ") }
    }
}
