//! The tree of a complete search.

use engine::{RunView, Status, View};
use math::geometry::{Point, Rect};
use scene::tree::layout;
use scene::{Figure, Marker, Role, Scene};

use crate::formula::Formula;
use crate::keys::{BRANCH, POINT};
use crate::state::{Search, path_to};
use crate::{Sat, State};

/// A larger tree is one long path, and only its newest nodes are drawn.
const MAX_NODES: usize = 1500;
const MAX_WORDY_NODES: usize = 12;
const MAX_LABELLED_NODES: usize = 40;
/// A smaller tree is not stretched to fill the pane.
const LEAST_EXTENT: f64 = 3.0;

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
    let parent = |node: usize| (nodes[node].parent as usize).checked_sub(first).filter(|_| node > first);
    let places = layout(&drawn.clone().map(parent).collect::<Vec<_>>());
    let place = |node: usize| places[node - first];
    let edge = |node: usize| Some([places[parent(node)?], place(node)]);

    let scope = if search.tree.pruned || first > 0 { "latest branches" } else { "tree of guesses" };
    let extent = Rect::around(places.iter().copied()).grown(0.6);
    let bounds =
        Rect::centred(extent.centre(), extent.width().max(LEAST_EXTENT), extent.height().max(LEAST_EXTENT));
    let mut scene = Scene::new(bounds).stretched().titled(format!("{}: {scope}", run.title()));
    let edges = |wanted: &dyn Fn(usize) -> bool| {
        drawn.clone().filter(|&node| wanted(node)).filter_map(edge).collect()
    };
    scene.segments(edges(&|node| node > current), Role::Ghost).width(1.0).opacity(0.5);
    let path: Vec<usize> = path_to(nodes, current).into_iter().filter(|&node| node >= first).collect();
    scene.line(path.iter().map(|&node| place(node)).collect::<Vec<_>>(), run.role).width(6.0).opacity(0.35);
    scene.segments(edges(&|node| node <= current && !nodes[node].forced), Role::Muted).width(1.2);
    scene.segments(edges(&|node| node <= current && nodes[node].forced), Role::Muted).width(1.2).dashed();

    let is_small = drawn.len() <= MAX_LABELLED_NODES;
    let is_dead = |node: usize| nodes[node].failed && (node < current || search.conflict.is_some());
    let spots = |dead: bool| {
        (first..=current).filter(|&node| is_dead(node) == dead).map(place).collect::<Vec<Point>>()
    };
    scene.dots(spots(false), Role::Muted).size(if is_small { 3.5 } else { 1.5 });
    if run.at_end() && run.status() == Some(Status::Solved) {
        scene.dot(place(current), Role::Good).marker(Marker::Star).size(10.0);
        scene.label(place(current), "model", Role::Good).bold();
    } else {
        scene.dot(place(current), run.role).size(8.0).fill(0.0).width(2.5).keyed(POINT.at(index));
    }
    scene.dots(spots(true), Role::Bad).marker(Marker::Cross).size(if is_small { 4.0 } else { 2.2 });
    scene.add_legend("now", run.role).width(0.0);
    scene.add_legend("conflict", Role::Bad).width(0.0).marker(Marker::Cross);
    if nodes[drawn.clone()].iter().any(|node| node.forced) {
        scene.add_legend("forced by a learned clause", Role::Muted).dashed();
    }
    if nodes.len() == 1 && run.status().is_some() {
        scene.label(place(current), "this run never branches", Role::Muted).away(Point { x: 0.0, y: -1.0 });
    }
    let others = (first..=current).filter(|node| is_small && !path.contains(node));
    for node in path.iter().rev().copied().take(MAX_LABELLED_NODES).chain(others) {
        if let Some([from, to]) = edge(node) {
            let role = if path.contains(&node) { run.role } else { Role::Muted };
            let literal = nodes[node].literal;
            let words = match drawn.len() {
                0..=MAX_WORDY_NODES => {
                    format!("{} = {}", formula.name(literal.variable()), literal.is_plain())
                }
                _ => formula.spell(literal),
            };
            scene.label(from.lerp(to, 0.6), words, role).keyed(BRANCH.at(node));
        }
    }
    scene
}
