//! Melzak's construction, line by line.

use math::geometry::{Point, Rect};
use scene::{Marker, Role};
use text::subscript;

use super::drawing::Drawing;
use crate::keys;
use crate::topology::Construction;

const TRIANGLE: Role = Role::Series(2);
const SIMPSON: Role = Role::Series(1);

/// Draws the first `merged` triangles and, once the Simpson line is there, the first `placed` Steiner points.
pub fn draw(drawing: &mut Drawing, construction: &Construction, merged: usize, placed: Option<usize>) {
    let Construction { topology, apex, children, .. } = construction;
    let (total, scale) = (topology.downwards.len(), drawing.steiner.frame.scale);
    let newest = match placed {
        None => Some(total - merged),
        Some(placed) => placed.checked_sub(1),
    };

    for (place, &node) in topology.downwards.iter().enumerate() {
        // Every step has room for the whole construction, so that the view holds still.
        let triangle @ [a, b, tip] = construction.triangle(node);
        let centre = (a + b + tip) / 3.0;
        let radius = centre.distance(tip);
        drawing.include(&Rect::centred(centre, 2.1 * radius, 2.1 * radius).corners());
        let key = keys::TIP.at(total - place);
        if place + merged < total {
            // Flat and unseen, so that the triangle rises from its base.
            drawing.polygon(&[a, b, a.lerp(b, 0.5)], TRIANGLE).fill(0.1).opacity(0.0).keyed(key);
            continue;
        }
        let opacity = if newest == Some(place) { 1.0 } else { 0.45 };
        drawing.polygon(&triangle, TRIANGLE).fill(0.1).width(1.3).opacity(opacity).keyed(key);
        drawing.scene.circle(drawing.world(centre), radius * scale, Role::Muted).width(1.0).opacity(opacity);
        if newest == Some(place) {
            let on_arc = |i: u8| centre + (a.lerp(b, f64::from(i) / 24.0) - centre).unit() * radius;
            drawing
                .lines(&(0..24).map(|i| [on_arc(i), on_arc(i + 1)]).collect::<Vec<_>>(), Role::Focus)
                .width(3.5)
                .keyed(keys::ARC);
        }
        drawing.dots(&[tip], TRIANGLE).marker(Marker::Triangle).keyed(key);
        drawing
            .label(tip, format!("T{}", subscript(total - place)), TRIANGLE)
            .bold()
            .away(tip - centre)
            .keyed(key);
    }
    drawing.scene.add_legend("equilateral triangle", TRIANGLE);
    drawing.scene.add_legend("arc of 120°", Role::Focus).width(3.5);

    let Some(placed) = placed else { return };
    let (done, mut tree) = (&topology.downwards[..placed], topology.tree());
    let is_known = |node: usize| node < topology.terminals || done.contains(&node);
    for &node in topology.downwards.iter().filter(|&&node| is_known(topology.parent[node])) {
        let line: [Point; 2] = [topology.points[topology.parent[node]], apex[node]];
        drawing
            .lines(&[line], SIMPSON)
            .width(if is_known(node) { 1.3 } else { 2.5 })
            .dashed()
            .keyed(keys::SIMPSON_LINE.at(node));
    }
    let length = drawing.steiner.shown(apex[children[0][1]].distance(topology.points[0]));
    drawing.scene.add_legend(format!("Simpson line, {length}"), SIMPSON).dashed();

    tree.edges.retain(|edge| edge.iter().all(|&end| is_known(end)));
    // A Steiner point that is yet to be placed hides behind the root.
    (0..tree.points.len())
        .filter(|&node| !is_known(node))
        .for_each(|node| tree.points[node] = topology.points[0]);
    drawing.tree(&tree, drawing.role);
    for (place, &node) in done.iter().enumerate() {
        let role = drawing.role;
        drawing
            .label(topology.points[node], format!("S{}", subscript(total - place)), role)
            .bold()
            .keyed(keys::JUNCTION.at(node));
    }
}
