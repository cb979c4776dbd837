//! What a problem's picture is drawn from.

use std::marker::PhantomData;

use scene::{Chart, Figure, Role};

use super::contender::Contender;
use super::metric::{History, Sample};
use super::notes::Notes;
use super::tape::Tape;
use super::{Checked, Measure, Metric, Problem, Settings, Status};

/// What a problem draws for one step.
#[derive(Debug, Clone)]
pub struct Picture {
    pub figure: Figure,
    /// What the figure shows, in a sentence, for screen readers.
    pub description: String,
    /// What the reader can do to it, in a short sentence or two.
    pub hint: String,
    /// Charts for the side panel. The charts of the metrics follow them.
    pub charts: Vec<Chart>,
}

/// A run, stopped at one step.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub contender: &'a Contender,
    /// `None` while it is still being computed.
    pub result: Option<&'a Checked>,
    pub tape: &'a Tape,
    pub now: Option<&'a Notes>,
    /// Whether all that comes after the current step is hidden, the result included.
    pub is_blind: bool,
}

impl<'a> Cursor<'a> {
    /// The same place, with nothing beyond it in sight.
    pub fn blinded(self) -> Self {
        Self { result: None, is_blind: true, ..self }
    }

    pub fn marks(&self) -> &'a [usize] {
        &self.tape.marks[..self.tape.marks.partition_point(|&step| step <= self.horizon())]
    }

    pub fn index(&self) -> usize {
        self.now.map_or(0, |notes| notes.index)
    }

    /// The last step that may be seen.
    pub fn horizon(&self) -> usize {
        if self.is_blind { self.index() } else { usize::MAX }
    }

    pub fn shows(&self, metric: &Metric) -> bool {
        !(self.is_blind && metric.is_answer)
    }

    /// A metric's samples, as far as they may be seen.
    pub fn samples(&self, history: &History) -> Vec<Sample> {
        let mut samples = history.samples();
        samples.retain(|sample| sample.step <= self.horizon() && self.shows(history.metric));
        samples
    }

    pub fn work(&self) -> u64 {
        if self.index() + 1 >= self.tape.steps {
            self.tape.work
        } else {
            self.now.map_or(0, |notes| notes.work)
        }
    }
}

/// The runs being compared, each stopped at the current step or at its end.
pub struct View<'a, P> {
    pub runs: Vec<RunView<'a, P>>,
    pub settings: &'a Settings,
}

impl<'a, P: Problem> View<'a, P> {
    pub(super) fn new(cursors: &'a [Cursor], focus: usize, settings: &'a Settings) -> Self {
        let run = |(place, &cursor)| RunView {
            cursor,
            role: Role::Series(place),
            focused: place == focus,
            problem: PhantomData,
        };
        Self { runs: cursors.iter().enumerate().map(run).collect(), settings }
    }

    /// Whether the reader is still to find the answer. The runs then show no result and no later step by themselves, but
    /// the picture must leave out what it knows from the instance: the optimum's marker and value, a proof, a best bound.
    pub fn hides_answer(&self) -> bool {
        self.runs.iter().any(|run| run.cursor.is_blind)
    }

    /// Whether the reader has asked for the further panes. The topic must list [`super::PANES`].
    pub fn shows_more(&self) -> bool {
        self.settings.flag(&super::PANES)
    }

    /// The run whose caption and listing the reader sees. Draw its details, and the others' outlines.
    pub fn focused(&self) -> Option<&RunView<'a, P>> {
        self.runs.iter().find(|run| run.focused)
    }
}

pub struct RunView<'a, P> {
    cursor: Cursor<'a>,
    /// Its colour and marker, as in the list of methods.
    pub role: Role,
    pub focused: bool,
    problem: PhantomData<P>,
}

impl<'a, P: Problem> RunView<'a, P> {
    /// The method's id.
    pub fn id(&self) -> &'static str {
        self.cursor.contender.about.id
    }

    pub fn title(&self) -> &'a str {
        &self.cursor.contender.title
    }

    pub fn settings(&self) -> &'a Settings {
        &self.cursor.contender.settings
    }

    /// The current step, counted from 0.
    pub fn index(&self) -> usize {
        self.cursor.index()
    }

    /// Whether the run is finished and the current step is its last.
    pub fn at_end(&self) -> bool {
        self.cursor.result.is_some() && self.index() + 1 >= self.cursor.tape.steps
    }

    /// The current step's snapshot. `None` if the run took no step.
    pub fn state(&self) -> Option<&'a P::State> {
        self.cursor.now.and_then(state_of::<P>)
    }

    /// The kept snapshots with their steps, past and future. A long run keeps an even sample.
    pub fn states(&self) -> impl Iterator<Item = (usize, &'a P::State)> + use<'a, P> {
        let horizon = self.cursor.horizon();
        self.cursor
            .tape
            .kept
            .iter()
            .take_while(move |notes| notes.index <= horizon)
            .filter_map(|notes| Some((notes.index, state_of::<P>(notes)?)))
    }

    /// The snapshots so far, ending with the current one.
    pub fn past(&self) -> impl Iterator<Item = &'a P::State> + use<'a, P> {
        let now = self.index();
        self.states().take_while(move |(index, _)| *index < now).map(|(_, state)| state).chain(self.state())
    }

    /// The snapshots to come, starting with the current one.
    pub fn future(&self) -> impl Iterator<Item = &'a P::State> + use<'a, P> {
        let now = self.index();
        self.state()
            .into_iter()
            .chain(self.states().filter(move |(index, _)| *index > now).map(|(_, state)| state))
    }

    /// A metric over the whole run, thinned to about a thousand samples that keep its extremes.
    pub fn samples(&self, metric: &Metric) -> Vec<Sample> {
        let history = self.cursor.tape.histories.iter().find(|history| history.metric.label == metric.label);
        history.map(|history| self.cursor.samples(history)).unwrap_or_default()
    }

    /// The steps of [marked](super::Line::marked) lines.
    pub fn marks(&self) -> &'a [usize] {
        self.cursor.marks()
    }

    /// How the run ends. `None` while it is being computed.
    pub fn status(&self) -> Option<Status> {
        self.cursor.result.map(|result| result.outcome.status)
    }

    pub fn objective(&self) -> Option<f64> {
        self.cursor.result?.outcome.objective
    }

    /// What [`Self::objective`] is. Set two runs side by side only if this agrees.
    pub fn measure(&self) -> Option<Measure> {
        Some(self.cursor.result?.measure)
    }

    pub fn solution(&self) -> Option<&'a P::Solution> {
        self.cursor.result?.solution()
    }
}

fn state_of<P: Problem>(notes: &Notes) -> Option<&P::State> {
    notes.state.as_ref()?.downcast_ref()
}
