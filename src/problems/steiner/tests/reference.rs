//! Published values, and values known in closed form.

use engine::{Report, Status};

use super::{HEURISTICS, QUAD, length, solve};
use crate::testing::{self, assert_near};

const COUNTER_EXAMPLE: &str = include_str!("../presets/counter-example.xy");

fn compared(report: &Report, field: &str) -> [f64; 2] {
    [0, 1].map(|which| report.solution["pairings"][which][field].as_f64().unwrap())
}

fn rule(report: &Report) -> (usize, usize, bool) {
    let tally = report.claims.iter().find(|claim| claim.id == "middle-edge-rule").unwrap();
    (tally.held, tally.broken, tally.expected)
}

#[test]
fn exact_methods_give_the_reference_lengths() {
    for (text, [euclidean, spanning, rectilinear, rectilinear_spanning]) in [
        ("0 0\n1 0\n0.5 0.8660254037844386", [1.732_050_8, 2.0, 1.866_025_4, 2.366_025_4]),
        ("0 0\n4 0\n-2 1", [6.236_068, 6.236_068, 7.0, 7.0]),
        ("1 0\n0 1\n1 2\n2 1", [3.863_703_3, 4.242_640_7, 4.0, 6.0]),
        (QUAD, [13.947_427_8, 14.857_300_8, 16.0, 20.0]),
        ("0 0\n1 0\n2 0\n0 1\n1 1\n2 1", [4.625_181_6, 5.0, 5.0, 5.0]),
    ] {
        for (method, p, expected) in [
            ("fst-concatenation", "2", euclidean),
            ("smith-branch-bound", "2", euclidean),
            ("mst", "2", spanning),
            ("hanan-dreyfus-wagner", "1", rectilinear),
            ("fst-concatenation", "1", rectilinear),
            ("smith-branch-bound", "1", rectilinear),
            ("mst", "1", rectilinear_spanning),
        ] {
            assert_near(length(text, method, p), expected, 1e-7);
        }
    }
}

fn lattice(side: usize) -> String {
    (0..side * side).map(|index| format!("{} {}\n", index % side, index / side)).collect()
}

/// Chung, Gardner and Graham's trees, which Brazil and others proved shortest. They are mostly made of squares.
#[test]
fn square_lattices_get_the_published_lengths() {
    let square = 1.0 + 3.0_f64.sqrt();
    let triangle = square / 2.0_f64.sqrt();
    for (side, expected) in
        [(3, 2.0 * square + 2.0), (4, 5.0 * square), (5, 7.0 * square + 3.0), (6, 11.0 * square + triangle)]
    {
        let report = solve(&lattice(side), "fst-concatenation", "2");
        assert_eq!(report.status, Status::Solved);
        assert_near(report.objective.unwrap(), expected, 1e-8);
    }
    assert_near(length(&lattice(6), "fst-concatenation", "1"), 35.0, 1e-9);
}

#[test]
fn a_run_that_is_cut_short_returns_a_good_tree() {
    let report = testing::solve("steiner", &lattice(4), "fst-concatenation", &[("max-steps", "2")]);
    assert_eq!(report.status, Status::Limit);
    assert!(report.objective.unwrap() < 15.0);
}

#[test]
fn the_lesson_s_comb_has_length_8() {
    let text = "0 1\n2 3\n3 0\n5 1";
    assert_eq!([length(text, "fst-concatenation", "1"), length(text, "mst", "1")], [8.0, 11.0]);
}

#[test]
fn the_rule_holds_in_the_euclidean_and_rectilinear_planes() {
    let (euclidean, rectilinear) = (solve(QUAD, "four-point", "2"), solve(QUAD, "four-point", "1"));
    assert_near(compared(&euclidean, "length")[0], 13.947_427_8, 1e-7);
    assert_near(compared(&euclidean, "length")[1], 14.782_785_4, 1e-7);
    assert_near(euclidean.solution["junctions"][0][0].as_f64().unwrap(), 3.104_246, 1e-6);
    assert_eq!(
        [compared(&rectilinear, "length"), compared(&rectilinear, "middle")],
        [[16.0, 17.0], [3.0, 2.0]]
    );
    assert_eq!([rule(&euclidean), rule(&rectilinear)], [(1, 0, false); 2]);
}

#[test]
fn the_rule_fails_for_the_published_example_in_a_range_of_p() {
    let report = solve(COUNTER_EXAMPLE, "four-point", "3");
    let found = [compared(&report, "length"), compared(&report, "middle")].concat();
    for (found, published) in found.into_iter().zip([9.870_102, 9.828_168, 0.800_526, 0.630_515]) {
        assert_near(found, published, 2e-6);
    }
    for (p, broken) in [("2.56", 0), ("2.57", 1), ("3", 1), ("3.75", 1), ("3.76", 0)] {
        assert_eq!(rule(&solve(COUNTER_EXAMPLE, "four-point", p)), (1 - broken, broken, true), "p = {p}");
    }
}

#[test]
fn a_typed_topology_is_solved_or_refused_with_the_reason() {
    let run = |method, topology| testing::solve("steiner", QUAD, method, &[("topology", topology)]);
    for method in ["melzak", "fixed-topology"] {
        assert_near(run(method, "").objective.unwrap(), 13.947_427_8, 1e-6);
        assert_near(run(method, "(A D)(2, 3)").objective.unwrap(), 14.782_785_4, 1e-6);
    }
    for (topology, cause) in [
        ("(A C)(B D)", "no full tree"),
        ("(A B)(C", "brackets"),
        ("(A B) C", "leaves out D"),
        ("A A", "twice"),
    ] {
        let report = run("melzak", topology);
        assert!(report.status == Status::NotApplicable && report.message.contains(cause), "{report:?}");
    }
}

#[test]
fn awkward_instances_get_the_obvious_answer() {
    let far = "10000000 10000002\n10000003 10000006\n10000008 10000004\n10000006 10000000";
    for (text, by_norm) in [
        ("", [0.0; 3]),
        ("3 4\n3 4", [0.0; 3]),
        ("0 0\n3 4\n0 0", [7.0, 5.0, 4.0]),
        ("0 0\n9 12\n3 4\n6 8\n3 4\n-3 -4", [28.0, 20.0, 16.0]),
        ("0 5\n1 5\n7 5\n3 5", [7.0; 3]),
    ] {
        for (p, expected) in ["1", "2", "infinity"].into_iter().zip(by_norm) {
            let in_any = ["fst-concatenation", "smith-branch-bound", "fixed-topology"];
            for method in
                HEURISTICS.into_iter().chain(in_any).chain((p != "2").then_some("hanan-dreyfus-wagner"))
            {
                assert_near(length(text, method, p), expected, 1e-6);
            }
        }
    }
    for method in ["four-point", "melzak", "fst-concatenation", "smith-branch-bound", "window-reoptimise"] {
        assert_near(length(far, method, "2"), 13.947_427_8, 1e-6);
    }
}
