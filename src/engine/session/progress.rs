//! Showing a long run while it is computed.

use std::ops::ControlFlow;

use super::Session;
use super::race::Moment;
use crate::recorder::Watcher;
use crate::tape::Tape;
use crate::view::Cursor;
use crate::{Frame, Overview};

/// The host's side: it owns the clock, and may end the run.
pub trait Observer {
    fn is_due(&mut self) -> bool;
    fn show(&mut self, overview: Overview, frame: Frame) -> ControlFlow<()>;
}

/// Turns the tape of the run in progress into a frame of its newest step.
pub(super) struct Progress<'a, 'o> {
    pub session: &'a Session,
    pub observer: &'a mut (dyn Observer + 'o),
}

impl Watcher for Progress<'_, '_> {
    fn is_due(&mut self) -> bool {
        self.observer.is_due()
    }

    fn look(&mut self, tape: &Tape) -> ControlFlow<()> {
        let (session, step) = (self.session, tape.steps - 1);
        let mut cursors = session.cursors(step);
        let running = cursors.len();
        cursors.push(Cursor {
            contender: &session.contenders[running],
            result: None,
            tape,
            now: tape.kept.last(),
            is_blind: false,
        });
        let overview = session.overview_of(&cursors);
        let steps = cursors.iter().map(|cursor| cursor.tape.steps).max().unwrap_or(0);
        self.observer.show(overview, session.frame_of(Moment { cursors, steps, exact: true }, running, step))
    }
}
