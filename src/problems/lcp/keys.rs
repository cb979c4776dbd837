//! The things that the pictures show and the captions name.

use scene::Key;
pub use scene::sketch::POINT;
use text::subscript;

/// A variable xᵢ: its bar, or the axis on which it is 0.
pub const VARIABLE: Key = Key::every("variable");
/// A slack yᵢ: its bar, or the line on which it is 0. The kind is that of the handle which shifts the line.
pub const SLACK: Key = Key::every("shift");
/// The line on which yᵢ + z₀ is 0.
pub const RAISED: Key = Key::every("raised");
pub const REGION: Key = Key::every("region");
pub const CONTOUR: Key = Key::every("contour");
pub const SOLUTION: Key = Key::every("solution");
pub const ELLIPSE: Key = Key::every("ellipse");
/// Where the reader's wrong pivot would have led.
pub const REFUSED: Key = Key::every("refused");
pub const START: Key = Key::every("start");
/// The homogenizing variable η.
pub const SCALE: Key = Key::every("scale");

pub fn variable(i: usize) -> String {
    VARIABLE.at(i).link(format!("x{}", subscript(i + 1)))
}

pub fn slack(i: usize) -> String {
    SLACK.at(i).link(format!("y{}", subscript(i + 1)))
}
