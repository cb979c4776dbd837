//! A complete search: its tree, and its trail with the clauses of the current conflict.

use engine::{RunView, Status, View};
use math::geometry::{Point, Rect, rect};
use scene::tree::layout;
use scene::{Align, Figure, Marker, Role, Scene};

use super::{FALSE, TRUE};
use crate::formula::{Formula, Literal};
use crate::state::{Search, path_to};
use crate::{Sat, State};

/// A larger tree is one long path, and only its newest nodes are drawn.
const MAX_NODES: usize = 1500;
const MAX_LABELLED_NODES: usize = 40;
const MAX_LEVELS: usize = 9;
const CHIPS: usize = 6;

/// A tree for each run that has one.
pub fn trees(formula: &Formula, view: &View<Sat>) -> Vec<Figure> {
    let figure = |run: &RunView<Sat>| match run.state()? {
        State::Search(search) => Some(tree(formula, run, search).into()),
        _ => None,
    };
    view.runs.iter().filter_map(figure).collect()
}

fn tree(formula: &Formula, run: &RunView<Sat>, search: &Search) -> Scene {
    let nodes = search.tree.nodes.borrow();
    let (first, current) = (search.grown.saturating_sub(MAX_NODES), search.grown - 1);
    let drawn = first..nodes.len().min(first + MAX_NODES);
    let parent = |node: usize| (nodes[node].parent as usize).checked_sub(first).filter(|_| node > first);
    let places = layout(&drawn.clone().map(parent).collect::<Vec<_>>());
    let place = |node: usize| places[node - first];
    let edge = |node: usize| Some([places[parent(node)?], place(node)]);

    let scope = if search.tree.pruned || first > 0 { "latest branches" } else { "search tree" };
    let bounds = Rect::around(places.iter().copied()).grown(0.6);
    let mut scene = Scene::new(bounds).stretched().titled(format!("{}: {scope}", run.title()));
    let edges = |wanted: &dyn Fn(usize) -> bool| {
        drawn.clone().filter(|&node| wanted(node)).filter_map(edge).collect()
    };
    scene.segments(edges(&|node| node > current), Role::Ghost).width(1.0).opacity(0.5);
    let path: Vec<usize> = path_to(&nodes, current).into_iter().filter(|&node| node >= first).collect();
    scene.segments(path.iter().filter_map(|&node| edge(node)).collect(), run.role).width(6.0).opacity(0.35);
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
        scene.dot(place(current), run.role).size(8.0).fill(0.0).width(2.5);
    }
    scene.dots(spots(true), Role::Bad).marker(Marker::Cross).size(if is_small { 4.0 } else { 2.2 });
    scene.add_legend("conflict", Role::Bad).width(0.0).marker(Marker::Cross);
    if nodes[drawn.clone()].iter().any(|node| node.forced) {
        scene.add_legend("learned", Role::Muted).dashed();
    }
    if nodes.len() == 1 && run.status().is_some() {
        scene.label(place(current), "this run never branches", Role::Muted).away(Point { x: 0.0, y: -1.0 });
    }
    let others = (first..=current).filter(|node| is_small && !path.contains(node));
    for node in path.iter().rev().copied().take(MAX_LABELLED_NODES).chain(others) {
        if let Some([from, to]) = edge(node) {
            let role = if path.contains(&node) { run.role } else { Role::Muted };
            scene.label(from.lerp(to, 0.6), formula.spell(nodes[node].literal), role).size(12.0);
        }
    }
    scene
}

/// A row for each level: the decision, then what it forced.
pub fn trail(formula: &Formula, search: &Search) -> Scene {
    let levels = search.decisions.len() + 1;
    let first = levels.saturating_sub(MAX_LEVELS);
    let rows = (levels - first) as f64;
    let mut scene =
        Scene::new(rect(-1.3, 0.0, CHIPS as f64, -rows.max(5.0) - 2.4)).stretched().titled("Trail");
    let mut row = |top: f64, heading: String, literals: &[Literal], decided: bool, tint: Option<Role>| {
        let cell = |left: f64, width: f64| rect(left, top, left + width, top - 1.0);
        scene.text(cell(-1.3, 1.3), heading, tint.unwrap_or(Role::Muted)).size(12.0).align(Align::Start);
        let room = if literals.len() > CHIPS { CHIPS - 1 } else { CHIPS };
        for (place, &literal) in literals.iter().take(room).enumerate() {
            let (chip, role) =
                (cell(place as f64, 1.0), tint.unwrap_or(if literal.is_plain() { TRUE } else { FALSE }));
            scene.rect(chip, role).fill(0.2).inset(2.0).width(if decided && place == 0 { 2.0 } else { 0.0 });
            scene.text(chip, formula.spell(literal), Role::Ink).size(12.0);
        }
        if literals.len() > room {
            scene.text(cell(room as f64, 1.0), format!("+{}", literals.len() - room), Role::Muted).size(12.0);
        }
    };
    for level in first..levels {
        let start = level.checked_sub(1).map_or(0, |earlier| search.decisions[earlier]);
        let end = search.decisions.get(level).copied().unwrap_or(search.trail.len());
        row(
            first as f64 - level as f64,
            format!("level {level}"),
            &search.trail[start..end],
            level > 0,
            None,
        );
    }
    if let Some(conflict) = &search.conflict {
        row(-rows - 0.4, "false".into(), conflict, false, Some(Role::Bad));
    }
    if !search.learned.is_empty() {
        row(-rows - 1.4, "learned".into(), &search.learned, false, Some(Role::Series(4)));
    }
    if search.trail.is_empty() {
        scene.text(rect(0.0, 0.0, CHIPS as f64, -1.0), "nothing is fixed yet", Role::Muted).size(12.0);
    }
    scene.add_legend("framed: a decision", Role::Muted).width(0.0).marker(Marker::Square);
    scene
}
