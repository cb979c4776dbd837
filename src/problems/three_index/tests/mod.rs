mod checking;
mod oracle;
mod reading;
mod reference;

use engine::{Report, Status};

use crate::testing;

const ID: &str = "three-index";

#[track_caller]
fn solve(text: &str, method: &str, set: &[(&str, &str)]) -> Report {
    let report = testing::solve(ID, text, method, set);
    assert_eq!(report.status, Status::Solved, "{method} {set:?} on {text:.400}: {}", report.message);
    report
}

#[track_caller]
fn field(report: &Report, name: &str) -> f64 {
    report.solution[name].as_f64().unwrap()
}
