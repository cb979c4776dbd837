//! The linear relaxation: x ≥ 0, and every slice sums to 1.

use engine::Stop;
use subproblem::{Column, NoOptimum, Optimum, Relation, Row};

use super::cube::{Cube, Triple, place_of, triples};
use super::inequality::{Class, Inequality};
use super::separation::most_violated;

/// A bound keeps nine decimals, which is about the accuracy of the solver.
const KEPT_DECIMALS: f64 = 1e9;

/// A solved relaxation, perhaps with cuts and with entries held fixed.
#[derive(Clone)]
pub struct Relaxation {
    optimum: Optimum,
    pub x: Cube,
}

impl Relaxation {
    pub fn solve(costs: &Cube) -> Result<Self, Stop> {
        let n = costs.n;
        let columns: Vec<Column> =
            costs.values.iter().map(|&cost| Column { cost, lower: 0.0, upper: 1.0 }).collect();
        let slice = Row { terms: Vec::new(), relation: Relation::Equal, right_side: 1.0 };
        let mut rows = vec![slice; 3 * n];
        for (place, triple) in triples(n).enumerate() {
            (0..3).for_each(|axis| rows[axis * n + triple[axis]].terms.push((place, 1.0)));
        }
        // The last equations of k and of j follow from the rest.
        rows.pop();
        rows.remove(2 * n - 1);
        subproblem::minimise(&columns, &rows).map(|optimum| Self::of(n, optimum)).map_err(Stop::from)
    }

    fn of(n: usize, optimum: Optimum) -> Self {
        Self { x: Cube { n, values: optimum.values() }, optimum }
    }

    /// Its cost, free of the rounding errors that would show beside zero.
    pub fn bound(&self) -> f64 {
        (self.optimum.cost() * KEPT_DECIMALS).round() / KEPT_DECIMALS
    }

    pub fn with_cut(self, cut: &Inequality) -> Result<Self, Stop> {
        let n = self.x.n;
        self.optimum.with_cut(&cut.row(n)).map(|optimum| Self::of(n, optimum)).map_err(Stop::from)
    }

    /// With one triple taken or barred. `None` if no point is left.
    pub fn with_fixed(self, triple: Triple, is_taken: bool) -> Result<Option<Self>, Stop> {
        let n = self.x.n;
        match self.optimum.with_fixed(place_of(n, triple), f64::from(u8::from(is_taken))) {
            Ok(optimum) => Ok(Some(Self::of(n, optimum))),
            Err(NoOptimum::Infeasible) => Ok(None),
            Err(reason) => Err(reason.into()),
        }
    }

    /// The most violated member of the first of `classes` that has one.
    pub fn next_cut(&self, classes: &[Class]) -> Option<Inequality> {
        self.assignment()
            .is_none()
            .then(|| classes.iter().find_map(|&class| most_violated(&self.x, class)))?
    }

    /// The work of solving it from nothing: about one pivot for each slice, and a pass over the cells for each pivot.
    pub fn first_work(&self) -> usize {
        3 * self.further_work()
    }

    /// The work of solving it again after a cut or a fixing.
    pub fn further_work(&self) -> usize {
        self.x.n * self.x.values.len()
    }

    /// The triples of x, if it is whole.
    pub fn assignment(&self) -> Option<Vec<Triple>> {
        let triples = || self.x.support().into_iter().map(|(triple, _)| triple).collect();
        self.x.fractions().is_empty().then(triples)
    }
}
