//! DIMACS CNF, as it is found in the wild.

use std::fmt::Write;

use math::geometry::point;
use text::{InputError, Word, count, lines};

use super::{MAX_VARIABLES, Puzzle};
use crate::formula::{Builder, Formula, Literal};

const MAX_DRAWN_VERTICES: usize = 400;

fn is_comment(line: &Word) -> bool {
    line.text.trim_start().starts_with(['c', 'C', '#'])
}

fn content(text: &str) -> impl Iterator<Item = Word<'_>> {
    lines(text).filter(|line| !is_comment(line) && !line.text.trim().is_empty())
}

fn is_header(line: Word) -> bool {
    let mut words = line.words().map(|word| word.text.to_lowercase());
    words.next().is_some_and(|word| word == "p") && words.next().is_some_and(|word| word.ends_with("cnf"))
}

/// Whether the text is DIMACS rather than a written formula, given that it is one of them.
pub fn is_meant(text: &str) -> bool {
    let is_number = |word: Word| word.text.parse::<f64>().is_ok_and(f64::is_finite);
    content(text).next().is_some_and(|line| is_header(line) || line.words().next().is_some_and(is_number))
}

/// Without a header, only lines that each end in their only 0, with a negative literal somewhere, are taken for clauses.
pub fn recognises(text: &str) -> bool {
    let is_clause = |line: Word| {
        let is_literal = |word: &str| word.parse::<i32>().is_ok_and(|literal| literal != 0);
        line.text.trim_end().strip_suffix(" 0").is_some_and(|rest| rest.split_whitespace().all(is_literal))
    };
    content(text).next().is_some_and(is_header)
        || (content(text).all(is_clause) && content(text).any(|line| line.text.contains('-')))
}

#[derive(Clone, Copy)]
struct Header {
    variables: usize,
    clauses: Option<u64>,
}

pub fn read(text: &str, warnings: &mut Vec<String>) -> Result<(Formula, Option<Puzzle>), InputError> {
    let (mut builder, mut clause, mut header) = (Builder::default(), Vec::new(), None);
    'text: for line in content(text) {
        if line.text.trim_start().starts_with(['p', 'P']) {
            if header.replace(read_header(line)?).is_some() {
                return Err(line.error("This is a second header. A file holds one formula."));
            }
            continue;
        }
        for word in line.words() {
            match word.text.parse::<i64>() {
                Ok(0) => {
                    builder.add(&clause);
                    clause.clear();
                }
                Ok(literal) if literal.unsigned_abs() > MAX_VARIABLES as u64 => return Err(too_many(word)),
                Ok(literal) => clause.push(Literal::new(literal.unsigned_abs() as usize - 1, literal > 0)),
                Err(_) if word.text.starts_with('%') => break 'text,
                Err(_) if word.text == "c" => break,
                Err(_) => {
                    let found = word.quoted();
                    return Err(word.error(format!("Expected a literal such as 3 or -3, but found {found}.")));
                }
            }
        }
    }
    if !clause.is_empty() {
        builder.add(&clause);
    }
    warnings.extend(disagreements(header, &builder));
    let formula = builder.finish(header.map_or(0, |header| header.variables));
    let puzzle = read_puzzle(text, formula.variables());
    Ok((formula, puzzle))
}

fn too_many(word: Word) -> InputError {
    word.error(format!("{} is past the limit of {}.", word.quoted(), count(MAX_VARIABLES, "variable")))
}

fn read_header(line: Word) -> Result<Header, InputError> {
    let words: Vec<Word> = line.words().take(4).collect();
    if !words.get(1).is_some_and(|format| format.text.eq_ignore_ascii_case("cnf")) {
        return Err(
            line.error("Expected a header such as \"p cnf 20 91\". Other DIMACS formats are not read.")
        );
    }
    let size = |word: &Word| match word.number()? {
        size if size >= 0.0 && size.fract() == 0.0 => Ok(size as u64),
        _ => Err(word.error(format!("Expected a count, but found {}.", word.quoted()))),
    };
    let variables = words.get(2).map(size).transpose()?.unwrap_or(0);
    if variables > MAX_VARIABLES as u64 {
        return Err(too_many(words[2]));
    }
    Ok(Header { variables: variables as usize, clauses: words.get(3).map(size).transpose()? })
}

fn disagreements(header: Option<Header>, builder: &Builder) -> Vec<String> {
    let (variables, clauses) = (count(builder.variables(), "variable"), count(builder.added, "clause"));
    let Some(Header { variables: stated_variables, clauses: Some(stated_clauses) }) = header else {
        return vec![format!(
            "There is no complete \"p cnf\" header. The text has {variables} and {clauses}."
        )];
    };
    let mut warnings = Vec::new();
    if stated_variables != builder.variables() {
        let stated = count(stated_variables, "variable");
        warnings.push(format!("The header says {stated}, but the clauses use {variables}. All are kept."));
    }
    if stated_clauses != builder.added as u64 {
        warnings.push(format!("The text has {clauses}, but the header says {stated_clauses}. All are kept."));
    }
    warnings
}

/// Reads the opening comments `c queens 8`, or `c colours 3` with a `c vertex x y` for each vertex.
fn read_puzzle(text: &str, variables: usize) -> Option<Puzzle> {
    let (mut colours, mut vertices) = (0, Vec::new());
    for line in lines(text).take_while(is_comment) {
        let mut words = line.words().skip(1);
        let keyword = words.next().map(|word| word.text);
        let numbers: Vec<f64> =
            words.map_while(|word| word.number().ok().filter(|n| n.abs() < 1e6)).collect();
        match (keyword, &numbers[..]) {
            (Some("queens"), &[side])
                if (1.0..=40.0).contains(&side) && (side as usize).pow(2) == variables =>
            {
                return Some(Puzzle::Queens(side as usize));
            }
            (Some("colours"), &[number]) if number <= 8.0 => colours = number as usize,
            (Some("vertex"), &[x, y]) => vertices.push(point(x, y)),
            _ => {}
        }
    }
    let fits = variables > 0 && colours * vertices.len() == variables && vertices.len() <= MAX_DRAWN_VERTICES;
    fits.then_some(Puzzle::Colouring { colours, vertices })
}

/// `comments` opens the file, and is whole lines.
pub fn write_dimacs(formula: &Formula, comments: &str) -> String {
    // Writing to a string cannot fail.
    let mut text = comments.to_owned();
    for (name, number) in formula.names.iter().zip(1..) {
        let _ = writeln!(text, "c {number} {name}");
    }
    let _ = writeln!(text, "p cnf {} {}", formula.variables(), formula.clause_count());
    for clause in formula.clauses() {
        for literal in clause {
            let _ = write!(text, "{} ", literal.signed());
        }
        text += "0\n";
    }
    text
}

/// In the format of the SAT competitions.
pub fn write_model(model: &[i32]) -> String {
    let words: Vec<String> = model.iter().chain(&[0]).map(i32::to_string).collect();
    words.chunks(16).fold("s SATISFIABLE\n".into(), |text, line| text + "v " + &line.join(" ") + "\n")
}
