//! Verifies a result from the costs alone.

mod bound;

use engine::{Evidence, Measure, Outcome, Problem, Status, require};

use super::solution::{Assignment, Solution, Term, Written};
use super::{FACE_DIMENSION, LARGEST_VIOLATION, ThreeIndex};

/// How far a reported number may be off.
const SLACK: f64 = 1e-4;
/// A bound proves a fractional cost least if it falls short by at most this, plus a share of the largest cost.
const GAP: f64 = 1e-6;
const GAP_SHARE: f64 = 1e-8;
/// The largest n for which every assignment is listed.
const MOST_LISTED: usize = 5;

pub fn check(
    n: usize,
    costs: &[f64],
    outcome: &Outcome<Solution>,
    measure: Measure,
) -> Result<Evidence, String> {
    let reports = |value: f64| outcome.objective.is_some_and(|reported| (reported - value).abs() < SLACK);
    let is_answer = matches!(outcome.status, Status::Solved | Status::Feasible | Status::Limit);
    match outcome.solution.as_ref().filter(|_| is_answer).ok_or("every cube has a cheapest assignment.")? {
        Solution::Assignment(assignment) if measure == ThreeIndex::MEASURE => {
            let Assignment { triples, lower_bound, .. } = assignment;
            let point: Vec<Term> = triples.iter().map(|&triple| Term { triple, value: 1.0 }).collect();
            require(fills_every_slice(n, &point), "an index is not used exactly once.")?;
            let cost =
                triples.iter().map(|&triple| Ok(costs[place(n, triple)?])).sum::<Result<f64, String>>()?;
            require(reports(cost), "the cost is not the one reported.")?;
            let is_solved = outcome.status == Status::Solved;
            let fits = *lower_bound <= cost + SLACK && (!is_solved || reports(*lower_bound));
            require(fits, "the lower bound does not fit the cost.")?;
            if is_solved { check_least(n, costs, assignment, cost) } else { Ok(Evidence::Valid) }
        }
        Solution::Separation { point, violated } if measure == LARGEST_VIOLATION => {
            require(fills_every_slice(n, point), "a slice of the point does not sum to 1.")?;
            let mut worst = 0.0;
            for cut in violated {
                let cells = bound::coefficients(n, cut)?;
                let left_side = point.iter().map(|x| Ok(x.value * cells[place(n, x.triple)?])).sum::<Result<
                    f64,
                    String,
                >>(
                )?;
                require(left_side > cut.right_side, "the point does not violate a cut.")?;
                if bound::are_cheap(n, violated.len()) {
                    bound::check_cut(n, cut)?;
                }
                worst = f64::max(worst, left_side - cut.right_side);
            }
            require(reports(worst), "the violation is not the one reported.")?;
            Ok(Evidence::Valid)
        }
        Solution::Face(face) if measure == FACE_DIMENSION && n <= MOST_LISTED => {
            bound::coefficients(n, &face.inequality)?;
            require(tight(n, &face.inequality) == Some(face.tight), "the tight assignments are miscounted.")?;
            require(
                face.dimension < face.tight && reports(face.dimension as f64),
                "the dimension is wrong.",
            )?;
            Ok(Evidence::Valid)
        }
        _ => Err("the solution answers another question.".into()),
    }
}

fn check_least(n: usize, costs: &[f64], assignment: &Assignment, cost: f64) -> Result<Evidence, String> {
    let has_whole_costs = costs.iter().all(|cost| cost.fract() == 0.0);
    let largest = costs.iter().fold(0.0, |largest, cost| cost.abs().max(largest));
    // Whole costs have a whole sum.
    let proves =
        |bound: f64| cost - bound <= if has_whole_costs { 1.0 - GAP } else { GAP + GAP_SHARE * largest };
    let priced = assignment.dual.as_ref().map(|dual| bound::of_prices(n, costs, dual)).transpose()?;
    if priced.flatten().is_some_and(proves) {
        return Ok(Evidence::Certificate);
    }
    if !bound::are_cheap(n, 1) {
        return Ok(Evidence::Valid);
    }
    require(proves(bound::least(n, costs)), "there is a cheaper assignment.")?;
    Ok(Evidence::Recomputed)
}

/// Where the cost of a triple, counted from 1, stands.
fn place(n: usize, triple: [usize; 3]) -> Result<usize, String> {
    require(triple.iter().all(|index| (1..=n).contains(index)), "a triple lies outside the cube.")?;
    Ok(triple.iter().fold(0, |place, index| place * n + index - 1))
}

fn fills_every_slice(n: usize, point: &[Term]) -> bool {
    let sum =
        |axis: usize, index| point.iter().filter(|x| x.triple[axis] == index).map(|x| x.value).sum::<f64>();
    point.iter().all(|x| x.value >= 0.0 && x.triple.iter().all(|index| (1..=n).contains(index)))
        && (0..3).all(|axis| (1..=n).all(|index| (sum(axis, index) - 1.0).abs() < SLACK))
}

fn weight(cut: &Written, triple: [usize; 3]) -> f64 {
    cut.terms.iter().find(|term| term.triple == triple).map_or(0.0, |term| term.value)
}

/// How many assignments meet the inequality with equality, or `None` if one violates it.
fn tight(n: usize, cut: &Written) -> Option<usize> {
    completions(n, cut, 1, [0; 2], cut.right_side)
}

/// The same count over the ways to assign `i` onwards, given the j and k in use as bits.
fn completions(n: usize, cut: &Written, i: usize, used: [u32; 2], slack: f64) -> Option<usize> {
    if i > n {
        return (slack >= 0.0).then_some(usize::from(slack == 0.0));
    }
    let mut total = 0;
    for j in (1..=n).filter(|j| used[0] >> j & 1 == 0) {
        for k in (1..=n).filter(|k| used[1] >> k & 1 == 0) {
            total += completions(
                n,
                cut,
                i + 1,
                [used[0] | 1 << j, used[1] | 1 << k],
                slack - weight(cut, [i, j, k]),
            )?;
        }
    }
    Some(total)
}
