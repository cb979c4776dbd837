//! Dynamic programming on the lattice of prefixes of several strings, for any cost of a column.

use super::Costs;
use crate::{GAP, Letters};

pub const MOST_WORK: f64 = 1e7;
/// The work that may go into an optimum which is only wanted for comparison.
pub const SPARE_WORK: f64 = 3e5;

/// Cells times moves.
pub fn work(strings: &[&[u8]]) -> f64 {
    strings.iter().map(|string| 2.0 * (string.len() + 1) as f64).product()
}

/// The moves that filling the whole lattice tries.
pub fn moves(strings: &[&[u8]]) -> usize {
    let product = |factor: usize| strings.iter().map(|string| factor * string.len() + 1).product::<usize>();
    product(2) - product(1)
}

pub struct Lattice<'a> {
    strings: &'a [&'a [u8]],
    cost: &'a dyn Fn(&[u8]) -> u32,
    /// How far apart two cells lie that differ by one letter of each string.
    strides: Vec<usize>,
    /// For each cell so far: its least cost, and the set of strings that its last column advances.
    cells: Vec<(u32, u32)>,
}

impl<'a> Lattice<'a> {
    pub fn new(strings: &'a [&'a [u8]], cost: &'a dyn Fn(&[u8]) -> u32) -> Self {
        let stride = |i: usize| strings[i + 1..].iter().map(|string| string.len() + 1).product();
        Self { strings, cost, strides: (0..strings.len()).map(stride).collect(), cells: Vec::new() }
    }

    /// Fills the cells for one more letter of the first string, and returns the number of moves tried.
    pub fn fill_layer(&mut self) -> usize {
        let mut moves = 0;
        let mut column = vec![GAP; self.strings.len()];
        for _ in 0..self.strides[0] {
            let at = self.prefixes(self.cells.len());
            let started = (0..at.len()).fold(0, |set, i| set | u32::from(at[i] > 0) << i);
            let (mut best, mut set) = ((if started == 0 { 0 } else { u32::MAX }, 0), started);
            while set != 0 {
                let before = self.step_back(self.cells.len(), &at, set, &mut column);
                let total = self.cells[before].0 + (self.cost)(&column);
                if total < best.0 {
                    best = (total, set);
                }
                set = (set - 1) & started;
            }
            self.cells.push(best);
            moves += (1 << started.count_ones()) - 1;
        }
        moves
    }

    fn prefixes(&self, cell: usize) -> Vec<usize> {
        self.strides
            .iter()
            .zip(self.strings)
            .map(|(stride, string)| cell / stride % (string.len() + 1))
            .collect()
    }

    /// The cell before a move that advances `set`. Writes the move's column.
    fn step_back(&self, mut cell: usize, at: &[usize], set: u32, column: &mut [u8]) -> usize {
        for i in 0..at.len() {
            column[i] = GAP;
            if set >> i & 1 == 1 {
                column[i] = self.strings[i][at[i] - 1];
                cell -= self.strides[i];
            }
        }
        cell
    }

    /// The cheapest alignment of the prefixes of these lengths, as its cost and its rows.
    pub fn align(&self, lengths: &[usize]) -> (usize, Vec<Letters>) {
        let mut cell: usize = lengths.iter().zip(&self.strides).map(|(length, stride)| length * stride).sum();
        let (cost, mut rows) = (self.cells[cell].0 as usize, vec![Letters::new(); lengths.len()]);
        let mut column = vec![GAP; lengths.len()];
        while cell > 0 {
            cell = self.step_back(cell, &self.prefixes(cell), self.cells[cell].1, &mut column);
            rows.iter_mut().zip(&column).for_each(|(row, &letter)| row.insert(0, letter));
        }
        (cost, rows)
    }
}

pub fn align(strings: &[&[u8]], cost: &dyn Fn(&[u8]) -> u32) -> (usize, Vec<Letters>) {
    let mut lattice = Lattice::new(strings, cost);
    (0..=strings[0].len()).for_each(|_| _ = lattice.fill_layer());
    lattice.align(&strings.iter().map(|string| string.len()).collect::<Vec<_>>())
}

/// The best inner strings for three leaves around one node, or for two pairs of leaves around two nodes.
pub struct Ancestors {
    pub cost: usize,
    /// The leaves and then the inner strings, aligned.
    pub rows: Vec<Letters>,
}

impl Ancestors {
    pub fn work(costs: &Costs, leaves: &[&[u8]]) -> f64 {
        work(leaves) * (costs.symbols.len() as f64).powf(leaves.len() as f64 - 2.0) / 4.0
    }

    pub fn find(costs: &Costs, leaves: &[&[u8]]) -> Self {
        let best_letters = |column: &[u8]| {
            let mut best = (u32::MAX, [GAP; 2]);
            for z in &costs.symbols {
                let near = costs.of(*z, column[0]) + costs.of(*z, column[1]);
                for &w in if column.len() == 3 { std::slice::from_ref(z) } else { &costs.symbols } {
                    let far = column.get(3).map_or(0, |&last| costs.of(*z, w) + costs.of(w, last));
                    let total = near + costs.of(w, column[2]) + far;
                    if total < best.0 {
                        best = (total, [*z, w]);
                    }
                }
            }
            best
        };
        let (cost, mut rows) = align(leaves, &|column| best_letters(column).0);
        for inner in 0..leaves.len() - 2 {
            let column = |at: usize| rows[..leaves.len()].iter().map(|row| row[at]).collect::<Letters>();
            rows.push((0..rows[0].len()).map(|at| best_letters(&column(at)).1[inner]).collect());
        }
        Self { cost, rows }
    }

    pub fn inner(&self) -> Vec<Letters> {
        let without_gaps = |row: &Letters| row.iter().copied().filter(|&letter| letter != GAP).collect();
        self.rows[self.rows.len() / 2 + 1..].iter().map(without_gaps).collect()
    }
}
