//! Verifies a result from the costs alone.

use engine::{Outcome, Status, require};

use super::solution::{Assignment, Solution, Term, Written};

pub fn check(n: usize, costs: &[f64], outcome: &Outcome<Solution>) -> Result<(), String> {
    let reports = |value: f64| outcome.objective.is_some_and(|reported| (reported - value).abs() < 1e-4);
    match &outcome.solution {
        None => Ok(()),
        Some(Solution::Assignment(Assignment { triples, lower_bound, .. })) => {
            let point: Vec<Term> = triples.iter().map(|&triple| Term { triple, value: 1.0 }).collect();
            require(fills_every_slice(n, &point), "an index is not used exactly once.")?;
            let cost = triples.iter().map(|[i, j, k]| costs[((i - 1) * n + j - 1) * n + k - 1]).sum();
            require(reports(cost), "the cost is not the one reported.")?;
            let is_proved = outcome.status != Status::Solved || reports(*lower_bound);
            require(*lower_bound <= cost + 1e-4 && is_proved, "the lower bound does not fit the cost.")
        }
        Some(Solution::Separation { point, violated }) => {
            require(fills_every_slice(n, point), "a slice of the point does not sum to 1.")?;
            let mut worst = 0.0;
            for cut in violated {
                let left_side: f64 = point.iter().map(|x| x.value * weight(cut, x.triple)).sum();
                require(left_side > cut.right_side, "the point does not violate a cut.")?;
                require(n > 5 || tight(n, cut).is_some(), "a cut removes an assignment.")?;
                worst = f64::max(worst, left_side - cut.right_side);
            }
            require(reports(worst), "the violation is not the one reported.")
        }
        Some(Solution::Face(face)) => {
            require(tight(n, &face.inequality) == Some(face.tight), "the tight assignments are miscounted.")?;
            require(face.dimension < face.tight && reports(face.dimension as f64), "the dimension is wrong.")
        }
    }
}

fn fills_every_slice(n: usize, point: &[Term]) -> bool {
    let sum =
        |axis: usize, index| point.iter().filter(|x| x.triple[axis] == index).map(|x| x.value).sum::<f64>();
    point.iter().all(|x| x.value >= 0.0 && x.triple.iter().all(|index| (1..=n).contains(index)))
        && (0..3).all(|axis| (1..=n).all(|index| (sum(axis, index) - 1.0).abs() < 1e-4))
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
