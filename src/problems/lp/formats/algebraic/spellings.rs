//! One variable may be spelled in several ways: x1, x_1, x_{1} and x₁.

use std::collections::HashMap;

use super::tokens::{Kind, Token};
use crate::formats::Builder;
use crate::formats::names::{Names, split_subscript};

/// What all spellings of a name have in common.
pub fn key(name: &str) -> String {
    let (stem, subscript) = split_subscript(name.trim_end_matches('.'));
    // Digits need nothing to set them apart, but x_a is not xa.
    let is_plain = subscript.chars().all(|sign| sign.is_ascii_digit());
    if is_plain { [stem, &subscript].concat() } else { [stem, "_", &subscript].concat() }
}

/// Whether only typesetting explains the spelling, so that no program wrote it.
fn is_typeset(name: &str) -> bool {
    !name.is_ascii() || name.contains("_{")
}

/// Makes each further spelling an alias of the first. Spellings that share a sum are different variables, and so
/// are plain ones in a file that `is_strict`.
pub fn unify<'a>(statements: &[&[Token<'a>]], is_strict: bool, builder: &mut Builder<'a>) {
    let mut seen: Names<usize> = Names::default();
    let mut classes: Vec<Vec<&'a str>> = Vec::new();
    let mut class_of: HashMap<String, usize> = HashMap::new();
    // For each class, the sum that it was last seen in, and its spelling there.
    let mut latest: Vec<(usize, &str)> = Vec::new();
    let mut are_distinct = Vec::new();
    for (place, statement) in statements.iter().enumerate() {
        for name in statement.iter().filter(|token| token.kind == Kind::Name).map(|token| token.word.text) {
            let class = *seen.entry(name).or_insert_with(|| {
                let class = *class_of.entry(key(name)).or_insert(classes.len());
                classes.resize(classes.len().max(class + 1), Vec::new());
                latest.resize(classes.len(), (place, name));
                are_distinct.resize(classes.len(), false);
                classes[class].push(name);
                class
            });
            are_distinct[class] |= latest[class].0 == place && latest[class].1 != name;
            latest[class] = (place, name);
        }
    }

    for (names, are_distinct) in classes.iter().zip(are_distinct) {
        let first = if is_strict || are_distinct { names[0] } else { names[0].trim_end_matches('.') };
        let is_one = !are_distinct && (!is_strict || names.iter().any(|name| is_typeset(name)));
        for &name in names.iter().filter(|name| **name != first) {
            if is_one {
                builder.aliases.insert(name, first);
            }
            if !is_one {
                builder
                    .slip("spelling", &|| format!("{first} and {name} are read as two different variables."));
            } else if !is_typeset(name) && !is_typeset(first) && name.trim_end_matches('.') != first {
                builder.slip("alias", &|| format!("{first} and {name} are read as one variable."));
            }
        }
    }
}
