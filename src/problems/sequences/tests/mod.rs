mod checking;
mod oracle;
mod reading;
mod reference;
mod turns;

use engine::{Report, Status};

use crate::testing;

/// Solves an instance whose lines are separated by slashes.
#[track_caller]
fn solve(problem: &str, text: &str, method: &str) -> Report {
    let report = testing::solve(problem, &text.replace('/', "\n"), method, &[]);
    assert_ne!(report.status, Status::Failed, "{method} on {text}: {}", report.message);
    report
}

#[track_caller]
fn value(problem: &str, text: &str, method: &str) -> usize {
    solve(problem, text, method).objective.unwrap() as usize
}
