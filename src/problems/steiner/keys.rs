//! The things in the picture.

use scene::Key;

use crate::edit;

pub const TERMINAL: Key = Key::every(edit::TERMINAL);
pub const EDGE: Key = Key::every("edge");
pub const JUNCTION: Key = Key::every("junction");
pub const ANGLE: Key = Key::every("angle");
pub const SPANNING_TREE: Key = Key::every("spanning tree");
pub const GRID: Key = Key::every("grid");
/// What a step puts in and takes out.
pub const ADDED: Key = Key::every("added");
pub const REMOVED: Key = Key::every("removed");
/// The nodes that a step is about.
pub const RINGED: Key = Key::every("ringed");
pub const RECORD: Key = Key::every("record");
pub const BOX: Key = Key::every("box");
/// Of Melzak's construction, numbered like their labels.
pub const TIP: Key = Key::every("tip");
pub const SIMPSON_LINE: Key = Key::every("simpson line");
pub const ARC: Key = Key::every("arc");
pub const COMB: Key = Key::every("comb");
pub const CANDIDATE: Key = Key::every("candidate");
/// The tint over a full tree's terminals.
pub const PIECE: Key = Key::every("piece");
/// The two trees on four points, and their middle edges.
pub const PAIRING: Key = Key::every("pairing");
pub const MIDDLE_EDGE: Key = Key::every("middle edge");
