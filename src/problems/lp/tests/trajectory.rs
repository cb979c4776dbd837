//! Values from closed forms, from hand calculation, and from a separate prototype checked by a 40-digit root finder.

use engine::{Report, Status};

use super::{PENTAGON, number, parse, solve};
use crate::path::travel;
use crate::testing::{self, assert_near};

const SQUARE: &str = "max x + 0y \n -1 <= x <= 1 \n -1 <= y <= 1";
const QUADRANT: &str = "min x + 2y";
const KLEE_MINTY: &str =
    "min 0x + 0y + z \n x <= 1 \n x/4 <= y <= 1 - x/4 \n y/4 <= z <= 1 - y/4 \n y, z free";

fn crowded_square() -> String {
    format!("min x + y \n 0 <= x <= 1 \n 0 <= y <= 1 \n {}", "y >= -0.1 \n".repeat(100))
}

/// Checks the point and the first Taylor coefficients at r = 1, and returns the curvature there.
#[track_caller]
fn assert_series(text: &str, expected: &[&[f64]]) -> f64 {
    let lp = parse(text).unwrap();
    let (form, path) = (lp.standard(), lp.path().unwrap());
    let at_one = travel(path.trajectory(form), &path.start, 1.0).unwrap();
    let series = path.trajectory(form).expand(at_one.point(), 1.0, 2).unwrap();
    for (term, expected) in series.terms.iter().zip(expected) {
        form.direction(term)
            .iter()
            .zip(*expected)
            .for_each(|(&actual, &expected)| assert_near(actual, expected, 1e-6));
    }
    series.curvature()
}

/// A run has a start, two steps for each iteration, and a finish.
fn iterations(report: &Report) -> usize {
    (report.steps - 2) / 2
}

#[test]
fn points_derivatives_and_curvatures_match() {
    let w = assert_series(
        PENTAGON,
        &[&[1.821_777_6, 2.260_643_5], &[-0.206_723_8, -0.546_100_8], &[0.051_083_9, 0.153_66]],
    );
    assert_near(w, 0.644_248_6, 1e-6);
    let w = assert_series(SQUARE, &[&[2f64.sqrt() - 1.0, 0.0], &[-0.292_893_2, 0.0], &[0.176_776_7, 0.0]]);
    assert_near(w, 0.594_603_6, 1e-6);
    assert_near(assert_series(QUADRANT, &[&[1.0, 0.5], &[1.0, 0.5], &[0.0, 0.0]]), 0.0, 1e-6);
    assert_series(&crowded_square(), &[&[0.381_966, 0.989_110_2]]);
    assert_series(KLEE_MINTY, &[&[0.352_273_1, 0.396_937_7, 0.422_682_5]]);
}

#[test]
fn integrals_and_step_counts_match() {
    let crowded = crowded_square();
    for (text, integral, steps) in [
        (PENTAGON, 2.860_94, 8),
        (SQUARE, 2.570_05, 7),
        (QUADRANT, 0.0, 1),
        (&crowded, 13.0592, 26),
        (KLEE_MINTY, 4.525_68, 10),
    ] {
        assert_near(solve(text, "curvature-integral").solution["integral"].as_f64().unwrap(), integral, 1e-4);
        assert_eq!(iterations(&solve(text, "predictor-corrector")), steps, "{text}");
    }
    assert_near(10.0 * parse(PENTAGON).unwrap().path().unwrap().start.tangent_ratio(0.25), 3.479_570_6, 1e-6);
}

#[test]
fn every_path_method_ends_at_the_vertex_or_the_centre_of_the_optimal_edge() {
    for method in
        ["central-path", "taylor-expansion", "predictor-corrector", "curvature-integral", "taylor-predictor"]
    {
        let report = solve(PENTAGON, method);
        assert_eq!((report.status, report.objective), (Status::Solved, Some(8.0)), "{method}");
        assert_eq!(["x", "y"].map(|name| number(&report, "values", name)), [2.0, 3.0], "{method}");
        assert_eq!(
            ["c1", "c2", "c3"].map(|name| number(&report, "duals", name)),
            [0.0, 1.0, 1.0],
            "{method}"
        );
        assert_near(number(&solve(SQUARE, method), "values", "y"), 0.0, 1e-9);
    }
}

#[test]
fn a_higher_order_takes_fewer_steps() {
    let steps =
        |order| testing::solve("lp", &crowded_square(), "taylor-predictor", &[("order", order)]).steps;
    assert!(2 * steps("4") < steps("1"));
}

#[test]
fn the_crowded_square_bends_enough_for_the_theorems_that_need_it() {
    let held = |text: &str, id: &str| {
        solve(text, "central-path").claims.iter().find(|claim| claim.id == id).unwrap().held
    };
    for id in ["term-continuity", "local-integral"] {
        assert!(held(&crowded_square(), id) > 10);
        assert_eq!(held(PENTAGON, id), 0);
    }
    assert!(held(QUADRANT, "straight-path") > 10);
}

#[test]
fn a_weight_acts_like_copies_and_a_start_lies_on_its_path() {
    assert_series(
        "min x + y \n 0 <= x <= 1 \n 0 <= y <= 1 \n y >= -0.1 \\ weight 100",
        &[&[0.381_966, 0.989_110_2]],
    );
    let mut settings = engine::Settings::default();
    settings.set("start", "3.5, 0.25");
    let lp: super::Lp = engine::Problem::parse(PENTAGON, &settings, &mut Vec::new()).unwrap();
    let start = lp.standard().values(lp.path().unwrap().start.point());
    assert_near(start[0], 3.5, 1e-7);
    assert_near(start[1], 0.25, 1e-7);
    assert_eq!(
        testing::solve("lp", PENTAGON, "predictor-corrector", &[("start", "3.5, 0.25")]).objective,
        Some(8.0)
    );
}

#[test]
fn the_embedding_answers_where_there_is_no_path() {
    let infeasible = solve("max x \n a: -x <= 0 \n b: -y <= 0 \n c: x + y <= -1", "self-dual-embedding");
    assert_eq!(infeasible.status, Status::Infeasible);
    for row in ["a", "b", "c"] {
        assert_near(number(&infeasible, "certificate", row), -1.0, 1e-6);
    }
    let flat = "max x + 2y \n x + y <= 1 \n x + y >= 1";
    assert_eq!(solve(flat, "predictor-corrector").status, Status::NotApplicable);
    let report = solve(flat, "self-dual-embedding");
    assert_near(report.objective.unwrap(), 2.0, 1e-8);
    assert_near(number(&report, "values", "y"), 1.0, 1e-8);
}

#[test]
fn the_embedding_proves_a_narrow_contradiction() {
    // The first and third rows need y ≥ 60 and y ≤ 30.
    let text = "min x - y \n 150x + y <= 30 \n 0.03x + 2y <= 160 \n 150x + 2y >= 90 \n 0.03x + 0.03y <= 60";
    assert_eq!(solve(text, "self-dual-embedding").status, Status::Infeasible);
}
