mod checking;
mod editing;
mod oracle;
mod reading;
mod reference;
mod turns;

use engine::{Problem, Report, Settings, Status};
use text::InputError;

use super::Cover;
use crate::testing;

const TIGHT: &str = ".##./###./####/.###/..##";
const TARGETS: [&str; 5] = ["interior", "boundary", "corner", "horizontal-boundary", "convex-corner"];

fn parse(text: &str) -> Result<Cover, InputError> {
    Cover::parse(text, &Settings::default(), &mut Vec::new())
}

#[track_caller]
fn solve(text: &str, method: &str, target: &str) -> Report {
    let report = testing::solve("cover", text, method, &[("target", target)]);
    assert_ne!(report.status, Status::Failed, "{method} for {target} on {text}: {}", report.message);
    report
}

#[track_caller]
fn size(text: &str, method: &str, target: &str) -> usize {
    solve(text, method, target).objective.unwrap() as usize
}
