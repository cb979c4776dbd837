//! Verifies a proof by reverse unit propagation: assuming a clause false must make an earlier clause false.
//!
//! Source: Goldberg and Novikov, "Verification of Proofs of Unsatisfiability for CNF Formulas".

use std::ops::Range;

use engine::require;

use crate::formula::{Formula, Literal};

/// Checking takes up to twice as long as the search did, so a proof of more clauses is not begun.
const MAX_LEMMAS: usize = 5_000;
/// The most visits to clauses and their literals: some tens of milliseconds.
const MAX_WORK: usize = 10_000_000;

/// `Ok(false)` if the proof is too long to check.
pub fn refutes(formula: &Formula, numbers: &[i32]) -> Result<bool, String> {
    let is_known = |number: &i32| number.unsigned_abs() as usize <= formula.variables();
    require(numbers.iter().all(is_known), "the proof names a variable that the formula does not have.")?;
    require(numbers.last().is_none_or(|&last| last == 0), "the proof's last clause is not closed.")?;
    let lemmas = numbers.split_inclusive(|&number| number == 0);
    if lemmas.clone().count() > MAX_LEMMAS {
        return Ok(false);
    }
    let mut known = Database::new(formula.variables());
    formula.clauses().for_each(|clause| known.add(clause));
    known.work = 0;
    for (lemma, place) in lemmas.zip(1..) {
        if known.is_contradictory || known.work > MAX_WORK {
            return Ok(known.is_contradictory);
        }
        let literal = |&number: &i32| Literal::new(number.unsigned_abs() as usize - 1, number > 0);
        let lemma: Vec<Literal> = lemma[..lemma.len() - 1].iter().map(literal).collect();
        if !known.implies(&lemma) {
            return Err(format!("clause {place} of the proof does not follow from those before it."));
        }
        known.add(&lemma);
    }
    require(known.is_contradictory, "the proof does not end in a contradiction.")?;
    Ok(true)
}

#[derive(Clone)]
struct Watch {
    /// Where the clause stands among the literals.
    place: Range<u32>,
    /// Another of its literals. While that holds, the clause need not be read.
    blocker: Literal,
}

/// The clauses so far, each watched by its first two literals, and the literals that they force.
struct Database {
    literals: Vec<Literal>,
    /// By literal, the clauses that it watches.
    watches: Vec<Vec<Watch>>,
    /// By literal.
    holds: Vec<bool>,
    trail: Vec<Literal>,
    is_contradictory: bool,
    work: usize,
}

impl Database {
    fn new(variables: usize) -> Self {
        Self {
            literals: Vec::new(),
            watches: vec![Vec::new(); 2 * variables],
            holds: vec![false; 2 * variables],
            trail: Vec::new(),
            is_contradictory: false,
            work: 0,
        }
    }

    fn add(&mut self, clause: &[Literal]) {
        let start = self.literals.len();
        self.literals.extend(clause.iter().filter(|&&literal| !self.holds[(!literal).index()]));
        match self.literals[start..] {
            [] => self.is_contradictory = true,
            [fact] => self.is_contradictory |= !self.assume(&[fact]),
            [first, second, ..] => {
                let place = start as u32..self.literals.len() as u32;
                self.watches[first.index()].push(Watch { place: place.clone(), blocker: second });
                self.watches[second.index()].push(Watch { place, blocker: first });
            }
        }
    }

    fn implies(&mut self, clause: &[Literal]) -> bool {
        let facts = self.trail.len();
        let opposite: Vec<Literal> = clause.iter().map(|&literal| !literal).collect();
        let is_consistent = self.assume(&opposite);
        self.trail.drain(facts..).for_each(|literal| self.holds[literal.index()] = false);
        !is_consistent
    }

    /// Makes the literals true, with all that they force. False at a contradiction.
    fn assume(&mut self, literals: &[Literal]) -> bool {
        let mut next = self.trail.len();
        let mut is_consistent = literals.iter().all(|&literal| self.set(literal));
        while is_consistent && next < self.trail.len() {
            let fallen = !self.trail[next];
            next += 1;
            let mut watches = std::mem::take(&mut self.watches[fallen.index()]);
            self.work += watches.len();
            watches.retain_mut(|Watch { place, blocker }| {
                if !is_consistent || self.holds[blocker.index()] {
                    return true;
                }
                let Some(last_hope) = self.rewatch(place, fallen) else { return false };
                *blocker = last_hope;
                is_consistent = self.set(last_hope);
                true
            });
            self.watches[fallen.index()].append(&mut watches);
        }
        is_consistent
    }

    /// Lets another literal watch the clause in place of `fallen`. If it need not or cannot, returns the other watcher.
    fn rewatch(&mut self, place: &Range<u32>, fallen: Literal) -> Option<Literal> {
        let clause = &mut self.literals[place.start as usize..place.end as usize];
        if clause[0] == fallen {
            clause.swap(0, 1);
        }
        if self.holds[clause[0].index()] {
            return Some(clause[0]);
        }
        let substitute = (2..clause.len()).find(|&at| !self.holds[(!clause[at]).index()]);
        self.work += substitute.unwrap_or(clause.len()) / 4;
        let Some(substitute) = substitute else { return Some(clause[0]) };
        clause.swap(1, substitute);
        self.watches[clause[1].index()].push(Watch { place: place.clone(), blocker: clause[0] });
        None
    }

    /// False if the opposite already holds.
    fn set(&mut self, literal: Literal) -> bool {
        let is_possible = !self.holds[(!literal).index()];
        if is_possible && !std::mem::replace(&mut self.holds[literal.index()], true) {
            self.trail.push(literal);
        }
        is_possible
    }
}
