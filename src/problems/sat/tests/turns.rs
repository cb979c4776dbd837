//! The reader's moves, on instances that are small enough to work by hand.

use engine::Status;

use crate::testing::{Vary, feedback, request, try_solve};

const FORMULA: &str = "p cnf 3 3\n1 2 0\n-2 3 0\n-2 -3 0\n";

#[test]
fn dpll_follows_a_guess_into_a_conflict_and_out_again() {
    let request = request("sat", FORMULA, "dpll", &[]);
    assert!(feedback(&request, &["-x1", "x3"]).contains("too soon to guess, since clause 1"));
    assert!(feedback(&request, &["-x1", "-x2"]).contains("every literal of clause 1"));
    for forced in ["x3", "-x3"] {
        assert!(feedback(&request, &["-x1", "x2", forced, "-x2"]).contains("a clause forced x₂ to true"));
        let report = try_solve(&request.clone().with_moves(&["-x1", "x2", forced, "x1", "-x2"])).unwrap();
        assert_eq!(report.status, Status::Solved);
    }
}

#[test]
fn gsat_counts_what_a_flip_breaks_and_repairs() {
    assert_eq!(
        feedback(&request("sat", FORMULA, "gsat", &[("start", "-1, -1, -1")]), &["x2"]),
        "Not x₂: its flip would break 1 clause and repair 1 clause, so Δ = 0. Another variable has Δ = −1."
    );
}
