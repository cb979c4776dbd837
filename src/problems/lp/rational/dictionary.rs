//! A program as a dictionary of whole numbers: each basic variable is a combination of the nonbasic ones.
//!
//! The variables are the program's own, then one for the activity of each row. All entries share one denominator,
//! so a pivot needs no greatest common divisor, which makes it many times quicker than a pivot on fractions.
//!
//! Source: Edmonds, "Systems of Distinct Representatives and Linear Algebra" (1967).

use num_bigint::BigInt;

use super::fraction::sign_of;
use super::gcd::gcd;
use super::{Fraction, typed};
use crate::program::Program;

/// The ends of a variable's range, where they are finite.
#[derive(Clone)]
pub struct Range {
    pub lower: Option<BigInt>,
    pub upper: Option<BigInt>,
}

impl Range {
    /// The end that a move of this sign runs into.
    pub fn towards(&self, sign: i8) -> Option<&BigInt> {
        if sign > 0 { self.upper.as_ref() } else { self.lower.as_ref() }
    }
}

pub struct Dictionary {
    /// A row for each basic variable, then one for the cost. A column for each nonbasic variable.
    pub rows: Vec<Vec<BigInt>>,
    /// Positive, and common to all entries.
    pub denominator: BigInt,
    /// The denominator that each row is written over. It lags only between [`Self::pivot_lazily`] and [`Self::align`].
    row_denominators: Vec<BigInt>,
    pub basic: Vec<usize>,
    pub nonbasic: Vec<usize>,
    /// By variable, in multiples of 1 / `grid`.
    pub ranges: Vec<Range>,
    /// The value of each nonbasic variable, in multiples of 1 / `grid`.
    pub resting: Vec<BigInt>,
    pub grid: BigInt,
    /// What each of the program's rows, and then the cost, was multiplied by to make it whole.
    pub scales: Vec<BigInt>,
    /// An estimate of the multiplications of 64-bit words so far.
    pub work: u64,
}

/// What a product costs besides its multiplications, in the unit of [`Dictionary::work`].
const OVERHEAD: u64 = 50;

pub fn one() -> BigInt {
    BigInt::from(1)
}

fn common_denominator(fractions: &mut dyn Iterator<Item = &Fraction>) -> BigInt {
    let others = fractions.map(Fraction::denominator).filter(|denominator| denominator.bits() > 1);
    others.fold(one(), |common, denominator| &common * &(denominator / &gcd(&common, denominator)))
}

/// `fraction` times a `multiple` of its denominator.
fn cleared(fraction: &Fraction, multiple: &BigInt) -> BigInt {
    fraction.numerator() * &(multiple / fraction.denominator())
}

impl Dictionary {
    /// The rows' activities are basic, and each of the program's variables rests at an end or, if it has none, at 0.
    pub fn new(program: &Program) -> Self {
        let width = program.variables.len();
        let mut fractions = vec![vec![Fraction::zero(); width]; program.rows.len()];
        for (line, row) in fractions.iter_mut().zip(&program.rows) {
            row.terms.iter().for_each(|term| line[term.index] = typed::fraction(term.value));
        }
        fractions.push(program.objective.iter().map(|c| typed::fraction(program.sense.sign() * c)).collect());
        let mut scales = Vec::new();
        let mut rows = Vec::new();
        for line in &fractions {
            let scale = common_denominator(&mut line.iter());
            rows.push(line.iter().map(|entry| cleared(entry, &scale)).collect());
            scales.push(scale);
        }

        let limits =
            program.variables.iter().map(|v| v.limits).chain(program.rows.iter().map(|row| row.limits));
        let ends: Vec<[Option<Fraction>; 2]> = limits
            .map(|limits| {
                [limits.lower, limits.upper].map(|end| end.is_finite().then(|| typed::fraction(end)))
            })
            .collect();
        let grid = common_denominator(&mut ends.iter().flatten().flatten());
        let mut ranges = Vec::new();
        for (variable, [lower, upper]) in ends.iter().enumerate() {
            let multiple =
                variable.checked_sub(width).map_or_else(|| grid.clone(), |row| &grid * &scales[row]);
            let whole = |end: &Option<Fraction>| end.as_ref().map(|end| cleared(end, &multiple));
            ranges.push(Range { lower: whole(lower), upper: whole(upper) });
        }
        let rest = |range: &Range| range.towards(-1).or(range.towards(1)).cloned().unwrap_or_default();
        Self {
            resting: ranges[..width].iter().map(rest).collect(),
            basic: (width..ranges.len()).collect(),
            nonbasic: (0..width).collect(),
            denominator: one(),
            row_denominators: vec![one(); scales.len()],
            work: 0,
            rows,
            ranges,
            grid,
            scales,
        }
    }

    /// The value of a row, in multiples of 1 / (`grid` · `denominator`).
    pub fn value(&self, row: usize) -> BigInt {
        let terms = self.rows[row].iter().zip(&self.resting).filter(|(_, value)| sign_of(value) != 0);
        terms.fold(BigInt::ZERO, |sum, (entry, value)| &sum + &(entry * value))
    }

    /// Exchanges a basic variable for a nonbasic one. The entry where they meet must not be 0. The variable that
    /// leaves the basis comes to rest at `end`.
    pub fn pivot(&mut self, row: usize, column: usize, end: BigInt) {
        self.pivot_lazily(row, column, end);
        self.align();
    }

    /// A pivot that leaves alone the rows without the entering variable, which in a sparse program are most. Only the
    /// signs of entries may be read until [`Self::align`] is called.
    pub fn pivot_lazily(&mut self, row: usize, column: usize, end: BigInt) {
        self.align_row(row);
        // Solve the row for the entering variable, with the sign that keeps the denominator positive.
        let mut solved = std::mem::take(&mut self.rows[row]);
        let mut pivot = std::mem::replace(&mut solved[column], -&self.denominator);
        if sign_of(&pivot) > 0 {
            solved.iter_mut().for_each(|entry| *entry = -&*entry);
        } else {
            pivot = -&pivot;
        }
        // Substitute it in the other rows. Each new entry is a determinant, so the division leaves no remainder.
        for (other, denominator) in self.rows.iter_mut().zip(&mut self.row_denominators) {
            if other.is_empty() || sign_of(&other[column]) == 0 {
                continue;
            }
            let factor = std::mem::take(&mut other[column]);
            for (entry, own) in other.iter_mut().zip(&solved) {
                if sign_of(entry) != 0 || sign_of(own) != 0 {
                    *entry = &(&(&*entry * &pivot) + &(&factor * own)) / &*denominator;
                    self.work += 3 * (OVERHEAD + (entry.bits() / 64).pow(2));
                }
            }
            denominator.clone_from(&pivot);
        }
        self.rows[row] = solved;
        self.row_denominators[row].clone_from(&pivot);
        self.denominator = pivot;
        self.resting[column] = end;
        std::mem::swap(&mut self.basic[row], &mut self.nonbasic[column]);
    }

    /// Writes every row over the common denominator.
    pub fn align(&mut self) {
        (0..self.rows.len()).for_each(|row| self.align_row(row));
    }

    fn align_row(&mut self, row: usize) {
        let own = std::mem::replace(&mut self.row_denominators[row], self.denominator.clone());
        if own == self.denominator {
            return;
        }
        for entry in self.rows[row].iter_mut().filter(|entry| sign_of(entry) != 0) {
            *entry = &(&*entry * &self.denominator) / &own;
            self.work += 3 * (OVERHEAD + (entry.bits() / 64).pow(2));
        }
    }

    /// Counts the work of reading every entry once.
    pub fn count_pass(&mut self) {
        let entries = (self.rows.len() * self.nonbasic.len()) as u64;
        self.work += entries * (OVERHEAD + (self.denominator.bits() / 64).pow(2));
    }
}
