//! Gomory's cuts, each from one row of an optimal tableau.
//!
//! Write the row as x + Σ aⱼ tⱼ = b, where tⱼ ≥ 0 is how far a nonbasic variable is from its end. Round aⱼ to a whole
//! kⱼ wherever tⱼ is an integer variable. Then x + Σ kⱼ tⱼ is whole, so it is at most ⌊b⌋ or at least ⌊b⌋ + 1. The cut
//! holds on both sides of this split, and that is its proof.
//!
//! Sources: Gomory, "Outline of an algorithm for integer solutions to linear programs" (1958), and "An algorithm for
//! the mixed integer problem" (1960).

use super::number::Number;
use super::solution::{CutProof, Side};
use super::tableau::{Affine, Tableau};

/// A rounded row whose value is nearer than this to a whole number would magnify its errors in the cut.
const LEAST_FRACTION: f64 = 0.01;
/// With larger coefficients, floating point could no longer confirm a cut.
const LARGEST_COEFFICIENT: f64 = 1e7;

/// Σ `weights` · t ≥ `least`
#[derive(Debug, Clone)]
pub struct Cut {
    /// The basic variable of the row that it comes from.
    pub source: usize,
    /// Whether it is the mixed-integer cut. If not, the weights are the row's fractional parts.
    pub is_mixed: bool,
    /// By column.
    pub weights: Vec<Number>,
    pub least: Number,
    /// The amount by which a point meets it.
    pub slack: Affine,
    pub proof: CutProof,
}

impl Tableau {
    /// A row's aⱼ: its entries, with the sign changed for a variable that rests at its upper end.
    pub fn oriented(&self, entries: &[Number]) -> Vec<Number> {
        self.nonbasic
            .iter()
            .zip(entries)
            .map(|(&index, &entry)| entry * self.variables[index].direction())
            .collect()
    }

    /// `basic` + Σ `weights` · t + `constant`, in the program's own variables.
    pub fn combination(&self, basic: Option<usize>, weights: &[Number], constant: Number) -> Affine {
        let mut weights: Vec<(usize, Number)> =
            self.nonbasic.iter().copied().zip(self.oriented(weights)).collect();
        let constant =
            weights.iter().fold(constant, |sum, &(index, weight)| sum - weight * self.variables[index].value);
        weights.extend(basic.map(|variable| (variable, Number::ONE)));
        self.in_own_variables(&weights, constant)
    }

    /// `None` unless the row's variable is fractional and the cut can be trusted.
    pub fn cut_from(&self, row: usize) -> Option<Cut> {
        let source = self.basic[row];
        let value = Some(self.variables[source]).filter(|variable| variable.is_fractional())?.value;
        let least = value.fractional_part();
        let entries = self.oriented(self.row(row));
        let columns =
            || self.nonbasic.iter().map(|&index| self.variables[index]).zip(entries.iter().copied());
        let is_exact = value.is_exact() && entries.iter().all(|entry| entry.is_exact());
        let is_doubtful = !is_exact && (least.float() - 0.5).abs() > 0.5 - LEAST_FRACTION;
        let is_harmless =
            |is_integer: bool, entry: Number| entry.is_zero() || (is_integer && entry.is_whole());
        if is_doubtful
            || columns()
                .any(|(variable, entry)| variable.is_free() && !is_harmless(variable.is_integer, entry))
        {
            return None;
        }

        // The mixed-integer cut changes little with its row, so it is also the one for rounded numbers.
        let is_mixed =
            !is_exact || columns().any(|(variable, entry)| !variable.is_integer && !entry.is_zero());
        let mut wholes = Vec::new();
        for (variable, entry) in columns() {
            wholes.push(match variable.is_integer {
                true if is_mixed && entry.fractional_part() > least => entry.ceil(),
                true => entry.floor(),
                false => Number::ZERO,
            });
        }
        let rests: Vec<Number> = entries.iter().zip(&wholes).map(|(&entry, &whole)| entry - whole).collect();
        let above = -least / (Number::ONE - least);
        let weights: Vec<Number> =
            rests.iter().map(|&rest| if rest.is_positive() { rest } else { above * rest }).collect();

        let slack = self.combination(None, &weights, -least);
        let split = self.combination(Some(source), &wholes, -value.floor());
        let side = |of_split: Number| {
            let spare: Vec<Number> =
                weights.iter().zip(&rests).map(|(&weight, &rest)| weight - of_split * rest).collect();
            let multipliers = self.multipliers(&mut self.nonbasic.iter().copied().zip(self.oriented(&spare)));
            Side { of_split: of_split.float(), multipliers }
        };
        let floats = |formula: &Affine| formula.terms.iter().map(|term| term.float()).collect();
        let proof = CutProof {
            terms: floats(&slack.times(-Number::ONE)),
            most: slack.constant.float(),
            split: floats(&split),
            floor: -split.constant.float(),
            sides: [Number::ONE, above].map(side),
        };
        let is_tame = proof.terms.iter().chain(&proof.split).all(|term| term.abs() <= LARGEST_COEFFICIENT);
        is_tame.then_some(Cut { source, is_mixed, weights, least, slack, proof })
    }

    /// The row to cut from: of the program's own variables, that with the largest fractional part. Failing that, a slack's.
    pub fn source_row(&self) -> Option<usize> {
        let merit = |row: usize| {
            let index = self.basic[row];
            self.variables[index].value.fractional_part() + Number::whole((index < self.width()).into())
        };
        let mut best: Option<usize> = None;
        for row in self.rows_in_order() {
            if best.is_none_or(|best| merit(row) > merit(best)) && self.cut_from(row).is_some() {
                best = Some(row);
            }
        }
        best
    }

    /// The rows, in the order of their variables.
    pub fn rows_in_order(&self) -> Vec<usize> {
        let mut rows = vec![None; self.variables.len()];
        self.basic.iter().enumerate().for_each(|(row, &variable)| rows[variable] = Some(row));
        rows.into_iter().flatten().collect()
    }
}
