//! Algebraic text: as a student types it or sets it in LaTeX, and in the formats of CPLEX, lp_solve and LINDO.
//!
//! The [`scanner`] makes tokens. Three passes find the [`headings`], the labels and [`remarks`], and the
//! [`vocabulary`] of words such as "free". The [`outline`] splits what is left into statements, which are read here.
//! Every part of the text is used, reported as left out, or refused with its cause.

mod comparison;
mod declarations;
mod headings;
mod latex;
pub mod layout;
mod linear;
mod outline;
mod remarks;
mod scanner;
mod slips;
mod spellings;
mod tokens;
mod vocabulary;

use std::collections::{HashMap, HashSet};

use text::{InputError, Word};

use self::comparison::Context;
use self::headings::Heading;
use self::layout::{Dialect, Layout, Placed};
use self::linear::Linear;
use self::outline::Section;
use self::remarks::Trailer;
use self::slips::Uses;
use self::tokens::{Kind, Source, Token};
use self::vocabulary::Property;
use super::{Builder, coefficient};
use crate::program::Sense;
use crate::rational::typed;

/// Beyond these, a weight presses the central path too close to a wall to follow.
const WEIGHTS: std::ops::RangeInclusive<f64> = 1e-3..=1e4;

const NO_OBJECTIVE: &str = "A linear program starts with max or min, as in: max 3x + 2y";
/// The most tokens of a title before the objective.
const MAX_PREAMBLE: usize = 24;
/// A longer text is not edited in place, so its layout is not worth keeping.
const MAX_PLACED: usize = 5000;

/// Whether a variable with this name could be taken for a keyword.
pub fn is_reserved(name: &str) -> bool {
    headings::heading_named(&name.to_ascii_lowercase()).is_some() || vocabulary::is_keyword(name)
}

struct Reader<'a> {
    builder: Builder<'a>,
    source: Source<'a>,
    layout: Layout,
    trailers: Vec<Trailer<'a>>,
    /// From comments like `\ weight 3`, by line.
    weights: HashMap<usize, f64>,
    uses: Vec<Uses>,
    /// The variables of the latest statement, which "and integer" refers to.
    mentioned: Vec<usize>,
}

pub(super) fn read(text: &str) -> Result<(Builder<'_>, Layout), InputError> {
    let (source, mut builder) = (Source(text), Builder::default());
    let scanned = scanner::scan(text)?;
    scanned.left_out.iter().for_each(|&word| builder.leave_out(word));
    let tokens = headings::mark(scanned.tokens, source, &mut builder)?;
    let (tokens, trailers) = remarks::mark(tokens, source, &mut builder)?;
    let tokens = vocabulary::mark(tokens, source);
    let sections = outline::sections(&tokens);

    let dialect = dialect(&sections, &tokens, source);
    let sums: Vec<&[Token]> = sections
        .iter()
        .flat_map(|section| [section.subject].into_iter().chain(section.statements.iter().copied()))
        .collect();
    spellings::unify(&sums, dialect == Dialect::Strict, &mut builder);

    let layout = Layout { dialect, is_latex: scanned.is_latex, ..Layout::default() };
    let mut reader = Reader {
        builder,
        source,
        layout,
        trailers,
        weights: HashMap::new(),
        uses: Vec::new(),
        mentioned: Vec::new(),
    };
    scanned.comments.into_iter().try_for_each(|comment| reader.comment(comment))?;
    sections.iter().try_for_each(|section| reader.section(section))?;
    reader.finish(sections[0].name);
    Ok((reader.builder, reader.layout))
}

fn dialect(sections: &[Section], tokens: &[Token], source: Source) -> Dialect {
    if sections.iter().any(|section| matches!(section.heading, Heading::Bounds | Heading::End)) {
        return Dialect::Strict;
    }
    let has_colon = source.0[source.end(tokens[0].word)..].trim_start().starts_with(':');
    let after_objective = tokens.get(1 + sections[0].name.len() + sections[0].subject.len());
    let has_semicolons = [after_objective, tokens.last()]
        .iter()
        .all(|token| token.is_some_and(|token| token.word.text == ";"));
    if has_colon && has_semicolons { Dialect::LpSolve } else { Dialect::Loose }
}

/// The name that a number such as `(3)` or a remark such as `(wood)` suggests for its row, if any.
fn suggested_name(tag: &str) -> String {
    let inside = tag.trim_matches(|c: char| "()[]:. ".contains(c));
    match inside {
        _ if !inside.chars().all(|c| c.is_alphanumeric() || "._- ".contains(c)) || inside.len() > 30 => {
            String::new()
        }
        _ if inside.starts_with(|c: char| c.is_ascii_digit()) => format!("c{inside}"),
        _ => inside.into(),
    }
}

impl<'a> Reader<'a> {
    fn comment(&mut self, comment: Word) -> Result<(), InputError> {
        // A weight may follow another comment.
        let (remark, last) =
            comment.text.rsplit_once('\\').map_or(("", comment.text), |(a, b)| (a.trim(), b.trim()));
        let number = |text: &str| text.trim().parse::<f64>().ok();
        let Some(weight) = last.strip_prefix("weight ").and_then(number) else {
            // GLPK has no other place for the constant of the objective.
            match comment
                .text
                .strip_prefix("* constant term =")
                .and_then(|rest| number(rest.strip_suffix("*\\")?))
            {
                Some(constant) => self.builder.program.constant = coefficient(constant, comment)?,
                None => self.builder.program.comments.push(comment.text.into()),
            }
            return Ok(());
        };
        if !WEIGHTS.contains(&weight) {
            return Err(comment.error("A weight must be from 0.001 to 10000."));
        }
        self.weights.insert(comment.line, weight);
        self.layout.weights.push(self.source.start(comment.part(last))..self.source.end(comment));
        self.builder.program.comments.extend((!remark.is_empty()).then(|| remark.into()));
        Ok(())
    }

    fn section(&mut self, section: &Section<'_, 'a>) -> Result<(), InputError> {
        let &Section { heading, keyword, subject, .. } = section;
        let mut last = self.source.span(&[keyword]);
        match heading {
            Heading::Objective(sense) => last = self.objective(sense, section)?,
            Heading::Constraints | Heading::Bounds => {}
            Heading::Integers | Heading::Binaries => {
                // Solvers write empty sections. On a blackboard, the word alone goes with the line before.
                let is_afterthought = subject.is_empty() && self.layout.dialect == Dialect::Loose;
                let variables =
                    if is_afterthought { self.antecedent(&keyword) } else { self.listed(subject)? };
                let property =
                    if heading == Heading::Binaries { Property::Binary } else { Property::Integer };
                self.declare(&variables, property, true);
            }
            Heading::Unsupported(_) if subject.is_empty() => {}
            Heading::Unsupported(content) => {
                let name = keyword.word.quoted();
                return Err(keyword
                    .word
                    .error(format!("The section {name} is not supported: it holds {content}.")));
            }
            Heading::End => {
                subject
                    .chunk_by(|_, next| !next.starts_line)
                    .try_for_each(|line| self.lindo_command(line))?;
            }
        }
        for statement in &section.statements {
            self.statement(statement, heading == Heading::Bounds)?;
            last = self.with_trailers(statement);
        }
        match heading {
            Heading::Objective(_) | Heading::Constraints => self.layout.last_constraint = last,
            Heading::Bounds => self.layout.last_bound = Some(last),
            _ => {}
        }
        Ok(())
    }

    /// Returns where it stands.
    fn objective(
        &mut self,
        sense: Sense,
        section: &Section<'_, 'a>,
    ) -> Result<std::ops::Range<usize>, InputError> {
        self.builder.program.sense = sense;
        let Some(first) = section.subject.first() else {
            let end = self.source.end(section.name.last().unwrap_or(&section.keyword).word);
            let end = end + usize::from(self.source.0[end..].starts_with(':'));
            self.layout.objective = end..end;
            return Ok(end..end);
        };
        let objective = Linear::read(section.subject, section.keyword.word, &mut self.builder)?;
        let program = &mut self.builder.program;
        objective.entries(first.word)?.iter().for_each(|term| program.objective[term.index] = term.value);
        program.constant = coefficient(typed::sum(program.constant, objective.constant), first.word)?;
        self.uses.resize(program.variables.len(), Uses { in_objective: true, ..Uses::default() });
        self.layout.objective = self.source.span(section.subject);
        Ok(self.with_trailers(section.subject))
    }

    /// The remarks behind some tokens.
    fn trailers_of(&self, tokens: &[Token]) -> &[Trailer<'a>] {
        let end = self.source.span(tokens).end;
        let rest = &self.trailers[self.trailers.partition_point(|trailer| trailer.after < end)..];
        &rest[..rest.iter().take_while(|trailer| trailer.after == end).count()]
    }

    fn with_trailers(&self, tokens: &[Token]) -> std::ops::Range<usize> {
        let span = self.source.span(tokens);
        span.start..self.trailers_of(tokens).last().map_or(span.end, |trailer| self.source.end(trailer.word))
    }

    /// The variables that a property without names refers to.
    fn antecedent(&mut self, property: &Token) -> Vec<usize> {
        if self.mentioned.is_empty() {
            self.builder.leave_out(property.word);
        }
        self.mentioned.clone()
    }

    fn statement(&mut self, statement: &[Token<'a>], in_bounds: bool) -> Result<(), InputError> {
        let (label, tokens) = statement.split_at(usize::from(statement[0].is_label()));
        let leading = tokens.iter().take_while(|token| token.is_property()).count();
        let trailing = tokens[leading..].iter().rev().take_while(|token| token.is_property()).count();
        let algebra = &tokens[leading..tokens.len() - trailing];
        let rows_before = self.builder.program.rows.len();
        if leading + trailing == 0 && self.restates_default(algebra) {
            self.builder.leave_out(self.source.merged(algebra, Kind::Stray).word);
        } else if algebra.iter().any(Token::is_relation) {
            let context = self.context(statement, in_bounds);
            let placed = self.comparison(algebra, &context)?;
            self.place(Placed { whole: self.with_trailers(statement), ..placed });
        } else if leading + trailing > 0 && !algebra.is_empty() {
            self.mentioned = self.listed(algebra)?;
        } else if !algebra.is_empty() {
            return Err(without_relation(algebra, statement[0].word));
        }

        for token in tokens[..leading].iter().chain(&tokens[tokens.len() - trailing..]) {
            let Kind::Property(property) = token.kind else { continue };
            let speaks_of_all = algebra.is_empty() && token.word.opens_with("all");
            let variables = if speaks_of_all {
                (0..self.builder.program.variables.len()).collect()
            } else {
                self.antecedent(token)
            };
            self.declare(&variables, property, in_bounds);
        }
        // Only rows have names.
        if let [label] = label
            && self.builder.program.rows.len() == rows_before
            && !algebra.first().is_some_and(Token::is_relation)
        {
            self.builder.leave_out(label.word);
        }
        Ok(())
    }

    fn context(&mut self, statement: &[Token<'a>], in_bounds: bool) -> Context<'a> {
        let (first, last) = (statement[0], statement[statement.len() - 1]);
        let label =
            if first.kind == Kind::Label { first.word.text.trim_end_matches([':', ' ', '\t']) } else { "" };
        self.layout.has_labels |= !label.is_empty();
        let behind = self
            .trailers_of(statement)
            .iter()
            .map(|trailer| trailer.word.text)
            .find(|text| text.ends_with([')', ']']));
        let tag = if first.kind == Kind::Tag { Some(first.word.text) } else { behind };
        let weight = self.weights.get(&last.word.line).copied().unwrap_or(1.0);
        Context {
            label,
            tag: tag.map(suggested_name).unwrap_or_default(),
            weight,
            in_bounds,
            place: first.word,
        }
    }

    fn place(&mut self, placed: Placed) {
        if self.layout.statements.len() < MAX_PLACED {
            self.layout.statements.push(placed);
        }
    }

    fn finish(&mut self, objective_name: &[Token]) {
        self.name_rows();
        self.settle_default_bounds();
        self.uses.resize(self.builder.program.variables.len(), Uses::default());
        slips::warn(&mut self.builder, &self.uses, self.layout.dialect == Dialect::Strict);
        if let [Token { word, .. }, Token { kind: Kind::Relation(_), .. }] = objective_name
            && self.builder.variables.contains_key(word.text)
        {
            self.builder.note(&format!(
                "{} names the objective, but is a variable of its own in the constraints.",
                word.text
            ));
        }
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
}

fn without_relation(tokens: &[Token], place: Word) -> InputError {
    if let Some(refusal) = tokens.iter().find_map(Token::refusal) {
        return refusal;
    }
    match tokens.iter().find(|token| token.is_wordlike()).filter(|_| !tokens.iter().any(Token::is_operator)) {
        Some(word) => word.word.error(format!(
            "{} is no known heading or keyword, and a constraint needs <=, >= or =.",
            word.word.quoted()
        )),
        None => place.error("A constraint needs <=, >= or =."),
    }
}
