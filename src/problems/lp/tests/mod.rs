mod barriers;
mod classics;
mod dialects;
mod editing;
mod exports;
mod large;
mod oracle;
mod reading;
mod space;
mod statement;
mod trajectory;
mod verdicts;

use engine::{Problem, Report, Settings};
use text::InputError;

use super::{Lp, Program};
use crate::testing;

const PENTAGON: &str = "max x + 2y \n x <= 4 \n y <= 3 \n x + y <= 5";

fn parse(text: &str) -> Result<Lp, InputError> {
    Lp::parse(text, &Settings::default(), &mut Vec::new())
}

fn program(text: &str) -> Program {
    parse(text).unwrap_or_else(|error| panic!("{error} in\n{text}")).program
}

#[track_caller]
fn solve(text: &str, method: &str) -> Report {
    testing::solve("lp", text, method, &[])
}

fn number(report: &Report, field: &str, name: &str) -> f64 {
    report.solution[field][name].as_f64().unwrap_or_else(|| panic!("no {field}.{name} in {report:?}"))
}
