//! Seeded comparisons with brute force. Every run also passes the checker and breaks no claim.

use std::collections::{BTreeMap, VecDeque};

use proptest::prelude::*;

use super::{solve, value};
use crate::testing::seeded;

/// Every string over a and b of at most `length` letters, shortest first.
fn all_strings(length: usize) -> impl Iterator<Item = String> {
    (1_u32..2 << length).map(|bits| format!("{bits:b}")[1..].replace('0', "a").replace('1', "b"))
}

fn text(strings: &[String]) -> String {
    strings.iter().map(|string| format!("\"{string}\"/")).collect()
}

/// The least unit cost over all pairs of rows, by trying every first column.
fn cheapest(strings: &[&str]) -> usize {
    let moves = (1..1_usize << strings.len())
        .filter(|set| strings.iter().enumerate().all(|(i, s)| set >> i & 1 == 0 || !s.is_empty()));
    let cost = |set: usize| {
        let (heads, rests): (Vec<_>, Vec<_>) =
            strings.iter().enumerate().map(|(i, s)| s.split_at(set >> i & 1)).unzip();
        heads.iter().map(|a| heads.iter().filter(|b| a < b).count()).sum::<usize>() + cheapest(&rests)
    };
    moves.map(cost).min().unwrap_or(0)
}

fn is_within(inner: &str, outer: &str) -> bool {
    let mut rest = outer.chars();
    inner.chars().all(|letter| rest.any(|other| other == letter))
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn alignments(strings in prop::collection::vec("[abc]{0,3}", 3)) {
        let (text, best) = (text(&strings), cheapest(&[&strings[0], &strings[1], &strings[2]]));
        prop_assert_eq!(value("alignment", &text, "sp-exact"), best);
        prop_assert_eq!(value("alignment", &text, "pevzner-triples"), best);
        prop_assert_eq!(value("alignment", &text, "pairwise-dp"), cheapest(&[&strings[0], &strings[1]]));
        prop_assert!(value("alignment", &text, "center-star") >= best);
    }

    #[test]
    fn guarantees_hold_under_other_costs(
        strings in prop::collection::vec("[abc]{0,4}", 2..6),
        costs in [0..4, 0..4, 0..3],
    ) {
        let text = format!("mismatch = {}/gap = {}/cost = a a {}/{}", costs[0], costs[1], costs[2] / 2, text(&strings));
        let trees = ["mst-tree", "zelikovsky-tree", "lifted-tree", "median", "tree-exact"];
        for method in ["center-star", "pevzner-triples"].into_iter().chain(trees) {
            solve("alignment", &text, method);
        }
    }

    #[test]
    fn trees(strings in prop::collection::vec("[ab]{0,3}", 4)) {
        let inner: Vec<String> = all_strings(3).collect();
        let d = |x: &str, y: &str| cheapest(&[x, y]);
        let to_leaves: Vec<Vec<usize>> = inner.iter().map(|x| strings.iter().map(|s| d(x, s)).collect()).collect();
        let mut best = usize::MAX;
        for (x, near) in inner.iter().zip(&to_leaves) {
            for (y, far) in inner.iter().zip(&to_leaves) {
                let pairings = [[1, 2, 3], [2, 1, 3], [3, 1, 2]].map(|[a, b, c]| near[0] + near[a] + far[b] + far[c]);
                best = best.min(d(x, y) + pairings.into_iter().min().unwrap());
            }
        }
        prop_assert_eq!(value("alignment", &text(&strings), "tree-exact"), best);
        let lifted = (0..4).map(|pick| d(&strings[pick / 2], &strings[2 + pick % 2])).min().unwrap();
        let cherries = d(&strings[0], &strings[1]) + d(&strings[2], &strings[3]);
        prop_assert_eq!(value("alignment", &text(&strings), "lifted-tree"), lifted + cherries);
    }

    #[test]
    fn common_sequences(strings in prop::collection::vec("[ab]{0,4}", 1..5)) {
        let text = text(&strings);
        let longest = all_strings(4).filter(|x| strings.iter().all(|s| is_within(x, s))).last().unwrap();
        let shortest = all_strings(8).find(|x| strings.iter().all(|s| is_within(s, x))).unwrap();
        prop_assert_eq!(value("subsequence", &text, "lcs-exact"), longest.len());
        prop_assert_eq!(value("subsequence", &text, "scs-exact"), shortest.len());
        prop_assert!(value("subsequence", &text, "long-run") <= longest.len());
        prop_assert!(value("subsequence", &text, "majority-merge") >= shortest.len());
    }

    #[test]
    fn cliques(edges in prop::collection::vec("[1-3][4-6]|[1-6]{2}", 1..12)) {
        let report = solve("subsequence", &format!("edges = {}", edges.join(" ")), "clique-to-lcs");
        prop_assert_eq!(report.claims[0].held, 1);
    }

    #[test]
    fn superstrings(strings in prop::collection::vec("[ab]{0,4}", 1..5)) {
        let text = text(&strings);
        let best = all_strings(16).find(|x| strings.iter().all(|s| x.contains(s))).unwrap().len();
        prop_assert_eq!(["superstring-exact", "negative-bfs"].map(|method| value("superstring", &text, method)), [best; 2]);
        for method in ["greedy", "mgreedy", "tgreedy", "concat-cycles"] {
            prop_assert!(value("superstring", &text, method) >= best);
        }
    }

    #[test]
    fn reversals(genes in Just((1..=6).collect::<Vec<usize>>()).prop_shuffle()) {
        let (mut distances, mut queue) = (BTreeMap::from([(genes.clone(), 0)]), VecDeque::from([genes.clone()]));
        while let Some(order) = queue.pop_front() {
            for (first, last) in (0..6).flat_map(|last| (0..last).map(move |first| (first, last))) {
                let mut next = order.clone();
                next[first..=last].reverse();
                if !distances.contains_key(&next) {
                    distances.insert(next.clone(), distances[&order] + 1);
                    queue.push_back(next);
                }
            }
        }
        let (text, best) = (format!("{genes:?}").replace(['[', ']'], ""), distances[&vec![1, 2, 3, 4, 5, 6]]);
        prop_assert_eq!(value("reversals", &text, "reversal-exact"), best);
        prop_assert!((best..=2 * best).contains(&value("reversals", &text, "reversal-greedy")));
    }
}
