//! A reversal removes at most two breakpoints, and the greedy choice removes one on average.
//!
//! Source: Kececioglu and Sankoff, whom Jiang and Li cite.

use engine::{Line, Method, Outcome, Settings, Status, Stop, Trace, always};

use super::sorting::{START, Sorting};
use super::turn::{best_from, offer_firsts, offer_lasts};
use super::{Reversals, Solution, breakpoints, has_falling_strip, left_after, reversed};
use crate::{CITED, about};

const WHILE: Line = Line::new("While", "there is a breakpoint:");
const TRY: Line =
    Line::new("Try", "each stretch between two breakpoints, and count those that its reversal leaves")
        .indented();
const REVERSE: Line =
    Line::new("Reverse", "one that leaves fewest; of equals, one that leaves a falling strip")
        .indented()
        .asks("With which gene does the next stretch to reverse begin?");

pub const METHOD: Method<Reversals> = Method {
    about: about(
        ["reversal-greedy", "Greedy", "Reversals"],
        "Always reverse the stretch that removes most breakpoints.",
        CITED,
        &[START, WHILE, TRY, REVERSE],
    ),
    applies: always,
    run,
};

fn run(problem: &Reversals, _: &Settings, trace: &mut Trace<Reversals>) -> Result<Outcome<Solution>, Stop> {
    let mut sorting = Sorting::start(problem, trace)?;
    sorting.score.guarantee = Some(breakpoints(&problem.order).len() as f64);
    while let Some(best) = best_reversal(sorting.order(), trace) {
        let first = trace.choose(&REVERSE, best[0], |turn| offer_firsts(turn, &sorting, best))?;
        let end = if first == best[0] { best[1] } else { best_from(sorting.order(), first)[1] };
        let last = trace.choose(&REVERSE, end, |turn| offer_lasts(turn, &sorting, [first, end]))?;
        sorting.reverse([first, last], &REVERSE, trace)?;
    }
    Ok(sorting.outcome(Status::Feasible))
}

/// All the reversals of the method, taken without steps.
pub fn sort(order: &[usize], trace: &mut Trace<Reversals>) -> Vec<[usize; 2]> {
    let mut order = order.to_vec();
    let mut reversals = Vec::new();
    while let Some(stretch) = best_reversal(&order, trace) {
        order = reversed(&order, stretch);
        reversals.push(stretch);
    }
    reversals
}

/// The first and last position of the stretch that the rule picks. `None` once the order is sorted.
fn best_reversal(order: &[usize], trace: &mut Trace<Reversals>) -> Option<[usize; 2]> {
    let cuts = breakpoints(order);
    let stretches = cuts
        .iter()
        .flat_map(|&first| cuts.iter().filter(move |&&cut| cut > first + 1).map(move |cut| [first, cut - 1]));
    let left = |stretch| left_after(order, cuts.len(), stretch);
    let mut trials = 0;
    let fewest = stretches.clone().inspect(|_| trials += 1).map(left).min();
    trace.work(trials);
    let mut best = stretches.filter(|&stretch| Some(left(stretch)) == fewest);
    best.clone().find(|&stretch| has_falling_strip(&reversed(order, stretch))).or(best.next())
}
