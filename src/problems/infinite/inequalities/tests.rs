//! Iterates known by hand or in closed form, honest endings, and the checker.

use engine::{Evidence, Outcome, Problem, Report, Status};
use math::geometry::point;
use proptest::prelude::*;
use scene::Action;
use testkit::Judge;

use super::presets::{CORNER, ELLIPSE, INCONSISTENT, LENS, SCALING, TOUCHING, UNSCALABLE, WEDGE};
use super::{Solution, formats};
use crate::Weighted;
use crate::testing::{assert_near, gesture, request, seeded, solve};

fn run(text: &str, set: &[(&str, &str)]) -> Report {
    solve("inequalities", text, formats::read(text).unwrap().default_method(), set)
}

fn x(report: &Report) -> [f64; 2] {
    [0, 1].map(|i| report.solution["x"][i].as_f64().unwrap())
}

#[track_caller]
fn assert_at(report: &Report, expected: [f64; 2], tolerance: f64) {
    (0..2).for_each(|i| assert_near(x(report)[i], expected[i], tolerance));
}

#[test]
fn first_violations_and_iterates_match_hand_calculation() {
    for (text, first) in [(ELLIPSE, 2.282_952_6), (WEDGE, 1.6), (INCONSISTENT, 6.0), (LENS, 9.25)] {
        let problem = formats::read(text).unwrap();
        assert_near(problem.system.worst(&problem.x0).value, first, 1e-6);
    }
    for (text, k, expected) in [
        (ELLIPSE, 1, [3.637_834, 0.555_379_2]),
        (WEDGE, 1, [35.0 / 13.0, -7.0 / 13.0]),
        (INCONSISTENT, 1, [-0.6, -0.8]),
        (INCONSISTENT, 2, [0.6, 0.8]),
        (INCONSISTENT, 3, [-0.6, -0.8]),
        (LENS, 1, [-7.0 / 60.0, 53.0 / 30.0]),
        (SCALING, 1, [-0.2, 1.6]),
    ] {
        assert_at(&run(text, &[("max-steps", &(2 * k + 1).to_string())]), expected, 1e-6);
    }
}

#[test]
fn limits_and_counts_match_the_references() {
    for (text, set, limit, tolerance, projections) in [
        (ELLIPSE, ("oracle", "exact"), [3.0, 0.009], 1e-3, "After 4 "),
        (ELLIPSE, ("oracle", "lazy"), [2.034, 0.735], 1e-3, "After 16 "),
        (ELLIPSE, ("oracle", "relative"), [2.044, 0.732], 1e-3, "After 10 "),
        (WEDGE, ("oracle", "exact"), [0.0, 0.0], 1e-6, "After 233 "),
        (LENS, ("oracle", "exact"), [0.0, 1.0], 1e-6, "After "),
        (SCALING, ("stop", "positive-definite"), [0.661_673_3, 1.615_261_5], 1e-6, "After 2 "),
    ] {
        let report = run(text, &[set]);
        assert_at(&report, limit, tolerance);
        assert!(report.message.starts_with(projections), "{}", report.message);
    }
    assert!(run(SCALING, &[("stop", "full")]).message.starts_with("After 15 "));
    let [x1, x2] = x(&run(TOUCHING, &[("max-steps", "201")]));
    assert_near(x1.hypot(x2), 0.072, 1e-3);
}

#[test]
fn endings_claim_no_more_than_is_known() {
    for (text, status) in [
        ("g = 'x1^2+x2^2+u'\nU = [0,1]\nx0 = [1,0]", Status::Infeasible),
        ("a = ['u']\nb = -1\nU = [0,1]\nx0 = [-1]", Status::Infeasible),
        ("A = [[0,1],[-1,1]]", Status::Infeasible),
        ("g = '1+u-x1^2-x2^2'\nU = [0,1]\nx0 = [0,0]", Status::Limit),
        ("g = 'sqrt(x1)+u'\nU = [0,1]", Status::Limit),
        ("a = [1,'u','u^2']\nb = '-exp(u)'\nU = [0,1]", Status::Solved),
        (INCONSISTENT, Status::Limit),
        (UNSCALABLE, Status::Limit),
        (CORNER, Status::Solved),
    ] {
        assert_eq!(run(text, &[]).status, status, "{text}");
    }
    assert!(run(CORNER, &[("book-rules", "true")]).message.contains("for ever"));
    assert_eq!(solve("inequalities", INCONSISTENT, "grid-lp", &[]).status, Status::Infeasible);
    assert_eq!(solve("inequalities", ELLIPSE, "grid-lp", &[("points", "4001")]).status, Status::Solved);
}

#[test]
fn the_checker_rejects_false_answers() {
    let contradiction = vec![Weighted { index: 0.0, weight: 1.0 }];
    let wrong = Solution { x: vec![4.0, 3.0], contradiction, direction: vec![1.0, 0.0] };
    for text in [ELLIPSE, LENS, SCALING] {
        for status in [Status::Solved, Status::Infeasible] {
            let outcome = Outcome::new(status, "").with(0.0, wrong.clone());
            assert!(formats::read(text).unwrap().judge(&outcome).is_err(), "{status:?} on {text}");
        }
    }
}

#[test]
fn the_checker_sees_spikes_tiny_coefficients_and_malformed_answers() {
    let judge = |text: &str, status, x: &[f64], index: f64| {
        let contradiction = vec![Weighted { index, weight: 1.0 }];
        let solution = Solution { x: x.into(), contradiction, direction: vec![1.0] };
        formats::read(text).unwrap().judge(&Outcome::new(status, "").with(0.0, solution))
    };
    assert_eq!(judge(ELLIPSE, Status::Solved, &[3.0, 0.0], 0.0), Ok(Evidence::Certificate));
    for (text, status, x, index) in [
        (ELLIPSE, Status::Solved, &[0.0][..], 0.0),
        (ELLIPSE, Status::Solved, &[0.0, f64::NAN], 0.0),
        (ELLIPSE, Status::Infeasible, &[0.0, 0.0], f64::NAN),
        (SCALING, Status::Infeasible, &[1.0, 1.0], 0.0),
        (SPIKE, Status::Solved, &[0.0], 0.0),
        (TINY, Status::Infeasible, &[-1.0], 6.0),
        (SECOND_WELL, Status::Infeasible, &[0.0], 0.0),
    ] {
        assert!(judge(text, status, x, index).is_err(), "{status:?} at {x:?} on {text}");
    }
}

const SPIKE: &str = "a = [1]\nb = '1 - 9exp(-1e12(u - 0.37)^2)'\nU = [0, 1]";
const TINY: &str = "a = ['exp(-u^2)']\nb = -1\nU = [0, 6]";
const SECOND_WELL: &str = "g = 'min(x1^2 + 1, (x1 - 10)^2 - 1) + 0*u'\nU = [0, 1]\nx0 = [0]";

#[test]
fn a_system_with_a_solution_is_never_refuted() {
    for text in [
        TINY,
        &TINY.replace("6]", "40]"),
        "a = [1e-13]\nb = -1\nU = [0, 1]",
        "a = ['2u - 1', 1e-11]\nb = -1\nU = [0, 1]",
        "a = ['1 - tanh(u)']\nb = -1\nU = [0, 30]",
        SECOND_WELL,
        "g = '1 + x1^2 - 9exp(-(x1 - 40)^2) * x1^2 + u'\nU = [0, 1]\nx0 = [0]",
        "g = '1 + u - 1e-14x1'\nU = [0, 1]",
        "A = [[1e-13, 0], [0, 1]]",
    ] {
        for method in ["project-linear", "project-convex", "diagonal-scaling", "grid-lp"] {
            let report = solve("inequalities", text, method, &[]);
            assert!(!matches!(report.status, Status::Infeasible | Status::Failed), "{report:?} on {text}");
        }
    }
}

#[test]
fn spikes_and_faint_constraints_are_obeyed() {
    for (text, bound) in [
        (SPIKE, -8.0),
        ("a = [1]\nb = '1 - 0.001exp(-1e12(u - 0.37)^2)'\nU = [0, 1]", 0.999),
        ("g = 'x1 - 1 + (3 - x1) * if(abs(u - 0.37) < 1e-6, 0.5, 0)'\nU = [0, 1]", -1.0),
        ("a = ['exp(-u^2)']\nb = '-u exp(-u^2)'\nU = [0, 6]", -6.0),
        ("g = '1e-10(x1 + u)'\nU = [0, 1]", -1.0),
    ] {
        for oracle in ["exact", "lazy", "relative"] {
            let report = run(text, &[("oracle", oracle)]);
            assert_eq!(report.evidence, Some(Evidence::Certificate), "{report:?} on {text}");
            assert_near(report.solution["x"][0].as_f64().unwrap(), bound, 1e-6);
        }
        let grid = solve("inequalities", text, "grid-lp", &[]);
        assert!(grid.status != Status::Solved || grid.solution["x"][0].as_f64().unwrap() <= bound + 1e-6);
    }
}

#[test]
fn what_cannot_be_proved_is_only_feasible() {
    let report = run("g = 'x1 + sin(1e5u)^2 + cos(1e5u)^2'\nU = [0, 1]", &[]);
    assert_eq!((report.status, report.evidence), (Status::Feasible, Some(Evidence::Sampled)));
}

#[test]
fn dragging_the_start_rewrites_x0_and_a_parameter_that_overrides_it_is_named() {
    let text = ELLIPSE.replace("[4, 3]", "['8/2', # across\n 3] # up");
    let session =
        crate::testing::open(&request("inequalities", &text, "project-linear", &[("start", "1, 1")]))
            .unwrap();
    assert!(session.overview().warnings[0].contains("x0"));
    let change = session.edit(&gesture("start", 0, Action::Drag, point(1.0, 1.0), point(4.0, 2.0))).unwrap();
    assert_eq!(
        (change.text.unwrap(), change.set),
        (text.replace(" 3]", " 2]"), vec![("start", String::new())])
    );
}

#[test]
fn bad_input_is_blamed_on_its_line() {
    for (text, line, cause) in [
        ("a = ['1']\nb = '1/u'\nU = [0,1]", 2, "no value"),
        ("a = ['1']\nb = 1\nU = [1,0]", 3, "above low"),
        ("A = [[1,2],\n[3]]", 2, "needs 2 entries"),
        ("A = [[1]]\ng = 'x'", 2, "one too many"),
    ] {
        let error =
            crate::testing::try_solve(&request("inequalities", text, "project-linear", &[])).unwrap_err();
        assert!(error.line == Some(line) && error.message.contains(cause), "{error}");
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn every_search_ends_in_the_ellipse(p in 0.4..4.0, q in 0.4..4.0, x1 in -6.0..6.0, x2 in 4.5..6.0) {
        let linear = format!("a = ['cos(u)/{p}', 'sin(u)/{q}']\nb = 1\nU = [0, '2pi']\nx0 = [{x1}, {x2}]");
        let convex = format!("g = '(x1/{p})^2 + (x2/{q})^2 - 1 - u'\nU = [0, 1]\nx0 = [{x1}, {x2}]");
        for (text, oracle) in [(&linear, "exact"), (&linear, "lazy"), (&linear, "relative"), (&convex, "exact")] {
            let report = run(text, &[("oracle", oracle)]);
            let [x1, x2] = x(&report);
            prop_assert!(f64::hypot(x1 / p, x2 / q) <= 1.0 + 1e-7, "{}", report.message);
            prop_assert!(oracle == "lazy" || report.claims.iter().all(|claim| claim.held > 0), "{:?}", report.claims);
        }
    }
}

#[test]
fn no_stray_key_or_table_in_an_example_goes_unnoticed() {
    crate::FAMILY.iter().for_each(testkit::walk::damage::stray_keys_and_tables_are_refused);
}
