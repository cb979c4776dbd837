//! The layout of search trees.

use math::geometry::{Point, point};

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
