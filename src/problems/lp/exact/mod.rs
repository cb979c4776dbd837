//! Strict complementarity in exact fractions: the optimal partition, and Balinski-Tucker tableaus that prove it.
//!
//! The program is taken as: minimise c·x with A x = b and x ≥ 0, whose dual slacks are s = c − A′y. An optimal pair
//! is strictly complementary if xⱼ + sⱼ > 0 for every j. All such pairs share I = supp x and J = supp s.
//! The screen calls the dual values y by the letter λ, since y is often one of the reader's variables.
//!
//! Source: Zhang, "On the Strictly Complementary Slackness Relation in Linear Programming".

mod decomposition;
mod form;
mod gestures;
pub mod methods;
mod narration;
mod picture;
mod sign_grid;
mod solver;
mod state;
mod tableau;
#[cfg(test)]
mod tests;

pub use self::gestures::{PIVOT, STRICT_POINT, edit};
