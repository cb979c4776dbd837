//! The identity of what a shape shows, which lasts from step to step.

use std::fmt::{self, Display};

use serde::{Deserialize, Serialize};

/// Names a thing, such as wall 3 or job 5, and never a position in a list. Shapes with the same key in two steps are
/// one thing that has moved. A handle's kind and index are a key too.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Key {
    /// A hash of the kind's name, so that a key is as cheap as two numbers.
    kind: u32,
    index: u32,
}

/// The index that stands for every thing of a kind.
const EVERY: u32 = u32::MAX;

impl Key {
    pub const fn new(kind: &str, index: usize) -> Self {
        // The FNV-1a hash.
        let mut hash: u32 = 0x811c_9dc5;
        let mut bytes = kind.as_bytes();
        while let [byte, rest @ ..] = bytes {
            hash = (hash ^ *byte as u32).wrapping_mul(0x0100_0193);
            bytes = rest;
        }
        Self { kind: hash, index: index as u32 }
    }

    /// All things of a kind, for words such as "the terminals" to refer to.
    pub const fn every(kind: &str) -> Self {
        Self::new(kind, 0).whole_kind()
    }

    pub const fn whole_kind(self) -> Self {
        Self { index: EVERY, ..self }
    }

    /// Another thing of the same kind.
    pub const fn at(self, index: usize) -> Self {
        Self { index: index as u32, ..self }
    }

    /// Whether `other` is this thing, or one of this kind.
    pub fn covers(self, other: Self) -> bool {
        self == other || self == other.whole_kind()
    }

    /// Words for a caption or a cell that refer to this thing. They take its colour, and light it up.
    pub fn link(self, words: impl Display) -> String {
        text::rich::link(&self, &words)
    }

    /// Reads a key as it is displayed, or as a tour names it: "wall" or "wall 2".
    pub fn parse(name: &str) -> Self {
        let number = |digits| u32::from_str_radix(digits, 16).ok();
        let displayed = || {
            let (kind, index) = name.split_once('.')?;
            Some(Self { kind: number(kind)?, index: number(index)? })
        };
        let numbered = || {
            let (kind, index) = name.rsplit_once(' ')?;
            Some(Self::new(kind, index.parse().ok()?))
        };
        displayed().or_else(numbered).unwrap_or(Self::every(name))
    }
}

impl Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:x}.{:x}", self.kind, self.index)
    }
}

#[cfg(test)]
mod tests {
    use super::Key;

    #[test]
    fn a_key_is_read_back_from_its_display_and_from_its_name() {
        let wall = Key::new("wall", 26);
        assert_eq!([wall.to_string().as_str(), "wall 26"].map(Key::parse), [wall; 2]);
        assert!(
            Key::parse("wall").covers(wall) && !wall.covers(wall.at(1)) && !Key::parse("job").covers(wall)
        );
    }
}
