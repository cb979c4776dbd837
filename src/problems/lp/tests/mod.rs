mod barriers;
mod classics;
mod dialects;
mod duality;
mod editing;
mod exports;
mod graphical;
mod large;
mod newton_barrier;
mod oracle;
mod pivoting;
mod reading;
mod space;
mod statement;
mod trajectory;
mod verdicts;

use engine::{Problem, Report, Request, Session, Settings};
use text::InputError;

use super::{Lp, Program};
use crate::testing;

const PRODUCTION: &str = include_str!("../presets/production.lp");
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

fn recorded(request: &Request) -> Session {
    let mut session = testing::open(request).unwrap();
    session.record(None, &[], None);
    session
}

fn captions(session: &Session) -> Vec<String> {
    (0..session.frame(0, 0).steps).map(|step| session.frame(step, 0).caption).collect()
}

/// Each row of a step's table, with its cells between bars.
fn table(session: &Session, step: usize) -> Vec<String> {
    session.frame(step, 0).table.unwrap().rows.iter().map(|row| text::rich::plain(&row.join("|"))).collect()
}

fn number(report: &Report, field: &str, name: &str) -> f64 {
    report.solution[field][name].as_f64().unwrap_or_else(|| panic!("no {field}.{name} in {report:?}"))
}
