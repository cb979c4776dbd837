//! One instance and the runs on it: the object behind every `solve`, `draw` and explorer.

mod attempt;
mod describe;
mod growth;
mod practice;
mod progress;
mod race;
mod study;

use std::cell::OnceCell;
use std::rc::Rc;

use scene::{Chart, Figure, Gesture, sketch};
use text::{InputError, rich};

use self::attempt::Best;
pub use self::attempt::Score;
pub use self::practice::TurnView;
pub use self::progress::Observer;
use self::progress::Progress;
use self::race::Moment;
pub use self::study::{BadCase, Trial};
use super::clock::Deadline;
use super::contender::Contender;
use super::entry::Instance;
use super::recorder::{Purpose, Watcher};
use super::report::File;
use super::request::Resolved;
use super::run::Run;
use super::view::Cursor;
use super::{Change, Checked, Entry, Evidence, Export, Frame, Listener, Report, Request};

pub struct Session {
    entry: &'static Entry,
    resolved: Resolved,
    instance: Rc<dyn Instance>,
    warnings: Vec<String>,
    deadline: Deadline,
    predicts: bool,
    /// The reader's own solution, if that is what is shown.
    solution: Option<String>,
    /// It lasts as long as the instance.
    best: Rc<OnceCell<Best>>,
    contenders: Vec<Contender>,
    suggested: Vec<String>,
    /// The finished runs, in the order of `contenders`.
    runs: Vec<Run>,
    growth: OnceCell<Option<Chart>>,
}

impl Session {
    /// Reads the instance and validates the request. Nothing is run yet.
    pub fn open(
        entry: &'static Entry,
        request: &Request,
        previous: Option<&Self>,
    ) -> Result<Self, InputError> {
        let deadline = Deadline::from_now(request.seconds)?;
        let mut resolved = request.resolve(entry)?;
        let same_instance = |previous: &&Self| {
            previous.entry.topic.id == entry.topic.id
                && previous.resolved.text == resolved.text
                && previous.resolved.settings.agrees(&resolved.settings, entry.topic.params)
        };
        let mut warnings = Vec::new();
        let previous = previous.filter(same_instance);
        let instance = match previous {
            Some(previous) => {
                warnings.clone_from(&previous.warnings);
                Rc::clone(&previous.instance)
            }
            None => (entry.parse)(&resolved.text, &resolved.settings, &mut warnings)?,
        };
        let contenders = request.contenders(entry, &resolved, &*instance)?;
        if contenders[0].practice.is_some() {
            // A tool that was left on would take the picture away from her turn.
            entry
                .topic
                .params
                .iter()
                .filter(|param| param.is_tool())
                .for_each(|tool| resolved.settings.set(tool.id, ""));
        }
        let suggested = request.suggestions(resolved.preset);
        Ok(Self {
            entry,
            resolved,
            instance,
            warnings,
            deadline,
            predicts: request.predict == Some(true),
            solution: request.solution.clone(),
            best: previous.map(|previous| Rc::clone(&previous.best)).unwrap_or_default(),
            contenders,
            suggested,
            runs: Vec::new(),
            growth: OnceCell::new(),
        })
    }

    /// Runs the request's first method without recording it.
    pub fn solve(entry: &'static Entry, request: &Request) -> Result<Report, InputError> {
        Self::solve_aloud(entry, request, None)
    }

    /// The same, with news of a long run.
    pub fn solve_aloud(
        entry: &'static Entry,
        request: &Request,
        listener: Option<Listener>,
    ) -> Result<Report, InputError> {
        let session = Self::open(entry, request, None)?;
        let purpose = Purpose::Answer { claims: request.claims != Some(false) };
        let clock = session.deadline.clock(listener);
        let run = Run::new(&*session.instance, session.contenders[0].clone(), purpose, None, None, clock);
        Ok(session.report_of(&run))
    }

    /// Records every method, taking over any run of `previous` that would come out the same.
    ///
    /// `caps` holds a number of steps for each run that the reader has stopped.
    pub fn record(
        &mut self,
        previous: Option<Self>,
        caps: &[Option<usize>],
        mut observer: Option<&mut dyn Observer>,
    ) {
        let reusable = previous.filter(|previous| Rc::ptr_eq(&previous.instance, &self.instance));
        let mut spare = reusable.map(|previous| previous.runs).unwrap_or_default();
        for (place, contender) in self.contenders.clone().into_iter().enumerate() {
            let cap = caps.get(place).copied().flatten();
            let is_same = |run: &Run| {
                run.contender.index == contender.index
                    && run.contender.settings.agrees(&contender.settings, &contender.about.all_params())
                    && match (&run.contender.practice, &contender.practice) {
                        (Some(one), Some(other)) => one.has_same_entries(other),
                        (one, other) => one.is_none() && other.is_none(),
                    }
                    && (!run.interrupted || cap == Some(run.tape.steps))
            };
            let mut run = match spare.iter().position(is_same) {
                Some(found) => spare.swap_remove(found),
                None => {
                    let mut progress =
                        observer.as_deref_mut().map(|observer| Progress { session: self, observer });
                    let watcher = progress.as_mut().map(|progress| progress as &mut dyn Watcher);
                    Run::new(
                        &*self.instance,
                        contender.clone(),
                        Purpose::Record,
                        cap,
                        watcher,
                        self.deadline.clock(None),
                    )
                }
            };
            run.contender = contender;
            self.runs.push(run);
        }
    }

    /// Records the runs for the sake of one frame: that of `step`, or the last.
    pub fn still(mut self, step: Option<usize>) -> Frame {
        let step = step.unwrap_or(usize::MAX);
        self.record(None, &[], None);
        self.seek(step);
        self.frame(step, 0)
    }

    /// Replays whichever runs did not keep `step`, for a reader who follows the first.
    pub fn seek(&mut self, step: usize) {
        self.seek_following(step, 0);
    }

    pub fn seek_following(&mut self, step: usize, focus: usize) {
        let pacemakers = self.pacemakers(focus);
        self.runs[pacemakers].iter_mut().for_each(|run| run.seek(&*self.instance, step));
    }

    /// A recording with an observer defers some tables. This makes the one that the frame of `step` shows.
    pub fn fetch_table(&mut self, step: usize, focus: usize) {
        let focus = focus.min(self.runs.len().saturating_sub(1));
        if let Some(run) = self.runs.get_mut(focus) {
            run.fetch_table(&*self.instance, step);
        }
    }

    pub fn fetch_all_tables(&mut self) {
        self.runs.iter_mut().for_each(|run| run.fetch_all_tables(&*self.instance));
    }

    /// Shows `step`, or the nearest kept step before it. Before recording, it shows the bare instance.
    pub fn frame(&self, step: usize, focus: usize) -> Frame {
        self.frame_of(self.moment(step, focus), focus, step)
    }

    /// Whether the reader is taking the steps.
    fn is_by_hand(&self) -> bool {
        self.contenders[0].practice.is_some()
    }

    fn cursors(&self, step: usize) -> Vec<Cursor<'_>> {
        self.runs.iter().map(|run| run.cursor(step)).collect()
    }

    fn frame_of(&self, Moment { mut cursors, steps, exact }: Moment, focus: usize, step: usize) -> Frame {
        if let Some(frame) = self.attempt_frame() {
            return frame;
        }
        let focus = focus.min(cursors.len().saturating_sub(1));
        let is_waiting = |cursor: &Cursor| {
            cursor.tape.practice.as_ref().is_some_and(|practice| practice.waiting.is_some())
        };
        let is_blind = (self.predicts && step < steps.saturating_sub(1)) || cursors.iter().any(is_waiting);
        if is_blind {
            cursors = cursors.into_iter().map(Cursor::blinded).collect();
        }
        let settings = &self.resolved.settings;
        let mut picture = self.instance.draw(&cursors, focus, settings);
        if !cursors.is_empty()
            && !is_blind
            && let Some(chart) = self.growth.get_or_init(|| self.growth_chart())
        {
            picture.figure = Figure::across([(3.0, picture.figure), (2.0, chart.clone().into())]);
        }
        let mut frame = Frame::new(picture, &cursors, focus, step, steps, self.entry.work);
        if is_blind {
            let answer = [self.entry.answer, &[sketch::OPTIMUM]].concat();
            frame.figures.iter_mut().for_each(|figure| figure.hide(&answer));
        }
        if self.is_by_hand() {
            frame.figures[0].hide_knobs();
        }
        match self.instance.own_caption(&cursors, focus, settings) {
            Some(caption) => (frame.rich_caption, frame.line, frame.also) = (caption, None, Vec::new()),
            None => frame.rich_caption = self.entry.with_titles(&frame.rich_caption),
        }
        let values = self.instance.symbol_values(&cursors, focus, settings);
        Frame { exact, caption: rich::plain(&frame.rich_caption), values, ..frame }
    }

    pub fn edit(&self, gesture: &Gesture) -> Option<Change> {
        let usable = gesture.from.is_finite()
            && gesture.to.is_finite()
            && gesture.grain.x > 0.0
            && gesture.grain.y > 0.0;
        let attempt =
            self.solution.as_deref().and_then(|text| self.attempt(text).or_else(|_| self.attempt("")).ok());
        match attempt {
            _ if !usable => None,
            Some(attempt) => attempt.edit(gesture),
            None => self.instance.apply(gesture, &self.resolved.settings),
        }
    }

    /// How a recorded run ended.
    pub fn result(&self, place: usize) -> Option<&Checked> {
        self.runs.get(place).map(|run| &run.result)
    }

    /// What the checker says to a result, wherever that came from.
    pub fn verify(&self, result: &Checked) -> Result<Evidence, String> {
        self.instance.verify(&result.outcome, result.measure)
    }

    /// The exports, each with whether it holds a solution rather than the instance.
    pub fn files(&self, focus: usize) -> Vec<File> {
        let of_instance = self.instance.files(None);
        let file = |export: Export| File {
            solution: of_instance.iter().all(|own| own.label != export.label),
            export,
        };
        self.exports(focus).into_iter().map(file).collect()
    }

    pub fn exports(&self, focus: usize) -> Vec<Export> {
        self.instance.files(self.runs.get(focus).map(|run| &run.result))
    }
}
