//! The clock of a race. It counts sweeps: rounds of arithmetic that touch each entry of the program's matrix once.

use std::cell::Cell;

use math::path::{Iterate, Monotone, Newton};

pub const UNIT: &str = "matrix sweep";

pub const PIVOT: usize = 1;
/// The matrix, or its transpose, times a vector.
pub const PRODUCT: usize = 1;
/// A direction from a finished factorisation: one product for its right side, and one to recover the other unknowns.
pub const SOLVE: usize = 2 * PRODUCT;

/// Forming the symmetric half of dense normal equations multiplies each entry by half of those in its column.
pub fn factorisation(unknowns: usize) -> usize {
    unknowns.div_ceil(2)
}

pub fn newton_step(unknowns: usize) -> usize {
    factorisation(unknowns) + SOLVE
}

/// Stands in for a problem, and counts the factorisations and solves that are asked of it.
pub struct Meter<'a> {
    problem: &'a dyn Monotone,
    sweeps: Cell<usize>,
}

impl<'a> Meter<'a> {
    pub fn new(problem: &'a dyn Monotone) -> Self {
        Self { problem, sweeps: Cell::new(0) }
    }

    pub fn add(&self, sweeps: usize) {
        self.sweeps.set(self.sweeps.get() + sweeps);
    }

    /// The sweeps since the last call.
    pub fn take(&self) -> usize {
        self.sweeps.take()
    }
}

impl Monotone for Meter<'_> {
    fn linearise<'a>(&'a self, z: &'a Iterate) -> Option<Newton<'a>> {
        self.add(factorisation(z.y.len()));
        let newton = self.problem.linearise(z)?;
        Some(Box::new(move |h, equations| {
            self.add(SOLVE);
            newton(h, equations)
        }))
    }
}
