//! The shapes that methods need a program in, each with the way back to the program's own variables and rows.

mod equations;
mod rank;
mod standard;
mod tableau;

pub use self::equations::Equations;
pub use self::standard::{Pairs, Standard};
pub use self::tableau::{Tableau, Ties};
