//! Integral global minimisation: lower a level c to the mean of f over {f ≤ c}, until f hardly varies there.
//! How that set is represented is left to a [`LiveSet`].
//!
//! Source: Zheng and Zhuang, chapter 21, which cites the scheme and gives only its rule for stopping.

use engine::{Outcome, Stop, Trace};

use super::SMALL;
use super::narration::{FINISH, LOWER, Narrator, SURVEY, verdict};
use crate::{FixedPoint, Search, Solution, Task};

/// The chapter's rule for stopping: the spread falls below this.
const FLAT: f64 = 1e-12;
/// Points that differ by less than this share of every side of the box are reported as one.
const SAME_POINT: f64 = 1e-3;
const MAX_FOUND: usize = 20;
/// How many points are evaluated between two looks at the clock.
pub const BATCH: usize = 256;

/// Points that stand for the set {f ≤ c}.
pub trait LiveSet {
    /// What one of them is called.
    fn noun(&self) -> &'static str;
    fn values(&self) -> Vec<f64>;
    fn point(&self, index: usize) -> Vec<f64>;
    /// Drops what lies above `level`, which must leave something, and looks closer. `false` if it cannot go on.
    fn lower(&mut self, level: f64, trace: &mut Trace<FixedPoint>) -> Result<bool, Stop>;
    /// The estimated volume, as a share of the box's.
    fn volume(&self) -> f64;
    /// Whether arithmetic can tell its sides, and their product, from 0.
    fn is_measurable(&self) -> bool {
        true
    }
    fn evaluations(&self) -> usize;
    /// Its shapes, and their reach around the point at `best`.
    fn sketch(&self, best: usize) -> Search;
}

/// The values of f over a live set.
pub struct Census {
    pub size: usize,
    pub best: usize,
    pub least: f64,
    pub greatest: f64,
    pub mean: f64,
    pub spread: f64,
}

impl Census {
    fn of(values: &[f64], level: f64) -> Self {
        let size = values.len();
        let best = (0..size).fold(0, |best, i| if values[i] < values[best] { i } else { best });
        let (least, greatest) = (values[best], values.iter().copied().fold(f64::MIN, f64::max));
        let mean = (values.iter().sum::<f64>() / size as f64).clamp(least, greatest);
        let spread = values.iter().map(|value| (value - level).powi(2)).sum::<f64>() / size as f64;
        Self { size, best, least, greatest, mean, spread }
    }
}

pub fn drain(
    problem: &FixedPoint,
    live: &mut dyn LiveSet,
    trace: &mut Trace<FixedPoint>,
) -> Result<Outcome<Solution>, Stop> {
    trace.measures(problem.measure());
    let values = live.values();
    let Some(mut level) = values.iter().copied().reduce(f64::max) else {
        return Err(Stop::NotApplicable("No sampled point has a finite value. Shrink the box.".into()));
    };
    let mut census = Census::of(&values, level);
    trace.keep(census.least, problem.solution(&live.point(census.best)));
    trace.step(&SURVEY, |step| Narrator { problem, live, census: &census, level }.survey(step))?;

    let mut is_starved = false;
    while census.spread >= FLAT && !is_starved && (census.mean < level || census.least < level) {
        let old = level;
        // Rounding can make the mean of nearly equal values equal to the largest.
        level = if census.mean < old { census.mean } else { census.least };
        is_starved = !live.lower(level, trace)?;
        census = Census::of(&live.values(), level);
        trace.keep(census.least, problem.solution(&live.point(census.best)));
        trace.step(&LOWER, |step| Narrator { problem, live, census: &census, level }.lower(step, old))?;
    }

    let is_function = matches!(problem.task, Task::Function(_));
    let found = distinct(problem, live, if is_function { census.least + SMALL } else { SMALL });
    let x = live.point(census.best);
    let (status, mut message) = verdict(problem, &x, census.least, &found);
    if is_starved {
        message += " The sampler starved, as it does when the live set fills little of the box around it.";
    }
    trace.end(&FINISH, |step| {
        Narrator { problem, live, census: &census, level }.finish(step, &found, &message)
    });
    let others = found.into_iter().skip(1).collect();
    Ok(Outcome::new(status, message).with(census.least, Solution { others, ..problem.solution(&x) }))
}

/// The live points with f ≤ `ceiling`, best first, without those close to a better one.
fn distinct(problem: &FixedPoint, live: &dyn LiveSet, ceiling: f64) -> Vec<Vec<f64>> {
    let values = live.values();
    let mut order: Vec<usize> = (0..values.len()).filter(|&i| values[i] <= ceiling).collect();
    order.sort_by(|&a, &b| values[a].total_cmp(&values[b]));
    let mut found: Vec<Vec<f64>> = Vec::new();
    for x in order.into_iter().map(|i| live.point(i)) {
        let is_far = |old: &Vec<f64>| {
            problem
                .sides
                .iter()
                .enumerate()
                .any(|(i, [low, high])| (x[i] - old[i]).abs() > SAME_POINT * (high - low))
        };
        if found.len() < MAX_FOUND && found.iter().all(is_far) {
            found.push(x);
        }
    }
    found
}
