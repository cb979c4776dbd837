//! Mathematics that more than one problem needs.

pub mod assignment;
pub mod geometry;
pub mod matching;
pub mod path;
pub mod random;
pub mod vector;
