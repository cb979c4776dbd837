//! The things in the picture.

use scene::Key;

/// The points within a step's distance of the old x, or for one variable the curve that stands for them.
pub const BALL: Key = Key::every("ball");
pub const EARLIER_BALL: Key = Key::every("earlier ball");
/// The level curve of f through the current point, or the graph of f or T.
pub const CURVE: Key = Key::every("curve");
pub const AVERAGE: Key = Key::every("average");
pub const FEASIBLE: Key = Key::every("feasible");
pub const PROBE: Key = Key::new("probe", 0);
pub const START: Key = Key::new("start", 0);
