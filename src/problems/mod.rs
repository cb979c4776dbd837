//! One folder per kind of instance. A problem never imports another.

pub mod cover;
pub mod lp;
pub mod sat;
pub mod steiner;
