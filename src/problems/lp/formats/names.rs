//! Names: their subscripts, and maps from them.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

/// Its hash (FNV-1a) is quick for short names.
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

/// The digit that a subscript such as ₁ shows.
pub fn ascii_digit(sign: char) -> Option<char> {
    char::from_digit(u32::from(sign).checked_sub(u32::from('₀'))?, 10)
}

/// The letters and the subscript of a name such as `x1`, `x₁`, `x_1` or `x_{1}`. Any other name is all stem.
pub fn split_subscript(name: &str) -> (&str, String) {
    let (stem, rest) = name.split_at(name.find(|sign: char| !sign.is_alphabetic()).unwrap_or(name.len()));
    let index = rest.strip_prefix('_').unwrap_or(rest);
    let bare = ["{\\text", "{\\mathrm"].iter().find_map(|font| index.strip_prefix(font)).unwrap_or(index);
    let signs = bare.chars().filter(|sign| !matches!(sign, '{' | '}' | ' '));
    let subscript: String = signs.map(|sign| ascii_digit(sign).unwrap_or(sign)).collect();
    let is_subscript = rest.starts_with('_') || subscript.chars().all(|sign| sign.is_ascii_digit());
    if is_subscript && !stem.is_empty() && !subscript.is_empty() {
        (stem, subscript)
    } else {
        (name, String::new())
    }
}
