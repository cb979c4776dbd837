//! Reference values, and random instances on which the methods must agree.

use engine::{Report, Status};
use math::geometry::point;
use proptest::prelude::*;
use scene::Action;

use crate::testing::{assert_near, gesture, request, seeded, solve};

const VERTEX: &str = "M = [[2,1],[1,2]]\nq = [-5,-6]\nx0 = [3,3]";

#[track_caller]
fn assert_at(report: &Report, expected: &[f64], tolerance: f64) {
    for (i, &value) in expected.iter().enumerate() {
        assert_near(report.solution["x"][i].as_f64().unwrap(), value, tolerance);
    }
}

#[test]
fn descent_reaches_the_known_solutions_in_the_known_numbers_of_steps() {
    let cases: [(&str, &[f64], usize); 5] = [
        (VERTEX, &[4.0 / 3.0, 7.0 / 3.0], 49),
        ("M = [[2,1],[1,2]]\nq = [-4,1]\nx0 = [3,2]", &[2.0, 0.0], 49),
        ("M = [[2,1,0],[1,2,1],[0,1,2]]\nq = [-2,1,-4]\nx0 = [2,2,2]", &[1.0, 0.0, 2.0], 63),
        ("M = [[1,2],[2,1]]\nq = [-1,-1]\nx0 = [2,1]", &[1.0 / 3.0; 2], 46),
        ("M = [[0,1],[-1,0]]\nq = [-1,2]\nx0 = [1,3]", &[2.0, 1.0], 47),
    ];
    for (text, x, descents) in cases {
        let report = solve("lcp", text, "scaled-gradient", &[]);
        assert_at(&report, x, 1e-5);
        assert!(report.status == Status::Solved && (report.steps - 2).abs_diff(descents) <= 1, "{report:?}");
    }
    assert_at(
        &solve("lcp", VERTEX, "scaled-gradient", &[("max-steps", "2")]),
        &[2.416_422_49, 2.826_079_23],
        1e-7,
    );
    assert_eq!(solve("lcp", VERTEX, "lemke", &[]).steps, 2 + 3);
}

#[test]
fn failures_are_not_called_solutions() {
    let lifted = solve("lcp", VERTEX, "homogenized", &[]);
    assert_at(&lifted, &[1.4198, 2.3465], 1e-4);
    assert_eq!(lifted.status, Status::Limit);
    let statuses = |text| {
        ["scaled-gradient", "lemke", "enumerate-bases"].map(|method| solve("lcp", text, method, &[]).status)
    };
    assert_eq!(
        statuses("M = [[0,1],[1,1]]\nq = [-1,1]\nx0 = [1,2]"),
        [Status::Limit, Status::Limit, Status::Infeasible]
    );
    assert_eq!(statuses("M = [[-1]]\nq = [2]\nx0 = [1]"), [Status::Limit, Status::Solved, Status::Solved]);
    assert_eq!(
        statuses("M = [[-1]]\nq = [-2]"),
        [Status::NotApplicable, Status::Infeasible, Status::Infeasible]
    );
}

/// With y = x the path is x = √r, and each long step multiplies r by (3 − √5)/2.
#[test]
fn the_square_root_path_takes_twelve_long_steps() {
    let report =
        solve("lcp", "M = [[1]]\nq = [0]", "central-path", &[("long-steps", "true"), ("epsilon", "1e-4")]);
    assert_eq!(report.steps, 2 + 12);
    assert_at(&report, &[10f64.sqrt() * 0.381_966_011_f64.powi(6)], 1e-7);
}

#[test]
fn dragging_a_line_rewrites_q_and_dragging_the_start_leaves_the_text() {
    let session = crate::testing::open(&request("lcp", VERTEX, "scaled-gradient", &[])).unwrap();
    let drag =
        |kind| session.edit(&gesture(kind, 0, Action::Drag, point(2.0, 1.0), point(3.0, 1.0))).unwrap();
    assert_eq!(drag("shift").text.unwrap(), VERTEX.replace("-5", "-7"));
    assert_eq!((drag("start").text, drag("start").set), (None, vec![("start", "3, 1".into())]));
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_planted_solution_is_found(n in 1..6usize, entries in prop::collection::vec(-3..4i32, 36), signs in prop::collection::vec(any::<bool>(), 6)) {
        let entry = |i: usize, j: usize| f64::from(entries[6 * i + j] - entries[6 * j + i]) + f64::from(i == j);
        let m: Vec<Vec<f64>> = (0..n).map(|i| (0..n).map(|j| entry(i, j)).collect()).collect();
        let x: Vec<f64> = (0..n).map(|i| f64::from(signs[i]) * (1 + i) as f64).collect();
        let q: Vec<f64> = (0..n).map(|i| f64::from(!signs[i]) - math::vector::dot(&m[i], &x)).collect();
        for method in ["scaled-gradient", "central-path", "lemke", "enumerate-bases"] {
            assert_at(&solve("lcp", &format!("M = {m:?}\nq = {q:?}"), method, &[]), &x, 1e-5);
        }
    }

    #[test]
    fn no_method_contradicts_enumeration(m in any::<[[i8; 3]; 3]>(), q in any::<[i8; 3]>()) {
        let text = format!("M = {:?}\nq = {:?}", m.map(|row| row.map(|entry| entry / 40)), q.map(|entry| entry / 40));
        let truth = solve("lcp", &text, "enumerate-bases", &[]).status;
        for method in ["scaled-gradient", "homogenized", "central-path", "lemke"] {
            let report = solve("lcp", &text, method, &[]);
            prop_assert!([truth, Status::Limit, Status::NotApplicable].contains(&report.status), "{text} {report:?}");
        }
    }
}
