//! Replacements within a text, with the care for lines, separators and indentation that they take.

use std::ops::Range;

use text::plain;

use crate::formats::algebraic::layout::{Dialect, Layout, Placed};

pub struct Splices<'a> {
    text: &'a str,
    layout: &'a Layout,
    /// In the order of the text.
    replacements: Vec<(Range<usize>, String)>,
    has_bounds_heading: bool,
}

fn weight_comment(weight: f64) -> String {
    if weight == 1.0 { String::new() } else { format!("  \\ weight {}", plain(weight)) }
}

impl<'a> Splices<'a> {
    pub fn new(text: &'a str, layout: &'a Layout) -> Self {
        Self { text, layout, replacements: Vec::new(), has_bounds_heading: layout.last_bound.is_some() }
    }

    pub fn replace(&mut self, span: Range<usize>, new: String) {
        let place = self
            .replacements
            .partition_point(|(other, _)| (other.start, other.end) <= (span.start, span.end));
        self.replacements.insert(place, (span, new));
    }

    /// `None` if two replacements overlap.
    pub fn apply(self) -> Option<String> {
        let mut text = String::new();
        let mut done = 0;
        for (span, new) in &self.replacements {
            text += self.text.get(done..span.start)?;
            text += new;
            done = span.end;
        }
        Some(text + &self.text[done..])
    }

    /// The whole lines that a span touches, without the last line feed.
    fn lines_of(&self, span: &Range<usize>) -> Range<usize> {
        let start = self.text[..span.start].rfind('\n').map_or(0, |feed| feed + 1);
        start..self.text[span.end..].find('\n').map_or(self.text.len(), |feed| span.end + feed)
    }

    /// The comment `\ weight 3` on these lines, with the space before it.
    fn weight_on(&self, lines: &Range<usize>) -> Option<Range<usize>> {
        let words = self.layout.weights.iter().find(|weight| lines.contains(&weight.start))?;
        let before =
            self.text[lines.start..words.start].trim_end().trim_end_matches(['\\', '#', '/', '!', '%']);
        Some(lines.start + before.trim_end().len()..words.end)
    }

    /// Gives a statement a new weight, if it is a single row with its line to itself. Returns whether it is.
    pub fn reweigh(&mut self, statement: &Placed, weight: f64) -> bool {
        let lines = self.lines_of(&statement.whole);
        let sharers = self
            .layout
            .statements
            .iter()
            .filter(|other| other.whole.end > lines.start && other.whole.start < lines.end);
        let is_alone = sharers.map(|other| other.parts.len()).sum::<usize>() == 1;
        if is_alone {
            self.replace(self.weight_on(&lines).unwrap_or(lines.end..lines.end), weight_comment(weight));
        }
        is_alone
    }

    /// Takes out a statement with its separator, and its line if nothing else is on that.
    pub fn remove(&mut self, statement: &Placed) {
        let (Range { start, end }, lines) = (statement.whole.clone(), self.lines_of(&statement.whole));
        let before = &self.text[lines.start..start];
        let after = &self.text[end..self.weight_on(&lines).map_or(lines.end, |weight| weight.start.max(end))];
        let is_blank = |part: &str| part.chars().all(|sign| sign.is_whitespace() || ",;&\\".contains(sign));
        let span = match after.trim_start().strip_prefix([',', ';']) {
            _ if is_blank(before) && is_blank(after) => lines.start.saturating_sub(1)..lines.end,
            Some(rest) => start..end + after.len() - rest.trim_start().len(),
            None if before.trim_end().ends_with(',') => lines.start + before.trim_end().len() - 1..end,
            None => start..end,
        };
        self.replace(span, String::new());
    }

    pub fn add_row(&mut self, formula: String, weight: f64) {
        self.add_after(self.layout.last_constraint.clone(), &formula, weight);
    }

    pub fn add_bound(&mut self, formula: String) {
        let last = self.layout.last_bound.clone().unwrap_or(self.layout.last_constraint.clone());
        if self.layout.dialect == Dialect::Strict && !std::mem::replace(&mut self.has_bounds_heading, true) {
            let end = self.lines_of(&last).end;
            self.replace(end..end, "\nbounds".into());
        }
        self.add_after(last, &formula, 1.0);
    }

    /// Puts a statement on a new line after the one at `last`.
    fn add_after(&mut self, last: Range<usize>, formula: &str, weight: f64) {
        let lines = self.lines_of(&last);
        let line = &self.text[lines.clone()];
        let indentation = &line[..line.len() - line.trim_start().len()];
        let weight = weight_comment(weight);
        let after = self.text[last.end..lines.end].trim();
        let (at, new) = match self.layout.dialect {
            // The new row must stay within the environment, or between the dollar signs.
            _ if self.layout.is_latex
                && (after.contains("\\end") || after.contains("\\]"))
                && weight.is_empty() =>
            {
                (last.end, format!(" \\\\ & {formula}"))
            }
            _ if self.layout.is_latex && self.text.contains("\\\\") => {
                let has_break = after.contains("\\\\");
                let ending = if has_break { " \\\\" } else { "" };
                let opening = if has_break || after.contains(['%', '\\']) { "" } else { " \\\\" };
                (lines.end, format!("{opening}\n{indentation}& {formula}{ending}{weight}"))
            }
            // A comment that opens on the line would swallow the next.
            _ if after.contains("/*") && !after.contains("*/") => {
                (last.end, format!(";\n{indentation}{formula}{weight}\n"))
            }
            Dialect::LpSolve => (lines.end, format!("\n{indentation}{formula};{weight}")),
            _ => (lines.end, format!("\n{indentation}{formula}{weight}")),
        };
        self.replace(at..at, new);
    }
}
