//! MPS, in free and in fixed columns. Where conventions differ, this follows HiGHS.

mod fields;

use linalg::sparse::Entry;
use text::{InputError, Word, lines};

use self::fields::{Section, bound_value, fixed_fields, heading, margin, takes_argument, without_comment};
use super::names::Names;
use super::{Builder, coefficient, sense_of};
use crate::program::{Limits, Row, Sense};
use crate::rational::typed;

/// In fixed columns, the name of a column ends within this many.
const NAME_COLUMNS: usize = 14;

/// Tries free format first. Only fixed columns allow spaces in names, and those make that attempt fail.
pub(super) fn read(text: &str) -> Result<Builder<'_>, InputError> {
    let attempt = |fixed| Reader::default().read(text, fixed);
    attempt(false)
        .or_else(|free| attempt(true).map_err(|fixed| if fixed.line > free.line { fixed } else { free }))
}

#[derive(Clone, Copy)]
enum Target {
    Objective,
    /// A further row of type N.
    Ignored,
    Row(usize),
}

/// What is known of a row until the file ends.
struct Draft<'a> {
    kind: u8,
    right_side: Option<f64>,
    range: Option<f64>,
    place: Word<'a>,
}

#[derive(Default)]
struct Reader<'a> {
    builder: Builder<'a>,
    targets: Names<'a, Target>,
    drafts: Vec<Draft<'a>>,
    has_objective: bool,
    /// The row that OBJNAME makes the objective.
    objective_name: Option<&'a str>,
    /// The latest column, which a line in fixed columns need not name again.
    column: Option<Word<'a>>,
    between_markers: bool,
    /// For each column, whether BOUNDS names it.
    bounded: Vec<bool>,
    /// The name of the first set of right sides, of ranges and of bounds.
    sets: [Option<&'a str>; 3],
}

impl<'a> Reader<'a> {
    fn read(mut self, text: &'a str, fixed: bool) -> Result<Builder<'a>, InputError> {
        let (mut section, mut fields, mut last_line) = (Section::Name, Vec::new(), 1);
        let margin = margin(text);
        let mut lines = lines(text);
        while let Some(line) = lines.next() {
            let line = line.part(line.text.strip_prefix(margin).unwrap_or(line.text));
            line.split_into(&mut fields);
            if fields.is_empty() {
                continue;
            }
            if line.text.as_bytes()[0] == b'*' {
                self.comment(line);
                continue;
            }
            last_line = line.line;
            let keyword = fields[0].text;
            if keyword.eq_ignore_ascii_case("ENDATA") {
                fields[1..].iter().for_each(|&extra| self.builder.leave_out(extra));
                if let Some(extra) =
                    lines.find(|line| !line.text.trim().is_empty() && !line.text.starts_with('*'))
                {
                    self.builder
                        .note(&format!("What follows ENDATA is left out, from {} on.", extra.quoted()));
                }
                return self.finish();
            }
            let may_be_heading = line.text.as_bytes()[0] > b' '
                && (fields.len() == 1
                    || section == Section::Name
                    || section == Section::Sense
                    || takes_argument(&fields));
            if let Some(next) = may_be_heading.then(|| heading(fields[0])).transpose()?.flatten() {
                section = next;
                fields.remove(0);
                // LINDO marks the sense behind the name.
                if section == Section::Name && line.text.replace(' ', "").ends_with("(MAX)") {
                    self.builder.program.sense = Sense::Maximise;
                }
                if !matches!(section, Section::Sense | Section::ObjectiveName) || fields.is_empty() {
                    fields
                        .iter()
                        .filter(|_| section != Section::Name)
                        .for_each(|&extra| self.builder.leave_out(extra));
                    continue;
                }
            } else if fixed {
                fixed_fields(line, &mut fields)?;
                let is_nameless = fields.first().is_some_and(|first| first.column() > NAME_COLUMNS);
                if let Some(column) = self
                    .column
                    .filter(|_| section == Section::Columns && is_nameless && fields.len().is_multiple_of(2))
                {
                    fields.insert(0, column);
                }
            }
            match section {
                Section::Name => return Err(line.error("Expected the ROWS section.")),
                Section::Sense => self.sense(&fields)?,
                Section::ObjectiveName => self.objective_name = Some(fields[0].text),
                Section::Rows => self.row(without_comment(&fields, 2))?,
                Section::Columns => self.column(without_comment(&fields, 3))?,
                Section::RightSides | Section::Ranges => {
                    self.right_side(without_comment(&fields, 2), section == Section::Ranges)?
                }
                Section::Bounds => self.bound(without_comment(&fields, 3))?,
            }
        }
        Err(InputError::at(last_line, 1, "The file ends without ENDATA, so it may be cut short."))
    }

    /// PuLP gives the sense in a comment.
    fn comment(&mut self, line: Word) {
        if let Some(sense) = line.text.strip_prefix("*SENSE:").and_then(|word| sense_of(word.trim())) {
            self.builder.program.sense = sense;
        }
    }

    fn sense(&mut self, fields: &[Word]) -> Result<(), InputError> {
        let word = fields[0];
        without_comment(fields, 1)[1..].iter().for_each(|&extra| self.builder.leave_out(extra));
        self.builder.program.sense = sense_of(word.text).ok_or_else(|| word.error("Expected MAX or MIN."))?;
        Ok(())
    }

    fn row(&mut self, fields: &[Word<'a>]) -> Result<(), InputError> {
        let &[kind, name] = fields else {
            return Err(fields[0].error("Expected a row's type and its name."));
        };
        let target = match kind.text.to_ascii_uppercase().as_bytes() {
            b"N" if self.has_objective || self.objective_name.is_some_and(|chosen| chosen != name.text) => {
                self.builder.slip("free row", &|| {
                    format!(
                        "Rows of type N besides the objective, such as {}, limit nothing and are left out.",
                        name.quoted()
                    )
                });
                Target::Ignored
            }
            b"N" => {
                self.has_objective = true;
                Target::Objective
            }
            &[kind @ (b'L' | b'G' | b'E')] => {
                self.drafts.push(Draft { kind, right_side: None, range: None, place: name });
                self.builder.program.rows.push(Row {
                    name: name.text.into(),
                    terms: Vec::new(),
                    limits: Limits::FREE,
                    weight: 1.0,
                });
                Target::Row(self.drafts.len() - 1)
            }
            _ => return Err(kind.error("A row's type is N, L, G or E.")),
        };
        self.targets
            .insert(name.text, target)
            .map_or(Ok(()), |_| Err(name.error(format!("The row {} is declared twice.", name.quoted()))))
    }

    fn target(&self, name: Word) -> Result<Target, InputError> {
        self.targets
            .get(name.text)
            .copied()
            .ok_or_else(|| name.error(format!("There is no row {} in ROWS.", name.quoted())))
    }

    fn column(&mut self, fields: &[Word<'a>]) -> Result<(), InputError> {
        if fields.len() == 3 && fields[1].text.eq_ignore_ascii_case("'MARKER'") {
            return self.marker(fields[2]);
        }
        if fields.len() == 4 && fields[2].text.eq_ignore_ascii_case("'MARKER'") {
            return self.marker(fields[3]);
        }
        if fields.len() < 3 || fields.len().is_multiple_of(2) {
            return Err(fields[0].error("Expected a column's name, then pairs of a row and a number."));
        }
        let index = self.builder.variable(fields[0])?;
        self.column = Some(fields[0]);
        self.builder.program.integers.extend(self.between_markers.then_some(index));
        for pair in fields[1..].chunks_exact(2) {
            let (target, value) = (self.target(pair[0])?, coefficient(pair[1].number()?, pair[1])?);
            let program = &mut self.builder.program;
            match target {
                Target::Objective if program.objective[index] == 0.0 => program.objective[index] = value,
                Target::Objective => {
                    program.objective[index] = typed::sum(program.objective[index], value);
                    let name = fields[0].quoted();
                    self.builder.slip("cost", &|| {
                        format!("The cost of {name} is given more than once. The numbers are added.")
                    });
                }
                Target::Row(row)
                    if program.rows[row].terms.last().is_some_and(|last| last.index >= index) =>
                {
                    return Err(
                        pair[0].error("A column's entries must stand together, and name each row once.")
                    );
                }
                Target::Row(row) => {
                    program.rows[row].terms.extend((value != 0.0).then_some(Entry { index, value }))
                }
                Target::Ignored => {}
            }
        }
        Ok(())
    }

    fn marker(&mut self, kind: Word) -> Result<(), InputError> {
        self.between_markers = kind.is_any(&["'INTORG'"]);
        if self.between_markers || kind.is_any(&["'INTEND'"]) {
            return Ok(());
        }
        let meaning = if kind.opens_with("'SOS") { ": it marks a special ordered set" } else { "" };
        Err(kind.error(format!("The marker {} is not supported{meaning}.", kind.quoted())))
    }

    /// Whether the line belongs to its section's first set.
    fn is_first_set(&mut self, slot: usize, name: Option<&Word<'a>>) -> bool {
        let is_first = name.is_none_or(|name| *self.sets[slot].get_or_insert(name.text) == name.text);
        if !is_first {
            self.builder.note("Only the first set of right sides, of ranges and of bounds is used.");
        }
        is_first
    }

    fn right_side(&mut self, fields: &[Word<'a>], is_range: bool) -> Result<(), InputError> {
        let (set, pairs) = fields.split_at(fields.len() % 2);
        if pairs.is_empty() {
            return Err(fields[0].error("Expected a row's name and a number."));
        }
        let is_used = self.is_first_set(usize::from(is_range), set.first());
        for pair in pairs.chunks_exact(2) {
            let (target, value) = (self.target(pair[0])?, pair[1].number()?);
            match target {
                Target::Objective if is_used && !is_range => {
                    self.builder.program.constant = coefficient(-value, pair[1])?
                }
                Target::Objective if is_used => {
                    self.builder.note("The objective can have no range, so that is left out.")
                }
                Target::Row(row) if is_used => {
                    let draft = &mut self.drafts[row];
                    draft.place = pair[1];
                    if (if is_range { &mut draft.range } else { &mut draft.right_side })
                        .replace(value)
                        .is_some()
                    {
                        self.builder.slip("right side", &|| {
                            format!(
                                "The right side or range of {} is given more than once. The last counts.",
                                pair[0].quoted()
                            )
                        });
                    }
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn bound(&mut self, fields: &[Word<'a>]) -> Result<(), InputError> {
        let kind = fields[0].text.to_ascii_uppercase();
        if kind == "SC" || kind == "SI" {
            return Err(fields[0]
                .error(format!("The bound {kind} is not supported: it makes a variable semi-continuous.")));
        }
        let has_value = !matches!(kind.as_str(), "FR" | "MI" | "PL" | "BV");
        let (set, name, value) = match (&fields[1..], has_value) {
            ([set, name, value], true) => (Some(set), name, bound_value(*value)?),
            ([name, value], true) => (None, name, bound_value(*value)?),
            ([set, name] | [set, name, _], false) => (Some(set), name, 0.0),
            ([name], false) => (None, name, 0.0),
            _ => return Err(fields[0].error("Expected a bound's type, set, column and value.")),
        };
        if !self.is_first_set(2, set) {
            return Ok(());
        }
        let known = self.builder.program.variables.len();
        let index = self.builder.variable(*name)?;
        if index == known {
            self.builder.slip("column", &|| {
                format!("The column {} has a bound, but is not in COLUMNS.", name.quoted())
            });
        }
        let (lower, upper) = match kind.as_str() {
            "LO" | "LI" => (Some(value), None),
            "UP" | "UI" => (None, Some(value)),
            "FX" => (Some(value), Some(value)),
            "FR" => (Some(f64::NEG_INFINITY), Some(f64::INFINITY)),
            "MI" => (Some(f64::NEG_INFINITY), None),
            "PL" => (None, Some(f64::INFINITY)),
            "BV" => (Some(0.0), Some(1.0)),
            _ => return Err(fields[0].error("A bound's type is LO, UP, FX, FR, MI, PL, BV, LI or UI.")),
        };
        let old = self.builder.program.variables[index].limits;
        let limits = self
            .builder
            .settle(Limits { lower: lower.unwrap_or(old.lower), upper: upper.unwrap_or(old.upper) }, *name)?;
        let program = &mut self.builder.program;
        program.variables[index].limits = limits;
        program.variables[index].by_default &= lower.is_none();
        program.integers.extend(matches!(kind.as_str(), "LI" | "UI" | "BV").then_some(index));
        self.bounded.resize(program.variables.len(), false);
        self.bounded[index] = true;
        Ok(())
    }

    fn finish(mut self) -> Result<Builder<'a>, InputError> {
        if let Some(name) = self.objective_name.filter(|_| !self.has_objective) {
            return Err(InputError::at(
                1,
                1,
                format!("OBJNAME names \"{name}\", but no row of type N has that name."),
            ));
        }
        for (index, &Draft { kind, right_side, range, place }) in self.drafts.iter().enumerate() {
            let b = right_side.unwrap_or(0.0);
            let width = range.map_or(if kind == b'E' { 0.0 } else { f64::INFINITY }, f64::abs);
            let reaches_down = kind == b'L' || (kind == b'E' && range.is_some_and(|range| range < 0.0));
            let limits = if reaches_down {
                Limits { lower: typed::sum(b, -width), upper: b }
            } else {
                Limits { lower: b, upper: typed::sum(b, width) }
            };
            self.builder.program.rows[index].limits = self.builder.settle(limits, place)?;
        }
        for index in self
            .builder
            .program
            .integers
            .clone()
            .into_iter()
            .filter(|index| self.bounded.get(*index) != Some(&true))
        {
            self.builder.program.variables[index].limits.upper = 1.0;
            self.builder.note("Integer columns without any bound are read as lying between 0 and 1.");
        }
        Ok(self.builder)
    }
}
