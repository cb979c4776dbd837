//! An instance as it was typed, for the problems that have no program to show.

use text::count;

use crate::letters;
use crate::prose::cut;

const MOST_LINES: usize = 60;
const LONGEST_LINE: usize = 400;
/// How many letters of small typewriter type fit across the page.
const LETTERS_ACROSS: usize = 96;
const MOST_COLUMNS: usize = 4;
/// Fewer lines read better in one column.
const LINES_TO_A_COLUMN: usize = 6;

/// Its lines, in several columns if they are short. A worksheet keeps no comments, since they may give the answer away.
pub fn listing(text: &str, keeps_comments: bool) -> String {
    let is_dimacs = text.lines().any(|line| line.starts_with("p "));
    let kept = |line| if keeps_comments { str::trim_end(line) } else { without_comment(line, is_dimacs) };
    let lines = || text.lines().map(kept).filter(|line| !line.is_empty());
    let shown: Vec<String> = lines().take(MOST_LINES).map(|line| cut(line, LONGEST_LINE)).collect();
    let longest = shown.iter().map(|line| line.chars().count()).max().unwrap_or(0);
    let columns = (LETTERS_ACROSS / (longest + 4)).min(shown.len() / LINES_TO_A_COLUMN).min(MOST_COLUMNS);

    let mut code: String = shown.iter().map(|line| format!("\\mbox{{}}{}\\par\n", typed(line))).collect();
    if columns > 1 {
        code = format!("\\begin{{multicols}}{{{columns}}}\n{code}\\end{{multicols}}\n");
    }
    code = format!("\\begin{{listing}}\\small\\ttfamily\n{code}\\end{{listing}}\n");
    match lines().count() - shown.len() {
        0 => code,
        omitted => code + &format!("\\remark{{The instance has {}.}}\n", count(omitted, "more line")),
    }
}

/// A comment opens with a sign and has a word in it, so a row of `#` in a map is none.
fn without_comment(line: &str, is_dimacs: bool) -> &str {
    let has_word = |text: &str| text.as_bytes().windows(3).any(|run| run.iter().all(u8::is_ascii_alphabetic));
    let start = match line.find('#') {
        _ if is_dimacs && line.starts_with("c ") => Some(0),
        Some(start) if start == 0 || line[..start].ends_with([' ', '\t']) => Some(start),
        _ => None,
    };
    line[..start.filter(|&start| has_word(&line[start..])).unwrap_or(line.len())].trim_end()
}

/// Every space is kept, and a line that is too long for the page may break anywhere.
fn typed(line: &str) -> String {
    let is_long = line.chars().count() > LETTERS_ACROSS;
    let mut code = String::new();
    for letter in line.chars() {
        code += &match letters::in_formula(letter).filter(|_| letters::needs_formula(letter)) {
            Some(symbol) => format!("${symbol}${{}}"),
            None if letter == ' ' || letter == '\t' => "\\ ".into(),
            // The typewriter font has all of ASCII in its usual places.
            None if r"#$%&\^_`{}~<>|".contains(letter) => format!("\\symbol{{{}}}", u32::from(letter)),
            None => letters::in_words(letter),
        };
        code += if is_long && !line.contains(' ') { "\\allowbreak{}" } else { "" };
    }
    code
}
