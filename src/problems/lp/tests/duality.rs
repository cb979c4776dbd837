//! The dual program and the ranges, against values worked by hand and against solving again.

use engine::{Problem, Status};
use proptest::prelude::*;
use serde_json::json;

use super::oracle::random_program;
use super::{PRODUCTION, captions, parse, program, recorded, solve, table};
use crate::forms::{Equations, Ranges, Tableau, Ties};
use crate::program::Program;
use crate::rational::simplex;
use crate::testing::{self, request};

#[test]
fn the_production_example_has_its_textbook_ranges() {
    let expected = json!({
        "rhs": { "c1": [2.0, null], "c2": [6.0, 18.0], "c3": [12.0, 24.0] },
        "cost": { "x1": [0.0, 7.5], "x2": [2.0, null] },
    });
    for method in ["simplex", "dual-simplex", "graphical", "duality", "sensitivity"] {
        assert_eq!(solve(PRODUCTION, method).solution["ranges"], expected, "{method}");
    }
}

/// The expected ends are those of HiGHS's ranging.
#[test]
fn the_ranges_of_tight_rows_and_of_an_unused_variable_match_highs() {
    let report = solve("max 5x + 4y + 3z \n 2x + 3y + z <= 5 \n 3x + 4y + 2z <= 8", "simplex");
    let expected = json!({
        "rhs": { "c1": [4.0, 5.333333333333], "c2": [7.5, 10.0] },
        "cost": { "x": [4.5, 6.0], "y": [null, 7.0], "z": [2.5, 3.333333333333] },
    });
    assert_eq!(report.solution["ranges"], expected);
}

#[test]
fn a_reduced_cost_is_the_change_for_each_unit_that_is_forced_in() {
    let costs = |text| solve(text, "simplex").solution["reduced_costs"].clone();
    assert_eq!(costs("max 3x + y \n x + y <= 4"), json!({ "x": 0.0, "y": -2.0 }));
    assert_eq!(costs("min 3x + y \n x + y >= 4"), json!({ "x": 2.0, "y": 0.0 }));
}

#[test]
fn the_dual_is_written_beside_the_primal_with_both_slacks() {
    let session = recorded(&request("lp", PRODUCTION, "duality", &[]));
    let expected = [
        "max 3x1 + 5x2||min 4y1 + 12y2 + 18y3|",
        "x1 ≤ 4|2|y1 ≥ 0|0",
        "2x2 ≤ 12|0|y2 ≥ 0|3/2",
        "3x1 + 2x2 ≤ 18|0|y3 ≥ 0|1",
        "x1 ≥ 0|2|y1 + 3y3 ≥ 3|0",
        "x2 ≥ 0|6|2y2 + 2y3 ≥ 5|0",
    ];
    assert_eq!(table(&session, 3), expected);
    assert!(captions(&session)[2].contains("(3, 5) = 3/2 × (0, 2) + 1 × (3, 2)"));
}

fn optimum(program: &Program) -> Option<f64> {
    Some(simplex::solve(program, &[], &mut || true)?.optimum?.float())
}

/// The ranges at an optimum that has just one basis, of a program whose origin is feasible.
fn ranges_if_unique(program: &Program) -> Option<(Ranges, Vec<f64>, Vec<f64>)> {
    let form = Equations::new(program);
    let mut tableau = Tableau::new(&form);
    tableau.set_costs(false);
    loop {
        let Some(column) = tableau.improving().next() else { break };
        tableau.pivot(tableau.ratio_test(column, Ties::LeastIndex)?, column);
    }
    let is_unique = (0..tableau.basis.len()).all(|row| tableau.right_side(row) > 1e-6)
        && tableau.nonbasic().all(|column| tableau.reduced_cost(column) > 1e-6);
    is_unique.then(|| (Ranges::new(program, &tableau), tableau.values(), tableau.multipliers()))
}

#[test]
fn the_rate_holds_just_inside_each_range_and_fails_just_outside() {
    let mut random = math::random::Random::new(1);
    let mut ends_tried = 0;
    for _ in 0..150 {
        let mut sum =
            || (0..3).map(|j| format!("{:+} x{j} ", random.below(9) as i32 - 2)).collect::<String>();
        let text = format!(
            "max {}\n {} <= 17 \n {} <= 11 \n {} <= 13 \n x0 - x1 - x2 >= -5",
            sum(),
            sum(),
            sum(),
            sum()
        );
        let program = program(&text);
        let Some((ranges, values, multipliers)) = ranges_if_unique(&program) else { continue };
        let best = optimum(&program).unwrap();
        let rates = multipliers.iter().map(|multiplier| -multiplier).chain(values);
        for (place, (range, rate)) in ranges.rhs.iter().chain(&ranges.cost).zip(rates).enumerate() {
            let is_linear_at = |value: f64| {
                let mut varied = program.clone();
                match varied.rows.get_mut(place) {
                    Some(row) if row.limits.upper.is_finite() => row.limits.upper = value,
                    Some(row) => row.limits.lower = value,
                    None => varied.objective[place - program.rows.len()] = value,
                }
                optimum(&varied).is_some_and(|found| (found - best - rate * (value - range.now)).abs() < 1e-8)
            };
            for (end, outwards) in [(range.limits.lower, -1.0), (range.limits.upper, 1.0)] {
                let inside = if end.is_finite() { end - 1e-7 * outwards } else { range.now + 1e3 * outwards };
                assert!(is_linear_at(inside), "{place}, {range:?} in\n{text}");
                assert!(
                    !end.is_finite() || !is_linear_at(end + 0.01 * outwards),
                    "{place}, {range:?} in\n{text}"
                );
                ends_tried += 1;
            }
        }
    }
    assert!(ends_tried > 1000, "{ends_tried}");
}

proptest! {
    #![proptest_config(testing::seeded(300))]

    #[test]
    fn the_dual_that_opens_has_the_same_optimum(random in random_program()) {
        let (status, optimum) = random.answer();
        for related in parse(&random.text()).unwrap().related().iter().filter(|related| related.problem == "lp") {
            let dual = solve(related.text.as_ref().unwrap(), "simplex");
            match status {
                Status::Solved => prop_assert!((dual.objective.unwrap() - optimum.unwrap()).abs() < 1e-6),
                Status::Unbounded => prop_assert_eq!(dual.status, Status::Infeasible),
                _ => prop_assert_ne!(dual.status, Status::Solved),
            }
        }
    }

    /// With equations, bounds and free variables too, and however degenerate.
    #[test]
    fn the_reported_rates_hold_to_the_ends_of_the_reported_ranges(random in random_program()) {
        let program = program(&random.text());
        let report = solve(&random.text(), "simplex");
        let Some(best) = report.objective else { return Ok(()) };
        let mut cases = Vec::new();
        let ends = |kind: &str, name: &str| [(0, -50.0), (1, 50.0)].map(|(end, far)| (report.solution["ranges"][kind][name][end].as_f64(), far));
        for (place, row) in program.rows.iter().enumerate() {
            let now = row.limits.nearest(if row.limits.upper.is_finite() { f64::MAX } else { f64::MIN });
            for (end, far) in ends("rhs", &row.name) {
                let change = 0.999 * end.map_or(far, |end| end - now);
                let mut varied = program.clone();
                varied.rows[place].limits.lower += change;
                varied.rows[place].limits.upper += change;
                cases.push((varied, change * super::number(&report, "duals", &row.name)));
            }
        }
        for (place, variable) in program.variables.iter().enumerate() {
            for (end, far) in ends("cost", &variable.name) {
                let change = 0.999 * end.map_or(far, |end| end - program.objective[place]);
                let mut varied = program.clone();
                varied.objective[place] += change;
                cases.push((varied, change * super::number(&report, "values", &variable.name)));
            }
        }
        for (varied, gain) in cases {
            prop_assert!(optimum(&varied).is_some_and(|found| (found - best - gain).abs() < 1e-6), "{:?}\n{}", report.solution, random.text());
        }
    }
}
