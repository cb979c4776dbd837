//! Optima and paths known in exact fractions.

use engine::Status;

use super::{PLANTS, assert_vector, run};
use crate::testing::assert_near;

const ZIGZAG: &str = include_str!("../presets/zigzag.toml");
const DEGENERATE: &str = include_str!("../presets/degenerate.toml");

#[test]
fn exact_methods_reach_the_known_optima() {
    let cases: [(&str, &[f64], f64); 5] = [
        (PLANTS, &[2.0, 1.0, 3.0], 9.0),
        (&PLANTS.replace("b = [6]", "b = [9]"), &[3.0, 2.0, 4.0], 22.5),
        (DEGENERATE, &[0.6, 0.0, 1.2, 0.6], -0.9),
        (ZIGZAG, &[1.0, 10.0, 10.0], 105.0),
        (include_str!("../presets/shipping.toml"), &[4.25, 3.0, 2.75, 4.25, 5.75], -337.0 / 8.0),
    ];
    for (text, x, value) in cases {
        for method in ["simplex-active-set", "piecewise-linear-start", "split-qp"] {
            let report = run(text, method, &[]);
            if text == ZIGZAG && method == "piecewise-linear-start" {
                assert_eq!(report.status, Status::NotApplicable);
                continue;
            }
            assert_eq!(report.status, Status::Solved, "{method}: {}", report.message);
            let [in_value, in_x] = if method == "split-qp" { [1e-6, 1e-3] } else { [1e-12; 2] };
            assert_near(report.objective.unwrap(), value, in_value);
            assert_vector(&report, "x", x, in_x);
        }
    }
    assert_vector(&run(PLANTS, "simplex-active-set", &[]), "v", &[2.0; 3], 1e-12);
}

#[test]
fn the_path_of_the_three_plants_is_the_exact_one() {
    let path = [(3, [5.0, 1.0, 0.0]), (4, [11.0 / 3.0, 7.0 / 3.0, 0.0]), (6, [2.0, 7.0 / 3.0, 5.0 / 3.0])];
    for (steps, x) in path {
        assert_vector(
            &run(PLANTS, "simplex-active-set", &[("max-steps", &steps.to_string())]),
            "x",
            &x,
            1e-12,
        );
    }
    assert_vector(&run(PLANTS, "one-piece-search", &[]), "x", &path[0].1, 1e-12);
    assert_vector(&run(PLANTS, "multi-piece-search", &[]), "x", &path[1].1, 1e-12);
}

#[test]
fn a_degenerate_start_takes_one_pivot_between_start_and_finish() {
    assert_eq!(run(DEGENERATE, "descent-direction", &[]).steps, 3);
}

#[test]
fn one_newton_step_does_what_the_zigzag_only_approaches() {
    assert_near(run(ZIGZAG, "quasi-optimal", &[("max-steps", "2")]).objective.unwrap(), 105.0, 1e-10);
    for (steps, value) in [("2", 200.4545), ("11", 122.1683), ("31", 105.3793)] {
        assert_near(run(ZIGZAG, "convex-simplex", &[("max-steps", steps)]).objective.unwrap(), value, 5e-5);
    }
}

#[test]
fn fixed_variables_may_leave_the_equations_dependent() {
    let text = PLANTS.replace("[[1, 1, 1]]", "[[1, 1, 1], [2, 1, 1]]").replace("b = [6]", "b = [6, 8]");
    let text = text.replace("[0, 2, 6], p = [1, 1], q = [0, 2]", "[2, 2], p = [1], q = [0]");
    for method in ["simplex-active-set", "split-qp"] {
        assert_near(run(&text, method, &[]).objective.unwrap(), 9.0, 1e-6);
    }
}

#[test]
fn endings_without_an_optimum_are_proved() {
    let contradiction =
        PLANTS.replace("[[1, 1, 1]]", "[[1, 1, 1], [2, 2, 2]]").replace("b = [6]", "b = [6, 11]");
    for method in ["simplex-active-set", "convex-simplex", "split-qp"] {
        assert_eq!(run(&PLANTS.replace("b = [6]", "b = [19]"), method, &[]).status, Status::Infeasible);
        assert_eq!(run(&contradiction, method, &[]).status, Status::Infeasible);
        assert_eq!(run(include_str!("../presets/unbounded.toml"), method, &[]).status, Status::Unbounded);
    }
}
