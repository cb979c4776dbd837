//! A program as it was understood, in three columns: "subject to", the formula, and the constraint's name.

use serde::Deserialize;
use text::count;
use text::rich::{Kind, Span};

use super::prose::{Markup, Prose, cut};

const LONGEST_NAME: usize = 60;

/// The engine's statement of an instance.
#[derive(Debug, Clone, Deserialize)]
pub struct Program {
    pub lines: Vec<ProgramLine>,
    /// How many further lines there are.
    pub omitted: usize,
}

#[derive(Debug, Clone, Deserialize)]
pub struct ProgramLine {
    pub heading: String,
    pub formula: Vec<Atom>,
    pub remark: String,
}

#[derive(Debug, Clone, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Atom {
    Number(String),
    Fraction(String, String),
    /// A name and its subscript, which may be empty.
    Variable(String, String),
    Operator(String),
    Words(String),
}

impl Program {
    pub fn write(&self, markup: Markup) -> String {
        let row = |cells: [String; 3]| match markup {
            Markup::Latex => format!("{} \\\\\n", cells.join(" & ")),
            Markup::Markdown => format!("| {} |\n", cells.join(" | ")),
        };
        let line = |ProgramLine { heading, formula, remark }: &ProgramLine| {
            let remark =
                if remark.is_empty() { String::new() } else { format!("({})", cut(remark, LONGEST_NAME)) };
            row([markup.words(heading), write_formula(formula, markup), markup.words(&remark)])
        };
        let mut rows: String = self.lines.iter().map(line).collect();
        if self.omitted > 0 {
            rows += &row([String::new(), format!("and {}", count(self.omitted, "more line")), String::new()]);
        }
        match markup {
            Markup::Latex => {
                format!(
                    "{{\\renewcommand{{\\arraystretch}}{{1.2}}%\n\\begin{{tabular}}{{rll}}\n{rows}\\end{{tabular}}}}\n"
                )
            }
            // The objective stands in the table's head.
            Markup::Markdown => rows.replacen('\n', "\n| --: | :-- | :-- |\n", 1),
        }
    }
}

fn write_formula(atoms: &[Atom], markup: Markup) -> String {
    let mut prose = Prose::new(markup);
    for (place, atom) in atoms.iter().enumerate() {
        let follows_operand = place > 0 && !matches!(atoms[place - 1], Atom::Operator(_));
        match atom {
            Atom::Number(digits) if digits.contains('e') => prose.rich(digits),
            Atom::Number(digits) => prose.formula(digits),
            Atom::Fraction(top, bottom) => prose.fraction(top, bottom),
            Atom::Variable(name, subscript) => variable(&mut prose, name, subscript, follows_operand),
            Atom::Operator(sign) if sign == "," => prose.words(", "),
            Atom::Operator(sign) if follows_operand => prose.words(" ").formula(sign).words(" "),
            Atom::Operator(sign) => prose.formula(sign),
            Atom::Words(words) => prose.words(if follows_operand { " " } else { "" }).words(words),
        };
    }
    prose.finish()
}

/// A single letter is mathematics, and any longer name stays text.
fn variable<'a>(prose: &'a mut Prose, name: &str, subscript: &str, has_coefficient: bool) -> &'a mut Prose {
    let is_index = subscript.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == ',');
    let (name, subscript) = if is_index { (name, subscript) } else { (&*format!("{name}_{subscript}"), "") };
    if name.chars().count() == 1 && name.starts_with(char::is_alphabetic) {
        prose.formula(name);
    } else {
        prose.words(if has_coefficient { "\u{a0}" } else { "" }).words(&cut(name, LONGEST_NAME));
    }
    prose.scripts(&Span {
        kind: Kind::Variable,
        text: name.into(),
        subscript: cut(subscript, LONGEST_NAME),
        superscript: String::new(),
        link: None,
    });
    prose
}
