//! Lay a thin strip along the inside of every edge, as long as it will go, and thicken it. The strip's side along
//! the edge is its principal side. Each principal side needs a side of some rectangle of a best cover to itself,
//! and a rectangle has four sides, so there are at most 4θ strips.
//!
//! Source: DasGupta and Roychowdhury, "Two Geometric Optimization Problems", 2.3.2, which states only the ratio.

use engine::{About, Claim, Line, Method, Outcome, Settings, Source, Status, Stop, Trace};

use super::pile::{self, PRUNE, Pile};
use crate::outline::{self, Edge};
use crate::theorems::Guarantee;
use crate::{Cover, Solution, State, Target};

const STRIP: Line = Line::new("Strip", "run a strip along an edge, and thicken it");

pub const GUARANTEE: Guarantee = Guarantee {
    claim: Claim::theorem("strip-ratio", "Strips ≤ 4θ(boundary)", "Theorem 2.3.3"),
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
        listing: &[STRIP, pile::REPEAT, pile::NEEDLESS, pile::DONE],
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
    let mut pile = Pile::new(cover);
    pile.strips = Some(strips.len());
    for &strip in &strips {
        thicken(cover, strip, &mut pile, &STRIP, trace)?;
    }
    pile.tidy(settings, trace)?;
    Ok(pile.finish(Status::Feasible, trace, &|step| {
        step.check(&GUARANTEE.claim, || GUARANTEE.check(cover, strips.len()));
    }))
}

/// Adds the maximal rectangle around a strip, as a step of `line`.
pub fn thicken(
    cover: &Cover,
    strip: Edge,
    pile: &mut Pile,
    line: &'static Line,
    trace: &mut Trace<Cover>,
) -> Result<(), Stop> {
    let block = cover.grid().enlarged(strip.cells);
    let gain = pile.add(block);
    trace.step(line, |step| {
        let (seed, focus) = (Some(strip.cells), Some(block));
        pile.show(step, &|| State { seed, focus, sides: vec![strip], ..State::default() });
        step.say(|| {
            let size = cover.region.size(block);
            format!(
                "The strip along this {} gives a {size} rectangle. {}",
                strip.side.name(),
                pile.progress(gain)
            )
        });
    })
}
