//! The clause database: one flat array, in which each clause watches its first two literals.

use crate::formula::Literal;

/// Where a clause begins in the array.
pub type ClauseId = u32;

/// Before its literals, a clause has a word for its length, its glue, and the last conflict that used it.
pub const HEADER: usize = 3;
const GLUE: usize = 1;
const USED: usize = 2;

/// Clauses that span no more decision levels than this are never forgotten. Given clauses have glue 0.
const LASTING_GLUE: u32 = 2;

#[derive(Clone, Copy)]
pub struct Watch {
    pub clause: ClauseId,
    /// Another literal of the clause. While it is true, the clause need not be read.
    pub blocker: Literal,
}

pub struct Clauses {
    pub words: Vec<u32>,
    /// For each literal, the clauses to visit when it becomes false.
    pub watches: Vec<Vec<Watch>>,
    /// How many clauses may yet be forgotten.
    pub disposable: usize,
}

impl Clauses {
    pub fn new(variables: usize) -> Self {
        Self { words: Vec::new(), watches: vec![Vec::new(); 2 * variables], disposable: 0 }
    }

    /// Adds a clause of at least two literals.
    pub fn add(&mut self, literals: &[Literal], glue: u32, now: u32) -> ClauseId {
        let clause = self.words.len() as ClauseId;
        self.words.extend([literals.len() as u32, glue, now]);
        self.words.extend(literals.iter().map(|literal| literal.0));
        self.watches[literals[0].index()].push(Watch { clause, blocker: literals[1] });
        self.watches[literals[1].index()].push(Watch { clause, blocker: literals[0] });
        self.disposable += usize::from(glue > LASTING_GLUE);
        clause
    }

    #[inline]
    pub fn literals(&self, clause: ClauseId) -> impl Iterator<Item = Literal> {
        let start = clause as usize;
        self.words[start + HEADER..][..self.words[start] as usize].iter().map(|&word| Literal(word))
    }

    pub fn mark_used(&mut self, clause: ClauseId, now: u32) {
        self.words[clause as usize + USED] = now;
    }

    /// Forgets the half of the disposable clauses that has lain unused the longest, and all that are `settled`.
    /// Clauses move, so no decision may be in force.
    pub fn reduce(&mut self, settled: &dyn Fn(Literal) -> bool) {
        let old = std::mem::take(&mut self.words);
        let clauses = || {
            let next = |&start: &usize| old.get(start).map(|&length| start + HEADER + length as usize);
            let starts = std::iter::successors(Some(0), next).take_while(|&start| start < old.len());
            starts.map(|start| &old[start..start + HEADER + old[start] as usize])
        };
        let mut uses: Vec<usize> = clauses()
            .filter(|clause| clause[GLUE] > LASTING_GLUE)
            .map(|clause| clause[USED] as usize)
            .collect();
        uses.sort_unstable();
        let median = uses.get(uses.len() / 2).map_or(0, |&used| used as u32);

        self.watches.iter_mut().for_each(Vec::clear);
        self.disposable = 0;
        let mut literals = Vec::new();
        for clause in clauses().filter(|clause| clause[GLUE] <= LASTING_GLUE || clause[USED] >= median) {
            literals.clear();
            literals.extend(clause[HEADER..].iter().map(|&word| Literal(word)));
            if !literals.iter().any(|&literal| settled(literal)) {
                self.add(&literals, clause[GLUE], clause[USED]);
            }
        }
    }
}
