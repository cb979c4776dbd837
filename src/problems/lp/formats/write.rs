//! Writes programs as LP and MPS files that other solvers read, and expressions for people.

use std::collections::HashSet;

use text::{num, plain};

use super::algebraic::{heading_named, name_length};
use crate::program::{Limits, Program, Sense};

/// "3x − y", for labels.
pub fn expression<'a>(terms: impl Iterator<Item = (f64, &'a str)>) -> String {
    let short =
        |value: f64, name: &str| format!("{}{}", num(value), if name.chars().count() > 2 { " " } else { "" });
    let text = sum(terms.filter(|(value, _)| *value != 0.0), "−", short);
    if text.is_empty() { "0".into() } else { text }
}

fn sum<'a>(
    terms: impl Iterator<Item = (f64, &'a str)>,
    minus: &str,
    coefficient: impl Fn(f64, &str) -> String,
) -> String {
    let mut text = String::new();
    for (count, (value, name)) in terms.enumerate() {
        match (count, value < 0.0) {
            (0, false) => {}
            (0, true) => text += minus,
            (_, negative) => {
                text += &format!(
                    "{}{} ",
                    if count % 12 == 0 { "\n    " } else { " " },
                    if negative { minus } else { "+" }
                )
            }
        }
        if value.abs() != 1.0 || name.is_empty() {
            text += &coefficient(value.abs(), name);
        }
        text += name;
    }
    text
}

fn lp_sum<'a>(terms: impl Iterator<Item = (f64, &'a str)>) -> String {
    sum(terms, "-", |value, name| plain(value) + if name.is_empty() { "" } else { " " })
}

/// The names, changed where either format would misread them, and still distinct.
fn safe_names<'a>(names: impl Iterator<Item = &'a String>) -> Vec<String> {
    const RESERVED: [&str; 9] =
        ["inf", "infinity", "nan", "free", "urs", "unrestricted", "s.t", "s.t.", "objective"];
    let mut taken = HashSet::new();
    let safe = |name: &String| {
        let is_legal =
            name.starts_with(|c: char| c.is_alphabetic() || c == '_') && name_length(name) == name.len();
        let lower = name.to_lowercase();
        let mut name = if is_legal && !RESERVED.contains(&lower.as_str()) && heading_named(&lower).is_none() {
            name.clone()
        } else {
            format!("_{}", name.replace(|c: char| !c.is_ascii_alphanumeric(), "_"))
        };
        while !taken.insert(name.clone()) {
            name.push('_');
        }
        name
    };
    names.map(safe).collect()
}

fn names(program: &Program) -> (Vec<String>, Vec<String>) {
    (
        safe_names(program.variables.iter().map(|variable| &variable.name)),
        safe_names(program.rows.iter().map(|row| &row.name)),
    )
}

/// CPLEX LP format. A row with two ends becomes two rows, since few solvers read double inequalities.
pub fn write_lp(program: &Program) -> String {
    let (variables, rows) = names(program);
    let mut lines: Vec<String> = program.comments.iter().map(|comment| format!("\\ {comment}")).collect();
    lines.push(if program.sense == Sense::Maximise { "maximize" } else { "minimize" }.into());
    // Zeros are written too: the order of first mention is the order of the variables.
    let objective = program.objective.iter().copied().zip(variables.iter().map(String::as_str));
    lines.push(format!(
        "  {}",
        lp_sum(objective.chain((program.constant != 0.0).then_some((program.constant, ""))))
    ));
    lines.push("subject to".into());
    for (row, name) in program.rows.iter().zip(&rows) {
        let terms = row.terms.iter().map(|term| (term.value, variables[term.index].as_str()));
        let left = lp_sum(terms.chain(row.terms.is_empty().then_some((0.0, variables[0].as_str()))));
        let weight =
            if row.weight == 1.0 { String::new() } else { format!("  \\ weight {}", plain(row.weight)) };
        let mut write = |suffix, relation, end| {
            lines.push(format!("  {name}{suffix}: {left} {relation} {}{weight}", plain(end)))
        };
        match row.limits {
            Limits { lower, upper } if lower == upper => write("", "=", lower),
            Limits { lower, upper } if lower.is_infinite() => write("", "<=", upper),
            Limits { lower, upper } if upper.is_infinite() => write("", ">=", lower),
            Limits { lower, upper } => {
                write("", ">=", lower);
                write("_upper", "<=", upper);
            }
        }
    }
    let bounds =
        program.variables.iter().zip(&variables).filter_map(|(variable, name)| match variable.limits {
            Limits::NONNEGATIVE if variable.by_default => None,
            Limits::FREE => Some(format!("  {name} free")),
            Limits { lower, upper } if lower == upper => Some(format!("  {name} = {}", plain(lower))),
            Limits { lower, upper } if upper.is_infinite() => Some(format!("  {name} >= {}", plain(lower))),
            Limits { lower, upper } => Some(format!("  {} <= {name} <= {}", plain(lower), plain(upper))),
        });
    let integers = program.integers.iter().map(|&index| format!("  {}", variables[index]));
    for (heading, body) in [("bounds", bounds.collect::<Vec<_>>()), ("general", integers.collect())] {
        lines.extend((!body.is_empty()).then(|| heading.into()).into_iter().chain(body));
    }
    lines.join("\n") + "\nend\n"
}

/// Free-format MPS.
pub fn write_mps(program: &Program) -> String {
    let (variables, rows) = names(program);
    let mut lines = vec!["NAME optiscope".to_owned()];
    lines.extend((program.sense == Sense::Maximise).then(|| "OBJSENSE\n    MAX".into()));
    lines.push("ROWS\n N  objective".into());
    let mut columns: Vec<Vec<(&str, f64)>> =
        program.objective.iter().map(|&cost| vec![("objective", cost)]).collect();
    let (mut right_sides, mut ranges) = (vec![("objective", -program.constant)], Vec::new());
    for (row, name) in program.rows.iter().zip(&rows).filter(|(row, _)| row.limits != Limits::FREE) {
        let Limits { lower, upper } = row.limits;
        let (kind, end) = if lower == upper {
            ('E', lower)
        } else if lower.is_finite() {
            ('G', lower)
        } else {
            ('L', upper)
        };
        lines.push(format!(" {kind}  {name}"));
        right_sides.push((name, end));
        ranges.extend((kind == 'G' && upper.is_finite()).then_some((name.as_str(), upper - lower)));
        row.terms.iter().for_each(|term| columns[term.index].push((name, term.value)));
    }
    let entry =
        |owner: &str, &(row, value): &(&str, f64)| format!("    {owner:<9} {row:<9} {}", plain(value));
    lines.push("COLUMNS".into());
    for (index, (name, entries)) in variables.iter().zip(&columns).enumerate() {
        let marker = |which| {
            program
                .integers
                .binary_search(&index)
                .is_ok()
                .then(|| format!("    MARKER    'MARKER'  '{which}'"))
        };
        lines.extend(
            marker("INTORG")
                .into_iter()
                .chain(entries.iter().map(|pair| entry(name, pair)))
                .chain(marker("INTEND")),
        );
    }
    for (heading, entries) in [("RHS", right_sides), ("RANGES", ranges)] {
        lines.push(heading.into());
        lines.extend(entries.iter().filter(|(_, value)| *value != 0.0).map(|pair| entry(heading, pair)));
    }
    lines.push("BOUNDS".into());
    for (index, (variable, name)) in program.variables.iter().zip(&variables).enumerate() {
        let Limits { lower, upper } = variable.limits;
        if variable.limits != Limits::NONNEGATIVE || program.integers.binary_search(&index).is_ok() {
            lines.push(if lower.is_finite() {
                format!(" LO BOUND     {name:<9} {}", plain(lower))
            } else {
                format!(" MI BOUND     {name}")
            });
            lines.push(if upper.is_finite() {
                format!(" UP BOUND     {name:<9} {}", plain(upper))
            } else {
                format!(" PL BOUND     {name}")
            });
        }
    }
    lines.join("\n") + "\nENDATA\n"
}
