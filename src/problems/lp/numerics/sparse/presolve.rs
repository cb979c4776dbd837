//! Removes the rows and variables whose fate is plain, and afterwards finds the multipliers of the removed rows.
//!
//! Source: Andersen and Andersen, "Presolving in linear programming" (1995).

use linalg::sparse::Entry;
use math::vector::scaled;

use crate::program::{Limits, Program, Row};

/// Sums that differ by less than this share of their terms are equal.
const NOISE: f64 = 1e-12;
const MAX_PASSES: usize = 30;

/// What is left of a program.
pub struct Reduction {
    /// For each variable. Those that are fixed are gone.
    pub limits: Vec<Limits>,
    pub is_kept: Vec<bool>,
    absorbed: Vec<Absorbed>,
}

/// A row that lives on in the bounds of its variables.
struct Absorbed {
    row: usize,
    terms: Vec<Entry>,
    /// Whether its lower end, and whether its upper end, became a bound.
    ends: [bool; 2],
}

impl Reduction {
    /// Removes only the rows without limits.
    pub fn none(program: &Program) -> Self {
        Self {
            limits: program.variables.iter().map(|variable| variable.limits).collect(),
            is_kept: program.rows.iter().map(|row| row.limits != Limits::FREE).collect(),
            absorbed: Vec::new(),
        }
    }

    /// `None` if some row cannot be met.
    pub fn new(program: &Program) -> Option<Self> {
        let mut reduction = Self::none(program);
        for _ in 0..MAX_PASSES {
            let mut changed = false;
            for (index, row) in program.rows.iter().enumerate() {
                if reduction.is_kept[index] && reduction.absorb(index, row)? {
                    (reduction.is_kept[index], changed) = (false, true);
                }
            }
            if !(reduction.fix_unopposed(program) || changed) {
                break;
            }
        }
        Some(reduction)
    }

    /// Whether the row can go: it always holds, it can only just be met, or it has a single variable left.
    fn absorb(&mut self, index: usize, row: &Row) -> Option<bool> {
        let (mut least, mut most, mut fixed, mut size, mut open) = (0.0, 0.0, 0.0, 0.0, 0);
        for term in &row.terms {
            let limits = self.limits[term.index];
            if limits.is_fixed() {
                fixed += term.value * limits.lower;
                size += (term.value * limits.lower).abs();
            } else if term.value != 0.0 {
                let [low, high] = ends(limits, term.value);
                (least, most, open) = (least + term.value * low, most + term.value * high, open + 1);
            }
        }
        let (lower, upper, noise) = (row.limits.lower - fixed, row.limits.upper - fixed, NOISE * size);
        let exceeds = |a: f64, b: f64| a - b > noise + NOISE * a.abs().min(b.abs()).min(f64::MAX);
        if exceeds(least, upper) || exceeds(lower, most) {
            return None;
        }
        if !exceeds(lower, least) && !exceeds(most, upper) {
            return Some(true);
        }
        let mut binding = [!exceeds(most, lower), !exceeds(upper, least)];
        let is_forcing = binding[0] || binding[1];
        if !is_forcing && open > 1 {
            return Some(false);
        }
        let mut terms = row.terms.clone();
        terms.retain(|term| term.value != 0.0 && !self.limits[term.index].is_fixed());
        for term in &terms {
            let [mut low, mut high] = ends(self.limits[term.index], term.value);
            if is_forcing {
                (low, high) = if binding[0] { (high, high) } else { (low, low) };
            } else {
                binding = [lower > least, upper < most];
                low = if binding[0] { lower / term.value } else { low };
                high = if binding[1] { upper / term.value } else { high };
            }
            self.limits[term.index] = Limits { lower: low.min(high), upper: low.max(high) };
        }
        self.absorbed.push(Absorbed { row: index, terms, ends: binding });
        Some(true)
    }

    /// Fixes each variable that neither its cost nor any row keeps from going to a bound.
    fn fix_unopposed(&mut self, program: &Program) -> bool {
        let mut is_opposed = vec![[false; 2]; self.limits.len()];
        for (row, _) in program.rows.iter().zip(&self.is_kept).filter(|(_, is_kept)| **is_kept) {
            let (has_lower, has_upper) = (row.limits.lower.is_finite(), row.limits.upper.is_finite());
            for term in &row.terms {
                is_opposed[term.index][usize::from(term.value < 0.0)] |= has_lower;
                is_opposed[term.index][usize::from(term.value > 0.0)] |= has_upper;
            }
        }
        let mut changed = false;
        for (index, limits) in self.limits.iter_mut().enumerate().filter(|(_, limits)| !limits.is_fixed()) {
            let (cost, [down, up]) = (program.sense.sign() * program.objective[index], is_opposed[index]);
            let value = match (!down && cost >= 0.0, !up && cost <= 0.0) {
                (true, true) => limits.nearest(0.0),
                (true, false) => limits.lower,
                (false, true) => limits.upper,
                (false, false) => continue,
            };
            // A far bound that costs nothing would only swamp the digits of the other variables.
            if value.is_finite() && (cost != 0.0 || value.abs() < 1e6) {
                (*limits, changed) = (Limits { lower: value, upper: value }, true);
            }
        }
        changed
    }

    /// Gives each absorbed row, the latest first, the price that its variables' bounds have earned.
    pub fn restore(&self, program: &Program, multipliers: &mut [f64]) {
        let mut reduced = scaled(&program.objective, program.sense.sign());
        let charge = |reduced: &mut [f64], row: &Row, price: f64| {
            row.terms.iter().for_each(|term| reduced[term.index] -= price * term.value);
        };
        for (row, &price) in program.rows.iter().zip(&*multipliers) {
            charge(&mut reduced, row, price);
        }
        for Absorbed { row, terms, ends } in self.absorbed.iter().rev() {
            let mut price = 0.0_f64;
            for term in terms {
                let ratio = reduced[term.index] / term.value;
                if (ends[0] && ratio > price) || (ends[1] && ratio < price) {
                    price = ratio;
                }
            }
            multipliers[*row] = price;
            charge(&mut reduced, &program.rows[*row], price);
        }
    }
}

/// The values of a variable at which a term with this coefficient is least and greatest.
fn ends(limits: Limits, coefficient: f64) -> [f64; 2] {
    if coefficient > 0.0 { [limits.lower, limits.upper] } else { [limits.upper, limits.lower] }
}
