//! What a running method writes to.

use std::marker::PhantomData;
use std::rc::Rc;

use super::metric::Sample;
use super::notes::Notes;
use super::recorder::Recorder;
use super::{Check, Claim, Line, Measure, Metric, Problem, Stop, Table, Turn};

/// Counts a method's steps, enforces its limits, and records whatever somebody wants to see.
///
/// ```text
/// trace.step(&CORRECT, |step| {
///     step.metric(&GAP, gap);
///     step.check(&CURVATURE, || Check::at_most(w, n.sqrt()));
///     step.say(|| format!("The gap falls to {}.", num(gap)));
///     step.show(|| State::at(&z));
/// })?;
/// ```
pub struct Trace<'a, P: Problem> {
    pub(super) recorder: Recorder<'a>,
    pub(super) measure: Measure,
    pub(super) best: Option<(f64, P::Solution)>,
}

impl<P: Problem> Trace<'_, P> {
    /// Reports a step. `describe` runs only if the step is being measured or recorded, so it may not change anything.
    #[inline]
    pub fn step(&mut self, line: &'static Line, describe: impl Fn(&mut Step<P>)) -> Result<(), Stop> {
        if self.recorder.skips() {
            return Ok(());
        }
        self.recorder.step(line, false, &|notes| describe(&mut Step { notes, problem: PhantomData }))
    }

    /// Reports the last step. Its caption should state the result. Its snapshot is always kept,
    /// which spares a long run a replay.
    pub fn end(&mut self, line: &'static Line, describe: impl Fn(&mut Step<P>)) {
        // The method is finishing anyway, so a limit has nothing left to stop.
        let _ = self.recorder.step(line, true, &|notes| {
            notes.concludes = true;
            describe(&mut Step { notes, problem: PhantomData });
        });
    }

    /// Makes a decision of the line that [asks](Line::asks) for it. It is `by_rule`, unless the reader is taking the steps:
    /// then `describe` lays out the options, and the run waits here until she has made a legal move.
    ///
    /// ```text
    /// let column = trace.choose(&ENTER, steepest, |turn| narration::offer_columns(turn, &tableau))?;
    /// ```
    #[inline]
    pub fn choose(
        &mut self,
        line: &'static Line,
        by_rule: usize,
        describe: impl Fn(&mut Turn<P>),
    ) -> Result<usize, Stop> {
        if !self.is_by_hand() {
            return Ok(by_rule);
        }
        self.recorder.choose(line, by_rule, &|offer| describe(&mut Turn { offer, problem: PhantomData }))
    }

    /// Whether the reader is taking the steps.
    #[inline]
    pub fn is_by_hand(&self) -> bool {
        self.recorder.practice.is_some()
    }

    /// Counts work in the problem's [unit](Problem::WORK), before the step that reports it. Races are run on this clock.
    #[inline]
    pub fn work(&mut self, amount: usize) {
        self.recorder.work += amount as u64;
    }

    /// Lets a time limit act within long work between two steps. It reads a clock, so call it about every millisecond.
    pub fn pulse(&mut self) -> Result<(), Stop> {
        self.recorder.pulse()
    }

    /// Says what this run's objective is, where that is not the problem's own measure: a bound, say, or a count.
    pub fn measures(&mut self, measure: Measure) {
        self.measure = measure;
    }

    /// Sets what the run returns if a limit stops it.
    pub fn keep(&mut self, objective: f64, solution: P::Solution) {
        self.best = Some((objective, solution));
    }
}

/// The description of one step. Closures run only when their result is wanted.
pub struct Step<'a, P> {
    notes: &'a mut Notes,
    problem: PhantomData<P>,
}

impl<P: Problem> Step<'_, P> {
    /// The snapshot for the picture. Every step needs one.
    pub fn show(&mut self, state: impl FnOnce() -> P::State) {
        if self.notes.keeping {
            self.notes.state = Some(Rc::new(state()));
        }
    }

    /// The caption: a sentence or two of [rich text](text::rich) with this run's numbers. Every step needs one.
    pub fn say(&mut self, caption: impl FnOnce() -> String) {
        if self.notes.keeping {
            self.notes.caption = caption();
        }
    }

    /// Lights a further line of the listing, which this step carries out too.
    pub fn also(&mut self, line: &'static Line) {
        if self.notes.keeping {
            self.notes.also.push(line);
        }
    }

    pub fn table(&mut self, table: impl FnOnce() -> Table) {
        if self.notes.keeping {
            self.notes.lacks_table = self.notes.defers_table;
            self.notes.table = (!self.notes.defers_table).then(table);
        }
    }

    /// Reports a value, to be charted against the step.
    pub fn metric(&mut self, metric: &'static Metric, value: f64) {
        self.metric_at(metric, (self.notes.index + 1) as f64, value);
    }

    /// Reports a value of a metric that has [its own x axis](Metric::against).
    pub fn metric_at(&mut self, metric: &'static Metric, x: f64, value: f64) {
        if x.is_finite() && value.is_finite() {
            self.notes
                .metrics
                .push((metric, Sample { step: self.notes.index, x, work: self.notes.work as f64, value }));
        }
    }

    /// Tests a claim. If a step tests it several times, the worst result counts, and of equals the last.
    pub fn check(&mut self, claim: &'static Claim, check: impl FnOnce() -> Check) {
        if self.notes.checking {
            let is_void = claim.needs_rule && self.notes.has_departed;
            self.notes.add_check(
                claim,
                if is_void { Check::skipped("needs the method's own rule") } else { check() },
            );
        }
    }

    /// Whether claims are wanted, for checks that share a costly preparation.
    pub fn is_checking(&self) -> bool {
        self.notes.checking
    }
}
