//! Small cases worked out in exact arithmetic, with derivatives by SymPy.

use engine::Status;

use super::{clauses, count_models, parse, solve};
use crate::objective::{Objective, gradient, hessian};
use crate::testing::assert_near;

const A: &str = "1 -2 0 -1 2 3 0";
const B: &str = "1 2 0 -1 2 0 1 -2 0";
const C: &str = "1 2 0 -1 2 0 1 -2 0 -1 -2 0";
const D: &str = "1 -2 0 -1 2 0 2 -3 0 -2 3 0 1 -3 0 -1 3 0 1 2 3 0";

fn assert_all_near(actual: &[f64], expected: &[f64], tolerance: f64) {
    assert_eq!(actual.len(), expected.len());
    actual.iter().zip(expected).for_each(|(&actual, &expected)| assert_near(actual, expected, tolerance));
}

#[track_caller]
fn assert_case(text: &str, models: usize, y: &[f64], values: [f64; 4], slope: &[f64], swept: &[f64]) {
    let sat = parse(text).unwrap();
    assert_eq!(count_models(&clauses(&sat), y.len()), models);
    let rounded: Vec<f64> = y.iter().map(|y| y.signum()).collect();
    assert_eq!(Objective::Count.value(&sat.formula, &rounded), values[0]);
    let smooth = [Objective::Distances, Objective::Squares, Objective::Penalised];
    assert_all_near(&smooth.map(|objective| objective.value(&sat.formula, y)), &values[1..], 1e-12);
    assert_all_near(&gradient(&sat.formula, y), slope, 1e-12);
    let mut y = y.to_vec();
    for j in 0..y.len() {
        let pulls = Objective::Squares.pulls(&sat.formula, &y, j, &[]);
        y[j] = (pulls.to_true - pulls.to_false) / (pulls.to_true + pulls.to_false);
    }
    assert_all_near(&y, swept, 1e-12);
}

#[test]
fn objectives_gradients_and_sweeps() {
    let values = [0.0, 15.0 / 8.0, 117.0 / 64.0, 225.0 / 64.0];
    assert_case(
        A,
        5,
        &[0.5, 0.5, -0.5],
        values,
        &[-33.0 / 16.0, -93.0 / 16.0, -3.0 / 16.0],
        &[0.6, 35.0 / 37.0, 1.0],
    );
    let values = [1.0, 29.0 / 8.0, 331.0 / 64.0, 1693.0 / 256.0];
    assert_case(B, 1, &[-0.5, -0.25], values, &[-53.0 / 16.0, -31.0 / 16.0], &[9.0 / 59.0, 578.0 / 1203.0]);
    assert_case(C, 0, &[0.5, -0.5], [1.0, 4.0, 6.25, 7.375], &[3.5, -3.5], &[0.0, 0.0]);
    assert_case(
        D,
        1,
        &[-1.0; 3],
        [1.0, 8.0, 64.0, 64.0],
        &[-64.0; 3],
        &[1.0 / 3.0, -1.0 / 9.0, 131.0 / 437.0],
    );
}

#[test]
fn the_hessian_is_diagonal_at_a_model_and_matches_differences_elsewhere() {
    for (text, diagonal) in [(A, &[16.0, 8.0, 8.0][..]), (B, &[16.0; 2]), (D, &[24.0; 3])] {
        let (formula, m) = (parse(text).unwrap().formula, diagonal.len());
        let (at_model, y) = (hessian(&formula, &vec![1.0; m]), &[0.3, -0.7, 0.2][..m]);
        for (j, k) in (0..m).flat_map(|j| (0..m).map(move |k| (j, k))) {
            assert_eq!(at_model[(j, k)], if j == k { diagonal[j] } else { 0.0 });
            let mut nudged = y.to_vec();
            nudged[k] += 1e-7;
            let difference = (gradient(&formula, &nudged)[j] - gradient(&formula, y)[j]) / 1e-7;
            assert_near(hessian(&formula, y)[(j, k)], difference, 1e-5);
        }
    }
}

#[test]
fn coordinate_descent_slips_through_the_cube_where_strict_search_is_stuck() {
    let request = testkit::example("sat", "friends");
    let mut session = crate::testing::open(&request).unwrap();
    session.record(None, &[], None);
    let steps = session.steps(0);
    let ends = steps.iter().filter(|step| ["Sweep", "Finish"].contains(&step.line));
    let heights: Vec<f64> = ends.map(|step| step.metrics[0].value).collect();
    assert_all_near(&heights[..2], &[6.910617, 3.987139], 1e-6);
    assert!(heights[2] < 1.0);
    assert_eq!([0, 1].map(|run| session.report(run).unwrap().status), [Status::Solved, Status::Limit]);
}

#[test]
fn the_rate_theorems_are_put_to_the_test() {
    let set = [("early", "false"), ("start", "0.9, 0.7, 0.8")];
    for (method, id) in [
        ("steepest-descent", "steepest-rate"),
        ("gauss-southwell", "coordinate-rate"),
        ("newton", "newton-order"),
    ] {
        let report = solve("1 -2 0 -1 2 3 0 1 -3 0 -1 3 0 2 -3 0", method, &set);
        let held = |id| report.claims.iter().any(|claim| claim.id == id && claim.held > 0);
        assert!(held(id) && held("hessian") && held("rounding"), "{report:?}");
    }
}

#[test]
fn the_studies_agree_with_minisat_and_the_book() {
    // Of 200 formulas with 50 variables, MiniSat found 100%, 88% and 5% satisfiable at 150, 200 and 250 clauses.
    let rows = &solve("study phase-transition", "phase-transition", &[]).solution["rows"];
    let share = |row: usize| rows[row]["solved"].as_f64().unwrap() / rows[row]["formulas"].as_f64().unwrap();
    assert_all_near(&[8, 12, 16].map(share), &[1.0, 0.88, 0.05], 0.2);

    let rows = &solve("study table-1", "table-1", &[]).solution["rows"];
    for (row, book) in [(0, 1.9), (1, 5.9), (3, 4.8), (4, 9.7), (6, 10.6)] {
        assert_eq!(rows[row]["solved"], 10);
        assert!((0.5..2.0).contains(&(rows[row]["effort"].as_f64().unwrap() / book)), "{}", rows[row]);
    }
}

#[test]
fn the_ban_on_recent_flips_leads_out_of_a_trap_in_three_variables() {
    // All false breaks one clause of D, and each of its neighbours breaks two.
    assert_eq!(solve(D, "sat1-5", &[("start", "-1, -1, -1"), ("max-steps", "10")]).status, Status::Solved);
}
