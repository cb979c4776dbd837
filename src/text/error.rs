//! The error for anything a user typed or opened.

use std::fmt;

use serde::Serialize;
use tsify::Tsify;

/// Bad input: the cause, and the place when the fault lies in an instance's text.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Tsify)]
#[non_exhaustive]
pub struct InputError {
    /// What is wrong, as a sentence.
    pub message: String,
    /// The line, counted from 1.
    pub line: Option<usize>,
    /// The character within the line, counted from 1.
    pub column: Option<usize>,
}

// The facade exports this type. Its constructors serve the other crates, and are no part of that API.
impl InputError {
    /// A fault in the request rather than in the text: an unknown id, a setting out of range.
    #[doc(hidden)]
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), line: None, column: None }
    }

    #[doc(hidden)]
    pub fn at(line: usize, column: usize, message: impl Into<String>) -> Self {
        Self { message: message.into(), line: Some(line), column: Some(column) }
    }

    /// An id that is not among the `known` ones of its `kind`.
    #[doc(hidden)]
    pub fn unknown(kind: &str, id: &str, known: &[&str]) -> Self {
        let advice = did_you_mean(id, known).unwrap_or_else(|| format!("Choose from: {}.", known.join(", ")));
        Self::new(format!("There is no {kind} \"{id}\". {advice}"))
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if let (Some(line), Some(column)) = (self.line, self.column) {
            write!(f, "Line {line}, column {column}: ")?;
        }
        f.write_str(&self.message)
    }
}

impl std::error::Error for InputError {}

/// A question proposing the known name nearest to a misspelt one, if any is near.
pub fn did_you_mean(name: &str, known: &[&str]) -> Option<String> {
    let name: Vec<char> = name.to_lowercase().chars().take(64).collect();
    let (distance, nearest) =
        known.iter().map(|candidate| (edit_distance(&name, candidate), candidate)).min()?;
    (distance <= 1 + name.len() / 4).then(|| format!("Did you mean \"{nearest}\"?"))
}

fn edit_distance(from: &[char], to: &str) -> usize {
    let mut row: Vec<usize> = (0..=from.len()).collect();
    for letter in to.chars() {
        let mut diagonal = row[0];
        row[0] += 1;
        for (i, &other) in from.iter().enumerate() {
            let best = (diagonal + usize::from(letter != other)).min(row[i] + 1).min(row[i + 1] + 1);
            diagonal = std::mem::replace(&mut row[i + 1], best);
        }
    }
    row[from.len()]
}
