//! How a run is getting on: its bound cut by cut, and its search tree.

use engine::RunView;
use math::geometry::point;
use scene::sketch::OPTIMUM;
use scene::tree::{self, Current, SearchTree};
use scene::{Axis, Chart, CurveKind, Role, Scale, Scene};
use text::{count_or_no, num};

use crate::inequality::CLASSES;
use crate::state::{Fate, MOST_NODES, Node};
use crate::{ThreeIndex, keys};

/// The bound after each cut, marked by the cut's class. `None` for a run that adds no cuts.
pub fn bounds(problem: &ThreeIndex, run: &RunView<ThreeIndex>) -> Option<Chart> {
    let mut chart =
        Chart::new("The bound, cut by cut", Axis::new("cuts", Scale::Count), Axis::new("", Scale::Linear));
    let mut all = Vec::new();
    let mut by_class = CLASSES.map(|_| Vec::new());
    for (step, state) in run.states() {
        let Some(bound) = state.bound else { break };
        let at = point(step as f64, bound);
        all.push(at);
        chart.stop(at.x, step);
        if let Some(class) = CLASSES.iter().position(|&class| state.cut.is_some_and(|cut| cut.class == class))
        {
            by_class[class].push(at);
        }
    }
    let now = all.get(1..)?.last()?.x.min(run.index() as f64);
    chart.cursor = Some(now);
    chart.curve(CurveKind::Line, "", Role::Muted, all).until = Some(now);
    for (place, points) in by_class.into_iter().enumerate().filter(|(_, points)| !points.is_empty()) {
        chart.curve(CurveKind::Dots, CLASSES[place].name(), Role::Series(place), points);
    }
    if let Some(optimum) = problem.optimum() {
        chart.curve(CurveKind::Level, "optimum", Role::Good, vec![point(0.0, optimum)]).key = Some(OPTIMUM);
    }
    Some(chart)
}

/// The search tree, with the nodes to come drawn faint. `None` for a run that never branches.
pub fn tree(run: &RunView<ThreeIndex>, is_race: bool) -> Option<Scene> {
    let now = run.state()?;
    let last = run.future().last()?;
    let nodes = Some(&last.tree).filter(|nodes| nodes.len() > 1)?;
    let cut_short = if now.nodes > MOST_NODES { format!(", {MOST_NODES} drawn") } else { String::new() };
    let size = count_or_no(now.nodes, "node") + &cut_short;
    let title = format!("{}: {size}", if is_race { run.title() } else { "Search tree" });
    let drawn = |(index, node): (usize, &Node)| tree::Node {
        parent: node.parent,
        fate: match node.fate {
            _ if index >= now.nodes => tree::Fate::ToCome,
            Fate::Split => tree::Fate::Branched,
            Fate::Pruned if node.bound.is_none() => tree::Fate::Infeasible,
            Fate::Pruned => tree::Fate::Pruned,
            Fate::Found => tree::Fate::Solution,
        },
        branch: String::new(),
        is_dashed: !node.takes,
        label: node.bound.map(num).unwrap_or_default(),
    };
    let nodes: Vec<tree::Node> = nodes.iter().enumerate().map(drawn).collect();
    let current = now.nodes.checked_sub(1).filter(|_| !run.at_end());
    let current = current.map(|node| Current { node, key: keys::CURRENT_NODE, role: run.role });
    let tree = SearchTree {
        nodes: &nodes,
        kind: keys::NODE,
        first: 0,
        current,
        infeasible: "no point",
        solution: "assignment",
    };
    let mut scene = tree.scene(title);
    scene.add_legend("take", Role::Muted).keyed(keys::NODE);
    scene.add_legend("bar", Role::Muted).dashed().keyed(keys::NODE);
    if !run.focused {
        scene.legend.clear();
    }
    Some(scene)
}
