//! Verifies an outcome against the program as written. Its status says which proof it must hold.

use engine::{Outcome, Status};
use lp_numerics::proof::Checker;
pub use lp_numerics::proof::{Proof, TOLERANCE};

use crate::program::Program;
use crate::solution::{Named, Solution};

pub fn check(program: &Program, outcome: &Outcome<Solution>) -> Result<Proof, String> {
    let solution = outcome.solution.as_ref().ok_or("the solution is missing.")?;
    let (width, height) = (program.variables.len(), program.rows.len());
    let values = || numbers(&solution.values, "values", width);
    let checker = Checker::new(program);
    match outcome.status {
        Status::Solved => {
            checker.optimal(values()?, numbers(&solution.duals, "duals", height)?, outcome.objective)
        }
        Status::Infeasible => checker.infeasible(numbers(&solution.certificate, "certificate", height)?),
        Status::Unbounded => checker.unbounded(values()?, numbers(&solution.ray, "ray", width)?),
        _ => checker.valid(values()?, outcome.objective),
    }
}

fn numbers<'a>(part: &'a Option<Named>, name: &str, length: usize) -> Result<&'a [f64], String> {
    let numbers = &part.as_ref().ok_or_else(|| format!("the solution has no \"{name}\"."))?.numbers;
    let is_sound = numbers.len() == length && numbers.iter().all(|number| number.is_finite());
    if is_sound { Ok(numbers) } else { Err(format!("\"{name}\" must hold {length} finite numbers.")) }
}
