//! Iterates and limits known in closed form, and honest endings.

use std::f64::consts::PI;

use engine::{Evidence, Outcome, Report, Status};
use math::geometry::point;
use proptest::prelude::*;
use scene::Action;
use testkit::Judge;

use super::{Solution, formats};
use crate::testing::{assert_near, gesture, request, seeded, solve};

const BOWL: &str = "f = '(x1-1)^2/2+2*(x2-2)^2'\nx0 = [4,0]";
const ROTATION: &str = "T = ['-x2','x1']\nx0 = [1,0]";
const CONSTRAINED: &str = "f0 = '(x1-2)^2+(x2-1)^2'\nconstraints_le_0 = ['x1^2-x2','x1+x2-2']";

/// The run after at most `k` proximal steps.
fn after(text: &str, kernel: &str, k: usize) -> Report {
    solve(
        "proximal",
        text,
        "bregman-prox-operator",
        &[("kernel", kernel), ("max-steps", &(k + 1).to_string())],
    )
}

#[track_caller]
fn assert_field(report: &Report, field: &str, expected: &[f64], tolerance: f64) {
    for (i, &value) in expected.iter().enumerate() {
        assert_near(report.solution[field][i].as_f64().unwrap(), value, tolerance);
    }
}

#[test]
fn iterates_and_averages_match_their_closed_forms() {
    let (linear, wall) = ("f = 'x1+2*x2'\nx0 = [2,3]", "f = '(x1-2)^2/2+(x2+1)^2/2'");
    let valley = "f = '(x1+x2-2)^2/2'\nx0 = [3,1]";
    for (text, kernel, k, field, expected) in [
        (BOWL, "euclidean", 1, "x", [2.5, 1.6]),
        (BOWL, "euclidean", 2, "average", [2.125, 1.76]),
        (BOWL, "cosh", 200, "x", [1.0, 2.0]),
        (linear, "entropy", 1, "x", [0.735_758_882_3, 0.406_005_849_7]),
        (linear, "entropy", 2, "average", [0.503_214_724_4, 0.230_476_383_2]),
        (wall, "entropy", 1, "x", [1.557_145_599, 0.278_464_542_8]),
        (wall, "entropy", 200, "x", [2.0, 0.0]),
        (valley, "euclidean", 200, "x", [2.0, 0.0]),
        (valley, "entropy", 200, "x", [1.5, 0.5]),
        (ROTATION, "euclidean", 2, "x", [0.0, -0.5]),
        (ROTATION, "euclidean", 2, "average", [0.25, -0.5]),
    ] {
        assert_field(&after(text, kernel, k), field, &expected, 1e-8);
    }
}

#[test]
fn both_multiplier_methods_find_the_kkt_point() {
    for (method, first) in [
        ("exponential-multiplier", [0.805_353_45, 0.856_465_46]),
        ("augmented-lagrangian", [0.796_016_47, 0.849_971_3]),
    ] {
        assert_field(
            &solve("proximal", CONSTRAINED, method, &[("max-steps", "1")]),
            "multipliers",
            &first,
            1e-7,
        );
        let report = solve("proximal", CONSTRAINED, method, &[]);
        assert_eq!(report.status, Status::Solved);
        assert_field(&report, "x", &[1.0; 2], 1e-6);
        assert_field(&report, "multipliers", &[2.0 / 3.0; 2], 1e-6);
        let linear = "f0 = '-x1-x2'\nconstraints_le_0 = ['x1+2x2-4','3x1+x2-7']\nx0 = [900,900]";
        assert_field(&solve("proximal", linear, method, &[]), "x", &[2.0, 1.0], 1e-6);
        let inconsistent = "f0 = 'x1^2'\nconstraints_le_0 = ['x1+1','1-x1']";
        assert_eq!(solve("proximal", inconsistent, method, &[]).status, Status::Limit);
    }
}

#[test]
fn the_counter_examples_behave_as_proved() {
    let lag = solve("proximal", "f = 'abs(x1)'\nx0 = 3", "bregman-prox-min", &[("extra-steps", "6")]);
    assert_field(&lag, "average", &[3.0 / 10.0], 1e-8);
    assert!(lag.claims.iter().any(|claim| claim.id == "average-leads" && claim.broken > 0));
    let orbit = after(&format!("{ROTATION}\nlambda = '1/k'"), "euclidean", 2000);
    assert_near(
        orbit.solution["x"][0].as_f64().unwrap().hypot(orbit.solution["x"][1].as_f64().unwrap()),
        0.521_564,
        2e-4,
    );
    let short = after("f = 'x1^2/2'\nlambda = '1/k^2'", "euclidean", 2000);
    assert_field(&short, "x", &[PI / PI.sinh()], 2e-4);
    assert_eq!([orbit.status, short.status], [Status::Limit; 2]);
}

#[test]
fn awkward_functions_end_honestly() {
    for (text, status) in [
        ("f = '(x1^2-1)^2'\nx0 = [2]", Status::Feasible),
        ("f = '-abs(x1)'", Status::Limit),
        ("f = 'floor(x1)'\nx0 = [1.5]", Status::Feasible),
        ("f = 'sqrt(x1^2+x2^2)'", Status::Solved),
        ("f = '-x1^2'\nlambda = 0.4", Status::Limit),
        ("f = 'exp(x1)'", Status::Limit),
        ("f = 'x1^2'\nlambda = '3-k'", Status::Limit),
        ("f = 'x1-ln(x1)'\nx0 = [9]\nlambda = 50", Status::Solved),
        ("f = 'abs(x1)-ln(x1)'\nx0 = [9]\nlambda = 50", Status::Solved),
    ] {
        assert_eq!(after(text, "euclidean", 200).status, status, "{text}");
    }
    for text in ["f = 'ln(x1)'\nx0 = [-1]", "f = 'x1'\nlambda = 0", "f = 'x1'\nT = ['x1']", "f = 'x4'"] {
        assert!(
            crate::testing::try_solve(&request("proximal", text, "bregman-prox-min", &[]))
                .unwrap_err()
                .line
                .is_some()
        );
    }
}

#[test]
fn only_a_global_minimum_or_a_true_zero_is_called_solved() {
    for text in [
        "f = 'x1^2 - x1^3/100'",
        "f = 'x1^2 - x1^4/1e9 + x2^2'",
        "f = 'min(x1^2, (x1 - 1000)^2 - 5)'",
        "f = 'MIN(x1^2, (x1 - 1000)^2 - 5)'",
        "f = 'x1^2 - 9exp(-1e6(x1 + 0.37)^2)'",
        "f = 'x1^2 - 1e-13x2^2'",
        "f = 'x1 + 1/x1'\nx0 = [2]",
        "f = '1e-12x1'",
        "f = '1e-14(x1 - 500)^2'",
        "f = 'exp(x1)'\nx0 = [-40]",
        "f = 'abs(x1 + x2) + 1e-9x1'",
        "T = ['1e-12 + 0x1']",
        "T = ['1e-13(x1 - 50)']",
        "f0 = 'x1^2 - x1^3/100'\nconstraints_le_0 = ['-x1 - 5']",
        "f0 = '(x1 - 9)^2'\nconstraints_le_0 = ['min(x1 - 2, 1000(x1 - 9)^2 - 1)']",
        "f0 = 'x1^2'\nconstraints_le_0 = ['1e-12(1 - x1)']",
        "f0 = 'x1^2 + 1e-13x2'\nconstraints_le_0 = ['1 - x1']",
    ] {
        for method in super::methods::METHODS {
            for kernel in ["euclidean", "cosh"] {
                let report = solve("proximal", text, method.about.id, &[("kernel", kernel)]);
                assert!(!matches!(report.status, Status::Solved | Status::Failed), "{report:?} on {text}");
            }
        }
    }
}

#[test]
fn convex_functions_of_every_build_are_solved() {
    for (f, least) in [
        ("x1^2 + x1*x2 + x2^2 - 3x1", -3.0),
        ("ln(exp(x1) + exp(-x1))", 2f64.ln()),
        ("x1*ln(x1)", -(-1f64).exp()),
        ("x1^4 + x1^3 + x1^2", 0.0),
        ("max(x1, -2x1) + abs(x2 - 1) + (x3 - 2)^2", 0.0),
        ("sqrt((x1 - 3)^2 + x2^2 + 1)", 1.0),
        ("1e6(x1 - 1000)^2 + 5", 5.0),
        ("x1 - sqrt(x1) + cosh(x2)", 0.75),
    ] {
        let report = solve("proximal", &format!("f = '{f}'"), "bregman-prox-min", &[]);
        assert_eq!(
            (report.status, report.evidence),
            (Status::Solved, Some(Evidence::Recomputed)),
            "{f}: {report:?}"
        );
        assert_near(report.objective.unwrap(), least, 1e-6);
    }
}

#[test]
fn the_checker_rejects_wrong_and_malformed_answers() {
    let judge = |text: &str, x: &[f64], multipliers: &[f64], value: f64| {
        let solution = Solution { x: x.into(), multipliers: multipliers.into(), ..Solution::default() };
        formats::read(text).unwrap().judge(&Outcome::new(Status::Solved, "").with(value, solution))
    };
    assert_eq!(judge(CONSTRAINED, &[1.0, 1.0], &[2.0 / 3.0; 2], 1.0), Ok(Evidence::Recomputed));
    assert_eq!(judge(ROTATION, &[0.0, 0.0], &[], 0.0), Ok(Evidence::Certificate));
    for (text, x, multipliers, value, fault) in [
        ("f = 'x1^2 - x1^3/100'", &[0.0][..], &[][..], 0.0, "convex"),
        ("f = '9abs(x1 - 2x2) + abs(x2)'", &[2.0, 1.0], &[], 1.0, "better"),
        (BOWL, &[1.0], &[], 0.0, "each variable"),
        (BOWL, &[1.0, f64::NAN], &[], 0.0, "each variable"),
        (ROTATION, &[1.0, 0.0], &[], 1.0, "not 0"),
        (CONSTRAINED, &[2.0, 1.0], &[0.0, 0.0], 0.0, "violated"),
        (CONSTRAINED, &[1.0, 1.0], &[1.0], 1.0, "each constraint"),
        (CONSTRAINED, &[1.0, 1.0], &[1.0, f64::NAN], 1.0, "multiplier"),
        (CONSTRAINED, &[0.0, 0.0], &[0.0, 0.0], 5.0, "better"),
    ] {
        assert!(judge(text, x, multipliers, value).unwrap_err().contains(fault), "{x:?} on {text}");
    }
}

#[test]
fn drags_rewrite_the_text_and_a_parameter_that_overrides_it_is_named() {
    let open =
        |text, set: &[_]| crate::testing::open(&request("proximal", text, "bregman-prox-min", set)).unwrap();
    let drag = |kind| gesture(kind, 0, Action::Drag, point(4.0, 0.0), point(3.02, 1.5));
    let linked = open(BOWL, &[("start", "1, 1")]);
    assert!(linked.overview().warnings[0].contains("x0") && open(BOWL, &[]).overview().warnings.is_empty());
    let change = linked.edit(&drag("start")).unwrap();
    assert_eq!(
        (change.text.unwrap(), change.set),
        (BOWL.replace("[4,0]", "[3,1.5]"), vec![("start", String::new())])
    );
    assert!(
        open(CONSTRAINED, &[]).edit(&drag("multiplier")).unwrap().text.unwrap().contains("p0 = [1.5, 1]")
    );
    assert_field(
        &solve("proximal", BOWL, "bregman-prox-min", &[("start", "1, 2")]),
        "average",
        &[1.0, 2.0],
        1e-12,
    );
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_step_on_a_rotated_norm_is_soft_thresholding(angle in 0.0..PI, a in -3.0..3.0f64, b in -3.0..3.0f64) {
        let (s, c) = angle.sin_cos();
        let rotate = |a: f64, b: f64| [c * a - s * b, s * a + c * b];
        let shrink = |t: f64| t - t.clamp(-1.0, 1.0);
        let text = format!("f = 'abs({c}*x + {s}*y) + abs({c}*y - {s}*x)'\nx0 = {:?}", rotate(a, b));
        assert_field(&after(&text, "euclidean", 1), "x", &rotate(shrink(a), shrink(b)), 1e-6);
        assert_field(&after(&text, "cosh", 200), "x", &[0.0; 2], 1e-6);
    }

    #[test]
    fn every_kernel_finds_a_planted_zero(zero in [0.5..3.0f64, 0.5..3.0], twist in -3.0..3.0f64, u in 0.0..4.0f64) {
        let [a, b] = zero;
        let text = format!("T = ['x-{a} + {twist}*(y-{b})', '(y-{b})^3 + y-{b} - {twist}*(x-{a})']\nlambda = 'k'");
        for kernel in ["euclidean", "entropy", "cosh"] {
            let set = [("kernel", kernel), ("probe", &format!("{u}, 1"))];
            let report = solve("proximal", &text, "bregman-prox-operator", &set);
            assert_field(&report, "x", &zero, 1e-8);
            prop_assert!(report.claims.iter().all(|claim| claim.held > 0 && claim.skipped == 0));
        }
    }
}

#[test]
fn no_stray_key_or_table_in_an_example_goes_unnoticed() {
    crate::FAMILY.iter().for_each(testkit::walk::damage::stray_keys_and_tables_are_refused);
}
