//! Linear programs as data, and the loops that large ones spend their time in. A crate of its own, so that these can be
//! optimised for speed and the rest of the family for size. The family's tests cover it.

pub mod program;
pub mod proof;
pub mod sparse;
pub mod vectors;
