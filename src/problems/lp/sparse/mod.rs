//! What the methods for large programs share: presolve, a scaled sparse form, and the interior point iteration.

pub mod diagnosis;
mod form;
mod interior;
mod newton;
mod normal;
mod packed;
mod presolve;

pub use form::{Errors, Form};
pub use interior::{Care, Interior};
pub use packed::Packed;
pub use presolve::Reduction;
