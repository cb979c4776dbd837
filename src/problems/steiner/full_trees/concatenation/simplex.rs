//! A dual simplex method for variables between 0 and 1, which goes on from its last basis when rows or bounds change.
//!
//! Few rows bind at once and the rest are taken out, so the inverse of the basis is kept in full. That makes a row
//! easy to add or remove, and gives the weights of the steepest-edge rule exactly.

use engine::Stop;
use math::vector::{add_scaled, dot};

use crate::order::least;
use crate::terminals::{greater, lesser};

/// A value this far outside its bounds is inside them.
const FEASIBLE: f64 = 1e-8;
/// A reduced cost may have the wrong sign by this much, which leaves a choice among pivots. Costs are at most 1.
const DUAL_FEASIBLE: f64 = 1e-12;
const SMALLEST_PIVOT: f64 = 1e-7;
/// An entry below this is what rounding has left of a zero.
const ZERO: f64 = 1e-11;
/// The inverse is made anew when it leaves an error this large.
const DRIFT: f64 = 1e-10;
/// After this many pivots the values are computed afresh, and the caller hears of the work.
const PIVOTS_PER_SPELL: usize = 100;

#[derive(Clone, Copy)]
pub struct Term {
    pub index: usize,
    pub factor: f64,
}

/// The terms add up to at most `limit`, or to exactly that.
#[derive(Clone)]
pub struct Row {
    pub terms: Vec<Term>,
    pub limit: f64,
    pub is_equation: bool,
}

impl Row {
    pub fn excess(&self, values: &[f64]) -> f64 {
        self.terms.iter().map(|term| term.factor * values[term.index]).sum::<f64>() - self.limit
    }
}

#[derive(Clone, Copy)]
struct Variable {
    lower: f64,
    upper: f64,
    is_basic: bool,
}

/// A basic variable, with its row of the inverse and that row's squared length.
#[derive(Clone)]
struct Basic {
    variable: usize,
    inverse: Vec<f64>,
    weight: f64,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Ending {
    Optimal,
    Infeasible,
    Unfinished,
}

/// What the duals prove, whatever rounding has done to them.
pub struct Proof {
    /// No solution costs less.
    pub bound: f64,
    /// What it adds to the bound to move each variable from its cheaper end to the other, with the sign of that move.
    pub reduced_costs: Vec<f64>,
}

#[derive(Clone)]
pub struct Simplex {
    costs: Vec<f64>,
    rows: Vec<Row>,
    columns: Vec<Vec<Term>>,
    /// The variables that have costs, then a slack for each row.
    variables: Vec<Variable>,
    values: Vec<f64>,
    reduced_costs: Vec<f64>,
    basis: Vec<Basic>,
    /// Multiplications since this was last taken.
    pub work: usize,
}

impl Simplex {
    pub fn new(costs: Vec<f64>) -> Self {
        Self {
            rows: Vec::new(),
            columns: vec![Vec::new(); costs.len()],
            variables: vec![Variable { lower: 0.0, upper: 1.0, is_basic: false }; costs.len()],
            values: vec![0.0; costs.len()],
            reduced_costs: costs.clone(),
            basis: Vec::new(),
            work: 0,
            costs,
        }
    }

    pub fn values(&self) -> &[f64] {
        &self.values[..self.costs.len()]
    }

    pub fn set_bounds(&mut self, variable: usize, lower: f64, upper: f64) {
        self.variables[variable] = Variable { lower, upper, ..self.variables[variable] };
    }

    /// Adds rows, with their slacks in the basis.
    pub fn add_rows(&mut self, rows: Vec<Row>) {
        let size = self.rows.len() + rows.len();
        let mut places = vec![None; self.variables.len()];
        for (place, basic) in self.basis.iter_mut().enumerate() {
            basic.inverse.resize(size, 0.0);
            places[basic.variable] = Some(place);
        }
        for row in rows {
            let mut inverse = vec![0.0; size];
            inverse[self.rows.len()] = 1.0;
            for term in &row.terms {
                self.columns[term.index].push(Term { index: self.rows.len(), factor: term.factor });
                if let Some(place) = places[term.index] {
                    add_scaled(&mut inverse, -term.factor, &self.basis[place].inverse);
                    self.work += size / 2;
                }
            }
            self.basis.push(Basic {
                variable: self.variables.len(),
                weight: dot(&inverse, &inverse),
                inverse,
            });
            let upper = if row.is_equation { 0.0 } else { f64::INFINITY };
            self.variables.push(Variable { lower: 0.0, upper, is_basic: true });
            self.values.push(0.0);
            self.reduced_costs.push(0.0);
            self.rows.push(row);
        }
    }

    /// Takes out the inequalities whose slacks are in the basis. The optimum stays one.
    pub fn take_idle_rows(&mut self) -> Vec<Row> {
        let first_slack = self.costs.len();
        let stays: Vec<bool> = self
            .variables
            .iter()
            .enumerate()
            .map(|(index, variable)| index < first_slack || !variable.is_basic || variable.upper == 0.0)
            .collect();
        let kept: Vec<usize> = (0..self.rows.len()).filter(|row| stays[first_slack + row]).collect();
        self.basis.retain(|basic| stays[basic.variable]);
        for basic in &mut self.basis {
            kept.iter().enumerate().for_each(|(new, &old)| basic.inverse[new] = basic.inverse[old]);
            basic.inverse.truncate(kept.len());
            if let Some(row) = basic.variable.checked_sub(first_slack) {
                basic.variable = first_slack + kept.partition_point(|&other| other < row);
            }
        }
        for (new, &old) in kept.iter().enumerate() {
            self.rows.swap(new, old);
            self.variables.swap(first_slack + new, first_slack + old);
            self.values.swap(first_slack + new, first_slack + old);
            self.reduced_costs.swap(first_slack + new, first_slack + old);
        }
        self.variables.truncate(first_slack + kept.len());
        self.values.truncate(self.variables.len());
        self.reduced_costs.truncate(self.variables.len());
        let idle = self.rows.split_off(kept.len());
        self.columns.iter_mut().for_each(Vec::clear);
        for (index, row) in self.rows.iter().enumerate() {
            row.terms
                .iter()
                .for_each(|term| self.columns[term.index].push(Term { index, factor: term.factor }));
        }
        idle
    }

    /// Pivots to the end. Between spells, `pause` hears how much work has been done.
    pub fn solve(&mut self, pause: &mut dyn FnMut(usize) -> Result<(), Stop>) -> Result<Ending, Stop> {
        loop {
            let ending = self.spell(PIVOTS_PER_SPELL);
            pause(std::mem::take(&mut self.work))?;
            if ending != Ending::Unfinished {
                return Ok(ending);
            }
        }
    }

    /// Makes at most `most` pivots.
    pub fn spell(&mut self, most: usize) -> Ending {
        if self.refresh() > DRIFT {
            self.invert();
            self.refresh();
        }
        let mut pivot_row = Vec::new();
        for pivots in 0..most {
            let Some((place, target)) = self.leaving() else { return Ending::Optimal };
            let leaving = self.basis[place].variable;
            let excess = self.values[leaving] - target;
            self.fill_pivot_row(place, &mut pivot_row);
            let Some(entering) = self.entering(&pivot_row, excess.signum()) else {
                // Only freshly computed values are trusted to show that there is no solution.
                return if pivots == 0 { Ending::Infeasible } else { Ending::Unfinished };
            };
            let dual_step = self.reduced_costs[entering] / pivot_row[entering];
            add_scaled(&mut self.reduced_costs, -dual_step, &pivot_row);

            let column = self.column(entering);
            let step = excess / column[place];
            self.basis
                .iter()
                .zip(&column)
                .for_each(|(basic, entry)| self.values[basic.variable] -= step * entry);
            self.values[entering] += step;
            self.values[leaving] = target;
            self.exchange(place, entering, &column);
        }
        Ending::Unfinished
    }

    /// The place of the basic variable that is furthest outside its bounds for its weight, and the bound it breaks.
    fn leaving(&self) -> Option<(usize, f64)> {
        let mut best = None;
        let mut best_score = 0.0;
        for (place, basic) in self.basis.iter().enumerate() {
            let Variable { lower, upper, .. } = self.variables[basic.variable];
            let value = self.values[basic.variable];
            let target = greater(lower, lesser(upper, value));
            let excess = (value - target).abs();
            if excess > FEASIBLE && excess * excess > best_score * basic.weight {
                best_score = excess * excess / basic.weight;
                best = Some((place, target));
            }
        }
        best
    }

    /// The row of the tableau at `place`.
    fn fill_pivot_row(&mut self, place: usize, pivot_row: &mut Vec<f64>) {
        pivot_row.clear();
        pivot_row.resize(self.costs.len(), 0.0);
        for (row, multiplier) in self.rows.iter().zip(&mut self.basis[place].inverse) {
            if multiplier.abs() > ZERO {
                row.terms.iter().for_each(|term| pivot_row[term.index] += *multiplier * term.factor);
                self.work += row.terms.len();
            } else {
                *multiplier = 0.0;
            }
        }
        pivot_row.extend(&self.basis[place].inverse);
        self.work += 4 * pivot_row.len();
    }

    /// Harris's ratio test: the largest pivot among those whose reduced costs reach 0 about first.
    fn entering(&self, pivot_row: &[f64], sign: f64) -> Option<usize> {
        let mut longest_step = f64::MAX;
        let mut ratios = Vec::new();
        for (index, entry) in pivot_row.iter().enumerate().filter(|(_, entry)| entry.abs() > SMALLEST_PIVOT) {
            let Variable { lower, upper, is_basic } = self.variables[index];
            let inwards = if self.values[index] > lower { -1.0 } else { 1.0 };
            let pivot = sign * inwards * entry;
            let room = greater(0.0, inwards * self.reduced_costs[index]);
            if !is_basic && lower < upper && pivot > 0.0 && room <= longest_step * pivot {
                longest_step = lesser(longest_step, (room + DUAL_FEASIBLE) / pivot);
                ratios.push((index, room / pivot));
            }
        }
        let near_first =
            ratios.into_iter().filter(|&(_, ratio)| ratio <= longest_step).map(|(index, _)| index);
        near_first
            .reduce(|best, next| if pivot_row[next].abs() > pivot_row[best].abs() { next } else { best })
    }

    /// The column of the tableau for `variable`.
    fn column(&mut self, variable: usize) -> Vec<f64> {
        let unit = [Term { index: variable.saturating_sub(self.costs.len()), factor: 1.0 }];
        let terms = self.columns.get(variable).map_or(&unit[..], |terms| terms);
        self.work += terms.len() * self.basis.len();
        let entry = |basic: &Basic| terms.iter().map(|term| term.factor * basic.inverse[term.index]).sum();
        self.basis.iter().map(entry).collect()
    }

    /// Puts `entering`, whose column of the tableau is `column`, into the basis at `place`.
    fn exchange(&mut self, place: usize, entering: usize, column: &[f64]) {
        let pivotal = &mut self.basis[place];
        self.variables[pivotal.variable].is_basic = false;
        self.variables[entering].is_basic = true;
        pivotal.variable = entering;
        pivotal.inverse.iter_mut().for_each(|entry| *entry /= column[place]);
        pivotal.weight = dot(&pivotal.inverse, &pivotal.inverse);
        let entries = pivotal.inverse.iter().enumerate().filter(|(_, entry)| **entry != 0.0);
        let terms: Vec<Term> = entries.map(|(index, &factor)| Term { index, factor }).collect();
        for (other, (basic, &multiple)) in self.basis.iter_mut().zip(column).enumerate() {
            if other != place && multiple.abs() > ZERO {
                let mut growth = 0.0;
                for term in &terms {
                    let old = basic.inverse[term.index];
                    let new = old - multiple * term.factor;
                    basic.inverse[term.index] = new;
                    growth += new * new - old * old;
                }
                basic.weight = greater(ZERO, basic.weight + growth);
                self.work += terms.len();
            }
        }
    }

    /// Computes reduced costs and values from the inverse, and returns the largest error that they show in it.
    fn refresh(&mut self) -> f64 {
        let mut duals = vec![0.0; self.rows.len()];
        for basic in &self.basis {
            if let Some(&cost) = self.costs.get(basic.variable) {
                add_scaled(&mut duals, -cost, &basic.inverse);
            }
        }
        self.reduced_costs = self.priced(&duals);
        self.reduced_costs.extend(duals);

        let mut error = 0.0;
        for (index, variable) in self.variables.iter().enumerate() {
            let reduced_cost = self.reduced_costs[index];
            let is_high =
                if reduced_cost.abs() > DRIFT { reduced_cost < 0.0 } else { self.values[index] > 0.5 };
            self.values[index] = if variable.is_basic {
                error = greater(error, reduced_cost.abs());
                0.0
            } else if is_high && variable.upper.is_finite() {
                variable.upper
            } else {
                variable.lower
            };
        }
        let left_over: Vec<f64> = self.rows.iter().map(|row| -row.excess(&self.values)).collect();
        for basic in &self.basis {
            self.values[basic.variable] = dot(&basic.inverse, &left_over);
        }
        self.work += self.rows.len().pow(2) + 3 * self.rows.iter().map(|row| row.terms.len()).sum::<usize>();
        let slacks = &self.values[self.costs.len()..];
        self.rows
            .iter()
            .zip(slacks)
            .map(|(row, slack)| (row.excess(&self.values) + slack).abs())
            .fold(error, greater)
    }

    /// The costs, plus each row at its price.
    fn priced(&self, prices: &[f64]) -> Vec<f64> {
        let mut costs = self.costs.clone();
        for (row, price) in self.rows.iter().zip(prices).filter(|(_, price)| **price != 0.0) {
            row.terms.iter().for_each(|term| costs[term.index] += price * term.factor);
        }
        costs
    }

    /// Makes the inverse anew, by starting from the slacks and bringing the basic variables back in.
    fn invert(&mut self) {
        let first_slack = self.costs.len();
        let was_basic: Vec<bool> = self.variables.iter().map(|variable| variable.is_basic).collect();
        self.variables
            .iter_mut()
            .enumerate()
            .for_each(|(index, variable)| variable.is_basic = index >= first_slack);
        for (row, basic) in self.basis.iter_mut().enumerate() {
            basic.inverse.fill(0.0);
            basic.inverse[row] = 1.0;
            basic.variable = first_slack + row;
            basic.weight = 1.0;
        }
        for entering in (0..first_slack).filter(|&variable| was_basic[variable]) {
            let column = self.column(entering);
            let size =
                |place: usize| if was_basic[self.basis[place].variable] { 0.0 } else { column[place].abs() };
            let place = least((0..column.len()).map(|place| -size(place)));
            if size(place) > ZERO {
                self.exchange(place, entering, &column);
            }
        }
    }

    /// Weak duality, from the rows themselves and prices of the right sign.
    pub fn proof(&self) -> Proof {
        let duals = self.rows.iter().zip(&self.reduced_costs[self.costs.len()..]);
        let prices: Vec<f64> =
            duals.map(|(row, &dual)| if row.is_equation { dual } else { greater(0.0, dual) }).collect();
        let reduced_costs = self.priced(&prices);
        let cheapest =
            |(cost, variable): (&f64, &Variable)| lesser(cost * variable.lower, cost * variable.upper);
        let bound = reduced_costs.iter().zip(&self.variables).map(cheapest).sum::<f64>()
            - self.rows.iter().zip(prices).map(|(row, price)| price * row.limit).sum::<f64>();
        Proof { bound, reduced_costs }
    }
}
