//! List the rectangles that cannot grow in any direction. Every rectangle of a cover can be enlarged to one of
//! these, so no other need ever be considered.
//!
//! Source: the preparation that the other methods share; `Grid::maximal_blocks` finds them in one sweep.

use engine::{About, Check, Line, Method, Outcome, Settings, Source, Status, Stop, Trace, always};
use text::count;

use super::pile::Pile;
use crate::{Cover, MAXIMAL_COUNT, Solution, State, theorems};

const LIST: Line = Line::new("List", "the next rectangle that is blocked on all four sides");
const DONE: Line = Line::new("Done", "some best cover uses only these");

pub const METHOD: Method<Cover> = Method {
    about: About {
        id: "maximal-rectangles",
        title: "Maximal rectangles",
        family: super::BACKGROUND,
        idea: "List every rectangle that cannot grow: the only candidates that a best cover needs.",
        source: Source::Standard,
        listing: &[LIST, DONE],
        params: &[],
        max_steps: 1_000_000,
    },
    applies: always,
    run,
};

fn run(cover: &Cover, _: &Settings, trace: &mut Trace<Cover>) -> Result<Outcome<Solution>, Stop> {
    trace.measures(MAXIMAL_COUNT);
    let (mut pile, total) = (Pile::new(cover), cover.maximal.len());
    for &block in &cover.maximal {
        pile.add(block);
        trace.step(&LIST, |step| {
            pile.show(step, &|| State { focus: Some(block), ..State::default() });
            step.say(|| {
                let (number, size) = (pile.rectangles.len(), cover.region.size(block));
                format!(
                    "Number {number} of {total} measures {size} and touches the boundary on all four sides."
                )
            });
        })?;
    }
    let message = format!("The polygon has {}.", count(total, "maximal rectangle"));
    trace.end(&DONE, |step| {
        pile.show(step, &State::default);
        step.check(&theorems::COVERS, || Check::holds(pile.uncovered == 0));
        step.say(|| format!("{message} What remains is to choose among them."));
    });
    Ok(Outcome::new(Status::Solved, message)
        .with(total as f64, Solution::cover(cover, &cover.maximal, &[], None)))
}
