//! JSON whose values remember where they stand, so that they can be blamed and edited in place.

use crate::splice::Span;
use crate::{InputError, Word, count, lines};

const MAX_DEPTH: usize = 32;
/// Each value takes far more memory than its text, so their number is limited.
const MAX_VALUES: usize = 1_000_000;

pub struct Json<'a> {
    /// A string without its quotation marks, a number, or an opening bracket.
    pub word: Word<'a>,
    pub span: Span,
    /// The items of a list, or the keys and values of an object in turn.
    pub items: Vec<Json<'a>>,
}

impl<'a> Json<'a> {
    pub fn read(text: &'a str) -> Result<Self, InputError> {
        let mut later = lines(text);
        let rest = later.next().ok_or_else(|| InputError::at(1, 1, "The text is empty."))?;
        let mut parser = Parser { text, rest, later: &mut later, values: 0 };
        let root = parser.value(0)?;
        match parser.peek() {
            Some(_) => Err(parser.unexpected("the end of the text")),
            None => Ok(root),
        }
    }

    pub fn is_list(&self) -> bool {
        self.word.text == "[" && self.span.len() > 1
    }

    pub fn members(&self) -> impl Iterator<Item = &[Self; 2]> {
        self.items.as_chunks().0.iter().filter(|_| self.word.text == "{")
    }

    pub fn get(&self, key: &str) -> Option<&Self> {
        self.members().find(|[name, _]| name.word.text == key).map(|[_, value]| value)
    }

    /// A string with its escapes resolved.
    pub fn string(&self) -> String {
        let mut units = Vec::new();
        let mut letters = self.word.text.chars();
        while let Some(letter) = letters.next() {
            let letter = match (letter == '\\').then(|| letters.next()).flatten() {
                Some('u') => {
                    units.extend(u16::from_str_radix(&letters.by_ref().take(4).collect::<String>(), 16));
                    continue;
                }
                Some('b' | 'f' | 'n' | 'r' | 't') => ' ',
                escaped => escaped.unwrap_or(letter),
            };
            units.extend_from_slice(letter.encode_utf16(&mut [0; 2]));
        }
        String::from_utf16_lossy(&units).replace(char::is_control, " ")
    }
}

struct Parser<'a, 'b> {
    text: &'a str,
    /// What is left of the current line.
    rest: Word<'a>,
    later: &'b mut dyn Iterator<Item = Word<'a>>,
    values: usize,
}

impl<'a> Parser<'a, '_> {
    fn peek(&mut self) -> Option<char> {
        loop {
            self.rest = self.rest.part(self.rest.text.trim_start());
            match self.rest.text.chars().next() {
                None => self.rest = self.later.next()?,
                letter => return letter,
            }
        }
    }

    fn take(&mut self, bytes: usize) -> Word<'a> {
        let (taken, rest) = self.rest.text.split_at(bytes);
        self.rest = self.rest.part(rest);
        self.rest.part(taken)
    }

    fn position(&self) -> usize {
        self.rest.text.as_ptr().addr() - self.text.as_ptr().addr()
    }

    fn unexpected(&self, wanted: &str) -> InputError {
        let found = if self.rest.text.is_empty() { "nothing".into() } else { self.rest.quoted() };
        self.rest.error(format!("This is not JSON: expected {wanted}, but found {found}."))
    }

    fn value(&mut self, depth: usize) -> Result<Json<'a>, InputError> {
        self.values += 1;
        if depth > MAX_DEPTH || self.values > MAX_VALUES {
            let most = count(MAX_VALUES, "value");
            return Err(self.rest.error(format!("JSON may have {most}, nested {MAX_DEPTH} deep.")));
        }
        let letter = self.peek();
        let start = self.position();
        let (word, items) = match letter {
            Some('[') => (self.take(1), self.items(']', depth)?),
            Some('{') => (self.take(1), self.items('}', depth)?),
            Some('"') => (self.string()?, Vec::new()),
            _ => match self.rest.text.find(|c: char| !c.is_alphanumeric() && !"+-.".contains(c)) {
                Some(0) => return Err(self.unexpected("a value")),
                _ if letter.is_none() => return Err(self.unexpected("a value")),
                end => (self.take(end.unwrap_or(self.rest.text.len())), Vec::new()),
            },
        };
        Ok(Json { word, span: start..self.position(), items })
    }

    fn items(&mut self, closing: char, depth: usize) -> Result<Vec<Json<'a>>, InputError> {
        let mut items = Vec::new();
        loop {
            let follows_key = closing == '}' && items.len() % 2 == 1;
            match self.peek() {
                Some(letter) if letter == closing && !follows_key => break,
                _ if items.is_empty() => {}
                Some(letter) if letter == if follows_key { ':' } else { ',' } => _ = self.take(1),
                _ if follows_key => return Err(self.unexpected("a colon")),
                _ => return Err(self.unexpected(&format!("a comma or {closing}"))),
            }
            items.push(self.value(depth + 1)?);
        }
        self.take(1);
        items.shrink_to_fit();
        Ok(items)
    }

    fn string(&mut self) -> Result<Word<'a>, InputError> {
        let mut is_escaped = false;
        let closes = |byte: u8| {
            let closes = byte == b'"' && !is_escaped;
            is_escaped = byte == b'\\' && !is_escaped;
            closes
        };
        let length = self.rest.text.bytes().skip(1).position(closes);
        let length =
            length.ok_or_else(|| self.rest.error("This quotation mark is not closed on its line."))?;
        let quoted = self.take(length + 2);
        Ok(quoted.part(&quoted.text[1..=length]))
    }
}
