//! List the rectangles that cannot grow in any direction. Every rectangle of a cover can be enlarged to one of
//! these, so no other need ever be considered.
//!
//! Source: standard. The other methods use `Grid::maximal_blocks`, which finds the same list in one sweep.

use engine::{About, Check, Line, Method, Outcome, Settings, Source, Status, Stop, Trace, always};
use text::count;

use super::narration;
use super::partial::PartialCover;
use crate::grid::runs;
use crate::{Block, Cover, Grid, MAXIMAL_COUNT, Solution, State, theorems};

const ROWS: Line = Line::new("For", "each unbroken run of cells in a row, from the top:");
const GROW: Line = Line::new("Grow", "it downwards row by row, splitting it where it is blocked").indented();
const LIST: Line = Line::new("List", "each piece that can grow neither up nor down").indented();
const DONE: Line = Line::new("Done", "some best cover uses only these");

pub const METHOD: Method<Cover> = Method {
    about: About {
        id: "maximal-rectangles",
        title: "Maximal rectangles",
        family: super::BACKGROUND,
        idea: "List every rectangle that cannot grow: the only candidates that a best cover needs.",
        source: Source::Standard,
        listing: &[ROWS, GROW, LIST, DONE],
        params: &[],
        max_steps: 1_000_000,
    },
    applies: always,
    run,
};

fn run(cover: &Cover, _: &Settings, trace: &mut Trace<Cover>) -> Result<Outcome<Solution>, Stop> {
    trace.measures(MAXIMAL_COUNT);
    let grid = cover.grid();
    let mut partial = PartialCover::new(cover);
    for top in 0..grid.rows {
        let mut growing = lowered(grid, Block::new(top..top, 0..grid.columns));
        trace.work(grid.columns);
        while !growing.is_empty() {
            // What can grow upwards belongs to an earlier row, and so do all its pieces.
            growing.retain(|&block| top == 0 || !grid.is_full(Block { top: top - 1, ..block }));
            for &block in
                growing.iter().filter(|&&block| !grid.is_full(Block { bottom: block.bottom + 1, ..block }))
            {
                partial.add(block, trace);
                trace.step(&LIST, |step| {
                    partial.show(step, &|| State { focus: Some(block), ..State::default() });
                    step.say(|| narration::maximal(&partial));
                })?;
            }
            trace.work(growing.iter().map(|block| block.right - block.left).sum());
            growing = growing.iter().flat_map(|&block| lowered(grid, block)).collect();
        }
    }
    let total = partial.rectangles.len();
    let message = format!("The polygon has {}.", count(total, "maximal rectangle"));
    trace.end(&DONE, |step| {
        partial.show(step, &State::default);
        step.check(&theorems::COVERS, || Check::holds(partial.uncovered == 0));
        step.say(|| format!("{message} What remains is to choose among them."));
    });
    Ok(Outcome::new(Status::Solved, message)
        .with(total as f64, Solution::cover(cover, &partial.rectangles, &[], None)))
}

/// The pieces of a block that can take in the next row down.
fn lowered(grid: &Grid, block: Block) -> Vec<Block> {
    let pieces = runs(block.right - block.left, &|offset| grid.has(block.bottom, block.left + offset));
    let rows = block.top..block.bottom + 1;
    pieces
        .into_iter()
        .map(|run| Block::new(rows.clone(), block.left + run.start..block.left + run.end))
        .collect()
}
