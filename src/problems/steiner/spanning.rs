//! The minimum spanning tree, by Prim's method.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use math::geometry::Point;

use super::neighbours;
use super::norm::Norm;
use super::tree::Tree;

/// Its edges come in the order in which it grows from the first point, each as [old node, new node].
pub fn spanning_tree(points: &[Point], norm: Norm) -> Tree {
    let near = match norm {
        Norm::Euclidean => Some(neighbours::delaunay(points)),
        Norm::Rectilinear => Some(neighbours::octants(points)),
        Norm::Other(_) => None,
    };
    let near = near.map(|edges| neighbours::lists(points.len(), &edges));
    let everyone: Vec<usize> = (0..points.len()).collect();

    let mut tree = Tree::bare(points);
    // The shortest known edge from the tree to each point; negative once the point has joined.
    let (mut gap, mut from) = (vec![f64::INFINITY; points.len()], vec![0; points.len()]);
    let mut queue = BinaryHeap::from_iter((!points.is_empty()).then_some(Reverse((0, 0))));
    while let Some(Reverse((_, node))) = queue.pop() {
        if std::mem::replace(&mut gap[node], -1.0) < 0.0 {
            continue;
        }
        tree.edges.extend((node != 0).then_some([from[node], node]));
        for &other in near.as_ref().map_or(&everyone, |near| &near[node]) {
            let offset = points[other] - points[node];
            if offset.x.abs().max(offset.y.abs()) < gap[other] {
                let length = norm.distance(points[node], points[other]);
                if length < gap[other] {
                    (gap[other], from[other]) = (length, node);
                    queue.push(Reverse((length.to_bits(), other)));
                }
            }
        }
    }
    tree
}
