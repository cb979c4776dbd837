//! Lay a thin strip along the inside of every edge, as long as it will go, and thicken it. The strip's side along
//! the edge is its principal side. Each principal side needs a side of some rectangle of a best cover to itself,
//! and a rectangle has four sides, so there are at most 4θ strips.
//!
//! Source: DasGupta and Roychowdhury, "Two Geometric Optimization Problems", 2.3.2, which states only the ratio.

use engine::{About, Claim, Line, Method, Outcome, Settings, Source, Status, Stop, Trace};

use super::narration;
use super::partial::{self, PRUNE, PartialCover};
use crate::outline::{self, Edge};
use crate::theorems::Guarantee;
use crate::{Cover, Solution, State, Target};

const EACH: Line = Line::new("For", "each edge of the polygon that lies on no earlier strip:");
const LAY: Line = Line::new("Lay", "a strip along its inside, as long as it will go").indented();
const STRIP: Line = Line::new("Thicken", "the strip until it is a maximal rectangle").indented();

pub const GUARANTEE: Guarantee = Guarantee {
    claim: Claim::theorem("strip-ratio", "Strips ≤ 4 OPT for the boundary", "Theorem 2.3.3"),
    target: Some(Target::Boundary),
    bound: |_, optimum| Ok(4 * optimum),
};

pub const METHOD: Method<Cover> = Method {
    about: About {
        id: "boundary-strips",
        title: "Boundary strips",
        family: super::HEURISTICS,
        idea: "Give every edge the longest strip that runs along it, and thicken the strips into rectangles.",
        source: Source::Reconstruction(3),
        listing: &[EACH, LAY, STRIP, partial::REPEAT, partial::NEEDLESS, partial::DONE],
        params: &[PRUNE],
        max_steps: 1_000_000,
    },
    applies: |cover, _| spares_the_interior(cover),
    run,
};

pub fn spares_the_interior(cover: &Cover) -> Result<(), String> {
    match cover.target {
        Target::Interior => {
            Err("It covers only the boundary. Set the target to boundary, or use partition-extend.".into())
        }
        _ => Ok(()),
    }
}

fn run(cover: &Cover, settings: &Settings, trace: &mut Trace<Cover>) -> Result<Outcome<Solution>, Stop> {
    let (mut strips, _) = outline::strips(cover.grid(), &outline::edges(cover.grid()));
    strips.retain(|strip| cover.target != Target::HorizontalBoundary || strip.side.is_horizontal());
    let mut partial = PartialCover::new(cover);
    trace.work(cover.grid().size());
    partial.strips = Some(strips.len());
    for &strip in &strips {
        thicken(cover, strip, &mut partial, &STRIP, trace)?;
    }
    partial.tidy(settings, trace)?;
    Ok(partial.finish(Status::Feasible, trace, &|step| {
        step.check(&GUARANTEE.claim, || GUARANTEE.check(cover, strips.len()));
    }))
}

/// Adds the maximal rectangle around a strip, as a step of `line`.
pub fn thicken(
    cover: &Cover,
    strip: Edge,
    partial: &mut PartialCover,
    line: &'static Line,
    trace: &mut Trace<Cover>,
) -> Result<(), Stop> {
    let block = cover.grid().enlarged(strip.cells);
    let gain = partial.add(block, trace);
    trace.step(line, |step| {
        partial.show(step, &|| State {
            seed: Some(strip.cells),
            focus: Some(block),
            sides: vec![strip],
            ..State::default()
        });
        step.say(|| narration::thicken(partial, strip, gain));
    })
}
