//! Sets aside what stands before and behind a row without being algebra: names, numbers, remarks and units.
//!
//! Much of that could be algebra too, as `5 (1)` or `5 hours` could. What decides is whether its words are variables
//! elsewhere in the text, and whether its numbers count upwards. Whatever is set aside on such grounds is reported.

mod survey;

use text::{InputError, Word};

use self::survey::{Candidate, Shape, Survey};
use super::spellings::key;
use super::tokens::{Kind, Source, Token};
use super::vocabulary::is_keyword;
use crate::formats::Builder;

/// These multiply a number, so they cannot be left out like a unit.
const MULTIPLIERS: [&str; 11] = [
    "dozen",
    "hundred",
    "thousand",
    "thousands",
    "million",
    "millions",
    "billion",
    "bn",
    "lakh",
    "crore",
    "percent",
];

/// A remark behind a row.
pub struct Trailer<'a> {
    /// Where the token before it ends.
    pub after: usize,
    pub word: Word<'a>,
}

/// Makes one token of each label, and removes the remarks.
pub fn mark<'a>(
    tokens: Vec<Token<'a>>,
    source: Source<'a>,
    builder: &mut Builder,
) -> Result<(Vec<Token<'a>>, Vec<Trailer<'a>>), InputError> {
    let survey = Survey::new(&tokens, source);
    let is_numbered = survey.is_numbered();
    let has_bare_numbers = survey.counts_rows(Shape::BareNumber);
    let has_glued_numbers = survey.counts_rows(Shape::GluedNumber);
    let mut kept: Vec<Token> = Vec::with_capacity(tokens.len());
    let mut trailers = Vec::new();
    let mut at = 0;
    for Candidate { tokens: range, shape } in &survey.candidates {
        kept.extend(&tokens[at..range.start]);
        at = range.end;
        let own = &tokens[range.clone()];
        let whole = source.merged(own, if *shape == Shape::Label { Kind::Label } else { Kind::Tag });
        let is_remark = match shape {
            Shape::Label | Shape::Tag | Shape::Ornament => true,
            Shape::Numbering => is_numbered || tokens[at].is_number(),
            Shape::BareNumber => has_bare_numbers,
            Shape::GluedNumber => has_glued_numbers,
            Shape::GroupInFront | Shape::GroupBehind => survey.is_remark(own),
            Shape::Unit => survey.is_unit(own)?,
        };
        if !is_remark {
            kept.extend(doubted(own, *shape, whole.word, builder));
            continue;
        }
        if !matches!(shape, Shape::Label | Shape::Tag) {
            builder.leave_out(whole.word);
        }
        match shape {
            Shape::Label | Shape::Tag | Shape::Numbering | Shape::BareNumber | Shape::GroupInFront => {
                kept.push(whole)
            }
            Shape::GroupBehind | Shape::GluedNumber | Shape::Unit => {
                let before = kept.iter().rfind(|token| !token.is_separator()).unwrap_or(&whole);
                trailers.push(Trailer { after: source.end(before.word), word: whole.word });
            }
            // An empty statement passes the start of the line on.
            Shape::Ornament if whole.starts_line => kept.push(Token { kind: Kind::Sign(';'), ..whole }),
            Shape::Ornament => {}
        }
    }
    kept.extend(&tokens[at..]);
    Ok((kept, trailers))
}

/// The tokens of a candidate that is algebra after all, with a warning if it has no variable to show that.
fn doubted<'t, 'a>(
    own: &'t [Token<'a>],
    shape: Shape,
    whole: Word,
    builder: &mut Builder,
) -> &'t [Token<'a>] {
    let is_bracketed = matches!(shape, Shape::GroupInFront | Shape::GroupBehind);
    if is_bracketed
        && own.len() > 2
        && own[1..own.len() - 1].iter().all(|token| token.kind == Kind::Name && is_keyword(token.word.text))
    {
        return &own[1..own.len() - 1];
    }
    let is_constant = shape == Shape::GroupBehind && own.iter().all(|token| token.kind != Kind::Name);
    if matches!(shape, Shape::Numbering | Shape::GluedNumber) || is_constant {
        builder.doubt(whole);
    }
    own
}

impl<'a> Survey<'_, 'a> {
    fn is_variable(&self, token: &Token) -> bool {
        let variables = self.variables.get_or_init(|| {
            let mut is_outside = vec![true; self.tokens.len()];
            self.candidates.iter().for_each(|candidate| is_outside[candidate.tokens.clone()].fill(false));
            let outside = self
                .tokens
                .iter()
                .zip(is_outside)
                .filter(|(token, is_outside)| *is_outside && token.kind == Kind::Name);
            outside.map(|(token, _)| key(token.word.text)).collect()
        });
        token.kind == Kind::Name && variables.contains(&key(token.word.text))
    }

    fn numbers(&self, shape: Shape) -> Vec<f64> {
        let candidates = self.candidates.iter().filter(|candidate| candidate.shape == shape);
        let value = |token: &Token| if let Kind::Number(value) = token.kind { Some(value) } else { None };
        candidates.filter_map(|own| self.tokens[own.tokens.clone()].iter().find_map(value)).collect()
    }

    /// Whether the numbers of a shape that looks much like algebra are just 1, 2, 3 and so on.
    fn counts_rows(&self, shape: Shape) -> bool {
        let numbers = self.numbers(shape);
        let is_aligned = |three: &[Token]| {
            three[0].is_operator()
                && three[1].is_number()
                && three[2].kind == Kind::Name
                && !three[2].starts_line
                && self.has_wide_gap(&three[1], &three[2])
        };
        numbers.len() > 1
            && numbers.iter().zip(1..).all(|(&number, place)| number == f64::from(place))
            && !self.tokens.windows(3).any(is_aligned)
    }

    /// Whether the numbers in front count the rows, rather than multiply their first terms.
    fn is_numbered(&self) -> bool {
        let numbers = self.numbers(Shape::Numbering);
        // As in "2. x + 3. y" or "(2) x + (3) y".
        let is_habit = self.tokens.windows(4).any(|four| {
            let is_dotted =
                four[1].is_number() && four[1].word.text.ends_with('.') && four[2].kind == Kind::Name;
            let is_bracketed = four[1].word.text == "(" && four[2].is_number() && four[3].word.text == ")";
            matches!(four[0].kind, Kind::Sign('+')) && ((is_dotted && !four[2].starts_line) || is_bracketed)
        });
        let counts = numbers.windows(2).all(|pair| pair[0] < pair[1] || pair[1] == 1.0);
        !is_habit
            && counts
            && numbers.first().is_some_and(|&first| first == 1.0 || (first > 1.0 && numbers.len() > 1))
    }

    /// Whether a `group` in brackets is a remark.
    fn is_remark(&self, group: &[Token<'a>]) -> bool {
        let inside = &group[1..group.len() - 1];
        let has = |test: &dyn Fn(&Token<'a>) -> bool| inside.iter().any(test);
        let is_square = group[0].kind == Kind::Sign('[');
        let is_prose = inside.windows(2).any(|pair| {
            pair[0].kind == Kind::Name && pair[1].is_operand() && pair[1].kind != Kind::Sign(')')
        });
        let is_computed =
            has(&|token| matches!(token.kind, Kind::Sign('+' | '*')) || matches!(token.word.text, "^" | "²"))
                || (has(&|token| token.is_operator() && !token.is_relation())
                    && has(&|token| token.is_operand() && !token.is_wordlike()));
        if !inside.is_empty()
            && inside.iter().all(|token| token.kind == Kind::Name && is_keyword(token.word.text))
        {
            return false;
        }
        is_prose
            || (has(&Token::is_relation)
                && !inside.iter().all(|token| token.kind != Kind::Name || self.is_variable(token)))
            || (!is_computed
                && !has(&Token::is_relation)
                && (is_square || !has(&|token| self.is_variable(token))))
    }

    fn is_unit(&self, words: &[Token]) -> Result<bool, InputError> {
        let computes = words.windows(2).any(|pair| {
            let binds = (pair[0].is_operator() && !pair[0].is_relation()) || pair[0].word.text == "%";
            binds && (pair[1].is_number() || self.is_variable(&pair[1]))
        });
        if computes || self.is_variable(&words[0]) {
            return Ok(false);
        }
        match words.iter().find(|word| word.is(&MULTIPLIERS) || word.is(&["or", "not", "if", "unless"])) {
            Some(word) if word.is(&MULTIPLIERS) => Err(word
                .word
                .error(format!("{} is not understood. Write the number out in digits.", word.word.quoted()))),
            Some(word) => Err(word
                .word
                .error(format!("A linear program has no {}: all its constraints hold.", word.word.quoted()))),
            None => Ok(true),
        }
    }
}
