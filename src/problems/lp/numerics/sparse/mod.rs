//! What the methods for large programs share: presolve, a scaled sparse form, and the interior point iteration.

pub mod diagnosis;
mod form;
mod interior;
mod newton;
mod presolve;
mod start;
mod step_length;
mod termination;

pub use self::form::{Errors, Form, Optimum};
pub use self::interior::{Interior, Iteration};
pub use self::presolve::Reduction;
pub use self::termination::Effort;
