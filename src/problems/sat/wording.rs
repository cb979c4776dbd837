//! The question and the answer in words, and phrases that the captions of all methods share.

use engine::{Outcome, Status};
use text::{count, rich};

use super::formats::{Puzzle, Study};
use super::formula::{Formula, Literal};
use super::keys::{CLAUSE, VARIABLE};
use super::{Sat, Solution};

/// Up to this many variables are named in the question and the verdict.
const FEW: usize = 3;
/// Up to this many are listed with their values in a caption. Of more, only the first true ones are.
const SEVERAL: usize = 6;
const MOST_LISTED: usize = 25;

pub fn question(sat: &Sat) -> String {
    let formula = &sat.formula;
    let variables = count(formula.variables(), "variable");
    let clauses = count(formula.clause_count(), "clause");
    let encoding = format!("as {} on {variables} demand", CLAUSE.link(&clauses));
    match (sat.study, &sat.puzzle) {
        (Some(Study::PhaseTransition), _) => {
            "How many clauses can a random formula have before no assignment satisfies them all?".into()
        }
        (Some(Study::TableOne), _) => {
            "How many sweeps does local search need to satisfy a random formula?".into()
        }
        (_, Some(Puzzle::Queens(side))) => {
            format!("Can {} share the board with no two attacking, {encoding}?", count(*side, "queen"))
        }
        (_, Some(Puzzle::Colouring { colours, .. })) => {
            format!(
                "Can the graph be painted in {} so that neighbours differ, {encoding}?",
                count(*colours, "colour")
            )
        }
        _ => {
            let names =
                || (0..formula.variables()).map(|j| variable(formula, j)).collect::<Vec<_>>().join(", ");
            let subject = match formula.variables() {
                1..=FEW => format!("the {variables} ({})", names()),
                _ => VARIABLE.link(&variables),
            };
            let goal = match formula.clause_count() {
                1 => format!("{} holds", CLAUSE.link("the clause")),
                _ => format!("all {} hold", CLAUSE.link(&clauses)),
            };
            format!("Can {subject} be set to true or false so that {goal}?")
        }
    }
}

pub fn verdict(sat: &Sat, outcome: &Outcome<Solution>) -> Option<String> {
    if sat.study.is_some() {
        let rows = &outcome.solution.as_ref()?.rows;
        return Some(format!("{} tried", count(rows.iter().map(|row| row.formulas).sum(), "formula")));
    }
    let model = outcome.solution.as_ref().and_then(|solution| solution.model.as_ref());
    Some(match (outcome.status, model, outcome.objective) {
        (Status::Solved, Some(model), _) if (1..=FEW).contains(&model.len()) => {
            let setting = |(j, literal): (usize, &i32)| format!("{} {}", sat.formula.name(j), *literal > 0);
            format!("Satisfiable: {}", model.iter().enumerate().map(setting).collect::<Vec<_>>().join(", "))
        }
        (Status::Solved, ..) => "Satisfiable".into(),
        (Status::Infeasible, ..) => "Unsatisfiable".into(),
        (Status::Limit, _, Some(left)) => {
            format!("Gave up with {} still false", count(left as usize, "clause"))
        }
        (Status::Limit, ..) => "Gave up with no verdict".into(),
        _ => return None,
    })
}

/// "tea is true, cake is false", or the true variables of a longer assignment.
pub fn assignment(formula: &Formula, values: &[bool]) -> String {
    if (1..=SEVERAL).contains(&values.len()) {
        let setting = |(j, value): (usize, &bool)| format!("{} is {value}", variable(formula, j));
        return values.iter().enumerate().map(setting).collect::<Vec<_>>().join(", ");
    }
    let true_ones = || (0..values.len()).filter(|&j| values[j]);
    let names: Vec<String> = true_ones().take(MOST_LISTED).map(|j| formula.name(j)).collect();
    match true_ones().count() - names.len() {
        _ if names.is_empty() => "every variable is false".into(),
        0 => format!("set {} to true and all others to false", names.join(", ")),
        more => {
            format!("set {} and {more} more to true (export the model for all of them)", names.join(", "))
        }
    }
}

/// The last caption of a run that has found a model.
pub fn satisfiable(formula: &Formula, model: &[bool]) -> String {
    format!("Satisfiable. Every clause holds: {}.", assignment(formula, model))
}

/// The last caption of a search.
pub fn conclusion(formula: &Formula, outcome: &Outcome<Solution>) -> String {
    match outcome.solution.as_ref().and_then(|solution| solution.model.as_ref()) {
        Some(model) => satisfiable(formula, &model.iter().map(|&literal| literal > 0).collect::<Vec<_>>()),
        None => outcome.message.clone(),
    }
}

/// A variable's name, linked to the picture.
pub fn variable(formula: &Formula, variable: usize) -> String {
    // A lone "a" would be taken for the article.
    let name = formula.name(variable);
    VARIABLE.at(variable).link(if name.len() == 1 { rich::math(name) } else { name })
}

/// "x₃ to false", for ¬x₃.
pub fn setting(formula: &Formula, literal: Literal) -> String {
    format!("{} to {}", variable(formula, literal.variable()), literal.is_plain())
}

/// "clause 4 (x₁ ∨ ¬x₂)", linked to the picture.
pub fn clause(formula: &Formula, index: usize) -> String {
    let name = CLAUSE.at(index).link(format_args!("clause {}", index + 1));
    format!("{name} ({})", formula.spell_clause(formula.clause(index)))
}
