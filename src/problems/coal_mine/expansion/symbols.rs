//! The letters and terms on the screen, and the things in the picture that they stand for.

use engine::Symbol;
use scene::Key;

use super::formats::WIDEST_LAYER;

const PLACEMENT: Key = Key::every("placement");
pub const ARC: Key = Key::every("arc");
/// The path in hand of a run. The index is the run's place in the comparison.
pub const PATH: Key = Key::every("path");
pub const CURRENT: Key = Key::new("current", 0);
/// These two share their kinds with their handles, which are named after the fields that they change.
pub const PLANT: Key = Key::every("g");
pub const LINK: Key = Key::every("cost");

pub fn placement(period: usize, vertex: usize) -> Key {
    PLACEMENT.at(period * WIDEST_LAYER + vertex)
}

pub const SYMBOLS: &[Symbol] = &[
    Symbol::new(
        "placement",
        "How many generators each plant has. (2, 1) means two at plant 1 and one at plant 2.",
    )
    .shown_as(PLACEMENT),
    Symbol::new(
        "arc",
        "A move from one period's placement to the next one's. No plant may lose a generator.",
    )
    .shown_as(ARC),
    Symbol::new("label", "The least cost found so far for reaching a placement."),
    Symbol::new("link", "A railway for coal or a line for power.").shown_as(LINK),
    Symbol::new(
        "discounted",
        "Divided by 1 + r for each period, since money that is spent later costs less today.",
    ),
    Symbol::new("r", "The interest rate for one period."),
    Symbol::new("l", "The number of a period."),
    Symbol::new(
        "pricing",
        "The unit of work: the cost of one arc. Finding the cheapest flows is put at one for each link.",
    ),
];
