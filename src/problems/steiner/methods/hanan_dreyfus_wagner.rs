//! Some shortest rectilinear tree lies on the lines through the terminals. On that grid, find the shortest tree
//! from every node to every set of terminals, small sets first.
//!
//! Sources: Hanan, "On Steiner's problem with rectilinear distance"; Dreyfus and Wagner, "The Steiner problem in
//! graphs".

use engine::{About, Line, Method, Metric, Settings, Source, Table, Trace};
use scene::Scale;
use text::count;

use super::reporting::{Ending, FINISH, Standing, at_most, finish, instead, keep, trivial};
use crate::full_trees::members;
use crate::hanan::Hanan;
use crate::norm::Norm;
use crate::order::ascending;
use crate::state::{Detail, State};
use crate::tree::Tree;
use crate::{Steiner, symbol};

const GRID: Line = Line::new("Grid", "draw both lines through every terminal");
const FILL: Line = Line::new("Fill", "join each node to each set of k terminals, from two smaller sets");

const SETS: Metric = Metric::new("Sets solved", Scale::Count);

pub const METHOD: Method<Steiner> = Method {
    about: About {
        id: "hanan-dreyfus-wagner",
        title: "Hanan grid",
        family: super::EXACT,
        idea: "On the grid through the terminals, build the best tree for each set from those of its halves.",
        source: Source::Standard,
        listing: &[GRID, FILL, FINISH],
        params: &[],
        max_steps: 100,
    },
    applies: |steiner, _| match steiner.norm {
        Norm::Rectilinear => at_most(steiner, 14),
        _ => Err(format!("It needs p = 1 or infinity. Use {}.", instead(steiner))),
    },
    run,
};

fn run(steiner: &Steiner, _: &Settings, trace: &mut Trace<Steiner>) -> Ending {
    if let Some(ending) = trivial(trace, steiner) {
        return ending;
    }
    let (terminals, root) = (&steiner.terminals, steiner.terminals.len() - 1);
    let mut grid = Hanan::new(terminals);
    keep(trace, steiner, steiner.spanning());
    trace.step(&GRID, |step| {
        let nodes = count(grid.nodes.len(), "node");
        step.say(|| format!("Some shortest tree has all its Steiner points among the {nodes} of this grid."));
        step.show(|| State::of(&Tree::bare(terminals)));
    })?;

    // The picture follows one set of each size: the terminals nearest to the root.
    let distances = terminals[..root].iter().map(|&at| steiner.norm.distance(at, terminals[root]));
    let nearest = ascending(&distances.collect::<Vec<_>>());
    for size in 1..=root {
        let sets: Vec<usize> =
            (1..=grid.everyone()).filter(|set| set.count_ones() as usize == size).collect();
        for &set in &sets {
            trace.pulse()?;
            grid.fill(set);
        }
        let shown = nearest[..size].iter().fold(0, |set, terminal| set | 1 << terminal);
        trace.step(&FILL, |step| {
            step.metric(&SETS, sets.len() as f64);
            step.say(|| {
                let (solved, size) = (count(sets.len(), "set"), count(size, "terminal"));
                let (root, length) = (steiner.name(root), steiner.shown(grid.length(shown)));
                format!(
                    "Solved {solved} of {size}. Joining the ringed set to the root {root} costs {length}."
                )
            });
            step.table(|| table(steiner, &grid, &sets, shown));
            step.show(|| {
                let (nodes, costs) = (grid.nodes.clone(), grid.costs(shown).into());
                State {
                    tree: grid.tree(shown),
                    detail: Detail::Costs { nodes, costs, members: nearest[..size].into() },
                }
            });
        })?;
    }
    finish(trace, steiner, &grid.tree(grid.everyone()), Standing::Shortest)
}

fn table(steiner: &Steiner, grid: &Hanan, sets: &[usize], shown: usize) -> Table {
    let total = steiner.terminals.len();
    let letter = |terminal| steiner.in_own_letters(&symbol(terminal, total));
    let mut table = Table::new(format!("Shortest trees to {}", letter(total - 1)), ["Set", "Length"]);
    for &set in [shown].iter().chain(sets.iter().filter(|&&set| set != shown)).take(201) {
        let names = members(set as u128).map(letter);
        table.row([names.collect(), steiner.shown(grid.length(set))]);
    }
    table.mark(0, 1);
    table
}
