//! Cut the polygon into slabs by prolonging its horizontal edges, then stretch every slab up and down as far as it
//! goes. Several slabs often grow into the same rectangle, and that is where the saving comes from.
//!
//! Source: Franzblau's heuristic, in DasGupta and Roychowdhury, "Two Geometric Optimization Problems", 2.3.1.
//! Departure: the options `transpose` and `prune`.

use engine::{About, Claim, Line, Method, Outcome, Param, Settings, Source, Status, Stop, Trace, always};

use super::narration;
use super::partial::{self, PRUNE, PartialCover};
use crate::grid::runs;
use crate::outline::Node;
use crate::theorems::Guarantee;
use crate::{Block, Cover, Grid, Solution, State, Target};

const TRANSPOSE: Param = Param::flag("transpose", "Cut vertically", false)
    .help("Prolongs the vertical edges and stretches sideways instead. The count can differ.");

const START: Line = Line::new("Start", "with nothing covered");
const CUT: Line =
    Line::new("Cut", "carry each horizontal edge on through the inside; this leaves rectangular slabs");
const EACH: Line = Line::new("For", "each slab:");
const EXTEND: Line =
    Line::new("Extend", "stretch it up and down, across the cuts, as far as it fits").indented();

pub const GUARANTEE: Guarantee = Guarantee {
    claim: Claim::theorem("partition-ratio", "Without holes, rectangles ≤ 2 OPT − 1", "Theorem 2.3.2"),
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
        listing: &[START, CUT, EACH, EXTEND, partial::REPEAT, partial::NEEDLESS, partial::DONE],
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
    let slabs = slabs(&grid);
    let mut partial = PartialCover::new(cover);
    trace.work(grid.size());
    trace.step(&START, |step| {
        partial.show(step, &State::default);
        step.say(|| {
            narration::start(&partial, if transpose { "vertical" } else { "horizontal" }, slabs.len())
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
            trace.work(run.len());
            trace.step(&CUT, |step| {
                partial.show(step, &|| State { cuts: cuts.clone(), is_cutting: true, ..State::default() });
                step.say(|| narration::cut(cuts.len() - 1));
            })?;
        }
    }

    // Extend.
    for &slab in &slabs {
        let seed = upright(slab);
        let stretched = upright(grid.heightened(slab));
        let gain = partial.add(stretched, trace);
        trace.step(&EXTEND, |step| {
            let focus = Some(stretched);
            partial.show(step, &|| State { cuts: cuts.clone(), seed: Some(seed), focus, ..State::default() });
            step.say(|| narration::extend(&partial, seed, slabs.len(), gain));
        })?;
    }
    partial.tidy(settings, trace)?;
    Ok(partial.finish(Status::Feasible, trace, &|step| {
        step.check(&GUARANTEE.claim, || GUARANTEE.check(cover, partial.rectangles.len()));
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
