//! Splits the choice among full trees into parts that meet only at single terminals.

use super::{Set, members};

/// Groups the `sets`, by their positions, into biconnected parts. No loop passes through two parts.
///
/// Two sets belong together unless some terminal separates them, so each terminal in turn refines the grouping.
pub fn blocks(sets: &[Set]) -> Vec<Vec<usize>> {
    let mut blocks = vec![(0..sets.len()).collect::<Vec<_>>()];
    for terminal in members(sets.iter().fold(0, |all, set| all | set)) {
        let mut refined = Vec::new();
        for mut rest in blocks {
            while let Some(&first) = rest.first() {
                let (mut reached, mut before) = (sets[first] & !(1 << terminal), 0);
                while reached != before {
                    before = reached;
                    for &other in &rest {
                        reached |=
                            if sets[other] & reached != 0 { sets[other] & !(1 << terminal) } else { 0 };
                    }
                }
                let together;
                (together, rest) = rest.iter().partition(|&&other| sets[other] & reached != 0);
                refined.push(together);
            }
        }
        blocks = refined;
    }
    blocks
}
