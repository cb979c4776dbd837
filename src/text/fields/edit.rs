//! Edits that keep the rest of a TOML text as it was typed.

use std::ops::Range;

use super::Field;
use crate::plain;

/// `source` with the value at `path`, such as "q" or "pieces/2/slope", replaced. A missing top-level field is added.
pub fn with_field(source: &str, path: &str, value: &str) -> Option<String> {
    let document = Field::document(source).ok()?;
    let Some(field) = path.split('/').try_fold(&document, Field::child) else {
        let lines = source.split_inclusive('\n');
        let heading: usize = lines
            .take_while(|line| line.starts_with(['#', '\n']) && line.ends_with('\n'))
            .map(str::len)
            .sum();
        return (!path.contains('/'))
            .then(|| format!("{}{path} = {value}\n{}", &source[..heading], &source[heading..]));
    };
    let extent = field.extent();
    Some(format!("{}{value}{}", source.get(..extent.start)?, source.get(extent.end..)?))
}

/// `source` with `values` in the list at `path`. Comments, line breaks and unchanged entries stay as they were typed.
pub fn with_numbers(source: &str, path: &str, values: &[f64]) -> Option<String> {
    with_items(source, path, &values.iter().copied().map(plain).collect::<Vec<_>>())
}

/// The same for entries of any kind, each as it is to be written.
pub fn with_items(source: &str, path: &str, values: &[String]) -> Option<String> {
    let document = Field::document(source).ok()?;
    let list =
        path.split('/').try_fold(&document, Field::child).and_then(|field| field.list(1, usize::MAX).ok());
    let Some(items) = list.filter(|_| !values.is_empty()) else {
        return with_field(source, path, &format!("[{}]", values.join(", ")));
    };
    // Entries come or go just before the longest ending that stays.
    let paired = items.len().min(values.len());
    let ending =
        items.iter().rev().zip(values.iter().rev()).take_while(|(item, value)| item.means(value)).count();
    let split = paired - ending;
    let mut text = source.to_owned();
    // From the last entry to the first, so that the places of the others hold.
    for (i, item) in items.iter().enumerate().rev() {
        let extent = item.extent();
        if i == split && values.len() > paired {
            let added: String =
                values[split..values.len() - ending].iter().map(|value| format!("{value}, ")).collect();
            text.insert_str(extent.start, &added);
        } else if (split..items.len() - ending).contains(&i) {
            remove_item(&mut text, extent);
        } else if i < split {
            if i + 1 == items.len() {
                text.insert_str(
                    extent.end,
                    &values[paired..].iter().map(|value| format!(", {value}")).collect::<String>(),
                );
            }
            if !item.means(&values[i]) {
                text.replace_range(extent, &values[i]);
            }
        }
    }
    Field::document(&text).is_ok().then_some(text)
}

/// Removes the entry of a list at `extent`, with a comma beside it.
fn remove_item(text: &mut String, extent: Range<usize>) {
    let after = text[extent.end..].trim_start_matches(' ').strip_prefix(',');
    let before = text[..extent.start].trim_end_matches(' ').strip_suffix(',');
    let whole = match (before, after) {
        (Some(before), _) => before.len()..extent.end,
        (None, Some(after)) => extent.start..text.len() - after.trim_start_matches(' ').len(),
        (None, None) => extent,
    };
    text.replace_range(whole, "");
}

/// The warning for a `parameter` that is set to `value` although `source` has the field `key` for the same thing.
pub fn overridden(source: &str, key: &str, parameter: &str, value: &str) -> Option<String> {
    let is_written = !value.is_empty() && Field::document(source).ok()?.child(key).is_some();
    is_written.then(|| {
        format!("The parameter \"{parameter}\" is set to {value:.60}, so {key} in the text is not used.")
    })
}

/// "[1, 2.5]"
pub fn list_of(values: &[f64]) -> String {
    format!("[{}]", values.iter().map(|&value| plain(value)).collect::<Vec<_>>().join(", "))
}
