//! The rectilinear optimum of a topology. Each coordinate is a problem of its own, solved by medians.

use math::geometry::{Point, Rect, point};

use super::Topology;

impl Topology {
    /// For each node, the box of positions that are best for the branch below it.
    pub fn median_boxes(&self) -> Vec<Rect> {
        let children = self.children();
        let mut boxes: Vec<Rect> = self.points.iter().map(|&at| Rect { min: at, max: at }).collect();
        for &node in self.downwards.iter().rev() {
            // The middle two of four ends: the children's overlap, or the gap between them.
            let [a, b] = children[node].map(|child| boxes[child]);
            boxes[node] = Rect::around([
                point(a.min.x.max(b.min.x), a.min.y.max(b.min.y)),
                point(a.max.x.min(b.max.x), a.max.y.min(b.max.y)),
            ]);
        }
        boxes
    }

    /// Puts a Steiner point at the spot in its box that is nearest to its parent.
    pub fn place_in(&mut self, node: usize, Rect { min, max }: Rect) {
        let Point { x, y } = self.points[self.parent[node]];
        self.points[node] = point(x.max(min.x).min(max.x), y.max(min.y).min(max.y));
    }

    pub(super) fn place_at_medians(&mut self) {
        let boxes = self.median_boxes();
        for node in self.downwards.clone() {
            self.place_in(node, boxes[node]);
        }
    }
}
