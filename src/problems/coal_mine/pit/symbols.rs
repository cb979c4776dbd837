//! The letters and terms on the screen.

use engine::Symbol;

use super::keys::{CELL, CLIFF, COLUMN, CONE, ORE, WASTE};

const PROGRAMS: &[&str] = &["pit-dp-2d", "pit-dp-sections", "rolling-taper"];

pub const SYMBOLS: &[Symbol] = &[
    Symbol::new("ore", "A block that sells for more than it costs to dig.").shown_as(ORE),
    Symbol::new("waste", "A block that only costs money to dig.").shown_as(WASTE),
    Symbol::new(
        "slope rule",
        "Neighbouring columns differ in depth by at most 1, or the wall would collapse.",
    ),
    Symbol::new("section", "One upright slice through the ground."),
    Symbol::new("block visit", "The unit of work: adding in one block, or looking from one to a neighbour."),
    Symbol::new(
        "maximum closure",
        "The best set of blocks that holds whatever its blocks need: the best pit.",
    ),
    Symbol::new("j", "The number of a column, from the left.").shown_as(COLUMN).only(PROGRAMS),
    Symbol::new("k", "A depth: how many blocks of a column are dug.").only(PROGRAMS),
    Symbol::new("F", "F(j, k) is the sum of the top k blocks of column j.").only(PROGRAMS),
    Symbol::new("P", "P(j, k) is the most that columns 1 to j can be worth, if column j has depth k.")
        .shown_as(CELL)
        .only(PROGRAMS),
    Symbol::new("cliff", "A place where neighbouring depths differ by more than 1.")
        .shown_as(CLIFF)
        .only(&["pit-dp-sections", "rolling-taper"]),
    Symbol::new("cone", "A block, with all the blocks that must be dug before it.")
        .shown_as(CONE)
        .only(&["rolling-taper", "floating-cone"]),
];
