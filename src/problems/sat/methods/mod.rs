//! The methods, in the order of the menu. Variants of one idea share a file.

pub mod backtracking;
mod cdcl;
mod coordinate;
mod descent;
mod enumerate;
mod gradient;
mod greedy;
pub mod ids;
mod min_conflicts;
mod narration;
mod studies;
mod sweep;
mod turn;
mod walksat;

use engine::{Method, Metric, Settings};
use scene::Scale;

pub use self::studies::TABLE_ONE_ROWS;
use super::Sat;

/// What every method reports: the clauses that are false after rounding, or that a search has yet to satisfy.
pub const UNSATISFIED: Metric =
    Metric::new("Clauses not satisfied", Scale::Log1p).against("clause visits", Scale::Log);

const FLIPPING: &str = "Flipping variables";
const COORDINATES: &str = "Coordinate descent";
const GRADIENTS: &str = "Descent along a direction";
const COMPLETE: &str = "Complete search";
const STUDIES: &str = "Studies";

pub const METHODS: &[Method<Sat>] = &[
    sweep::SAT1_0,
    greedy::SAT1_1,
    min_conflicts::SAT1_2,
    greedy::SAT1_3,
    sweep::SAT1_4,
    greedy::SAT1_5,
    sweep::SAT1_6,
    greedy::GSAT,
    walksat::WALKSAT,
    walksat::PROBSAT,
    coordinate::SAT14_5,
    coordinate::SAT14_7,
    coordinate::SAT14_7_WEIGHTED,
    gradient::first_order::STEEPEST_DESCENT,
    gradient::first_order::POLYAK_STEP,
    gradient::first_order::GAUSS_SOUTHWELL,
    gradient::first_order::CONJUGATE_GRADIENT,
    gradient::newton::METHOD,
    gradient::bfgs::METHOD,
    backtracking::SAT1_11,
    backtracking::SAT1_14,
    backtracking::SAT14_11,
    backtracking::SAT14_13,
    backtracking::SAT14_15,
    backtracking::DPLL,
    cdcl::METHOD,
    enumerate::METHOD,
    studies::PHASE_TRANSITION,
    studies::TABLE_ONE,
];

/// A term grows like 4 to the length of its clause, and must stay far from overflow.
const MAX_PRODUCT_LENGTH: usize = 60;

fn is_formula(sat: &Sat, _: &Settings) -> Result<(), String> {
    sat.study.map_or(Ok(()), |study| Err(format!("This is a study, not a formula. Use {}.", study.id())))
}

fn has_short_clauses(sat: &Sat, settings: &Settings) -> Result<(), String> {
    if sat.formula.longest > MAX_PRODUCT_LENGTH {
        return Err(format!(
            "Its products need clauses of at most {MAX_PRODUCT_LENGTH} literals. Use sat1-0 or cdcl."
        ));
    }
    is_formula(sat, settings)
}
