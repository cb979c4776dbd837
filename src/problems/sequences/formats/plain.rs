//! What a line of letters holds. Almost any text could pass for strings, so prose, programs and tables are refused.

use text::{InputError, Word};

/// Signs that mark a formula or a program when they stand among letters.
const SYNTAX: &str = "()[]{}<+|&:/\\!^";
/// Protein sequences in small letters are told from prose by coming in blocks of at least this length.
const BLOCK: usize = 10;

/// What the whole text says about how to read one line.
#[derive(Clone, Copy)]
pub struct Context {
    /// Whether it names its problem, so that it cannot be some other kind of text.
    pub is_declared: bool,
    pub is_only_line: bool,
    /// Whether its lines could be clauses, or the rows of a narrow table.
    pub is_tabular: bool,
}

impl Context {
    pub fn of(lines: &[Word], is_declared: bool) -> Self {
        let is_clause = |line: &Word| line.text.ends_with(" 0");
        let is_narrow = |line: &Word| line.words().count() <= 3;
        let is_tabular = lines.iter().all(is_clause) || lines.iter().all(is_narrow);
        Self { is_declared, is_only_line: lines.len() == 1, is_tabular }
    }
}

fn pieces(line: Word<'_>) -> Vec<Word<'_>> {
    let pieces = line.text.split(|letter: char| letter == ',' || letter.is_whitespace());
    pieces.filter(|piece| !piece.is_empty()).map(|piece| line.part(piece)).collect()
}

fn consist_of(pieces: &[Word], allowed: &dyn Fn(char) -> bool) -> bool {
    pieces.iter().flat_map(|piece| piece.text.chars()).all(|sign| allowed(sign) || "-.*\"".contains(sign))
}

fn is_nucleotide(letter: char) -> bool {
    "ACGTUN".contains(letter.to_ascii_uppercase())
}

/// Whether the text is written as DNA and proteins are, where a dot is a gap.
pub fn is_biological(lines: &[Word]) -> bool {
    consist_of(lines, &|sign| sign.is_ascii_uppercase() || is_nucleotide(sign) || " \t,".contains(sign))
        && !lines.iter().any(|line| line.text.contains('"'))
}

/// Whether the pieces are one sequence, spaced for reading.
fn are_blocks(pieces: &[Word]) -> bool {
    let [first, .., last] = pieces else { return true };
    let size = first.text.len();
    let are_even =
        last.text.len() <= size && pieces.iter().rev().skip(1).all(|piece| piece.text.len() == size);
    let is_residue =
        |letter: char| letter.is_ascii_uppercase() || (size >= BLOCK && letter.is_ascii_lowercase());
    consist_of(pieces, &is_nucleotide) || (are_even && consist_of(pieces, &is_residue))
}

pub fn is_quoted(word: Word) -> bool {
    word.text
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'))
        .is_some_and(|rest| !rest.contains('"'))
}

/// The strings on a line of a text without headers. Each comes in one or more pieces.
pub fn strings(line: Word<'_>, context: Context) -> Result<Vec<Vec<Word<'_>>>, InputError> {
    if is_quoted(line) {
        return Ok(vec![vec![line]]);
    }
    let pieces = pieces(line);
    let has_commas = line.text.contains(',');
    let are_letters = pieces.iter().all(|piece| piece.text.len() == 1);
    let is_list = pieces.len() > 1 && !are_letters && (has_commas || context.is_only_line);
    let is_plausible = match pieces.len() {
        0 => false,
        1 => !line.text.contains(|sign| SYNTAX.contains(sign)) || !line.text.contains(char::is_alphanumeric),
        _ if consist_of(&pieces, &is_nucleotide) => true,
        _ if are_letters && consist_of(&pieces, &|sign| sign.is_ascii_alphabetic()) => {
            !has_commas || !context.is_tabular
        }
        _ if are_letters => {
            !has_commas && !context.is_tabular && consist_of(&pieces, &|sign| sign.is_ascii_alphanumeric())
        }
        _ if has_commas => {
            let is_one_case =
                [char::is_lowercase, char::is_uppercase].iter().any(|case| consist_of(&pieces, case));
            context.is_only_line && is_one_case && line.text.split(',').all(|item| !item.trim().contains(' '))
        }
        _ => are_blocks(&pieces),
    };
    if !is_plausible && !context.is_declared {
        return Err(line.error(format!(
            "{} looks like prose, a table or a formula. Give FASTA or one string on each line, in quotation marks if it has spaces or signs.",
            line.quoted()
        )));
    }
    Ok(if is_list { pieces.into_iter().map(|piece| vec![piece]).collect() } else { vec![pieces] })
}

/// The pieces of a line under a FASTA header, and whether it also numbers its positions.
pub fn record_line(line: Word<'_>, context: Context) -> Result<(Vec<Word<'_>>, bool), InputError> {
    let words: Vec<Word> = line.words().collect();
    let mut pieces = words.clone();
    if line.text.contains(char::is_alphabetic) {
        pieces.retain(|word| word.text.parse::<usize>().is_err());
    }
    let is_spaced =
        pieces.iter().all(|piece| piece.text.len() == 1) || consist_of(&pieces, &char::is_uppercase);
    if context.is_declared
        || is_quoted(line)
        || (!line.text.contains(',') && (is_spaced || are_blocks(&pieces)))
    {
        let is_numbered = pieces.len() < words.len();
        return Ok((pieces, is_numbered));
    }
    Err(line
        .error(format!("{} stands under a FASTA header, but does not look like a sequence.", line.quoted())))
}
