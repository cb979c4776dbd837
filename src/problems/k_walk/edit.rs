//! What gestures on the digraph and on its layers change.

use engine::{Change, Param, Settings};
use math::geometry::Rect;
use scene::{Action, Gesture};
use text::plain;

use super::digraph::Arc;
use super::families::{CHANGES, CLASSES, ConePoint, ORDER, SET};
use super::formats::{self, MAX_WEIGHT};
use super::methods::cuts::{POINT, chosen_point};
use super::{KWalk, S, T};
use crate::state::Family;

pub const NODE: &str = "node";
/// Nodes whose click changes the set S, or their class.
pub const MEMBER: &str = "member";
pub const CLASSED: &str = "classed";
/// The knob from which a new arc is drawn.
pub const SPROUT: &str = "sprout";
pub const WEIGHT: &str = "weight";
pub const AMOUNT: &str = "amount";
pub const POTENTIAL: &str = "potential";
pub const ROW: &str = "row";
pub const PAPER: &str = "paper";
pub const START: &str = "Start here";
pub const END: &str = "End here";
pub const REMOVE: &str = "Remove";

/// The radius of a node.
pub fn radius(problem: &KWalk) -> f64 {
    Rect::around(problem.graph.layout()).size().max(1.0) * (0.48 / problem.n() as f64).min(0.085)
}

pub fn edit(problem: &KWalk, gesture: &Gesture, settings: &Settings) -> Option<Change> {
    let (index, lift) = (gesture.index, gesture.to.y - gesture.from.y);
    let notches = (lift / radius(problem)).round();
    let set = |param: &Param, values: Vec<f64>| {
        Change::set(param, values.into_iter().map(plain).collect::<Vec<_>>().join(","))
    };
    let KWalk { graph, source, .. } = problem;
    let text = match (gesture.kind.as_str(), &gesture.action, gesture.command()) {
        (NODE | MEMBER | CLASSED, Action::Drag, _) if index < problem.n() => {
            source.moved(graph, index, gesture.to)
        }
        (_, _, Some(START)) => return Some(Change::set(&S, graph.names.get(index)?)),
        (_, _, Some(END)) => return Some(Change::set(&T, graph.names.get(index)?)),
        (NODE, _, Some(REMOVE)) if index < problem.n() && problem.n() > 1 => {
            source.without_node(graph, index)
        }
        (WEIGHT, _, Some(REMOVE)) if index < graph.arcs.len() => source.without_arc(graph, index),
        (WEIGHT, Action::Drag, _) => {
            let weight = (graph.arcs.get(index)?.weight + notches).clamp(-MAX_WEIGHT, MAX_WEIGHT);
            return Some(Change::text(source.reweighted(index, weight)));
        }
        (SPROUT, Action::Drag, _) if index < problem.n() => {
            let head =
                graph.layout().iter().position(|at| at.distance(gesture.to) < radius(problem) * 1.2)?;
            source.with_arc(graph, Arc { tail: index, head, weight: 1.0 })
        }
        (PAPER, Action::DoubleClick, _) => {
            let name =
                (1..).map(|number: usize| number.to_string()).find(|name| !graph.names.contains(name))?;
            source.with_node(graph, &name, gesture.to)
        }
        (AMOUNT, Action::Drag, _) => {
            let mut x = chosen_point(problem, settings).ok()?;
            x[index] = (x.get(index)? + 0.1 * notches).max(0.0);
            return Some(set(&POINT, x));
        }
        (MEMBER, Action::Click, _) => {
            let mut marks = Family::Bottom.marks(problem, settings).ok()?;
            *marks.get_mut(index)? ^= 1;
            let members: Vec<f64> =
                (1..=marks.len()).filter(|node| marks[node - 1] == 1).map(|node| node as f64).collect();
            return Some(set(&SET, if members.is_empty() { vec![0.0] } else { members }));
        }
        (CLASSED, Action::Click, _) => {
            let mut marks = Family::Parity.marks(problem, settings).ok()?;
            marks[index] = marks.get(index)? % 4 + 1;
            return Some(set(&CLASSES, marks.iter().map(|&class| class as f64).collect()));
        }
        (ROW, Action::Drag, _) => {
            let marks = Family::SouthEast.marks(problem, settings).ok()?;
            let mut order = vec![0.0; marks.len()];
            marks.iter().zip(1..).for_each(|(&place, node)| order[place] = f64::from(node));
            let moved = order.remove(*marks.get(index)?);
            order.insert(((-gesture.to.y).round() as usize).min(order.len()), moved);
            return Some(set(&ORDER, order));
        }
        (POTENTIAL, Action::Drag, _) => {
            let value = ConePoint::chosen(problem, settings).ok()?.w.get(index)? + (3.0 * lift).round();
            let cell = [(index / problem.n()) as f64, (index % problem.n() + 1) as f64];
            let changes = settings.numbers(&CHANGES).ok()?;
            let others = changes.chunks(3).filter(|change| !change.starts_with(&cell)).flatten().copied();
            return Some(set(&CHANGES, others.chain(cell).chain([value.max(0.0)]).collect()));
        }
        _ => return None,
    };
    keeping_ends(problem, text)
}

/// By default s and t are the first and the last node. Where the new text has others there, they are set by name.
fn keeping_ends(problem: &KWalk, text: String) -> Option<Change> {
    let names = formats::read(&text, &mut Vec::new()).ok()?.0.names;
    let mut change = Change::text(text);
    for (param, end, default) in [(&S, problem.s, names.first()?), (&T, problem.t, names.last()?)] {
        let name = &problem.graph.names[end];
        if name != default {
            change = change.and_set(param, if names.contains(name) { name } else { "" });
        }
    }
    Some(change)
}
