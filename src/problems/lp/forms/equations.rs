//! The textbook form: minimise c·x subject to A x = b and x ≥ 0.
//!
//! Bounds are shifted to 0, free variables are split, fixed ones are substituted, inequalities get a slack,
//! and a second finite end becomes an equation of its own.

use linalg::sparse::{Entry, Sparse, sparse_dot};
use text::num;

use crate::program::{Limits, Program};
use crate::walls::{End, Owner};

#[derive(Debug, Clone, Default)]
pub struct Equations {
    pub a: Sparse,
    pub b: Vec<f64>,
    pub c: Vec<f64>,
    /// For each column, what it stands for.
    pub names: Vec<String>,
    /// For each column, the end that it is the slack of. The halves of a free variable have none.
    pub ends: Vec<Option<End>>,
    /// For each column, the weight of the row whose slack it is, or 1.
    pub weights: Vec<f64>,
    /// For each of the program's variables, its value at x = 0 and the columns that add to it.
    origin: Vec<f64>,
    pub(super) columns_of: Vec<Vec<Entry>>,
    /// For each of the program's rows, its equation. A row without limits has none.
    pub(super) equation_of: Vec<Option<usize>>,
}

impl Equations {
    pub fn new(program: &Program) -> Self {
        let mut form = Self::default();
        let mut entries: Vec<Vec<Entry>> = vec![Vec::new(); program.variables.len()];
        for row in &program.rows {
            let equation = (row.limits != Limits::FREE).then(|| form.add_equation(0.0));
            if let Some(index) = equation {
                row.terms
                    .iter()
                    .for_each(|term| entries[term.index].push(Entry { index, value: term.value }));
            }
            form.equation_of.push(equation);
        }
        for (index, (variable, entries)) in program.variables.iter().zip(&entries).enumerate() {
            let cost = program.sense.sign() * program.objective[index];
            let (origin, columns) =
                form.add_quantity(&variable.name, variable.limits, entries, cost, Owner::Variable(index));
            form.origin.push(origin);
            form.columns_of.push(columns);
        }
        for (place, row) in program.rows.iter().enumerate() {
            if let Some(index) = form.equation_of[place] {
                form.add_quantity(
                    &row.name,
                    row.limits,
                    &[Entry { index, value: -1.0 }],
                    0.0,
                    Owner::Row(place),
                );
                form.weights.resize(form.c.len(), row.weight);
            }
        }
        form
    }

    fn add_equation(&mut self, right_side: f64) -> usize {
        self.b.push(right_side);
        self.a.rows += 1;
        self.a.rows - 1
    }

    fn add_column(&mut self, name: String, entries: &[Entry], cost: f64, sign: f64) -> Entry {
        self.a
            .columns
            .push(entries.iter().map(|entry| Entry { value: sign * entry.value, ..*entry }).collect());
        self.c.push(sign * cost);
        self.names.push(name);
        Entry { index: self.c.len() - 1, value: sign }
    }

    /// Expresses a variable, or a row's activity, by nonnegative columns. Returns its origin and those columns.
    fn add_quantity(
        &mut self,
        name: &str,
        limits: Limits,
        entries: &[Entry],
        cost: f64,
        owner: Owner,
    ) -> (f64, Vec<Entry>) {
        let is_row = matches!(owner, Owner::Row(_));
        let Limits { lower, upper } = limits;
        let origin = [lower, upper, 0.0].into_iter().find(|end| end.is_finite()).unwrap_or_default();
        entries.iter().for_each(|entry| self.b[entry.index] -= entry.value * origin);
        let above_lower = match lower {
            _ if is_row => format!("surplus of {name}"),
            0.0 => name.to_owned(),
            _ => format!("{name} {} {}", if lower < 0.0 { '+' } else { '−' }, num(lower.abs())),
        };
        let below_upper =
            if is_row { format!("slack of {name}") } else { format!("{} − {name}", num(upper)) };
        let columns = match (lower.is_finite(), upper.is_finite()) {
            _ if limits.is_fixed() => Vec::new(),
            (false, false) => [("⁺", 1.0), ("⁻", -1.0)]
                .map(|(mark, sign)| self.add_column(format!("{name}{mark}"), entries, cost, sign))
                .into(),
            (false, true) => vec![self.add_column(below_upper, entries, cost, -1.0)],
            (true, false) => vec![self.add_column(above_lower, entries, cost, 1.0)],
            (true, true) => {
                let width = Entry { index: self.add_equation(upper - lower), value: 1.0 };
                let column = self.add_column(above_lower, &[entries, &[width]].concat(), cost, 1.0);
                self.add_column(below_upper, &[width], 0.0, 1.0);
                vec![column]
            }
        };
        for (is_upper, end) in [(false, lower), (true, upper)] {
            if end.is_finite() && !limits.is_fixed() {
                self.ends.push(Some(End { owner, is_upper }));
            }
        }
        self.ends.resize(self.c.len(), None);
        if !is_row {
            self.weights.resize(self.c.len(), 1.0);
        }
        (origin, columns)
    }

    /// How the program's variables change along `dx`.
    pub fn direction(&self, dx: &[f64]) -> Vec<f64> {
        self.columns_of.iter().map(|columns| sparse_dot(columns, dx)).collect()
    }

    pub fn values(&self, x: &[f64]) -> Vec<f64> {
        self.direction(x).iter().zip(&self.origin).map(|(change, origin)| origin + change).collect()
    }

    /// The program's row that an equation states. That of a range's second end has none.
    pub fn row_of(&self, equation: usize) -> Option<usize> {
        self.equation_of.iter().position(|&own| own == Some(equation))
    }

    /// The multipliers of the program's rows, from those of the equations.
    pub fn multipliers(&self, y: &[f64]) -> Vec<f64> {
        self.equation_of.iter().map(|equation| equation.map_or(0.0, |index| y[index])).collect()
    }
}
