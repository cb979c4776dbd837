//! Maps from names, with a hash (FNV-1a) that is quick for short ones.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

pub type Names<'a, T> = HashMap<&'a str, T, BuildHasherDefault<Fnv>>;

#[derive(Default)]
pub struct Fnv(u64);

impl Hasher for Fnv {
    fn write(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.0 = (self.0 ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        }
    }

    /// The table reads the low bits, which are the least mixed.
    fn finish(&self) -> u64 {
        self.0 ^ (self.0 >> 32)
    }
}
