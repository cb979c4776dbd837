//! The things that move in the picture, and that words refer to.

use scene::Key;

use super::edit;

/// A job's two bars, and its point in the plane of jobs.
pub const JOB: Key = Key::every(edit::JOB);
/// A machine's row, by [`machine`].
pub const MACHINE: Key = Key::every("machine");
/// The line from the end of a job at stage A to its start at stage B.
pub const HANDOVER: Key = Key::every("handover");
/// The upright lines at the makespan and at the times that bound it.
pub const MAKESPAN: Key = Key::new("makespan", 0);
pub const BOUND: Key = Key::every("bound");
/// Where the job that the reader was refused would have run.
pub const REFUSED: Key = Key::every("refused");
/// The pane of bars that compares the methods.
pub const SCORES: Key = Key::new("scores", 0);

pub fn machine(stage: usize, machine: usize) -> Key {
    MACHINE.at(2 * machine + stage)
}
