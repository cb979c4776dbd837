//! Cut the polygon into slabs by prolonging its horizontal edges, then stretch every slab up and down as far as it
//! goes. Several slabs often grow into the same rectangle, and that is where the saving comes from.
//!
//! Source: Franzblau's heuristic, in DasGupta and Roychowdhury, "Two Geometric Optimization Problems", 2.3.1.
//! Departure: the options `transpose` and `prune`.

use engine::{About, Claim, Line, Method, Outcome, Param, Settings, Source, Status, Stop, Trace, always};
use text::{count, num};

use super::pile::{self, PRUNE, Pile};
use crate::grid::runs;
use crate::outline::Node;
use crate::theorems::Guarantee;
use crate::{Block, Cover, Grid, Solution, State, Target};

const TRANSPOSE: Param = Param::flag("transpose", "Cut vertically", false)
    .help("Prolongs the vertical edges and stretches sideways instead. The count can differ.");

const START: Line = Line::new("Start", "with nothing covered");
const CUT: Line = Line::new("Cut", "prolong an edge through the inside");
const EXTEND: Line = Line::new("Extend", "stretch a slab across the cuts as far as it fits");

pub const GUARANTEE: Guarantee = Guarantee {
    claim: Claim::theorem("partition-ratio", "Without holes, rectangles ≤ 2θ − 1", "Theorem 2.3.2"),
    target: Some(Target::Interior),
    bound: |cover, optimum| match cover.grid().holes() {
        0 if optimum > 0 => Ok(2 * optimum - 1),
        0 => Err("needs a polygon that is not empty"),
        _ => Err("needs a polygon without holes"),
    },
};

pub const METHOD: Method<Cover> = Method {
    about: About {
        id: "partition-extend",
        title: "Partition and extend",
        family: super::HEURISTICS,
        idea: "Slice the polygon into slabs, stretch each one as far as it goes, and delete the repeats.",
        source: Source::Book(3),
        listing: &[START, CUT, EXTEND, pile::REPEAT, pile::NEEDLESS, pile::DONE],
        params: &[TRANSPOSE, PRUNE],
        max_steps: 1_000_000,
    },
    applies: always,
    run,
};

fn run(cover: &Cover, settings: &Settings, trace: &mut Trace<Cover>) -> Result<Outcome<Solution>, Stop> {
    let transpose = settings.flag(&TRANSPOSE);
    let grid = if transpose { cover.grid().transposed() } else { cover.grid().clone() };
    let upright = |block: Block| if transpose { block.transposed() } else { block };
    let (slabs, mut pile) = (slabs(&grid), Pile::new(cover));
    trace.step(&START, |step| {
        pile.show(step, &State::default);
        let (todo, edges) =
            (cover.target.count(pile.uncovered), if transpose { "vertical" } else { "horizontal" });
        step.say(|| {
            format!(
                "To cover: {todo}. The {edges} edges will cut the polygon into {}.",
                count(slabs.len(), "slab")
            )
        });
    })?;

    // Partition: a cut runs wherever a slab has more of the polygon on top of it.
    let mut cuts = Vec::new();
    for slab in slabs.iter().filter(|slab| slab.top > 0) {
        for run in runs(slab.right - slab.left, &|offset| grid.has(slab.top - 1, slab.left + offset)) {
            let line = upright(Block::new(slab.top..slab.top, slab.left + run.start..slab.left + run.end));
            cuts.push([
                Node { row: line.top, column: line.left },
                Node { row: line.bottom, column: line.right },
            ]);
            trace.step(&CUT, |step| {
                pile.show(step, &|| State { cuts: cuts.clone(), is_cutting: true, ..State::default() });
                step.say(|| {
                    let at = cover.region.rect(line).min;
                    let (axis, at) = if transpose { ("x", at.x) } else { ("y", at.y) };
                    format!(
                        "The edge at {axis} = {} is prolonged until it meets the boundary again.",
                        num(at)
                    )
                });
            })?;
        }
    }

    // Extend.
    for (place, &slab) in slabs.iter().enumerate() {
        let (seed, stretched) = (upright(slab), upright(grid.heightened(slab)));
        let gain = pile.add(stretched);
        trace.step(&EXTEND, |step| {
            let focus = Some(stretched);
            pile.show(step, &|| State { cuts: cuts.clone(), seed: Some(seed), focus, ..State::default() });
            step.say(|| {
                let [from, to] = [seed, stretched].map(|block| cover.region.size(block));
                let fate = if seed == stretched {
                    "has no room to grow".into()
                } else {
                    format!("stretches to {to}")
                };
                format!(
                    "Slab {} of {}, of size {from}, {fate}. {}",
                    place + 1,
                    slabs.len(),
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

/// The runs of the rows, each joined to the one above it if both have the same ends.
fn slabs(grid: &Grid) -> Vec<Block> {
    let mut slabs: Vec<Block> = Vec::new();
    let mut starting_at = vec![usize::MAX; grid.columns];
    for row in 0..grid.rows {
        for run in runs(grid.columns, &|column| grid.has(row, column)) {
            match slabs.get_mut(starting_at[run.start]) {
                Some(above) if above.bottom == row && above.right == run.end => above.bottom += 1,
                _ => {
                    starting_at[run.start] = slabs.len();
                    slabs.push(Block::new(row..row + 1, run));
                }
            }
        }
    }
    slabs
}
