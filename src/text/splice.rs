//! Changes to a text that leave the rest of it as it was typed.

use std::ops::Range;

/// A stretch of a text, in bytes.
pub type Span = Range<usize>;

/// Collects replacements, all placed by the original text, and makes them at once.
pub struct Splice<'a> {
    text: &'a str,
    changes: Vec<(Span, String)>,
}

impl<'a> Splice<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, changes: Vec::new() }
    }

    /// A change that starts inside an earlier one is dropped.
    pub fn replace(&mut self, span: &Span, new: &str) {
        self.changes.push((span.clone(), new.into()));
    }

    pub fn insert(&mut self, at: usize, new: &str) {
        self.replace(&(at..at), new);
    }

    /// Adds a line under the one that holds the byte `at`.
    pub fn insert_line_below(&mut self, at: usize, line: &str) {
        match self.text[at..].find('\n') {
            Some(rest) => self.insert(at + rest + 1, &format!("{line}\n")),
            None if at == self.text.len() && line_around(self.text, at).is_empty() => {
                self.insert(at, &format!("{line}\n"));
            }
            None => self.insert(self.text.len(), &format!("\n{line}")),
        }
    }

    /// Adds a line over the one that holds the byte `at`.
    pub fn insert_line_above(&mut self, at: usize, line: &str) {
        self.insert(line_around(self.text, at).start, &format!("{line}\n"));
    }

    /// Removes the line that holds the byte `at`.
    pub fn remove_line(&mut self, at: usize) {
        let line = line_around(self.text, at);
        self.replace(&(line.start..line.end + 1), "");
    }

    /// Removes an item of a list in brackets, and the comma behind it or else before it.
    pub fn remove_item(&mut self, item: &Span) {
        let before = self.text[..item.start].trim_end();
        if let Some(rest) = self.text[item.end..].trim_start().strip_prefix(',') {
            return self.replace(&(item.start..self.text.len() - rest.trim_start_matches(' ').len()), "");
        }
        self.replace(&(before.strip_suffix(',').map_or(item.start, str::len)..item.end), "");
    }

    pub fn finish(mut self) -> String {
        self.changes.sort_by_key(|(span, _)| (span.start, span.end));
        let mut result = String::with_capacity(self.text.len());
        let mut copied = 0;
        for (span, new) in &self.changes {
            if span.start >= copied {
                result.push_str(&self.text[copied..span.start]);
                result.push_str(new);
            }
            copied = copied.max(span.end);
        }
        // A removed last line may have had no line feed.
        result + self.text.get(copied..).unwrap_or_default()
    }
}

/// The line that holds the byte `at`, without its line feed.
pub fn line_around(text: &str, at: usize) -> Span {
    let start = text[..at].rfind('\n').map_or(0, |feed| feed + 1);
    start..text[at..].find('\n').map_or(text.len(), |rest| at + rest)
}
