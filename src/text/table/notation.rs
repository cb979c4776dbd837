//! Decimal points, decimal commas and groups of thousands.

use crate::{InputError, Word};

/// What a table's own numbers prove about how it writes them.
#[derive(Default)]
pub struct Notation {
    /// Some number can only be read with a decimal point.
    points: bool,
    /// Some number can only be read with a decimal comma.
    commas: bool,
    /// Some number has points between its thousands.
    grouping_points: bool,
}

impl Notation {
    pub fn of<'a>(cells: impl Iterator<Item = &'a str>) -> Self {
        let (mut notation, mut has_point) = (Self::default(), false);
        for text in cells.filter(|text| text.contains(['.', ','])) {
            let (as_point, as_comma) = (value(text, '.').is_some(), value(text, ',').is_some());
            has_point |= as_point && text.contains('.');
            notation.points |= as_point && !as_comma;
            notation.commas |= as_comma && !as_point;
            notation.grouping_points |= as_comma && !as_point && text.contains('.');
        }
        notation.points |= has_point && !notation.commas;
        notation
    }

    pub fn has_decimal_commas(&self) -> bool {
        self.commas
    }

    pub fn read(&self, cell: Word) -> Result<f64, InputError> {
        let fault = |cause: &str| Err(cell.error(format!("{} {cause}", cell.quoted())));
        match (value(cell.text, '.'), value(cell.text, ',')) {
            (Some(a), Some(b)) if a == b => Ok(a),
            (Some(_), Some(b)) if self.commas && (self.grouping_points || cell.text.contains(',')) => Ok(b),
            (Some(a), _) if self.points && !self.commas => Ok(a),
            (Some(_), Some(_)) => fault(
                "could be a decimal or a number of thousands. Add a 0 to the decimal, or take out the separator.",
            ),
            (Some(_), None) if self.commas => {
                fault("has a decimal point, but other numbers have decimal commas. Use one or the other.")
            }
            (Some(only), None) | (None, Some(only)) => Ok(only),
            (None, None) => cell.number(),
        }
    }
}

pub fn is_number(text: &str) -> bool {
    value(text, '.').is_some() || value(text, ',').is_some()
}

/// The value of `text` if `mark` is its decimal mark. The other mark, spaces or apostrophes may group thousands.
fn value(text: &str, mark: char) -> Option<f64> {
    let finite = |text: &str| text.parse().ok().filter(|value: &f64| value.is_finite());
    let is_grouping = |c: char| c != mark && ".,' ’".contains(c);
    let (whole, fraction) = text.split_once(mark).unwrap_or((text, ""));
    if !whole.contains(is_grouping) {
        return if mark == ',' && text.contains(mark) {
            finite(&format!("{whole}.{fraction}")).filter(|_| !fraction.is_empty())
        } else {
            finite(text)
        };
    }
    let mut groups = whole.trim_start_matches(['-', '+']).split(is_grouping);
    let leads = groups.next().is_some_and(|first| (1..=3).contains(&first.len()) && !first.starts_with('0'));
    let is_grouped = leads && groups.all(|group| group.len() == 3);
    is_grouped.then(|| finite(&format!("{}.{fraction}", whole.replace(is_grouping, "")))).flatten()
}
