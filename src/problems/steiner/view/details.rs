//! What each kind of step adds to the picture.

use math::geometry::{Point, Rect};
use scene::{Grip, Role};

use super::drawing::Drawing;
use super::{construction, pieces, quad};
use crate::keys;
use crate::search::Fate;
use crate::state::{Detail, State};
use crate::tree::Tree;

/// The most edges of a step that are seen to grow.
const MOST_GROWING: usize = 16;

pub fn draw(drawing: &mut Drawing, State { tree, detail }: &State, step: usize) {
    drawing.follows_nodes =
        matches!(detail, Detail::Moved(_) | Detail::Boxes(_) | Detail::Child { .. } | Detail::Melzak { .. });
    match detail {
        Detail::None => plain(drawing, tree),
        Detail::Swap { added, removed, pins } => {
            drawing.rings(pins, Role::Focus);
            swap(drawing, tree, added, removed, step);
        }
        Detail::Choice { tried } => {
            if tree.edges.is_empty() {
                drawing.rings(&tree.points[..1], drawing.role);
            }
            drawing.edges(tried.as_slice(), Role::Bad).dashed().keyed(keys::REMOVED);
            drawing.tree(tree, drawing.role);
        }
        Detail::Window { edges, pins } => {
            drawing.rings(pins, Role::Focus);
            drawing.edges(edges, Role::Focus).width(10.0).opacity(0.4);
            drawing.tree(tree, drawing.role);
            drawing.scene.add_legend("window, with its pins ringed", Role::Focus).width(6.0);
        }
        Detail::Melzak { construction, merged, placed } => {
            construction::draw(drawing, construction, *merged, *placed)
        }
        Detail::Boxes(boxes) => median_boxes(drawing, tree, boxes),
        Detail::Moved(before) => {
            plain(drawing, tree);
            let trails: Vec<_> =
                before.iter().zip(tree.steiner_points()).map(|(&from, &to)| [from, to]).collect();
            drawing.lines(&trails, Role::Focus).width(2.5);
            drawing.scene.add_legend("last move", Role::Focus).width(2.5);
        }
        Detail::Child { terminal, fate, best } => child(drawing, tree, *terminal, *fate, best),
        Detail::Costs { nodes, costs, members } => grid_costs(drawing, tree, nodes, costs, members),
        Detail::Growth { candidates, newest, sketches } => {
            pieces::growth(drawing, candidates, *newest, sketches)
        }
        Detail::Parts(parts) => pieces::parts(drawing, parts),
        Detail::Shares { candidates, shares, overfull } => {
            pieces::shares(drawing, candidates, shares, overfull)
        }
        Detail::Pieces(chosen) => {
            pieces::tint(drawing, chosen);
            plain(drawing, tree);
        }
        Detail::Quad { trees, stage } => quad::draw(drawing, trees, *stage),
    }
}

fn plain(drawing: &mut Drawing, tree: &Tree) {
    if !tree.edges.is_empty() {
        let name = if tree.steiner_points().is_empty() { "tree" } else { "tree, with hollow Steiner points" };
        drawing.scene.add_legend(name, drawing.role).width(3.0).keyed(keys::EDGE);
        drawing.spanning_tree();
    }
    drawing.tree(tree, drawing.role);
}

/// The edges that the next step adds, with no length yet, so that they are seen to grow.
pub fn seeds(drawing: &mut Drawing, next: &State, step: usize) {
    if let Detail::Swap { added, .. } = &next.detail
        && added.len() <= MOST_GROWING
    {
        for (place, &[from, _]) in added.iter().enumerate() {
            drawing.edges(&[[from, from]], Role::Good).keyed(keys::ADDED.at(step * MOST_GROWING + place));
        }
    }
}

fn swap(drawing: &mut Drawing, tree: &Tree, added: &[[Point; 2]], removed: &[[Point; 2]], step: usize) {
    let width = 4.5 * drawing.weight;
    let grows = added.len() <= MOST_GROWING;
    let is_new = |&[a, b]: &[Point; 2]| grows && (added.contains(&[a, b]) || added.contains(&[b, a]));
    drawing
        .edges(&tree.segments().filter(|edge| !is_new(edge)).collect::<Vec<_>>(), drawing.role)
        .keyed(keys::EDGE);
    drawing.edges(removed, Role::Bad).dashed().keyed(keys::REMOVED);
    for (place, edges) in added.chunks(if grows { 1 } else { added.len() }).enumerate() {
        let key = if grows { keys::ADDED.at(step * MOST_GROWING + place) } else { keys::ADDED };
        drawing.edges(edges, Role::Good).width(width).keyed(key);
    }
    drawing.junctions(tree.steiner_points(), drawing.role);
    drawing.scene.add_legend("added", Role::Good).width(4.5).keyed(keys::ADDED);
    if !removed.is_empty() {
        drawing.scene.add_legend("removed", Role::Bad).width(3.0).dashed().keyed(keys::REMOVED);
    }
}

fn median_boxes(drawing: &mut Drawing, tree: &Tree, boxes: &[Rect]) {
    for (index, area) in boxes.iter().enumerate() {
        let (role, width) = if index + 1 == boxes.len() { (Role::Focus, 7.0) } else { (Role::Ghost, 1.5) };
        let style = drawing.polygon(&area.corners(), role).fill(0.25).width(width).opacity(0.7);
        style.key = (role == Role::Focus).then_some(keys::BOX.at(index));
    }
    drawing.tree(tree, drawing.role);
    drawing.scene.add_legend("best places for one Steiner point", Role::Focus).width(6.0);
}

fn child(drawing: &mut Drawing, tree: &Tree, terminal: usize, fate: Fate, best: &Tree) {
    let (role, name) = match fate {
        Fate::Open => (drawing.role, "still open"),
        Fate::Cut => (Role::Bad, "cut"),
        Fate::Best => (Role::Good, "new record"),
    };
    drawing.rings(&[tree.points[terminal]], Role::Focus);
    drawing
        .edges(&best.segments().collect::<Vec<_>>(), Role::Ghost)
        .width(8.0)
        .opacity(0.4)
        .keyed(keys::RECORD);
    drawing.tree(tree, role);
    drawing.scene.add_legend(name, role).width(3.0);
    let record = drawing.steiner.shown(best.length(drawing.steiner.norm));
    drawing.scene.add_legend(format!("record, {record}"), Role::Ghost).width(6.0);
}

fn grid_costs(drawing: &mut Drawing, tree: &Tree, nodes: &[Point], costs: &[f64], members: &[usize]) {
    drawing.rings(&members.iter().map(|&member| tree.points[member]).collect::<Vec<_>>(), Role::Ink);
    let (least, most) =
        costs.iter().fold((f64::MAX, 0.0_f64), |(least, most), &cost| (least.min(cost), most.max(cost)));
    for (&node, &cost) in nodes.iter().zip(costs) {
        let nearness = (most - cost) / (most - least).max(f64::MIN_POSITIVE);
        drawing.dots(&[node], Role::Heat(nearness)).size(2.5 + 4.0 * nearness).width(0.0);
        let text = format!("Joining this node to the ringed set costs {}", drawing.steiner.shown(cost));
        drawing.scene.tip(Grip::Point(drawing.world(node)), text);
    }
    drawing.tree(tree, drawing.role);
    for (cost, heat) in [(least, 1.0), (most, 0.0)] {
        let text = format!("{} from the ringed set", drawing.steiner.shown(cost));
        drawing.scene.add_legend(text, Role::Heat(heat)).width(0.0).fill(1.0);
    }
}
