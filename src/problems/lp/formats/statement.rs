//! A program as it was understood, for the page to typeset.

use engine::{Atom, Statement, StatementLine};
use text::{count, digits};

use super::names::split_subscript;
use crate::program::{Limits, Program, Sense};
use crate::rational::typed;

const MAX_ROWS: usize = 30;
const MAX_BOUNDS: usize = 8;
/// A longer sum or list shows its first terms and its last.
const MAX_TERMS: usize = 12;
const DIGITS: usize = 12;

pub fn statement(program: &Program) -> Statement {
    let writer = Writer { program };
    let costs: Vec<(usize, f64)> =
        program.objective.iter().copied().enumerate().filter(|(_, cost)| *cost != 0.0).collect();
    let heading = if program.sense == Sense::Maximise { "maximise" } else { "minimise" };
    let mut lines =
        vec![StatementLine { heading, formula: writer.sum(&costs, program.constant), remark: String::new() }];
    for row in program.rows.iter().take(MAX_ROWS) {
        let terms: Vec<(usize, f64)> = row.terms.iter().map(|term| (term.index, term.value)).collect();
        let weight =
            if row.weight == 1.0 { String::new() } else { format!(", weight {}", digits(row.weight, 4)) };
        lines.push(line(writer.limited(writer.sum(&terms, 0.0), row.limits), row.name.clone() + &weight));
    }

    // Variables with the same bounds share a line.
    let mut groups: Vec<Vec<usize>> = Vec::new();
    let mut omitted = program.rows.len().saturating_sub(MAX_ROWS);
    let bounds = |index: usize| (program.variables[index].limits, program.variables[index].by_default);
    for index in 0..program.variables.len() {
        match groups.iter().position(|group| bounds(group[0]) == bounds(index)) {
            Some(place) => groups[place].push(index),
            None if groups.len() < MAX_BOUNDS => groups.push(vec![index]),
            None => omitted += 1,
        }
    }
    for group in &groups {
        let (limits, by_default) = bounds(group[0]);
        let remark = match by_default {
            true if limits.upper.is_finite() => "at least 0 by default",
            true => "by default",
            false => "",
        };
        lines.push(line(writer.limited(writer.list(group), limits), remark.into()));
    }
    if !program.integers.is_empty() {
        lines.push(line(
            [writer.list(&program.integers), vec![Atom::Words("integer".into())]].concat(),
            String::new(),
        ));
    }
    lines[1].heading = "subject to";
    Statement { lines, omitted }
}

fn line(formula: Vec<Atom>, remark: String) -> StatementLine {
    StatementLine { heading: "", formula, remark }
}

/// Whether the item at this place is shown, among so many.
fn is_shown(place: usize, length: usize) -> bool {
    length <= MAX_TERMS || place + 2 < MAX_TERMS || place + 1 == length
}

/// What stands for the items that are not shown.
fn gap(length: usize, noun: &str) -> Atom {
    Atom::Words(format!("… {} …", count(length + 1 - MAX_TERMS, noun)))
}

struct Writer<'a> {
    program: &'a Program,
}

impl Writer<'_> {
    /// Without its sign.
    fn size(&self, value: f64) -> Atom {
        let size = value.abs();
        if size.is_finite() && (self.program.fractions.contains(&size) || typed::is_recurring(size)) {
            let fraction = typed::fraction(size).to_string();
            if let Some((top, bottom)) = fraction.split_once('/').filter(|_| fraction.len() <= DIGITS) {
                return Atom::Fraction(top.into(), bottom.into());
            }
        }
        Atom::Number(digits(size, DIGITS))
    }

    fn number(&self, value: f64) -> Vec<Atom> {
        (value < 0.0).then_some(Atom::Operator("−")).into_iter().chain([self.size(value)]).collect()
    }

    fn variable(&self, index: usize) -> Atom {
        let name = &self.program.variables[index].name;
        let (stem, subscript) = split_subscript(name);
        // A name like red_wine has no subscript.
        let is_indexed = stem.chars().count() == 1
            || name.contains('{')
            || subscript.starts_with(|c: char| c.is_ascii_digit());
        if is_indexed {
            Atom::Variable(stem.into(), subscript)
        } else {
            Atom::Variable(name.clone(), String::new())
        }
    }

    fn sum(&self, terms: &[(usize, f64)], constant: f64) -> Vec<Atom> {
        let sign = |value: f64| Atom::Operator(if value < 0.0 { "−" } else { "+" });
        let mut atoms = Vec::new();
        for (place, &(index, value)) in
            terms.iter().enumerate().filter(|(place, _)| is_shown(*place, terms.len()))
        {
            if place >= MAX_TERMS {
                atoms.extend([Atom::Operator("+"), gap(terms.len(), "more term")]);
            }
            atoms.extend((place > 0 || value < 0.0).then(|| sign(value)));
            atoms.extend((value.abs() != 1.0).then(|| self.size(value)));
            atoms.push(self.variable(index));
        }
        if terms.is_empty() {
            return self.number(constant);
        }
        if constant != 0.0 {
            atoms.extend([sign(constant), self.size(constant)]);
        }
        atoms
    }

    fn list(&self, variables: &[usize]) -> Vec<Atom> {
        let mut atoms = Vec::new();
        for (place, &index) in
            variables.iter().enumerate().filter(|(place, _)| is_shown(*place, variables.len()))
        {
            if place >= MAX_TERMS {
                atoms.extend([Atom::Operator(","), gap(variables.len(), "more|more")]);
            }
            atoms.extend((place > 0).then_some(Atom::Operator(",")));
            atoms.push(self.variable(index));
        }
        atoms
    }

    fn limited(&self, subject: Vec<Atom>, limits: Limits) -> Vec<Atom> {
        let relation = |sign| vec![Atom::Operator(sign)];
        let Limits { lower, upper } = limits;
        match (lower.is_finite(), upper.is_finite()) {
            _ if limits.is_fixed() => [subject, relation("="), self.number(lower)].concat(),
            (true, true) => {
                [self.number(lower), relation("≤"), subject, relation("≤"), self.number(upper)].concat()
            }
            (true, false) => [subject, relation("≥"), self.number(lower)].concat(),
            (false, true) => [subject, relation("≤"), self.number(upper)].concat(),
            (false, false) => [subject, vec![Atom::Words("free".into())]].concat(),
        }
    }
}
