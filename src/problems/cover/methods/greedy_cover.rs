//! Take the maximal rectangle that covers most of what is left, again and again. As for any set cover, the result
//! is within the harmonic number H(d) of the optimum, where d is the most that one rectangle covers.
//!
//! Source: the standard greedy method for set cover.

use engine::{About, Claim, Line, Method, Outcome, Settings, Source, Status, Stop, Trace};

use super::pile::{self, PRUNE, Pile};
use crate::theorems::Guarantee;
use crate::{Cover, Solution, State, system};

const TAKE: Line = Line::new("Take", "the maximal rectangle that covers most of what is left");

pub const GUARANTEE: Guarantee = Guarantee {
    claim: Claim::theorem("greedy-ratio", "Rectangles ≤ H(d) θ", "The greedy bound for set cover"),
    target: None,
    bound: |cover, optimum| {
        let largest = cover.system().members.iter().map(|set| set.count_ones(..)).max().unwrap_or(0);
        Ok(((1..=largest).map(|k| optimum as f64 / k as f64).sum::<f64>() + 1e-9) as usize)
    },
};

pub const METHOD: Method<Cover> = Method {
    about: About {
        id: "greedy-cover",
        title: "Greedy",
        family: super::HEURISTICS,
        idea: "Always take the rectangle that covers most of what is still uncovered.",
        source: Source::Standard,
        listing: &[TAKE, pile::NEEDLESS, pile::DONE],
        params: &[PRUNE],
        max_steps: 1_000_000,
    },
    applies: |cover, _| system::fits(cover),
    run,
};

fn run(cover: &Cover, settings: &Settings, trace: &mut Trace<Cover>) -> Result<Outcome<Solution>, Stop> {
    let mut pile = Pile::new(cover);
    for candidate in cover.system().greedy(system::everything(pile.uncovered)) {
        let block = cover.maximal[candidate];
        let gain = pile.add(block);
        trace.step(&TAKE, |step| {
            pile.show(step, &|| State { focus: Some(block), ..State::default() });
            step.say(|| {
                format!(
                    "No rectangle gains more than this {} one. {}",
                    cover.region.size(block),
                    pile.progress(gain)
                )
            });
        })?;
    }
    pile.tidy(settings, trace)?;
    Ok(pile.finish(Status::Feasible, trace, &|step| {
        step.check(&GUARANTEE.claim, || GUARANTEE.check(cover, pile.rectangles.len()));
    }))
}
