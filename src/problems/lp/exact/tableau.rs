//! The simplex tableau in fractions, and Bland's rule on it. Rows are named by their basic variables.

use engine::Stop;

use super::form::{Form, Pair};
use crate::program::Conclusion;
use crate::rational::Fraction;
use crate::rational::linear::{Vector, add_scaled, floats, indices, least_ratio, negated, pivot, reduce};
use crate::verdict::Pulse;

const MAX_PIVOTS: usize = 2000;
/// The most binary digits that all pivots together may rewrite, which takes a few seconds.
const MAX_WORK: u64 = 150_000_000;

#[derive(Debug, Clone)]
pub struct Tableau {
    /// For each equation, its part of T, of the basis's inverse and of x. A last row holds s and −y.
    rows: Vec<Vector>,
    basis: Vec<Option<usize>>,
    width: usize,
    pivots: usize,
    work: u64,
}

impl Tableau {
    /// The basis takes each of `columns` that is independent of those before it.
    pub fn new(form: &Form, columns: &[usize]) -> Self {
        let (m, width) = (form.b.len(), form.c.len());
        let mut rows = form.rows.clone();
        rows.push(form.c.clone());
        rows.iter_mut().for_each(|row| row.resize(width + m + 1, Fraction::zero()));
        for (index, b) in form.b.iter().enumerate() {
            (rows[index][width + index], rows[index][width + m]) = (Fraction::one(), b.clone());
        }
        Self { basis: reduce(&mut rows, m, columns), rows, width, pivots: 0, work: 0 }
    }

    pub fn pivots(&self) -> usize {
        self.pivots
    }

    pub fn is_basic(&self, variable: usize) -> bool {
        self.basis.contains(&Some(variable))
    }

    pub fn basic(&self) -> Vec<usize> {
        indices(self.width, &|variable| self.is_basic(variable))
    }

    fn place(&self, basic: usize) -> usize {
        self.basis.iter().position(|&variable| variable == Some(basic)).unwrap_or_default()
    }

    /// A basic variable's row of T.
    pub fn row(&self, basic: usize) -> &[Fraction] {
        &self.rows[self.place(basic)][..self.width]
    }

    /// The change of y that raises s by a basic variable's row.
    pub fn dual_edge(&self, basic: usize) -> Vector {
        self.negated_inverse(self.place(basic))
    }

    fn negated_inverse(&self, place: usize) -> Vector {
        negated(&self.rows[place][self.width..self.width + self.basis.len()])
    }

    /// A column, with each entry at the index of its row's variable.
    fn spread(&self, column: usize) -> Vector {
        let mut spread = vec![Fraction::zero(); self.width];
        for (row, basic) in self.rows.iter().zip(&self.basis) {
            basic.iter().for_each(|&basic| spread[basic] = row[column].clone());
        }
        spread
    }

    /// The change of x as a nonbasic variable rises by 1.
    pub fn edge(&self, column: usize) -> Vector {
        let mut edge = negated(&self.spread(column));
        edge[column] = Fraction::one();
        edge
    }

    pub fn pair(&self) -> Pair {
        let m = self.basis.len();
        Pair {
            x: self.spread(self.width + m),
            y: self.negated_inverse(m),
            s: self.rows[m][..self.width].to_vec(),
        }
    }

    pub fn pivot(&mut self, leaving: usize, entering: usize) -> Result<(), Stop> {
        self.pivots += 1;
        self.work += self.rows.iter().flatten().map(Fraction::bits).sum::<u64>();
        if self.pivots > MAX_PIVOTS || self.work > MAX_WORK {
            return Err(Stop::NotApplicable(
                "It needs too many exact pivots on this program. Use simplex.".into(),
            ));
        }
        let place = self.place(leaving);
        self.basis[place] = Some(entering);
        pivot(&mut self.rows, place, entering);
        Ok(())
    }

    /// Replaces the objective by that of raising one variable.
    pub fn aim_at(&mut self, variable: usize) {
        let mut costs = vec![Fraction::zero(); self.width + self.basis.len() + 1];
        costs[variable] = Fraction::whole(-1);
        if self.is_basic(variable) {
            add_scaled(&mut costs, &Fraction::one(), &self.rows[self.place(variable)]);
        }
        self.rows[self.basis.len()] = costs;
    }

    /// Pivots by Bland's rule, letting only `allowed` enter. Returns an edge that improves for ever, if it meets one.
    pub fn improve(&mut self, allowed: &[usize], pulse: Pulse) -> Result<Option<Vector>, Stop> {
        loop {
            pulse()?;
            let Pair { x, s, .. } = self.pair();
            let Some(&entering) = allowed.iter().find(|&&j| s[j].sign() < 0) else { return Ok(None) };
            match least_ratio(&x, &self.spread(entering), &self.basic()) {
                Some((_, leaving)) => self.pivot(leaving, entering)?,
                None => return Ok(Some(self.edge(entering))),
            }
        }
    }

    /// Pivots to an optimal basis, or returns the proof that there is none.
    pub fn solve(&mut self, form: &Form, pulse: Pulse) -> Result<Option<Conclusion>, Stop> {
        let infeasible = |y: Vector| Ok(Some(Conclusion::Infeasible { multipliers: form.multipliers(&y) }));
        if let Some(place) = self.basis.iter().position(Option::is_none) {
            let (y, side) = (self.negated_inverse(place), &self.rows[place][self.width + self.basis.len()]);
            return infeasible(if side.sign() < 0 { y } else { negated(&y) });
        }
        // Dual pivots that ignore the objective find a feasible basis.
        while let Some(leaving) = self.pair().x.iter().position(|x| x.sign() < 0) {
            pulse()?;
            match self.row(leaving).iter().position(|entry| entry.sign() < 0) {
                Some(entering) => self.pivot(leaving, entering)?,
                None => return infeasible(self.dual_edge(leaving)),
            }
        }
        Ok(self.improve(&indices(self.width, &|_| true), pulse)?.map(|ray| Conclusion::Unbounded {
            values: form.values(&self.pair().x),
            ray: form.equations.direction(&floats(&ray)),
        }))
    }
}
