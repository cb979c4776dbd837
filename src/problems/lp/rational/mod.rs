//! Exact arithmetic: fractions of any size, linear algebra on them, and a simplex method that cannot be misled.
//!
//! It knows nothing of the crate but [`crate::program`].

mod dictionary;
pub mod face;
mod fraction;
mod gcd;
pub mod linear;
pub mod simplex;
pub mod typed;

pub use self::fraction::Fraction;
