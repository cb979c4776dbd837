//! The things that the pictures show and the captions name.

use scene::Key;
pub use scene::sketch::{OPTIMUM, POINT, TRAIL};

use crate::handles;

/// By its place among the program's [walls](crate::walls::walls).
pub const WALL: Key = Key::every(handles::WALL);
/// A wall's push on the point, by the wall's place.
pub const FORCE: Key = Key::every("force");
/// The objective's pull on the point.
pub const PULL: Key = Key::every("pull");
pub const REGION: Key = Key::every("region");
pub const OBJECTIVE: Key = Key::every(handles::OBJECTIVE);
/// The line of the points that are as good as the current one.
pub const LEVEL: Key = Key::every(handles::LEVEL);
pub const START: Key = Key::every(handles::START);
pub const PATH: Key = Key::every("path");
/// A Taylor curve, by its order.
pub const TAYLOR: Key = Key::every("taylor");
pub const PREDICTOR: Key = Key::every("predictor");
pub const CORRECTOR: Key = Key::every("corrector");
/// The region that a method works in for now, where that is not the program's own.
pub const RELAXATION: Key = Key::every("relaxation");
pub const ELLIPSOID: Key = Key::every("ellipsoid");
/// A Newton step, or another move that a method weighs.
pub const STEP: Key = Key::every("step");
/// A column of the tableau that has no wall of its own in the picture.
pub const COLUMN: Key = Key::every("column");
/// Where a move that was refused would have led.
pub const ATTEMPT: Key = Key::every("attempt");
/// The lowest point of the barrier function.
pub const MINIMISER: Key = Key::every("minimiser");
/// A complementary pair, by its index.
pub const PAIR: Key = Key::every("pair");
