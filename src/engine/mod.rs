//! What every problem shares: how methods report, how runs are recorded, and how a step is found again.
//!
//! A problem implements [`Problem`]. Its methods write to a [`Trace`], and its picture reads a [`View`].

mod chapters;
mod charts;
mod claim;
mod entry;
mod frame;
mod method;
mod metric;
mod outcome;
mod param;
mod problem;
mod recorder;
mod report;
mod request;
mod run;
mod session;
mod settings;
mod table;
mod tape;
#[cfg(test)]
pub mod testing;
mod trace;
mod view;

pub use claim::{Check, Claim, Tally};
pub use entry::Entry;
pub use frame::Frame;
pub use method::{About, Line, Method, Source, always};
pub use metric::Metric;
pub use outcome::{Outcome, Status, Stop, require};
#[cfg(test)]
pub use param::ParamKind;
pub use param::{Param, SEED};
pub use problem::{Change, Export, Options, Preset, Problem, Topic};
pub use report::{Overview, ProblemInfo, Report};
pub use request::Request;
pub use session::{Observer, Session};
pub use settings::Settings;
pub use table::Table;
pub use trace::{Step, Trace};
pub use view::{Picture, RunView, View};
