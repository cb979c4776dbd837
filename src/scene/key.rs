//! The identity of what a shape shows, which lasts from step to step.

use serde::{Deserialize, Serialize};

/// Names a thing, such as wall 3 or job 5, and never a position in a list. Shapes with the same key in two steps are
/// one thing that has moved.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Key {
    /// A hash of the kind's name, so that a key is as cheap as two numbers.
    kind: u32,
    index: u32,
}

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
}
