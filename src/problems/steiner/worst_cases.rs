//! Where to look for points on which a heuristic's tree is long.

use engine::{Guaranteed, Pick, WorstCases};

/// None of them ends with a tree longer than the spanning tree.
const RATIO: &str = "1.214 for p = 2, 3/2 for p = 1 or ∞, and otherwise 2";

pub const CASES: WorstCases = WorstCases {
    heuristics: &[
        Guaranteed::new("mst", RATIO),
        Guaranteed::new("edge-substitution", RATIO),
        Guaranteed::new("steiner-insertion", RATIO),
        Guaranteed::new("window-reoptimise", RATIO),
    ],
    instance,
};

fn instance(pick: Pick) -> String {
    (0..3 + pick(4)).map(|_| format!("{} {}\n", pick(41), pick(41))).collect()
}
