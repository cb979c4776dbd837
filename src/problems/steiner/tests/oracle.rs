//! Independent methods, and brute force, must agree on random instances. A small grid makes ties common.

use proptest::collection::vec;
use proptest::prelude::*;

use super::{HEURISTICS, length};
use crate::testing::{assert_near, seeded};

type Place = (i32, i32);

fn written(points: &[Place]) -> String {
    points.iter().map(|(x, y)| format!("{x} {y}\n")).collect()
}

fn places(most: usize) -> impl Strategy<Value = Vec<Place>> {
    prop_oneof![vec((0..5, 0..5), 3..=most), vec((0..1000, 0..1000), 3..=most)]
}

/// Prim's method on all pairs.
fn spanning(points: &[Place], p: f64) -> f64 {
    let distance = |a: Place, b: Place| {
        (f64::from((a.0 - b.0).abs()).powf(p) + f64::from((a.1 - b.1).abs()).powf(p)).powf(p.recip())
    };
    let mut outside: Vec<(f64, Place)> = points.iter().map(|&at| (distance(at, points[0]), at)).collect();
    let mut total = 0.0;
    while let Some(nearest) = (0..outside.len()).min_by(|&a, &b| outside[a].0.total_cmp(&outside[b].0)) {
        let (gap, joined) = outside.swap_remove(nearest);
        total += gap;
        outside.iter_mut().for_each(|(gap, at)| *gap = gap.min(distance(*at, joined)));
    }
    total
}

/// The shortest rectilinear spanning tree after adding up to `spare` of the `nodes`.
fn brute_force(points: &[Place], nodes: &[Place], spare: usize) -> f64 {
    let with = |i: usize| brute_force(&[points, &[nodes[i]]].concat(), &nodes[i + 1..], spare - 1);
    (0..nodes.len()).filter(|_| spare > 0).map(with).fold(spanning(points, 1.0), f64::min)
}

proptest! {
    #![proptest_config(seeded(80))]

    #[test]
    fn spanning_trees_match_all_pairs(points in places(40)) {
        for p in [1.0, 2.0, 3.0] {
            assert_near(length(&written(&points), "mst", &p.to_string()), spanning(&points, p), 1e-8);
        }
    }

    #[test]
    fn rectilinear_optima_match_brute_force(points in places(5)) {
        let grid: Vec<Place> = points.iter().flat_map(|a| points.iter().map(|b| (a.0, b.1))).collect();
        let expected = brute_force(&points, &grid, points.len() - 2);
        let turned: Vec<Place> = points.iter().map(|&(x, y)| (x + y, x - y)).collect();
        for method in ["fst-concatenation", "hanan-dreyfus-wagner", "smith-branch-bound"] {
            assert_near(length(&written(&points), method, "1"), expected, 1e-8);
            assert_near(length(&written(&turned), method, "infinity"), expected, 1e-8);
        }
    }

    #[test]
    fn full_trees_match_the_search_of_all_topologies(points in places(9)) {
        let text = written(&points);
        let best = length(&text, "fst-concatenation", "2");
        assert_near(length(&text, "smith-branch-bound", "2"), best, 2e-7 * best);
        for method in HEURISTICS.into_iter().chain(["fixed-topology"]) {
            prop_assert!(length(&text, method, "2") >= best * (1.0 - 1e-9));
        }
    }

    #[test]
    fn combs_match_the_search_of_the_hanan_grid(points in places(10)) {
        // Tenths are not exact in binary, so ties become near ties.
        let text: String = points.iter().map(|&(x, y)| format!("{} {}\n", 0.1 * f64::from(x), 0.1 * f64::from(y))).collect();
        for p in ["1", "infinity"] {
            assert_near(length(&text, "fst-concatenation", p), length(&text, "hanan-dreyfus-wagner", p), 1e-9);
        }
    }

    #[test]
    fn one_of_the_two_pairings_is_shortest(points in proptest::collection::btree_set((0..12, 0..12), 4)) {
        let text = written(&Vec::from_iter(points));
        for p in ["1", "1.3", "2", "3", "30", "infinity"] {
            let best = length(&text, "smith-branch-bound", p);
            assert_near(length(&text, "four-point", p), best, 2e-7 * best);
        }
    }
}
