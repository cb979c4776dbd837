//! Sums of terms as text, for people and for files.

use text::num;

/// A line of a file is broken after this many terms.
const TERMS_PER_LINE: usize = 12;

/// "3x − y", for labels.
pub fn expression<'a>(terms: impl Iterator<Item = (f64, &'a str)>) -> String {
    let short = |size: f64, name: &str| {
        format!("{}{}{name}", num(size), if name.chars().count() > 2 { " " } else { "" })
    };
    let text = sum(&mut terms.filter(|(value, _)| *value != 0.0), "−", &short);
    if text.is_empty() { "0".into() } else { text }
}

/// `term` writes a name with a coefficient other than 1, given its size. The name of a constant is empty.
pub fn sum(
    terms: &mut dyn Iterator<Item = (f64, &str)>,
    minus: &str,
    term: &dyn Fn(f64, &str) -> String,
) -> String {
    let mut text = String::new();
    for (count, (value, name)) in terms.enumerate() {
        let sign = if value < 0.0 { minus } else { "+" };
        match count {
            0 if value < 0.0 => text += minus,
            0 => {}
            _ => text += &format!("{}{sign} ", if count % TERMS_PER_LINE == 0 { "\n    " } else { " " }),
        }
        if value.abs() == 1.0 && !name.is_empty() {
            text += name;
        } else {
            text += &term(value.abs(), name);
        }
    }
    text
}
