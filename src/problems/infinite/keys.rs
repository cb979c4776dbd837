//! The things in the two pictures that captions and tours refer to.

use scene::Key;

/// The lines of all the constraints, and the set that they leave.
pub const CONSTRAINTS: Key = Key::new("constraints", 0);
pub const SOLUTIONS: Key = Key::new("solutions", 0);
/// The constraint that a step is about.
pub const WORST: Key = Key::new("worst", 0);
/// A constraint that was chosen earlier. The index is its place in that order.
pub const CHOSEN: Key = Key::every("chosen");
/// A run's curve over the interval. The index is the run's place in the comparison.
pub const CURVE: Key = Key::every("curve");
pub const VIOLATION: Key = Key::new("violation", 0);
/// It shares its kind with the handle that moves it.
pub const START: Key = Key::new("start", 0);

pub const PERPENDICULAR: Key = Key::new("perpendicular", 0);
pub const BALL: Key = Key::new("ball", 0);
pub const PROBE: Key = Key::new("probe", 0);
pub const BAND: Key = Key::new("band", 0);

pub const OBSTACLE: Key = Key::new("obstacle", 0);
/// The stem of a chosen point's dual value, with that point's index.
pub const STEM: Key = Key::every("stem");
pub const LEVEL: Key = Key::new("level", 0);
