//! A short cut to an exact optimum, for a floating-point answer that has found the right walls.
//!
//! The point is moved onto the walls that it nearly touches, and their multipliers until every other variable has a
//! reduced cost of 0. If both are then feasible, they are optimal by complementary slackness. That takes two sparse
//! systems of equations, where the simplex method would work out a whole dense dictionary.
//!
//! Source: Mehrotra and Ye, "Finding an interior point in the optimal face of linear programs" (1993).

use math::vector::max_abs;

use super::linear::floats;
use super::simplex::{Answer, is_small, tight_end};
use super::{Fraction, typed};
use crate::program::{Conclusion, Limits, Program};

/// An interior method leaves noise where a 0 belongs, so no sum counts as smaller than this share of the point.
const LEAST_SIZE: f64 = 1e-3;
/// A number that no equation settles keeps its guess, as a multiple of one over this.
const GRID: i128 = 1 << 30;
/// Beyond so many binary digits worked out in all, a system is dense and a dictionary of whole numbers is quicker.
const MAX_BITS: u64 = 300_000;

type Terms = Vec<(usize, Fraction)>;

/// Σ coefficient · unknown = `value`
struct Equation {
    terms: Terms,
    value: Fraction,
}

/// `None` if the guesses do not lead to a proof, which says nothing about the program.
pub fn optimum_near(program: &Program, values: &[f64], multipliers: &[f64]) -> Option<Answer> {
    if !is_small(program) || program.has_crossed_limits() {
        return None;
    }
    let floor = LEAST_SIZE * max_abs(values);
    let end_at = |limits: Limits, value: f64, size: f64| {
        let sign = tight_end(limits, value, size + floor)?;
        Some(typed::fraction(if sign > 0 { limits.upper } else { limits.lower }))
    };
    let mut point = on_grid(values);
    let mut is_loose = vec![true; point.len()];
    for (index, variable) in program.variables.iter().enumerate() {
        if let Some(end) = end_at(variable.limits, values[index], values[index].abs()) {
            point[index] = end;
            is_loose[index] = false;
        }
    }

    let mut prices = on_grid(multipliers);
    let mut is_tight = vec![false; prices.len()];
    let mut rows: Vec<Terms> = Vec::new();
    let mut columns = vec![Terms::new(); point.len()];
    let mut walls = Vec::new();
    for (index, row) in program.rows.iter().enumerate() {
        let mut terms = Terms::new();
        for term in row.terms.iter().filter(|term| term.value != 0.0) {
            let coefficient = typed::fraction(term.value);
            columns[term.index].push((index, coefficient.clone()));
            terms.push((term.index, coefficient));
        }
        let size = row.terms.iter().map(|term| (term.value * values[term.index]).abs()).sum();
        match end_at(row.limits, row.activity(values), size) {
            Some(end) => {
                walls.push(Equation::among(&is_loose, &terms, end, &point));
                is_tight[index] = true;
            }
            None => prices[index] = Fraction::zero(),
        }
        rows.push(terms);
    }
    solve(walls, &mut point)?;

    let costs: Vec<Fraction> =
        program.objective.iter().map(|c| typed::fraction(program.sense.sign() * c)).collect();
    let loose = (0..point.len()).filter(|&index| is_loose[index]);
    let balances =
        loose.map(|index| Equation::among(&is_tight, &columns[index], costs[index].clone(), &prices));
    solve(balances.collect(), &mut prices)?;

    for ((row, terms), price) in program.rows.iter().zip(&rows).zip(&prices) {
        is_complementary(row.limits, &sum(terms, &point), price).then_some(())?;
    }
    let mut optimum = typed::fraction(program.constant);
    for (index, variable) in program.variables.iter().enumerate() {
        let reduced_cost = &costs[index] - &sum(&columns[index], &prices);
        is_complementary(variable.limits, &point[index], &reduced_cost).then_some(())?;
        optimum = &optimum + &(&typed::fraction(program.objective[index]) * &point[index]);
    }
    let conclusion = Conclusion::Optimal { values: floats(&point), multipliers: floats(&prices) };
    Some(Answer { conclusion, optimum: Some(optimum) })
}

fn on_grid(guesses: &[f64]) -> Vec<Fraction> {
    guesses.iter().map(|&guess| Fraction::nearest(guess, GRID)).collect()
}

fn sum(terms: &[(usize, Fraction)], values: &[Fraction]) -> Fraction {
    let nonzero = terms.iter().filter(|(index, _)| values[*index].sign() != 0);
    nonzero.fold(Fraction::zero(), |sum, (index, coefficient)| &sum + &(coefficient * &values[*index]))
}

/// Whether `value` is within its limits, and at the end that its `price` presses on.
fn is_complementary(limits: Limits, value: &Fraction, price: &Fraction) -> bool {
    [(limits.lower, 1), (limits.upper, -1)].into_iter().all(|(end, inwards)| {
        let room = if end.is_finite() { inwards * (value - &typed::fraction(end)).sign() } else { 1 };
        room == 0 || (room > 0 && price.sign() != inwards)
    })
}

impl Equation {
    /// The terms that are not unknown take their `known` values.
    fn among(is_unknown: &[bool], terms: &Terms, value: Fraction, known: &[Fraction]) -> Self {
        let (terms, settled): (Terms, Terms) =
            terms.iter().cloned().partition(|(index, _)| is_unknown[*index]);
        Self { terms, value: &value - &sum(&settled, known) }
    }

    fn place_of(&self, unknown: usize) -> Option<usize> {
        self.terms.iter().position(|(index, _)| *index == unknown)
    }

    /// Adds a multiple of another, and returns the binary digits that this took.
    fn add(&mut self, factor: &Fraction, other: &Self) -> u64 {
        for (unknown, coefficient) in &other.terms {
            let term = factor * coefficient;
            match self.place_of(*unknown) {
                Some(place) => self.terms[place].1 = &self.terms[place].1 + &term,
                None => self.terms.push((*unknown, term)),
            }
        }
        self.terms.retain(|(_, coefficient)| coefficient.sign() != 0);
        self.value = &self.value + &(factor * &other.value);
        self.terms.iter().map(|(_, coefficient)| coefficient.bits()).sum()
    }
}

/// Gaussian elimination, on the shortest equation and its rarest unknown. `None` if the equations contradict each
/// other or take too long.
fn solve(mut equations: Vec<Equation>, unknowns: &mut [Fraction]) -> Option<()> {
    let mut eliminated = Vec::new();
    let mut bits = 0;
    while let Some(shortest) = (0..equations.len()).min_by_key(|&place| equations[place].terms.len()) {
        let mut equation = equations.swap_remove(shortest);
        let uses = |&place: &usize| {
            equations.iter().filter(|other| other.place_of(equation.terms[place].0).is_some()).count()
        };
        let Some(rarest) = (0..equation.terms.len()).min_by_key(uses) else {
            (equation.value.sign() == 0).then_some(())?;
            continue;
        };
        let (unknown, pivot) = equation.terms.swap_remove(rarest);
        for other in &mut equations {
            if let Some(place) = other.place_of(unknown) {
                let (_, coefficient) = other.terms.swap_remove(place);
                bits += other.add(&-&(&coefficient / &pivot), &equation);
                (bits < MAX_BITS).then_some(())?;
            }
        }
        eliminated.push((unknown, pivot, equation));
    }
    for (unknown, pivot, equation) in eliminated.iter().rev() {
        unknowns[*unknown] = &(&equation.value - &sum(&equation.terms, unknowns)) / pivot;
    }
    Some(())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn optimum(text: &str, values: &[f64], multipliers: &[f64]) -> Option<String> {
        let program = crate::formats::read(text, &mut Vec::new()).unwrap();
        Some(optimum_near(&program, values, multipliers)?.optimum?.to_string())
    }

    #[test]
    fn a_rough_optimum_is_made_exact_and_no_other_point_is() {
        let text = "max x + y \n 2x + y <= 1 \n x + 2y <= 1";
        assert_eq!(optimum(text, &[0.333_333_3, 0.333_333_4], &[-0.3, -0.3]).unwrap(), "2/3");
        // A worse vertex, a corner outside, and a point inside.
        for values in [[0.5, 0.0], [1.0, 0.0], [0.1, 0.1]] {
            assert_eq!(optimum(text, &values, &[-0.3, -0.3]), None);
        }
    }

    #[test]
    fn the_middle_of_an_optimal_edge_will_do() {
        let text = "min 2 - x - y \n x + y <= 5 \n x - y <= 3";
        assert_eq!(optimum(text, &[2.1, 2.899_999_99], &[-1.0, -1e-9]).unwrap(), "−3");
    }

    #[test]
    fn walls_that_miss_each_other_by_a_hair_prove_nothing() {
        assert_eq!(
            optimum("max x \n c1: x + y <= 1 \n c2: x + y >= 1.000000001", &[1.0, 0.0], &[-1.0, 0.0]),
            None
        );
    }
}
