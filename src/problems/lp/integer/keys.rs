//! The things that the pictures show and the captions name.

use scene::Key;
pub use scene::sketch::POINT;

pub use crate::keys::{LEVEL, OBJECTIVE, OPTIMUM, REGION, WALL};

/// The feasible points of the integer program.
pub const LATTICE: Key = Key::every("lattice");
pub const HULL: Key = Key::every("hull");
/// A subproblem, by its number: its node in the tree, and its part of the region.
pub const NODE: Key = Key::every("node");
pub const CURRENT: Key = Key::every("current");
/// What a branch or a cut has just removed from the relaxation.
pub const REMOVED: Key = Key::every("removed");
pub const CUT: Key = Key::every("cut");
/// The best point of a run so far.
pub const INCUMBENT: Key = Key::every("incumbent");
/// A point that is being tested.
pub const TRIAL: Key = Key::every("trial");
/// A variable of the tableau, by its place.
pub const VARIABLE: Key = Key::every("variable");
/// The two ways to close a node, for the reader to click.
pub const PRUNE: Key = Key::new("decision", 0);
pub const RECORD: Key = Key::new("decision", 1);
/// An inequality that the reader might take for the cut.
pub const CANDIDATE: Key = Key::every("candidate");
/// The move that was just refused.
pub const MISTAKE: Key = Key::every("mistake");
