//! The listings of the falling level, and what its steps measure, say and show.

use engine::{Check, Claim, Line, Metric, Status, Step};
use scene::Scale;
use text::{count, num, tuple};

use super::levels::{Census, LiveSet};
use super::{BEST, SMALL, caristi, equilibrium, jump_warning, rounded};
use crate::{FixedPoint, Scenery, Search, State, Task, economy, keys};

pub const SURVEY: Line =
    Line::new("Survey", "f at points all over the box, and let the level c be its largest value");
const REPEAT: Line = Line::new("Repeat", "until the spread V is below 10⁻¹²:");
pub const LOWER: Line =
    Line::new("Lower", "c to the mean of f over the live set, and drop the points with f > c").indented();
const REFINE: Line =
    Line::new("Refine", "if few cells are left: add their neighbours, and halve them all").indented();
const REFILL: Line =
    Line::new("Refill", "with random points that have f ≤ c, from a box around those left").indented();
const LOOK_CLOSER: Line =
    Line::new("Look closer", "at what is left: on a finer grid for up to three goods, else by sampling")
        .indented();
pub const FINISH: Line = Line::new("Finish", "with the best point of each puddle that is left");
pub const ON_CELLS: &[Line] = &[SURVEY, REPEAT, LOWER, REFINE, FINISH];
pub const IN_A_MARKET: &[Line] = &[SURVEY, REPEAT, LOWER, LOOK_CLOSER, FINISH];
pub const BY_SAMPLING: &[Line] = &[SURVEY, REPEAT, LOWER, REFILL, FINISH];

pub const LEVEL: Metric = Metric::new("Level c", Scale::Log).beside(&BEST);
pub const SPREAD: Metric = Metric::new("Spread V", Scale::Log);
const VOLUME: Metric = Metric::new("Live share of the box", Scale::Log);
const EVALUATIONS: Metric = Metric::new("Evaluations", Scale::Log);

const ORDER: Claim = Claim::invariant("levels", "Every live f ≤ new c ≤ old c", "The scheme");
const SOLID: Claim = Claim::theorem("solid", "The live set has a volume", "Theorem 4.4");
const ZEROS: Claim = Claim::invariant("zeros", "Reported points have f ≤ 10⁻⁵", "Theorem 4.3");

pub struct Narrator<'a> {
    pub problem: &'a FixedPoint,
    pub live: &'a dyn LiveSet,
    pub census: &'a Census,
    pub level: f64,
}

impl Narrator<'_> {
    pub fn survey(&self, step: &mut Step<FixedPoint>) {
        self.measure(step);
        caristi::check_sample(step, self.problem);
        step.say(|| {
            let all = self.live_set();
            format!("Over {all}, f runs from {} to {}. The level c starts at the top, so everything is under water.", num(self.census.least), num(self.level))
        });
    }

    pub fn lower(&self, step: &mut Step<FixedPoint>, old: f64) {
        self.measure(step);
        step.check(&ORDER, || Check::holds(self.census.greatest <= self.level && self.level <= old));
        step.check(&SOLID, || {
            if self.live.is_measurable() { Check::holds(self.live.volume() > 0.0) } else { Check::TOO_SMALL }
        });
        step.say(|| {
            let left = self.live_set();
            format!("The mean of f under water is {}, and that becomes the level c. Under it are now {left}, whose least f is {}.", num(self.level), num(self.census.least))
        });
    }

    pub fn finish(&self, step: &mut Step<FixedPoint>, found: &[Vec<f64>], message: &str) {
        let Self { problem, live, census, .. } = *self;
        if !matches!(problem.task, Task::Function(_)) {
            step.check(&ZEROS, || match found.iter().filter_map(|x| problem.value(x)).reduce(f64::max) {
                Some(worst) => Check::at_most(worst, SMALL),
                None => Check::skipped("needs a point to report"),
            });
        }
        equilibrium::check_clearing(step, problem, &live.point(census.best), census.least);
        let is_credible = |x: &&Vec<f64>| !problem.is_map() || jump_warning(problem, x).is_empty();
        step.show(|| self.state(found.iter().filter(is_credible).cloned().collect()));
        step.say(|| message.into());
    }

    fn live_set(&self) -> String {
        keys::LIVE_SET.link(count(self.census.size, self.live.noun()))
    }

    fn measure(&self, step: &mut Step<FixedPoint>) {
        step.metric(&BEST, self.census.least);
        step.metric(&LEVEL, self.level);
        step.metric(&SPREAD, self.census.spread);
        step.metric(&VOLUME, self.live.volume());
        step.metric(&EVALUATIONS, self.live.evaluations() as f64);
        step.show(|| self.state(Vec::new()));
        equilibrium::check_laws(step, self.problem, &self.live.point(self.census.best));
    }

    fn state(&self, found: Vec<Vec<f64>>) -> State {
        let best = self.census.best;
        State {
            x: self.live.point(best),
            scenery: Scenery::Search(Search { level: self.level, found, ..self.live.sketch(best) }),
        }
    }
}

pub fn verdict(problem: &FixedPoint, x: &[f64], least: f64, found: &[Vec<f64>]) -> (Status, String) {
    let (at, value) = (tuple(&rounded(x)), num(least));
    let places = match found {
        [first, second] => format!("{} and {}", tuple(&rounded(first)), tuple(&rounded(second))),
        [_, _, _, ..] => format!("{at} and at least {}", count(found.len() - 1, "other place")),
        _ => at.clone(),
    };
    let places = keys::FOUND.link(places);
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
