//! The reader's own assignment.

use engine::{Attempt, Change, Judgement, Picture, Settings};
use scene::{Action, Gesture};
use text::{Given, InputError, Word, count};

use super::formula::Literal;
use super::{Sat, view, wording};

struct Assignment<'a> {
    sat: &'a Sat,
    /// `None` for a variable that has no value yet.
    values: Vec<Option<bool>>,
}

/// Reads signed numbers, as solvers print them, or true and false for each variable in turn.
pub fn read<'a>(sat: &'a Sat, text: &str, _: &'a Settings) -> Result<Box<dyn Attempt + 'a>, InputError> {
    if sat.study.is_some() {
        return Err(InputError::new("This text asks for an experiment, and has no formula to satisfy."));
    }
    let given = Given::read(text)?;
    let words: Vec<Word> = match given.rows() {
        Some(rows) => {
            let is_remark = |row: &&Vec<Word>| row[0].is_any(&["c", "s", "SAT", "SATISFIABLE"]);
            rows.iter()
                .filter(|row| !is_remark(row))
                .flatten()
                .copied()
                .filter(|word| word.text != "v")
                .collect()
        }
        None => given.words(if given.has("best") && !given.has("model") { "best" } else { "model" })?,
    };
    let mut values = vec![None; sat.formula.variables()];
    let total = values.len();
    for (place, &word) in words.iter().enumerate() {
        let (variable, value) = match word.text.strip_prefix('-') {
            _ if word.is_any(&["true", "false"]) && place < total => (place, word.is_any(&["true"])),
            _ if word.text == "0" && place + 1 == words.len() => break,
            Some(number) => (word.part(number).place("variable", 1, total)?, false),
            None => (word.place("variable", 1, total)?, true),
        };
        if values[variable].replace(value).is_some() {
            return Err(word.error(format!("Variable {} is given a value twice.", variable + 1)));
        }
    }
    Ok(Box::new(Assignment { sat, values }))
}

impl Attempt for Assignment<'_> {
    fn judge(&self) -> Judgement {
        let formula = &self.sat.formula;
        let truth =
            |literal: &Literal| self.values[literal.variable()].map(|value| value == literal.is_plain());
        let is_unsatisfied =
            |&index: &usize| formula.clause(index).iter().all(|literal| truth(literal) != Some(true));
        let unsatisfied: Vec<usize> = (0..formula.clause_count()).filter(is_unsatisfied).collect();
        let is_false =
            |&&index: &&usize| formula.clause(index).iter().all(|literal| truth(literal).is_some());
        let left = count(unsatisfied.len(), "clause is|clauses are");
        let remark = match unsatisfied.iter().find(is_false) {
            _ if unsatisfied.is_empty() => {
                "Every clause holds, so your assignment satisfies the formula.".into()
            }
            Some(&index) => format!(
                "Your values make {} false. In all, {left} not satisfied.",
                wording::clause(formula, index)
            ),
            None => format!(
                "Give the variables values so that every clause has a true literal. {left} still open."
            ),
        };
        Judgement { is_valid: unsatisfied.is_empty(), objective: unsatisfied.len() as f64, remark }
    }

    fn picture(&self) -> Picture {
        view::attempt::picture(self.sat, &self.values)
    }

    fn edit(&self, gesture: &Gesture) -> Option<Change> {
        let mut values = self.values.clone();
        match (gesture.kind.as_str(), &gesture.action) {
            (view::attempt::CHIP, Action::Click) => {
                let literal = Literal(u32::try_from(gesture.index).ok()?);
                let value = values.get_mut(literal.variable())?;
                *value = Some(literal.is_plain()).filter(|&chosen| *value != Some(chosen));
            }
            (view::attempt::TOGGLE, Action::Click) => {
                let value = values.get_mut(gesture.index)?;
                *value = Some(*value != Some(true));
            }
            (view::attempt::REST, Action::Command(_)) => {
                values.iter_mut().for_each(|value| _ = value.get_or_insert(false))
            }
            _ => return None,
        }
        let signed =
            |(variable, value): (usize, &Option<bool>)| Some(Literal::new(variable, (*value)?).signed());
        let model: Vec<i32> = values.iter().enumerate().filter_map(signed).collect();
        Some(Change::solution(format!("{{\"model\": {model:?}}}")))
    }
}
