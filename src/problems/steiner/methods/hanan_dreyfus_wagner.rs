//! Some shortest rectilinear tree lies on the lines through the terminals. On that grid, find the shortest tree
//! from every node to every set of terminals, small sets first.
//!
//! Sources: Hanan, "On Steiner's problem with rectilinear distance"; Dreyfus and Wagner, "The Steiner problem in
//! graphs".

use engine::{About, Line, Method, Metric, Settings, Source, Step, Table, Trace};
use full_trees::order::ascending;
use scene::Scale;
use text::{count, rich};

use super::reporting::{Ending, FINISH, Standing, at_most, finish, instead, keep, trivial};
use crate::hanan::Hanan;
use crate::norm::Norm;
use crate::state::{Detail, State};
use crate::tree::Tree;
use crate::{Steiner, keys, symbol};

const GRID: Line = Line::new("Grid", "draw both lines through every terminal; the last terminal is the root");
const EACH: Line = Line::new("For each", "k = 1, 2, … and each set S of k other terminals:");
const FORK: Line =
    Line::new("Fork", "at each node u, take the least T(S₁, u) + T(S₂, u) over the splits of S").indented();
const FILL: Line =
    Line::new("Fill", "in T(S, v): the least, over u, of that plus the distance from u to v").indented();

const SETS: Metric = Metric::new("Sets solved", Scale::Count);

pub const METHOD: Method<Steiner> = Method {
    about: About {
        id: "hanan-dreyfus-wagner",
        title: "Hanan grid",
        family: super::EXACT,
        idea: "On the grid through the terminals, build the best tree for each set from those of its halves.",
        source: Source::Standard,
        listing: &[GRID, EACH, FORK, FILL, FINISH],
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
        step.say(|| {
            format!(
                "Some shortest tree has all its Steiner points among the {nodes} of {}.",
                keys::GRID.link("this grid")
            )
        });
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
            trace.work(grid.fill(set));
        }
        trace.step(&FILL, |step| narrate(step, steiner, &grid, &sets, &nearest[..size]))?;
    }
    finish(trace, steiner, &grid.tree(grid.everyone()), Standing::Shortest)
}

/// `sets` have just been solved, and the picture shows the one with these `members`.
fn narrate(step: &mut Step<Steiner>, steiner: &Steiner, grid: &Hanan, sets: &[usize], members: &[usize]) {
    let shown = members.iter().fold(0, |set, terminal| set | 1 << terminal);
    step.also(&FORK);
    step.metric(&SETS, sets.len() as f64);
    step.say(|| {
        let solved = count(sets.len(), "set");
        let size = count(members.len(), "terminal");
        let root = steiner.mention(steiner.terminals.len() - 1);
        let set = keys::RINGED.link("the ringed set");
        format!(
            "Solved {solved} of {size}. For example, joining {set} to the root {root} costs {}.",
            steiner.shown(grid.length(shown))
        )
    });
    step.table(|| table(steiner, grid, sets, shown));
    step.show(|| {
        let detail = Detail::Costs {
            nodes: grid.nodes.clone(),
            costs: grid.costs(shown).into(),
            members: members.into(),
        };
        State { tree: grid.tree(shown), detail }
    });
}

fn table(steiner: &Steiner, grid: &Hanan, sets: &[usize], shown: usize) -> Table {
    let total = steiner.terminals.len();
    let letter = |terminal| steiner.in_own_letters(&symbol(terminal, total));
    let mut table =
        Table::new(format!("Shortest trees to {}", steiner.mention(total - 1)), ["Set", "Length"]);
    for &set in [shown].iter().chain(sets.iter().filter(|&&set| set != shown)).take(201) {
        let names = members(set).map(letter);
        table.row([rich::verbatim(names.collect::<String>()), steiner.shown(grid.length(set))]);
    }
    table.mark(0, 1);
    table
}

/// The terminals whose bits are set.
fn members(set: usize) -> impl Iterator<Item = usize> + Clone {
    (0..usize::BITS as usize).filter(move |terminal| set >> terminal & 1 == 1)
}
