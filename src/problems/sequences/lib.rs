//! Four problems on sequences, from Jiang and Li's survey of optimization in molecular biology.
//!
//! They share a text format, a snapshot and a picture.

mod alignment;
mod formats;
mod keys;
mod reversals;
mod state;
mod subsequence;
mod superstring;
#[cfg(test)]
mod tests;
mod verify;
mod view;
mod worst_cases;

use engine::{About, Check, Entry, Family, Line, Param, Settings, Source, Yardstick};
use text::rich::verbatim;

use self::alignment::Alignment;
use self::reversals::Reversals;
use self::subsequence::Subsequence;
use self::superstring::Superstring;

pub static FAMILY: Family = &[
    Entry::of::<Alignment>(),
    Entry::of::<Subsequence>(),
    Entry::of::<Superstring>(),
    Entry::of::<Reversals>(),
];

#[cfg(test)]
testkit::test_family!(FAMILY);

/// A string. Its letters are printable ASCII characters.
type Letters = Vec<u8>;

const GAP: u8 = b'-';
const BOOK: Source = Source::Book(10);
const CITED: Source = Source::Reconstruction(10);

const STRINGS: Param = Param::integer("strings", "Strings", 2, 100, 5).toolbar();
const LENGTH: Param = Param::integer("length", "Length", 1, 2000, 12).toolbar();

fn spell(letters: &[u8]) -> String {
    letters.iter().map(|&letter| char::from(letter)).collect()
}

/// A string for a caption or a label: cut short if long, and ε if empty.
fn brief(letters: &[u8]) -> String {
    match letters.len() {
        0 => "ε".into(),
        1..=24 => verbatim(spell(letters)),
        _ => verbatim(spell(&letters[..12]) + "…"),
    }
}

/// How a heuristic's value compares with the optimum, if that is known.
fn standing(value: f64, optimum: Option<usize>) -> String {
    optimum.map_or("not proved best".into(), |best| Yardstick::Optimum(best as f64).compare(value))
}

/// The greatest whole number within a bound that may be whole but for rounding errors.
fn floor(bound: f64) -> f64 {
    const ROUNDING: f64 = 1e-9;
    (bound + ROUNDING).floor()
}

fn random_dna(settings: &Settings, strings: usize, length: usize) -> Vec<Letters> {
    let mut random = settings.random();
    (0..strings).map(|_| (0..length).map(|_| b"ACGT"[random.below(4)]).collect()).collect()
}

/// A method with no parameters of its own. The names are its id, its title and its family.
const fn about(
    [id, title, family]: [&'static str; 3],
    idea: &'static str,
    source: Source,
    listing: &'static [Line],
) -> About {
    About { id, title, family, idea, source, listing, params: &[], max_steps: 1_000_000 }
}

/// Tests a claim about the optimum, if that is known.
fn against(optimum: Option<usize>, test: &dyn Fn(f64) -> Check) -> Check {
    optimum.map_or(Check::skipped("the optimum is too costly to find"), |optimum| test(optimum as f64))
}
