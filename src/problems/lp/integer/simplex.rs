//! Solving a relaxation: afresh by two phases, and after a branch or a cut by the dual simplex method.

use std::rc::Rc;

use engine::Stop;
use linalg::sparse::Entry;

use super::number::Number;
use super::tableau::{Affine, Tableau, Variable};

/// A rounded entry below this share of the largest in its row or column is too doubtful to pivot on.
const LEAST_PIVOT: f64 = 1e-11;
/// A rounded value that misses its range by no more than this is no proof that the region is empty.
const SLIGHT: f64 = 1e-7;
/// After this many pivots for each variable, Bland's rule takes over, under which no basis comes back.
const PATIENCE: usize = 5;
/// After this many, rounding errors are taken to have caught the method in a loop.
const MOST_PIVOTS: usize = 100;

pub enum Relaxation {
    Optimal,
    /// Under these multipliers, the inequalities and the bounds contradict each other.
    Empty(Rc<[Entry]>),
    /// The gain grows for ever in this direction.
    Unbounded(Vec<f64>),
}

impl Variable {
    fn can_move(&self, upwards: bool) -> bool {
        if upwards { self.value < self.upper } else { self.value > self.lower }
    }

    fn violated_end(&self) -> Option<Number> {
        if self.value < self.lower {
            Some(self.lower)
        } else {
            (self.value > self.upper).then_some(self.upper)
        }
    }
}

/// The candidate with the least `measure`. Of equals, that with the greatest `preference`.
#[derive(Default)]
struct Least(Option<Candidate>);

struct Candidate {
    place: usize,
    measure: Number,
    preference: f64,
}

impl Least {
    fn consider(&mut self, place: usize, measure: Number, preference: f64) {
        let beats = |best: &Candidate| {
            measure < best.measure || (preference > best.preference && measure == best.measure)
        };
        if self.0.as_ref().is_none_or(beats) {
            self.0 = Some(Candidate { place, measure, preference });
        }
    }
}

/// Counts the rounds of one solve, and says when Bland's rule applies.
fn is_stalling(round: usize, tableau: &Tableau) -> Result<bool, Stop> {
    let variables = tableau.variables.len();
    if round > MOST_PIVOTS * variables {
        return Err(Stop::Failed(
            "Rounding errors keep the simplex method from solving a relaxation.".into(),
        ));
    }
    Ok(round > PATIENCE * variables)
}

fn is_usable(entry: Number, largest: f64) -> bool {
    entry.float().abs() > if entry.is_exact() { 0.0 } else { LEAST_PIVOT * largest }
}

impl Tableau {
    /// Maximises `gain` from any basis.
    pub fn solve(&mut self, gain: &Affine) -> Result<Relaxation, Stop> {
        self.make_free_variables_basic();
        // Phase 1 is the dual simplex method, for an objective under which this basis is dual feasible.
        let price =
            |variable: &Variable| if variable.is_free() { Number::ZERO } else { variable.direction() };
        self.objective = self.nonbasic.iter().map(|&variable| price(&self.variables[variable])).collect();
        let start = self.dual_simplex()?;
        self.set_objective(gain);
        if let Relaxation::Optimal = start { self.primal_simplex() } else { Ok(start) }
    }

    /// They never leave again. A cut needs nonbasic variables that can move only one way.
    fn make_free_variables_basic(&mut self) {
        for column in 0..self.width() {
            let can_leave =
                |&row: &usize| !self.variables[self.basic[row]].is_free() && !self.row(row)[column].is_zero();
            if self.variables[self.nonbasic[column]].is_free()
                && let Some(row) = (0..self.basic.len()).find(can_leave)
            {
                self.pivot(row, column, Number::ZERO);
            }
        }
    }

    /// Brings every variable into its range, and keeps the tableau dual feasible.
    pub fn dual_simplex(&mut self) -> Result<Relaxation, Stop> {
        if self.variables.iter().any(|variable| variable.lower > variable.upper) {
            return Ok(Relaxation::Empty(Rc::default()));
        }
        let mut round = 0;
        loop {
            round += 1;
            let by_index = is_stalling(round, self)?;
            let Some((row, end)) = self.most_violated(by_index) else { return Ok(Relaxation::Optimal) };
            let must_rise = self.variables[self.basic[row]].value < end;
            let Some(column) = self.dual_ratio_test(row, must_rise, by_index) else {
                let value = &mut self.variables[self.basic[row]].value;
                if !value.is_exact() && (*value - end).float().abs() <= SLIGHT * end.float().abs().max(1.0) {
                    *value = end;
                    continue;
                }
                let sign = if must_rise { Number::ONE } else { -Number::ONE };
                let others = self
                    .nonbasic
                    .iter()
                    .zip(self.row(row))
                    .map(|(&variable, &entry)| (variable, sign * entry));
                return Ok(Relaxation::Empty(self.multipliers(&mut others.chain([(self.basic[row], sign)]))));
            };
            self.pivot(row, column, end);
        }
    }

    /// A row whose variable is out of range, with the end that it has passed.
    fn most_violated(&self, by_index: bool) -> Option<(usize, Number)> {
        let mut leaving = Least::default();
        for (row, &index) in self.basic.iter().enumerate() {
            let variable = &self.variables[index];
            if let Some(end) = variable.violated_end() {
                let measure = if by_index { Number::ZERO } else { -(variable.value - end).abs() };
                leaving.consider(row, measure, -(index as f64));
            }
        }
        let row = leaving.0?.place;
        Some((row, self.variables[self.basic[row]].violated_end()?))
    }

    fn dual_ratio_test(&self, row: usize, must_rise: bool, by_index: bool) -> Option<usize> {
        let entries = self.row(row);
        let largest = entries.iter().fold(0.0, |most, entry| entry.float().abs().max(most));
        let mut entering = Least::default();
        for (column, (&entry, &index)) in entries.iter().zip(&self.nonbasic).enumerate() {
            if is_usable(entry, largest) && self.variables[index].can_move(entry.is_positive() != must_rise) {
                let preference = if by_index { -(index as f64) } else { entry.float().abs() };
                entering.consider(column, (self.objective[column] / entry).abs(), preference);
            }
        }
        Some(entering.0?.place)
    }

    /// Improves a feasible point until it is optimal.
    pub fn primal_simplex(&mut self) -> Result<Relaxation, Stop> {
        let mut round = 0;
        loop {
            round += 1;
            let by_index = is_stalling(round, self)?;
            let Some(column) = self.steepest_column(by_index) else { return Ok(Relaxation::Optimal) };
            let direction = if self.objective[column].is_positive() { -Number::ONE } else { Number::ONE };
            let entering = self.variables[self.nonbasic[column]];
            let range = entering.upper - entering.lower;
            match self.primal_ratio_test(column, direction, by_index).filter(|block| block.measure < range) {
                Some(Candidate { place: row, .. }) => {
                    self.pivot(row, column, self.end_ahead(row, column, direction))
                }
                None if range.is_finite() => self.shift(column, direction * range),
                None => return Ok(Relaxation::Unbounded(self.ray(column, direction))),
            }
        }
    }

    fn steepest_column(&self, by_index: bool) -> Option<usize> {
        let mut entering = Least::default();
        for (column, (&loss, &index)) in self.objective.iter().zip(&self.nonbasic).enumerate() {
            if !loss.is_zero() && self.variables[index].can_move(!loss.is_positive()) {
                entering.consider(column, if by_index { Number::ZERO } else { -loss.abs() }, -(index as f64));
            }
        }
        Some(entering.0?.place)
    }

    /// The end that the row's variable moves towards while the column's moves in `direction`.
    fn end_ahead(&self, row: usize, column: usize, direction: Number) -> Number {
        let variable = &self.variables[self.basic[row]];
        if (self.row(row)[column] * direction).is_positive() { variable.lower } else { variable.upper }
    }

    fn primal_ratio_test(&self, column: usize, direction: Number, by_index: bool) -> Option<Candidate> {
        let largest =
            (0..self.basic.len()).fold(0.0, |most, row| self.row(row)[column].float().abs().max(most));
        let mut leaving = Least::default();
        for (row, &index) in self.basic.iter().enumerate() {
            let entry = self.row(row)[column];
            let end = self.end_ahead(row, column, direction);
            if is_usable(entry, largest) && end.is_finite() {
                let preference = if by_index { -(index as f64) } else { entry.float().abs() };
                leaving.consider(row, ((self.variables[index].value - end) / entry).abs(), preference);
            }
        }
        leaving.0
    }

    fn ray(&self, column: usize, direction: Number) -> Vec<f64> {
        let mut ray = vec![0.0; self.variables.len()];
        ray[self.nonbasic[column]] = direction.float();
        for (row, &variable) in self.basic.iter().enumerate() {
            ray[variable] = -(self.row(row)[column] * direction).float() + 0.0;
        }
        ray.truncate(self.width());
        ray
    }

    /// The multipliers that prove an optimal tableau's gain to be a bound.
    pub fn duals(&self) -> Rc<[Entry]> {
        self.multipliers(&mut self.nonbasic.iter().copied().zip(self.objective.iter().copied()))
    }
}
