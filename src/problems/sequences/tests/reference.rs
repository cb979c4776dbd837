//! Values from Biopython, from enumeration and from the chapter.

use engine::{Problem, Status};

use super::{solve, value};
use crate::{Alignment, testing};

#[test]
fn alignments_and_trees() {
    let values =
        |text, methods: &[&str]| methods.iter().map(|m| value("alignment", text, m)).collect::<Vec<_>>();
    assert_eq!(
        values("mismatch = 2/ACGTACGTACGTAC/CGACGGCGTTGA", &["pairwise-dp", "sp-exact", "mst-tree"]),
        [8; 3]
    );
    assert_eq!(values("ACGTACGTACGTAC/CGACGGCGTTGA", &["pairwise-dp", "mst-tree"]), [7; 2]);
    assert_eq!(values("CGC/ACC/ACGA", &["sp-exact", "center-star"]), [6, 8]);
    assert_eq!(values("AAC/ACA/CAA/AAA/CC", &["sp-exact", "center-star", "pevzner-triples"]), [19; 3]);
    assert_eq!(values("CAA/AGA/AAG/GGC", &["mst-tree", "zelikovsky-tree", "tree-exact"]), [6, 5, 5]);
    assert_eq!(solve("alignment", "CAA/AGA/AAG/GGC", "zelikovsky-tree").solution["nodes"][4], "AAA");
}

#[test]
fn captions_give_the_bounds_along_the_way() {
    for (problem, text, method, step, words) in [
        (
            "alignment",
            "AAC/ACA/CAA/AAA/CC",
            "center-star",
            0,
            "AAA is the centre: its distances to the others sum to M = 6",
        ),
        (
            "alignment",
            "AAC/ACA/CAA/AAA/CC",
            "pevzner-triples",
            usize::MAX,
            "less than 18. The triples weigh W = 22",
        ),
        ("superstring", "ate/half/lethal/alpha/alfalfa", "concat-cycles", 0, "the cover's 17"),
        ("superstring", "cababab/bababa/abababc", "concat-cycles", 0, "the cover's 9"),
        ("subsequence", "edges = 12 13 23 34", "clique-to-lcs", 2, "in 123124, or after it in 12434"),
        ("reversals", "3 1 5 2 6 4", "reversal-greedy", 0, "7 breakpoints"),
    ] {
        let request = testing::request(problem, &text.replace('/', "\n"), method, &[]);
        let mut session = crate::testing::open(&request).unwrap();
        session.record(None, &[], None);
        let caption = session.frame(step, 0).caption;
        assert!(caption.contains(words), "{caption}");
    }
}

#[test]
fn subsequences() {
    let three = "ACGTAC/CATGCA/GACTCA";
    assert_eq!(["lcs-exact", "scs-exact"].map(|method| value("subsequence", three, method)), [3, 10]);
    assert_eq!(solve("subsequence", three, "long-run").solution["subsequence"], "AA");
    assert_eq!(solve("subsequence", three, "majority-merge").solution["supersequence"], "ACGATACGCATCA");
    assert_eq!(solve("subsequence", "edges = 12 13 23 34", "clique-to-lcs").solution["subsequence"], "123");
    assert_eq!(value("subsequence", "left = ab ba/right = 12 34", "scs-product"), 12);
}

#[test]
fn superstrings_and_reversals() {
    let values =
        |text| ["superstring-exact", "greedy", "mgreedy", "tgreedy"].map(|m| value("superstring", text, m));
    assert_eq!(values("alf/ate/half/lethal/alpha/alfalfa"), [17, 18, 21, 17]);
    assert_eq!(values("cababab/bababa/abababc"), [10, 14, 14, 14]);
    assert_eq!(
        solve("superstring", "forbid = aba bab/ab/ba", "negative-bfs").solution["superstring"],
        "abba"
    );
    assert_eq!(solve("superstring", "forbid = ab ba/aa/bb", "negative-bfs").status, Status::Infeasible);
    assert_eq!(["3 4 1 2", "3 1 5 2 6 4"].map(|text| value("reversals", text, "reversal-exact")), [2, 5]);
}

#[test]
fn distances_match_the_public_files() {
    let Some(folder) = testing::data_folder("fasta") else { return };
    for answer in testing::answers(&folder) {
        let text = testing::read(&folder.join(&answer.file));
        assert!(Alignment::recognises(&text));
        let (first, second) = answer.instance.split_once(',').unwrap();
        let report =
            testing::solve("alignment", &text, "pairwise-dp", &[("first", first), ("second", second)]);
        assert_eq!(report.objective, answer.value, "{} {}", answer.file, answer.instance);
    }
    // The checker measures each edge again, which tests the bit-parallel distance on long strings.
    let text = testing::read(&folder.join("opuntia.fasta"));
    assert_eq!(testing::solve("alignment", &text, "mst-tree", &[]).status, Status::Feasible);
}
