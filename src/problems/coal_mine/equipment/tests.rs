//! Reference values from enumeration, and the two methods against each other.

use engine::{Evidence, Outcome, Problem, Settings, Status};
use proptest::prelude::*;
use testkit::Judge;

use super::{Equipment, Solution};
use crate::testing::{request, seeded, solve};

const METHODS: [&str; 2] = ["equipment-branch-bound", "equipment-enumerate"];

#[test]
fn the_reference_budgets_give_their_benefits() {
    for (text, best) in [(fleet!(70), Some(95.0)), (fleet!(50), Some(50.0)), (fleet!(45), None)] {
        for report in METHODS.map(|method| solve("equipment", text, method, &[])) {
            assert_eq!(
                (report.status, report.objective),
                (best.map_or(Status::Infeasible, |_| Status::Solved), best)
            );
        }
    }
}

#[test]
fn a_ragged_table_is_named_with_its_line() {
    let error =
        crate::testing::try_solve(&request("equipment", &fleet!(50).replace("9, 9", "9"), METHODS[0], &[]))
            .unwrap_err();
    assert!(error.line == Some(3) && error.message.contains("\"mu\""), "{error}");
}

#[test]
fn the_checker_rejects_an_order_below_the_minimum() {
    let problem = Equipment::parse(fleet!(99), &Settings::default(), &mut Vec::new()).unwrap();
    let check = |first: f64| {
        let x = vec![vec![first, 0.0, 0.0], vec![5.0, 5.0, 0.0]];
        problem.judge(&Outcome::new(Status::Feasible, "").with(95.0 + 5.0 * first, Solution { x }))
    };
    assert!(check(2.0).is_ok() && check(1.0).is_err());
}

#[test]
fn the_checker_finds_a_plan_that_was_missed_and_refuses_malformed_ones() {
    let problem = Equipment::parse(fleet!(99), &Settings::default(), &mut Vec::new()).unwrap();
    let verdict = |status, x: &[&[f64]]| {
        problem.judge(
            &Outcome::new(status, "").with(95.0, Solution { x: x.iter().map(|row| row.to_vec()).collect() }),
        )
    };
    let plan: &[&[f64]] = &[&[0.0; 3], &[5.0, 5.0, 0.0]];
    assert_eq!(verdict(Status::Feasible, plan), Ok(Evidence::Valid));
    assert!(verdict(Status::Solved, plan).unwrap_err().contains("more benefit"));
    assert!(problem.judge(&Outcome::new(Status::Infeasible, "")).is_err());
    assert!(verdict(Status::Feasible, &[&[0.0; 3], &[5.0, 5.0]]).is_err());
    assert!(verdict(Status::Feasible, &[&[f64::NAN, 0.0, 0.0], &[5.0, 5.0, 0.0]]).is_err());
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn branching_agrees_with_enumeration(prices: [[u8; 3]; 2], benefits: [[u8; 3]; 2], a in [0..4, 0..6, 0..8], b in 200..2500) {
        let text = format!("lambda = {prices:?}\nmu = {benefits:?}\nrho = [0.7, 0.9]\nalpha = [2, 3]\nbeta = [4, 4]\na = {a:?}\nb = {b}");
        let [found, expected] = METHODS.map(|method| solve("equipment", &text, method, &[]));
        prop_assert_eq!((found.status, found.objective), (expected.status, expected.objective));
        prop_assert_eq!(found.evidence, Some(Evidence::Recomputed));
    }
}
