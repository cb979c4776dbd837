//! The contract between a kind of instance and the rest of the product.

use scene::{Gesture, Key};
use serde::Serialize;
use text::InputError;
use tsify::Tsify;

use super::{
    AttemptReader, Evidence, Measure, Method, Outcome, Param, Picture, Settings, Statement, Symbol, View,
    WorstCases, Yardstick,
};

/// A kind of instance. A value of the type is one parsed instance.
pub trait Problem: Sized + 'static {
    /// The snapshot of one step: whatever the picture needs to draw it.
    type State: 'static;
    /// What a run returns. Its serialised form is public, as `solution`.
    type Solution: Clone + Serialize + 'static;

    const TOPIC: Topic;
    const METHODS: &'static [Method<Self>];
    /// What a run's objective is, unless the method says otherwise with [`super::Trace::measures`].
    const MEASURE: Measure;
    /// The unit that methods count with [`super::Trace::work`], as a noun for [`text::count`]: "clause visit".
    const WORK: &'static str;
    /// Every letter and term of art on the screen, in lists that are read one after the other.
    const SYMBOLS: &'static [&'static [Symbol]];

    /// The things of the picture that give the answer away, besides [`scene::sketch::OPTIMUM`]. They are left out while
    /// the reader predicts.
    const ANSWER: &'static [Key] = &[];

    /// Lets the reader build a solution of her own, or hand one in.
    const ATTEMPT: Option<AttemptReader<Self>> = None;
    const WORST_CASES: Option<WorstCases> = None;

    /// Whether `text` is unmistakably an instance of this problem, valid or not.
    fn recognises(text: &str) -> bool;

    /// Reads an instance. It may use the topic's parameters, except those that are view-only.
    fn parse(text: &str, settings: &Settings, warnings: &mut Vec<String>) -> Result<Self, InputError>;

    /// The id of the method that gives the best answer in about a second at this size.
    fn default_method(&self) -> &'static str;

    /// Verifies an outcome from the instance alone, and says how far that went. It must share no code with the
    /// methods, and must refuse a malformed solution rather than panic.
    fn check(&self, outcome: &Outcome<Self::Solution>, measure: Measure) -> Result<Evidence, String>;

    /// What is asked, in one sentence with this instance's numbers.
    fn question(&self) -> String;

    /// A result in a few of the problem's own words, such as "Satisfiable", where those beat "Length 12, the best possible".
    fn verdict(&self, _outcome: &Outcome<Self::Solution>, _measure: Measure) -> Option<String> {
        None
    }

    /// The optimum, or else the best bound, if either is cheap to find. It is asked for after every edit at which a
    /// heuristic runs with no exact method beside it.
    fn yardstick(&self) -> Option<Yardstick> {
        None
    }

    /// The worst objective that a method's theorem allows on this instance. It is drawn beside the reader's own.
    fn guarantee(&self, _method: &str, _optimum: f64) -> Option<f64> {
        None
    }

    /// Whether a greater objective is the better one.
    fn maximises(&self) -> bool {
        false
    }

    /// The current values of those symbols that no metric holds.
    fn values(&self, _view: &View<Self>) -> Vec<(&'static str, String)> {
        Vec::new()
    }

    /// Draws the current step. While a drag outruns the solver, the view holds no runs.
    fn picture(&self, view: &View<Self>) -> Picture;

    /// A caption to stand in for the focused run's, where the picture shows something else: the reader's own attempt.
    fn caption(&self, _view: &View<Self>) -> Option<String> {
        None
    }

    /// What a gesture on one of the picture's handles changes, if anything.
    fn edit(&self, gesture: &Gesture, settings: &Settings) -> Option<Change>;

    /// How to offer one of the topic's parameters for this instance.
    fn options(&self, _param: &Param) -> Options {
        Options::AsDeclared
    }

    /// The instance as it was understood, where its text can be read in more than one way.
    fn statement(&self) -> Option<Statement> {
        None
    }

    /// Other instances that this one leads to. They are written after every edit, so offer none for a large one.
    fn related(&self) -> Vec<Related> {
        Vec::new()
    }

    /// The instance, or a solution, in the formats that the field's other tools read.
    fn exports(&self, _solution: Option<&Self::Solution>) -> Vec<Export> {
        Vec::new()
    }

    /// Roughly how many bytes one `State` takes. It decides how many snapshots of a long run are kept.
    fn state_bytes(&self) -> usize;
}

/// Everything about a problem that does not depend on its types.
#[derive(Debug)]
pub struct Topic {
    pub id: &'static str,
    pub title: &'static str,
    pub group: Group,
    /// A sentence for the gallery.
    pub summary: &'static str,
    /// The file extensions that belong to it alone. The first names a saved instance.
    pub extensions: &'static [&'static str],
    /// Parameters of the instance or the picture, whichever method runs.
    pub params: &'static [Param],
    /// The first is what the explorer opens on.
    pub presets: &'static [Preset],
}

/// The heading that a problem stands under on the home page.
#[derive(Debug, Clone, Copy)]
pub enum Group {
    Linear,
    Networks,
    Planning,
    Strings,
    Continuous,
}

impl Group {
    pub(super) fn title(self) -> &'static str {
        match self {
            Self::Linear => "Linear programs and their kin",
            Self::Networks => "Networks and geometry",
            Self::Planning => "Scheduling and planning",
            Self::Strings => "Logic and strings",
            Self::Continuous => "Nonlinear problems",
        }
    }
}

/// An example, with the methods and settings that show it best.
#[derive(Debug)]
pub struct Preset {
    pub id: &'static str,
    pub title: &'static str,
    pub(super) source: PresetSource,
    pub(super) params: &'static [Param],
    pub(super) methods: &'static [&'static str],
    pub(super) settings: &'static [(&'static str, &'static str)],
    pub(super) growth: Option<&'static Param>,
}

#[derive(Debug)]
pub(super) enum PresetSource {
    File(&'static str),
    Generator(fn(&Settings) -> String),
}

impl Preset {
    pub const fn file(id: &'static str, title: &'static str, text: &'static str) -> Self {
        Self {
            id,
            title,
            source: PresetSource::File(text),
            params: &[],
            methods: &[],
            settings: &[],
            growth: None,
        }
    }

    /// A family of examples, with a slider for each of `params`.
    pub const fn generator(
        id: &'static str,
        title: &'static str,
        params: &'static [Param],
        generate: fn(&Settings) -> String,
    ) -> Self {
        Self {
            id,
            title,
            source: PresetSource::Generator(generate),
            params,
            methods: &[],
            settings: &[],
            growth: None,
        }
    }

    /// The method it opens with, then those it is compared with. Each may carry settings: `simplex:rule=bland`.
    pub const fn opens_with(self, methods: &'static [&'static str]) -> Self {
        Self { methods, ..self }
    }

    /// Adds a chart of each method's work against `size`, one of a generator's whole numbers. Every size is solved for
    /// it, so keep the range short.
    pub const fn charts_growth(self, size: &'static Param) -> Self {
        Self { growth: Some(size), ..self }
    }

    pub const fn setting(self, settings: &'static [(&'static str, &'static str)]) -> Self {
        Self { settings, ..self }
    }
}

/// The result of an edit: new text, new values for parameters, a step to go to, or the reader's new solution.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Tsify)]
pub struct Change {
    pub text: Option<String>,
    pub set: Vec<(&'static str, String)>,
    pub step: Option<usize>,
    pub solution: Option<String>,
}

impl Change {
    pub fn text(text: String) -> Self {
        Self { text: Some(text), ..Self::default() }
    }

    pub fn solution(solution: String) -> Self {
        Self { solution: Some(solution), ..Self::default() }
    }

    pub fn step(step: usize) -> Self {
        Self { step: Some(step), ..Self::default() }
    }

    /// An empty value returns the parameter to its default.
    pub fn set(param: &Param, value: impl Into<String>) -> Self {
        Self::default().and_set(param, value)
    }

    pub fn and_set(mut self, param: &Param, value: impl Into<String>) -> Self {
        self.set.push((param.id, value.into()));
        self
    }
}

/// How the page offers a parameter.
pub enum Options {
    AsDeclared,
    /// It means nothing for this instance, or only gestures set it.
    Hidden,
    /// A menu whose entries stand for the whole numbers from 1.
    Numbered(Vec<String>),
}

/// An instance that is one click away, such as a program's dual.
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct Related {
    /// The button's text, such as "Open the dual".
    pub label: &'static str,
    pub problem: &'static str,
    /// `None` for the same text.
    pub text: Option<String>,
}

/// A file that the reader can save.
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct Export {
    /// The menu's text, such as "Instance as MPS".
    pub label: &'static str,
    pub extension: &'static str,
    pub text: String,
}
