//! Mathematics that more than one problem needs.

pub mod assignment;
pub mod ellipsoid;
pub mod geometry;
pub mod interval;
pub mod matching;
pub mod path;
pub mod random;
pub mod vector;
