//! The things that move in the picture, and that words refer to.

use scene::Key;
pub use scene::sketch::{POINT, TRAIL};

pub const VARIABLE: Key = Key::every("variable");
/// A literal that the reader can make true, by its index.
pub const LITERAL: Key = Key::every("literal");
/// The frames round what her last try would have changed.
pub const REFUSED: Key = Key::every("refused");
pub const CLAUSE: Key = Key::every("clause");
/// The frames around the variable and the clause that a step is about.
pub const FRAME: Key = Key::every("frame");
/// The contour map of the objective.
pub const GROUND: Key = Key::every("ground");
/// The corners of the square or the cube, by the bits of their true variables.
pub const CORNER: Key = Key::every("corner");
/// The words that say whether a corner is a model.
pub const VERDICT: Key = Key::every("verdict");
/// The contour at height 1, within which every point rounds to a model.
pub const HEIGHT_ONE: Key = Key::every("height-one");
pub const START: Key = Key::every("start");
/// The edges of a search tree, by the node that they lead to.
pub const BRANCH: Key = Key::every("branch");
/// The clause that has become false in a search, and the one that CDCL learns from it.
pub const CONFLICT: Key = Key::new("conflict", 0);
pub const LEARNED: Key = Key::new("learned", 0);
