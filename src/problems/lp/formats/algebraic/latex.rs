//! The commands of LaTeX that a linear program is set with. In CPLEX's format a backslash opens a comment instead,
//! so a text counts as LaTeX only if some line has a command that cannot well be the start of a sentence.

use super::tokens::{Kind, Relation};
use super::vocabulary;
use crate::formats::sense_of;

/// No argument that a program needs is longer, and the bound keeps the search for a closing brace short.
const MAX_ARGUMENT: usize = 200;

#[derive(Clone, Copy, PartialEq)]
pub enum Command {
    /// Spacing, fonts and environments.
    Layout,
    LineBreak,
    Remark,
    Token(Kind),
    /// A Greek letter, with its subscript.
    Name,
    /// `\max` or `\min`, with what stands below it.
    Sense,
    Fraction,
}

const GREEK: [&str; 17] = [
    "alpha",
    "beta",
    "gamma",
    "delta",
    "epsilon",
    "varepsilon",
    "zeta",
    "eta",
    "theta",
    "lambda",
    "mu",
    "nu",
    "xi",
    "pi",
    "rho",
    "sigma",
    "tau",
];

pub fn is_used_in(text: &str) -> bool {
    let mut has_objective = false;
    // A comment such as "\min cost flow" may stand above the real objective.
    let mut opens_with_command = false;
    for line in text.lines().map(str::trim) {
        if line.starts_with(['#', '%', '!', '/']) {
            continue;
        }
        let (algebra, rest) = line.split_at(line.find('\\').unwrap_or(line.len()));
        if !has_objective && algebra.starts_with('$') {
            return true;
        }
        let is_sense = |word: &str| sense_of(word).is_some();
        has_objective = has_objective || algebra.split([' ', '\t', ':']).any(is_sense);
        match command(rest).filter(|_| !algebra.contains(['#', '!']) && !algebra.contains("//")) {
            Some((Command::Sense, _)) => opens_with_command = true,
            Some((command, length)) if is_telling(command, algebra, &rest[..length], &rest[length..]) => {
                return true;
            }
            _ => {}
        }
    }
    opens_with_command && !has_objective
}

fn is_word(word: &str) -> bool {
    word.len() > 1 && word.chars().all(char::is_alphabetic)
}

/// Whether a `command`, which is `written` between `before` and `after`, shows that the text is LaTeX.
fn is_telling(command: Command, before: &str, written: &str, after: &str) -> bool {
    let is_sentence = after.split_whitespace().take(2).filter(|word| is_word(word)).count() == 2;
    match command {
        Command::LineBreak => !before.is_empty() && (after.is_empty() || after.contains('&')),
        Command::Token(Kind::Stray) => vocabulary::membership(&[written, after].concat()).is_some(),
        Command::Token(Kind::Sign('*')) => !before.is_empty() && !is_sentence && !after.is_empty(),
        Command::Token(_) => !before.is_empty() && !is_sentence,
        Command::Name => before.trim_end().ends_with(['+', '-', '=']) || written.contains('_'),
        _ if matches!(written, "\\[" | "\\(") => after.is_empty() || after.contains('\\'),
        _ if matches!(written, "\\quad" | "\\qquad") => !before.is_empty(),
        _ if matches!(written, "\\," | "\\;") => before.ends_with(|c: char| !c.is_whitespace()),
        _ if matches!(written, "\\left" | "\\right") => after.starts_with(['(', ')']),
        _ => {
            written.len() > 2
                && (written.contains('{') || after.starts_with(|c: char| c == '{' || c.is_ascii_digit()))
        }
    }
}

/// The length of the `{…}` that `text` starts with.
pub fn group_length(text: &str) -> Option<usize> {
    let mut depth = 0;
    for (at, byte) in text.bytes().enumerate().take(MAX_ARGUMENT).take_while(|_| text.starts_with('{')) {
        depth += i32::from(byte == b'{') - i32::from(byte == b'}');
        if depth == 0 {
            return Some(at + 1);
        }
    }
    None
}

/// The length of the `_1` or `_{…}` that `text` starts with, or 0.
fn subscript_length(text: &str) -> usize {
    let length = |index: &str| group_length(index).unwrap_or(index.chars().next().map_or(0, char::len_utf8));
    text.strip_prefix('_').map_or(0, |index| 1 + length(index))
}

/// The command that `text` starts with, and its length with any arguments that are no algebra. `None` for a comment.
pub fn command(text: &str) -> Option<(Command, usize)> {
    let body = text.strip_prefix('\\')?;
    let after = body.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    let name = &body[..body.len() - after.len()];
    let bare = |command| Some((command, 1 + name.len()));
    let with = |command, arguments: usize| Some((command, 1 + name.len() + arguments));
    match name {
        "" => symbol(body),
        "le" | "leq" | "leqslant" | "leqq" | "lt" => bare(Command::Token(Kind::Relation(Relation::AtMost))),
        "ge" | "geq" | "geqslant" | "geqq" | "gt" => bare(Command::Token(Kind::Relation(Relation::AtLeast))),
        "cdot" | "times" | "ast" => bare(Command::Token(Kind::Sign('*'))),
        "div" => bare(Command::Token(Kind::Sign('/'))),
        "infty" => bare(Command::Token(Kind::Number(f64::INFINITY))),
        "dots" | "ldots" | "cdots" => bare(Command::Token(Kind::Dots)),
        "frac" | "dfrac" | "tfrac" | "nicefrac" => bare(Command::Fraction),
        "max" | "min" => {
            let below = after.strip_prefix("\\limits").unwrap_or(after);
            with(Command::Sense, after.len() - below.len() + subscript_length(below))
        }
        "begin" => {
            let environment = group_length(after)?;
            let has_columns =
                ["{array", "{alignat", "{alignedat", "{tabular"].iter().any(|name| after.starts_with(name));
            with(
                Command::Layout,
                environment + group_length(&after[environment..]).filter(|_| has_columns).unwrap_or(0),
            )
        }
        "end" | "label" | "hspace" | "vspace" | "phantom" | "hphantom" => {
            with(Command::Layout, group_length(after)?)
        }
        "tag" | "underset" => with(Command::Remark, group_length(after)?),
        "operatorname" => with(Command::Layout, usize::from(after.starts_with('*'))),
        "left" | "right" if after.starts_with(['.']) => with(Command::Layout, 1),
        "text" | "textrm" | "textbf" | "textit" | "mathrm" | "mathbf" | "mathit" | "mbox" | "rm" | "quad"
        | "qquad" | "left" | "right" | "big" | "bigl" | "bigr" | "displaystyle" | "nonumber" | "notag"
        | "hline" => bare(Command::Layout),
        _ if GREEK.contains(&name) => with(Command::Name, subscript_length(after)),
        _ => bare(Command::Token(Kind::Stray)),
    }
}

/// A command that is a single sign, which `body` starts with.
fn symbol(body: &str) -> Option<(Command, usize)> {
    let word = body.split_whitespace().next().unwrap_or_default();
    let opens_with_word = word.len() > 2 && is_word(word) && sense_of(word).is_none();
    let words = || body.split_whitespace().take(MAX_ARGUMENT).map(is_word);
    let is_prose = opens_with_word || words().zip(words().skip(1)).any(|(first, second)| first && second);
    match body.chars().next() {
        Some('\\') => {
            let gap =
                body[1..].strip_prefix('[').and_then(|inside| inside.bytes().take(8).position(|b| b == b']'));
            Some((Command::LineBreak, 2 + gap.map_or(0, |length| length + 2)))
        }
        Some(',' | ';' | ':' | '!' | '[' | ']' | '(' | ')' | '{' | '$') => Some((Command::Layout, 2)),
        Some('%') => Some((Command::Token(Kind::Stray), 2)),
        Some(' ') | None if !is_prose || (body.contains(['\\', '=']) && !body.contains("weight ")) => {
            Some((Command::Layout, 1))
        }
        _ => None,
    }
}
