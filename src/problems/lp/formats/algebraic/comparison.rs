//! Statements with relations: how they become rows and bounds.

use linalg::sparse::Entry;
use text::{InputError, Word};

use super::Reader;
use super::layout::{Dialect, End, Part, Placed};
use super::linear::Linear;
use super::tokens::{Kind, Relation, Token};
use crate::program::{Limits, Row};
use crate::rational::typed;

/// What a statement says besides its algebra.
pub struct Context<'a> {
    /// The name before its colon.
    pub label: &'a str,
    /// The name that its number or remark suggests.
    pub tag: String,
    pub weight: f64,
    pub in_bounds: bool,
    pub place: Word<'a>,
}

/// A row, and which of its ends the text gives. `x >= -inf` and `x <= inf` have the same limits, but only the first
/// lifts the default bound.
struct Inequality {
    row: Row,
    gives_lower: bool,
    gives_upper: bool,
}

impl<'a> Reader<'a> {
    /// Two or three expressions with relations between them. One may be a list, as in `x, y >= 0`.
    pub(super) fn comparison(
        &mut self,
        tokens: &[Token<'a>],
        context: &Context<'a>,
    ) -> Result<Placed, InputError> {
        let relation =
            |token: &Token<'a>| if let Kind::Relation(r) = token.kind { Some((r, token.word)) } else { None };
        let relations: Vec<_> = tokens.iter().filter_map(relation).collect();
        if let Some((_, third)) = relations.get(2) {
            return Err(third.error("A constraint has at most two relations. Put each on a line of its own."));
        }
        let written: Vec<&[Token]> = tokens.split(Token::is_relation).collect();
        let mut sides: Vec<Vec<Linear>> = Vec::new();
        for (index, side) in written.iter().enumerate() {
            // Solvers write a row without terms as "c2: >= 0".
            let is_empty_row = index == 0 && side.is_empty() && !context.label.is_empty();
            let neighbour = relations[index.saturating_sub(1)].1;
            sides.push(if is_empty_row { vec![Linear::default()] } else { self.list(side, neighbour)? });
        }
        if sides.iter().filter(|items| items.len() > 1).count() > 1 {
            return Err(context.place.error("Only one side of a constraint can be a list."));
        }
        if sides.len() == 3 && sides[1].len() > 1 {
            let quoted = self.source.merged(tokens, Kind::Stray).word.quoted();
            self.builder.slip("list", &|| {
                format!("In {quoted}, each of the variables is read as having both bounds.")
            });
        }
        self.note_uses(&sides);

        let mut placed = Placed { formula: self.source.span(tokens), ..Placed::default() };
        let items = sides.iter().map(Vec::len).max().unwrap_or(0);
        for item in 0..items {
            let side = |index: usize| &sides[index][item.min(sides[index].len() - 1)];
            let mut inequalities: Vec<Inequality> = Vec::new();
            for (index, &(relation, _)) in relations.iter().enumerate() {
                let next = self.inequality(side(index), relation, side(index + 1), context)?;
                match inequalities
                    .last_mut()
                    .filter(|last| last.row.terms == next.row.terms && side(0).is_constant())
                {
                    Some(last) => last.narrow(&next),
                    None => inequalities.push(next),
                }
            }
            for inequality in inequalities {
                let terms = inequality.row.terms.clone();
                let is_continued = written[0].is_empty() && self.continue_row(&inequality, context.label);
                if is_continued {
                    continue;
                }
                let part = if context.in_bounds {
                    self.bound(&inequality, context)?
                } else {
                    self.constraint(inequality, context)
                };
                placed.parts.push(part);
                let is_plain = |index: usize| side(index).is_constant() || side(index).constant == 0.0;
                if items == 1 && (0..sides.len()).all(is_plain) {
                    let factor = if let Part::Bound(_) = part { terms[0].value } else { 1.0 };
                    let numbers = (0..sides.len())
                        .filter(|&index| side(index).is_constant() && !written[index].is_empty());
                    placed.ends.extend(numbers.map(|index| End {
                        span: self.source.span(written[index]),
                        value: typed::quotient(side(index).constant, factor),
                        factor,
                    }));
                }
            }
        }
        Ok(placed)
    }

    /// The expressions between commas. "All variables" and the dots of `x1, ..., x4` stand for several.
    pub(super) fn list(
        &mut self,
        tokens: &[Token<'a>],
        neighbour: Word<'a>,
    ) -> Result<Vec<Linear>, InputError> {
        let items: Vec<&[Token]> =
            tokens.split(Token::is_separator).filter(|item| !item.is_empty()).collect();
        let mut list = Vec::new();
        for (place, &item) in items.iter().enumerate() {
            let neighbours =
                (place.checked_sub(1).map(|before| items[before]), items.get(place + 1).copied());
            match (item, neighbours) {
                ([Token { kind: Kind::All, .. }], _) => {
                    list.extend((0..self.builder.program.variables.len()).map(Linear::variable));
                }
                ([dots @ Token { kind: Kind::Dots, .. }], (Some([first]), Some([last]))) => {
                    list.extend(self.between(first, dots, last)?.into_iter().map(Linear::variable));
                }
                _ => list.push(Linear::read(item, neighbour, &mut self.builder)?),
            }
        }
        if list.is_empty() {
            list.push(Linear::read(&[], neighbour, &mut self.builder)?);
        }
        Ok(list)
    }

    fn note_uses(&mut self, sides: &[Vec<Linear>]) {
        self.uses.resize(self.builder.program.variables.len(), Default::default());
        self.mentioned.clear();
        let has_left_side = !sides[0].iter().all(Linear::is_constant);
        for (place, side) in sides.iter().enumerate() {
            for index in side.iter().flat_map(Linear::variables) {
                let uses = &mut self.uses[index];
                *if place > 0 && has_left_side {
                    &mut uses.on_right_side
                } else {
                    &mut uses.is_constrained
                } = true;
                self.mentioned.push(index);
            }
        }
    }

    /// Moves the variables to one side and the constants to the other.
    fn inequality(
        &mut self,
        left: &Linear,
        relation: Relation,
        right: &Linear,
        context: &Context,
    ) -> Result<Inequality, InputError> {
        let is_flipped = left.is_constant() && !right.is_constant();
        let (mut difference, subtracted) =
            if is_flipped { (right.clone(), left) } else { (left.clone(), right) };
        difference.add(-1.0, subtracted);
        let gives = |end| relation == Relation::Equal || (relation == end) != is_flipped;
        let gives_lower = gives(Relation::AtLeast);
        let gives_upper = gives(Relation::AtMost);
        let limits = Limits {
            lower: if gives_lower { -difference.constant } else { f64::NEG_INFINITY },
            upper: if gives_upper { -difference.constant } else { f64::INFINITY },
        };
        let row = Row {
            name: if context.label.is_empty() { context.tag.clone() } else { context.label.into() },
            terms: difference.entries(context.place)?,
            limits: self.builder.settle(limits, context.place)?,
            weight: context.weight,
        };
        Ok(Inequality { row, gives_lower, gives_upper })
    }

    /// In lp_solve's format, `c1: <= 8` gives the earlier row c1 that end. Returns whether this is such a line.
    fn continue_row(&mut self, inequality: &Inequality, label: &str) -> bool {
        let is_lp_solve = self.layout.dialect == Dialect::LpSolve;
        let mut rows = self.builder.program.rows.iter_mut().rev().take_while(|_| is_lp_solve);
        rows.find(|row| row.name == label).map(|row| inequality.impose_on(&mut row.limits)).is_some()
    }

    fn constraint(&mut self, inequality: Inequality, context: &Context) -> Part {
        let may_be_bound = match self.layout.dialect {
            Dialect::Loose => true,
            Dialect::LpSolve => context.label.is_empty(),
            Dialect::Strict => false,
        };
        let replaces_default = |(index, own): &(usize, Inequality)| {
            self.builder.program.variables[*index].by_default && own.gives_lower && !own.row.limits.is_fixed()
        };
        match inequality.as_bound().filter(|_| may_be_bound).filter(replaces_default) {
            Some((index, own)) if context.label.is_empty() && context.weight == 1.0 => {
                return self.set_bound(index, &own);
            }
            Some((index, _)) => self.builder.set_lower(index, f64::NEG_INFINITY),
            None => {}
        }
        self.builder.program.rows.push(inequality.row);
        Part::Row(self.builder.program.rows.len() - 1)
    }

    fn bound(&mut self, inequality: &Inequality, context: &Context) -> Result<Part, InputError> {
        let refusal = || context.place.error("A bound limits one variable. Move this line above \"bounds\".");
        let (index, own) = inequality.as_bound().ok_or_else(refusal)?;
        Ok(self.set_bound(index, &own))
    }

    fn set_bound(&mut self, index: usize, own: &Inequality) -> Part {
        let variable = &mut self.builder.program.variables[index];
        own.impose_on(&mut variable.limits);
        variable.by_default &= !own.gives_lower;
        Part::Bound(index)
    }
}

impl Inequality {
    fn narrow(&mut self, other: &Self) {
        self.row.limits.lower = self.row.limits.lower.max(other.row.limits.lower);
        self.row.limits.upper = self.row.limits.upper.min(other.row.limits.upper);
        self.gives_lower |= other.gives_lower;
        self.gives_upper |= other.gives_upper;
    }

    fn impose_on(&self, limits: &mut Limits) {
        limits.lower = if self.gives_lower { self.row.limits.lower } else { limits.lower };
        limits.upper = if self.gives_upper { self.row.limits.upper } else { limits.upper };
    }

    /// The variable, and the inequality divided by its coefficient, if there is just one.
    fn as_bound(&self) -> Option<(usize, Self)> {
        let (index, limits) = single_variable(&self.row)?;
        let is_turned = self.row.terms[0].value < 0.0;
        let gives_lower = if is_turned { self.gives_upper } else { self.gives_lower };
        let gives_upper = if is_turned { self.gives_lower } else { self.gives_upper };
        Some((index, Self { row: Row { limits, ..self.row.clone() }, gives_lower, gives_upper }))
    }
}

/// The variable and its limits, if the row has just one term.
pub fn single_variable(row: &Row) -> Option<(usize, Limits)> {
    let [Entry { index, value }] = row.terms[..] else { return None };
    let ends = [row.limits.lower, row.limits.upper].map(|end| typed::quotient(end, value) + 0.0);
    let [lower, upper] = if value > 0.0 { ends } else { [ends[1], ends[0]] };
    Some((index, Limits { lower, upper }))
}
