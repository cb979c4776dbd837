//! Take the maximal rectangle that covers most of what is left, again and again. As for any set cover, the result
//! is within the harmonic number H(d) of the optimum, where d is the most that one rectangle covers.
//!
//! Source: the standard greedy method for set cover.

use engine::{About, Claim, Line, Method, Outcome, Settings, Source, Status, Stop, Trace, Turn};
use text::plain;

use super::narration;
use super::partial::{self, PRUNE, PartialCover};
use crate::greedy::Greedy;
use crate::keys::{CANDIDATE, DOT, REFUSED};
use crate::state::Choice;
use crate::system::Checks;
use crate::theorems::Guarantee;
use crate::{Cover, Solution, State, system};

const LIST: Line = Line::new("List", "all the maximal rectangles");
const WHILE: Line = Line::new("While", "something is uncovered:");
const COUNT: Line = Line::new("Count", "the gain of each rectangle: what it would newly cover").indented();
const TAKE: Line = Line::new("Take", "one of greatest gain")
    .indented()
    .asks("Which rectangle does the greedy method take next?");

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
    while let Some(best) = greedy.best() {
        let candidate = trace.choose(&TAKE, best, |turn| offer_rectangles(turn, &partial, &greedy, best))?;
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

/// The rectangles that gain anything. Any that gains as much as the `best` will do.
fn offer_rectangles(turn: &mut Turn<Cover>, partial: &PartialCover, greedy: &Greedy, best: usize) {
    let cover = partial.cover;
    let gains = greedy.gains();
    let candidates: Vec<usize> = (0..gains.len()).filter(|&candidate| gains[candidate] > 0).collect();
    for &candidate in &candidates {
        let area = cover.region.rect(cover.maximal[candidate]);
        let id = [area.min.x, area.min.y, area.max.x, area.max.y].map(plain).join(" ");
        let option = turn.offer(candidate, CANDIDATE.at(candidate), id, format!("no. {}", candidate + 1));
        if gains[candidate] < gains[best] {
            option.refuse(format!(
                "{} would newly cover only {}, and another would cover {}.",
                REFUSED.link("this rectangle"),
                cover.target.count(gains[candidate]),
                gains[best]
            ));
        }
    }
    turn.hint(|| {
        let dots = DOT.link("the dots");
        format!(
            "Count {dots} in each rectangle, since only what is uncovered counts. The greatest gain is {}.",
            gains[best]
        )
    });
    let refused = turn.attempt();
    turn.show(|| State {
        rectangles: partial.rectangles.clone(),
        choice: Some(Choice { candidates, uncovered: greedy.open().ones().collect(), refused }),
        ..State::default()
    });
}
