//! FASTA or a string a line, among comments and `name = value` settings; and edits to single letters.

use engine::Change;
use scene::{Action, Gesture};
use text::fields::declares;
use text::{InputError, Word, lines};

use super::{GAP, Letters, spell};

const MAX_STRINGS: usize = 200;
/// A letter's handle has the index `string * MAX_LENGTH + position`.
pub const MAX_LENGTH: usize = 20_000;
const MAX_LETTERS: usize = 200_000;

#[derive(Clone, Default)]
pub struct Strings {
    pub list: Vec<Letters>,
    /// The FASTA header of each string, or nothing if the text is not FASTA.
    headers: Vec<String>,
    /// The comments and settings, which an edit keeps.
    pub preamble: String,
}

pub struct Setting<'a> {
    pub name: &'a str,
    pub value: Word<'a>,
}

pub fn is_fasta(text: &str) -> bool {
    let first = text.lines().map(str::trim).find(|line| !line.is_empty() && !line.starts_with(['#', ';']));
    first.is_some_and(|line| line.starts_with('>'))
}

pub fn is_about(text: &str, problem: &str) -> bool {
    declares(text, problem, &[])
}

/// Reads the strings, and the settings, whose names must be among `known`.
pub fn read<'a>(
    text: &'a str,
    known: &[&'a str],
    warnings: &mut Vec<String>,
) -> Result<(Strings, Vec<Setting<'a>>), InputError> {
    let (mut strings, mut settings, mut total, mut had_gaps) = (Strings::default(), Vec::new(), 0, false);
    for line in lines(text).map(|line| line.part(line.text.trim())).filter(|line| !line.text.is_empty()) {
        if let Some(header) = line.text.strip_prefix('>') {
            if strings.headers.len() < strings.list.len() {
                return Err(
                    line.error("A FASTA header follows strings without one. Give every string a header.")
                );
            }
            strings.headers.push(header.into());
            strings.list.push(Letters::new());
        } else if line.text.starts_with(['#', ';']) {
            strings.preamble += &format!("{}\n", line.text);
        } else if let Some((name, value)) = line.text.split_once('=') {
            let written = line.part(name.trim());
            let Some(&name) = known.iter().chain(&["problem"]).find(|name| written.is_any(&[name])) else {
                let (name, known) = (written.quoted(), known.join(", "));
                return Err(line.error(format!("The field {name} is not known. The fields are {known}.")));
            };
            settings.push(Setting { name, value: line.part(value.trim()) });
            strings.preamble += &format!("{}\n", line.text);
        } else {
            if strings.headers.is_empty() {
                strings.list.push(Letters::new());
            }
            let (more, last) = (letters(line)?, strings.list.len() - 1);
            had_gaps |= line.text.contains('-');
            total += more.len();
            strings.list[last].extend(more);
        }
        let is_long = strings.list.last().is_some_and(|last| last.len() > MAX_LENGTH);
        if is_long || strings.list.len() > MAX_STRINGS || total > MAX_LETTERS {
            return Err(line.error("The limits are 200 strings, 20,000 letters in one and 200,000 in all."));
        }
    }
    if had_gaps {
        warnings.push("The gaps (-) in the strings were left out.".into());
    }
    let used = alphabet(&strings.list);
    let has_both_cases =
        |letter: &u8| letter.is_ascii_lowercase() && used.contains(&letter.to_ascii_uppercase());
    if !strings.headers.is_empty() && used.iter().any(has_both_cases) {
        warnings.push("The sequences mix capitals and small letters, which count as different.".into());
    }
    Ok((strings, settings))
}

/// The letters of a word, without its spaces, gaps and quotation marks.
pub fn letters(word: Word) -> Result<Letters, InputError> {
    let mut letters = Letters::new();
    for (at, letter) in word.text.char_indices().filter(|&(_, c)| !c.is_whitespace() && c != '"') {
        if !letter.is_ascii_graphic() || "#;>=".contains(letter) {
            let advice = "Use ASCII letters, digits or signs other than # ; > and =.";
            return Err(word
                .part(&word.text[at..])
                .error(format!("\"{letter}\" cannot be a letter. {advice}")));
        }
        letters.extend(Some(letter as u8).filter(|&letter| letter != GAP));
    }
    Ok(letters)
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
    Strings { list, headers: Vec::new(), preamble: format!("problem = \"{problem}\"\n") }.text()
}

impl Strings {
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

    /// The letters to colour and to choose from. DNA always has all four, so that its colours never change.
    pub fn palette(&self) -> Letters {
        let letters = alphabet(&self.list);
        if letters.iter().all(|letter| b"ACGT".contains(letter)) { b"ACGT".to_vec() } else { letters }
    }

    fn text(&self) -> String {
        let mut text = self.preamble.clone();
        for (string, letters) in self.list.iter().enumerate() {
            if let Some(header) = self.headers.get(string) {
                text += &format!(">{header}\n");
            }
            text += &if letters.is_empty() { "\"\"\n".into() } else { spell(letters) + "\n" };
        }
        text
    }

    /// Moves, changes, doubles or removes the letter under a gesture.
    pub fn edit(&self, gesture: &Gesture) -> Option<Change> {
        let (mut edited, choices) = (self.clone(), self.palette());
        let (string, at) = (edited.list.get_mut(gesture.index / MAX_LENGTH)?, gesture.index % MAX_LENGTH);
        let letter = *string.get(at)?;
        match gesture.command() {
            Some("Remove") => drop(string.remove(at)),
            Some(_) => string.insert(at, letter),
            None if gesture.action == Action::Click => {
                string[at] = *choices.iter().find(|&&next| next > letter).or(choices.first())?;
            }
            None if gesture.action == Action::Drag => {
                // Letters are one unit wide.
                let place = (at as f64 + gesture.to.x - gesture.from.x).round() as usize;
                string.remove(at);
                string.insert(place.min(string.len()), letter);
            }
            None => return None,
        }
        Some(Change::text(edited.text()))
    }
}
