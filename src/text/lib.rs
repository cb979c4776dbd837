//! Reading and writing text: decoding files, splitting lines, numbers, and errors that say where.

mod decode;
mod error;
pub mod fields;
pub mod formula;
mod given;
mod json;
mod lines;
mod number;
pub mod points;
pub mod rich;
pub mod splice;
pub mod table;

pub use self::decode::{decode, tidy};
pub use self::error::{InputError, did_you_mean};
pub use self::given::Given;
pub use self::lines::{Word, lines};
pub use self::number::{count, count_or_no, digits, num, plain, plural, subscript, tuple};
