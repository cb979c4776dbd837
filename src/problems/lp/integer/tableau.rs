//! A simplex tableau whose variables have ranges, so that a branch changes a range and adds no row.
//!
//! The variables are the program's own, then a slack for each inequality. Only the nonbasic columns are stored. The
//! objective is a gain to maximise, whatever the program's sense.

use std::rc::Rc;

use linalg::sparse::Entry;
use num_integer::lcm;

use super::number::Number;
use crate::program::{Limits, Program};

/// A row is multiplied by at most this to make its slack a whole number.
const LARGEST_MULTIPLE: i64 = 100_000;

#[derive(Debug, Clone, Copy)]
pub struct Variable {
    pub lower: Number,
    pub upper: Number,
    pub value: Number,
    /// Whether it is whole at every feasible point of the integer program. That holds of many slacks too.
    pub is_integer: bool,
}

impl Variable {
    pub fn is_free(&self) -> bool {
        !self.lower.is_finite() && !self.upper.is_finite()
    }

    pub fn is_fractional(&self) -> bool {
        self.is_integer && !self.value.is_whole()
    }

    /// For a nonbasic variable: −1 if it rests at its upper end and so can only fall, and else 1.
    pub fn direction(&self) -> Number {
        if self.value == self.upper && self.lower < self.upper { -Number::ONE } else { Number::ONE }
    }
}

/// `constant` + `terms` · x, in the program's own variables.
#[derive(Debug, Clone)]
pub struct Affine {
    pub terms: Vec<Number>,
    pub constant: Number,
}

impl Affine {
    pub fn at(&self, point: &[Number]) -> Number {
        self.terms.iter().zip(point).fold(self.constant, |sum, (&term, &value)| sum + term * value)
    }

    pub fn times(&self, factor: Number) -> Self {
        Self {
            terms: self.terms.iter().map(|&term| term * factor).collect(),
            constant: self.constant * factor,
        }
    }
}

#[derive(Debug, Clone)]
pub struct Slack {
    pub formula: Affine,
    /// The place of its inequality among the program's rows and then the cuts. A variable's bound has none.
    pub inequality: Option<usize>,
    /// The formula's terms are this multiple of the inequality's.
    pub factor: f64,
}

/// Row i says: basic variable i + Σ entry · (the change of a nonbasic variable) = its value. So does `objective`, of
/// the gain.
#[derive(Debug, Clone)]
pub struct Tableau {
    pub variables: Vec<Variable>,
    pub slacks: Rc<Vec<Slack>>,
    pub basic: Vec<usize>,
    pub nonbasic: Vec<usize>,
    entries: Vec<Number>,
    pub objective: Vec<Number>,
    pub gain: Number,
    /// The multiplications and the pivots since the counts were last taken.
    pub work: usize,
    pub pivots: usize,
}

impl Tableau {
    /// The slacks are basic, and there is no objective yet.
    pub fn new(program: &Program) -> Self {
        let width = program.variables.len();
        let mut tableau = Self {
            variables: (0..width).map(|index| own_variable(program, index)).collect(),
            slacks: Rc::default(),
            basic: Vec::new(),
            nonbasic: (0..width).collect(),
            entries: Vec::new(),
            objective: vec![Number::ZERO; width],
            gain: Number::ZERO,
            work: 0,
            pivots: 0,
        };
        for (index, row) in program.rows.iter().enumerate() {
            tableau.add_constraint(&row.terms, row.limits, Some(index));
        }
        // A fractional bound on an integer variable gets a row, so that nonbasic integer variables are whole.
        for &index in &program.integers {
            let Limits { lower, upper } = program.variables[index].limits;
            for (end, limits) in
                [(lower, Limits { lower, ..Limits::FREE }), (upper, Limits { upper, ..Limits::FREE })]
            {
                if end.floor() != end {
                    tableau.add_constraint(&[Entry { index, value: 1.0 }], limits, None);
                }
            }
        }
        tableau
    }

    fn add_constraint(&mut self, terms: &[Entry], limits: Limits, inequality: Option<usize>) {
        if limits == Limits::FREE {
            return;
        }
        let (sign, end) = if limits.upper.is_finite() { (-1.0, limits.upper) } else { (1.0, limits.lower) };
        let mut formula =
            Affine { terms: vec![Number::ZERO; self.width()], constant: Number::typed(-sign * end) };
        terms.iter().for_each(|term| formula.terms[term.index] = Number::typed(sign * term.value));
        let range = Number::typed(limits.upper) - Number::typed(limits.lower);

        let is_pure = terms.iter().all(|term| term.value == 0.0 || self.variables[term.index].is_integer);
        let numbers = formula.terms.iter().copied().chain([formula.constant, range]);
        let multiple =
            common_denominator(&mut numbers.filter(|number| number.is_finite())).filter(|_| is_pure);
        let scale = Number::whole(multiple.unwrap_or(1));
        let slack = Slack { formula: formula.times(scale), inequality, factor: sign * scale.float() };
        self.add_slack(slack, range * scale, multiple.is_some());
    }

    /// Appends a row, whose basic variable is a new slack that must lie between 0 and `upper`.
    pub fn add_slack(&mut self, slack: Slack, upper: Number, is_integer: bool) {
        let value = slack.formula.at(&self.point());
        let row = self.row_of(&slack.formula);
        self.entries.extend(row);
        self.basic.push(self.variables.len());
        self.variables.push(Variable { lower: Number::ZERO, upper, value, is_integer });
        Rc::make_mut(&mut self.slacks).push(slack);
    }

    pub fn set_objective(&mut self, gain: &Affine) {
        self.objective = self.row_of(gain);
        self.gain = gain.at(&self.point());
    }

    /// The row that a formula would have as a basic variable.
    fn row_of(&self, formula: &Affine) -> Vec<Number> {
        let term = |variable: usize| formula.terms.get(variable).copied().unwrap_or(Number::ZERO);
        let mut row: Vec<Number> = self.nonbasic.iter().map(|&variable| -term(variable)).collect();
        for (place, &variable) in
            self.basic.iter().enumerate().filter(|(_, variable)| !term(**variable).is_zero())
        {
            subtract(&mut row, -term(variable), self.row(place));
        }
        row
    }

    /// Writes `constant` + Σ weight · variable in the program's own variables.
    pub fn in_own_variables(&self, weights: &[(usize, Number)], constant: Number) -> Affine {
        let mut sum = Affine { terms: vec![Number::ZERO; self.width()], constant };
        for &(variable, weight) in weights {
            match self.slack(variable) {
                Some(Slack { formula, .. }) => {
                    subtract(&mut sum.terms, -weight, &formula.terms);
                    sum.constant = sum.constant + weight * formula.constant;
                }
                None => sum.terms[variable] = sum.terms[variable] + weight,
            }
        }
        sum
    }

    /// The number of the program's own variables, and of the nonbasic ones.
    pub fn width(&self) -> usize {
        self.nonbasic.len()
    }

    pub fn size(&self) -> usize {
        self.entries.len() + 4 * self.variables.len()
    }

    pub fn row(&self, row: usize) -> &[Number] {
        &self.entries[row * self.width()..][..self.width()]
    }

    pub fn slack(&self, variable: usize) -> Option<&Slack> {
        self.slacks.get(variable.checked_sub(self.width())?)
    }

    /// The values of the program's own variables.
    pub fn point(&self) -> Vec<Number> {
        self.variables[..self.width()].iter().map(|variable| variable.value).collect()
    }

    /// The program's own integer variables whose values are not whole.
    pub fn fractional(&self) -> impl Iterator<Item = usize> {
        (0..self.width()).filter(|&variable| self.variables[variable].is_fractional())
    }

    pub fn is_exact(&self) -> bool {
        let values = self.variables.iter().map(|variable| &variable.value);
        self.entries.iter().chain(&self.objective).chain(values).all(|number| number.is_exact())
    }

    /// Goes on in floating point, which is some twenty times as quick.
    pub fn give_up_fractions(&mut self) {
        let own = self.variables.iter_mut().flat_map(|v| [&mut v.lower, &mut v.upper, &mut v.value]);
        for number in self.entries.iter_mut().chain(&mut self.objective).chain(own) {
            *number = number.rounded();
        }
    }

    /// Narrows a variable's range. The tableau stays dual feasible.
    pub fn restrict(&mut self, variable: usize, lower: Number, upper: Number) {
        let known = &mut self.variables[variable];
        if lower <= known.lower && upper >= known.upper {
            return;
        }
        known.lower = if lower > known.lower { lower } else { known.lower };
        known.upper = if upper < known.upper { upper } else { known.upper };
        let Variable { lower, upper, value, .. } = *known;
        if let Some(column) = self.nonbasic.iter().position(|&other| other == variable)
            && (value < lower || value > upper)
        {
            self.shift(column, if value < lower { lower - value } else { upper - value });
        }
    }

    /// Changes a nonbasic variable, and the basic ones with it.
    pub fn shift(&mut self, column: usize, change: Number) {
        let width = self.width();
        for (row, &variable) in self.basic.iter().enumerate() {
            let value = &mut self.variables[variable].value;
            *value = *value - self.entries[row * width + column] * change;
        }
        let value = &mut self.variables[self.nonbasic[column]].value;
        *value = *value + change;
        self.gain = self.gain - self.objective[column] * change;
        self.work += self.basic.len() + 1;
    }

    /// Moves the column's variable until the row's has reached `end`, and exchanges the two.
    pub fn pivot(&mut self, row: usize, column: usize, end: Number) {
        let width = self.width();
        let pivot = self.row(row)[column];
        self.shift(column, (self.variables[self.basic[row]].value - end) / pivot);
        self.variables[self.basic[row]].value = end;

        self.entries[row * width + column] = Number::ONE;
        let solved: Vec<Number> = self.row(row).iter().map(|&entry| entry / pivot).collect();
        for (place, other) in
            self.entries.chunks_exact_mut(width).chain([&mut self.objective[..]]).enumerate()
        {
            if place == row {
                other.copy_from_slice(&solved);
            } else if !other[column].is_zero() {
                let factor = std::mem::replace(&mut other[column], Number::ZERO);
                subtract(other, factor, &solved);
            } else {
                continue;
            }
            self.work += width;
        }
        std::mem::swap(&mut self.basic[row], &mut self.nonbasic[column]);
        self.pivots += 1;
    }

    /// Turns weights on the tableau's variables into multipliers of the inequalities, as a proof holds them. Weights on
    /// bounds are left out, since a checker finds the best ones itself.
    pub fn multipliers(&self, weights: &mut dyn Iterator<Item = (usize, Number)>) -> Rc<[Entry]> {
        let multiplier = |(variable, weight): (usize, Number)| {
            let slack = self.slack(variable).filter(|_| !weight.is_zero())?;
            Some(Entry { index: slack.inequality?, value: -weight.float() * slack.factor })
        };
        weights.filter_map(multiplier).collect()
    }
}

/// An integer variable's range is widened to whole ends. It rests at an end, or at 0 if it has none.
fn own_variable(program: &Program, index: usize) -> Variable {
    let is_integer = program.integers.binary_search(&index).is_ok();
    let Limits { lower, upper } = program.variables[index].limits;
    let ends = if is_integer { [lower.floor(), upper.ceil()] } else { [lower, upper] };
    let [lower, upper] = ends.map(Number::typed);
    let value = [lower, upper].into_iter().find(|end| end.is_finite()).unwrap_or(Number::ZERO);
    Variable { lower, upper, value, is_integer }
}

fn common_denominator(numbers: &mut dyn Iterator<Item = Number>) -> Option<i64> {
    let is_small = |multiple: &i64| *multiple <= LARGEST_MULTIPLE;
    let mut common = 1;
    for number in numbers {
        common = Some(lcm(common, number.denominator().filter(is_small)?)).filter(is_small)?;
    }
    Some(common)
}

/// Takes `factor` times `other` from `row`.
fn subtract(row: &mut [Number], factor: Number, other: &[Number]) {
    for (entry, &own) in row.iter_mut().zip(other) {
        *entry = entry.less_product(factor, own);
    }
}
