//! The things in the picture that captions and tours refer to.

use scene::Key;

use super::edit;

/// A connection's bar, wherever it is: waiting above the tracks, in the pool, or laid.
pub const CONNECTION: Key = Key::every(edit::CONNECTION);
/// The pale mark that it leaves above the tracks.
pub const REQUEST: Key = Key::every("request");
/// The segments that it occupies.
pub const OCCUPIED: Key = Key::every("occupied");
/// The bars of the runs that are not followed.
pub const RIVAL: Key = Key::every("rival");
pub const TRACK: Key = Key::every(edit::TRACK);
pub const SWITCH: Key = Key::every(edit::SWITCH);
/// A place that the step weighs up. The index is its track.
pub const OPTION: Key = Key::every("option");
/// The frame round the connection that the step is about.
pub const FOCUS: Key = Key::every("focus");
/// Where the reader's last try would have led.
pub const REFUSED: Key = Key::new("refused", 0);
pub const POOL: Key = Key::new("pool", 0);
pub const FRONTIER: Key = Key::new("frontier", 0);
/// All of the assignment graph, but for the way to its current node.
pub const GRAPH: Key = Key::new("graph", 0);
pub const WAY: Key = Key::new("way", 0);
pub const SWEEP: Key = Key::new("sweep", 0);
