//! Edits to single letters. They change those letters in the text, and nothing else.

use engine::Change;
use scene::{Action, Gesture};

use super::{MAX_LENGTH, Strings, read_typed};
use crate::{Letters, spell};

impl Strings {
    /// Moves, changes, doubles or removes the letter under a gesture.
    pub fn edit(&self, gesture: &Gesture) -> Option<Change> {
        let (index, at) = (gesture.index / MAX_LENGTH, gesture.index % MAX_LENGTH);
        let mut list = self.list.clone();
        let string = list.get_mut(index)?;
        let letter = *string.get(at)?;
        match gesture.command() {
            Some("Remove") => drop(string.remove(at)),
            Some(_) => string.insert(at, letter),
            None if gesture.action == Action::Click => {
                let choices = self.palette();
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
        let reads_back =
            |text: &String| read_typed(text, &mut Vec::new()).is_ok_and(|(strings, _)| strings.list == list);
        let in_place = self.patched(index, at, &list[index]).filter(reads_back);
        Some(Change::text(in_place.unwrap_or_else(|| self.written(&list))))
    }

    /// The text with `letters` for one string, which may have gained or lost the letter `at`.
    fn patched(&self, string: usize, at: usize, letters: &[u8]) -> Option<String> {
        let (source, addresses) = (self.source.as_ref()?, &self.addresses[string]);
        let offset = |address: usize| address - source.address;
        let mut text = source.text.clone().into_bytes();
        let place = offset(addresses[at]);
        if letters.len() == addresses.len() {
            addresses.iter().zip(letters).for_each(|(&address, &letter)| text[offset(address)] = letter);
        } else if letters.len() > addresses.len() {
            text.insert(place, letters[at]);
        } else {
            text.remove(place);
            if letters.is_empty() && !text[..place].ends_with(b"\"") {
                text.insert(place, b'"');
                text.insert(place, b'"');
            }
        }
        String::from_utf8(text).ok()
    }

    /// A fresh text of `list`, under these strings' comments, settings and headers.
    pub(super) fn written(&self, list: &[Letters]) -> String {
        let mut text = self.preamble.clone();
        for (string, letters) in list.iter().enumerate() {
            if let Some(header) = self.headers.get(string) {
                text += &format!(">{header}\n");
            }
            let is_bare = !letters.is_empty() && letters.iter().all(u8::is_ascii_alphanumeric);
            text += &if is_bare { spell(letters) + "\n" } else { format!("\"{}\"\n", spell(letters)) };
        }
        text
    }
}
