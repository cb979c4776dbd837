//! The simplex method in exact arithmetic, which shows no steps. It starts from the vertex that a floating-point
//! answer suggests, so confirming a right answer takes little more than setting up its basis.
//!
//! While some variable is out of its range, the cost is the sum of all such violations. The entering variable is the
//! one that gains most; where none gains, Bland's rule chooses, so the method cannot cycle.

use num_bigint::BigInt;

use super::Fraction;
use super::dictionary::{Dictionary, one};
use super::fraction::sign_of;
use crate::program::{Conclusion, Limits, Program};

/// Programs with up to this many coefficients, zeros included, are solved exactly: 60 rows by 60 variables.
const MAX_ENTRIES: usize = 3600;
const MAX_ROWS_AND_VARIABLES: usize = 1000;
/// About a second's worth, in the unit of [`Dictionary::work`].
const MAX_WORK: u64 = 400_000_000;
/// A guessed value is at an end if it is within this share of it. A wrong guess only costs pivots.
const TIGHT: f64 = 1e-6;

/// Called between pivots. It returns whether to go on.
pub type Pulse<'a> = &'a mut dyn FnMut() -> bool;

pub struct Answer {
    /// Its numbers are the exact ones, each rounded once.
    pub conclusion: Conclusion,
    pub optimum: Option<Fraction>,
}

pub fn is_small(program: &Program) -> bool {
    let (rows, variables) = (program.rows.len(), program.variables.len());
    rows + variables <= MAX_ROWS_AND_VARIABLES && rows * variables <= MAX_ENTRIES
}

/// Solves a program, starting near `guess`, which may be empty. `None` if the program is not small, if its numbers
/// grow too long, or if `pulse` stops the work.
pub fn solve(program: &Program, guess: &[f64], pulse: Pulse) -> Option<Answer> {
    if !is_small(program) {
        return None;
    }
    if program.has_crossed_limits() {
        let multipliers = vec![0.0; program.rows.len()];
        return Some(Answer { conclusion: Conclusion::Infeasible { multipliers }, optimum: None });
    }
    let mut dictionary = Dictionary::new(program);
    if guess.len() == program.variables.len() {
        move_near(&mut dictionary, program, guess, pulse)?;
    }
    while dictionary.work < MAX_WORK && pulse() {
        dictionary.count_pass();
        let vertex = Vertex::new(&dictionary);
        let Some(edge) = vertex.best_edge() else { return Some(vertex.final_answer(program)) };
        let Some(block) = edge.block else { return Some(vertex.unbounded(&edge)) };
        match block.row {
            Some(row) => dictionary.pivot(row, edge.column, block.end),
            None => dictionary.resting[edge.column] = block.end,
        }
    }
    None
}

/// The sign of the end that `value` is at, given the `size` of its terms.
pub(super) fn tight_end(limits: Limits, value: f64, size: f64) -> Option<i8> {
    [(-1, limits.lower), (1, limits.upper)]
        .into_iter()
        .find(|(_, end)| (value - end).abs() <= TIGHT * size)
        .map(|(sign, _)| sign)
}

/// Exchanges each variable that `guess` has inside its range for a row that it has at an end.
fn move_near(dictionary: &mut Dictionary, program: &Program, guess: &[f64], pulse: Pulse) -> Option<()> {
    let largest = guess.iter().fold(0.0, |most, value| value.abs().max(most));
    let mut tight_rows = Vec::new();
    for (index, row) in program.rows.iter().enumerate() {
        let size = row.terms.iter().map(|term| (term.value * guess[term.index]).abs()).sum();
        tight_rows.extend(tight_end(row.limits, row.activity(guess), size).map(|sign| (index, sign)));
    }
    for (column, (variable, &value)) in program.variables.iter().zip(guess).enumerate() {
        if let Some(sign) = tight_end(variable.limits, value, value.abs() + TIGHT * largest) {
            dictionary.resting[column] = dictionary.ranges[column].towards(sign)?.clone();
        } else if let Some(place) = sparsest(dictionary, &tight_rows, column) {
            let (row, sign) = tight_rows.remove(place);
            let end = dictionary.ranges[dictionary.basic[row]].towards(sign)?.clone();
            dictionary.pivot_lazily(row, column, end);
            (dictionary.work < MAX_WORK && pulse()).then_some(())?;
        }
    }
    dictionary.align();
    Some(())
}

/// The place in `rows` of the one with the fewest entries among those that hold `column`. It fills in the fewest zeros.
fn sparsest(dictionary: &Dictionary, rows: &[(usize, i8)], column: usize) -> Option<usize> {
    let entries = |place: usize| &dictionary.rows[rows[place].0];
    (0..rows.len())
        .filter(|&place| sign_of(&entries(place)[column]) != 0)
        .min_by_key(|&place| entries(place).iter().filter(|entry| sign_of(entry) != 0).count())
}

/// The point that a dictionary stands for.
struct Vertex<'a> {
    dictionary: &'a Dictionary,
    /// By row, as [`Dictionary::value`] gives them.
    values: Vec<BigInt>,
    /// By row: 1 above its range, −1 below it, and 0 within.
    violations: Vec<i8>,
    /// By column, times the denominator.
    reduced_costs: Vec<BigInt>,
}

/// A nonbasic variable's move that lowers the cost.
struct Edge {
    column: usize,
    sign: i8,
    /// `None` if nothing stops it.
    block: Option<Block>,
}

/// The end that a move reaches first, after the length `distance` / `rate`.
struct Block {
    /// `None` for the moving variable's own other end.
    row: Option<usize>,
    variable: usize,
    end: BigInt,
    distance: BigInt,
    rate: BigInt,
}

fn size(number: &BigInt) -> BigInt {
    if sign_of(number) < 0 { -number } else { number.clone() }
}

fn rounded(numerator: &BigInt, denominator: &BigInt) -> f64 {
    Fraction::rounded_quotient(numerator.clone(), denominator.clone())
}

impl<'a> Vertex<'a> {
    fn new(dictionary: &'a Dictionary) -> Self {
        let height = dictionary.basic.len();
        let values: Vec<BigInt> = (0..height).map(|row| dictionary.value(row)).collect();
        let mut violations = Vec::new();
        let mut reduced_costs = vec![BigInt::ZERO; dictionary.nonbasic.len()];
        for (row, value) in values.iter().enumerate() {
            let range = &dictionary.ranges[dictionary.basic[row]];
            let is_beyond = |&sign: &i8| {
                range
                    .towards(sign)
                    .is_some_and(|end| value.cmp(&(end * &dictionary.denominator)) as i8 == sign)
            };
            let violation = [-1, 1].into_iter().find(is_beyond).unwrap_or(0);
            violations.push(violation);
            for (cost, entry) in
                reduced_costs.iter_mut().zip(&dictionary.rows[row]).filter(|_| violation != 0)
            {
                *cost = if violation > 0 { &*cost + entry } else { &*cost - entry };
            }
        }
        let mut vertex = Self { dictionary, values, violations, reduced_costs };
        if vertex.is_feasible() {
            vertex.reduced_costs.clone_from(&dictionary.rows[height]);
        }
        vertex
    }

    fn is_feasible(&self) -> bool {
        self.violations.iter().all(|&violation| violation == 0)
    }

    fn best_edge(&self) -> Option<Edge> {
        let dictionary = self.dictionary;
        let mut best: Option<((i64, isize), Edge)> = None;
        for (column, cost) in self.reduced_costs.iter().enumerate() {
            let (variable, sign) = (dictionary.nonbasic[column], -sign_of(cost));
            if sign == 0 || dictionary.ranges[variable].towards(sign) == Some(&dictionary.resting[column]) {
                continue;
            }
            let block = self.ratio_test(column, sign);
            let binary_digits_of_gain = match &block {
                None => i64::MAX,
                Some(block) if sign_of(&block.distance) == 0 => i64::MIN,
                Some(block) => (cost.bits() + block.distance.bits()) as i64 - block.rate.bits() as i64,
            };
            let merit = (binary_digits_of_gain, -(variable as isize));
            if best.as_ref().is_none_or(|(most, _)| merit > *most) {
                best = Some((merit, Edge { column, sign, block }));
            }
        }
        best.map(|(_, edge)| edge)
    }

    /// A variable out of its range stops the move when it returns. Ties go to the least variable.
    fn ratio_test(&self, column: usize, sign: i8) -> Option<Block> {
        let dictionary = self.dictionary;
        let variable = dictionary.nonbasic[column];
        let mut first = dictionary.ranges[variable].towards(sign).map(|end| {
            let distance = size(&(end - &dictionary.resting[column]));
            Block { row: None, variable, end: end.clone(), distance, rate: one() }
        });
        for (row, &variable) in dictionary.basic.iter().enumerate() {
            let entry = &dictionary.rows[row][column];
            let (motion, violation) = (sign * sign_of(entry), self.violations[row]);
            let side = if violation == 0 { motion } else { violation };
            let Some(end) = dictionary.ranges[variable].towards(side) else { continue };
            if motion == 0 || motion == violation {
                continue;
            }
            let distance = size(&(&(end * &dictionary.denominator) - &self.values[row]));
            let rate = size(entry);
            let is_earlier = |other: &Block| {
                (&distance * &other.rate, variable) < (&other.distance * &rate, other.variable)
            };
            if first.as_ref().is_none_or(is_earlier) {
                first = Some(Block { row: Some(row), variable, end: end.clone(), distance, rate });
            }
        }
        first
    }

    /// A number for each of the program's variables, from one for each row and each column.
    fn by_variable(&self, of_row: &dyn Fn(usize) -> f64, of_column: &dyn Fn(usize) -> f64) -> Vec<f64> {
        let Dictionary { basic, nonbasic, .. } = self.dictionary;
        let mut numbers = vec![0.0; nonbasic.len()];
        for (variables, number_at) in [(basic, of_row), (nonbasic, of_column)] {
            for (place, &variable) in variables.iter().enumerate().filter(|(_, v)| **v < nonbasic.len()) {
                numbers[variable] = number_at(place);
            }
        }
        numbers
    }

    fn point(&self) -> Vec<f64> {
        let Dictionary { grid, denominator, resting, .. } = self.dictionary;
        let fine_grid = grid * denominator;
        self.by_variable(&|row| rounded(&self.values[row], &fine_grid), &|column| {
            rounded(&resting[column], grid)
        })
    }

    /// The multipliers of the program's rows, for a cost that was multiplied by `cost_scale`.
    fn multipliers(&self, cost_scale: &BigInt) -> Vec<f64> {
        let Dictionary { basic, nonbasic, scales, denominator, .. } = self.dictionary;
        let mut multipliers = vec![0.0; basic.len()];
        for (variable, cost) in nonbasic.iter().zip(&self.reduced_costs) {
            if let Some(row) = variable.checked_sub(nonbasic.len()) {
                multipliers[row] = rounded(&(cost * &scales[row]), &(denominator * cost_scale));
            }
        }
        for (variable, &violation) in basic.iter().zip(&self.violations) {
            if let Some(row) = variable.checked_sub(nonbasic.len()) {
                multipliers[row] = -f64::from(violation) * rounded(&scales[row], cost_scale);
            }
        }
        multipliers
    }

    /// The answer at a vertex from which no edge lowers the cost.
    fn final_answer(&self, program: &Program) -> Answer {
        if !self.is_feasible() {
            let multipliers = self.multipliers(&one());
            return Answer { conclusion: Conclusion::Infeasible { multipliers }, optimum: None };
        }
        let Dictionary { basic, scales, grid, denominator, .. } = self.dictionary;
        let cost_scale = &scales[basic.len()];
        let cost = Fraction::new(self.dictionary.value(basic.len()), &(grid * denominator) * cost_scale);
        let value = if program.sense.sign() > 0.0 { cost } else { -&cost };
        Answer {
            conclusion: Conclusion::Optimal {
                values: self.point(),
                multipliers: self.multipliers(cost_scale),
            },
            optimum: Some(&value + &super::typed::fraction(program.constant)),
        }
    }

    fn unbounded(&self, edge: &Edge) -> Answer {
        let Dictionary { rows, denominator, .. } = self.dictionary;
        let sign = f64::from(edge.sign);
        let ray = self.by_variable(&|row| sign * rounded(&rows[row][edge.column], denominator), &|column| {
            if column == edge.column { sign } else { 0.0 }
        });
        Answer { conclusion: Conclusion::Unbounded { values: self.point(), ray }, optimum: None }
    }
}
