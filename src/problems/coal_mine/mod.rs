//! Four decisions in the design of an opencut coal mine: what to dig, which machines to buy, whether to move coal or
//! power, and where to add generators.

mod break_even;
mod equipment;
mod expansion;
mod pit;

pub use break_even::BreakEven;
pub use equipment::Equipment;
pub use expansion::Expansion;
pub use pit::Pit;
