//! Every method against microlp on random programs, and against published optima.

use engine::{Outcome, Problem, Status};
use microlp::{ComparisonOp, OptimizationDirection};
use proptest::prelude::*;
use testkit::Judge;

use super::{PENTAGON, parse, solve};
use crate::Lp;
use crate::program::Conclusion;
use crate::testing::{self, assert_near};

/// Small integers make degenerate, infeasible and unbounded programs common.
#[derive(Debug)]
pub struct Random {
    objective: Vec<i32>,
    rows: Vec<(Vec<i32>, usize, i32)>,
    bounds: Vec<usize>,
}

const BOUNDS: [(f64, f64); 4] =
    [(0.0, f64::INFINITY), (-2.0, 3.0), (0.0, 5.0), (f64::NEG_INFINITY, f64::INFINITY)];

pub fn random_program() -> impl Strategy<Value = Random> {
    (1..5_usize).prop_flat_map(|n| {
        let numbers = move || prop::collection::vec(-3..=3, n);
        (
            numbers(),
            prop::collection::vec((numbers(), 0..7_usize, -3..=8), 0..6),
            prop::collection::vec(0..4_usize, n),
        )
            .prop_map(|(objective, rows, bounds)| Random { objective, rows, bounds })
    })
}

impl Random {
    pub fn text(&self) -> String {
        let sum = |numbers: &[i32]| {
            numbers.iter().enumerate().map(|(j, a)| format!("{a:+} x{j} ")).collect::<String>()
        };
        let rows = self
            .rows
            .iter()
            .map(|(a, kind, b)| format!("{} {} {b}\n", sum(a), ["=", ">=", "<="][*kind.min(&2)]));
        let bounds = self
            .bounds
            .iter()
            .enumerate()
            .map(|(j, &kind)| format!("{} <= x{j} <= {}\n", BOUNDS[kind].0, BOUNDS[kind].1));
        format!(
            "max {}\nst\n{}bounds\n{}end",
            sum(&self.objective),
            rows.collect::<String>(),
            bounds.collect::<String>()
        )
    }

    /// The optimum with every variable also kept within ±`limit`.
    fn boxed_optimum(&self, limit: f64) -> Option<f64> {
        let mut problem = microlp::Problem::new(OptimizationDirection::Maximize);
        let variable = |(&c, &kind): (&i32, &usize)| {
            problem.add_var(c.into(), (BOUNDS[kind].0.max(-limit), BOUNDS[kind].1.min(limit)))
        };
        let variables: Vec<_> = self.objective.iter().zip(&self.bounds).map(variable).collect();
        for (a, kind, b) in &self.rows {
            let terms: Vec<_> =
                variables.iter().zip(a).filter(|(_, a)| **a != 0).map(|(&v, &a)| (v, f64::from(a))).collect();
            problem.add_constraint(
                terms,
                [ComparisonOp::Eq, ComparisonOp::Ge, ComparisonOp::Le][*kind.min(&2)],
                (*b).into(),
            );
        }
        problem.solve().ok().map(|outcome| outcome.into_solution().unwrap().objective())
    }

    /// Every vertex lies well inside the smaller box, so a larger one helps only an unbounded program.
    pub fn answer(&self) -> (Status, Option<f64>) {
        match (self.boxed_optimum(1e4), self.boxed_optimum(2e4)) {
            (Some(small), Some(large)) if large > small + 1e-3 => (Status::Unbounded, None),
            (Some(optimum), _) => (Status::Solved, Some(optimum)),
            (None, _) => (Status::Infeasible, None),
        }
    }
}

proptest! {
    #![proptest_config(testing::seeded(300))]

    #[test]
    fn no_method_contradicts_microlp(program in random_program()) {
        let (text, (status, optimum)) = (program.text(), program.answer());
        let others = ["simplex:rule=bland", "simplex:rule=greatest-improvement", "simplex:ties=lexicographic", "simplex:ties=first-row", "simplex:artificials=big-m", "self-dual-embedding:order=1"];
        for method in Lp::METHODS.iter().map(|method| method.about.id).chain(others) {
            let report = solve(&text, method);
            let may_decline = !["simplex", "dual-simplex", "self-dual", "mehrotra"].iter().any(|id| method.starts_with(id));
            if may_decline && matches!(report.status, Status::NotApplicable | Status::Limit) {
                continue;
            }
            prop_assert_eq!(report.status, status, "{}: {}\n{}", method, report.message, text);
            if let Some(optimum) = optimum {
                prop_assert!((report.objective.unwrap() - optimum).abs() <= 1e-6 * (1.0 + optimum.abs()), "{}\n{}", method, text);
            }
        }
    }
}

#[test]
fn beales_example_does_not_cycle() {
    let beale =
        "min -3/4 a + 150b - c/50 + 6d \n a/4 - 60b - c/25 + 9d <= 0 \n a/2 - 90b - c/50 + 3d <= 0 \n c <= 1";
    for rule in ["dantzig", "bland", "greatest-improvement"] {
        assert_near(solve(beale, &format!("simplex:rule={rule}")).objective.unwrap(), -0.05, 1e-12);
    }
}

#[test]
fn dantzigs_rule_visits_every_vertex_of_klee_and_mintys_cube() {
    let cube = "max 100a + 10b + c \n a <= 1 \n 20a + b <= 100 \n 200a + 20b + c <= 10000";
    let pivots = |rule: &str| solve(cube, &format!("simplex:rule={rule}")).steps - 2;
    assert_eq!((pivots("dantzig"), pivots("greatest-improvement")), (7, 1));
}

#[test]
fn the_checker_rejects_false_proofs() {
    let lp = parse(PENTAGON).unwrap();
    let check = |conclusion: Conclusion| lp.judge(&conclusion.outcome(&lp.program));
    let optimal =
        |values: [f64; 2]| Conclusion::Optimal { values: values.into(), multipliers: vec![0.0, -1.0, -1.0] };
    assert!(check(optimal([2.0, 3.0])).is_ok());
    assert!(check(optimal([4.0, 1.0])).is_err());
    assert!(check(optimal([0.0, 4.0])).is_err());
    assert!(check(Conclusion::Infeasible { multipliers: vec![-1.0, -1.0, 1.0] }).is_err());
    assert!(check(Conclusion::Unbounded { values: vec![0.0, 0.0], ray: vec![1.0, 0.0] }).is_err());
    assert!(lp.judge(&Outcome::new(Status::Solved, "")).is_err());
}

#[test]
fn public_files_get_their_listed_answers() {
    let Some(folder) = testing::data_folder("lp") else { return };
    for answer in testing::answers(&folder).iter().filter(|answer| !answer.measure.contains("integer")) {
        let text = testing::read(&folder.join(&answer.file));
        if parse(&text).unwrap().program.rows.len() > 110 {
            continue;
        }
        for method in ["self-dual-embedding", "simplex"] {
            let report = solve(&text, method);
            let status = serde_json::to_value(report.status).unwrap();
            assert_eq!(
                status,
                answer.status.replace("optimal", "solved"),
                "{} by {method}: {}",
                answer.file,
                report.message
            );
            if let Some(value) = answer.value {
                assert_near(report.objective.unwrap(), value, 1e-6 * value.abs().max(1.0));
            }
        }
    }
}
