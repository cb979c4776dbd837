//! The methods, and what they share.

mod closure;
mod cones;
mod sections;
mod turn;

use engine::{Method, Metric, Outcome, Status, Step};
use scene::Scale;
use text::{count_or_no, digits};

use super::flow::Flow;
use super::{Ground, Pit, Solution, State};

pub const METHODS: &[Method<Pit>] =
    &[sections::ONE, sections::EACH, cones::TAPER, cones::FLOATING, closure::METHOD];

/// Up to here a flow takes a few milliseconds, and comes with the result of a dynamic program as its proof.
const MOST_PROVED: usize = 10_000;
/// The share of all values by which two sums of up to 250,000 of them may differ.
const ROUNDING: f64 = 1e-10;
/// Up to this many columns, a result lists their depths.
const MOST_LISTED: usize = 20;

static VALUE: Metric = Metric::new("Worth so far", Scale::Linear);
static BOUND: Metric = Metric::new("Upper bound", Scale::Linear).beside(&VALUE);
static EXACT: Metric = Metric::new("Best pit", Scale::Linear).beside(&VALUE).answer();

fn ground(pit: &Pit) -> Result<Ground, String> {
    pit.ground().ok_or_else(|| "This model lists precedences and has no columns. Use maximum closure.".into())
}

/// The rounding error to allow in a sum of values.
fn noise(pit: &Pit) -> f64 {
    ROUNDING * pit.values.iter().map(|value| value.abs()).sum::<f64>()
}

fn chart(pit: &Pit, step: &mut Step<Pit>, value: f64) {
    step.metric(&VALUE, value);
    step.metric(&EXACT, pit.optimum());
}

fn state(ground: Ground, depths: &[usize]) -> State {
    State { mined: ground.mined(depths), ..State::default() }
}

fn outcome(pit: &Pit, status: Status, mined: &[bool], remark: &str) -> Outcome<Solution> {
    let value = pit.worth(mined);
    let solution = pit.solution(mined);
    let message = format!("{} {remark}", described(&solution, value));
    Outcome::new(status, message.trim_end()).with(value, solution)
}

fn described(solution: &Solution, value: f64) -> String {
    let depths = match &solution.depths[..] {
        [section] if section.len() <= MOST_LISTED && !solution.blocks.is_empty() => {
            format!(
                ", to the depths {},",
                section.iter().map(usize::to_string).collect::<Vec<_>>().join(", ")
            )
        }
        _ => String::new(),
    };
    format!(
        "The pit has {}{depths} and is worth {}.",
        count_or_no(solution.blocks.len(), "block"),
        digits(value, 10)
    )
}

/// Adds a maximum flow to a pit that is called best.
fn proved(pit: &Pit, mut outcome: Outcome<Solution>) -> Outcome<Solution> {
    if outcome.status == Status::Solved && pit.values.len() <= MOST_PROVED {
        let mut flow = Flow::new(pit);
        while flow.augment().is_some() {}
        outcome.solution.iter_mut().for_each(|solution| solution.flow = Some(flow.payments()));
    }
    outcome
}
