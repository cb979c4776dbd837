//! A natural unit for each row and each variable, so that no tolerance depends on the units that the text uses.
//!
//! The units make the coefficients as near to 1 as a few sweeps of averaging their logarithms can. Multiplying a row
//! or a column by some factor changes just its own unit, by that factor. Rows and variables that share no coefficient,
//! directly or through others, cannot be compared: they lie in different blocks.
//!
//! Source: Curtis and Reid, "On the Automatic Scaling of Matrices for Gaussian Elimination" (1972).

use crate::program::Program;

const SWEEPS: usize = 12;
/// Keeps a unit finite, whatever a long chain of coefficients multiplies up to.
const MAX_LOGARITHM: f64 = 250.0;

/// Everything is indexed by the rows, then the variables.
pub struct Units {
    sizes: Vec<f64>,
    /// The first member of each one's block.
    blocks: Vec<usize>,
}

/// A coefficient, seen from its row or from its variable.
#[derive(Clone)]
struct Link {
    other: usize,
    /// The logarithm of this one's unit over the other's, if the coefficient were 1 in those units.
    offset: f64,
}

impl Units {
    pub fn new(program: &Program) -> Self {
        let height = program.rows.len();
        let mut links = vec![Vec::new(); height + program.variables.len()];
        for (index, row) in program.rows.iter().enumerate() {
            for term in row.terms.iter().filter(|term| term.value != 0.0) {
                let offset = term.value.abs().ln();
                links[index].push(Link { other: height + term.index, offset });
                links[height + term.index].push(Link { other: index, offset: -offset });
            }
        }

        // A breadth-first search finds the blocks, and units that suit a spanning tree of each.
        let mut logarithms = vec![0.0; links.len()];
        let mut blocks = vec![usize::MAX; links.len()];
        let mut queue = std::collections::VecDeque::new();
        for first in 0..links.len() {
            if blocks[first] == usize::MAX {
                blocks[first] = first;
                queue.push_back(first);
            }
            while let Some(member) = queue.pop_front() {
                for &Link { other, offset } in &links[member] {
                    if blocks[other] == usize::MAX {
                        blocks[other] = first;
                        logarithms[other] = logarithms[member] - offset;
                        queue.push_back(other);
                    }
                }
            }
        }

        for _ in 0..SWEEPS {
            for (member, links) in links.iter().enumerate().filter(|(_, links)| !links.is_empty()) {
                let total: f64 = links.iter().map(|link| logarithms[link.other] + link.offset).sum();
                logarithms[member] = total / links.len() as f64;
            }
        }
        let sizes = logarithms.iter().map(|log| log.clamp(-MAX_LOGARITHM, MAX_LOGARITHM).exp()).collect();
        Self { sizes, blocks }
    }

    /// The units of the prices that go with these quantities.
    pub fn of_prices(&self) -> Self {
        Self { sizes: self.sizes.iter().map(|size| size.recip()).collect(), blocks: self.blocks.clone() }
    }

    /// For each row and variable, the largest of `numbers` in its block, converted to its own unit.
    pub fn largest(&self, numbers: &[f64]) -> Vec<f64> {
        self.extreme(numbers, f64::max)
    }

    /// Likewise the least that is not 0, or else 0.
    pub fn least(&self, numbers: &[f64]) -> Vec<f64> {
        self.extreme(numbers, f64::min)
    }

    fn extreme(&self, numbers: &[f64], choose: fn(f64, f64) -> f64) -> Vec<f64> {
        let mut by_block = vec![0.0; self.sizes.len()];
        for (index, number) in numbers.iter().enumerate().filter(|(_, number)| number.is_normal()) {
            let (known, size) = (&mut by_block[self.blocks[index]], number.abs() / self.sizes[index]);
            *known = if *known == 0.0 { size } else { choose(*known, size) };
        }
        self.blocks.iter().zip(&self.sizes).map(|(&block, size)| by_block[block] * size).collect()
    }
}
