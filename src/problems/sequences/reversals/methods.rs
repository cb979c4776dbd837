//! A reversal mends at most two breakpoints, and the greedy choice mends one on average.
//!
//! Source: Kececioglu and Sankoff, whom Jiang and Li cite. The exact search deepens step by step under the
//! breakpoint bound, which finds what breadth-first search would without storing the permutations.

use engine::{Check, Claim, Line, Method, Outcome, Settings, Source, Status, Stop, Trace, always};
use text::count;

use super::{Reversals, Solution, breakpoints, breaks};
use crate::state::{Score, State};
use crate::{CITED, about, against};

const START: Line = Line::new("Start", "count the breakpoints b: neighbours that do not differ by 1");
const MEND: Line =
    Line::new("Reverse", "between two breakpoints, mending most; of equals, leave a falling strip");
const DEEPEN: Line =
    Line::new("Deepen", "try all sequences of one length, dropping those with too many breakpoints");
const REPLAY: Line = Line::new("Reverse", "as the shortest sequence does");

const HALF: Claim = Claim::theorem("breakpoint-bound", "b / 2 ≤ optimum", "Kececioglu and Sankoff");
const WHOLE: Claim = Claim::theorem("greedy-bound", "Reversals ≤ b", "Kececioglu and Sankoff");

/// How many permutations a snapshot keeps.
pub const HISTORY: usize = 40;
/// Limits on the reversals that a search weighs.
const MOST_WORK: usize = 60_000_000;
const SPARE_WORK: usize = 500_000;
const WORK_PER_PULSE: usize = 500_000;

pub const GREEDY: Method<Reversals> = Method {
    about: about(
        ["reversal-greedy", "Greedy", "Reversals"],
        "Always reverse the stretch that mends most breakpoints.",
        CITED,
        &[START, MEND],
    ),
    applies: always,
    run: |problem, _, trace| {
        let score =
            Score { guarantee: Some(breakpoints(&problem.order).len() as f64), ..start(problem, trace)? };
        replay(problem, greedy(&problem.order), &MEND, score, Status::Feasible, trace)
    },
};

pub const EXACT: Method<Reversals> = Method {
    about: about(
        ["reversal-exact", "Fewest reversals", "Reversals"],
        "Rule out every shorter sequence of reversals.",
        Source::Standard,
        &[START, DEEPEN, REPLAY],
    ),
    applies: always,
    run: exact,
};

/// The number of breakpoints after reversing positions `first` to `last`, if there are `before` now.
fn left_after(order: &[usize], before: usize, [first, last]: [usize; 2]) -> usize {
    let apart = |a: usize, b: usize| usize::from(order[a].abs_diff(order[b]) != 1);
    before + apart(first - 1, last) + apart(first, last + 1) - apart(first - 1, first) - apart(last, last + 1)
}

fn reversed(order: &[usize], [first, last]: [usize; 2]) -> Vec<usize> {
    let mut order = order.to_vec();
    order[first..=last].reverse();
    order
}

fn has_falling_strip(order: &[usize]) -> bool {
    (1..order.len() - 1)
        .any(|at| order[at] == order[at + 1] + 1 || (breaks(order, at) && breaks(order, at + 1)))
}

fn greedy(order: &[usize]) -> Vec<[usize; 2]> {
    let (mut order, mut reversals) = (order.to_vec(), Vec::new());
    loop {
        let cuts = breakpoints(&order);
        let stretches = cuts.iter().flat_map(|&first| {
            cuts.iter().filter(move |&&cut| cut > first + 1).map(move |cut| [first, cut - 1])
        });
        let left = |stretch| left_after(&order, cuts.len(), stretch);
        let fewest = stretches.clone().map(left).min();
        let mut best = stretches.filter(|&stretch| Some(left(stretch)) == fewest);
        let Some(stretch) =
            best.clone().find(|&stretch| has_falling_strip(&reversed(&order, stretch))).or(best.next())
        else {
            return reversals;
        };
        order = reversed(&order, stretch);
        reversals.push(stretch);
    }
}

/// Whether `depth` reversals can sort `order`; if so they are added to `found`, last first. `None` if `may_spend`
/// refuses some work.
fn sortable(
    order: &[usize],
    depth: usize,
    may_spend: &mut dyn FnMut(usize) -> bool,
    found: &mut Vec<[usize; 2]>,
) -> Option<bool> {
    let (before, n) = (breakpoints(order).len(), order.len() - 2);
    may_spend(40 + n * n / 2).then_some(())?;
    if before == 0 || depth == 0 {
        return Some(before == 0);
    }
    for first in 1..n {
        for stretch in (first + 1..=n).map(|last| [first, last]) {
            if left_after(order, before, stretch) <= 2 * (depth - 1)
                && sortable(&reversed(order, stretch), depth - 1, may_spend, found)?
            {
                found.push(stretch);
                return Some(true);
            }
        }
    }
    Some(false)
}

fn unsorted(problem: &Reversals) -> State {
    State { orders: vec![problem.order.clone()], ..State::default() }
}

/// The first step. Returns the score, with the optimum if a short search finds it.
fn start(problem: &Reversals, trace: &mut Trace<Reversals>) -> Result<Score, Stop> {
    let b = breakpoints(&problem.order).len();
    let mut spent = 0;
    let mut may_spend = |work| {
        spent += work;
        spent <= SPARE_WORK
    };
    let mut verdicts = (b.div_ceil(2)..)
        .map_while(|depth| Some((depth, sortable(&problem.order, depth, &mut may_spend, &mut Vec::new())?)));
    let optimum = verdicts.find(|&(_, sorts)| sorts).map(|(depth, _)| depth);
    let score = Score { measure: "Reversals", lower_bound: Some(b.div_ceil(2)), optimum, ..Score::default() };
    trace.step(&START, |step| {
        score.show(step, &|| unsorted(problem));
        step.check(&HALF, || against(optimum, &|optimum| Check::at_most(b as f64 / 2.0, optimum)));
        step.say(|| {
            format!(
                "With {}, sorting takes at least {}.",
                count(b, "breakpoint"),
                count(b.div_ceil(2), "reversal")
            )
        });
    })?;
    Ok(score)
}

fn exact(problem: &Reversals, _: &Settings, trace: &mut Trace<Reversals>) -> Result<Outcome<Solution>, Stop> {
    let (mut score, mut best) = (start(problem, trace)?, greedy(&problem.order));
    let mut spent = 0;
    trace.keep(best.len() as f64, Solution { reversals: best.clone() });
    for depth in score.lower_bound.unwrap_or(0)..best.len() {
        let mut found = Vec::new();
        let mut may_spend = |work| {
            spent += work;
            spent <= MOST_WORK && (spent % WORK_PER_PULSE >= work || trace.pulse().is_ok())
        };
        match sortable(&problem.order, depth, &mut may_spend, &mut found) {
            None => return replay(problem, best, &REPLAY, score, Status::Limit, trace),
            Some(false) => score.lower_bound = Some(depth + 1),
            Some(true) => {
                best = found.into_iter().rev().collect();
                break;
            }
        }
        trace.step(&DEEPEN, |step| {
            score.show(step, &|| unsorted(problem));
            step.say(|| format!("No sequence of {} sorts the genes.", count(depth, "reversal")));
        })?;
    }
    score.optimum = Some(best.len());
    replay(problem, best, &REPLAY, score, Status::Solved, trace)
}

fn replay(
    problem: &Reversals,
    reversals: Vec<[usize; 2]>,
    line: &'static Line,
    score: Score,
    status: Status,
    trace: &mut Trace<Reversals>,
) -> Result<Outcome<Solution>, Stop> {
    let (mut orders, b) = (vec![problem.order.clone()], breakpoints(&problem.order).len());
    for (done, &stretch) in (1_usize..).zip(&reversals) {
        orders.push(reversed(&orders[done - 1], stretch));
        trace.step(line, |step| {
            let latest = &orders[(done + 1).saturating_sub(HISTORY)..];
            score.at(done).show(step, &|| State {
                orders: latest.to_vec(),
                reversed: Some(stretch),
                ..State::default()
            });
            step.check(&WHOLE, || Check::at_most(done as f64, b as f64));
            let [before, after] = [done - 1, done].map(|order| breakpoints(&orders[order]).len());
            let [first, last] = stretch;
            step.say(|| match before == after {
                true => format!(
                    "Reversing positions {first} to {last} keeps the number of breakpoints at {after}."
                ),
                false => format!(
                    "Reversing positions {first} to {last} takes the breakpoints from {before} to {after}."
                ),
            });
        })?;
    }
    let sorted = format!("The genes are sorted with {}.", count(reversals.len(), "reversal"));
    let message = match score.optimum {
        Some(_) => score.at(reversals.len()).judged(&sorted),
        None => format!("{sorted} It takes at least {}.", score.lower_bound.unwrap_or(0)),
    };
    Ok(Outcome::new(status, message).with(reversals.len() as f64, Solution { reversals }))
}
