//! The things that move in the picture, and that words refer to.

use scene::Key;

use super::edit;

/// The nodes and arcs of the digraph.
pub const NODE: Key = Key::every(edit::NODE);
pub const ARC: Key = Key::every("arc");
/// The copies of the nodes in the layers, by their cells.
pub const COPY: Key = Key::every("copy");
/// The copies of the arcs: all that are drawn, and those that are tight or give a label.
pub const LINK: Key = Key::every("link");
pub const STRESSED: Key = Key::every("stressed");
/// The ways into a cell among which the reader chooses, by their arcs.
pub const WAY: Key = Key::every("way");
/// The band behind the current layer, and the names of the rows and the columns.
pub const LAYER: Key = Key::new("layer", 0);
pub const HEADING: Key = Key::every("heading");
/// The followed run's walk through the layers, and those of the others by their places in the comparison.
pub const WALK: Key = Key::new("walk", 0);
pub const RIVAL: Key = Key::every("rival");
