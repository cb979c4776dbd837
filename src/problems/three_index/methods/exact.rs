//! Once each i has its j, choosing the k is an ordinary assignment problem. Solve one for each of the n! pairings.
//!
//! Source: a standard enumeration, which needs no linear program.

use engine::{About, Line, Method, Outcome, Settings, Source, Status, Step, Trace, require};
use math::assignment;
use text::{count, num};

use super::{BEST, Ending, announce};
use crate::cube::{Cube, Triple, next_permutation};
use crate::solution::Solution;
use crate::state::State;
use crate::{ThreeIndex, keys};

const EACH: Line = Line::new("For each", "of the n! ways to pair the workers i with the jobs j:");
const PAIR: Line =
    Line::new("Assign", "the machines k to those pairs as cheaply as possible, by the Hungarian method")
        .indented()
        .fine();
const KEEP: Line = Line::new("Keep", "that assignment if it is the cheapest so far").indented().marked();
const DONE: Line = Line::new("Answer", "with the one that was kept last");

pub const METHOD: Method<ThreeIndex> = Method {
    about: About {
        id: "exact",
        title: "Try every pairing",
        family: super::SOLVING,
        idea: "Try every way to pair i with j, and solve an ordinary assignment problem for k.",
        source: Source::Standard,
        listing: &[EACH, PAIR, KEEP, DONE],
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
    let costs = &problem.costs;
    let mut best = Vec::new();
    let mut least = f64::INFINITY;
    let mut tried = 0;
    let floor = costs
        .values
        .chunks(costs.n * costs.n)
        .map(|slice| slice.iter().copied().fold(f64::MAX, f64::min))
        .sum();
    for candidate in candidates(costs) {
        let cost = costs.sum(&candidate);
        let is_better = cost < least;
        if is_better {
            best.clone_from(&candidate);
            least = cost;
            trace.keep(cost, Solution::assignment(&best, floor, None, None));
        }
        tried += 1;
        trace.work(problem.cells());
        trace.step(if is_better { &KEEP } else { &PAIR }, |step| {
            narrate(step, &candidate, tried, cost, least)
        })?;
    }
    let message =
        format!("Over all {}, the cheapest assignment costs {}.", count(tried, "pairing"), num(least));
    trace.end(&DONE, |step| {
        step.show(|| State::of_assignment(&best));
        step.say(|| announce(&message, &best));
    });
    Ok(Outcome::new(Status::Solved, message).with(least, Solution::assignment(&best, least, None, None)))
}

fn narrate(step: &mut Step<ThreeIndex>, candidate: &[Triple], number: usize, cost: f64, least: f64) {
    step.metric(&BEST, least);
    step.show(|| State::of_assignment(candidate));
    step.say(|| {
        let cells = keys::DISC.link("its best machines");
        format!("With {cells}, pairing {number} costs {}. The best so far costs {}.", num(cost), num(least))
    });
}
