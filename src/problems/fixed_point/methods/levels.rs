//! Integral global minimisation: lower a level c to the mean of f over {f ≤ c}, until f hardly varies there.
//! How that set is represented is left to a [`LiveSet`].
//!
//! Source: Zheng and Zhuang, chapter 21, which cites the scheme and gives only its rule for stopping.

use engine::{Check, Claim, Line, Metric, Outcome, Status, Step, Stop, Trace};
use scene::Scale;
use text::{count, num, tuple};

use super::{BEST, SMALL, caristi, equilibrium, jump_warning, rounded};
use crate::{FixedPoint, Scenery, Search, Solution, State, Task, economy};

const SURVEY: Line = Line::new("Survey", "the box, and let c be the largest value of f");
const LOWER: Line = Line::new("Lower", "c to the mean of f over {f ≤ c}, and look closer at what is left");
const FINISH: Line = Line::new("Finish", "when V₁, the mean of (f − c)², is below 10⁻¹²");
pub const LISTING: &[Line] = &[SURVEY, LOWER, FINISH];

const LEVEL: Metric = Metric::new("Level c", Scale::Log).beside(&BEST);
const SPREAD: Metric = Metric::new("Spread V₁", Scale::Log);
const VOLUME: Metric = Metric::new("Live share of the box", Scale::Log);
const EVALUATIONS: Metric = Metric::new("Evaluations", Scale::Log);

const ORDER: Claim = Claim::invariant("levels", "Every live f ≤ new c ≤ old c", "The scheme");
const SOLID: Claim = Claim::theorem("solid", "The live set has a volume", "Theorem 4.4");
const ZEROS: Claim = Claim::invariant("zeros", "Reported points have f ≤ 10⁻⁵", "Theorem 4.3");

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
struct Census {
    size: usize,
    best: usize,
    least: f64,
    greatest: f64,
    mean: f64,
    spread: f64,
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
    let describe = |step: &mut Step<FixedPoint>, live: &dyn LiveSet, census: &Census, level: f64| {
        step.metric(&BEST, census.least);
        step.metric(&LEVEL, level);
        step.metric(&SPREAD, census.spread);
        step.metric(&VOLUME, live.volume());
        step.metric(&EVALUATIONS, live.evaluations() as f64);
        step.show(|| state(live, census.best, level, Vec::new()));
        equilibrium::check_laws(step, problem, &live.point(census.best));
    };
    trace.keep(census.least, problem.solution(&live.point(census.best)));
    trace.step(&SURVEY, |step| {
        describe(step, live, &census, level);
        caristi::check_sample(step, problem);
        let (least, size) = (num(census.least), count(census.size, live.noun()));
        step.say(|| format!("Over {size}, f runs from {least} to {}.", num(level)));
    })?;
    let mut is_starved = false;
    while census.spread >= 1e-12 && !is_starved && (census.mean < level || census.least < level) {
        let old = level;
        // Rounding can make the mean of nearly equal values equal to the largest.
        level = if census.mean < old { census.mean } else { census.least };
        is_starved = !live.lower(level, trace)?;
        census = Census::of(&live.values(), level);
        trace.keep(census.least, problem.solution(&live.point(census.best)));
        trace.step(&LOWER, |step| {
            describe(step, live, &census, level);
            step.check(&ORDER, || Check::holds(census.greatest <= level && level <= old));
            step.check(&SOLID, || {
                if live.is_measurable() { Check::holds(live.volume() > 0.0) } else { Check::TOO_SMALL }
            });
            step.say(|| {
                let (least, size) = (num(census.least), count(census.size, live.noun()));
                format!("The level falls to {}. Under it are {size}, and the least f is {least}.", num(level))
            });
        })?;
    }
    let is_function = matches!(problem.task, Task::Function(_));
    let found = distinct(problem, live, if is_function { census.least + SMALL } else { SMALL });
    let x = live.point(census.best);
    let (status, mut message) = verdict(problem, &x, census.least, &found);
    if is_starved {
        message += " The sampler starved, as it does when the live set fills little of the box around it.";
    }
    trace.end(&FINISH, |step| {
        if !is_function {
            step.check(&ZEROS, || match found.iter().filter_map(|x| problem.value(x)).reduce(f64::max) {
                Some(worst) => Check::at_most(worst, SMALL),
                None => Check::skipped("needs a point to report"),
            });
        }
        equilibrium::check_clearing(step, problem, &x, census.least);
        let is_credible = |x: &&Vec<f64>| !problem.is_map() || jump_warning(problem, x).is_empty();
        step.show(|| state(live, census.best, level, found.iter().filter(is_credible).cloned().collect()));
        step.say(|| message.clone());
    });
    let others = found.into_iter().skip(1).collect();
    Ok(Outcome::new(status, message).with(census.least, Solution { others, ..problem.solution(&x) }))
}

fn state(live: &dyn LiveSet, best: usize, level: f64, found: Vec<Vec<f64>>) -> State {
    State { x: live.point(best), scenery: Scenery::Search(Search { level, found, ..live.sketch(best) }) }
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
                .any(|(i, [low, high])| (x[i] - old[i]).abs() > 1e-3 * (high - low))
        };
        if found.len() < MAX_FOUND && found.iter().all(is_far) {
            found.push(x);
        }
    }
    found
}

fn verdict(problem: &FixedPoint, x: &[f64], least: f64, found: &[Vec<f64>]) -> (Status, String) {
    let (at, value) = (tuple(&rounded(x)), num(least));
    let places = match found {
        [first, second] => format!("{} and {}", tuple(&rounded(first)), tuple(&rounded(second))),
        [_, _, _, ..] => format!("{at} and at least {}", count(found.len() - 1, "other place")),
        _ => at.clone(),
    };
    let message = match &problem.task {
        Task::Function(_) => {
            return (Status::Feasible, format!("The least f found is {value}, at {places}."));
        }
        Task::Economy(_) if least <= SMALL => {
            format!("The prices {} leave no shortage above {value}.", tuple(&economy::prices(x)))
        }
        Task::Economy(_) => format!("No equilibrium was found. The best prices leave a shortage of {value}."),
        Task::Map(_) if least <= SMALL => {
            let mut warnings = found.iter().map(|x| jump_warning(problem, x));
            let warning = warnings.find(|warning| !warning.is_empty()).unwrap_or_default();
            format!("T is approximately fixed at {places}. The least residual is {value}.{warning}")
        }
        Task::Map(_) => format!("No fixed point was found. The least residual is {value}, near {at}."),
    };
    (if least <= SMALL { Status::Feasible } else { Status::Limit }, message)
}
