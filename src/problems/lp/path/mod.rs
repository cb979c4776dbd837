//! What the path-following methods share: the trajectory, its embedding, and the theorems about both.

mod central;
mod embedding;
mod follower;
mod newton;
pub mod theorems;

pub use self::central::{CORRECTOR, CentralPath, landed, limit, path_point, travel};
pub use self::embedding::{Embedding, conclude};
pub use self::follower::{EPSILON, Follower, final_mu, fits_dense_algebra, pair_table};
pub use self::newton::{eliminate, residuals};
