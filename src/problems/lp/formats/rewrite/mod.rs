//! Carries a change of a program back into its text, and leaves all else there as it was typed.
//!
//! What a line means can depend on others: on a blackboard, `x >= -2` also lifts a default bound. So the new text is
//! read again and compared with the program. Where they differ, the bounds at fault are spelled out; failing that,
//! and for MPS, the program is written afresh.

mod formulas;
mod splices;

use self::formulas::Formulas;
use self::splices::Splices;
use super::algebraic::layout::{Dialect, Layout, Part, Placed};
use super::write::write_open_lp;
use super::{algebraic, is_mps};
use crate::program::{Limits, Program, Row};

/// Numbers are written to 14 digits, so this share is all that two readings may differ by.
const SAME: f64 = 1e-12;

/// The text of `after`, given the `text` of `before`. The two have the same variables, and rows are matched by name.
pub fn rewrite(text: &str, before: &Program, after: &Program) -> String {
    let in_place = || {
        let (_, layout) = (!is_mps(text)).then(|| algebraic::read(text).ok())??;
        let edit = Edit { text, layout: &layout, before, after, formulas: Formulas::new(after, &layout) };
        let read = |text: &str| super::read(text, &mut Vec::new()).ok();
        let first = edit.attempt(None)?;
        let misread = read(&first).unwrap_or_default();
        if is_same(&misread, after) {
            return Some(first);
        }
        edit.attempt(Some(&misread))
            .filter(|second| read(second).is_some_and(|program| is_same(&program, after)))
    };
    in_place().unwrap_or_else(|| write_open_lp(after))
}

struct Edit<'a> {
    text: &'a str,
    layout: &'a Layout,
    before: &'a Program,
    after: &'a Program,
    formulas: Formulas<'a>,
}

impl Edit<'_> {
    /// `misread` is what an earlier attempt came to mean.
    fn attempt(&self, misread: Option<&Program>) -> Option<String> {
        let (before, after) = (self.before, self.after);
        let mut splices = Splices::new(self.text, self.layout);
        if before.objective != after.objective
            || misread.is_some_and(|misread| !has_same_variables(misread, after))
        {
            splices.replace(self.layout.objective.clone(), self.formulas.objective());
        }
        let mut added: Vec<&Row> =
            after.rows.iter().filter(|row| before.rows.iter().all(|old| old.name != row.name)).collect();
        for statement in &self.layout.statements {
            self.revise(statement, &mut splices, &mut added);
        }

        let mut bounds = Vec::new();
        for (index, (old, new)) in before.variables.iter().zip(&after.variables).enumerate() {
            let is_placed =
                self.layout.statements.iter().any(|statement| statement.parts.contains(&Part::Bound(index)));
            let read =
                misread.and_then(|misread| misread.variables.iter().position(|read| read.name == new.name));
            let read = misread.zip(read);
            let is_misread = read.is_some_and(|(misread, place)| {
                let read = &misread.variables[place];
                if new.limits.lower.is_finite() {
                    new.by_default && !read.by_default
                } else {
                    read.by_default
                }
            });
            // Where a row takes over from the default bound, it usually lifts that bound by itself.
            let may_be_lifted = self.layout.dialect != Dialect::Strict && new.limits == Limits::FREE;
            if (old.limits != new.limits && !is_placed && !may_be_lifted) || is_misread {
                bounds.push(self.formulas.bound(index));
            }
            if after.integers.contains(&index)
                && read.is_some_and(|(misread, place)| !misread.integers.contains(&place))
            {
                bounds.push(format!("{} integer", new.name));
            }
        }
        for row in added {
            let label = if self.layout.has_labels { format!("{}: ", row.name) } else { String::new() };
            splices.add_row(label + &self.formulas.row(row), row.weight);
        }
        bounds.into_iter().for_each(|bound| splices.add_bound(bound));
        splices.apply()
    }

    fn successor(&self, index: usize) -> Option<&Row> {
        self.after.rows.iter().find(|row| row.name == self.before.rows[index].name)
    }

    /// Edits one statement. A row whose weight its line cannot carry is moved to `added`.
    fn revise<'e>(&'e self, statement: &Placed, splices: &mut Splices, added: &mut Vec<&'e Row>) {
        let mut formulas = Vec::new();
        // The changes of limits, as long as nothing else changes.
        let mut moves = Some(Vec::new());
        for &part in &statement.parts {
            let limits =
                match part {
                    Part::Bound(index) => {
                        formulas.push(self.formulas.bound(index));
                        Some([self.before, self.after].map(|program| program.variables[index].limits))
                    }
                    Part::Row(index) => {
                        let old = &self.before.rows[index];
                        let mut new = self.successor(index);
                        added.extend(new.take_if(|new| {
                            new.weight != old.weight && !splices.reweigh(statement, new.weight)
                        }));
                        formulas.extend(new.map(|new| self.formulas.row(new)));
                        new.filter(|new| new.terms == old.terms).map(|new| [old.limits, new.limits])
                    }
                };
            match (&mut moves, limits) {
                (Some(moves), Some([old, new])) => {
                    moves.extend(
                        [[old.lower, new.lower], [old.upper, new.upper]]
                            .into_iter()
                            .filter(|[old, new]| old != new),
                    );
                }
                _ => moves = None,
            }
        }
        let number_for = |&[old, new]: &[f64; 2]| {
            let end = statement.ends.iter().find(|end| end.value == old && new.is_finite())?;
            Some((end.span.clone(), self.formulas.number(end.factor * new)))
        };
        // An equation has one number for both ends.
        moves.iter_mut().for_each(Vec::dedup);
        match moves.and_then(|moves| moves.iter().map(number_for).collect::<Option<Vec<_>>>()) {
            Some(numbers) => numbers.into_iter().for_each(|(span, number)| splices.replace(span, number)),
            None if formulas.is_empty() => splices.remove(statement),
            None => {
                let separator = if self.layout.dialect == Dialect::LpSolve { "; " } else { ", " };
                splices.replace(statement.formula.clone(), formulas.join(separator));
            }
        }
    }
}

fn has_same_variables(a: &Program, b: &Program) -> bool {
    a.variables.iter().map(|variable| &variable.name).eq(b.variables.iter().map(|variable| &variable.name))
}

fn are_near(a: &[f64], b: &[f64]) -> bool {
    a.iter().zip(b).all(|(a, b)| (a - b).abs() <= SAME * a.abs().max(b.abs()))
}

/// Each inequality as its coefficients, right side and weight, scaled so that the largest coefficient is ±1.
fn inequalities(program: &Program) -> Vec<Vec<f64>> {
    let width = program.variables.len();
    let mut inequalities = Vec::new();
    for (place, limits) in program.limits().enumerate() {
        let mut numbers = vec![0.0; width];
        match program.rows.get(place) {
            Some(row) => row.terms.iter().for_each(|term| numbers[term.index] = term.value),
            None => numbers[place - program.rows.len()] = 1.0,
        }
        let size = numbers.iter().fold(f64::MIN_POSITIVE, |most, value| value.abs().max(most));
        let weight = program.rows.get(place).map_or(1.0, |row| row.weight);
        for (side, end) in
            [(-1.0, limits.lower), (1.0, limits.upper)].into_iter().filter(|(_, end)| end.is_finite())
        {
            let scaled =
                numbers.iter().chain([&end]).map(|value| (side * value / size).clamp(f64::MIN, f64::MAX));
            inequalities.push(scaled.chain([weight]).collect());
        }
    }
    inequalities
}

/// Whether they differ at most in the order and names of rows, and in which inequalities are bounds.
fn is_same(a: &Program, b: &Program) -> bool {
    if !has_same_variables(a, b) || a.integers != b.integers || !are_near(&a.objective, &b.objective) {
        return false;
    }
    let mut unmatched = inequalities(b);
    let is_matched = |own: &Vec<f64>| {
        unmatched.iter().position(|other| are_near(own, other)).map(|place| unmatched.remove(place)).is_some()
    };
    inequalities(a).iter().all(is_matched) && unmatched.is_empty() && are_near(&[a.constant], &[b.constant])
}
