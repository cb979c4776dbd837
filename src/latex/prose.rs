//! Rich text as LaTeX or Markdown. Its mathematics stands between dollar signs, and all else stays text.

use text::rich::{self, Face, Kind, Level, Span};

use super::letters;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Markup {
    Latex,
    Markdown,
}

/// A longer caption is cut, since TeX holds a whole paragraph in memory.
const LONGEST_TEXT: usize = 3000;

/// A letter or a symbol with its scripts, as code.
#[derive(Clone)]
struct Token {
    code: String,
    class: Class,
}

#[derive(Clone, Copy, PartialEq)]
enum Class {
    Letter,
    Space,
    /// A digit among words. It joins a formula that it touches, as in "−3".
    Digit,
    Operand,
    Operator,
}

impl Token {
    fn is_formula(&self) -> bool {
        matches!(self.class, Class::Operand | Class::Operator)
    }

    fn make_operand(&mut self) {
        if self.class == Class::Digit {
            self.code = in_thousands(&self.code);
        }
        self.class = Class::Operand;
    }
}

/// A number for a formula, where TeX would put a space after each comma.
fn in_thousands(number: &str) -> String {
    number.replace(',', "{,}")
}

/// Collects words and mathematics, and then sets the dollar signs between them.
pub struct Prose {
    markup: Markup,
    /// Whether a fraction is stacked. In a picture there is room only for one with a stroke.
    stacks_fractions: bool,
    tokens: Vec<Token>,
}

impl Markup {
    pub fn rich(self, text: &str) -> String {
        Prose::new(self).rich(&cut(text, LONGEST_TEXT)).finish()
    }

    /// Text in which no mathematics is looked for.
    pub fn words(self, text: &str) -> String {
        Prose::new(self).words(&cut(text, LONGEST_TEXT)).finish()
    }
}

/// A rich text, with an ellipsis in place of all that follows its first letters.
pub fn cut(text: &str, most: usize) -> String {
    let plain = rich::plain(text);
    plain.char_indices().nth(most).map_or_else(|| text.into(), |(end, _)| format!("{}…", &plain[..end]))
}

/// Marks as verbatim each word with a sign that our own formulas never hold, since it must be somebody's name for a thing.
fn with_names_marked(text: &str) -> String {
    let is_mark = |letter| ('\u{fdd0}'..='\u{fdef}').contains(&letter);
    let ends_word = |letter: char| letter == ' ' || is_mark(letter);
    let marked = |stretch: &str| {
        let word = stretch.trim_end_matches(ends_word);
        let is_name = word.contains(['\\', '&', '#', '$', '@', '~', '`'])
            || word.split('%').skip(1).any(|rest| rest.starts_with(char::is_alphanumeric));
        if is_name { rich::verbatim(word) + &stretch[word.len()..] } else { stretch.into() }
    };
    text.split_inclusive(ends_word).map(marked).collect()
}

impl Prose {
    pub fn new(markup: Markup) -> Self {
        Self { markup, stacks_fractions: true, tokens: Vec::new() }
    }

    pub fn for_label() -> Self {
        Self { stacks_fractions: false, ..Self::new(Markup::Latex) }
    }

    fn push(&mut self, class: Class, code: impl Into<String>) -> &mut Self {
        self.tokens.push(Token { code: code.into(), class });
        self
    }

    pub fn rich(&mut self, text: &str) -> &mut Self {
        for span in rich::spans(&with_names_marked(text)) {
            match (span.kind, span.text.split_once('/')) {
                (Kind::Words, _) => self.words(&span.text),
                (Kind::Fraction, Some((top, bottom))) if self.stacks_fractions => self.fraction(top, bottom),
                _ => self.formula(&span.text),
            };
            self.scripts(&span);
        }
        self
    }

    pub fn fraction(&mut self, top: &str, bottom: &str) -> &mut Self {
        self.push(Class::Operand, format!(r"\frac{{{top}}}{{{bottom}}}"))
    }

    pub fn words(&mut self, text: &str) -> &mut Self {
        let mut rest = text;
        while let Some(letter) = rest.chars().next() {
            let length = number_length(rest);
            if length > 0 {
                self.push(Class::Digit, &rest[..length]);
            } else if letters::needs_formula(letter) {
                self.symbol(letter);
            } else {
                self.letter(letter);
            }
            rest = &rest[length.max(letter.len_utf8())..];
        }
        self
    }

    pub fn formula(&mut self, text: &str) -> &mut Self {
        let mut rest = text;
        while let Some(letter) = rest.chars().next() {
            let number = number_length(rest);
            let name = rest.find(|letter: char| !letter.is_ascii_alphabetic()).unwrap_or(rest.len());
            if number > 0 {
                self.push(Class::Operand, in_thousands(&rest[..number]));
            } else if name > 1 {
                // The scanner leaves no other words in a formula than log, max and their like.
                self.push(Class::Operand, format!("\\{}", &rest[..name]));
            } else {
                self.symbol(letter);
            }
            rest = &rest[number.max(name).max(letter.len_utf8())..];
        }
        self
    }

    fn symbol(&mut self, letter: char) {
        let class = if letters::is_operator(letter) { Class::Operator } else { Class::Operand };
        match letters::in_formula(letter) {
            Some(code) => drop(self.push(class, code)),
            None => self.letter(letter),
        }
    }

    fn letter(&mut self, letter: char) {
        if let Some(base) = self.tokens.last_mut()
            && (self.markup == Markup::Latex || base.is_formula())
            && let Some(code) = letters::combined(&base.code, letter, base.is_formula())
        {
            base.code = code;
            return;
        }
        let follows =
            |signs: &str| self.tokens.last().is_some_and(|last| last.code.ends_with(|c| signs.contains(c)));
        let code = match self.markup {
            // TeX would join these into a dash or a double quote.
            Markup::Latex if matches!(letter, '-' | '\'') && follows("-'") => format!("{{}}{letter}"),
            Markup::Latex => letters::in_words(letter),
            Markup::Markdown if letter.is_control() => " ".into(),
            Markup::Markdown if r"\`*_{}[]<>#|$&~^@".contains(letter) => format!("\\{letter}"),
            Markup::Markdown => letter.into(),
        };
        self.push(if code == " " { Class::Space } else { Class::Letter }, code);
    }

    pub fn scripts(&mut self, span: &Span) {
        let pieces = span.pieces();
        let mut code = String::new();
        for (level, sign, script) in
            [(Level::Subscript, '_', &span.subscript), (Level::Superscript, '^', &span.superscript)]
        {
            if script.is_empty() {
                continue;
            }
            let mut inner = String::new();
            for piece in pieces.iter().filter(|piece| piece.level == level) {
                let Some(set) = script_piece(piece.text, piece.face) else {
                    return self.scripts_as_typed(span);
                };
                append(&mut inner, &set);
            }
            code += &format!("{sign}{{{inner}}}");
        }
        match self.tokens.last_mut() {
            _ if code.is_empty() => {}
            Some(base) if !span.text.is_empty() && (base.is_formula() || base.class == Class::Digit) => {
                base.make_operand();
                base.code += &code;
            }
            _ => drop(self.push(Class::Operand, format!("{{}}{code}"))),
        }
    }

    /// For scripts with a letter that no formula can hold.
    fn scripts_as_typed(&mut self, span: &Span) {
        for (sign, script) in [("_", &span.subscript), ("^", &span.superscript)] {
            if !script.is_empty() {
                self.words(sign).words(script);
            }
        }
    }

    pub fn finish(&mut self) -> String {
        self.join_digits();
        self.cover_roots();
        self.release_commas();
        let mut code = String::new();
        let mut is_open = false;
        for (place, token) in self.tokens.iter().enumerate() {
            if is_open && token.class == Class::Space && self.is_within_formula(place) {
                code.push(' ');
                continue;
            }
            if token.is_formula() != is_open {
                is_open = !is_open;
                code.push('$');
                // After a word, TeX would take a plus or a minus for a sign.
                let is_sum = matches!(&*token.code, "+" | "-") && place > 0 && self.is_infix(place);
                code += if is_open && is_sum { "{}" } else { "" };
            }
            if is_open {
                append(&mut code, &token.code);
            } else {
                // Two dollar signs in a row would open a display.
                code += if code.ends_with('$') && token.code.starts_with('$') { "{}" } else { "" };
                code += &token.code;
                code += if token.code.ends_with('$') && self.markup == Markup::Latex { "{}" } else { "" };
            }
        }
        code + if is_open { "$" } else { "" }
    }

    fn is_infix(&self, place: usize) -> bool {
        self.tokens[place].class == Class::Operator
            && self.tokens.get(place + 1).is_some_and(|token| token.class == Class::Space)
    }

    /// TeX drops the spaces of a formula. That suits those about an operator, but "3 4" must not become "34".
    fn is_within_formula(&self, space: usize) -> bool {
        let before = &self.tokens[space - 1];
        self.tokens.get(space + 1).is_some_and(Token::is_formula)
            && (before.class == Class::Operator || before.code == "," || self.is_infix(space + 1))
    }

    /// A comma outside all brackets belongs to the sentence, and a line may break after it.
    fn release_commas(&mut self) {
        let mut depth = 0usize;
        for token in &mut self.tokens {
            match &*token.code {
                "(" | "[" | r"\lbrace" => depth += 1,
                ")" | "]" | r"\rbrace" => depth = depth.saturating_sub(1),
                "," if depth == 0 => token.class = Class::Letter,
                _ => {}
            }
        }
    }

    /// Makes part of a formula each number that touches one, or that one of its operators applies to.
    fn join_digits(&mut self) {
        for place in 0..self.tokens.len() {
            let at = |offset: isize| self.tokens.get(place.checked_add_signed(offset)?);
            let has = |offset, class| at(offset).is_some_and(|token| token.class == class);
            let joins = |side: isize| {
                at(side).is_some_and(Token::is_formula)
                    || (has(side, Class::Space) && has(2 * side, Class::Operator))
            };
            if has(0, Class::Digit) && (joins(-1) || joins(1)) {
                self.tokens[place].make_operand();
            }
        }
    }

    /// Draws the bar of a root over a single letter or number.
    fn cover_roots(&mut self) {
        let is_root = |pair: &[Token]| {
            pair[0].code == r"\surd"
                && pair[1].is_formula()
                && pair[1].code.starts_with(char::is_alphanumeric)
        };
        while let Some(place) = self.tokens.windows(2).position(is_root) {
            let radicand = self.tokens.remove(place + 1);
            self.tokens[place].code = format!(r"\sqrt{{{}}}", radicand.code);
        }
    }
}

/// The length of the number that a text opens with, such as "1,200.5".
fn number_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let is_digit = |place: usize| bytes.get(place).is_some_and(u8::is_ascii_digit);
    let belongs = |place: usize| {
        is_digit(place) || (place > 0 && matches!(bytes[place], b'.' | b',') && is_digit(place + 1))
    };
    (0..bytes.len()).take_while(|&place| belongs(place)).count()
}

fn script_piece(text: &str, face: Face) -> Option<String> {
    let mut code = String::new();
    for letter in text.chars().filter(|&letter| letter != ' ') {
        append(&mut code, &letters::in_formula(letter)?);
    }
    let is_word = face == Face::Upright && text.starts_with(char::is_alphabetic);
    Some(if is_word { format!(r"\mathrm{{{code}}}") } else { code })
}

/// Appends to a formula, with a space where a letter would run into a command, or where Markdown could see a tag or a link.
fn append(formula: &mut String, code: &str) {
    let stem = formula.trim_end_matches(|letter: char| letter.is_ascii_alphabetic());
    let ends_in_command = stem.len() < formula.len() && stem.ends_with('\\');
    let would_join = (ends_in_command && code.starts_with(char::is_alphanumeric))
        || formula.ends_with('<')
        || (formula.ends_with(']') && code.starts_with('('));
    formula.extend(would_join.then_some(' '));
    *formula += code;
}
