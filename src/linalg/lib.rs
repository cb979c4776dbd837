//! Matrices and their factorisations. A crate of its own, so that its loops can be optimised for speed.

pub mod dense;
pub mod normal;
pub mod packed;
pub mod qr;
pub mod sparse;
