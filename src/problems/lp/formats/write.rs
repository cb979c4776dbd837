//! Writes programs as LP and MPS files, keeping to what HiGHS, GLPK and the readers here all understand alike.

use std::collections::HashSet;

use super::algebraic::is_reserved;
use super::names::ascii_digit;
use super::recognition::sense_of;
use super::sums::sum;
use crate::program::{Limits, Program, Sense, Variable};
use crate::rational::typed;

/// The sizes that are short enough when written out in full.
const WITHOUT_EXPONENT: std::ops::Range<f64> = 1e-5..1e15;

/// Solvers disagree on how a file gives the objective's constant, so it is the cost of this variable, fixed at 1.
const CONSTANT: &str = "objective_constant";
/// GLPK takes names of up to 255 characters, and a few may be added to keep them distinct.
const MAX_NAME: usize = 200;
/// What some reader takes for a keyword, besides the headings and words of algebraic text.
const RESERVED: [&str; 28] = [
    "objective",
    "objsense",
    "objname",
    "name",
    "rows",
    "columns",
    "rhs",
    "ranges",
    "endata",
    "marker",
    "sets",
    "qsection",
    "qmatrix",
    "quadobj",
    "qcmatrix",
    "csection",
    "indicators",
    "gencons",
    "delayedrows",
    "modelcuts",
    "usercuts",
    "pwlnam",
    "pwlcon",
    "subject",
    "such",
    "s.t",
    "s.t.",
    CONSTANT,
];

/// The shortest text that is read back as the same number.
fn number(value: f64) -> String {
    let is_moderate = value == 0.0 || WITHOUT_EXPONENT.contains(&value.abs());
    if is_moderate { (value + 0.0).to_string() } else { format!("{value:e}") }
}

/// `x[1]` becomes `x(1)`, `x₁` becomes `x1`, and `e1` or `inflow`, which start like numbers, become `_e1` and `_inflow`.
fn portable(name: &str) -> String {
    let mut safe = String::new();
    let mut is_in_brackets = false;
    for sign in name.chars().take(MAX_NAME).filter(|sign| !matches!(sign, '{' | '}')) {
        let safe_sign = match sign {
            '(' | '[' if !is_in_brackets && !safe.is_empty() => '(',
            ')' | ']' if is_in_brackets => ')',
            ',' if is_in_brackets => ',',
            _ if sign.is_ascii_alphanumeric() || sign == '.' => sign,
            _ => ascii_digit(sign).unwrap_or('_'),
        };
        is_in_brackets = safe_sign == '(' || (is_in_brackets && safe_sign != ')');
        safe.push(safe_sign);
    }
    safe.extend(is_in_brackets.then_some(')'));
    let lower = safe.to_ascii_lowercase();
    let stem = lower.split('(').next().unwrap_or_default();
    let starts_like_number = match lower.as_bytes() {
        [] | [b'e'] | [b'e', b'0'..=b'9', ..] | [b'0'..=b'9' | b'.', ..] => true,
        _ => lower.starts_with("inf") || lower.starts_with("nan"),
    };
    let is_keyword = RESERVED.contains(&stem) || is_reserved(stem) || sense_of(stem).is_some();
    if starts_like_number || is_keyword { format!("_{safe}") } else { safe }
}

fn unique(mut name: String, taken: &mut HashSet<String>) -> String {
    while !taken.insert(name.clone()) {
        name += &format!("_{}", taken.len());
    }
    name
}

/// The program under names that every reader takes, and without a constant or rows that limit nothing.
fn portable_copy(program: &Program) -> Program {
    let mut copy = program.clone();
    copy.rows.retain(|row| row.limits != Limits::FREE);
    let mut taken = HashSet::new();
    copy.variables
        .iter_mut()
        .for_each(|variable| variable.name = unique(portable(&variable.name), &mut taken));
    taken.clear();
    copy.rows.iter_mut().for_each(|row| row.name = unique(portable(&row.name), &mut taken));
    if copy.constant != 0.0 {
        let limits = Limits { lower: 1.0, upper: 1.0 };
        copy.variables.push(Variable { name: CONSTANT.into(), limits, by_default: false });
        copy.objective.push(std::mem::take(&mut copy.constant));
    }
    copy
}

/// Turns the variable that stands for the constant in a written file back into that constant.
pub(super) fn absorb_constant(program: &mut Program) {
    let last = program.variables.len() - 1;
    let Variable { name, limits, .. } = &program.variables[last];
    let is_unused = || {
        !program.integers.contains(&last)
            && program.rows.iter().flat_map(|row| &row.terms).all(|term| term.index != last)
    };
    if last > 0 && name == CONSTANT && *limits == (Limits { lower: 1.0, upper: 1.0 }) && is_unused() {
        program.variables.pop();
        program.constant += program.objective.pop().unwrap_or_default();
    }
}

fn lp_sum(terms: &mut dyn Iterator<Item = (f64, &str)>) -> String {
    sum(terms, "-", &|size, name| format!("{} {name}", number(size)))
}

/// CPLEX LP format.
pub fn write_lp(program: &Program) -> String {
    let program = portable_copy(program);
    let [objective, constraints, declarations] = lp_sections(&program);
    // GLPK insists on a constraint.
    let filler = if program.rows.is_empty() {
        format!("  c1: 0 {} >= 0\n", program.variables[0].name)
    } else {
        String::new()
    };
    [objective, constraints, filler, declarations, "end\n".into()].concat()
}

/// The same with the constraints last and no `end`, so that the reader can go on typing rows.
pub(super) fn write_open_lp(program: &Program) -> String {
    let [objective, constraints, declarations] = lp_sections(&portable_copy(program));
    // The heading, even of an empty section, is what keeps each constraint a row.
    let heading = if declarations.starts_with("bounds") { "" } else { "bounds\n" };
    format!("{objective}{heading}{declarations}{constraints}")
}

/// The comments and the objective, the constraints, and the bounds and integers.
fn lp_sections(program: &Program) -> [String; 3] {
    let name = |index: usize| program.variables[index].name.as_str();
    let mut objective = String::new();
    for comment in &program.comments {
        objective += &format!("\\ {}\n", comment.replace(char::is_control, " "));
    }
    objective += if program.sense == Sense::Maximise { "maximize" } else { "minimize" };
    // Zeros are written too: the order of first mention is the order of the variables.
    objective +=
        &format!("\n  {}\n", lp_sum(&mut program.objective.iter().enumerate().map(|(j, &c)| (c, name(j)))));

    let mut constraints = "subject to\n".to_owned();
    let mut taken: HashSet<String> = program.rows.iter().map(|row| row.name.clone()).collect();
    for row in &program.rows {
        let terms = row.terms.iter().map(|term| (term.value, name(term.index)));
        let left = lp_sum(&mut terms.chain(row.terms.is_empty().then_some((0.0, name(0)))));
        let weight =
            if row.weight == 1.0 { String::new() } else { format!("  \\ weight {}", number(row.weight)) };
        let mut write = |label: &str, relation, end| {
            constraints += &format!("  {label}: {left} {relation} {}{weight}\n", number(end))
        };
        match row.limits {
            Limits { lower, upper } if lower == upper => write(&row.name, "=", lower),
            Limits { lower, upper } if lower.is_infinite() => write(&row.name, "<=", upper),
            Limits { lower, upper } if upper.is_infinite() => write(&row.name, ">=", lower),
            // Few solvers read double inequalities.
            Limits { lower, upper } => {
                write(&row.name, ">=", lower);
                write(&unique(format!("{}_upper", row.name), &mut taken), "<=", upper);
            }
        }
    }

    let bound = |Variable { name, limits, by_default }: &Variable| match *limits {
        Limits::NONNEGATIVE if *by_default => String::new(),
        Limits::FREE => format!("  {name} free\n"),
        Limits { lower, upper } if lower == upper => format!("  {name} = {}\n", number(lower)),
        Limits { lower, upper } if upper.is_infinite() => format!("  {name} >= {}\n", number(lower)),
        Limits { lower, upper } => format!("  {} <= {name} <= {}\n", number(lower), number(upper)),
    };
    let bounds: String = program.variables.iter().map(bound).collect();
    let integers: String = program.integers.iter().map(|&index| format!("  {}\n", name(index))).collect();
    let section =
        |heading: &str, body: String| if body.is_empty() { body } else { format!("{heading}\n{body}") };
    [objective, constraints, section("bounds", bounds) + &section("general", integers)]
}

/// Free-format MPS. A program that maximises has an `OBJSENSE` section.
pub fn write_mps(program: &Program) -> String {
    let program = portable_copy(program);
    let mut lines = vec!["NAME optiscope".to_owned()];
    lines.extend((program.sense == Sense::Maximise).then(|| "OBJSENSE\n    MAX".into()));
    lines.push("ROWS\n N  objective".into());
    let mut columns: Vec<Vec<(&str, f64)>> =
        program.objective.iter().map(|&cost| vec![("objective", cost)]).collect();
    let mut right_sides = Vec::new();
    let mut ranges = Vec::new();
    for row in &program.rows {
        let (name, Limits { lower, upper }) = (row.name.as_str(), row.limits);
        let (kind, end) = match lower.is_finite() {
            _ if lower == upper => ('E', lower),
            true => ('G', lower),
            false => ('L', upper),
        };
        lines.push(format!(" {kind}  {name}"));
        right_sides.push((name, end));
        ranges.extend((kind == 'G' && upper.is_finite()).then(|| (name, typed::sum(upper, -lower))));
        row.terms.iter().for_each(|term| columns[term.index].push((name, term.value)));
    }
    let entry =
        |owner: &str, &(row, value): &(&str, f64)| format!("    {owner:<9} {row:<9} {}", number(value));
    let is_integer = |index: usize| program.integers.binary_search(&index).is_ok();
    lines.push("COLUMNS".into());
    for (index, (variable, entries)) in program.variables.iter().zip(&columns).enumerate() {
        let marker = |which| is_integer(index).then(|| format!("    MARKER    'MARKER'  '{which}'"));
        lines.extend(marker("INTORG"));
        lines.extend(entries.iter().map(|pair| entry(&variable.name, pair)));
        lines.extend(marker("INTEND"));
    }
    for (heading, entries) in [("RHS", right_sides), ("RANGES", ranges)] {
        lines.push(heading.into());
        lines.extend(entries.iter().filter(|(_, value)| *value != 0.0).map(|pair| entry(heading, pair)));
    }
    lines.push("BOUNDS".into());
    for (index, Variable { name, limits, .. }) in program.variables.iter().enumerate() {
        let ends = [(limits.lower, "LO", "MI"), (limits.upper, "UP", "PL")];
        for (end, finite, infinite) in
            ends.into_iter().filter(|_| *limits != Limits::NONNEGATIVE || is_integer(index))
        {
            lines.push(match end.is_finite() {
                true => format!(" {finite} BOUND     {name:<9} {}", number(end)),
                false => format!(" {infinite} BOUND     {name}"),
            });
        }
    }
    lines.join("\n") + "\nENDATA\n"
}

/// MPS for solvers that know no `OBJSENSE`, such as GLPK: a program that maximises has its objective negated.
pub fn write_minimising_mps(program: &Program) -> String {
    let sign = program.sense.sign();
    let objective = program.objective.iter().map(|cost| sign * cost).collect();
    let minimising =
        Program { sense: Sense::Minimise, objective, constant: sign * program.constant, ..program.clone() };
    let remark = if sign < 0.0 {
        "* The objective is negated: the program's maximum is minus this minimum.\n"
    } else {
        ""
    };
    remark.to_owned() + &write_mps(&minimising)
}
