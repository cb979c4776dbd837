//! How a run is getting on: its bound cut by cut, and its search tree.

use engine::RunView;
use math::geometry::{Point, Rect, point};
use scene::sketch::OPTIMUM;
use scene::tree::layout;
use scene::{Axis, Chart, CurveKind, Grip, Marker, Role, Scale, Scene};
use text::{count_or_no, num};

use crate::inequality::CLASSES;
use crate::state::{Fate, MOST_NODES};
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
    let places = layout(&nodes.iter().map(|node| node.parent).collect::<Vec<_>>());
    let cut_short = if now.nodes > MOST_NODES { format!(", {MOST_NODES} drawn") } else { String::new() };
    let size = count_or_no(now.nodes, "node") + &cut_short;
    let title = format!("{}: {size}", if is_race { run.title() } else { "Search tree" });
    let mut scene = Scene::new(Rect::around(places.iter().copied()).grown(0.5)).stretched().titled(title);
    if run.focused {
        scene.add_legend("take", Role::Muted).keyed(keys::NODE);
        scene.add_legend("bar", Role::Muted).dashed().keyed(keys::NODE);
        scene.add_legend("pruned", Role::Bad).width(0.0).fill(1.0).marker(Marker::Cross).keyed(keys::NODE);
        scene
            .add_legend("assignment", Role::Good)
            .width(0.0)
            .fill(1.0)
            .marker(Marker::Star)
            .keyed(keys::NODE);
    }
    for (index, node) in nodes.iter().enumerate() {
        if let Some(parent) = node.parent {
            let role = if index < now.nodes { Role::Muted } else { Role::Ghost };
            scene.line([places[parent], places[index]], role).width(1.0).keyed(keys::NODE.at(index)).dashed =
                !node.takes;
        }
    }
    let radius = if nodes.len() <= 40 { 4.5 } else { 2.5 };
    for (index, (node, &at)) in nodes.iter().zip(&places).enumerate() {
        if index + 1 == now.nodes && !run.at_end() {
            scene.dot(at, Role::Ink).size(radius + 5.0).fill(0.0).keyed(keys::CURRENT_NODE);
        }
        let (role, marker, fate) = match node.fate {
            _ if index >= now.nodes => (Role::Ghost, Marker::Circle, "yet to come"),
            Fate::Split => (run.role, Marker::Circle, "split"),
            Fate::Pruned => (Role::Bad, Marker::Cross, "pruned"),
            Fate::Found => (Role::Good, Marker::Star, "an assignment"),
        };
        scene.dot(at, role).size(radius).marker(marker).keyed(keys::NODE.at(index));
        let bound = node.bound.map_or("No point".into(), num);
        if nodes.len() <= 15 && index < now.nodes {
            scene
                .label(at, &bound, Role::Muted)
                .size(11.0)
                .away(Point::polar(0.0))
                .keyed(keys::NODE.at(index));
        }
        scene.tip(Grip::Point(at), format!("{bound}: {fate}"));
    }
    Some(scene)
}
