//! The question and its answer, in words.

use engine::{Outcome, Status};
use math::vector::max_abs;
use text::{count, digits, tuple};

use crate::Lp;
use crate::formats::expression;
use crate::keys::{OBJECTIVE, OPTIMUM, REGION};
use crate::program::{Conclusion, Limits, Program, Sense};
use crate::solution::{Solution, objective};

/// A longer objective is not written out, and of a longer point only so many nonzero values are.
pub const MAX_WRITTEN: usize = 5;
/// A value below this share of the largest is what an interior point method has left of a 0.
const LEFTOVER: f64 = 1e-7;

/// "x + 2y"
pub fn objective_formula(program: &Program) -> String {
    let names = program.variables.iter().map(|variable| variable.name.as_str());
    expression(program.objective.iter().copied().zip(names).chain([(program.constant, "")]))
}

/// The number of constraints, bounds included. An equation is one, and a range two.
pub fn constraints(program: &Program) -> usize {
    let ends = |limits: Limits| usize::from(limits != Limits::FREE) + usize::from(limits.is_range());
    program.limits().map(ends).sum()
}

pub fn question(program: &Program) -> String {
    let constraints = count(constraints(program), "constraint");
    let best = if program.sense == Sense::Maximise { "greatest" } else { "least" };
    if program.variables.len() > MAX_WRITTEN {
        let variables = count(program.variables.len(), "variable");
        return format!("Which values of {variables} meet {constraints} and make the objective {best}?");
    }
    let objective = OBJECTIVE.link(objective_formula(program));
    let region = REGION.link(format!("points that meet the {constraints}"));
    format!("Of the {region}, which makes {objective} {best}?")
}

pub fn verdict(program: &Program, outcome: &Outcome<Solution>) -> Option<String> {
    match outcome.status {
        Status::Solved => Some(format!("{} {}", extreme(program), digits(outcome.objective?, 7))),
        Status::Infeasible => Some("Infeasible: no point meets every constraint".into()),
        Status::Unbounded => Some("Unbounded: the objective improves for ever".into()),
        _ => None,
    }
}

fn extreme(program: &Program) -> &'static str {
    if program.sense == Sense::Maximise { "Maximum" } else { "Minimum" }
}

fn without_leftovers(values: &[f64]) -> Vec<f64> {
    let leftover = LEFTOVER * max_abs(values).min(1.0);
    values.iter().map(|&value| if value.abs() < leftover { 0.0 } else { value }).collect()
}

/// "(2, 3)"
pub fn coordinates(values: &[f64]) -> String {
    tuple(&without_leftovers(values))
}

/// The sentence that ends a run: the optimum with its point, or why there is none.
pub fn answer(program: &Program, conclusion: &Conclusion) -> String {
    written_answer(program, conclusion, &digits)
}

/// The same in fractions, where they are short.
pub fn exact_answer(lp: &Lp, conclusion: &Conclusion) -> String {
    written_answer(&lp.program, conclusion, &|value, significant| lp.numeral(value, significant))
}

fn written_answer(
    program: &Program,
    conclusion: &Conclusion,
    write: &dyn Fn(f64, usize) -> String,
) -> String {
    let Conclusion::Optimal { values, .. } = conclusion else { return conclusion.describe(program) };
    let is_long = values.len() > MAX_WRITTEN;
    let all = program.variables.iter().zip(without_leftovers(values));
    let mut named = all.filter(|&(_, value)| !is_long || value != 0.0);
    let written = named.by_ref().take(MAX_WRITTEN);
    let point: Vec<String> =
        written.map(|(variable, value)| format!("{} = {}", variable.name, write(value, 4))).collect();
    let rest = match named.next() {
        Some(_) => " and so on",
        None if point.is_empty() => "the origin",
        None if point.len() < values.len() => ", with all other variables 0",
        None => "",
    };
    let optimum = OPTIMUM.link(extreme(program).to_lowercase());
    format!("The {optimum} is {}, at {}{rest}.", write(objective(program, values), 7), point.join(", "))
}
