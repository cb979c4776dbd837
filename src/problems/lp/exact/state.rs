//! What the methods work on and the picture shows: a pair, a tableau with its staircase, and the sets of indices.

use std::rc::Rc;

use super::form::{Form, Pair};
use super::tableau::Tableau;
use crate::rational::linear::{indices, support};

/// The sets that the chapter sorts indices into.
#[derive(Debug, Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum Set {
    Unsorted = b' ',
    I = b'I',
    J = b'J',
    B = b'B',
    N = b'N',
    K = b'K',
    L = b'L',
}

impl Set {
    pub fn letter(self) -> char {
        char::from(self as u8)
    }
}

/// A tableau, with the order in which the two rules settle its rows and columns.
#[derive(Debug, Clone)]
pub struct Staircase {
    pub tableau: Rc<Tableau>,
    /// For each variable: the stair on which it joined I, [`OPEN`], or twice that less the stair on which it joined J.
    /// Sorted by this, the tableau is 0 wherever a row's level is above its column's.
    pub levels: Vec<usize>,
    /// The variable of each stair: a column if it is nonbasic, and else a row.
    pub stairs: Vec<usize>,
}

pub const OPEN: usize = 10_000;

impl Staircase {
    pub fn new(tableau: Tableau) -> Self {
        let Pair { x, s, .. } = tableau.pair();
        let mut levels = vec![OPEN; x.len()];
        support(&x).into_iter().for_each(|j| levels[j] = 0);
        support(&s).into_iter().for_each(|j| levels[j] = 2 * OPEN);
        Self { tableau: Rc::new(tableau), levels, stairs: Vec::new() }
    }

    /// The rows and the columns of the open block.
    pub fn open(&self) -> [Vec<usize>; 2] {
        [true, false].map(|basic| {
            indices(self.levels.len(), &|j| self.levels[j] == OPEN && self.tableau.is_basic(j) == basic)
        })
    }

    /// An open column that is ≤ 0 in the open rows, or else an open row that is ≥ 0 in the open columns, with the
    /// variables at its nonzero entries. Those `preferred` are tried first.
    pub fn next_stair(&self, preferred: &[usize]) -> Option<(usize, Vec<usize>)> {
        let [rows, columns] = self.open();
        let mut candidates =
            preferred.iter().chain(&columns).chain(&rows).filter(|&&j| self.levels[j] == OPEN);
        candidates.find_map(|&j| {
            let line = if rows.contains(&j) { self.tableau.row(j).to_vec() } else { self.tableau.edge(j) };
            let others = indices(line.len(), &|k| k != j && self.levels[k] == OPEN && line[k].sign() != 0);
            others.iter().all(|&k| line[k].sign() > 0).then_some((j, others))
        })
    }

    pub fn climb(&mut self, stair: usize, others: &[usize]) {
        self.stairs.push(stair);
        let level =
            if self.tableau.is_basic(stair) { 2 * OPEN - self.stairs.len() } else { self.stairs.len() };
        others.iter().chain([&stair]).for_each(|&j| self.levels[j] = level);
    }

    /// The stairs that are rows, or those that are columns.
    pub fn stairs_of(&self, rows: bool) -> Vec<usize> {
        self.stairs.iter().copied().filter(|&j| self.tableau.is_basic(j) == rows).collect()
    }

    pub fn sets(&self) -> Vec<Set> {
        self.levels
            .iter()
            .map(|level| [Set::I, Set::Unsorted, Set::J][(level.cmp(&OPEN) as i8 + 1) as usize])
            .collect()
    }
}

/// A strictly complementary pair with its finished staircase, found beforehand to light the faces and test claims.
#[derive(Debug)]
pub struct StrictSolution {
    pub pair: Pair,
    pub staircase: Staircase,
}

/// What the reader may do to a step's picture.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Offer {
    Nothing,
    Pivots,
    /// To drag the starting point within the optimal face.
    Start,
}

#[derive(Debug, Clone)]
pub struct ExactState {
    pub form: Rc<Form>,
    pub known: Option<Rc<StrictSolution>>,
    pub pair: Pair,
    /// The x and s of a method that has not yet left floating point.
    pub estimate: Option<[Vec<f64>; 2]>,
    pub staircase: Staircase,
    pub shows_tableau: bool,
    /// Whether the method works on the open block, which leaves the pair where it is.
    pub is_sorting: bool,
    /// The row and the column of the coming pivot.
    pub pivot: Option<[usize; 2]>,
    pub sets: Vec<Set>,
    /// The points x, and the points s, that the directions found so far lead through.
    pub routes: [Vec<Vec<f64>>; 2],
    pub offer: Offer,
}

impl ExactState {
    pub fn members(&self, sets: &[Set]) -> Vec<usize> {
        indices(self.sets.len(), &|j| sets.contains(&self.sets[j]))
    }

    pub fn assign(&mut self, members: &[usize], set: Set) {
        members.iter().for_each(|&j| self.sets[j] = set);
    }

    /// Sorts the indices by the supports of the pair.
    pub fn sort_by_pair(&mut self) {
        self.sets.fill(Set::Unsorted);
        self.assign(&support(&self.pair.x), Set::I);
        self.assign(&support(&self.pair.s), Set::J);
    }
}
