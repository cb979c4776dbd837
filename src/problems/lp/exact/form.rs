//! The program's equations in fractions, and pairs of primal and dual points.

use super::fraction::{Exact, Fraction};
use super::linear::{Vector, difference, dot, floats, indices, null_space, products, reduce};
use crate::forms::Equations;
use crate::program::{Limits, Program};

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
    pub fn new(program: &Program) -> Exact<Self> {
        let (equations, all_b) = (Equations::new(program), right_sides(program)?);
        let (m, n) = (all_b.len(), equations.c.len());
        let mut columns = vec![vec![Fraction::ZERO; m]; n];
        let mut c = Vec::new();
        for (j, entries) in equations.a.columns.iter().enumerate() {
            c.push(Fraction::read(equations.c[j])?);
            for entry in entries {
                columns[j][entry.index] = Fraction::read(entry.value)?;
            }
        }
        columns.push(all_b);
        let pivots = reduce(&mut columns.clone(), n + 1, &indices(m, &|_| true))?;
        let kept = indices(m, &|row| pivots.contains(&Some(row)));
        columns.iter_mut().for_each(|column| *column = kept.iter().map(|&row| column[row]).collect());
        let b = columns.pop().unwrap_or_default();
        let rows = (0..b.len()).map(|row| columns.iter().map(|column| column[row]).collect()).collect();
        Ok(Self { equations, rows, columns, b, c, kept })
    }

    pub fn pair(&self, x: Vector, y: Vector) -> Exact<Pair> {
        Ok(Pair { s: difference(&self.c, &products(&self.columns, &y)?)?, x, y })
    }

    /// Whether both points are feasible, with a gap of 0.
    pub fn is_optimal(&self, Pair { x, s, .. }: &Pair) -> Exact<bool> {
        Ok(x.iter().chain(s).all(|v| v.sign() >= 0)
            && products(&self.rows, x)? == self.b
            && dot(x, s)?.sign() == 0)
    }

    /// A basis of the d with A d = 0 that use only these columns.
    pub fn dependencies(&self, columns: &[usize]) -> Exact<Vec<Vector>> {
        null_space(&self.rows, self.c.len(), columns)
    }

    /// A basis of the z that are orthogonal to these columns.
    pub fn normals(&self, columns: &[usize]) -> Exact<Vec<Vector>> {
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
fn right_sides(program: &Program) -> Exact<Vector> {
    let origin = |limits: Limits| {
        Fraction::read([limits.lower, limits.upper].into_iter().find(|end| end.is_finite()).unwrap_or(0.0))
    };
    let mut b = Vec::new();
    for row in program.rows.iter().filter(|row| row.limits != Limits::FREE) {
        let mut side = origin(row.limits)?;
        for term in &row.terms {
            side = side
                .plus(-Fraction::read(term.value)?.times(origin(program.variables[term.index].limits)?)?)?;
        }
        b.push(side);
    }
    let of_variables = program.variables.iter().map(|variable| variable.limits);
    for limits in
        of_variables.chain(program.rows.iter().map(|row| row.limits)).filter(|limits| limits.is_range())
    {
        b.push(Fraction::read(limits.upper)?.plus(-Fraction::read(limits.lower)?)?);
    }
    Ok(b)
}
