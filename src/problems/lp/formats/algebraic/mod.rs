//! CPLEX LP format, and the looser way that students write the same thing.
//!
//! In both, a variable is nonnegative unless told otherwise. A text with a `bounds` or `end` line is strict:
//! only its bounds section overrides that. In any other, so does a line like `x >= -2`.

mod linear;
mod outline;
mod tokens;

use std::collections::{HashMap, HashSet};

use linalg::sparse::Entry;
use text::{InputError, Word};

use self::linear::Linear;
pub use self::outline::heading_named;
use self::outline::{FREE, Heading, Section};
pub use self::tokens::name_length;
use self::tokens::{Kind, Relation, Token};
use super::{Builder, coefficient};
use crate::program::{Limits, Row, Sense};

const NO_OBJECTIVE: &str = "A linear program starts with max or min, as in: max 3x + 2y";

pub fn sense_of(word: &str) -> Option<Sense> {
    match word.to_ascii_lowercase().as_str() {
        "min" | "minimize" | "minimise" | "minimum" => Some(Sense::Minimise),
        "max" | "maximize" | "maximise" | "maximum" => Some(Sense::Maximise),
        _ => None,
    }
}

struct Reader<'a> {
    builder: Builder<'a>,
    is_strict: bool,
    /// From comments like `\ weight 3`, by line.
    weights: HashMap<usize, f64>,
}

pub(super) fn read(text: &str) -> Result<Builder<'_>, InputError> {
    let (tokens, comments) = tokens::tokenise(text)?;
    let sections = outline::sections(&tokens);
    if sections.is_empty() {
        return Err(InputError::at(1, 1, NO_OBJECTIVE));
    }
    let is_strict = sections.iter().any(|section| matches!(section.heading, Heading::Bounds | Heading::End));
    let mut reader = Reader { builder: Builder::default(), is_strict, weights: HashMap::new() };
    comments.into_iter().try_for_each(|comment| reader.comment(comment))?;
    sections.iter().try_for_each(|section| reader.section(section))?;
    reader.name_rows();
    reader.warn_of_hidden_lower_bounds();
    Ok(reader.builder)
}

impl<'a> Reader<'a> {
    fn comment(&mut self, comment: Word) -> Result<(), InputError> {
        let weight = comment.text.strip_prefix("weight ").and_then(|number| number.trim().parse().ok());
        match weight {
            Some(weight) if (1e-3..=1e4).contains(&weight) => drop(self.weights.insert(comment.line, weight)),
            Some(_) => return Err(comment.error("A weight must be from 0.001 to 10000.")),
            None => self.builder.program.comments.push(comment.text.into()),
        }
        Ok(())
    }

    fn section(&mut self, &Section { heading, keyword, body }: &Section<'_, 'a>) -> Result<(), InputError> {
        let statements = match heading {
            Heading::Objective(sense) => {
                let (objective, constraints) = outline::split_objective(body);
                self.objective(sense, objective, keyword.word)?;
                constraints
            }
            Heading::Constraints | Heading::Bounds => body,
            Heading::Integers | Heading::Binaries => {
                return self.integers(body, heading == Heading::Binaries);
            }
            Heading::Unsupported => {
                return Err(keyword
                    .word
                    .error("Semi-continuous variables and special ordered sets are not supported."));
            }
            Heading::End => {
                return body.first().map_or(Ok(()), |extra| {
                    Err(extra.word.error("This comes after \"end\". Move it above that line."))
                });
            }
        };
        outline::statements(statements)
            .into_iter()
            .try_for_each(|statement| self.statement(statement, heading == Heading::Bounds))
    }

    fn objective(&mut self, sense: Sense, tokens: &[Token<'a>], keyword: Word<'a>) -> Result<(), InputError> {
        self.builder.program.sense = sense;
        if let Some(first) = tokens.first() {
            let objective = Linear::read(tokens, keyword, &mut self.builder)?;
            let program = &mut self.builder.program;
            objective.entries(first.word)?.iter().for_each(|term| program.objective[term.index] = term.value);
            program.constant = coefficient(objective.constant, first.word)?;
        }
        Ok(())
    }

    /// The variables in a list of names.
    fn listed(&mut self, tokens: &[Token<'a>]) -> Result<Vec<usize>, InputError> {
        let names = tokens.iter().filter(|token| !matches!(token.kind, Kind::Sign(',' | ';')));
        let variable = |token: &Token<'a>| match token.kind {
            Kind::Name => self.builder.variable(token.word),
            _ => Err(token
                .word
                .error(format!("Expected the name of a variable, but found {}.", token.word.quoted()))),
        };
        names.map(variable).collect()
    }

    fn integers(&mut self, names: &[Token<'a>], binary: bool) -> Result<(), InputError> {
        for index in self.listed(names)? {
            let program = &mut self.builder.program;
            program.integers.push(index);
            if binary {
                let Limits { lower, upper } = program.variables[index].limits;
                program.variables[index].limits = Limits { lower: lower.max(0.0), upper: upper.min(1.0) };
            }
        }
        Ok(())
    }

    fn statement(&mut self, tokens: &[Token<'a>], is_bound: bool) -> Result<(), InputError> {
        let place = tokens[0].word;
        let (label, tokens) = match tokens {
            [label, colon, rest @ ..] if colon.kind == Kind::Sign(':') => (label.word.text, rest),
            _ => ("", tokens),
        };
        match tokens {
            _ if tokens.iter().any(Token::is_relation) => self.comparison(label, tokens, place, is_bound),
            [keyword, names @ ..] | [names @ .., keyword] if keyword.is(&FREE) => {
                for index in self.listed(names)? {
                    self.builder.set_lower(index, f64::NEG_INFINITY);
                }
                Ok(())
            }
            _ => Err(place.error("A constraint needs <=, >= or =.")),
        }
    }

    /// Two or three expressions with relations between them. One may be a list, as in `x, y >= 0`.
    fn comparison(
        &mut self,
        label: &str,
        tokens: &[Token<'a>],
        place: Word<'a>,
        is_bound: bool,
    ) -> Result<(), InputError> {
        let relations: Vec<_> = tokens
            .iter()
            .filter_map(|t| if let Kind::Relation(r) = t.kind { Some((r, t.word)) } else { None })
            .collect();
        if let Some((_, third)) = relations.get(2) {
            return Err(third.error("A constraint has at most two relations. Put each on a line of its own."));
        }
        let mut sides: Vec<Vec<Linear>> = Vec::new();
        for (index, side) in tokens.split(Token::is_relation).enumerate() {
            let items = side.split(|token| token.kind == Kind::Sign(','));
            let neighbour = relations[index.saturating_sub(1)].1;
            sides.push(
                items
                    .map(|item| Linear::read(item, neighbour, &mut self.builder))
                    .collect::<Result<_, _>>()?,
            );
        }
        if sides.iter().filter(|items| items.len() > 1).count() > 1 {
            return Err(place.error("Only one side of a constraint can be a list."));
        }
        let weight = self.weights.get(&tokens[tokens.len() - 1].word.line).copied().unwrap_or(1.0);
        for item in 0..sides.iter().map(Vec::len).max().unwrap_or(0) {
            let side = |index: usize| &sides[index][item.min(sides[index].len() - 1)];
            let mut rows: Vec<Row> = Vec::new();
            for (index, &(relation, _)) in relations.iter().enumerate() {
                let (terms, limits) = self.inequality(side(index), relation, side(index + 1), place)?;
                match rows.last_mut().filter(|row| row.terms == terms && side(0).is_constant()) {
                    Some(row) => {
                        row.limits = Limits {
                            lower: row.limits.lower.max(limits.lower),
                            upper: row.limits.upper.min(limits.upper),
                        }
                    }
                    None => rows.push(Row { name: label.into(), terms, limits, weight }),
                }
            }
            for row in rows {
                if is_bound { self.bound(&row, &relations, place)? } else { self.constraint(row) }
            }
        }
        Ok(())
    }

    /// Moves the variables to one side and the constants to the other.
    fn inequality(
        &mut self,
        left: &Linear,
        relation: Relation,
        right: &Linear,
        place: Word,
    ) -> Result<(Vec<Entry>, Limits), InputError> {
        let is_flipped = left.is_constant() && !right.is_constant();
        let (mut difference, subtracted) =
            if is_flipped { (right.clone(), left) } else { (left.clone(), right) };
        difference.add(-1.0, subtracted);
        let end = -difference.constant;
        let limits = match (relation, is_flipped) {
            (Relation::Equal, _) => Limits { lower: end, upper: end },
            (Relation::AtMost, false) | (Relation::AtLeast, true) => Limits { upper: end, ..Limits::FREE },
            (Relation::AtLeast, false) | (Relation::AtMost, true) => Limits { lower: end, ..Limits::FREE },
        };
        Ok((difference.entries(place)?, self.builder.settle(limits, place)?))
    }

    fn constraint(&mut self, row: Row) {
        let variables = &self.builder.program.variables;
        let replaces_default = |&(index, limits): &(usize, Limits)| {
            variables[index].by_default && limits.lower.is_finite() && !limits.is_fixed()
        };
        match single_variable(&row).filter(|_| !self.is_strict).filter(replaces_default) {
            Some((index, limits)) if row.name.is_empty() && row.weight == 1.0 => {
                self.builder.set_lower(index, limits.lower);
                self.builder.program.variables[index].limits.upper = limits.upper;
            }
            Some((index, _)) => {
                self.builder.set_lower(index, f64::NEG_INFINITY);
                self.builder.program.rows.push(row);
            }
            None => self.builder.program.rows.push(row),
        }
    }

    fn bound(&mut self, row: &Row, relations: &[(Relation, Word)], place: Word) -> Result<(), InputError> {
        let (index, limits) = single_variable(row)
            .ok_or_else(|| place.error("A bound limits one variable. Move this line above \"bounds\"."))?;
        // "x >= -inf" and "x <= inf" give the same limits, and only the first lifts the default.
        let lifts_default = relations.len() == 2
            || (limits == Limits::FREE
                && (relations[0].0 == Relation::AtLeast) == self.builder.variables.contains_key(place.text));
        if limits.lower.is_finite() || lifts_default {
            self.builder.set_lower(index, limits.lower);
        }
        if limits.upper.is_finite() {
            self.builder.program.variables[index].limits.upper = limits.upper;
        }
        Ok(())
    }

    /// Gives every row a name of its own, since solutions are reported by name.
    fn name_rows(&mut self) {
        let rows = &mut self.builder.program.rows;
        let written: HashSet<String> = rows.iter().map(|row| row.name.clone()).collect();
        let mut taken = HashSet::new();
        for (row, number) in rows.iter_mut().zip(1..) {
            if row.name.is_empty() || taken.contains(&row.name) {
                row.name =
                    if row.name.is_empty() { format!("c{number}") } else { format!("{}_{number}", row.name) };
                while written.contains(&row.name) {
                    row.name.push('_');
                }
            }
            taken.insert(row.name.clone());
        }
    }

    fn warn_of_hidden_lower_bounds(&mut self) {
        let program = &self.builder.program;
        let mut singles = program.rows.iter().filter_map(single_variable);
        let hidden = singles.find(|(index, limits)| {
            program.variables[*index].by_default && limits.lower.is_finite() && limits.lower < 0.0
        });
        if let Some(name) = hidden.map(|(index, _)| program.variables[index].name.clone()) {
            self.builder.note(&format!("A constraint allows {name} below 0, but its default bound does not. \"{name} free\" lifts that."));
        }
    }
}

/// The variable and its limits, if the row has just one term.
fn single_variable(row: &Row) -> Option<(usize, Limits)> {
    let [Entry { index, value }] = row.terms[..] else { return None };
    let ends = [row.limits.lower / value + 0.0, row.limits.upper / value + 0.0];
    let [lower, upper] = if value > 0.0 { ends } else { [ends[1], ends[0]] };
    Some((index, Limits { lower, upper }))
}
