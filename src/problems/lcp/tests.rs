//! Reference values, and random instances on which the methods must agree.

use engine::{Evidence, Outcome, Report, Status};
use math::geometry::point;
use proptest::prelude::*;
use scene::Action;
use testkit::Judge;

use super::{Solution, formats};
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
fn dragging_a_line_rewrites_q_and_dragging_the_start_rewrites_x0() {
    let session = crate::testing::open(&request("lcp", VERTEX, "scaled-gradient", &[])).unwrap();
    let drag =
        |kind| session.edit(&gesture(kind, 0, Action::Drag, point(2.0, 1.0), point(3.0, 1.0))).unwrap();
    assert_eq!(drag("shift").text.unwrap(), VERTEX.replace("-5", "-7"));
    assert_eq!(drag("start").text.unwrap(), VERTEX.replace("[3,3]", "[3,1]"));
    assert_eq!(drag("start").set, [("start", String::new())]);
    assert!(solve("lcp", VERTEX, "scaled-gradient", &[("start", "4, 4")]).warnings[0].contains("x0"));
}

#[test]
fn tiny_entries_are_not_zeros() {
    for (text, truth) in [
        ("M = [[1e-12]]\nq = [-1]", Status::Solved),
        ("M = [[1, 0], [0, 1e-13]]\nq = [1, -1]", Status::Solved),
        ("M = [[-1]]\nq = [-1e-12]", Status::Infeasible),
        ("M = [[0, 1e-13], [1, 1]]\nq = [-1e-13, 1]", Status::Infeasible),
    ] {
        assert_eq!(solve("lcp", text, "enumerate-bases", &[]).status, truth, "{text}");
        assert!([truth, Status::Limit].contains(&solve("lcp", text, "lemke", &[]).status), "{text}");
    }
    assert_eq!(
        solve("lcp", "M = [[0]]\nq = [1e-11]\nx0 = [5]", "scaled-gradient", &[]).status,
        Status::Feasible
    );
}

#[test]
fn the_checker_rejects_wrong_and_malformed_answers() {
    let lcp = formats::read(VERTEX).unwrap();
    let solved = |solution| lcp.judge(&Outcome::new(Status::Solved, "").with(0.0, solution));
    let right = lcp.solution(&[4.0 / 3.0, 7.0 / 3.0]);
    assert_eq!(solved(right.clone()), Ok(Evidence::Certificate));
    for wrong in [
        lcp.solution(&[2.5, 0.0]),
        lcp.solution(&[0.0]),
        lcp.solution(&[f64::NAN, 1.0]),
        Solution { y: vec![1.0, 0.0], ..right.clone() },
        Solution { others: vec![vec![0.0, 5.0]], ..right },
    ] {
        assert!(solved(wrong.clone()).is_err(), "{wrong:?}");
    }
    let parallel = formats::read("M = [[1, -1], [-1, 1]]\nq = [0, -1]").unwrap();
    for far in [1e9, 1e17] {
        assert!(
            parallel
                .judge(&Outcome::new(Status::Feasible, "").with(0.0, parallel.solution(&[far; 2])))
                .is_err()
        );
    }
    let tiny = formats::read("M = [[1e-12]]\nq = [-1]").unwrap();
    let refuted = Outcome::new(Status::Infeasible, "");
    assert!(tiny.judge(&refuted).is_err());
    for certificate in [vec![1.0], vec![], vec![1.0, 1.0], vec![f64::NAN]] {
        assert!(
            tiny.judge(&refuted.clone().with_certificate(Solution { certificate, ..Solution::default() }))
                .is_err()
        );
    }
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

proptest! {
    #![proptest_config(seeded(1500))]

    /// Positive factors on rows and columns do not change whether there is a solution.
    #[test]
    fn no_choice_of_units_changes_a_verdict(m in any::<[[i8; 3]; 3]>(), q in any::<[i8; 3]>(), powers in any::<[i8; 6]>()) {
        let text = |units: [f64; 6]| {
            let rows = [0, 1, 2].map(|i| [0, 1, 2].map(|j| f64::from(m[i][j] / 40) * units[i] * units[3 + j]));
            format!("M = {rows:?}\nq = {:?}", [0, 1, 2].map(|i| f64::from(q[i] / 40) * units[i]))
        };
        let truth = solve("lcp", &text([1.0; 6]), "enumerate-bases", &[]).status;
        let rescaled = text(powers.map(|power| 10f64.powi(i32::from(power / 20))));
        prop_assert_eq!(solve("lcp", &rescaled, "enumerate-bases", &[]).status, truth, "{}", rescaled);
        let report = solve("lcp", &rescaled, "lemke", &[]);
        prop_assert!([truth, Status::Limit].contains(&report.status), "{rescaled} {report:?}");
    }
}

#[test]
fn no_stray_key_or_table_in_an_example_goes_unnoticed() {
    crate::FAMILY.iter().for_each(testkit::walk::damage::stray_keys_and_tables_are_refused);
}

#[test]
fn rounding_in_y_breaks_no_claim() {
    solve("lcp", "M = [[-3, 3, 2], [-2e-9, 5, 4e6], [4, 2, -1]]\nq = [1, 0.0005, -3000]", "homogenized", &[]);
    solve(
        "lcp",
        "M = [[3, 5, -2000], [0, 0, -1e-9], [-3, -3, -1e-4]]\nq = [2e-9, 4e6, 2]",
        "homogenized",
        &[],
    );
    let far = solve(
        "lcp",
        "M = [[1, 2], [2, 1]]\nq = [-1, -1]\nx0 = [1, 1e9]",
        "scaled-gradient",
        &[("epsilon", "1e-14")],
    );
    assert_ne!(far.status, Status::Failed);
}

#[test]
fn wrong_pivots_are_explained_with_the_tableaus_numbers() {
    let request = request("lcp", VERTEX, "lemke", &[]);
    let feedback = |moves: &[&str]| crate::testing::feedback(&request, moves);
    assert_eq!(feedback(&["y1"]), "Not y₁: it is 0 at z₀ = 5, but then another slack is still −1.");
    assert!(feedback(&["y2", "x1"]).contains("its partner y₁ is in the basis, with the value 1."));
    assert!(
        feedback(&["y2", "x2", "z0"]).contains("6 ÷ 2 = 3, but another variable turns negative beyond 1.")
    );
}
