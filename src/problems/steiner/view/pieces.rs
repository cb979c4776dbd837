//! Candidate full trees, as they are grown, grouped and chosen.

use std::rc::Rc;

use full_trees::order::least;
use full_trees::{FullTree, WHOLE};
use math::geometry::Point;
use scene::{Grip, Role};

use super::drawing::Drawing;
use crate::keys;
use crate::norm::Norm;

/// More candidates than this only smear.
const MAX_DRAWN: usize = 2500;
/// The most new candidates that can be pointed at.
const MAX_POINTED: usize = 200;

fn segments(trees: &[Rc<FullTree>]) -> Vec<[Point; 2]> {
    trees.iter().take(MAX_DRAWN).flat_map(|full| full.segments()).collect()
}

/// Tints the polygon of a full tree's terminals.
fn patch(drawing: &mut Drawing, full: &FullTree, role: Role, strength: f64) {
    let key = keys::PIECE.at(full
        .pins
        .iter()
        .fold(0_u32, |hash, &pin| hash.wrapping_mul(131).wrapping_add(pin as u32))
        as usize);
    drawing.polygon(&full.points[..full.pins.len()], role).width(0.0).fill(strength).keyed(key);
}

pub fn tint(drawing: &mut Drawing, chosen: &[Rc<FullTree>]) {
    let pieces = || chosen.iter().filter(|full| full.pins.len() > 2);
    pieces().for_each(|full| patch(drawing, full, drawing.role, 0.1));
    if pieces().next().is_some() {
        drawing.scene.add_legend("a full tree", drawing.role).width(9.0).opacity(0.2).keyed(keys::PIECE);
    }
}

pub fn growth(
    drawing: &mut Drawing,
    candidates: &[Rc<FullTree>],
    newest: usize,
    sketches: &[Vec<[Point; 2]>],
) {
    let (old, new) = candidates.split_at(newest);
    let width = 2.2 * drawing.weight;
    drawing.edges(&segments(old), Role::Ghost).width(1.0).opacity(0.6);
    let role = drawing.role;
    let (pointed, others) = new.split_at(new.len().min(MAX_POINTED));
    if !others.is_empty() {
        drawing.edges(&segments(others), role).width(width).keyed(keys::CANDIDATE);
    }
    for (index, full) in pointed.iter().enumerate() {
        let edges: Vec<_> = full.segments().collect();
        patch(drawing, full, role, 0.07_f64.min(0.7 / new.len() as f64));
        drawing.edges(&edges, role).width(width).keyed(keys::CANDIDATE.at(newest + index));
        drawing.edges(&edges, role).width(6.0).on_hover(index);
        drawing.junctions(full.steiner_points(), role);
        for &at in full.steiner_points() {
            let text = format!(
                "Full tree on {} terminals, length {}",
                full.pins.len(),
                drawing.steiner.shown(full.length)
            );
            drawing.scene.tip(Grip::Point(drawing.world(at)), text).reveals.push(index);
        }
    }
    if !new.is_empty() {
        drawing.scene.add_legend("new candidates", drawing.role).width(2.5);
    }
    if !sketches.is_empty() && drawing.steiner.norm == Norm::Euclidean {
        drawing.lines(&sketches.concat(), Role::Focus).width(0.75 * width).opacity(0.85).keyed(keys::ARC);
        drawing.scene.add_legend("where a Steiner point may lie", Role::Focus).width(2.5);
    } else if !sketches.is_empty() {
        combs(drawing, sketches);
    }
    if !old.is_empty() {
        drawing.scene.add_legend("earlier candidates", Role::Ghost);
    }
}

/// Combs overlap, so one stands out and the others do when their ends are pointed at. A comb's last line is its spine.
fn combs(drawing: &mut Drawing, combs: &[Vec<[Point; 2]>]) {
    let weight = drawing.weight;
    drawing.lines(&combs.concat(), Role::Focus).width(1.5 * weight).opacity(0.6).keyed(keys::COMB);
    let ends: Vec<Point> = combs.iter().filter_map(|comb| Some(comb.last()?[1])).collect();
    // The one whose shortest line is longest is the easiest to make out.
    let shortest = |comb: &Vec<[Point; 2]>| comb.iter().map(|[a, b]| a.distance(*b)).fold(f64::MAX, f64::min);
    let example = &combs[least(combs.iter().map(|comb| -shortest(comb)))];
    if let Some((spine, teeth)) = example.split_last() {
        drawing.lines(teeth, drawing.role).width(3.0 * weight).keyed(keys::COMB);
        drawing.lines(&[*spine], drawing.role).width(6.0 * weight).keyed(keys::COMB);
    }
    drawing.junctions(&ends, Role::Focus);
    for (index, (comb, &end)) in combs.iter().zip(&ends).enumerate().filter(|_| combs.len() <= MAX_POINTED) {
        drawing.lines(comb, Role::Focus).width(5.0).on_hover(index);
        drawing.scene.tip(Grip::Point(drawing.world(end)), "A spine has come this far").reveals.push(index);
    }
    drawing.scene.add_legend("one comb, with its spine bold", drawing.role).width(4.0);
    drawing.scene.add_legend("the other combs", Role::Focus).width(1.5);
}

pub fn parts(drawing: &mut Drawing, parts: &[Vec<Rc<FullTree>>]) {
    let mut colour = 0;
    for part in parts {
        let (role, width) = if part.len() == 1 { (Role::Ink, 3.0) } else { (Role::Series(colour), 1.5) };
        colour += usize::from(part.len() > 1);
        drawing.edges(&segments(part), role).width(width);
    }
    drawing.scene.add_legend("a colour for each part", Role::Series(0));
    drawing.scene.add_legend("no choice", Role::Ink).width(3.0);
}

pub fn shares(
    drawing: &mut Drawing,
    candidates: &[Rc<FullTree>],
    shares: &[Option<f64>],
    overfull: &[usize],
) {
    let ringed: Vec<Point> = overfull.iter().map(|&terminal| drawing.steiner.terminals[terminal]).collect();
    drawing.rings(&ringed, Role::Bad);
    drawing.edges(&segments(candidates), Role::Ghost).width(1.0).opacity(0.6);
    for (full, share) in candidates.iter().zip(shares) {
        let Some(share) = share.filter(|&share| share > WHOLE) else { continue };
        let is_whole = share > 1.0 - WHOLE;
        let role = if is_whole { drawing.role } else { Role::Focus };
        patch(drawing, full, role, 0.12 * share);
        drawing.edges(&full.segments().collect::<Vec<_>>(), role).dashed = !is_whole;
        drawing.junctions(full.steiner_points(), role);
        if !is_whole {
            let at = full.points[full.edges[0][0]].lerp(full.points[full.edges[0][1]], 0.5);
            drawing.label(at, format!("{:.0}%", 100.0 * share), Role::Ink).size(11.0);
        }
    }
    drawing.scene.add_legend("taken", drawing.role).width(3.0);
    drawing.scene.add_legend("partly taken", Role::Focus).width(3.0).dashed();
    drawing.scene.add_legend("not taken", Role::Ghost);
    if !overfull.is_empty() {
        drawing.scene.add_legend("on a loop", Role::Bad).width(0.0);
    }
}
