mod benchmarks;
mod checking;
mod editing;
mod oracle;
mod reading;
mod reference;
mod turns;
mod wording;

use engine::{Problem, Report, Settings};
use text::InputError;

use super::Sat;
use crate::testing;

fn parse(text: &str) -> Result<Sat, InputError> {
    Sat::parse(text, &Settings::default(), &mut Vec::new())
}

#[track_caller]
fn solve(text: &str, method: &str, set: &[(&str, &str)]) -> Report {
    testing::solve("sat", text, method, set)
}

/// Every method that takes a formula, with each of its variants.
fn methods() -> Vec<&'static str> {
    let ids =
        Sat::METHODS.iter().filter(|method| method.about.family != "Studies").map(|method| method.about.id);
    ids.chain(["sat1-0:strict", "sat14-5:variant=printed", "newton:newton=pure", "dpll:index-order"])
        .collect()
}

fn is_complete(method: &str) -> bool {
    Sat::METHODS
        .iter()
        .any(|m| m.about.family == "Complete search" && method.split(':').next() == Some(m.about.id))
}

fn dimacs(clauses: &[Vec<i32>]) -> String {
    let line =
        |clause: &Vec<i32>| clause.iter().map(|literal| format!("{literal} ")).collect::<String>() + "0\n";
    clauses.iter().map(line).collect()
}

fn clauses(sat: &Sat) -> Vec<Vec<i32>> {
    sat.formula.clauses().map(|clause| clause.iter().map(|literal| literal.signed()).collect()).collect()
}

/// By truth table.
fn count_models(clauses: &[Vec<i32>], variables: usize) -> usize {
    let mask = |clause: &[i32], sign| {
        clause.iter().filter(|l| l.signum() == sign).fold(0, |m, l| m | 1 << (l.abs() - 1))
    };
    let masks: Vec<(u32, u32)> = clauses.iter().map(|clause| (mask(clause, 1), mask(clause, -1))).collect();
    (0..1 << variables)
        .filter(|bits| masks.iter().all(|(plain, negated)| (bits & plain) | (!bits & negated) != 0))
        .count()
}

fn model(report: &Report) -> Vec<i32> {
    serde_json::from_value(report.solution["model"].clone()).unwrap()
}
