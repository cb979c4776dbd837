//! Mathematics that more than one problem needs.

pub mod assignment;
pub mod dense;
pub mod geometry;
pub mod lp;
pub mod matching;
pub mod path;
pub mod qr;
pub mod random;
pub mod sparse;
pub mod vector;
