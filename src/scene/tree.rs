//! Search trees: their layout, and the picture that the branch-and-bound methods share.

use std::iter::successors;

use math::geometry::{Point, Rect, point};

use super::{Grip, Key, Marker, Role, Scene};

/// With more texts than this, only the way to the current node is labelled.
const MOST_LABELS: usize = 36;
/// Of a longer way, only the end is.
const LONGEST_LABELLED_PATH: usize = 12;
/// In a larger tree, the nodes are too close to point at.
const MOST_TIPS: usize = 400;
/// A larger tree has smaller nodes.
const MOST_AT_FULL_SIZE: usize = 40;
/// A smaller tree is not stretched to fill the pane.
const LEAST_EXTENT: f64 = 3.0;

/// What has become of a node.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Fate {
    /// It waits to be looked at.
    Open,
    Branched,
    /// Its bound is no better than a known solution.
    Pruned,
    Infeasible,
    /// It gave the best solution so far.
    Solution,
    /// The run has not reached it yet.
    ToCome,
}

pub struct Node {
    pub parent: Option<usize>,
    pub fate: Fate,
    /// Stands on the edge from its parent: "x ≤ 3".
    pub branch: String,
    pub is_dashed: bool,
    /// Stands beside it, and usually gives its bound.
    pub label: String,
}

/// The picture of a search.
pub struct SearchTree<'a> {
    /// A parent comes before its children.
    pub nodes: &'a [Node],
    /// The kind of the nodes' keys, and the index of the first.
    pub kind: Key,
    pub first: usize,
    pub current: Option<Current>,
    /// The problem's words for an infeasible node and for a solution: "conflict", "model".
    pub infeasible: &'a str,
    pub solution: &'a str,
}

/// The node with a ring around it.
#[derive(Clone, Copy)]
pub struct Current {
    pub node: usize,
    pub key: Key,
    pub role: Role,
}

impl SearchTree<'_> {
    pub fn scene(&self, title: impl Into<String>) -> Scene {
        let places = layout(&self.nodes.iter().map(|node| node.parent).collect::<Vec<_>>());
        let extent = Rect::around(places.iter().copied());
        let half_width = (0.56 * extent.width() + 0.5).max(LEAST_EXTENT / 2.0);
        let bottom = point(extent.centre().x - half_width, extent.min.y.min(1.0 - LEAST_EXTENT) - 0.5);
        let top = point(extent.centre().x + half_width, 0.3 + 0.04 * extent.height());
        let mut scene = Scene::new(Rect::around([bottom, top])).stretched().titled(title);
        let radius = if self.nodes.len() <= MOST_AT_FULL_SIZE { 5.0 } else { 2.2 };

        let current = self.current.filter(|current| current.node < self.nodes.len());
        let path: Vec<usize> =
            successors(current.map(|current| current.node), |&node| self.nodes[node].parent).collect();
        if let Some(Current { node, key, role }) = current {
            let way: Vec<Point> = path.iter().rev().map(|&node| places[node]).collect();
            scene.line(way, role).width(6.0).opacity(0.25);
            scene.dot(places[node], role).size(radius + 5.5).fill(0.0).width(2.5).keyed(key);
        }
        self.draw_edges(&mut scene, &places);
        self.draw_nodes(&mut scene, &places, radius);
        self.label(&mut scene, &places, path);
        scene
    }

    fn key(&self, node: usize) -> Key {
        self.kind.at(self.first + node)
    }

    fn draw_edges(&self, scene: &mut Scene, places: &[Point]) {
        for (is_to_come, is_dashed) in [(true, false), (true, true), (false, false), (false, true)] {
            let mut edges = Vec::new();
            let mut keys = Vec::new();
            for (index, node) in self.nodes.iter().enumerate() {
                if let Some(parent) = node.parent
                    && (node.fate == Fate::ToCome) == is_to_come
                    && node.is_dashed == is_dashed
                {
                    edges.push([places[parent], places[index]]);
                    keys.push(self.key(index));
                }
            }
            scene.segments(edges, if is_to_come { Role::Ghost } else { Role::Muted }).width(1.1).dashed =
                is_dashed;
            scene.key_items(keys);
        }
    }

    fn draw_nodes(&self, scene: &mut Scene, places: &[Point], radius: f64) {
        let looks = [
            (Fate::Branched, "branched", Role::Ink, Marker::Circle, 0.7),
            (Fate::Open, "open", Role::Ink, Marker::Circle, 1.0),
            (Fate::Pruned, "pruned", Role::Muted, Marker::Square, 1.0),
            (Fate::Infeasible, self.infeasible, Role::Bad, Marker::Cross, 1.0),
            (Fate::Solution, self.solution, Role::Good, Marker::Star, 1.8),
        ];
        for (fate, name, role, marker, scale) in looks {
            let those = || (0..places.len()).filter(|&node| self.nodes[node].fate == fate);
            let fill = if fate == Fate::Open { 0.0 } else { 1.0 };
            let dots: Vec<Point> = those().map(|node| places[node]).collect();
            if !dots.is_empty() && fate != Fate::Branched {
                scene.add_legend(name, role).width(0.0).fill(fill).marker(marker).keyed(self.kind);
            }
            scene.dots(dots, role).marker(marker).size(scale * radius).fill(fill);
            scene.key_items(those().map(|node| self.key(node)));
            for node in those().filter(|_| places.len() <= MOST_TIPS) {
                let Node { branch, label, .. } = &self.nodes[node];
                let words: Vec<&str> =
                    [branch, label, name].into_iter().filter(|words| !words.is_empty()).collect();
                scene.tip(Grip::Point(places[node]), text::rich::plain(&words.join(", ")));
            }
        }
    }

    /// The way to the current node comes first, since earlier labels win.
    fn label(&self, scene: &mut Scene, places: &[Point], mut labelled: Vec<usize>) {
        let texts =
            self.nodes.iter().flat_map(|node| [&node.branch, &node.label]).filter(|text| !text.is_empty());
        labelled.truncate(LONGEST_LABELLED_PATH);
        if self.nodes.len() <= MOST_AT_FULL_SIZE && texts.count() <= MOST_LABELS {
            for index in 0..self.nodes.len() {
                if self.nodes[index].fate != Fate::ToCome && !labelled.contains(&index) {
                    labelled.push(index);
                }
            }
        }
        let outwards = |index: usize| {
            let is_left = self.nodes[index].parent.is_some_and(|parent| places[index].x < places[parent].x);
            point(if is_left { -1.0 } else { 1.0 }, 0.3)
        };
        for &index in labelled.iter().filter(|&&index| !self.nodes[index].label.is_empty()) {
            let node = &self.nodes[index];
            let away = if node.fate == Fate::Branched { outwards(index) } else { point(0.0, -1.0) };
            scene.label(places[index], &node.label, Role::Ink).away(away).keyed(self.key(index));
        }
        for &index in &labelled {
            let Node { parent, branch, .. } = &self.nodes[index];
            if let Some(parent) = parent.filter(|_| !branch.is_empty()) {
                let middle = places[parent].lerp(places[index], 0.55);
                scene
                    .label(middle, branch, Role::Muted)
                    .size(12.0)
                    .away(outwards(index))
                    .keyed(self.key(index));
            }
        }
    }
}

/// Places the nodes of a forest, given the parent of each. A parent must come before its children.
///
/// Leaves stand one unit apart from x = 0, in depth-first order, and a node is centred over its leaves.
/// Roots are at y = 0, and each generation is one unit lower.
pub fn layout(parents: &[Option<usize>]) -> Vec<Point> {
    let mut leaves = vec![0.0_f64; parents.len()];
    for (node, parent) in parents.iter().enumerate().rev() {
        leaves[node] = leaves[node].max(1.0);
        if let Some(parent) = *parent {
            leaves[parent] += leaves[node];
        }
    }

    // For each node, and last for the roots, where the leaves of its next child begin.
    let mut vacant = vec![0.0; parents.len() + 1];
    let mut places: Vec<Point> = Vec::with_capacity(parents.len());
    for (node, parent) in parents.iter().enumerate() {
        let owner = parent.unwrap_or(parents.len());
        vacant[node] = vacant[owner];
        vacant[owner] += leaves[node];
        let y = parent.map_or(0.0, |parent| places[parent].y - 1.0);
        places.push(point(vacant[node] + (leaves[node] - 1.0) / 2.0, y));
    }
    places
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn subtrees_do_not_overlap_whatever_the_order_of_their_nodes() {
        let places = layout(&[None, Some(0), Some(0), Some(1), Some(1)]);
        let expected = [(1.0, 0.0), (0.5, -1.0), (2.0, -1.0), (0.0, -2.0), (1.0, -2.0)];
        assert_eq!(places, expected.map(|(x, y)| point(x, y)));
    }
}
