//! FASTA or a string a line, among comments and `name = value` settings.

mod edit;
mod foreign;
mod plain;

use text::fields::declares;
use text::{InputError, Word, count, lines};

use self::foreign::Format;
use self::plain::Context;
use super::keys::STRING;
use super::{GAP, Letters, brief};

const MAX_STRINGS: usize = 200;
/// A letter's handle has the index `string * MAX_LENGTH + position`.
pub const MAX_LENGTH: usize = 20_000;
const MAX_LETTERS: usize = 200_000;
/// Leaves room for a comma and a space after every letter.
const MAX_LINE: usize = 3 * MAX_LETTERS;

#[derive(Clone, Default)]
pub struct Strings {
    pub list: Vec<Letters>,
    /// The FASTA header of each string, or nothing if the text is not FASTA.
    headers: Vec<String>,
    /// The comments and settings.
    preamble: String,
    /// `None` if the text cannot be edited in place.
    source: Option<Source>,
    /// Where each letter stood in memory. Less the source's address, that is its place in the text.
    addresses: Vec<Vec<usize>>,
    has_gaps: bool,
}

#[derive(Clone)]
struct Source {
    text: String,
    address: usize,
}

pub struct Setting<'a> {
    pub name: &'a str,
    pub value: Word<'a>,
}

pub fn is_fasta(text: &str) -> bool {
    let first = text.lines().map(str::trim).find(|line| !line.is_empty() && !line.starts_with(['#', ';']));
    first.is_some_and(|line| line.starts_with('>'))
}

/// Whether the text is FASTQ, Clustal or PHYLIP.
pub fn is_foreign(text: &str) -> bool {
    let is_read =
        |format| !matches!(format, Format::Unread(_)) && foreign::read(text, format, &mut Vec::new()).is_ok();
    foreign::format_of(text).is_some_and(is_read)
}

pub fn is_about(text: &str, problem: &str) -> bool {
    declares(text, problem, &[])
}

/// Reads the strings of an instance of `problem`, and the settings, whose names must be among `known`.
pub fn read<'a>(
    text: &'a str,
    problem: &str,
    known: &[&'a str],
    warnings: &mut Vec<String>,
) -> Result<(Strings, Vec<Setting<'a>>), InputError> {
    let (strings, fields) = match foreign::format_of(text) {
        Some(format) => (foreign::read(text, format, warnings)?, Vec::new()),
        None => read_typed(text, warnings)?,
    };
    let mut settings: Vec<Setting> = Vec::new();
    for Setting { name, value } in fields {
        let written = value.part(name);
        if written.is_any(&["problem"]) {
            warnings.extend(other_problem(value, problem));
            continue;
        }
        let Some(&name) = known.iter().find(|name| written.is_any(&[name])) else {
            let (name, known) = (written.quoted(), known.join(", "));
            return Err(written.error(format!("The field {name} is not known. The fields are {known}.")));
        };
        let is_repeatable = ["cost", "forbid"].contains(&name);
        if let Some(earlier) = settings.iter().rfind(|earlier| !is_repeatable && earlier.name == name) {
            let line = earlier.value.line;
            warnings.push(format!("The field \"{name}\" is given again, so line {line} is left out."));
        }
        settings.push(Setting { name, value });
    }
    let used = alphabet(&strings.list);
    let has_both_cases =
        |letter: &u8| letter.is_ascii_lowercase() && used.contains(&letter.to_ascii_uppercase());
    let is_dna = used.iter().all(|letter| b"ACGTUN".contains(&letter.to_ascii_uppercase()));
    if (is_dna || !strings.headers.is_empty()) && used.iter().any(has_both_cases) {
        warnings.push("The sequences mix capitals and small letters, which count as different.".into());
    }
    Ok((strings, settings))
}

/// A warning, if the `value` of the field "problem" is not this one.
pub fn other_problem(value: Word, problem: &str) -> Option<String> {
    let name = value.text.split('#').next().unwrap_or_default();
    let named = value.part(name.trim().trim_matches(['"', '\'']));
    (!named.is_any(&[problem]))
        .then(|| format!("The text names the problem {}, but is read as {problem}.", named.quoted()))
}

/// Reads FASTA or a string a line. The settings' names are as written.
fn read_typed<'a>(
    text: &'a str,
    warnings: &mut Vec<String>,
) -> Result<(Strings, Vec<Setting<'a>>), InputError> {
    let source = Some(Source { text: text.into(), address: text.as_ptr().addr() });
    let mut strings = Strings { source, ..Strings::default() };
    let mut settings = Vec::new();
    let mut body = Vec::new();
    for line in lines(text).map(|line| line.part(line.text.trim())).filter(|line| !line.text.is_empty()) {
        match line.text.split_once('=') {
            _ if body.len().max(settings.len()) > MAX_LETTERS || line.text.len() > MAX_LINE => {
                return Err(too_large(line));
            }
            _ if line.text.starts_with(['#', ';']) => strings.preamble += &format!("{}\n", line.text),
            Some((name, value)) if !line.text.starts_with('>') => {
                settings.push(Setting { name: name.trim(), value: line.part(value.trim()) });
                strings.preamble += &format!("{}\n", line.text);
            }
            _ => body.push(line),
        }
    }
    let is_declared = settings.iter().any(|setting| setting.name.eq_ignore_ascii_case("problem"));
    strings.read_body(&body, Context::of(&body, is_declared), warnings)?;
    if strings.has_gaps {
        warnings.push("The gaps (- or .) in the strings were left out.".into());
    }
    Ok((strings, settings))
}

fn too_large(line: Word) -> InputError {
    line.error("The limits are 200 strings, 20,000 letters in one and 200,000 in all.")
}

/// The letters of a word with their places in it, without its spaces and quotation marks.
fn signs(word: Word) -> Result<Vec<(usize, u8)>, InputError> {
    let sign = |(at, letter): (usize, char)| {
        if letter.is_ascii_graphic() && !"#;>=".contains(letter) {
            return Ok((at, letter as u8));
        }
        let advice = "Use ASCII letters, digits or signs other than # ; > and =.";
        Err(word.part(&word.text[at..]).error(format!("\"{letter}\" cannot be a letter. {advice}")))
    };
    word.text
        .char_indices()
        .filter(|&(_, letter)| !letter.is_whitespace() && letter != '"')
        .map(sign)
        .collect()
}

fn letters(word: Word) -> Result<Letters, InputError> {
    Ok(signs(word)?.into_iter().map(|(_, letter)| letter).filter(|&letter| letter != GAP).collect())
}

/// The strings of a setting, between spaces or commas.
pub fn words(value: Word) -> Result<Vec<Letters>, InputError> {
    if value.text.len() > 2000 {
        return Err(value.error("A field may hold at most 2,000 characters."));
    }
    let pieces = value.text.split([' ', '\t', ',']).filter(|piece| !piece.is_empty());
    pieces.map(|piece| letters(value.part(piece))).collect()
}

/// The distinct letters, in order.
pub fn alphabet(strings: &[Letters]) -> Letters {
    let mut occurs = [false; 128];
    strings.iter().flatten().for_each(|&letter| occurs[usize::from(letter)] = true);
    (0..128).filter(|&letter| occurs[usize::from(letter)]).collect()
}

/// An instance of `problem` with a string a line.
pub fn plain_text(problem: &str, list: Vec<Letters>) -> String {
    Strings { preamble: format!("problem = \"{problem}\"\n"), ..Strings::default() }.written(&list)
}

impl Strings {
    /// Reads the lines that are neither comments nor settings.
    fn read_body(
        &mut self,
        body: &[Word],
        context: Context,
        warnings: &mut Vec<String>,
    ) -> Result<(), InputError> {
        let is_biological = plain::is_biological(body);
        let (mut spaced, mut listed, mut numbered) = (None, None, None);
        for &line in body {
            if let Some(header) = line.text.strip_prefix('>') {
                if self.headers.len() < self.list.len() {
                    return Err(
                        line.error("A FASTA header follows strings without one. Give every string a header.")
                    );
                }
                let string = self.begin(Some(header));
                self.append(string, line.part(&line.text[..0]), true)?;
            } else if let Some(string) = self.headers.len().checked_sub(1) {
                let (pieces, is_numbered) = plain::record_line(line, context)?;
                numbered = numbered.or(is_numbered.then_some(line.line));
                pieces.into_iter().try_for_each(|piece| self.append(string, piece, true))?;
            } else {
                let strings = plain::strings(line, context)?;
                if strings.len() > 1 {
                    listed.get_or_insert((line.line, strings.len()));
                } else if line.text.contains([' ', '\t'])
                    || (line.text.contains(',') && !plain::is_quoted(line))
                {
                    spaced.get_or_insert(line.line);
                }
                for pieces in strings {
                    let string = self.begin(None);
                    self.append(string, line.part(&line.text[..0]), false)?;
                    pieces.into_iter().try_for_each(|piece| self.append(string, piece, is_biological))?;
                }
            }
        }
        if let Some(first) = body.first().filter(|_| self.headers.len() == body.len()) {
            return Err(first.error("The FASTA headers have no letters under them."));
        }
        warnings.extend(listed.map(|(line, strings)| {
            format!("Line {line} is read as {}, between its commas or spaces.", count(strings, "string"))
        }));
        warnings.extend(
            spaced.map(|line| format!("Line {line} is read as one string, without its spaces or commas.")),
        );
        warnings.extend(
            numbered.map(|line| format!("Numbers beside the letters, as on line {line}, were left out.")),
        );
        Ok(())
    }

    /// Adds an empty string, and returns its place.
    fn begin(&mut self, header: Option<&str>) -> usize {
        self.headers.extend(header.map(String::from));
        self.list.push(Letters::new());
        self.addresses.push(Vec::new());
        self.list.len() - 1
    }

    /// Adds the letters of `word` to a string, and holds the strings to the limits.
    fn append(&mut self, string: usize, word: Word, has_dots_for_gaps: bool) -> Result<(), InputError> {
        if word.text.len() > MAX_LINE {
            return Err(too_large(word));
        }
        for (at, letter) in signs(word)? {
            if letter == GAP || (letter == b'.' && has_dots_for_gaps) {
                self.has_gaps = true;
            } else {
                self.list[string].push(letter);
                self.addresses[string].push(word.text.as_ptr().addr() + at);
            }
        }
        let total: usize = self.list.iter().map(Vec::len).sum();
        let fits =
            self.list[string].len() <= MAX_LENGTH && self.list.len() <= MAX_STRINGS && total <= MAX_LETTERS;
        if fits { Ok(()) } else { Err(too_large(word)) }
    }

    pub fn at_least(&self, least: usize) -> Result<(), InputError> {
        let complaint = || format!("Give {least} or more strings, as FASTA or one on each line.");
        if self.list.len() >= least { Ok(()) } else { Err(InputError::at(1, 1, complaint())) }
    }

    pub fn header(&self, string: usize) -> String {
        self.headers.get(string).cloned().unwrap_or_else(|| format!("s{}", string + 1))
    }

    /// A short name: the end of the header's first word, as in `sp|P69905|HBA_HUMAN`.
    pub fn name(&self, string: usize) -> String {
        let header = self.header(string);
        let word = header.trim_start().split([' ', '\t', '/']).next().unwrap_or_default();
        word.rsplit('|').find(|part| !part.is_empty()).unwrap_or("?").chars().take(12).collect()
    }

    /// The name as rich text. Only one that was not given, such as s1, is mathematics.
    pub fn label(&self, string: usize) -> String {
        if self.headers.is_empty() { self.name(string) } else { text::rich::verbatim(self.name(string)) }
    }

    /// The name, linked to the picture.
    pub fn link(&self, string: usize) -> String {
        STRING.at(string).link(self.label(string))
    }

    /// The first letters, linked to the picture.
    pub fn quote(&self, string: usize) -> String {
        STRING.at(string).link(brief(&self.list[string]))
    }

    /// The letters to colour and to choose from. DNA always has all four, so that its colours never change.
    pub fn palette(&self) -> Letters {
        let letters = alphabet(&self.list);
        if letters.iter().all(|letter| b"ACGT".contains(letter)) { b"ACGT".to_vec() } else { letters }
    }
}
