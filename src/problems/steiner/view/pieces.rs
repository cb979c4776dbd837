//! Candidate full trees, as they are grown, grouped and chosen.

use std::rc::Rc;

use math::geometry::Point;
use scene::{Grip, Role};

use super::drawing::Drawing;
use crate::full_trees::{FullTree, Set, WHOLE, members};
use crate::keys;

/// Lattices have thousands of candidates, and more than this many only smear.
const MAX_DRAWN: usize = 600;

fn segments(trees: &[Rc<FullTree>]) -> Vec<[Point; 2]> {
    trees.iter().take(MAX_DRAWN).flat_map(|full| full.tree.segments()).collect()
}

/// Tints the polygon of a full tree's terminals.
fn patch(drawing: &mut Drawing, full: &FullTree, role: Role, strength: f64) {
    let key = keys::PIECE.at(full
        .pins
        .iter()
        .fold(0_u32, |hash, &pin| hash.wrapping_mul(131).wrapping_add(pin as u32))
        as usize);
    drawing.polygon(&full.tree.points[..full.pins.len()], role).width(0.0).fill(strength).keyed(key);
}

pub fn tint(drawing: &mut Drawing, chosen: &[Rc<FullTree>]) {
    let pieces = || chosen.iter().filter(|full| full.pins.len() > 2);
    pieces().for_each(|full| patch(drawing, full, drawing.role, 0.1));
    if pieces().next().is_some() {
        drawing.scene.add_legend("a full tree", drawing.role).width(9.0).opacity(0.2).keyed(keys::PIECE);
    }
}

pub fn growth(drawing: &mut Drawing, candidates: &[Rc<FullTree>], newest: usize, arcs: &[[Point; 17]]) {
    let (old, new) = candidates.split_at(newest);
    let width = 2.2 * drawing.weight;
    drawing.lines(&segments(old), Role::Ghost).width(1.0).opacity(0.6);
    for (index, full) in new.iter().take(MAX_DRAWN).enumerate() {
        let role = drawing.role;
        let edges: Vec<_> = full.tree.segments().collect();
        patch(drawing, full, role, 0.07_f64.min(0.7 / new.len() as f64));
        drawing.lines(&edges, role).width(width).keyed(keys::CANDIDATE.at(newest + index));
        drawing.lines(&edges, role).width(6.0).on_hover(index);
        drawing.junctions(full.tree.steiner_points(), role);
        for &at in full.tree.steiner_points() {
            let text = format!(
                "Full tree on {} terminals, length {}",
                full.pins.len(),
                drawing.steiner.shown(full.length)
            );
            drawing.scene.tip(Grip::Point(drawing.world(at)), text).reveals.push(index);
        }
    }
    let chords: Vec<_> = arcs.iter().flat_map(|arc| arc.windows(2).map(|pair| [pair[0], pair[1]])).collect();
    drawing.lines(&chords, Role::Focus).width(0.75 * width).opacity(0.85).keyed(keys::ARC);
    if !new.is_empty() {
        drawing.scene.add_legend("new candidates", drawing.role).width(2.5);
    }
    if !arcs.is_empty() {
        drawing.scene.add_legend("where a Steiner point may lie", Role::Focus).width(2.5);
    }
    if !old.is_empty() {
        drawing.scene.add_legend("earlier candidates", Role::Ghost);
    }
}

pub fn parts(drawing: &mut Drawing, parts: &[Vec<Rc<FullTree>>]) {
    let mut colour = 0;
    for part in parts {
        let (role, width) = if part.len() == 1 { (Role::Ink, 3.0) } else { (Role::Series(colour), 1.5) };
        colour += usize::from(part.len() > 1);
        drawing.lines(&segments(part), role).width(width);
    }
    drawing.scene.add_legend("a colour for each part", Role::Series(0));
    drawing.scene.add_legend("no choice", Role::Ink).width(3.0);
}

pub fn shares(drawing: &mut Drawing, candidates: &[Rc<FullTree>], shares: &[Option<f64>], overfull: Set) {
    let ringed: Vec<Point> = members(overfull).map(|terminal| drawing.steiner.terminals[terminal]).collect();
    drawing.rings(&ringed, Role::Bad);
    drawing.lines(&segments(candidates), Role::Ghost).width(1.0).opacity(0.6);
    for (full, share) in candidates.iter().zip(shares) {
        let Some(share) = share.filter(|&share| share > WHOLE) else { continue };
        let is_whole = share > 1.0 - WHOLE;
        let role = if is_whole { drawing.role } else { Role::Focus };
        patch(drawing, full, role, 0.12 * share);
        drawing.edges(&full.tree.segments().collect::<Vec<_>>(), role).dashed = !is_whole;
        drawing.junctions(full.tree.steiner_points(), role);
        if !is_whole {
            let at =
                full.tree.points[full.tree.edges[0][0]].lerp(full.tree.points[full.tree.edges[0][1]], 0.5);
            drawing.label(at, format!("{:.0}%", 100.0 * share), Role::Ink).size(11.0);
        }
    }
    drawing.scene.add_legend("taken", drawing.role).width(3.0);
    drawing.scene.add_legend("partly taken", Role::Focus).width(3.0).dashed();
    drawing.scene.add_legend("not taken", Role::Ghost);
    if overfull != 0 {
        drawing.scene.add_legend("on a loop", Role::Bad).width(0.0);
    }
}
