//! What every problem shares: how methods report, how runs are recorded, and how a step is found again.
//!
//! A problem implements [`Problem`]. Its methods write to a [`Trace`], and its picture reads a [`View`].

mod chapters;
mod charts;
mod claim;
mod clock;
mod contender;
mod entry;
mod evidence;
mod frame;
mod line;
mod method;
mod metric;
mod notes;
mod outcome;
mod param;
mod practice;
mod problem;
mod recorder;
mod report;
mod request;
mod run;
mod session;
mod settings;
mod statement;
mod symbol;
mod table;
mod tape;
mod trace;
mod turn;
mod verdict;
mod view;

pub use self::claim::{Check, Claim, Tally};
pub use self::clock::Listener;
pub use self::entry::{Entry, Family};
pub use self::evidence::{Evidence, Measure, Quantity};
pub use self::frame::Frame;
pub use self::line::Line;
pub use self::method::{About, Method, Source, always};
pub use self::metric::Metric;
pub use self::outcome::{Checked, Outcome, Status, Stop, require};
pub use self::param::{PANES, Param, ParamKind, SEED};
pub use self::practice::{HINT, SHOW_ME};
pub use self::problem::{Change, Export, Group, Options, Preset, Problem, Related, Topic};
pub use self::report::{Overview, ProblemInfo, Report};
pub use self::request::Request;
pub use self::session::{Observer, Session, TurnView};
pub use self::settings::Settings;
pub use self::statement::{Atom, Statement, StatementLine};
pub use self::symbol::{Symbol, SymbolView};
pub use self::table::Table;
pub use self::trace::{Step, Trace};
pub use self::turn::{Move, Turn};
pub use self::verdict::Yardstick;
pub use self::view::{Picture, RunView, View};
