//! Decides, step by step, what to measure, what to keep and when to stop.

use std::ops::{ControlFlow, Range};

use super::clock::Clock;
use super::notes::Notes;
use super::practice::{Practice, Reply};
use super::tape::Tape;
use super::turn::Offer;
use super::{Line, Stop};

const MOST_STEPS_UNTIMED: usize = 128;
/// Tables are most of the cost of recording, and during a drag only one is seen. So a watched run leaves them out of its
/// first steps, as long as its watcher has not been due. A replay to any of those is quick.
const MOST_DEFERRED: usize = 256;

/// Why a method is being run.
#[derive(Debug, Clone, PartialEq)]
pub(super) enum Purpose {
    /// For its outcome alone, or with its claims.
    Answer { claims: bool },
    /// For the page: every metric and claim, and as many snapshots as fit.
    Record,
    /// Again, for these steps only.
    Replay(Range<usize>),
}

/// Somebody who follows a long run as it goes.
pub(super) trait Watcher {
    /// Whether it is time to look again.
    fn is_due(&mut self) -> bool;
    /// Sees the run so far, its newest step kept, and may end it.
    fn look(&mut self, tape: &Tape) -> ControlFlow<()>;
}

pub(super) struct Recorder<'a> {
    purpose: Purpose,
    max_steps: usize,
    steps: usize,
    pub work: u64,
    pub practice: Option<Box<Practice>>,
    /// Steps before this one need only be counted.
    quiet_until: usize,
    watcher: Option<&'a mut dyn Watcher>,
    next_watch: usize,
    defers_tables: bool,
    clock: Option<Clock<'a>>,
    next_reading: usize,
    notes: Notes,
    tape: Tape,
}

impl<'a> Recorder<'a> {
    pub fn new(
        purpose: Purpose,
        max_steps: usize,
        state_bytes: usize,
        watcher: Option<&'a mut dyn Watcher>,
    ) -> Self {
        let (quiet_until, max_steps) = match &purpose {
            Purpose::Answer { claims: false } => (max_steps - 1, max_steps),
            Purpose::Replay(window) => (window.start, window.end),
            _ => (0, max_steps),
        };
        let (notes, tape) = (Notes::default(), Tape::new(state_bytes));
        Self {
            purpose,
            max_steps,
            steps: 0,
            work: 0,
            practice: None,
            quiet_until,
            defers_tables: watcher.is_some(),
            watcher,
            next_watch: 0,
            clock: None,
            next_reading: 0,
            notes,
            tape,
        }
    }

    pub fn may_start(&self) -> Result<(), Stop> {
        if self.max_steps == 0 { Err(Stop::Limit) } else { Ok(()) }
    }

    pub fn timed(self, clock: Option<Clock<'a>>) -> Self {
        Self { quiet_until: if clock.is_some() { 0 } else { self.quiet_until }, clock, ..self }
    }

    /// Counts the step if nothing else needs doing. This is all that an unwatched step costs.
    #[inline]
    pub fn skips(&mut self) -> bool {
        let quiet = self.steps < self.quiet_until;
        self.steps += usize::from(quiet);
        quiet
    }

    pub fn step(
        &mut self,
        line: &'static Line,
        last: bool,
        describe: &dyn Fn(&mut Notes),
    ) -> Result<(), Stop> {
        if self.steps >= self.max_steps {
            return Err(Stop::Limit);
        }
        self.steps += 1;
        if !last && self.clock.is_some() && self.steps >= self.next_reading {
            self.read_clock();
        }
        let at_limit = self.steps == self.max_steps;
        match self.purpose {
            Purpose::Answer { claims: false } => {}
            Purpose::Answer { claims: true } => {
                self.take_notes(line, false, describe);
                self.tape.tally(&self.notes);
            }
            Purpose::Replay(_) => {
                self.take_notes(line, true, describe);
                self.tape.kept.push(std::mem::take(&mut self.notes));
            }
            Purpose::Record => self.record(line, last || at_limit, describe),
        }
        if self.steps == self.max_steps { Err(Stop::Limit) } else { Ok(()) }
    }

    /// Plays the reader's next move. Where she has made none yet, the turn becomes the run's last step.
    pub fn choose(
        &mut self,
        line: &'static Line,
        by_rule: usize,
        describe: &dyn Fn(&mut Offer),
    ) -> Result<usize, Stop> {
        let Some(practice) = self.practice.as_mut().filter(|practice| practice.covers(line)) else {
            return Ok(by_rule);
        };
        if self.steps >= self.max_steps {
            return Err(Stop::Limit);
        }
        match practice.play(line, by_rule, self.steps, describe) {
            Reply::Take(value) => return Ok(value),
            Reply::Wait(turn) => {
                self.max_steps = self.steps + 1;
                self.step(line, true, &|notes| {
                    notes.concludes = true;
                    notes.caption.clone_from(&turn.caption);
                    notes.state.clone_from(&turn.state);
                    notes.table.clone_from(&turn.table);
                })?;
            }
            Reply::Fail => self.max_steps = self.steps,
        }
        Err(Stop::Limit)
    }

    pub fn is_waiting(&self) -> bool {
        self.practice.as_ref().is_some_and(|practice| practice.waiting.is_some())
    }

    /// Makes this step the last if time is up. Fast steps read the clock only now and then.
    fn read_clock(&mut self) {
        self.next_reading = self.steps + (self.steps / 64).min(MOST_STEPS_UNTIMED);
        if self.pulse().is_err() {
            self.max_steps = self.steps;
        }
        if self.purpose == (Purpose::Answer { claims: false }) {
            self.quiet_until = self.next_reading.min(self.max_steps - 1);
        }
    }

    pub fn pulse(&mut self) -> Result<(), Stop> {
        if self.clock.as_mut().is_some_and(|clock| clock.read(self.steps)) {
            Err(Stop::Limit)
        } else {
            Ok(())
        }
    }

    pub fn is_out_of_time(&self) -> bool {
        self.clock.as_ref().is_some_and(|clock| clock.has_run_out)
    }

    fn record(&mut self, line: &'static Line, last: bool, describe: &dyn Fn(&mut Notes)) {
        let watched = !last && self.is_watched();
        self.defers_tables &= !last && !watched && self.steps <= MOST_DEFERRED;
        self.take_notes(line, last || watched || self.tape.wants(self.steps - 1), describe);
        self.tape.record(&mut self.notes);
        if watched && self.watcher.as_mut().is_some_and(|watcher| watcher.look(&self.tape).is_break()) {
            self.max_steps = self.steps;
        }
    }

    /// Asks the watcher ever more rarely, since reading a clock costs more than a fast step.
    fn is_watched(&mut self) -> bool {
        if self.steps < self.next_watch {
            return false;
        }
        self.next_watch = self.steps + (self.steps / 64).min(4096);
        self.watcher.as_mut().is_some_and(|watcher| watcher.is_due())
    }

    fn take_notes(&mut self, line: &'static Line, keeping: bool, describe: &dyn Fn(&mut Notes)) {
        let notes = &mut self.notes;
        (notes.index, notes.line, notes.keeping, notes.checking) =
            (self.steps - 1, Some(line), keeping, true);
        notes.work = self.work;
        notes.has_departed = self.practice.as_ref().is_some_and(|practice| practice.has_departed);
        notes.concludes = false;
        notes.defers_table = self.defers_tables;
        notes.lacks_table = false;
        notes.metrics.clear();
        notes.checks.clear();
        describe(notes);
    }

    pub fn steps(&self) -> usize {
        self.steps
    }

    pub fn finish(mut self) -> Tape {
        self.tape.steps = self.steps;
        self.tape.work = self.work;
        self.tape.practice = self.practice;
        self.tape
    }
}
