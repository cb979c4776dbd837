//! The lines of an MPS file: headings, fields and comments.

use text::{InputError, Word};

use crate::formats::sense_of;

/// The indentation of the file as a whole, as when it was copied from a web page.
pub fn margin(text: &str) -> &str {
    let first = text.lines().find(|line| line.trim_ascii_start().starts_with(char::is_alphabetic));
    first.map_or("", |line| &line[..line.len() - line.trim_ascii_start().len()])
}

#[derive(Clone, Copy, PartialEq)]
pub enum Section {
    Name,
    Sense,
    ObjectiveName,
    Rows,
    Columns,
    RightSides,
    Ranges,
    Bounds,
}

/// Whether the line is a heading with a word behind it. Other lines that start in the first column are data.
pub fn takes_argument(fields: &[Word]) -> bool {
    let is_cone = fields[0].is_any(&["CSECTION"]);
    is_cone
        || (fields.len() == 2
            && fields[0].is_any(&["OBJSENSE", "OBJNAME", "QSECTION", "QCMATRIX", "SOS", "SETS"]))
}

pub fn heading(word: Word) -> Result<Option<Section>, InputError> {
    Ok(Some(match word.text.to_ascii_uppercase().as_str() {
        "NAME" => Section::Name,
        "OBJSENSE" | "OBJSENS" => Section::Sense,
        "OBJNAME" => Section::ObjectiveName,
        "ROWS" => Section::Rows,
        "COLUMNS" => Section::Columns,
        "RHS" => Section::RightSides,
        "RANGES" => Section::Ranges,
        "BOUNDS" => Section::Bounds,
        _ if sense_of(word.text).is_some() => return Ok(None),
        _ => {
            return Err(word.error(format!("The section {} is not part of a linear program.", word.quoted())));
        }
    }))
}

/// The fields that start in columns 2, 5, 15, 25, 40 and 50, without the empty ones.
pub fn fixed_fields<'a>(line: Word<'a>, fields: &mut Vec<Word<'a>>) -> Result<(), InputError> {
    const STARTS: [usize; 7] = [0, 4, 14, 24, 39, 49, usize::MAX];
    fields.clear();
    for ends in STARTS.windows(2) {
        let field = line.text.get(ends[0].min(line.text.len())..ends[1].min(line.text.len()));
        let field =
            field.ok_or_else(|| line.error("This line does not fit the fixed columns."))?.trim_ascii();
        if !field.is_empty() {
            fields.push(line.part(field));
        }
    }
    Ok(())
}

/// Cuts a trailing comment. Names can start with `*` too, but a name is followed by a number.
pub fn without_comment<'f, 'a>(fields: &'f [Word<'a>], least: usize) -> &'f [Word<'a>] {
    let is_comment = |&at: &usize| {
        matches!(fields[at].text.as_bytes(), [b'$' | b'*', ..])
            && fields.get(at + 1).is_none_or(|next| next.number().is_err())
    };
    &fields[..(least..fields.len()).find(is_comment).unwrap_or(fields.len())]
}

pub fn bound_value(word: Word) -> Result<f64, InputError> {
    word.text.parse().ok().filter(|value: &f64| value.is_infinite()).map_or_else(|| word.number(), Ok)
}
