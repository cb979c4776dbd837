//! Four decisions in the design of an opencut coal mine: what to dig, which machines to buy, whether to move coal or
//! power, and where to add generators.

mod break_even;
mod equipment;
mod expansion;
mod pit;

use engine::{Entry, Family};

use self::break_even::BreakEven;
use self::equipment::Equipment;
use self::expansion::Expansion;
use self::pit::Pit;

pub static FAMILY: Family =
    &[Entry::of::<Pit>(), Entry::of::<Equipment>(), Entry::of::<BreakEven>(), Entry::of::<Expansion>()];

/// The family comes in two modules, so that those problems which solve no linear program load no solver for one.
pub static WITHOUT_PROGRAMS: Family = &[Entry::of::<Pit>(), Entry::of::<BreakEven>()];
pub static WITH_PROGRAMS: Family = &[Entry::of::<Equipment>(), Entry::of::<Expansion>()];

#[cfg(test)]
testkit::test_family!(FAMILY);
