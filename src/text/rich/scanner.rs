//! Tells mathematics from words.
//!
//! A letter on its own is a variable, and so is each of two letters that make no word. Numbers and signs are part of a
//! formula where they adjoin a variable or a relation.

use super::{Kind, Level, Reading, Span, Stretch, scripts};

/// Pairs of letters that are no product.
const SHORT_WORDS: &str = "am an as at be by cm do go he if in is it kg km lg ln me mm ms my nd no of oh ok on or rd so st th to \
                           up us vs we";
const RELATIONS: &str = "=≠≈≤≥<>∈∉⊂⊆⊇≡⊥∧∨";
const SIGNS: &str = "+−±×÷·⋅/|‖()[]{}⌊⌋⌈⌉⟨⟩√∞∑∏ΣΠ∫∇∂¬∩∪∖∅ℝℤ→←↦′″∗";

/// What a token may turn out to be.
#[derive(Clone, Copy, PartialEq)]
enum Class {
    Word,
    Variable,
    Relation,
    /// A number or a sign, which goes with what it stands beside.
    Operand,
    /// A space or a comma, which is part of a formula only in its middle.
    Gap,
}

struct Token<'a> {
    class: Class,
    span: Span<'a>,
}

pub fn scan<'a>(stretches: &[Stretch<'a>]) -> Vec<Span<'a>> {
    let mut tokens = Vec::new();
    for stretch in stretches.iter().filter(|stretch| !stretch.text.is_empty()) {
        Scanner { tokens: &mut tokens, stretch: *stretch, rest: stretch.text }.run();
    }
    tokens.split_mut(|token| token.class == Class::Word).for_each(mark_formula);
    merged(tokens)
}

struct Scanner<'t, 'a> {
    tokens: &'t mut Vec<Token<'a>>,
    stretch: Stretch<'a>,
    rest: &'a str,
}

fn is_greek(letter: char) -> bool {
    ('Α'..='ω').contains(&letter) || letter == 'ℓ'
}

fn is_accent(letter: char) -> bool {
    ('\u{300}'..='\u{36f}').contains(&letter)
}

fn is_in_word(letter: char) -> bool {
    letter.is_alphabetic() && !is_greek(letter) && scripts::small(letter).is_none() && !SIGNS.contains(letter)
}

impl<'a> Scanner<'_, 'a> {
    fn run(&mut self) {
        if self.stretch.reading == Reading::Verbatim {
            return self.take(self.rest.len(), Class::Word);
        }
        while let Some(first) = self.rest.chars().next() {
            match first {
                '0'..='9' => self.number(),
                _ if is_in_word(first) => self.letters(),
                _ if RELATIONS.contains(first) => self.take(first.len_utf8(), Class::Relation),
                _ if SIGNS.contains(first) => self.take(first.len_utf8(), Class::Operand),
                _ if is_greek(first) => self.variable(first),
                ' ' | ',' | '\u{a0}' | '…' => self.take(first.len_utf8(), Class::Gap),
                _ => self.take(first.len_utf8(), Class::Word),
            }
            self.scripts();
        }
    }

    fn length_while(&self, start: usize, belongs: fn(char) -> bool) -> usize {
        self.rest[start..].find(|letter| !belongs(letter)).map_or(self.rest.len(), |length| start + length)
    }

    fn digits_from(&self, start: usize) -> usize {
        self.length_while(start, |letter| letter.is_ascii_digit())
    }

    /// The end of the digits that follow `lead` at `start`, if there are any.
    fn digits_after(&self, start: usize, lead: &str) -> Option<usize> {
        let first = self.rest[start..].starts_with(lead).then_some(start + lead.len())?;
        Some(self.digits_from(first)).filter(|&end| end > first)
    }

    fn take(&mut self, length: usize, class: Class) {
        let (text, rest) = self.rest.split_at(length);
        let span = Span {
            kind: if class == Class::Variable { Kind::Variable } else { Kind::Words },
            text: text.into(),
            subscript: String::new(),
            superscript: String::new(),
            link: self.stretch.link,
        };
        self.tokens.push(Token { class, span });
        self.rest = rest;
    }

    fn amend(&mut self, change: &dyn Fn(&mut Span)) {
        self.tokens.last_mut().into_iter().for_each(|token| change(&mut token.span));
    }

    fn number(&mut self) {
        let whole = self.digits_from(0);
        let follows_stroke = self.tokens.last().is_some_and(|token| token.span.text == "/");
        let stands_alone = |&end: &usize| {
            let goes_on = |letter: char| letter == '/' || letter == '^' || scripts::small(letter).is_some();
            !follows_stroke
                && !self.rest[end..].starts_with(goes_on)
                && [".", ","].iter().all(|lead| self.digits_after(end, lead).is_none())
        };
        if let Some(end) = self.digits_after(whole, "/").filter(stands_alone) {
            self.take(end, Class::Operand);
            return self.amend(&|span| span.kind = Kind::Fraction);
        }
        let mut end = whole;
        while let Some(further) = self.digits_after(end, ".").or_else(|| self.digits_after(end, ",")) {
            end = further;
        }
        let exponent_end = self.digits_after(end, "e−").or_else(|| self.digits_after(end, "e"));
        self.take(end, Class::Operand);
        if let Some(exponent_end) = exponent_end {
            let (exponent, rest) = self.rest[1..].split_at(exponent_end - end - 1);
            self.rest = rest;
            self.amend(&|span| {
                span.text = if span.text == "1" { "10".into() } else { format!("{}×10", span.text) };
                span.superscript = exponent.into();
            });
        }
    }

    fn letters(&mut self) {
        let end = self.length_while(0, is_in_word);
        let name_end = self.length_while(0, |letter| is_in_word(letter) || letter.is_ascii_digit());
        let (word, after) = self.rest.split_at(end);
        let is_long_name =
            self.rest[name_end..].starts_with('_') && scripts::leading(&self.rest[name_end..]).is_none();
        if is_long_name || self.digits_from(end) < name_end || (end > 1 && name_end > end) {
            let belongs = |letter: char| is_in_word(letter) || letter.is_ascii_digit() || letter == '_';
            self.take(self.length_while(0, belongs), Class::Word);
        } else if self.are_variables(word, after) {
            word.chars().for_each(|letter| self.variable(letter));
        } else {
            let is_function = matches!(word, "log" | "ln" | "exp" | "min" | "max" | "sin" | "cos")
                && after.starts_with('(');
            self.take(end, if is_function { Class::Operand } else { Class::Word });
        }
    }

    fn are_variables(&self, word: &str, after: &str) -> bool {
        let before = &self.stretch.text[..self.stretch.text.len() - self.rest.len()];
        let is_clipped =
            before.strip_suffix(['\'', '’']).is_some_and(|stem| stem.ends_with(char::is_alphanumeric));
        match word.as_bytes() {
            _ if !word.is_ascii() || is_clipped => false,
            _ if self.stretch.reading == Reading::Math => {
                !matches!(word, "log" | "ln" | "exp" | "min" | "max")
            }
            [b'a' | b'A'] => !self.is_article(word, after),
            [b'D'] => !before.ends_with(['2', '3']),
            [_] => true,
            [first, second] => {
                let is_surname = first.is_ascii_uppercase() && b"aeiou".contains(second);
                let is_word = SHORT_WORDS.split(' ').any(|known| known.eq_ignore_ascii_case(word));
                second.is_ascii_lowercase() && !is_surname && !is_word
            }
            _ => false,
        }
    }

    /// An article has no sign before it, and a word or a number after it. A capital one opens a sentence.
    fn is_article(&self, word: &str, after: &str) -> bool {
        const VERBS_AND_LINKS: [&str; 8] = ["is ", "and ", "has ", "to ", "or ", "at ", "in ", "of "];
        let Some(next) = after.strip_prefix(' ') else { return false };
        let previous =
            self.tokens.iter().rev().find(|token| token.span.text != " ").map(|token| &*token.span.text);
        let is_sign = |letter: char| RELATIONS.contains(letter) || "+−-×÷·/|&".contains(letter);
        let may_open = match word {
            "A" => previous.is_none_or(|text| text.ends_with(['.', ':', '?', '!'])),
            _ => !previous.is_some_and(|text| text.starts_with(is_sign)),
        };
        may_open && !next.starts_with(is_sign) && !VERBS_AND_LINKS.iter().any(|word| next.starts_with(word))
    }

    /// With its accent, its star, and the digits of a name such as x12.
    fn variable(&mut self, letter: char) {
        self.take(self.length_while(letter.len_utf8(), is_accent), Class::Variable);
        let (digits, rest) = self.rest.split_at(self.digits_from(0));
        self.rest = rest;
        self.amend(&|span| span.subscript = digits.into());
    }

    fn scripts(&mut self) {
        let Some(Token { class, span }) = self.tokens.last_mut() else { return };
        let is_formula = matches!(class, Class::Variable | Class::Operand);
        loop {
            let star = self.rest.strip_prefix('*').map(|rest| (Level::Superscript, "∗".into(), rest));
            let is_typed = self.rest.starts_with(['_', '^']);
            let script = scripts::leading(self.rest).filter(|_| is_formula || !is_typed);
            let Some((level, letters, rest)) = script.or(star.filter(|_| *class == Class::Variable)) else {
                return;
            };
            *(if level == Level::Subscript { &mut span.subscript } else { &mut span.superscript }) +=
                &letters;
            self.rest = rest;
        }
    }
}

/// Marks the numbers and signs of a stretch without words as a formula, if it holds a variable or a relation.
fn mark_formula(tokens: &mut [Token]) {
    if !tokens.iter().any(|token| matches!(token.class, Class::Variable | Class::Relation)) {
        return;
    }
    let is_solid = |token: &Token| token.class != Class::Gap;
    let first = tokens.iter().position(is_solid).unwrap_or(0);
    let last = tokens.iter().rposition(is_solid).unwrap_or(0);
    for token in tokens[first..=last].iter_mut().filter(|token| token.span.kind == Kind::Words) {
        token.span.kind = Kind::Formula;
    }
}

fn merged(tokens: Vec<Token>) -> Vec<Span> {
    let mut spans: Vec<Span> = Vec::new();
    for Token { span, .. } in tokens {
        let continues = |last: &&mut Span| {
            matches!(span.kind, Kind::Words | Kind::Formula)
                && (last.kind, last.link) == (span.kind, span.link)
                && !last.has_scripts()
        };
        match spans.last_mut().filter(continues) {
            Some(last) => {
                last.text += &span.text;
                last.subscript = span.subscript;
                last.superscript = span.superscript;
            }
            None => spans.push(span),
        }
    }
    spans
}
