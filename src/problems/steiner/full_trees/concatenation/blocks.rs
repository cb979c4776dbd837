//! Splits the choice among full trees into parts that meet only at single terminals.

use std::rc::Rc;

use super::partition::Partition;
use crate::FullTree;

/// Groups the `trees`, by their positions, into biconnected parts. No loop passes through two parts.
///
/// The first trees must be the edges of a spanning tree, in the order in which it grew, each as [old, new]. Every
/// other tree belongs together with the edges that lie between its terminals.
pub fn blocks(trees: &[Rc<FullTree>], terminals: usize) -> Vec<Vec<usize>> {
    // For each terminal but the first, the edge that joined it.
    let mut joined_by = vec![None; terminals];
    (0..terminals - 1).for_each(|edge| joined_by[trees[edge].pins[1]] = Some(edge));
    let mut partition = Partition::new(trees.len());
    for (index, tree) in trees.iter().enumerate().skip(terminals - 1) {
        for pair in tree.pins.windows(2) {
            // Of two terminals, the one that joined later is not above the other.
            let mut ends = [pair[0], pair[1]];
            while ends[0] != ends[1] {
                let later = usize::from(joined_by[ends[1]] > joined_by[ends[0]]);
                let Some(edge) = joined_by[ends[later]] else { break };
                partition.join(edge, index);
                ends[later] = trees[edge].pins[0];
            }
        }
    }
    partition.classes()
}
