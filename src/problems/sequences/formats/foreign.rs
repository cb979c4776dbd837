//! The other formats of sequence files. FASTQ, Clustal and PHYLIP are read, and the rest are refused by name.

use text::{InputError, Word, count, lines};

use super::{MAX_STRINGS, Strings, too_large};

#[derive(Clone, Copy)]
pub enum Format {
    Fastq,
    Clustal,
    Phylip,
    Unread(&'static str),
}

/// The words that open the formats that are not read.
const OPENINGS: [(&str, &str); 8] = [
    ("# STOCKHOLM", "Stockholm"),
    ("#NEXUS", "NEXUS"),
    ("#MEGA", "MEGA"),
    ("LOCUS  ", "GenBank"),
    ("ID   ", "EMBL"),
    (">P1;", "PIR"),
    ("!!", "MSF"),
    ("@HD\t", "SAM"),
];

fn content(text: &str) -> impl Iterator<Item = Word<'_>> {
    lines(text).filter(|line| !line.text.trim().is_empty())
}

/// PHYLIP's first line: the numbers of strings and of columns.
fn sizes(line: Word) -> Option<[usize; 2]> {
    let numbers: Option<Vec<usize>> = line.words().take(3).map(|word| word.text.parse().ok()).collect();
    numbers?.try_into().ok()
}

pub fn format_of(text: &str) -> Option<Format> {
    let opening: Vec<Word> = content(text).take(3).collect();
    let first = *opening.first()?;
    let is_residues =
        |word: Word| word.text.chars().all(|sign| sign.is_ascii_alphabetic() || "-.?*".contains(sign));
    let has_residues =
        |line: &Word| line.text.contains(char::is_alphabetic) && line.words().skip(1).all(is_residues);
    let is_aligner = ["CLUSTAL", "MUSCLE", "PROBCONS"].iter().any(|name| first.opens_with(name));
    if let Some((_, name)) = OPENINGS.iter().find(|(words, _)| first.text.starts_with(words)) {
        Some(Format::Unread(name))
    } else if first.text.starts_with('@') && opening.get(2).is_some_and(|line| line.text.starts_with('+')) {
        Some(Format::Fastq)
    } else if is_aligner && (first.text.starts_with("CLUSTAL") || first.text.contains("alignment")) {
        Some(Format::Clustal)
    } else {
        (sizes(first).is_some() && opening.len() == 3 && opening[1..].iter().all(has_residues))
            .then_some(Format::Phylip)
    }
}

pub fn read(text: &str, format: Format, warnings: &mut Vec<String>) -> Result<Strings, InputError> {
    let (name, left_out, strings) = match format {
        Format::Fastq => ("FASTQ", "quality scores", fastq(text)?),
        Format::Clustal => ("Clustal", "title, gaps and marks", clustal(text)?),
        Format::Phylip => ("PHYLIP", "gaps", phylip(text)?),
        Format::Unread(name) => {
            return Err(InputError::at(
                1,
                1,
                format!("The {name} format is not read. Save the sequences as FASTA."),
            ));
        }
    };
    warnings.push(format!(
        "Read as {name}, without its {left_out}. Editing the picture rewrites the text as FASTA."
    ));
    Ok(strings)
}

fn fastq(text: &str) -> Result<Strings, InputError> {
    let mut strings = Strings::default();
    let mut lines = content(text).map(|line| line.part(line.text.trim()));
    while let Some(header) = lines.next() {
        let fault = || {
            header.error("A FASTQ record is four lines: @name, the letters, + and a score for each letter.")
        };
        let (Some(letters), Some(plus), Some(scores)) = (lines.next(), lines.next(), lines.next()) else {
            return Err(fault());
        };
        let name = header.text.strip_prefix('@').ok_or_else(fault)?;
        if !plus.text.starts_with('+') || scores.text.len() != letters.text.len() {
            return Err(fault());
        }
        let string = strings.begin(Some(name));
        strings.append(string, letters, true)?;
    }
    Ok(strings)
}

fn clustal(text: &str) -> Result<Strings, InputError> {
    let mut strings = Strings::default();
    let is_marks = |line: &Word| line.text.chars().all(|sign| " \t*:.".contains(sign));
    for line in content(text).skip(1).filter(|line| !is_marks(line)) {
        let (name, letters) = match line.words().take(4).collect::<Vec<_>>()[..] {
            [name, letters] => (name, letters),
            [name, letters, position] if position.text.parse::<usize>().is_ok() => (name, letters),
            _ => {
                return Err(
                    line.error("A line of a Clustal file is a name, its letters and perhaps a count.")
                );
            }
        };
        let known = strings.headers.iter().position(|header| header == name.text);
        let string = known.unwrap_or_else(|| strings.begin(Some(name.text)));
        strings.append(string, letters, true)?;
    }
    Ok(strings)
}

/// A name ends at a space or after ten characters, and the rows are interleaved or follow each other.
/// The stated length tells which.
fn phylip(text: &str) -> Result<Strings, InputError> {
    let mut lines = content(text);
    let header = lines.next().ok_or_else(|| InputError::at(1, 1, "The text is empty."))?;
    let [rows, columns] = sizes(header).unwrap_or_default();
    if rows > MAX_STRINGS {
        return Err(too_large(header));
    }
    for (has_fixed_names, is_interleaved) in [(false, true), (false, false), (true, true), (true, false)] {
        let mut strings = Strings::default();
        let mut lengths: Vec<usize> = Vec::new();
        let is_read = content(text).skip(1).enumerate().all(|(place, mut line)| {
            let is_new =
                if is_interleaved { place < rows } else { lengths.last().is_none_or(|&n| n >= columns) };
            if is_new {
                let whole = if has_fixed_names { line.text } else { line.text.trim_start() };
                let end = if has_fixed_names { 10 } else { whole.find([' ', '\t']).unwrap_or(whole.len()) };
                let Some((name, rest)) = whole.split_at_checked(end) else { return false };
                strings.begin(Some(name.trim()));
                lengths.push(0);
                line = line.part(rest);
            }
            let Some(string) =
                (if is_interleaved { place.checked_rem(rows) } else { Some(lengths.len() - 1) })
            else {
                return false;
            };
            lengths[string] += line.words().map(|word| word.text.len()).sum::<usize>();
            // A dot repeats the first row's letter in some of these files, and is a gap in others.
            !line.text.contains('.') && strings.append(string, line, true).is_ok()
        });
        if is_read && lengths == vec![columns; rows] {
            return Ok(strings);
        }
    }
    Err(header.error(format!(
        "This PHYLIP header promises {} of {}, without dots and within the limits, but the rows differ.",
        count(rows, "named row"),
        count(columns, "column")
    )))
}
