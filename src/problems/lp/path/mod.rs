//! What the path-following methods share: the trajectory, its embedding, and the theorems about both.

mod central;
mod embedding;
mod follower;
mod newton;
pub mod theorems;

pub use central::{CORRECTOR, CentralPath, landed, travel};
pub use embedding::{Embedding, conclude};
pub use follower::{
    CURVATURE, EPSILON, Follower, GAP, OBJECTIVE, final_r, fits_dense_algebra, pair_table, station,
};
pub use newton::{eliminate, residuals};
