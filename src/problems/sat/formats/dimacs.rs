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

/// The comment lines, each opening with `c`.
pub fn comments(text: &str) -> String {
    lines(text).filter(is_comment).map(|line| format!("c{}\n", &line.text.trim_start()[1..])).collect()
}

pub fn read(text: &str, warnings: &mut Vec<String>) -> Result<(Formula, Option<Puzzle>), InputError> {
    let as_written = Reading::of(text, Rules::default())?;
    let reading = match as_written.likelier_rules(text)? {
        Some(rules) => Reading::of(text, rules)?,
        None => as_written,
    };
    warnings.extend(reading.remarks());
    warnings.extend(disagreements(reading.header, &reading.builder));
    let formula = reading.builder.finish(reading.header.map_or(0, |header| header.variables));
    let puzzle = read_puzzle(text, formula.variables());
    Ok((formula, puzzle))
}

/// Departures from the format that a text may need.
#[derive(Clone, Copy, Default)]
struct Rules {
    lines_close_clauses: bool,
    skips_empty_clauses: bool,
}

/// The clauses under some rules, and the lines at which other rules would differ.
#[derive(Default)]
struct Reading {
    rules: Rules,
    builder: Builder,
    header: Option<Header>,
    has_zeros: bool,
    /// The first line that ends within a clause, unless it is the last.
    unclosed_line: Option<usize>,
    /// The first line with a 0 that closes nothing.
    empty_line: Option<usize>,
    /// What was passed over, as warnings.
    left_out: Vec<String>,
}

impl Reading {
    fn of(text: &str, rules: Rules) -> Result<Self, InputError> {
        let mut reading = Self { rules, ..Self::default() };
        let mut clause = Vec::new();
        let mut clause_line = 0;
        let mut lines = content(text);
        'text: while let Some(line) = lines.next() {
            if line.text.trim_start().starts_with(['p', 'P']) {
                reading.take_header(line)?;
                continue;
            }
            let mut words = line.words();
            while let Some(word) = words.next() {
                match word.text.parse::<i64>() {
                    Ok(0) => {
                        reading.has_zeros = true;
                        reading.close(&mut clause, line.line);
                    }
                    Ok(literal) if literal.unsigned_abs() > MAX_VARIABLES as u64 => {
                        return Err(too_many(word));
                    }
                    Ok(literal) => {
                        if !clause.is_empty() && clause_line < line.line {
                            reading.unclosed_line.get_or_insert(clause_line);
                            if rules.lines_close_clauses {
                                reading.close(&mut clause, clause_line);
                            }
                        }
                        clause_line = line.line;
                        clause.push(Literal::new(literal.unsigned_abs() as usize - 1, literal > 0));
                    }
                    Err(_) if word.text.starts_with('%') => {
                        // SATLIB's files end with "%" and "0".
                        let mut rest = [word].into_iter().chain(words).chain(lines.flat_map(Word::words));
                        if let Some(lost) = rest.find(|word| !word.is_any(&["%", "0"])) {
                            let (line, lost) = (line.line, lost.quoted());
                            reading.left_out.push(format!(
                                "Reading stops at the % on line {line}. {lost} and all after it is left out."
                            ));
                        }
                        break 'text;
                    }
                    Err(_) if word.text == "c" => break,
                    Err(_) => {
                        let found = word.quoted();
                        return Err(
                            word.error(format!("Expected a literal such as 3 or -3, but found {found}."))
                        );
                    }
                }
            }
        }
        if !clause.is_empty() {
            reading.close(&mut clause, clause_line);
        }
        Ok(reading)
    }

    fn take_header(&mut self, line: Word) -> Result<(), InputError> {
        if self.header.replace(read_header(line)?).is_some() {
            return Err(line.error("This is a second header. A file holds one formula."));
        }
        if let Some(extra) = line.words().nth(4) {
            self.left_out.push(format!("The header's line is left out from {} on.", extra.quoted()));
        }
        Ok(())
    }

    fn close(&mut self, clause: &mut Vec<Literal>, line: usize) {
        if clause.is_empty() {
            self.empty_line.get_or_insert(line);
        }
        if !clause.is_empty() || !self.rules.skips_empty_clauses {
            self.builder.add(clause);
        }
        clause.clear();
    }

    fn fits_header(&self) -> bool {
        self.header.and_then(|header| header.clauses) == Some(self.builder.added as u64)
    }

    /// Other rules, if they give the header's number of clauses where these do not, or if no clause is ever closed.
    fn likelier_rules(&self, text: &str) -> Result<Option<Rules>, InputError> {
        if self.fits_header() || self.unclosed_line.or(self.empty_line).is_none() {
            return Ok(None);
        }
        for (lines_close_clauses, skips_empty_clauses) in [(true, false), (false, true), (true, true)] {
            let rules = Rules { lines_close_clauses, skips_empty_clauses };
            if !self.has_zeros || Self::of(text, rules)?.fits_header() {
                return Ok(Some(rules));
            }
        }
        Ok(None)
    }

    fn remarks(&self) -> Vec<String> {
        let mut remarks = self.left_out.clone();
        match self.unclosed_line {
            Some(line) if self.rules.lines_close_clauses => {
                remarks
                    .push(format!("Line {line} has no closing 0. Each such line is read as a whole clause."));
            }
            Some(line) if !self.fits_header() || !self.has_zeros => {
                remarks
                    .push(format!("Line {line} has no closing 0, so its clause runs on into the next line."));
            }
            _ => {}
        }
        remarks.extend(self.empty_line.map(|line| match self.rules.skips_empty_clauses {
            true => format!("The lone 0 on line {line} would be an empty clause. The header counts none, so it is left out."),
            false => format!("The lone 0 on line {line} is an empty clause, which no assignment satisfies."),
        }));
        remarks
    }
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
