//! The picture: the lattice for two variables and bars for any other number, with the search tree beside them.

mod bars;
mod lattice;
mod plane;

use engine::{Param, Picture, View};
use math::geometry::rect;
use scene::tree::{Current, Fate, Node, SearchTree};
use scene::{Figure, Key, Role, Scene};
use text::count;

use super::keys::{CURRENT, MISTAKE, NODE, PRUNE, RECORD, VARIABLE};
use super::search::Incumbent;
use super::state::{Event, Mistake, State};
use super::tree::Subproblem;
use super::words::node_name;
use super::{Ilp, methods};
use crate::view::is_drawn_flat;
use crate::view::plane::{default_bounds, goal};

pub const HULL: Param = Param::flag("hull", "Integer hull", false)
    .help(
        "Shows the smallest convex region that holds every feasible point. Gomory's method always shows it.",
    )
    .toolbar()
    .view_only()
    .only(&["branch-and-bound", "branch-and-cut", "round-relaxation", "enumerate"]);

pub fn picture(ilp: &Ilp, view: &View<Ilp>) -> Picture {
    let idle = State::default();
    let state = view.focused().and_then(|run| run.state()).unwrap_or(&idle);
    let is_flat = is_drawn_flat(&ilp.program);
    let main = if is_flat { plane::scene(ilp, view, state) } else { bars::scene(ilp, view, state) };
    let mut figure = Figure::from(main);
    if view.focused().is_none_or(|run| methods::branches(run.id())) {
        figure = Figure::across([(1.0, figure), (1.0, tree(ilp, state).into())]);
    }
    if let Event::Turn { decides: true, .. } = state.event {
        figure = Figure::down([(6.0, figure), (1.0, decisions(ilp, state, is_flat).into())]);
    }

    let subject = if is_flat { "The region and its whole points" } else { "A bar for each variable" };
    let point =
        state.point.as_ref().map(|point| format!(" The relaxation's optimum is {}.", ilp.written(point)));
    let best = state
        .best
        .as_ref()
        .map(|best| format!(" The best feasible point so far is {}.", ilp.written(&best.point)));
    let aim = if is_flat { format!(" The goal is to {}.", goal(&ilp.program)) } else { String::new() };
    let hint = match is_flat {
        true => "Drag a wall, a corner or the arrow. Double-click to add a wall.",
        false => "Edit the text to change the program.",
    };
    Picture {
        figure,
        description: format!("{subject}.{aim}{}{}", point.unwrap_or_default(), best.unwrap_or_default()),
        hint: format!("{hint}{}", default_bounds(&ilp.program)),
        charts: Vec::new(),
    }
}

/// The optimum, at the end of a rounding that has not reached it.
fn missed_optimum<'a>(ilp: &'a Ilp, view: &View<Ilp>, state: &State) -> Option<&'a Incumbent> {
    let is_over = state.is_last && !view.hides_answer() && view.focused()?.id() == "round-relaxation";
    let is_missed = |optimum: &&Incumbent| state.best.as_ref().is_none_or(|best| best.gain < optimum.gain);
    is_over.then(|| ilp.optimum())?.filter(is_missed)
}

/// The thing that the reader has just picked in error.
fn mistaken(state: &State) -> Option<Key> {
    if let Event::Turn { mistake: Some(Mistake::Thing(key)), .. } = state.event { Some(key) } else { None }
}

fn tree(ilp: &Ilp, state: &State) -> Scene {
    let node = |(index, about): (usize, &Subproblem)| Node {
        parent: about.branch.map(|branch| branch.parent),
        fate: about.fate,
        branch: about.branch.map(|branch| ilp.branch(branch)).unwrap_or_default(),
        is_dashed: false,
        label: match about.is_solved && about.fate != Fate::Infeasible {
            true => format!("{}: {}", node_name(index), ilp.figure(about.bound)),
            false => node_name(index),
        },
    };
    let nodes: Vec<Node> = state.nodes.iter().enumerate().map(node).collect();
    let title = match state.size > nodes.len() {
        true => format!("The first {} of {}", nodes.len(), count(state.size, "subproblem")),
        false => "Subproblems and their bounds".into(),
    };
    let wrong = (0..nodes.len()).find(|&index| mistaken(state) == Some(NODE.at(index)));
    let is_best = |node: &Subproblem| {
        node.fate == Fate::Solution && state.best.as_ref().is_some_and(|best| best.gain == node.bound)
    };
    let current = match wrong {
        Some(node) => Some(Current { node, key: MISTAKE, role: Role::Bad }),
        // However large the finished tree is, the branches that led to the answer are labelled.
        None if state.is_last => {
            state.nodes.iter().position(is_best).map(|node| Current { node, key: CURRENT, role: Role::Good })
        }
        None => state.current.map(|node| Current { node, key: CURRENT, role: Role::Focus }),
    };
    SearchTree {
        nodes: &nodes,
        kind: NODE,
        first: 0,
        current,
        infeasible: "infeasible",
        solution: "solution",
    }
    .scene(title)
}

/// A box for each thing that the reader might do with a node. Where the variables have bars, she clicks those.
fn decisions(ilp: &Ilp, state: &State, with_variables: bool) -> Scene {
    let variables = (0..2)
        .filter(|_| with_variables)
        .map(|index| (VARIABLE.at(index), format!("Branch on {}", ilp.name(index))));
    let options: Vec<(Key, String)> =
        variables.chain([(RECORD, "Record".into()), (PRUNE, "Prune".into())]).collect();
    let mut scene = Scene::new(rect(0.0, 0.0, options.len() as f64, 1.0)).stretched();
    for (place, (key, words)) in options.into_iter().enumerate() {
        let cell = rect(place as f64 + 0.05, 0.0, place as f64 + 0.95, 1.0);
        let role = if mistaken(state) == Some(key) { Role::Bad } else { Role::Muted };
        scene.rect(cell, role).fill(0.08).width(1.0).keyed(key);
        scene.text(cell, words, Role::Ink).size(15.0).keyed(key);
    }
    scene
}
