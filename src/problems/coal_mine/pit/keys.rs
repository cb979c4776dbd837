//! The things in the picture that captions and tours refer to.

use scene::Key;

use super::Ground;

pub const ORE: Key = Key::every("ore");
pub const WASTE: Key = Key::every("waste");
/// The wall of a run's pit. The index is the run's place in the comparison.
pub const WALL: Key = Key::every("wall");
/// A column's number, under the section in view.
pub const COLUMN: Key = Key::every("column");
/// An entry of the dynamic program's table: see [`cell`].
pub const CELL: Key = Key::every("cell");
/// The frame round the cells among which the dynamic program chooses.
pub const CHOICE: Key = Key::new("choice", 0);
/// The arrow to a cell that the reader has just tried in vain.
pub const REFUSED: Key = Key::new("refused", 0);
pub const CONE: Key = Key::new("cone", 0);
pub const CLIFF: Key = Key::every("cliff");
pub const PAYMENT: Key = Key::every("payment");
pub const PAYER: Key = Key::new("payer", 0);
pub const PAYEE: Key = Key::new("payee", 0);

pub fn cell(ground: Ground, column: usize, depth: usize) -> Key {
    CELL.at(column * (ground.levels + 1) + depth)
}
