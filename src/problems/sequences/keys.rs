//! The things that move in the pictures, and that words refer to.

use scene::Key;

use super::formats::MAX_LENGTH;

/// A string's row and its node in a graph. Invented strings are numbered after the given ones.
pub const STRING: Key = Key::every("string");
/// The row that a method writes, and its letters.
pub const RESULT: Key = Key::every("result");
/// The letters of the given strings, by [`letter`].
pub const LETTER: Key = Key::every("letter");
/// The lines through the uses of each letter of a common sequence, and the marks at what each string needs next.
pub const THREAD: Key = Key::every("thread");
pub const CURSOR: Key = Key::every("cursor");
/// The columns in which two fragments have just been laid over each other.
pub const OVERLAP: Key = Key::every("overlap");
/// The vertices of a graph that are no strings, and the edges of any.
pub const NODE: Key = Key::every("node");
pub const EDGE: Key = Key::every("edge");

/// A dynamic program's table, its current cell, the three cells that lead to that, and the best path.
pub const TABLE: Key = Key::new("table", 0);
pub const CELL: Key = Key::new("cell", 0);
pub const NEIGHBOUR: Key = Key::every("neighbour");
pub const PATH: Key = Key::new("path", 0);

pub const GENE: Key = Key::every("gene");
/// By the two genes that it parts.
pub const BREAKPOINT: Key = Key::every("breakpoint");
/// What a reversal turns over, by the reversal's number.
pub const STRETCH: Key = Key::every("stretch");

/// Where the reader's wrong move would have led.
pub const REFUSED: Key = Key::every("refused");

/// All of the bars' pane but the bars themselves.
pub const SCORES: Key = Key::new("scores", 0);

/// The index of a letter's key and of its handle.
pub fn letter(string: usize, position: usize) -> usize {
    string * MAX_LENGTH + position
}

/// One index for two numbers below a thousand, in order.
pub fn pair([first, second]: [usize; 2]) -> usize {
    1000 * first + second
}
