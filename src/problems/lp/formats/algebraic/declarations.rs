//! Statements without relations, which say what values some variables may take.

use text::InputError;

use super::Reader;
use super::layout::{Dialect, End, Part, Placed};
use super::linear::{Linear, unexpected};
use super::tokens::{Kind, Relation, Token};
use super::vocabulary::Property;
use crate::formats::builder::Mentions;
use crate::formats::names::split_subscript;
use crate::program::{Limits, Variable};

impl<'a> Reader<'a> {
    /// The variables in a list of names, with or without commas.
    pub(super) fn listed(&mut self, tokens: &[Token<'a>]) -> Result<Vec<usize>, InputError> {
        let tokens: Vec<&Token> = tokens.iter().filter(|token| !token.is_separator()).collect();
        let mut variables = Vec::new();
        for (place, token) in tokens.iter().enumerate() {
            match (token.kind, tokens.get(place + 1)) {
                (Kind::Name, _) if !token.is(&["not", "or", "except"]) => {
                    variables.push(self.builder.spelled(token.word)?)
                }
                (Kind::All, _) => variables.extend(0..self.builder.program.variables.len()),
                (Kind::Dots, Some(last)) if place > 0 => {
                    variables.extend(self.between(tokens[place - 1], token, last)?)
                }
                _ => return Err(unexpected(token, "the name of a variable, but found")),
            }
        }
        Ok(variables)
    }

    /// The variables so far whose numbers lie strictly between those of `first` and `last`.
    pub(super) fn between(
        &self,
        first: &Token,
        dots: &Token,
        last: &Token,
    ) -> Result<Vec<usize>, InputError> {
        let numbered = |name: &str| {
            let (stem, subscript) = split_subscript(name);
            Some((stem.to_owned(), subscript.parse::<u64>().ok()?))
        };
        let ends =
            numbered(first.word.text).zip(numbered(last.word.text)).filter(|(first, last)| first.0 == last.0);
        let (first, last) =
            ends.ok_or_else(|| dots.word.error("Dots need numbered names, as in x1, ..., x4."))?;
        let variables = &self.builder.program.variables;
        let is_between =
            |index: &usize| numbered(&variables[*index].name).is_some_and(|own| first < own && own < last);
        Ok((0..variables.len()).filter(is_between).collect())
    }

    /// Whether this is `x_j >= 0` or `x >= 0`, said of the numbered variables x1, x2 and so on.
    pub(super) fn restates_default(&self, tokens: &[Token]) -> bool {
        let [
            name,
            Token { kind: Kind::Relation(Relation::AtLeast), .. },
            Token { kind: Kind::Number(0.0), .. },
        ] = tokens
        else {
            return false;
        };
        let (stem, subscript) = split_subscript(name.word.text);
        let is_numbered =
            |variable: &Variable| split_subscript(&variable.name).0 == stem && variable.name != stem;
        self.layout.dialect == Dialect::Loose
            && matches!(subscript.as_str(), "" | "i" | "j" | "k" | "ij" | "i,j")
            && !self
                .builder
                .variables
                .contains_key(self.builder.aliases.get(name.word.text).unwrap_or(&name.word.text))
            && self.builder.program.variables.iter().any(is_numbered)
    }

    pub(super) fn declare(&mut self, variables: &[usize], property: Property, in_bounds: bool) {
        let program = &mut self.builder.program;
        for &index in variables {
            let variable = &mut program.variables[index];
            let Limits { lower, upper } = variable.limits;
            let given_lower = if variable.by_default { f64::NEG_INFINITY } else { lower };
            variable.limits = match property {
                // In a section of bounds, a later line overrides an earlier one.
                Property::Free if in_bounds => Limits::FREE,
                // Elsewhere, "free" lifts only the rule of signs. A constraint such as 2x >= -7 stays.
                Property::Free if lower < 0.0 => variable.limits,
                Property::Free => Limits { lower: f64::NEG_INFINITY, upper },
                Property::Real => Limits { lower: given_lower, upper },
                Property::Nonnegative => Limits { lower: lower.max(0.0), upper },
                Property::Nonpositive => Limits { lower: given_lower, upper: upper.min(0.0) },
                Property::Binary => Limits { lower: lower.max(0.0), upper: upper.min(1.0) },
                Property::Integer | Property::Continuous => variable.limits,
            };
            variable.by_default &=
                !matches!(property, Property::Free | Property::Nonnegative | Property::Nonpositive);
            program
                .integers
                .extend(matches!(property, Property::Integer | Property::Binary).then_some(index));
        }
    }

    /// On a blackboard, `x <= 0` says that x is nonpositive, not that it is 0.
    pub(super) fn settle_default_bounds(&mut self) {
        let program = &mut self.builder.program;
        let mut nonpositive = Mentions::default();
        for row in program.rows.iter().filter(|_| self.layout.dialect == Dialect::Loose) {
            if let [term] = row.terms[..]
                && (term.value == 1.0 && row.limits == Limits { upper: 0.0, ..Limits::FREE })
                && let variable = &mut program.variables[term.index]
                && variable.by_default
                && variable.limits == Limits::NONNEGATIVE
            {
                variable.limits = Limits::FREE;
                nonpositive.add(&variable.name);
            }
        }
        program.variables.iter_mut().for_each(|variable| variable.by_default &= variable.limits.lower == 0.0);
        self.builder
            .notes
            .extend(nonpositive.note("Read as nonpositive, without the default lower bound of 0"));
    }

    /// One of LINDO's commands that follow its `END`, such as `SUB X 5`.
    pub(super) fn lindo_command(&mut self, line: &[Token<'a>]) -> Result<(), InputError> {
        let misplaced = || {
            line[0]
                .word
                .error(format!("{} comes after \"end\". Move it above that line.", line[0].word.quoted()))
        };
        let [command, subject, rest @ ..] = line else { return Err(misplaced()) };
        if command.is(&["title"]) {
            self.builder.leave_out(self.source.merged(line, Kind::Stray).word);
            return Ok(());
        }
        let known = self.builder.program.variables.len();
        let variables = match subject.kind {
            _ if !command.is(&["free", "gin", "int", "inte", "integer", "sub", "slb"]) => {
                return Err(misplaced());
            }
            // A number stands for so many variables, from the first.
            Kind::Number(count) if count <= known as f64 => (0..count as usize).collect(),
            _ => self.listed(&[*subject])?,
        };
        if !command.is(&["sub", "slb"]) {
            let property = match command.word.text.to_ascii_lowercase().as_str() {
                "free" => Property::Free,
                "gin" => Property::Integer,
                _ => Property::Binary,
            };
            self.declare(&variables, property, true);
            return rest
                .first()
                .map_or(Ok(()), |extra| Err(unexpected(extra, "the end of the line, but found")));
        }
        let number = Linear::read(rest, subject.word, &mut self.builder)?;
        let (&[index], true) = (&variables[..], number.is_constant()) else {
            return Err(command.word.error("Expected a variable and a number, as in SUB X 5."));
        };
        let mut limits = self.builder.program.variables[index].limits;
        *if command.is(&["sub"]) { &mut limits.upper } else { &mut limits.lower } = number.constant;
        self.builder.program.variables[index].limits = self.builder.settle(limits, command.word)?;
        self.builder.program.variables[index].by_default &= command.is(&["sub"]);
        let end = End { span: self.source.span(rest), value: number.constant, factor: 1.0 };
        let whole = self.source.span(line);
        self.place(Placed {
            formula: whole.clone(),
            whole,
            parts: vec![Part::Bound(index)],
            ends: vec![end],
        });
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_free_variable_keeps_a_constraint_that_bounds_it_below() {
        for text in ["min x\n2x >= -7\nx free", "min x\nx free\n2x >= -7"] {
            let report = crate::testing::solve("lp", text, "simplex", &[]);
            assert_eq!(report.objective, Some(-3.5), "{text}");
        }
    }
}
