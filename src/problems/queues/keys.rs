//! The things in the picture that captions and tours refer to. The first two are also kinds of handle.

use scene::Key;

/// The followed run's thresholds have the index 0. Another run's have its place in the comparison, plus 1.
pub const GATE: Key = Key::every("gate");
pub const MARKER: Key = Key::every("marker");
pub const SLIDER: Key = Key::every("slider");
/// A job has its number as its index. It goes different ways in the two queues, so each has a kind of its own.
pub const JOB: Key = Key::every("job");
pub const DUAL_JOB: Key = Key::every("dual-job");
pub const TAGGED_JOB: Key = DUAL_JOB.at(TAGGED);
pub const SERVER: Key = Key::every("server");
/// The dual queue's title, places and servers. Its copies of the thresholds are further things of this kind.
pub const DUAL_QUEUE: Key = Key::new("dual", 0);
/// The row of a printed table that is being recomputed.
pub const CURRENT_ROW: Key = Key::new("current-row", 0);

/// The tagged job is the first to arrive.
pub const TAGGED: usize = 1;
