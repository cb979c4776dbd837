//! The things that the pictures show and the captions name.

use scene::Key;
pub use scene::sketch::{POINT, TRAIL};

/// A variable: its slope curve, and in the plane the lines of its breakpoints and bounds.
pub const VARIABLE: Key = Key::every("variable");
/// The dot of a variable's value and price, by the variable.
pub const PRICE: Key = Key::every("price");
pub const BREAKPOINT: Key = Key::every("breakpoint");
pub const CONTOUR: Key = Key::every("contour");
pub const QUASI_OPTIMAL: Key = Key::every("quasi-optimal");
pub const DIRECTION: Key = Key::every("direction");
pub const START: Key = Key::every("start");
