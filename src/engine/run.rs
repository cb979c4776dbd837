//! One method's run on one instance, and exact seeking within it.

use std::ops::Range;

use super::Checked;
use super::clock::Clock;
use super::contender::Contender;
use super::entry::Instance;
use super::notes::Notes;
use super::recorder::{Purpose, Recorder, Watcher};
use super::tape::Tape;
use super::view::Cursor;

/// The most steps that one replay brings back.
const MAX_WINDOW: usize = 512;

pub(super) struct Run {
    pub contender: Contender,
    pub result: Checked,
    pub tape: Tape,
    /// Whether the reader, rather than the method or its settings, ended it.
    pub interrupted: bool,
    /// The steps of the latest replay.
    window: Tape,
    has_fetched_a_table: bool,
}

impl Run {
    /// Runs the method, for at most `cap` steps if that is given. With a cap of 0 it is not even started.
    pub fn new<'a>(
        instance: &dyn Instance,
        contender: Contender,
        purpose: Purpose,
        cap: Option<usize>,
        watcher: Option<&'a mut dyn Watcher>,
        clock: Option<Clock<'a>>,
    ) -> Self {
        let allowed = contender.settings.integer(&contender.about.max_steps_param());
        let max_steps = cap.map_or(allowed, |cap| cap.min(allowed));
        let mut recorder = Recorder::new(purpose, max_steps, instance.snapshot_bytes(), watcher).timed(clock);
        recorder.practice = contender.practice.clone().map(Box::new);
        let (result, tape) = instance.run(contender.index, &contender.settings, recorder);
        let interrupted = max_steps < allowed && tape.steps == max_steps;
        Self { contender, result, tape, interrupted, window: Tape::default(), has_fetched_a_table: false }
    }

    fn clamp(&self, index: usize) -> usize {
        index.min(self.tape.steps.saturating_sub(1))
    }

    fn nearest(&self, index: usize) -> Option<&Notes> {
        let candidates = [self.tape.nearest(index), self.window.nearest(index)];
        candidates.into_iter().flatten().max_by_key(|notes| notes.index)
    }

    pub fn has(&self, index: usize) -> bool {
        self.tape.steps == 0 || self.nearest(index).is_some_and(|notes| notes.index == self.clamp(index))
    }

    /// Makes step `index` and its neighbours available, replaying the method if they were not kept.
    pub fn seek(&mut self, instance: &dyn Instance, index: usize) {
        if self.has(index) {
            return;
        }
        let (index, reach) = (self.clamp(index), self.tape.capacity().min(MAX_WINDOW) / 2);
        let window = index.saturating_sub(reach)..(index + reach).min(self.tape.steps);
        self.window = Tape::default();
        self.window =
            Self::new(instance, self.contender.clone(), Purpose::Replay(window), None, None, None).tape;
    }

    /// Makes the table of the step on show, if it was deferred. A reader who asks twice is stepping, and gets them all.
    pub fn fetch_table(&mut self, instance: &dyn Instance, index: usize) {
        let Some(step) = self.nearest(index).filter(|notes| notes.lacks_table).map(|notes| notes.index)
        else {
            return;
        };
        match std::mem::replace(&mut self.has_fetched_a_table, true) {
            true => self.fetch_all_tables(instance),
            false => self.fetch_tables(instance, step..step + 1),
        }
    }

    pub fn fetch_all_tables(&mut self, instance: &dyn Instance) {
        if let Some(last) = self.tape.kept.iter().rfind(|notes| notes.lacks_table) {
            self.fetch_tables(instance, 0..last.index + 1);
        }
    }

    fn fetch_tables(&mut self, instance: &dyn Instance, steps: Range<usize>) {
        let replay = Self::new(instance, self.contender.clone(), Purpose::Replay(steps), None, None, None);
        for Notes { index, table, .. } in replay.tape.kept {
            if let Some(notes) = self.tape.kept.iter_mut().take(index + 1).rfind(|notes| notes.index == index)
            {
                notes.table = table;
                notes.lacks_table = false;
            }
        }
    }

    /// The run at the last kept step that this much work reaches, or at its first.
    pub fn cursor_after(&self, work: u64) -> Cursor<'_> {
        let kept = &self.tape.kept;
        let reached = kept.partition_point(|notes| notes.work <= work);
        Cursor { now: kept.get(reached.saturating_sub(1)), ..self.cursor(0) }
    }

    /// The run at step `index`, or at the last available step before it.
    pub fn cursor(&self, index: usize) -> Cursor<'_> {
        Cursor {
            contender: &self.contender,
            result: Some(&self.result),
            tape: &self.tape,
            now: self.nearest(index),
            is_blind: false,
        }
    }
}
