//! Three columns of indices. Each positive triple is a strand through its own, as wide as its share.

use math::geometry::{Rect, point, rect};
use scene::{Grip, Marker, Role, Scene};
use text::num;

use super::{Marks, offer_index};
use crate::cube::{AXES, name};
use crate::keys;
use crate::state::State;

pub fn draw(n: usize, state: &State, marks: &Marks) -> Scene {
    let depth = n as f64;
    let is_small = n <= 6;
    let place = |axis: usize, index: usize| point(axis as f64, -(index as f64 + 0.5) / depth);
    let mut scene = Scene::new(rect(-0.25, -1.0, 2.25, 0.13)).stretched().titled("Triples as strands");
    for &(triple, share) in &state.x {
        let role = match marks.cut {
            Some(cut) if cut.coefficient(triple) > 0.0 => Role::Focus,
            _ if state.focus.contains(&triple) => Role::Ink,
            _ => marks.point,
        };
        // Strands through one j are drawn a little apart, so that each can be followed.
        let aside = point(
            0.0,
            0.25 * (1.0 - share) * (depth - 1.0 - (triple[0] + triple[2]) as f64) / depth / depth.max(6.0),
        );
        let points = [place(0, triple[0]), place(1, triple[1]) + aside, place(2, triple[2])];
        scene
            .line(points, role)
            .width(share * if is_small { 7.0 } else { 3.0 })
            .opacity(0.7)
            .keyed(keys::disc(triple, share));
        for half in points.windows(2) {
            scene.tip(Grip::Segment(half[0], half[1]), format!("x = {} on {}", num(share), name(triple)));
        }
    }
    for (axis, letter) in AXES.into_iter().enumerate() {
        scene.text(Rect::centred(point(axis as f64, 0.07), 0.5, 0.14), letter, Role::Ink).size(14.0).bold();
        for index in 0..n {
            let at = place(axis, index);
            let radius = if is_small { (42.0 / depth).min(9.0) } else { 2.5 };
            if state.gathered.has(axis, index) {
                scene.dot(at, Role::Muted).size(radius + 5.0).opacity(0.4).keyed(keys::GATHERED);
            }
            let role = marks.role(axis, index);
            scene.dot(at, role.unwrap_or(Role::Muted)).size(radius).marker(Marker::Circle);
            if is_small {
                scene
                    .text(Rect::centred(at, 0.4, 1.0 / depth), (index + 1).to_string(), Role::Paper)
                    .size(11.0)
                    .bold();
            }
            offer_index(&mut scene, axis, index, Grip::Point(at));
        }
    }
    scene
}
