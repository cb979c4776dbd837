//! The things in the picture.

use scene::Key;

/// The graph of T, that of the residual, and the line T(x) = x.
pub const GRAPH: Key = Key::every("graph");
pub const RESIDUAL: Key = Key::every("residual");
pub const DIAGONAL: Key = Key::every("diagonal");
/// The level c, and the set on which f is below it. Each run has its own.
pub const LEVEL: Key = Key::every("level");
pub const LIVE_SET: Key = Key::every("live set");
/// The points that a run reports.
pub const FOUND: Key = Key::every("found");
/// The probe's neighbourhood, and its samples whose image is close.
pub const NEIGHBOURHOOD: Key = Key::every("neighbourhood");
pub const CLOSE: Key = Key::every("close");
