//! The arrows of the moves that a method weighs.

use math::geometry::Point;
use scene::{Key, Role, Scene};

pub const PREDICTING: Role = Role::Series(3);
pub const CORRECTING: Role = Role::Series(4);

/// As shares of the picture: a shorter arrow would be all head, and a longer one is cut off far out of sight.
const SHORTEST: f64 = 0.015;
const LONGEST: f64 = 20.0;

/// An arrow from one point to another with its entry in the legend, unless it is too short to see.
pub fn draw_arrow(scene: &mut Scene, ends: [Option<Point>; 2], name: &str, role: Role, key: Key) {
    let size = scene.bounds.size();
    if let [Some(from), Some(to)] = ends
        && from.distance(to) > SHORTEST * size
    {
        let tip = from + (to - from).unit() * from.distance(to).min(LONGEST * size);
        scene.arrow(from, tip, role).width(2.6).keyed(key);
        scene.add_legend(name, role).width(2.6).keyed(key);
    }
}

/// Likewise for a move that a caption names. Where it is too short for an arrow, a ring of this `radius` marks its end.
pub fn draw_move(scene: &mut Scene, ends: [Option<Point>; 2], name: &str, role: Role, key: Key, radius: f64) {
    match ends {
        [Some(from), Some(to)] if from.distance(to) <= SHORTEST * scene.bounds.size() => {
            scene.dot(to, role).size(radius).fill(0.0).width(2.0).keyed(key);
            scene.add_legend(format!("{name}, very short"), role).width(0.0).fill(0.0).keyed(key);
        }
        _ => draw_arrow(scene, ends, name, role, key),
    }
}
