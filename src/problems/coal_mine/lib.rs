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

#[cfg(test)]
testkit::test_family!(FAMILY, explained);
