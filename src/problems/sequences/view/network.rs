//! Stars, trees and overlap graphs, whose nodes are strings.

use math::geometry::{Point, point, rect};
use scene::{Grip, Role, Scene};
use text::rich::plain;

use crate::keys::{self, EDGE};
use crate::state::{Link, Look, Network};

const MOST_LABELS: usize = 24;

pub fn draw(network: &Network) -> Scene {
    let mut scene = Scene::new(rect(-1.6, -1.2, 1.6, 1.2)).stretched().titled(network.title);
    let is_small = network.nodes.len() <= MOST_LABELS;
    for node in &network.nodes {
        if is_small {
            let outwards = if node.at.length() < 0.1 { point(1.0, 0.3) } else { node.at };
            let role = if node.hollow { Role::Good } else { Role::Ink };
            scene.label(node.at, &node.label, role).bold().away(outwards).keyed(node.key);
        }
        scene.tip(Grip::Point(node.at), plain(&node.label));
    }
    for &Link { ends, weight, look } in &network.links {
        let [from, to] = ends.map(|node| network.nodes[node].at);
        let (role, width) = match look {
            Look::Possible => (Role::Ghost, 1.0),
            Look::Chosen => (Role::Muted, 2.5),
            Look::Latest => (Role::Focus, 3.0),
        };
        let key = EDGE.at(keys::pair(ends));
        let along = (to - from).unit();
        let mut middle = from.lerp(to, 0.5);
        if ends[0] == ends[1] {
            middle = from * 0.68;
            scene.circle(from * 0.84, 0.16, role).width(width).keyed(key);
        } else if network.directed {
            let aside: Point = along.perpendicular() * 0.04;
            scene.arrow(from + along * 0.09 + aside, to - along * 0.09 + aside, role).width(width).keyed(key);
        } else {
            scene.line([from, to], role).width(width).keyed(key);
        }
        if let Some(weight) = weight.filter(|_| is_small && look != Look::Possible) {
            scene.label(middle, weight.to_string(), role).size(12.0).keyed(key);
        }
    }
    for node in &network.nodes {
        let (role, fill) = if node.hollow { (Role::Good, 0.0) } else { (Role::Ink, 1.0) };
        scene.dot(node.at, role).size(if is_small { 6.0 } else { 3.0 }).fill(fill).width(2.0).keyed(node.key);
    }
    if network.nodes.iter().any(|node| node.hollow) {
        scene.add_legend("ancestor", Role::Good).width(0.0);
    }
    scene
}
