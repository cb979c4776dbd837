//! What the terminals are called.

use text::rich;

use super::{Steiner, keys};

/// A letter for each terminal while the alphabet lasts, and otherwise its number.
pub fn symbol(terminal: usize, total: usize) -> String {
    match ('A'..='Z').nth(terminal) {
        Some(letter) if total <= 26 => letter.into(),
        _ => (terminal + 1).to_string(),
    }
}

impl Steiner {
    pub(super) fn name(&self, node: usize) -> String {
        match self.firsts.get(node).map(|&site| self.set.sites[site].label()) {
            None => "a Steiner point".into(),
            Some(None) => symbol(node, self.terminals.len()),
            Some(Some(name)) => name.chars().take(24).collect(),
        }
    }

    /// A node's name, linked to it if it is a terminal.
    pub(super) fn mention(&self, node: usize) -> String {
        match node < self.terminals.len() {
            true => keys::TERMINAL.at(node).link(rich::verbatim(self.name(node))),
            false => self.name(node),
        }
    }

    /// The terminals' own letters, if they run through the alphabet, perhaps with the gaps that removals leave.
    fn letters(&self) -> Option<Vec<char>> {
        let letter = |&site: &usize| self.set.sites[site].name.parse().ok().filter(char::is_ascii_uppercase);
        let letters: Vec<char> = self.firsts.iter().map(letter).collect::<Option<_>>()?;
        letters.is_sorted_by(|a, b| a < b).then_some(letters)
    }

    /// Turns the [`symbol`]s in `text` into the terminals' own letters.
    pub(super) fn in_own_letters(&self, text: &str) -> String {
        let letters = self.letters().unwrap_or_default();
        let own = |symbol: char| {
            ('A'..='Z').zip(&letters).find(|pair| pair.0 == symbol).map_or(symbol, |pair| *pair.1)
        };
        text.chars().map(own).collect()
    }

    /// The reverse of [`Self::in_own_letters`], for a text whose letters are all the terminals' own.
    pub(super) fn in_symbols(&self, text: &str) -> String {
        let letters = self.letters().unwrap_or_default();
        let symbol = |own: char| match own.is_ascii_alphabetic() {
            true => {
                ('A'..='Z').zip(&letters).find(|pair| own.eq_ignore_ascii_case(pair.1)).map(|pair| pair.0)
            }
            false => Some(own),
        };
        text.chars().map(symbol).collect::<Option<_>>().unwrap_or_else(|| text.into())
    }
}
