//! What the methods for large programs share: presolve, a scaled sparse form, and the interior point iteration.

pub mod diagnosis;
mod form;
mod interior;
mod newton;
mod presolve;

pub use self::form::{Errors, Form};
pub use self::interior::{Care, Interior};
pub use self::presolve::Reduction;
