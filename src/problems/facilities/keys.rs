//! The things in the picture that captions and tours refer to.

use scene::Key;

use super::edit;

pub const CLIENT: Key = Key::every(edit::CLIENT);
pub const LINK: Key = Key::every(edit::LINK);
pub const ORIGIN: Key = Key::every(edit::ORIGIN);
pub const FACILITY: Key = Key::every("facility");
pub const CONTOUR: Key = Key::every("contour");
/// A client's pull, and the line from it to its facility. Both have the client's index.
pub const PULL: Key = Key::every("pull");
pub const SPOKE: Key = Key::every("spoke");
/// These two have the facility's index.
pub const RESULTANT: Key = Key::every("resultant");
pub const CELL: Key = Key::every("cell");
/// The disc of the pulls that a client can hold.
pub const HOLD: Key = Key::new("hold", 0);
pub const CUT: Key = Key::new("cut", 0);
/// The thick line from a client that has just changed its centre.
pub const SWITCH: Key = Key::every("switch");
