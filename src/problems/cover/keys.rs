//! The things that move in the picture, and that words refer to.

use scene::Key;

use super::Block;

pub const POLYGON: Key = Key::new("polygon", 0);
pub const UNCOVERED: Key = Key::every("uncovered");
pub const RECTANGLE: Key = Key::every("rectangle");
/// The maximal rectangles, by their place in the list.
pub const CANDIDATE: Key = Key::every("candidate");
/// The slab or strip that a rectangle has grown from, and the rectangle that a step deletes. They have its number.
pub const SEED: Key = Key::every("seed");
pub const DROPPED: Key = Key::every("dropped");
/// The rectangle that the reader has just tried in vain.
pub const REFUSED: Key = Key::new("refused", 0);
pub const CUT: Key = Key::every("cut");
/// The points of an anti-rectangle set, and the places that a search has still to decide, by their elements.
pub const CROSS: Key = Key::every("cross");
pub const DOT: Key = Key::every("dot");
/// The nodes of a matching method's graph.
pub const NODE: Key = Key::every("node");
/// All of the bars' pane but the bars themselves.
pub const SCORES: Key = Key::new("scores", 0);
/// The stages of the reduction.
pub const STAGE: Key = Key::every("stage");

/// More than the rows or the columns of any grid.
const BASE: u32 = 1009;
/// A large odd number, which sets the copies of a block far apart.
const SPREAD: usize = 0x2545_f491;

/// A number for a block. Two blocks seldom share one.
pub fn number(block: Block) -> usize {
    let sides = [block.top, block.bottom, block.left, block.right];
    sides.into_iter().fold(0_u32, |hash, side| hash.wrapping_mul(BASE).wrapping_add(side as u32)) as usize
}

/// The key of `block`, when it is laid on these `earlier` ones. A repeat is a thing of its own.
pub fn rectangle(earlier: &[Block], block: Block) -> Key {
    let copies = earlier.iter().filter(|&&other| other == block).count();
    RECTANGLE.at(number(block) ^ copies.wrapping_mul(SPREAD))
}
