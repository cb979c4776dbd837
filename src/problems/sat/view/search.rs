//! The tree of a complete search.

use engine::{RunView, Status, View};
use scene::tree::{Current, Fate, Node, SearchTree};
use scene::{Figure, Role, Scene};

use crate::formula::Formula;
use crate::keys::{BRANCH, POINT};
use crate::state::Search;
use crate::{Sat, State};

/// A larger tree is one long path, and only its newest nodes are drawn.
const MAX_NODES: usize = 1500;
const MAX_WORDY_NODES: usize = 12;

/// A tree for each run that has one.
pub fn trees(formula: &Formula, view: &View<Sat>) -> Vec<Figure> {
    let figure = |(place, run): (usize, &RunView<Sat>)| match run.state()? {
        State::Search(search) => Some(tree(formula, place, run, search, view.hides_answer()).into()),
        _ => None,
    };
    view.runs.iter().enumerate().filter_map(figure).collect()
}

/// The branches still to come are drawn faintly, unless the reader is to predict them.
fn tree(formula: &Formula, index: usize, run: &RunView<Sat>, search: &Search, is_blind: bool) -> Scene {
    let all_nodes = search.tree.nodes.borrow();
    let nodes = &all_nodes[..if is_blind { search.grown } else { all_nodes.len() }];
    let (first, current) = (search.grown.saturating_sub(MAX_NODES), search.grown - 1);
    let drawn = first..nodes.len().min(first + MAX_NODES);
    let is_model = run.at_end() && run.status() == Some(Status::Solved);
    let node = |node: usize| Node {
        parent: (nodes[node].parent as usize).checked_sub(first).filter(|_| node > first),
        fate: match node {
            _ if node > current => Fate::ToCome,
            _ if nodes[node].failed && (node < current || search.conflict.is_some()) => Fate::Infeasible,
            _ if node == current && is_model => Fate::Solution,
            _ => Fate::Branched,
        },
        branch: match nodes[node].literal {
            _ if node == first || node > current => String::new(),
            literal if drawn.len() > MAX_WORDY_NODES => formula.spell(literal),
            literal => format!("{} = {}", formula.name(literal.variable()), literal.is_plain()),
        },
        is_dashed: nodes[node].forced,
        label: if nodes.len() == 1 && run.status().is_some() {
            "this run never branches".into()
        } else {
            String::new()
        },
    };
    let tree = SearchTree {
        nodes: &drawn.clone().map(node).collect::<Vec<_>>(),
        kind: BRANCH,
        first,
        current: Some(Current { node: current - first, key: POINT.at(index), role: run.role }),
        infeasible: "conflict",
        solution: "model",
    };
    let scope = if search.tree.pruned || first > 0 { "latest branches" } else { "tree of guesses" };
    let mut scene = tree.scene(format!("{}: {scope}", run.title()));
    scene.add_legend("now", run.role).width(0.0);
    if nodes[drawn].iter().any(|node| node.forced) {
        scene.add_legend("forced by a learned clause", Role::Muted).dashed();
    }
    scene
}
