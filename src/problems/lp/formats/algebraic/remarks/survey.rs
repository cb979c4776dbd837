//! Finds the tokens whose shape and place suggest a label or a remark.

use std::cell::OnceCell;
use std::collections::HashSet;
use std::ops::Range;

use crate::formats::algebraic::headings::Heading;
use crate::formats::algebraic::tokens::{Kind, Relation, Source, Token, follower};
use crate::formats::algebraic::vocabulary::{is_keyword, meaning};

/// No label or remark has more tokens.
const MAX_LENGTH: usize = 40;
/// Units that look like variables.
const SHORT_UNITS: [&str; 10] = ["g", "h", "l", "m", "m2", "m3", "cm2", "cm3", "ft2", "ft3"];

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    /// Up to a colon.
    Label,
    /// As in `2)` or `a.`, which cannot be algebra.
    Tag,
    /// As in `2.` or `(2)`, in front.
    Numbering,
    /// A number in front with nothing but a wide gap behind it.
    BareNumber,
    /// As in `5(2)`, behind.
    GluedNumber,
    GroupInFront,
    GroupBehind,
    Unit,
    /// A bullet, a currency or a leader of dots.
    Ornament,
}

/// Some tokens that may be no algebra.
pub struct Candidate {
    pub tokens: Range<usize>,
    pub shape: Shape,
}

pub struct Survey<'t, 'a> {
    pub tokens: &'t [Token<'a>],
    pub source: Source<'a>,
    pub candidates: Vec<Candidate>,
    /// The names outside all candidates, by their spelling-free key.
    pub variables: OnceCell<HashSet<String>>,
}

impl<'t, 'a> Survey<'t, 'a> {
    pub fn new(tokens: &'t [Token<'a>], source: Source<'a>) -> Self {
        let mut survey = Self { tokens, source, candidates: Vec::new(), variables: OnceCell::new() };
        let mut line = LineSoFar::default();
        let mut at = 1;
        while at < tokens.len() && tokens[at - 1].kind != Kind::Heading(Heading::End) {
            let (before, token) = (&tokens[at - 1], &tokens[at]);
            if token.starts_line || token.is_separator() || token.is_heading() {
                line = LineSoFar::default();
            }
            let opens = (token.starts_line && !before.is_operator())
                || before.kind == Kind::Heading(Heading::Constraints);
            let in_front = if opens || before.is_separator() { survey.in_front(at, opens) } else { None };
            match in_front.or_else(|| survey.elsewhere(at, &line)) {
                Some((shape, length)) => {
                    survey.candidates.push(Candidate { tokens: at..at + length, shape });
                    at += length;
                }
                None => {
                    line.note(token);
                    at += 1;
                }
            }
        }
        survey
    }

    /// The tokens from `at` on, as far as a remark could reach.
    fn ahead(&self, at: usize) -> &'t [Token<'a>] {
        let rest = &self.tokens[at..self.tokens.len().min(at + MAX_LENGTH)];
        let others = rest.iter().skip(1).take_while(|token| !token.starts_line).count();
        &rest[..rest.len().min(1 + others)]
    }

    /// The number of tokens in the brackets that open at `at`, with them. Those made of `\frac` do not count.
    fn group_length(&self, at: usize) -> Option<usize> {
        let mut depth = 0;
        let opens = matches!(self.tokens[at].word.text, "(" | "[");
        let closing = opens.then(|| self.ahead(at))?.iter().position(|token| {
            depth += i32::from(matches!(token.kind, Kind::Sign('(' | '[')));
            depth -= i32::from(matches!(token.kind, Kind::Sign(')' | ']')));
            depth == 0
        });
        Some(closing? + 1)
    }

    /// What a statement starts with. Only at the start of a line can a label have several words.
    fn in_front(&self, at: usize, starts_line: bool) -> Option<(Shape, usize)> {
        let line = self.ahead(at);
        let may_be_in_label = |token: &&Token| {
            token.is_operand() || matches!(token.kind, Kind::Stray | Kind::Sign('(' | '-' | '/'))
        };
        let words = line.iter().take_while(may_be_in_label).count();
        if starts_line
            && line[0].kind != Kind::Sign('-')
            && line.get(words).is_some_and(|next| next.kind == Kind::Sign(':'))
        {
            let declares = meaning(self.tokens, at).is_some()
                && line.len() > words + 1
                && line[..words].iter().all(|token| is_keyword(token.word.text))
                && line[words + 1..].iter().all(|token| token.kind == Kind::Name || token.is_separator())
                && !line[words + 1..].iter().any(|token| is_keyword(token.word.text));
            return (words > 0 && !declares).then_some((Shape::Label, words + 1));
        }
        let starts_row = |length: usize| {
            line.get(length)
                .is_some_and(|next| next.is_operand() || matches!(next.kind, Kind::Sign('(' | '-' | '+')))
        };
        let is_dotted = line[0].word.text.ends_with('.') && starts_row(1);
        match (line[0].kind, line.get(1).map(|next| next.kind)) {
            (Kind::Name | Kind::Number(_), Some(Kind::Sign(')'))) if starts_line => Some((Shape::Tag, 2)),
            (Kind::Name, Some(Kind::Name | Kind::Number(_))) if is_dotted => Some((Shape::Tag, 1)),
            (Kind::Number(_), _) if is_dotted && starts_line => Some((Shape::Numbering, 1)),
            (Kind::Number(_), _) if starts_line && starts_row(1) && self.has_wide_gap(&line[0], &line[1]) => {
                Some((Shape::BareNumber, 1))
            }
            (Kind::Stray, _) if "•◦▪‣①②③④⑤⑥⑦⑧⑨".contains(line[0].word.text) => {
                Some((Shape::Ornament, 1))
            }
            _ => match self.group_length(at).filter(|&length| starts_row(length))? {
                3 if line[1].is_number() && line[0].kind == Kind::Sign('(') => Some((Shape::Numbering, 3)),
                length => {
                    let stands_apart = !self.source.between(&line[length - 1], &line[length]).is_empty();
                    (stands_apart && line[length].kind != Kind::Sign('+'))
                        .then_some((Shape::GroupInFront, length))
                }
            },
        }
    }

    fn elsewhere(&self, at: usize, line: &LineSoFar) -> Option<(Shape, usize)> {
        let (before, token, next) = (&self.tokens[at - 1], &self.tokens[at], follower(self.tokens, at));
        let is_currency = token.kind == Kind::Stray && "$€£¥₹".contains(token.word.text);
        let is_behind = before.is_operand() || before.is_property() || before.is_separator();
        match token.kind {
            Kind::Name | Kind::Number(_) if next.is_some_and(|next| next.kind == Kind::Sign(':')) => {
                let declares = is_keyword(token.word.text) && !self.ahead(at).iter().any(Token::is_relation);
                (!declares || before.is_heading() || self.ahead(at).len() == 2).then_some((Shape::Label, 2))
            }
            Kind::Stray if is_currency => Some((Shape::Ornament, 1)),
            Kind::Stray if is_behind && "①②③④⑤⑥⑦⑧⑨".contains(token.word.text) => {
                Some((Shape::Ornament, 1))
            }
            Kind::Dots | Kind::Sign('-') if is_behind && line.has_relation && !token.starts_line => {
                let length = self.ahead(at).iter().take_while(|other| other.kind == token.kind).count();
                let is_leader = token.kind == Kind::Dots || length > 1;
                let after = follower(self.tokens, at + length - 1);
                let leads = after.is_none() || self.is_group_behind(at + length).is_some();
                match after {
                    _ if is_leader && leads => Some((Shape::Ornament, length)),
                    Some(word) if is_leader && word.is_wordlike() && line.may_end(before) => {
                        self.unit(at, length)
                    }
                    _ => None,
                }
            }
            Kind::Sign('(' | '[') => {
                let follows_candidate = self.candidates.last().is_some_and(|last| {
                    last.tokens.end == at
                        && matches!(last.shape, Shape::Ornament | Shape::Unit | Shape::GroupBehind)
                });
                let stands_apart =
                    !self.source.between(before, token).is_empty() || token.kind == Kind::Sign('[');
                match self.is_group_behind(at)? {
                    length if (is_behind && stands_apart) || follows_candidate => {
                        Some((Shape::GroupBehind, length))
                    }
                    3 if line.has_relation && before.is_number() && next?.is_number() => {
                        Some((Shape::GluedNumber, 3))
                    }
                    _ => None,
                }
            }
            Kind::Name if token.is(&["i", "j", "k", "for"]) && self.follows_nonnegativity(at) => {
                self.index_range(at)
            }
            Kind::Stray if matches!(token.word.text, "∀" | "\\forall") && self.follows_nonnegativity(at) => {
                self.index_range(at)
            }
            _ if token.starts_line || !line.may_end(before) => None,
            Kind::Name if token.is_wordlike() || (token.is(&SHORT_UNITS) && before.is_number()) => {
                self.unit(at, 1)
            }
            // As in "% wood", but not "% of y".
            Kind::Stray if "%←→{\"".contains(token.word.text) && !next?.is(&["of"]) && !next?.is_number() => {
                self.unit(at, 2)
            }
            _ => None,
        }
    }

    /// Whether the statement may end before the token at `at`.
    fn ends_statement(&self, at: usize) -> bool {
        self.tokens.get(at).is_none_or(|token| {
            let is_label = follower(self.tokens, at).is_some_and(|next| next.kind == Kind::Sign(':'));
            token.starts_line || token.is_separator() || token.is_heading() || is_label || token.is(&["and"])
        })
    }

    /// The length of the brackets at `at`, if nothing but further brackets follows them in their statement.
    fn is_group_behind(&self, at: usize) -> Option<usize> {
        let length = self.group_length(at)?;
        let is_last = self.ends_statement(at + length)
            || self.group_length(at + length).is_some_and(|next| self.ends_statement(at + length + next));
        is_last.then_some(length)
    }

    pub fn has_wide_gap(&self, left: &Token, right: &Token) -> bool {
        let gap = self.source.between(left, right);
        gap.contains('\t') || gap.starts_with("  ")
    }

    /// Whether `>= 0` stands before the token at `at`, on its line.
    fn follows_nonnegativity(&self, at: usize) -> bool {
        let end = at - usize::from(self.tokens[at - 1].is_separator());
        let ending = [Kind::Relation(Relation::AtLeast), Kind::Number(0.0)];
        !self.tokens[at].starts_line
            && end >= 2
            && self.tokens[end - 2..end].iter().map(|token| token.kind).eq(ending)
    }

    /// As in `x_j >= 0, j = 1, ..., n`. All variables are nonnegative by default, so the range says nothing new.
    fn index_range(&self, at: usize) -> Option<(Shape, usize)> {
        let line = self.ahead(at);
        let has_range = line.iter().any(|token| token.kind == Kind::Dots)
            || line.iter().filter(|token| token.is_number() || token.kind == Kind::Stray).count() > 1
            || line[0].kind == Kind::Stray
            || line[0].is(&["for"]);
        let is_plain = |token: &Token| !token.is_operator() || token.word.text == "=";
        let declares = (at..at + line.len()).any(|place| meaning(self.tokens, place).is_some());
        (has_range && line.iter().all(is_plain) && !declares).then_some((Shape::Unit, line.len()))
    }

    /// Words that end a statement. The first so many tokens are already `known` to belong to them.
    fn unit(&self, at: usize, known: usize) -> Option<(Shape, usize)> {
        let is_part = |(place, token): &(usize, &Token)| {
            (token.kind == Kind::Name
                || token.is_number()
                || matches!(token.kind, Kind::Stray | Kind::Sign('/' | '-')))
                && !self.ends_statement(at + place)
                && meaning(self.tokens, at + place).is_none()
        };
        let words = self.ahead(at);
        let length = words.iter().enumerate().take_while(is_part).count();
        let is_last = self.ends_statement(at + length) || self.is_group_behind(at + length).is_some();
        (length >= known && is_last).then_some((Shape::Unit, length))
    }
}

/// What the current statement has shown on the current line.
#[derive(Default)]
struct LineSoFar {
    has_operator: bool,
    has_relation: bool,
    /// Whether a name or an operator other than a leading sign stands on the right side.
    has_terms_on_right: bool,
    has_number_on_right: bool,
}

impl LineSoFar {
    fn note(&mut self, token: &Token) {
        if token.is_relation() {
            *self = Self { has_relation: true, ..Self::default() };
        }
        self.has_operator |= token.is_operator();
        self.has_terms_on_right |= token.kind == Kind::Name
            || (self.has_number_on_right && matches!(token.kind, Kind::Sign('+' | '-')));
        self.has_number_on_right |= token.is_number();
    }

    /// Whether a word after `last` may be a unit: behind a right side that is a number, or behind a whole sum.
    fn may_end(&self, last: &Token) -> bool {
        match last.kind {
            Kind::Name => self.has_operator && !is_keyword(last.word.text),
            _ => last.is_operand() && self.has_relation && !self.has_terms_on_right,
        }
    }
}
