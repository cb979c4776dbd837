//! Where to look for strings on which the heuristics do badly.

use engine::{Guaranteed, Pick, WorstCases};

use super::formats::plain_text;

pub const ALIGNMENT: WorstCases = WorstCases {
    heuristics: &[
        Guaranteed::new("center-star", "2 − 2/k").against("sp-exact"),
        Guaranteed::new("pevzner-triples", "2 − 3/k").against("sp-exact"),
        Guaranteed::new("mst-tree", "2").against("tree-exact"),
        Guaranteed::new("zelikovsky-tree", "11/6").against("tree-exact"),
    ],
    instance: |pick| strings("alignment", 3 + pick(3), b"ACG", 3, pick),
};

pub const SUBSEQUENCE: WorstCases = WorstCases {
    heuristics: &[Guaranteed::new("long-run", "the size of the alphabet").against("lcs-exact")],
    instance: |pick| strings("subsequence", 2 + pick(2), b"ACGT", 6, pick),
};

pub const SUPERSTRING: WorstCases = WorstCases {
    heuristics: &[
        Guaranteed::new("greedy", "4"),
        Guaranteed::new("mgreedy", "4"),
        Guaranteed::new("tgreedy", "3"),
        Guaranteed::new("concat-cycles", "4"),
    ],
    instance: |pick| strings("superstring", 3 + pick(3), b"ab", 8, pick),
};

pub const REVERSALS: WorstCases =
    WorstCases { heuristics: &[Guaranteed::new("reversal-greedy", "2")], instance: genes };

/// Every string takes as many picks, so that a change of one string's length leaves the others alone.
fn strings(problem: &str, strings: usize, alphabet: &[u8], longest: usize, pick: Pick) -> String {
    let string = |_| {
        let mut letters: Vec<u8> = (0..longest).map(|_| alphabet[pick(alphabet.len())]).collect();
        letters.truncate(1 + pick(longest));
        letters
    };
    plain_text(problem, (0..strings).map(string).collect())
}

fn genes(pick: Pick) -> String {
    let mut genes = Vec::new();
    for gene in 1..=5 + pick(4) {
        genes.insert(pick(gene), gene.to_string());
    }
    format!("problem = \"reversals\"\n{}\n", genes.join(" "))
}
