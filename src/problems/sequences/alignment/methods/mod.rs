//! The methods, in the order of the menu.

mod ancestors;
mod lifted;
mod narration;
mod pairwise;
mod rows;
mod sp_exact;
mod star;
mod tree;
mod triples;
mod zelikovsky;

use engine::{Check, Method, Outcome, Stop};

pub use self::ancestors::optimum as best_tree;
pub use self::rows::score as score_of_rows;
use super::{Alignment, Solution};

type Ending = Result<Outcome<Solution>, Stop>;

const ROWS: &str = "Alignments";
const TREES: &str = "Trees";

pub const METHODS: &[Method<Alignment>] = &[
    pairwise::METHOD,
    star::METHOD,
    triples::METHOD,
    sp_exact::METHOD,
    tree::SPANNING,
    zelikovsky::METHOD,
    lifted::METHOD,
    ancestors::MEDIAN,
    ancestors::EXACT,
];

/// Every guarantee rests on the triangle inequality.
fn if_metric(problem: &Alignment, check: Check) -> Check {
    if problem.costs.are_metric { check } else { Check::skipped("needs costs that form a metric") }
}
