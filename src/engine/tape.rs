//! The record of a run, in bounded memory.
//!
//! A short run keeps every step. When the snapshots outgrow their budget, every second one is dropped and the
//! stride between them doubles; a dropped step is found again by replaying the method.

use super::claim::Verdict;
use super::metric::History;
use super::notes::Notes;
use super::practice::Practice;
use super::{Check, Claim, Table, Tally};

const SNAPSHOT_BUDGET: usize = 16 << 20;
const MIN_SNAPSHOTS: usize = 8;
const MAX_SNAPSHOTS: usize = 4096;
const MAX_MARKS: usize = 400;
const MAX_COARSE_STEPS: usize = 1 << 21;

/// A claim's record over a run.
#[derive(Clone)]
pub(super) struct ClaimRecord {
    pub claim: &'static Claim,
    pub tally: Tally,
    /// The test that came nearest to failing, or failed.
    pub worst: Check,
}

#[derive(Clone, Default)]
pub(super) struct Tape {
    pub steps: usize,
    pub work: u64,
    /// What became of the reader's moves, if the run followed any.
    pub practice: Option<Box<Practice>>,
    /// Steps with snapshots, in order: those on the stride, then perhaps the newest.
    pub kept: Vec<Notes>,
    pub histories: Vec<History>,
    pub claims: Vec<ClaimRecord>,
    /// Steps of marked lines; in a long run, an even sample of them.
    pub marks: Vec<usize>,
    /// Steps of lines that are not fine.
    pub coarse: Vec<u32>,
    stride: usize,
    marks_seen: usize,
    mark_stride: usize,
    state_bytes: usize,
    largest_table: usize,
}

impl Tape {
    pub fn new(state_bytes: usize) -> Self {
        Self { stride: 1, mark_stride: 1, state_bytes, ..Self::default() }
    }

    pub fn wants(&self, index: usize) -> bool {
        index & (self.stride - 1) == 0
    }

    /// How many snapshots fit the budget.
    pub fn capacity(&self) -> usize {
        (SNAPSHOT_BUDGET / (self.state_bytes + self.largest_table + 512)).clamp(MIN_SNAPSHOTS, MAX_SNAPSHOTS)
    }

    pub fn tally(&mut self, notes: &Notes) {
        for &(claim, check) in &notes.checks {
            let position =
                self.claims.iter().position(|record| record.claim.id == claim.id).unwrap_or_else(|| {
                    self.claims.push(ClaimRecord {
                        claim,
                        tally: Tally { id: claim.id, ..Tally::default() },
                        worst: check,
                    });
                    self.claims.len() - 1
                });
            let record = &mut self.claims[position];
            record.tally.add(&check);
            if record.worst.verdict() != Verdict::Broken && check.is_worse_than(&record.worst) {
                record.worst = check;
            }
        }
    }

    /// Takes in a step, and takes its snapshot away if it has one.
    pub fn record(&mut self, notes: &mut Notes) {
        self.steps = notes.index + 1;
        self.work = notes.work;
        self.tally(notes);
        for &(metric, sample) in &notes.metrics {
            match self.histories.iter_mut().find(|history| history.metric.label == metric.label) {
                Some(history) => history.push(sample),
                None => self.histories.push(History::new(metric, sample)),
            }
        }
        if notes.line.is_some_and(|line| !line.fine) && self.coarse.len() < MAX_COARSE_STEPS {
            self.coarse.push(notes.index as u32);
        }
        if notes.line.is_some_and(|line| line.marked) {
            self.mark(notes.index);
        }
        if notes.keeping {
            self.keep(std::mem::take(notes));
        }
    }

    fn mark(&mut self, index: usize) {
        if self.marks.len() == MAX_MARKS {
            self.marks = self.marks.iter().copied().step_by(2).collect();
            self.mark_stride *= 2;
        }
        if self.marks_seen.is_multiple_of(self.mark_stride) {
            self.marks.push(index);
        }
        self.marks_seen += 1;
    }

    fn keep(&mut self, notes: Notes) {
        if self.kept.last().is_some_and(|newest| !self.wants(newest.index)) {
            self.kept.pop();
        }
        self.largest_table = self.largest_table.max(notes.table.as_ref().map_or(0, Table::bytes));
        if self.kept.len() >= self.capacity() {
            self.stride *= 2;
            let stride = self.stride;
            self.kept.retain(|kept| kept.index.is_multiple_of(stride));
        }
        self.kept.push(notes);
    }

    /// The last kept step at or before `index`.
    pub fn nearest(&self, index: usize) -> Option<&Notes> {
        self.kept[..self.kept.partition_point(|kept| kept.index <= index)].last()
    }
}
