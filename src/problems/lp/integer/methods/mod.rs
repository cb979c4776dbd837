//! The methods.

mod branching;
mod ending;
mod enumerate;
mod gomory;
mod rounding;
mod trial;

use engine::{Method, Metric, Settings, Step};
use scene::Scale;

use super::Ilp;
use super::number::Number;
use super::search::Search;
use super::state::{Event, State};

pub const METHODS: &[Method<Ilp>] = &[
    branching::BRANCH_AND_BOUND,
    gomory::METHOD,
    branching::BRANCH_AND_CUT,
    rounding::METHOD,
    enumerate::METHOD,
];

const EXACT: &str = "Branching and cutting";
const NAIVE: &str = "First attempts";

/// Tableaux are dense.
const MOST_COEFFICIENTS: usize = 100_000;
const MOST_ROWS_OR_VARIABLES: usize = 2000;

pub const BOUND: Metric = Metric::new("Bound", Scale::Linear);
pub const BEST: Metric = Metric::new("Incumbent", Scale::Linear).beside(&BOUND);
pub const GAP: Metric = Metric::new("Gap", Scale::Linear);

/// Whether a method's picture has a search tree.
pub fn branches(method: &str) -> bool {
    [branching::BRANCH_AND_BOUND.about.id, branching::BRANCH_AND_CUT.about.id].contains(&method)
}

fn fits(ilp: &Ilp, _: &Settings) -> Result<(), String> {
    let longest = ilp.program.rows.len().max(ilp.program.variables.len());
    engine::require(
        ilp.coefficients() <= MOST_COEFFICIENTS && longest <= MOST_ROWS_OR_VARIABLES,
        "It takes up to 2,000 rows or variables, and 100,000 for their product. Export the program for a solver such as HiGHS.",
    )
}

/// What every step reports: both bounds, and the picture.
fn report(step: &mut Step<Ilp>, search: &Search, event: impl FnOnce() -> Event) {
    measure(step, search);
    step.show(|| State::of(search, event()));
}

fn measure(step: &mut Step<Ilp>, search: &Search) {
    let objective = |gain: Number| search.ilp.objective(gain).float();
    let Some(bound) = search.bound().filter(|_| search.ray.is_none()) else { return };
    step.metric(&BOUND, objective(Number::Rounded(bound)));
    if let Some(best) = &search.best {
        step.metric(&BEST, objective(best.gain));
        step.metric(&GAP, bound - best.gain.float());
    }
}
