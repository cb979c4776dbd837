//! The cheapest tree for three or four strings. Each column of an alignment pays for its best inner letters.
//!
//! Source: Sankoff's dynamic program, which Jiang and Li cite. It needs no limit on the ancestors' length.

use engine::{Check, Claim, Line, Method, Settings, Source, Status, Trace, require};

use super::tree::{self, Edge, Tree};
use super::{Alignment, Ending, narration};
use crate::alignment::TREE_COST;
use crate::alignment::lattice::{self, Ancestors};
use crate::state::{Row, State};
use crate::{CITED, about};

const EACH: Line = Line::new("For", "each shape of tree: three leaves on one ancestor, or two pairs on two:");
const PRICE: Line =
    Line::new("Price", "a column by the ancestors' letters that make its edges cheapest").indented();
const SHAPE: Line = Line::new("Align", "the leaves exactly at those prices, prefix by prefix").indented();
const SPELL: Line = Line::new("Spell", "in the cheapest shape, the ancestors' letters without their gaps");

const COLUMNS: Claim = Claim::theorem("column-cost", "The edges' distances = the columns' cost", "Sankoff");

pub const MEDIAN: Method<Alignment> = Method {
    about: about(
        ["median", "Median of three", super::TREES],
        "Find the string whose distances to three others have the least sum.",
        CITED,
        &[EACH, PRICE, SHAPE, SPELL],
    ),
    applies: |problem, _| {
        require(problem.list().len() == 3, "A median needs exactly three strings. Use zelikovsky-tree.")?;
        fits(problem, lattice::MOST_WORK)
    },
    run,
};

pub const EXACT: Method<Alignment> = Method {
    about: about(
        ["tree-exact", "Exact tree", super::TREES],
        "Find the best ancestors for every shape of a tree on three or four strings.",
        Source::Standard,
        &[EACH, PRICE, SHAPE, SPELL],
    ),
    applies: |problem, _| fits(problem, lattice::MOST_WORK),
    run,
};

fn fits(problem: &Alignment, work: f64) -> Result<(), String> {
    require(matches!(problem.list().len(), 3 | 4), "This needs three or four strings. Use zelikovsky-tree.")?;
    require(
        Ancestors::work(&problem.costs, &problem.slices()) <= work,
        "The strings are too long. Use mst-tree.",
    )
}

/// The leaves of each shape. Of four, the first two are siblings.
fn shapes(problem: &Alignment) -> &'static [&'static [usize]] {
    if problem.list().len() == 3 { &[&[0, 1, 2]] } else { &[&[0, 1, 2, 3], &[0, 2, 1, 3], &[0, 3, 1, 2]] }
}

pub fn for_shape(problem: &Alignment, leaves: &[usize]) -> Ancestors {
    Ancestors::find(
        &problem.costs,
        &leaves.iter().map(|&leaf| problem.list()[leaf].as_slice()).collect::<Vec<_>>(),
    )
}

/// The moves that [`for_shape`] tries.
pub fn moves(problem: &Alignment, leaves: &[usize]) -> usize {
    lattice::moves(&leaves.iter().map(|&leaf| problem.list()[leaf].as_slice()).collect::<Vec<_>>())
}

/// The cost of the cheapest tree, if that is quickly found.
pub fn optimum(problem: &Alignment) -> Option<usize> {
    fits(problem, lattice::SPARE_WORK).ok().filter(|()| problem.costs.are_metric)?;
    shapes(problem).iter().map(|leaves| for_shape(problem, leaves).cost).min()
}

fn run(problem: &Alignment, _: &Settings, trace: &mut Trace<Alignment>) -> Ending {
    trace.measures(TREE_COST);
    let k = problem.list().len();
    let score = tree::score(problem, None);
    let mut trees = Vec::new();
    for &leaves in shapes(problem) {
        let found = for_shape(problem, leaves);
        trace.work(moves(problem, leaves));
        let nodes = [problem.list(), &found.inner()].concat();
        let spokes = leaves.iter().enumerate().map(|(place, &leaf)| [leaf, k + (k - 3) * (place / 2)]);
        let edge = |ends: [usize; 2]| Edge {
            ends,
            length: problem.costs.distance(&nodes[ends[0]], &nodes[ends[1]]),
        };
        let tree = Tree { edges: spokes.chain((k == 4).then_some([4, 5])).map(edge).collect(), nodes };
        trace.step(&SHAPE, |step| {
            let row = |(place, cells): (usize, &Vec<u8>)| match leaves.get(place) {
                Some(&leaf) => Row::input(&problem.strings, leaf, cells),
                None => Row::ancestor(k, place + 1 - k, cells),
            };
            let rows = || found.rows.iter().enumerate().map(row).collect();
            score
                .at(found.cost)
                .show(step, &|| State { rows: rows(), ..tree.state(problem, usize::MAX, &[]) });
            step.check(&COLUMNS, || Check::equal(tree::length(&tree.edges) as f64, found.cost as f64));
            step.say(|| narration::shape(problem, leaves, found.cost));
        })?;
        trees.push(tree);
    }
    let best = &trees[(0..trees.len()).min_by_key(|&i| tree::length(&trees[i].edges)).unwrap_or(0)];
    let outcome = best.outcome(if problem.costs.are_metric { Status::Solved } else { Status::Feasible });
    trace.end(&SPELL, |step| {
        score.at(tree::length(&best.edges)).show(step, &|| best.state(problem, usize::MAX, &[]));
        step.say(|| narration::tree(problem, best, &outcome.message));
    });
    Ok(outcome)
}
