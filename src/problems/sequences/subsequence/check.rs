//! Verifies a common subsequence or supersequence from the strings alone.

use engine::{Evidence, Measure, Outcome, require};

use super::{Goal, Solution};
use crate::{Letters, verify};

pub fn check(strings: &[Letters], outcome: &Outcome<Solution>, measure: Measure) -> Result<Evidence, String> {
    let (goal, found) = match verify::solution(outcome)? {
        Solution::Subsequence(found) => (Goal::Sub, found.as_bytes()),
        Solution::Supersequence(found) => (Goal::Super, found.as_bytes()),
    };
    require(measure == goal.measure(), "the sequence answers the other question.")?;
    for input in strings.iter().map(Vec::as_slice) {
        let (inner, outer) = if goal == Goal::Sub { (found, input) } else { (input, found) };
        let mut rest = outer.iter();
        require(
            inner.iter().all(|letter| rest.any(|other| other == letter)),
            "the sequence is not common to all.",
        )?;
    }
    verify::judge(outcome, found.len(), &|| optimum(strings, goal))
}

fn optimum(strings: &[Letters], goal: Goal) -> Option<usize> {
    let k = strings.len();
    verify::over_prefixes(strings, (k * k) as f64, &|last, shorter| {
        let ending_in = |letter| (0..k).filter(|&i| last[i] == letter).fold(0, |set, i| set | 1 << i);
        match goal {
            Goal::Sub if last.contains(&None) => 0,
            Goal::Sub if last.iter().all(|&letter| letter == last[0]) => 1 + shorter(ending_in(last[0])),
            Goal::Sub => (0..k).map(|i| shorter(1 << i)).fold(0, usize::max),
            Goal::Super => {
                1 + last
                    .iter()
                    .flatten()
                    .map(|&letter| shorter(ending_in(Some(letter))))
                    .fold(usize::MAX, usize::min)
            }
        }
    })
}
