//! Take the maximal rectangle that covers most of what is left, again and again. As for any set cover, the result
//! is within the harmonic number H(d) of the optimum, where d is the most that one rectangle covers.
//!
//! Source: the standard greedy method for set cover.

use engine::{About, Claim, Line, Method, Outcome, Settings, Source, Status, Stop, Trace};

use super::narration;
use super::partial::{self, PRUNE, PartialCover};
use crate::system::Checks;
use crate::theorems::Guarantee;
use crate::{Cover, Solution, State, system};

const LIST: Line = Line::new("List", "all the maximal rectangles");
const WHILE: Line = Line::new("While", "something is uncovered:");
const COUNT: Line = Line::new("Count", "the gain of each rectangle: what it would newly cover").indented();
const TAKE: Line = Line::new("Take", "one of greatest gain").indented();

/// Keeps a sum that is whole in exact arithmetic from being rounded down.
const ROUNDING: f64 = 1e-9;

pub const GUARANTEE: Guarantee = Guarantee {
    claim: Claim::theorem("greedy-ratio", "Rectangles ≤ H(d) × OPT", "The greedy bound for set cover"),
    target: None,
    bound: |cover, optimum| {
        let largest = cover.system().members.iter().map(|set| set.count_ones(..)).max().unwrap_or(0);
        Ok(((1..=largest).map(|k| optimum as f64 / k as f64).sum::<f64>() + ROUNDING) as usize)
    },
};

pub const METHOD: Method<Cover> = Method {
    about: About {
        id: "greedy-cover",
        title: "Greedy",
        family: super::HEURISTICS,
        idea: "Always take the rectangle that covers most of what is still uncovered.",
        source: Source::Standard,
        listing: &[LIST, WHILE, COUNT, TAKE, partial::NEEDLESS, partial::DONE],
        params: &[PRUNE],
        max_steps: 1_000_000,
    },
    applies: |cover, _| system::fits(cover),
    run,
};

fn run(cover: &Cover, settings: &Settings, trace: &mut Trace<Cover>) -> Result<Outcome<Solution>, Stop> {
    let mut partial = PartialCover::new(cover);
    let checks = Checks::default();
    let mut greedy = cover.system().greedy(system::everything(partial.uncovered), &checks);
    trace.work(cover.grid().size());
    while let Some(candidate) = greedy.best() {
        greedy.choose(candidate);
        trace.work(checks.take());
        let block = cover.maximal[candidate];
        let gain = partial.add(block, trace);
        trace.step(&TAKE, |step| {
            partial.show(step, &|| State { focus: Some(block), ..State::default() });
            step.also(&COUNT);
            step.say(|| narration::greediest(&partial, gain));
        })?;
    }
    partial.tidy(settings, trace)?;
    Ok(partial.finish(Status::Feasible, trace, &|step| {
        step.check(&GUARANTEE.claim, || GUARANTEE.check(cover, partial.rectangles.len()));
    }))
}
