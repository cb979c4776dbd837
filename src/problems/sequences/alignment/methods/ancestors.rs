//! The cheapest tree for three or four strings. Each column of an alignment pays for its best inner letters.
//!
//! Source: Sankoff's dynamic program, which Jiang and Li cite. It needs no limit on the ancestors' length.

use engine::{Check, Claim, Line, Method, Settings, Source, Status, Trace, require};

use super::tree::{self, Edge, Tree};
use super::{Alignment, Ending};
use crate::alignment::TREE_COST;
use crate::alignment::lattice::{self, Ancestors};
use crate::state::{Row, State};
use crate::{CITED, about, brief};

const SHAPE: Line =
    Line::new("Align", "for one shape of tree, charging each column for its best inner letters");
const SPELL: Line =
    Line::new("Spell", "the inner letters of the best shape, without gaps, are the ancestors");

const COLUMNS: Claim = Claim::theorem("column-cost", "The edges' distances = the columns' cost", "Sankoff");

pub const MEDIAN: Method<Alignment> = Method {
    about: about(
        ["median", "Median of three", super::TREES],
        "Find the string whose distances to three others have the least sum.",
        CITED,
        &[SHAPE, SPELL],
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
        &[SHAPE, SPELL],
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

/// The cost of the cheapest tree, if that is quickly found.
pub fn optimum(problem: &Alignment) -> Option<usize> {
    fits(problem, lattice::SPARE_WORK).ok().filter(|()| problem.costs.are_metric)?;
    shapes(problem).iter().map(|leaves| for_shape(problem, leaves).cost).min()
}

fn run(problem: &Alignment, _: &Settings, trace: &mut Trace<Alignment>) -> Ending {
    trace.measures(TREE_COST);
    let (k, score, mut trees) = (problem.list().len(), tree::score(problem, None), Vec::new());
    for &leaves in shapes(problem) {
        let found = for_shape(problem, leaves);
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
                None => Row::result(&format!("a{}", place + 1 - k), cells),
            };
            let rows = || found.rows.iter().enumerate().map(row).collect();
            score
                .at(found.cost)
                .show(step, &|| State { rows: rows(), ..tree.state(problem, usize::MAX, &[]) });
            step.check(&COLUMNS, || Check::equal(tree::length(&tree.edges) as f64, found.cost as f64));
            let [a, b] = [0, 1].map(|place| brief(&tree.nodes[leaves[place]]));
            step.say(|| format!("With {a} and {b} on one ancestor, the best columns cost {}.", found.cost));
        })?;
        trees.push(tree);
    }
    let best = &trees[(0..trees.len()).min_by_key(|&i| tree::length(&trees[i].edges)).unwrap_or(0)];
    let outcome = best.outcome(if problem.costs.are_metric { Status::Solved } else { Status::Feasible });
    trace.end(&SPELL, |step| {
        score.at(tree::length(&best.edges)).show(step, &|| best.state(problem, usize::MAX, &[]));
        let ancestors: Vec<String> = best.nodes[k..].iter().map(|node| brief(node)).collect();
        step.say(|| format!("{} It passes through {}.", outcome.message, ancestors.join(" and ")));
    });
    Ok(outcome)
}
