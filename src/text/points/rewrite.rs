//! Moves, adds and removes a point in a file's own text, keeping its comments, names and other instances.

use math::geometry::Point;

use super::{Blank, PointSet, Site, Span};
use crate::plain;

/// Each takes the `text` that the set was read from, and returns the new text.
impl PointSet {
    pub fn moved(&self, text: &str, site: usize, to: Point) -> String {
        let (mut lines, site) = (owned_lines(text), &self.sites[site]);
        lines[site.line() - 1] = self.filled(&lines[site.line() - 1], site, to, None);
        lines.join("\n") + "\n"
    }

    /// `None` if the file has no column of weights.
    pub fn reweighted(&self, text: &str, site: usize, weight: f64) -> Option<String> {
        let (mut lines, span) = (owned_lines(text), self.sites[site].weight_span.as_ref()?);
        let line = &mut lines[span.line - 1];
        *line = replaced(line, vec![(span, self.written(line, span, weight))]);
        Some(lines.join("\n") + "\n")
    }

    pub fn removed(&self, text: &str, site: usize) -> String {
        let mut lines = self.announcing(text, self.sites.len() - 1);
        lines.remove(self.sites[site].line() - 1);
        lines.join("\n") + "\n"
    }

    /// The new line copies the last point's, with the next number as its label.
    pub fn added(&self, text: &str, at: Point) -> String {
        let mut lines = self.announcing(text, self.sites.len() + 1);
        let (after, line) = match self.sites.last() {
            Some(last) => {
                let model = &lines[last.line() - 1];
                let label = last
                    .label
                    .as_ref()
                    .map(|span| model.chars().take(span.columns.end).skip(span.columns.start));
                let number = label.and_then(|label| label.collect::<String>().parse::<u32>().ok());
                let next =
                    number.map_or(format!("P{}", self.sites.len() + 1), |n| (u64::from(n) + 1).to_string());
                (last.line(), self.filled(model, last, at, Some(next)))
            }
            None => {
                let bare = Blank { after: lines.len(), pattern: "{x} {y}".into() };
                let Blank { after, pattern } = self.opening.as_ref().unwrap_or(&bare);
                (*after, pattern.replace("{x}", &plain(at.x)).replace("{y}", &plain(at.y)))
            }
        };
        lines.insert(after, line);
        lines.join("\n") + "\n"
    }

    fn announcing(&self, text: &str, total: usize) -> Vec<String> {
        let mut lines = owned_lines(text);
        if let Some(span) = &self.announced {
            lines[span.line - 1] = replaced(&lines[span.line - 1], vec![(span, total.to_string())]);
        }
        lines
    }

    /// `value` in the file's notation, to stand at `span`.
    fn written(&self, line: &str, span: &Span, value: f64) -> String {
        let mut number = plain(value);
        if self.decimal_commas {
            // Three decimals after a comma could pass for thousands.
            let is_doubtful = number.split_once('.').is_some_and(|(_, decimals)| decimals.len() == 3);
            number = number.replace('.', ",") + if is_doubtful && !number.contains('e') { "0" } else { "" };
        }
        let is_quoted = line.chars().nth(span.columns.end) == Some('"');
        if self.comma_separated && number.contains(',') && !is_quoted {
            format!("\"{number}\"")
        } else {
            number
        }
    }

    fn filled(&self, line: &str, site: &Site, at: Point, label: Option<String>) -> String {
        let written = |span: &Span, value: f64| self.written(line, span, value);
        let mut changes = vec![(&site.x, written(&site.x, at.x)), (&site.y, written(&site.y, at.y))];
        changes.extend(site.label.as_ref().zip(label));
        replaced(line, changes)
    }
}

fn owned_lines(text: &str) -> Vec<String> {
    text.lines().map(Into::into).collect()
}

fn replaced(line: &str, changes: Vec<(&Span, String)>) -> String {
    let mut result = String::new();
    for (column, letter) in line.chars().enumerate() {
        match changes.iter().find(|(span, _)| span.columns.contains(&column)) {
            Some((span, new)) if span.columns.start == column => result.push_str(new),
            Some(_) => {}
            None => result.push(letter),
        }
    }
    result
}
