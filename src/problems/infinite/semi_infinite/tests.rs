//! Optima known from geometry or from HiGHS, the chapter's tables, honest endings, and the checker.

use engine::{Evidence, Outcome, Quantity, Report, Status};
use math::geometry::point;
use proptest::prelude::*;
use scene::Action;
use testkit::{Judge, Vary};

use super::presets::{DISC, INFEASIBLE, PARABOLA, least_area};
use super::published::TABLES;
use super::{Solution, formats};
use crate::Weighted;
use crate::testing::{assert_near, gesture, request, seeded, solve};

const METHODS: [&str; 3] = ["dual-affine", "cutting-plane", "grid-lp"];

fn run(text: &str, method: &str, set: &[(&str, &str)]) -> Report {
    solve("semi-infinite", text, method, set)
}

#[track_caller]
fn assert_at(report: &Report, expected: &[f64], tolerance: f64) {
    for (j, &x) in expected.iter().enumerate() {
        assert_near(report.solution["x"][j].as_f64().unwrap(), x, tolerance);
    }
}

#[test]
fn the_opening_example_is_compared_with_its_optimum() {
    let report = run(PARABOLA, "dual-affine", &[]);
    assert_eq!(report.claims.iter().find(|claim| claim.id == "optimal").unwrap().held, 1);
}

#[test]
fn every_method_finds_the_reference_optima() {
    let (e, root) = (std::f64::consts::E, 0.5_f64.sqrt());
    let cases: [(String, f64, &[f64]); 9] = [
        (least_area(2, "exp(t)"), (1.0 + e) / 2.0, &[1.0, e - 1.0]),
        (least_area(5, "exp(t)"), 1.718_305, &[]),
        (least_area(5, "1/(1+t^2)"), 1.0, &[1.0, 0.0]),
        (least_area(5, "1/(2-t)"), 0.693_515, &[]),
        (least_area(5, "sin(t)"), 0.479_426, &[0.040_634, 0.877_583, 0.0, 0.0, 0.0]),
        (least_area(3, "tan(t)"), 0.649_042, &[0.0891, 0.4229, 1.0453]),
        (PARABOLA.into(), 2.0 / 3.0, &[1.0 / 9.0, 4.0 / 9.0]),
        (DISC.into(), -2.0 * root, &[root, root]),
        (DISC.replace("t1 = 0.5", "t1 = 0"), -2.0 * root, &[root, root]),
    ];
    for (text, value, x) in cases {
        for method in METHODS {
            let report = run(&text, method, &[("points", "4001")]);
            assert_eq!(report.status, Status::Solved, "{method}: {} on {text}", report.message);
            assert_near(report.objective.unwrap(), value, 1e-5);
            assert_at(&report, x, 5e-3);
        }
    }
}

#[test]
fn the_first_step_matches_the_reference() {
    let report = run(&least_area(2, "exp(t)"), "dual-affine", &[("max-steps", "2")]);
    assert_at(&report, &[0.549_574, 1.099_148], 1e-6);
    assert_near(report.solution["points"][0]["weight"].as_f64().unwrap(), 0.95, 1e-12);
}

/// The table that a run on a published problem ends with.
fn recomputed(name: &str, method: &str) -> Vec<Vec<String>> {
    let mut request = request("semi-infinite", "", method, &[]).with_preset("published");
    request.set.insert("table".into(), name.into());
    let mut session = crate::testing::open(&request).unwrap();
    session.record(None, &[], None);
    session.frame(usize::MAX, 0).table.unwrap().rows
}

#[test]
fn the_tables_start_as_printed_and_the_lesson_quotes_them() {
    let lesson = include_str!("../../../../docs/lessons/semi-infinite.md").replace(' ', "");
    let mut missing = String::new();
    for table in &TABLES {
        let [inexact, exact] =
            ["dual-affine:book-rules", "cutting-plane"].map(|method| recomputed(table.name, method));
        for (row, printed) in inexact.iter().zip(table.inexact).take(5) {
            assert_near(row[2].parse().unwrap(), printed.1, 1e-9);
        }
        let last = exact.iter().rev().find_map(|row| row[2].parse().ok()).unwrap();
        assert_near(last, *table.exact.last().unwrap(), 1e-4);
        for (k, row) in inexact.iter().enumerate() {
            let programs = exact.get(k).map_or("|".into(), |row| row[1..].join("|"));
            let line = format!("|{}|{programs}|\n", row.join("|"));
            missing.extend((!lesson.contains(&line)).then_some(line));
        }
    }
    assert!(missing.is_empty(), "the lesson lacks\n{missing}");
}

#[test]
fn endings_claim_no_more_than_is_known() {
    for method in METHODS {
        assert_eq!(run(INFEASIBLE, method, &[]).status, Status::Infeasible, "{method}");
        let unbounded = run("c = [-1, 1]\na = [1, 't']\nb = 't'\nT = [0, 1]", method, &[]);
        assert!(
            unbounded.status == Status::Limit && unbounded.message.contains("unbounded"),
            "{unbounded:?}"
        );
        assert_near(run(&least_area(2, "0"), method, &[]).objective.unwrap(), 0.0, 1e-9);
    }
    let jammed = run(&least_area(5, "exp(t)"), "dual-affine", &[("no-recentring", "true")]);
    assert!(jammed.status == Status::Limit && jammed.message.starts_with("Jammed"), "{}", jammed.message);
    assert_eq!(run(PARABOLA, "grid-lp", &[("points", "5")]).status, Status::Limit);
}

#[test]
fn every_start_reaches_the_optimum() {
    for text in [PARABOLA, DISC, &least_area(3, "tan(t)")] {
        for start in (0..=32).map(|i| (f64::from(i) / 20.0).to_string()) {
            let report = run(text, "dual-affine", &[("start", &start)]);
            assert_eq!(report.status, Status::Solved, "from {start}: {} on {text}", report.message);
        }
    }
}

#[test]
fn the_checker_rejects_false_answers() {
    let problem = formats::read(PARABOLA).unwrap();
    let verdict = |status, x: [f64; 2], weight| {
        let solution =
            Solution { x: x.into(), points: vec![Weighted { index: 2.0 / 3.0, weight }], tolerance: 1e-6 };
        problem.judge(&Outcome::new(status, "").with(2.0 * x[0] + x[1], solution)).map(drop)
    };
    assert_eq!(verdict(Status::Solved, [1.0 / 9.0, 4.0 / 9.0], 3.0), Ok(()));
    assert!(verdict(Status::Solved, [0.0, 2.0 / 3.0], 3.0).is_err(), "infeasible");
    assert!(verdict(Status::Solved, [1.0, 1.0], 3.0).is_err(), "too dear");
    assert!(verdict(Status::Solved, [1.0, 1.0], 13.5).is_err(), "too heavy");
    assert!(verdict(Status::Infeasible, [0.0, 0.0], 1.0).is_err(), "no contradiction");
    assert!(verdict(Status::Solved, [f64::NAN, 1.0], 3.0).is_err(), "not a number");
    assert!(verdict(Status::Solved, [1.0 / 9.0, 4.0 / 9.0], f64::NAN).is_err(), "no weight");
    for (text, status, x, index) in [
        (spiked("100exp(-1e6(t - 0.37)^2)").as_str(), Status::Solved, &[1.0][..], 50.0),
        (FAR, Status::Infeasible, &[], 21.0),
        (FAR, Status::Solved, &[1.0, 1.0], 0.0),
        (FAR, Status::Solved, &[1.0], -1.0),
    ] {
        let solution =
            Solution { x: x.into(), points: vec![Weighted { index, weight: 1.0 }], tolerance: 1e-6 };
        assert!(formats::read(text).unwrap().judge(&Outcome::new(status, "").with(1.0, solution)).is_err());
    }
}

const FAR: &str = "c = [1]\na = ['exp(-t)']\nb = 1\nT = [0, 21]";

fn spiked(spike: &str) -> String {
    format!("c = [1]\na = [1]\nb = '1 + {spike}'\nT = [0, 100]")
}

#[test]
fn spikes_far_optima_and_tiny_coefficients_deceive_no_method() {
    for (text, value) in [
        (spiked("100exp(-1000000(t - 0.37)^2)"), 101.0),
        (spiked("if(abs(t - 61.803) < 1e-7, 5, 0)"), 6.0),
        (spiked("max(0, 2 - 1e5abs(t - 3.3))"), 3.0),
        (spiked("0.001/(1 + 1e10(t - 77.7)^2)"), 1.001),
        ("c = [1]\na = ['1 - 0.9exp(-1e8(t - 0.123)^2)']\nb = 1\nT = [0, 1]".into(), 10.0),
        (FAR.into(), 21f64.exp()),
        (FAR.replace("21", "30"), 30f64.exp()),
        ("c = [1]\na = ['exp(-t)']\nb = 't exp(-t)'\nT = [0, 30]".into(), 30.0),
        ("c = [1]\na = [1e-9]\nb = '1e-9(1 + t)'\nT = [0, 1]".into(), 2.0),
        ("c = [-1]\na = ['-sin(t)']\nb = '-2sin(t)'\nT = [0, 'pi']".into(), -2.0),
    ] {
        for method in METHODS {
            let report = run(&text, method, &[]);
            let is_right =
                report.objective.is_some_and(|cost| (cost - value).abs() <= 1e-5 * (1.0 + value.abs()));
            let is_honest = report.status == Status::Limit && method != "cutting-plane";
            let is_proved = report.status == Status::Solved && report.evidence == Some(Evidence::Certificate);
            assert!(is_honest || (is_right && is_proved), "{report:?} on {text}");
        }
    }
    for method in METHODS {
        for unbounded in ["c = [-1e-9]\na = [1]", "c = [1, -1e-9]\na = [1, 0]"] {
            let status = run(&format!("{unbounded}\nb = 't'\nT = [0, 1]"), method, &[]).status;
            assert!(matches!(status, Status::Limit | Status::Feasible), "{method}: {status:?}");
        }
    }
}

#[test]
fn a_coarse_grid_gives_a_lower_bound_and_says_so() {
    let report = run(PARABOLA, "grid-lp", &[("points", "5")]);
    assert_eq!((report.quantity, report.evidence), (Quantity::LowerBound, Some(Evidence::Certificate)));
    assert!(report.objective.unwrap() < 2.0 / 3.0);
}

#[test]
fn dragging_the_first_point_rewrites_t1_and_a_parameter_that_overrides_it_is_named() {
    let session =
        crate::testing::open(&request("semi-infinite", DISC, "dual-affine", &[("start", "1")])).unwrap();
    assert!(session.overview().warnings[0].contains("t1"));
    let drag =
        |to| session.edit(&gesture("start", 0, Action::Drag, point(1.0, 0.0), point(to, 0.0))).unwrap();
    assert_eq!(drag(0.2).text.unwrap(), DISC.replace("0.5", "0.2"));
    assert_eq!(drag(9.0).set, [("start", String::new())]);
}

#[test]
fn bad_input_is_blamed_on_its_line() {
    for (text, line, cause) in [
        (PARABOLA.replace("[2, 1]", "[2]"), 2, "needs 2 entries"),
        (PARABOLA.replace("t*(1 - t)", "ln(t)"), 4, "no value"),
        (format!("{PARABOLA}t1 = 2"), 6, "from 0 to 1"),
    ] {
        let error = crate::testing::try_solve(&request("semi-infinite", &text, "grid-lp", &[])).unwrap_err();
        assert!(error.line == Some(line) && error.message.contains(cause), "{error}");
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    /// The cheapest line over a concave curve is its tangent at the middle.
    #[test]
    fn a_concave_curve_costs_its_middle_value(shift in 0.05..2.0_f64, power in 0.1..0.9_f64, n in 2..6_usize) {
        for method in ["dual-affine", "cutting-plane"] {
            let report = run(&least_area(n, &format!("(t + {shift})^{power}")), method, &[("start", "0.2")]);
            prop_assert_eq!(report.status, Status::Solved, "{}", report.message);
            assert_near(report.objective.unwrap(), (0.5 + shift).powf(power), 1e-5);
        }
    }

    #[test]
    fn scaling_and_the_simplex_method_agree(p in -2.0..2.0, q in 0.5..8.0, n in 2..6_usize) {
        let text = least_area(n, &format!("exp({p} * t) + sin({q} * t) / 3"));
        let [scaling, simplex] = ["dual-affine", "cutting-plane"].map(|method| run(&text, method, &[]));
        prop_assert_eq!(scaling.status, Status::Solved, "{}", scaling.message);
        assert_near(scaling.objective.unwrap(), simplex.objective.unwrap(), 1e-5);
    }
}
