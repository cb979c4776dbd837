//! Worked examples, and the edits. The other files hold the comparisons with other solvers, and the checker's tests.

mod oracles;
mod proofs;

use engine::{Evidence, Problem, Report, Status};
use math::geometry::point;
use scene::Action;
use serde_json::json;

use super::Ilp;
use super::number::Number;
use super::testing::{Vary, example, gesture, open, request, solve, try_solve};

const WORKSHOP: &str = include_str!("../presets/workshop.lp");
const EXACT_METHODS: [&str; 4] = ["branch-and-bound", "branch-and-cut", "gomory", "enumerate"];

fn instance(text: &str) -> Ilp {
    Ilp::parse(text, &Default::default(), &mut Vec::new()).unwrap()
}

fn field(report: &Report, name: &str) -> serde_json::Value {
    serde_json::to_value(report).unwrap()["solution"][name].clone()
}

/// The caption and the table's rows at a step.
fn shown(text: &str, method: &str, step: usize) -> (String, Vec<String>) {
    let mut session = open(&request("ilp", text, method, &[])).unwrap();
    session.record(None, &[], None);
    let frame = session.frame(step, 0);
    let rows = frame.table.iter().flat_map(|table| &table.rows).map(|row| text::rich::plain(&row.join(" ")));
    (frame.caption.clone(), rows.collect())
}

#[test]
fn every_exact_method_proves_the_textbooks_optimum() {
    for method in EXACT_METHODS {
        let report = solve("ilp", WORKSHOP, method, &[]);
        assert_eq!((report.status, report.objective), (Status::Solved, Some(40.0)), "{method}");
        assert_eq!(report.evidence, Some(Evidence::Certificate));
        assert_eq!(field(&report, "values"), json!({ "x": 0.0, "y": 5.0 }));
    }
}

#[test]
fn the_tableau_and_the_cut_are_those_worked_by_hand() {
    let (_, rows) = shown(WORKSHOP, "gomory", 0);
    assert_eq!(rows, ["x 1 0 9/4 −1/4 9/4", "y 0 1 −5/4 1/4 15/4", "z 0 0 5/4 3/4 165/4"]);
    let (caption, rows) = shown(WORKSHOP, "gomory", 2);
    assert!(caption.contains("3/4 s₁ + 1/4 s₂ ≥ 3/4") && caption.contains("2x + 3y ≤ 15"), "{caption}");
    assert_eq!(rows[2], "s₃ 0 0 −3/4 −1/4 1 −3/4");
}

#[test]
fn rounding_misses_the_optimum_or_every_feasible_point() {
    let report = solve("ilp", WORKSHOP, "round-relaxation", &[]);
    assert_eq!((report.status, report.objective), (Status::Feasible, Some(39.0)));
    assert!(shown(WORKSHOP, "round-relaxation", 1).0.contains("(2, 4) is not feasible"));
    let report = solve("ilp", include_str!("../presets/sliver.lp"), "round-relaxation", &[]);
    assert_eq!((report.status, report.objective), (Status::Limit, None));
}

#[test]
fn awkward_programs_get_the_verdicts_worked_by_hand() {
    let cases = [
        ("max x\n x - y <= 0.5\n x, y integer", Status::Unbounded, None),
        ("max y\n 1 <= 3x <= 2\n y >= x\n x integer", Status::Infeasible, None),
        ("max x + y\n x + y >= 3\n x + y <= 2\n x, y integer", Status::Infeasible, None),
        ("max x\nst\n x + y <= 9\nbounds\n 2.3 <= x <= 2.7\ngeneral\n x\nend", Status::Infeasible, None),
        ("max x\nst\n x + y <= 9\nbounds\n 3 <= x <= 2\ngeneral\n x\nend", Status::Infeasible, None),
        (
            "min x + 7\nst\n x + y <= 9\nbounds\n -2.5 <= x <= 2.7\ngeneral\n x\nend",
            Status::Solved,
            Some(5.0),
        ),
        ("min x\nst\n c1: -7 <= 2x <= 9\nbounds\n x free\ngeneral\n x\nend", Status::Solved, Some(-3.0)),
        ("max x + y\n 0.1x + 0.2y <= 0.3\n x <= 1\n x, y integer", Status::Solved, Some(2.0)),
        ("max x + y\n x/3 + y/3 <= 1\n x, y integer", Status::Solved, Some(3.0)),
        ("max x - 5y\n x <= 10000000 y\n x <= 4\n y binary", Status::Solved, Some(0.0)),
        ("max 2z + s1\n 2z + 2s1 <= 5\n z, s1 integer", Status::Solved, Some(4.0)),
        ("max x + y\n 2x + 2y <= 3", Status::Solved, Some(1.5)),
    ];
    for (text, status, objective) in cases {
        for method in EXACT_METHODS {
            let report = solve("ilp", text, method, &[]);
            assert_eq!(
                (report.status, report.objective),
                (status, objective),
                "{method} on {text}: {}",
                report.message
            );
        }
    }
}

#[test]
fn a_search_that_cannot_end_stops_at_its_limit() {
    let report =
        solve("ilp", "min x\n 2x - 2y = 1\n x, y integer", "branch-and-bound", &[("max-steps", "5000")]);
    assert_eq!((report.status, report.objective), (Status::Limit, None));
}

#[test]
fn a_stopped_search_reports_both_bounds_with_a_proof() {
    let large = example("ilp", "projects").varied(|request| {
        request
            .set
            .extend([("projects", "100"), ("budgets", "10")].map(|(id, value)| (id.into(), value.into())));
    });
    let report = try_solve(&large.with_method(Some("branch-and-bound")).capped(3000)).unwrap();
    assert_eq!((report.status, report.evidence), (Status::Limit, Some(Evidence::Certificate)));
    assert!(report.objective.unwrap() < field(&report, "bound").as_f64().unwrap());
    assert!(report.message.contains("lies between"), "{}", report.message);
}

#[test]
fn a_dragged_wall_keeps_the_integer_marks_and_round_numbers() {
    let session = open(&example("ilp", "workshop")).unwrap();
    let change = session.edit(&gesture("wall", 1, Action::Drag, point(1.0, 4.0), point(1.0, 3.56))).unwrap();
    assert_eq!(change.text.unwrap(), WORKSHOP.replace("<= 45", "<= 41"));
}

#[test]
fn each_problem_leads_to_the_other() {
    let relaxation = crate::Lp::parse(WORKSHOP, &Default::default(), &mut Vec::new()).unwrap();
    assert!(relaxation.related().iter().any(|related| related.problem == "ilp" && related.text.is_none()));
    assert!(
        instance(WORKSHOP).related().iter().any(|related| related.problem == "lp" && related.text.is_none())
    );
}

#[test]
fn numbers_stay_exact_until_they_outgrow_a_word() {
    let third = Number::typed(1.0 / 3.0);
    assert_eq!((Number::typed(-1.25).fractional_part() + third).to_string(), "13/12");
    let tiny = (0..39).fold(Number::ONE, |power, _| power * third);
    assert!(tiny.is_exact() && !(tiny * third).is_exact());
    assert!(((tiny * third).float() * 3f64.powi(40) - 1.0).abs() < 1e-14);
}
