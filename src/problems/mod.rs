//! One folder per kind of instance. A problem never imports another.

pub mod coal_mine;
pub mod cover;
pub mod facilities;
pub mod fixed_point;
pub mod flow_shop;
pub mod infinite;
pub mod k_walk;
pub mod lcp;
pub mod lp;
pub mod monotropic;
pub mod proximal;
pub mod queues;
pub mod routing;
pub mod sat;
pub mod sequences;
pub mod steiner;
pub mod three_index;
