//! Try ever longer sequences of reversals, and drop those that leave too many breakpoints.
//!
//! Source: iterative deepening, which finds what breadth-first search would without storing the permutations.

use engine::{Line, Method, Outcome, Settings, Source, Status, Stop, Trace, always};
use text::count;

use super::sorting::{START, Sorting};
use super::{Reversals, Solution, breakpoints, greedy, left_after, reversed};
use crate::about;

const DEEPEN: Line =
    Line::new("Deepen", "for d from b/2 up, until the genes are sorted or greedy is no worse:");
const TRY: Line = Line::new("Try", "every reversal, and then every sequence of d − 1 after it").indented();
const DROP: Line =
    Line::new("Drop", "an order with more than twice as many breakpoints as reversals are left").indented();
const REPLAY: Line = Line::new("Reverse", "as the shortest sequence does");

/// Limits on the effort of a search, which is about the reversals that it tries.
const MOST_EFFORT: usize = 60_000_000;
const SPARE_EFFORT: usize = 500_000;
const EFFORT_PER_PULSE: usize = 500_000;
/// What an order costs besides its reversals.
const OVERHEAD: usize = 40;

pub const METHOD: Method<Reversals> = Method {
    about: about(
        ["reversal-exact", "Fewest reversals", "Reversals"],
        "Rule out every shorter sequence of reversals.",
        Source::Standard,
        &[START, DEEPEN, TRY, DROP, REPLAY],
    ),
    applies: always,
    run,
};

fn run(problem: &Reversals, _: &Settings, trace: &mut Trace<Reversals>) -> Result<Outcome<Solution>, Stop> {
    let mut sorting = Sorting::start(problem, trace)?;
    let mut best = greedy::sort(&problem.order, trace);
    let mut status = Status::Solved;
    let mut spent = 0;
    trace.keep(best.len() as f64, Solution { reversals: best.clone() });
    for depth in sorting.score.lower_bound.unwrap_or(0)..best.len() {
        let mut search = Search::default();
        let mut may_spend = |effort| {
            spent += effort;
            spent <= MOST_EFFORT && (spent % EFFORT_PER_PULSE >= effort || trace.pulse().is_ok())
        };
        let sorts = search.sorts(&problem.order, depth, &mut may_spend);
        trace.work(search.trials);
        match sorts {
            None => status = Status::Limit,
            Some(true) => best = search.found.into_iter().rev().collect(),
            Some(false) => {
                sorting.score.lower_bound = Some(depth + 1);
                trace.step(&DEEPEN, |step| {
                    sorting.show(step);
                    step.say(|| format!("No sequence of {} sorts the genes.", count(depth, "reversal")));
                })?;
                continue;
            }
        }
        break;
    }
    if status == Status::Solved {
        sorting.score.optimum = Some(best.len());
    }
    for stretch in best {
        sorting.reverse(stretch, &REPLAY, trace)?;
    }
    Ok(sorting.outcome(status))
}

/// The fewest reversals, if a short search finds them.
pub fn quickly(order: &[usize]) -> Option<usize> {
    let mut spent = 0;
    let mut may_spend = |effort| {
        spent += effort;
        spent <= SPARE_EFFORT
    };
    let mut depth = breakpoints(order).len().div_ceil(2);
    while !Search::default().sorts(order, depth, &mut may_spend)? {
        depth += 1;
    }
    Some(depth)
}

#[derive(Default)]
struct Search {
    /// The reversals that sort the order, last first.
    found: Vec<[usize; 2]>,
    trials: usize,
}

impl Search {
    /// Whether `depth` reversals can sort `order`. `None` if `may_spend` refuses some effort.
    fn sorts(
        &mut self,
        order: &[usize],
        depth: usize,
        may_spend: &mut dyn FnMut(usize) -> bool,
    ) -> Option<bool> {
        let before = breakpoints(order).len();
        let n = order.len() - 2;
        may_spend(OVERHEAD + n * n / 2).then_some(())?;
        if before == 0 || depth == 0 {
            return Some(before == 0);
        }
        for first in 1..n {
            self.trials += n - first;
            for stretch in (first + 1..=n).map(|last| [first, last]) {
                if left_after(order, before, stretch) <= 2 * (depth - 1)
                    && self.sorts(&reversed(order, stretch), depth - 1, may_spend)?
                {
                    self.found.push(stretch);
                    return Some(true);
                }
            }
        }
        Some(false)
    }
}
