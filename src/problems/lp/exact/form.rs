//! The program's equations in fractions, and pairs of primal and dual points.

use crate::forms::Equations;
use crate::program::{Limits, Program};
use crate::rational::linear::{Vector, difference, dot, floats, indices, null_space, products, reduce};
use crate::rational::{Fraction, typed};

#[derive(Debug)]
pub struct Form {
    pub equations: Equations,
    /// A by rows, and by columns.
    pub rows: Vec<Vector>,
    pub columns: Vec<Vector>,
    pub b: Vector,
    pub c: Vector,
    /// Which of the equations the rows are.
    kept: Vec<usize>,
}

#[derive(Debug, Clone, Default)]
pub struct Pair {
    pub x: Vector,
    pub y: Vector,
    pub s: Vector,
}

impl Form {
    /// Drops each equation that follows from the others, right side and all.
    pub fn new(program: &Program) -> Self {
        let (equations, all_b) = (Equations::new(program), right_sides(program));
        let (m, n) = (all_b.len(), equations.c.len());
        let mut columns = vec![vec![Fraction::zero(); m]; n];
        let mut c = Vec::new();
        for (j, entries) in equations.a.columns.iter().enumerate() {
            c.push(typed::fraction(equations.c[j]));
            for entry in entries {
                columns[j][entry.index] = typed::fraction(entry.value);
            }
        }
        columns.push(all_b);
        // An equation with a column of its own, such as a slack, is independent of the others.
        let has_own_column = |row: usize| {
            equations.a.columns.iter().any(|entries| matches!(entries[..], [entry] if entry.index == row))
        };
        let suspects = indices(m, &|row| !has_own_column(row));
        let mut part: Vec<Vector> =
            columns.iter().map(|column| suspects.iter().map(|&row| column[row].clone()).collect()).collect();
        let pivots = reduce(&mut part, n + 1, &indices(suspects.len(), &|_| true));
        let kept = indices(m, &|row| {
            suspects.binary_search(&row).ok().is_none_or(|place| pivots.contains(&Some(place)))
        });
        columns.iter_mut().for_each(|column| *column = kept.iter().map(|&row| column[row].clone()).collect());
        let b = columns.pop().unwrap_or_default();
        let rows =
            (0..b.len()).map(|row| columns.iter().map(|column| column[row].clone()).collect()).collect();
        Self { equations, rows, columns, b, c, kept }
    }

    pub fn pair(&self, x: Vector, y: Vector) -> Pair {
        Pair { s: difference(&self.c, &products(&self.columns, &y)), x, y }
    }

    /// Whether both points are feasible, with a gap of 0.
    pub fn is_optimal(&self, Pair { x, s, .. }: &Pair) -> bool {
        x.iter().chain(s).all(|v| v.sign() >= 0) && products(&self.rows, x) == self.b && dot(x, s).sign() == 0
    }

    /// A basis of the d with A d = 0 that use only these columns.
    pub fn dependencies(&self, columns: &[usize]) -> Vec<Vector> {
        null_space(&self.rows, self.c.len(), columns)
    }

    /// A basis of the z that are orthogonal to these columns.
    pub fn normals(&self, columns: &[usize]) -> Vec<Vector> {
        let chosen: Vec<Vector> = columns.iter().map(|&j| self.columns[j].clone()).collect();
        null_space(&chosen, self.b.len(), &indices(self.b.len(), &|_| true))
    }

    /// The program's variables at `x`.
    pub fn values(&self, x: &[Fraction]) -> Vec<f64> {
        self.equations.values(&floats(x))
    }

    /// The multipliers of the program's rows.
    pub fn multipliers(&self, y: &[Fraction]) -> Vec<f64> {
        let mut all = vec![0.0; self.equations.b.len()];
        self.kept.iter().zip(y).for_each(|(&row, y)| all[row] = y.float());
        self.equations.multipliers(&all)
    }
}

impl Pair {
    /// The indices with xⱼ = sⱼ = 0. A strictly complementary pair has none.
    pub fn undecided(&self) -> Vec<usize> {
        indices(self.x.len(), &|j| self.x[j].sign() == 0 && self.s[j].sign() == 0)
    }
}

/// The b of [`Equations`], without the rounding errors of shifting bounds to 0.
fn right_sides(program: &Program) -> Vector {
    let origin = |limits: Limits| {
        typed::fraction([limits.lower, limits.upper].into_iter().find(|end| end.is_finite()).unwrap_or(0.0))
    };
    let mut b = Vec::new();
    for row in program.rows.iter().filter(|row| row.limits != Limits::FREE) {
        let mut side = origin(row.limits);
        for term in &row.terms {
            side = &side - &(&typed::fraction(term.value) * &origin(program.variables[term.index].limits));
        }
        b.push(side);
    }
    let of_variables = program.variables.iter().map(|variable| variable.limits);
    for limits in
        of_variables.chain(program.rows.iter().map(|row| row.limits)).filter(|limits| limits.is_range())
    {
        b.push(&typed::fraction(limits.upper) - &typed::fraction(limits.lower));
    }
    b
}
