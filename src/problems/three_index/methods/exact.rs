//! Once each i has its j, choosing the k is an ordinary assignment problem. Solve one for each of the n! pairings.
//!
//! Source: a standard enumeration, which needs no linear program.

use engine::{About, Line, Method, Outcome, Settings, Source, Status, Trace, require};
use math::assignment;
use text::{count, num};

use super::{BEST, Ending};
use crate::ThreeIndex;
use crate::cube::{Cube, Triple, next_permutation};
use crate::solution::Solution;
use crate::state::State;

const PAIR: Line =
    Line::new("Pair", "each i with a j, and assign the k to those pairs as cheaply as possible").fine();
const KEEP: Line = Line::new("Keep", "the assignment if it is the best so far").marked();
const DONE: Line = Line::new("Done", "every pairing has been tried");

pub const METHOD: Method<ThreeIndex> = Method {
    about: About {
        id: "exact",
        title: "Try every pairing",
        family: super::SOLVING,
        idea: "Try every way to pair i with j, and solve an ordinary assignment problem for k.",
        source: Source::Standard,
        listing: &[PAIR, KEEP, DONE],
        params: &[],
        max_steps: 100_000,
    },
    applies: |problem, _| {
        require(problem.n() <= 8, "Beyond n = 8 there are too many pairings. Use branch-and-bound.")
    },
    run,
};

/// The cheapest assignment for each pairing of i with j.
fn candidates(costs: &Cube) -> impl Iterator<Item = Vec<Triple>> {
    let next = |pairing: &Vec<usize>| {
        let mut pairing = pairing.clone();
        next_permutation(&mut pairing).then_some(pairing)
    };
    std::iter::successors(Some((0..costs.n).collect()), next).map(|j| {
        let k = assignment::cheapest(costs.n, &|i, k| costs.at([i, j[i], k]));
        (0..costs.n).map(|i| [i, j[i], k[i]]).collect()
    })
}

pub fn cheapest(costs: &Cube) -> Vec<Triple> {
    candidates(costs).min_by(|a, b| costs.sum(a).total_cmp(&costs.sum(b))).unwrap_or_default()
}

fn run(problem: &ThreeIndex, _: &Settings, trace: &mut Trace<ThreeIndex>) -> Ending {
    let (costs, mut best, mut least, mut tried) = (&problem.costs, Vec::new(), f64::INFINITY, 0);
    let floor = costs
        .values
        .chunks(costs.n * costs.n)
        .map(|slice| slice.iter().copied().fold(f64::MAX, f64::min))
        .sum();
    for candidate in candidates(costs) {
        let cost = costs.sum(&candidate);
        let is_better = cost < least;
        if is_better {
            (best, least) = (candidate.clone(), cost);
            trace.keep(cost, Solution::assignment(&best, floor, None, None));
        }
        tried += 1;
        trace.step(if is_better { &KEEP } else { &PAIR }, |step| {
            step.metric(&BEST, least);
            step.show(|| State::of_assignment(&candidate));
            step.say(|| {
                format!(
                    "Pairing {tried} costs {} with its best k. The best so far costs {}.",
                    num(cost),
                    num(least)
                )
            });
        })?;
    }
    let message =
        format!("Over all {}, the cheapest assignment costs {}.", count(tried, "pairing"), num(least));
    trace.end(&DONE, |step| {
        step.show(|| State::of_assignment(&best));
        step.say(|| message.clone());
    });
    Ok(Outcome::new(Status::Solved, message).with(least, Solution::assignment(&best, least, None, None)))
}
