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
    let (mut graph, layout) = (problem.graph.clone(), problem.graph.layout());
    graph.places = layout.iter().copied().enumerate().collect();
    match (gesture.kind.as_str(), &gesture.action, gesture.command()) {
        (NODE | MEMBER | CLASSED, Action::Drag, _) => graph.places.get_mut(index)?.1 = gesture.to,
        (_, _, Some(START)) => return Some(Change::set(&S, graph.names.get(index)?)),
        (_, _, Some(END)) => return Some(Change::set(&T, graph.names.get(index)?)),
        (NODE, _, Some(REMOVE)) if index < problem.n() && problem.n() > 1 => {
            return Some(remove_node(problem, index));
        }
        (WEIGHT, _, Some(REMOVE)) if index < graph.arcs.len() => drop(graph.arcs.remove(index)),
        (WEIGHT, Action::Drag, _) => {
            let arc = graph.arcs.get_mut(index)?;
            arc.weight = (arc.weight + notches).clamp(-MAX_WEIGHT, MAX_WEIGHT);
        }
        (SPROUT, Action::Drag, _) if index < problem.n() => {
            let head = layout.iter().position(|at| at.distance(gesture.to) < radius(problem) * 1.2)?;
            graph.arcs.push(Arc { tail: index, head, weight: 1.0 });
        }
        (PAPER, Action::DoubleClick, _) => {
            let name =
                (1..).map(|number: usize| number.to_string()).find(|name| !graph.names.contains(name))?;
            graph.places.push((graph.names.len(), gesture.to));
            graph.names.push(name);
            let ends = Change::set(&S, &graph.names[problem.s]).and_set(&T, &graph.names[problem.t]);
            return Some(Change { text: Some(formats::write(&graph)), ..ends });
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
    }
    Some(Change::text(formats::write(&graph)))
}

fn remove_node(problem: &KWalk, node: usize) -> Change {
    let mut graph = problem.graph.clone();
    let name = |end: usize| if end == node { "" } else { &problem.graph.names[end] };
    let mut layout = graph.layout();
    layout.remove(node);
    graph.places = layout.into_iter().enumerate().collect();
    graph.names.remove(node);
    graph.arcs.retain(|arc| arc.tail != node && arc.head != node);
    for end in graph.arcs.iter_mut().flat_map(|arc| [&mut arc.tail, &mut arc.head]) {
        *end -= usize::from(*end > node);
    }
    Change::text(formats::write(&graph)).and_set(&S, name(problem.s)).and_set(&T, name(problem.t))
}
