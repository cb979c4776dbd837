//! Verifies a list of reversals from the permutation alone.

use std::collections::{BTreeSet, VecDeque};

use engine::{Evidence, Outcome, Status, require};

use super::Solution;
use crate::verify;

/// The most genes whose orders are all searched: 5,040 of them.
const MOST_SEARCHED: usize = 7;

/// `order` is framed by 0 and n + 1.
pub fn check(order: &[usize], outcome: &Outcome<Solution>) -> Result<Evidence, String> {
    let Solution { reversals } = verify::solution(outcome)?;
    let genes = order.len() - 2;
    let mut sorted = order.to_vec();
    for &[first, last] in reversals {
        require(1 <= first && first <= last && last <= genes, "a reversal lies outside the permutation.")?;
        sorted[first..=last].reverse();
    }
    require(sorted.is_sorted(), "the reversals do not sort the permutation.")?;
    // A reversal mends at most two breakpoints.
    let breakpoints = order.windows(2).filter(|pair| pair[0].abs_diff(pair[1]) != 1).count();
    let meets_bound = outcome.status == Status::Solved && reversals.len() == breakpoints.div_ceil(2);
    let optimum = || (!meets_bound && genes <= MOST_SEARCHED).then(|| distance(order)).flatten();
    let evidence = verify::judge(outcome, reversals.len(), &optimum)?;
    Ok(if meets_bound { Evidence::Certificate } else { evidence })
}

/// By breadth-first search.
fn distance(start: &[usize]) -> Option<usize> {
    let key = |order: &[usize]| order.iter().fold(0, |key, &gene| key << 4 | gene as u64);
    let mut seen = BTreeSet::new();
    let mut waiting = VecDeque::from([(start.to_vec(), 0)]);
    while let Some((mut order, steps)) = waiting.pop_front() {
        if order.is_sorted() {
            return Some(steps);
        }
        for (first, last) in (1..start.len() - 1).flat_map(|last| (1..last).map(move |first| (first, last))) {
            order[first..=last].reverse();
            if seen.insert(key(&order)) {
                waiting.push_back((order.clone(), steps + 1));
            }
            order[first..=last].reverse();
        }
    }
    None
}
