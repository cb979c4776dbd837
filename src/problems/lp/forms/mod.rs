//! The shapes that methods need a program in, each with the way back to the program's own variables and rows.

mod dual;
mod equations;
mod ranges;
mod rank;
mod standard;
mod tableau;

pub use self::dual::{Dual, price_sign};
pub use self::equations::Equations;
pub use self::ranges::{Range, Ranges};
pub use self::standard::{Pairs, Standard};
pub use self::tableau::{Tableau, Ties};
