//! Instances in TOML: fields that know their names and places, and edits that keep the rest of the text.
//!
//! A number may be written as a constant formula in quotes, such as "1/3". Every instance may say which problem it
//! belongs to, with `problem = "…"`.

mod edit;
#[cfg(test)]
mod tests;

use std::ops::Range;

use toml_span::value::{Value, ValueInner};

pub use self::edit::{list_of, overridden, with_field, with_items, with_numbers};
use super::formula::Formula;
use super::{InputError, count, did_you_mean, num, plain};

/// The entries of a TOML table, under the names that the reader asked for.
pub struct Fields<'a> {
    whole: Field<'a>,
    entries: Vec<Field<'a>>,
}

#[derive(Clone)]
pub struct Field<'a> {
    source: &'a str,
    /// Its key, or its list's.
    name: String,
    span: Range<usize>,
    content: Content<'a>,
}

#[derive(Clone)]
enum Content<'a> {
    Number(f64),
    Text(String),
    List(Vec<Field<'a>>),
    Table(Vec<Field<'a>>),
}

const MAX_BYTES: usize = 4 << 20;
/// Larger numbers overflow when they are squared a few times.
const MAX_NUMBER: f64 = 1e30;

impl<'a> Fields<'a> {
    /// Reads a document whose keys must be among `known`.
    pub fn read(source: &'a str, known: &[&str]) -> Result<Self, InputError> {
        let fields = Field::document(source)?.fields(&[known, &["problem"]].concat())?;
        fields.find("problem").map(Field::text).transpose()?;
        Ok(fields)
    }

    pub fn find(&self, key: &str) -> Option<&Field<'a>> {
        self.entries.iter().find(|field| field.name == key)
    }

    pub fn get(&self, key: &str) -> Result<&Field<'a>, InputError> {
        let missing =
            || error_at(self.whole.source, self.whole.span.start, format!("The field \"{key}\" is missing."));
        self.find(key).ok_or_else(missing)
    }

    /// An optional number from `min` to `max`.
    pub fn number_or(&self, key: &str, default: f64, min: f64, max: f64) -> Result<f64, InputError> {
        self.find(key).map_or(Ok(default), |field| field.within(min, max))
    }
}

impl<'a> Field<'a> {
    fn document(source: &'a str) -> Result<Self, InputError> {
        if source.len() > MAX_BYTES {
            return Err(InputError::at(
                1,
                1,
                format!("The text is larger than the limit of {} MB.", MAX_BYTES >> 20),
            ));
        }
        let advice = "Write a line `name = value` for each field, with lists in [ ] and formulas in quotes.";
        let root = toml_span::parse(source).map_err(|error| {
            error_at(source, error.span.start, format!("This is not TOML: {error}. {advice}"))
        })?;
        Ok(Self::new(source, "", &root))
    }

    fn new(source: &'a str, name: &str, value: &Value) -> Self {
        let content = match value.as_ref() {
            ValueInner::Integer(whole) => Content::Number(*whole as f64),
            ValueInner::Float(number) => Content::Number(*number),
            ValueInner::Boolean(flag) => Content::Text(flag.to_string()),
            ValueInner::String(text) => Content::Text(text.to_string()),
            ValueInner::Array(items) => {
                Content::List(items.iter().map(|item| Self::new(source, name, item)).collect())
            }
            ValueInner::Table(table) => {
                Content::Table(table.iter().map(|(key, item)| Self::new(source, &key.name, item)).collect())
            }
        };
        Self { source, name: name.into(), span: value.span.start..value.span.end, content }
    }

    /// An error at this field. `complaint` follows its name, as in "must be positive".
    pub fn error(&self, complaint: &str) -> InputError {
        error_at(self.source, self.span.start, format!("The field \"{:.40}\" {complaint}.", self.name))
    }

    /// A nested table whose keys must be among `known`. Letter case matters only between two that are known.
    pub fn fields(&self, known: &[&str]) -> Result<Fields<'a>, InputError> {
        let Content::Table(entries) = &self.content else { return Err(self.error("must be a table")) };
        let mut fields = Fields {
            whole: Self { content: Content::Number(0.0), name: String::new(), ..self.clone() },
            entries: Vec::new(),
        };
        for entry in entries {
            let exact = known.iter().find(|key| **key == entry.name);
            let Some(key) = exact.or_else(|| known.iter().find(|key| key.eq_ignore_ascii_case(&entry.name)))
            else {
                let near = did_you_mean(&entry.name, known).filter(|_| entry.name.len() > 2);
                let advice = near.unwrap_or_else(|| format!("The fields are {}.", known.join(", ")));
                return Err(entry.error(&format!("is not known. {}", advice.trim_end_matches('.'))));
            };
            if fields.find(key).is_some() {
                return Err(entry.error("is given twice"));
            }
            fields.entries.push(Self { name: (*key).into(), ..entry.clone() });
        }
        Ok(fields)
    }

    /// A number that may also be `inf` or `-inf`.
    pub fn bound(&self) -> Result<f64, InputError> {
        match self.content {
            Content::Number(value) if value.is_infinite() => Ok(value),
            _ => self.number(),
        }
    }

    pub fn number(&self) -> Result<f64, InputError> {
        self.within(-MAX_NUMBER, MAX_NUMBER)
    }

    pub fn within(&self, min: f64, max: f64) -> Result<f64, InputError> {
        let value = match self.content {
            Content::Number(value) => value,
            Content::Text(_) => self.formula(&[])?.value(&[]),
            _ => return Err(self.error("must hold a number here")),
        };
        let refusal = || self.error(&format!("must be a number from {} to {}", num(min), num(max)));
        Some(value).filter(|value| (min..=max).contains(value)).ok_or_else(refusal)
    }

    pub fn whole(&self, min: usize, max: usize) -> Result<usize, InputError> {
        let value = self.within(min as f64, max as f64)?;
        if value.fract() == 0.0 { Ok(value as usize) } else { Err(self.error("must be a whole number")) }
    }

    /// `true` and `false` count as text.
    pub fn text(&self) -> Result<&str, InputError> {
        if let Content::Text(text) = &self.content {
            Ok(text)
        } else {
            Err(self.error("must be text in quotes"))
        }
    }

    /// The position of its text among `choices`.
    pub fn choice(&self, choices: &[&str]) -> Result<usize, InputError> {
        let text = self.text()?;
        let position = choices.iter().position(|choice| choice.eq_ignore_ascii_case(text));
        position.ok_or_else(|| self.error(&format!("must be one of {}", choices.join(", "))))
    }

    pub fn formula(&self, variables: &[String]) -> Result<Formula, InputError> {
        let text = if let Content::Number(value) = self.content { &plain(value) } else { self.text()? };
        Formula::parse(text, &variables.iter().map(String::as_str).collect::<Vec<_>>()).map_err(|mistake| {
            let message = format!("In the field \"{:.40}\": {}", self.name, mistake.message);
            error_at(self.source, self.span.start + mistake.offset, message)
        })
    }

    /// A list of `min` to `max` items.
    pub fn list(&self, min: usize, max: usize) -> Result<&[Self], InputError> {
        let Content::List(items) = &self.content else {
            return Err(self.error("must hold a list in [ ] here"));
        };
        if (min..=max).contains(&items.len()) {
            return Ok(items);
        }
        let least = if min == max { String::new() } else { format!("{min} to ") };
        Err(self.error(&format!("needs {least}{} here, not {}", count(max, "entry|entries"), items.len())))
    }

    pub fn numbers(&self, min: usize, max: usize) -> Result<Vec<f64>, InputError> {
        self.list(min, max)?.iter().map(Self::number).collect()
    }

    /// From `min` to `max` rows, each of `columns` numbers.
    pub fn matrix(&self, min: usize, max: usize, columns: usize) -> Result<Vec<Vec<f64>>, InputError> {
        self.list(min, max)?.iter().map(|row| row.numbers(columns, columns)).collect()
    }

    /// Where its value is written. The span of a string leaves the quotes out.
    fn extent(&self) -> Range<usize> {
        let before = self.source[..self.span.start].trim_end_matches(['"', '\'']);
        let after = self.source[self.span.end..].trim_start_matches(['"', '\'']);
        before.len()..self.source.len() - after.len()
    }

    /// Whether it already says what `written` says, perhaps in other words: "1/4" for 0.25.
    fn means(&self, written: &str) -> bool {
        self.source[self.extent()] == *written || self.bound().is_ok_and(|value| plain(value) == written)
    }

    fn child(&self, step: &str) -> Option<&Self> {
        match &self.content {
            Content::List(items) => items.get(step.parse::<usize>().ok()?),
            Content::Table(entries) => {
                let exact = entries.iter().find(|entry| entry.name == step);
                exact.or_else(|| entries.iter().find(|entry| entry.name.eq_ignore_ascii_case(step)))
            }
            _ => None,
        }
    }
}

fn error_at(source: &str, offset: usize, message: String) -> InputError {
    let before = (0..=offset.min(source.len())).rev().find_map(|end| source.get(..end)).unwrap_or_default();
    let line = before.rsplit('\n').next().unwrap_or_default();
    InputError::at(1 + before.matches('\n').count(), 1 + line.chars().count(), message)
}

/// Whether `text` says that it is an instance of `problem`, or else has every one of `keys`.
pub fn declares(text: &str, problem: &str, keys: &[&str]) -> bool {
    let value_of = |wanted: &str| {
        let mut pairs = text.lines().take(5000).filter_map(|line| line.split_once('='));
        pairs.find(|(key, _)| key.trim().eq_ignore_ascii_case(wanted)).map(|(_, value)| value)
    };
    match value_of("problem") {
        Some(value) => value.split(['"', '\'']).nth(1).is_some_and(|name| name.eq_ignore_ascii_case(problem)),
        None => !keys.is_empty() && keys.iter().all(|key| value_of(key).is_some()),
    }
}
