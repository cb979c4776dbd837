//! In a given phylogeny, let each inner node copy a child. f(v, x) is the least cost below v if it carries leaf x.
//!
//! Source: the lifted trees of Jiang, Lawler and Wang, which Jiang and Li cite with the ratio 2.

use engine::{Check, Claim, Line, Method, Settings, Status, Table, Trace};
use math::geometry::point;
use scene::tree::layout;

use super::tree::{self, Edge, Tree};
use super::{Alignment, Ending, ancestors, if_metric, narration};
use crate::alignment::TREE_COST;
use crate::state::State;
use crate::{CITED, about, against};

const EACH: Line =
    Line::new("For", "each ancestor of the phylogeny, from the leaves up, and each leaf below it:");
const LIFT: Line = Line::new(
    "Lift",
    "let it and one child copy that leaf; give the other child the leaf with the least distance to it plus cost below",
).indented();
const LABEL: Line = Line::new("Label", "the root with its cheapest leaf, and follow those choices down");

const RATIO: Claim =
    Claim::theorem("lifted-ratio", "Cost ≤ 2 × optimum for this phylogeny", "Jiang, Lawler and Wang");

pub const METHOD: Method<Alignment> = Method {
    about: about(
        ["lifted-tree", "Lifted tree", super::TREES],
        "Label each ancestor of a given family tree with a copy of one of its children.",
        CITED,
        &[EACH, LIFT, LABEL, tree::DONE],
    ),
    applies: |problem, _| problem.has_distances(),
    run,
};

/// A leaf that a node may copy, the cost below the node if it does, and the leaves that its children then copy.
#[derive(Clone, Copy)]
struct Choice {
    leaf: usize,
    cost: usize,
    below: [usize; 2],
}

/// The cheapest labelling of the nodes that have their choices.
fn labelled(problem: &Alignment, choices: &[Vec<Choice>]) -> Tree {
    let (k, mut edges, mut labels) = (problem.list().len(), Vec::new(), vec![None; choices.len()]);
    for node in (k..choices.len()).rev() {
        let allowed =
            choices[node].iter().filter(|choice| labels[node].is_none_or(|leaf| leaf == choice.leaf));
        let Some(&Choice { leaf, below, .. }) = allowed.min_by_key(|choice| choice.cost) else { continue };
        labels[node] = Some(leaf);
        for (child, copied) in problem.phylogeny.children[node - k].into_iter().zip(below) {
            labels[child] = Some(copied);
            edges.push(Edge {
                ends: [node, child],
                length: problem.costs.distance(&problem.list()[leaf], &problem.list()[copied]),
            });
        }
    }
    let nodes =
        labels.iter().enumerate().map(|(node, leaf)| problem.list()[leaf.unwrap_or(node)].clone()).collect();
    Tree { nodes, edges }
}

/// Draws the tree with its root at the top.
fn state(problem: &Alignment, tree: &Tree) -> State {
    let (k, mut state) = (problem.list().len(), tree.state(problem, usize::MAX, &[tree.nodes.len() - 1]));
    let mut parents = vec![None; 2 * k - 1];
    for (inner, children) in problem.phylogeny.children.iter().enumerate() {
        children.iter().for_each(|child| parents[2 * k - 2 - child] = Some(k - 2 - inner));
    }
    let places = layout(&parents);
    let depth = places.iter().fold(1.0, |depth, place| f64::max(depth, -place.y));
    for (node, place) in
        state.network.iter_mut().flat_map(|network| &mut network.nodes).zip(places.iter().rev())
    {
        node.at = point(1.2 - 2.4 * place.x / (k - 1) as f64, 0.95 + 1.9 * place.y / depth);
    }
    state
}

fn run(problem: &Alignment, _: &Settings, trace: &mut Trace<Alignment>) -> Ending {
    trace.measures(TREE_COST);
    problem.prepare_distances(trace)?;
    let (k, distances, score) = (problem.list().len(), problem.distances(), tree::score(problem, None));
    let apart = |x: usize, y: usize| match x == y {
        true => problem.costs.distance(&problem.list()[x], &problem.list()[x]),
        false => distances[x][y],
    };
    let mut choices: Vec<Vec<Choice>> =
        (0..k).map(|leaf| vec![Choice { leaf, cost: 0, below: [leaf; 2] }]).collect();
    for &children in &problem.phylogeny.children {
        let mut here = Vec::new();
        for side in 0..2 {
            for &Choice { leaf, cost, .. } in &choices[children[side]] {
                let others =
                    choices[children[1 - side]].iter().map(|y| (y.cost + apart(leaf, y.leaf), y.leaf));
                let ((rest, other), mut below) = (others.min().unwrap_or_default(), [leaf; 2]);
                below[1 - side] = other;
                here.push(Choice { leaf, cost: cost + apart(leaf, leaf) + rest, below });
            }
        }
        trace.work(here.len());
        choices.push(here.clone());
        let cheapest = here.iter().min_by_key(|choice| choice.cost);
        let (least, leaf) = cheapest.map(|choice| (choice.cost, choice.leaf)).unwrap_or_default();
        trace.step(&LIFT, |step| {
            score.at(least).show(step, &|| state(problem, &labelled(problem, &choices)));
            step.say(|| narration::lift(problem, choices.len() - 1, here.len(), leaf, least));
            step.table(|| {
                let mut table = Table::new("The cost below this node", ["Leaf copied", "Cost"]);
                here.iter().for_each(|choice| {
                    table.row([problem.strings.quote(choice.leaf), choice.cost.to_string()])
                });
                table
            });
        })?;
    }
    let tree = labelled(problem, &choices);
    let (outcome, cost) = (tree.outcome(Status::Feasible), tree::length(&tree.edges));
    trace.end(&tree::DONE, |step| {
        score.at(cost).show(step, &|| state(problem, &tree));
        step.check(&RATIO, || {
            // Up to four leaves, the first pair of siblings fixes the shape.
            let mut leaves = problem.phylogeny.children[0].to_vec();
            leaves.extend((0..k).filter(|leaf| !problem.phylogeny.children[0].contains(leaf)));
            let optimum = score.optimum.map(|_| ancestors::for_shape(problem, &leaves).cost);
            if_metric(problem, against(optimum, &|optimum| Check::at_most(cost as f64, 2.0 * optimum)))
        });
        step.say(|| narration::tree(problem, &tree, &outcome.message));
    });
    Ok(outcome)
}
