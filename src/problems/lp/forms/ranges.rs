//! Ranging: how far one right side or one coefficient of the objective may move before an optimal basis changes.

use super::Tableau;
use crate::program::{Limits, Program};
use crate::walls::{End, Owner};

/// A smaller entry of the tableau is what rounding has left of a 0, and sets no limit.
const LEAST_RATE: f64 = 1e-11;

/// A number of the program, and the values that it may take.
#[derive(Debug, Clone, Copy)]
pub struct Range {
    pub now: f64,
    pub limits: Limits,
}

#[derive(Debug, Clone, Default)]
pub struct Ranges {
    /// By row. Of a row with two ends, it is that of the upper one unless the lower is tight.
    pub rhs: Vec<Range>,
    /// By variable.
    pub cost: Vec<Range>,
}

impl Range {
    fn unlimited(now: f64) -> Self {
        Self { now, limits: Limits::FREE }
    }

    /// Narrows it so that `value`, which changes at this `rate`, stays nonnegative.
    fn keep_nonnegative(&mut self, value: f64, rate: f64) {
        let end = self.now - value.max(0.0) / rate;
        if rate > LEAST_RATE {
            self.limits.lower = self.limits.lower.max(end);
        } else if rate < -LEAST_RATE {
            self.limits.upper = self.limits.upper.min(end);
        }
    }
}

impl Ranges {
    /// `tableau` must be optimal.
    pub fn new(program: &Program, tableau: &Tableau) -> Self {
        let mut ranges = Self::default();
        for row in 0..program.rows.len() {
            ranges.rhs.push(rhs_range(program, tableau, row));
        }
        for variable in 0..program.variables.len() {
            ranges.cost.push(cost_range(program, tableau, variable));
        }
        ranges
    }
}

/// Moving a right side adds a multiple of one column to the values: its slack's, or for an equation its unit column's.
fn rhs_range(program: &Program, tableau: &Tableau, row: usize) -> Range {
    let form = tableau.form;
    let limits = program.rows[row].limits;
    let slack =
        |is_upper| form.ends.iter().rposition(|&end| end == Some(End { owner: Owner::Row(row), is_upper }));
    let (now, (column, sign)) = match (slack(false), slack(true), form.equation_of[row]) {
        (Some(lower), upper, _) if upper.is_none() || !tableau.basis.contains(&lower) => {
            (limits.lower, (lower, -1.0))
        }
        (_, Some(upper), _) => (limits.upper, (upper, 1.0)),
        (_, _, Some(equation)) => (limits.upper, tableau.units[equation]),
        _ => return Range::unlimited(limits.upper),
    };
    let mut range = Range::unlimited(now);
    for (place, &basic) in tableau.basis.iter().enumerate() {
        let rate = sign * tableau.rows[place][column];
        if tableau.is_artificial(basic) {
            // It must stay at 0, since its equation repeats others.
            range.keep_nonnegative(0.0, rate);
            range.keep_nonnegative(0.0, -rate);
        } else if form.ends[basic].is_some() {
            range.keep_nonnegative(tableau.right_side(place), rate);
        }
    }
    range
}

/// A column's reduced cost changes with a variable's coefficient as fast as that variable changes along its edge.
fn cost_range(program: &Program, tableau: &Tableau, variable: usize) -> Range {
    let sign = program.sense.sign();
    let own = &tableau.form.columns_of[variable];
    let basic = own
        .iter()
        .find_map(|part| Some((part.value, tableau.basis.iter().position(|&column| column == part.index)?)));
    let mut range = Range::unlimited(program.objective[variable]);
    match basic {
        Some((factor, row)) => {
            for column in
                (0..tableau.form.c.len()).filter(|&column| own.iter().all(|part| part.index != column))
            {
                range.keep_nonnegative(
                    tableau.reduced_cost(column),
                    -sign * factor * tableau.rows[row][column],
                );
            }
        }
        None => own
            .iter()
            .for_each(|part| range.keep_nonnegative(tableau.reduced_cost(part.index), sign * part.value)),
    }
    range
}
