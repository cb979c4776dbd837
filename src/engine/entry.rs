//! Problems with their types erased, so that one copy of the engine serves them all.

use std::any::Any;
use std::rc::Rc;

use scene::{Gesture, Key};
use text::{InputError, count};

use super::recorder::Recorder;
use super::tape::Tape;
use super::view::Cursor;
use super::{
    About, Attempt, Change, Checked, Evidence, Export, Guaranteed, Measure, Options, Outcome, Param, Picture,
    Preset, Problem, Related, Settings, Statement, Status, Stop, Symbol, Topic, Trace, View, WorstCases,
    Yardstick,
};

/// The problems of one crate.
pub type Family = &'static [Entry];

/// One problem of the catalog.
pub struct Entry {
    pub topic: &'static Topic,
    pub measure: Measure,
    pub work: &'static str,
    pub(super) answer: &'static [Key],
    pub takes_solutions: bool,
    pub worst_cases: Option<WorstCases>,
    pub symbols: &'static [&'static [Symbol]],
    pub methods: fn() -> Vec<&'static About>,
    pub recognises: fn(&str) -> bool,
    pub(super) parse: Parser,
}

type Parser = fn(&str, &Settings, &mut Vec<String>) -> Result<Rc<dyn Instance>, InputError>;

impl Entry {
    pub const fn of<P: Problem>() -> Self {
        Self {
            topic: &P::TOPIC,
            measure: P::MEASURE,
            work: P::WORK,
            answer: P::ANSWER,
            takes_solutions: P::ATTEMPT.is_some(),
            worst_cases: P::WORST_CASES,
            symbols: P::SYMBOLS,
            methods: abouts::<P>,
            recognises: P::recognises,
            parse: |text, settings, warnings| Ok(Rc::new(P::parse(text, settings, warnings)?)),
        }
    }

    /// The problem with this id.
    pub fn find(families: &[Family], id: &str) -> Result<&'static Self, InputError> {
        let entries = || families.iter().copied().flatten();
        let ids = || entries().map(|entry| entry.topic.id).collect::<Vec<_>>();
        entries().find(|entry| entry.topic.id == id).ok_or_else(|| InputError::unknown("problem", id, &ids()))
    }

    pub(super) fn preset(&self, id: &str) -> Result<&'static Preset, InputError> {
        let presets = self.topic.presets;
        let ids = || presets.iter().map(|preset| preset.id).collect::<Vec<_>>();
        presets.iter().find(|preset| preset.id == id).ok_or_else(|| InputError::unknown("preset", id, &ids()))
    }

    /// `spec` is a method's id, perhaps with settings.
    pub(super) fn guaranteed(&self, spec: &str) -> Option<&'static Guaranteed> {
        self.worst_cases?.heuristics.iter().find(|heuristic| spec.split(':').next() == Some(heuristic.method))
    }

    /// The words of a message, each with the method that it advises, as in "Use layered-dp.", if it does.
    fn advised_words<'a>(&self, message: &'a str) -> impl Iterator<Item = (&'a str, Option<&'static About>)> {
        let methods = (self.methods)();
        let mut is_advice = false;
        message.split(' ').map(move |word| {
            let id = word.trim_end_matches(['.', ',']);
            let named = methods.iter().copied().find(|about| is_advice && about.id == id);
            is_advice = word.eq_ignore_ascii_case("use") || (is_advice && !word.ends_with('.'));
            (word, named)
        })
    }

    /// The first method that a message advises.
    pub(super) fn advice(&self, message: &str) -> Option<&'static About> {
        self.advised_words(message).find_map(|(_, about)| about)
    }

    /// A method's id suits the command line. This puts advice in the words of the page's menu.
    pub(super) fn with_titles(&self, message: &str) -> String {
        let words = self.advised_words(message).map(|(word, named)| match named {
            Some(about) => format!("“{}”{}", about.title, &word[about.id.len()..]),
            None => word.into(),
        });
        words.collect::<Vec<String>>().join(" ")
    }
}

fn abouts<P: Problem>() -> Vec<&'static About> {
    P::METHODS.iter().map(|method| &method.about).collect()
}

/// A parsed instance of any problem. Methods are named by their place in the problem's list.
pub(super) trait Instance {
    fn applies(&self, method: usize, settings: &Settings) -> Result<(), String>;
    fn run(&self, method: usize, settings: &Settings, recorder: Recorder) -> (Checked, Tape);
    fn verify(&self, outcome: &Outcome<Rc<dyn Any>>, measure: Measure) -> Result<Evidence, String>;
    fn solution_json(&self, result: &Checked) -> serde_json::Value;
    fn understood(&self) -> Option<Statement>;
    fn asks(&self) -> String;
    fn kin(&self) -> Vec<Related>;
    fn own_verdict(&self, result: &Checked) -> Option<String>;
    fn best_known(&self) -> Option<Yardstick>;
    fn worst_allowed(&self, method: &str, optimum: f64) -> Option<f64>;
    fn read_attempt<'a>(
        &'a self,
        solution: &str,
        settings: &'a Settings,
    ) -> Result<Box<dyn Attempt + 'a>, InputError>;
    fn is_maximising(&self) -> bool;
    fn symbol_values(
        &self,
        cursors: &[Cursor],
        focus: usize,
        settings: &Settings,
    ) -> Vec<(&'static str, String)>;
    fn draw(&self, cursors: &[Cursor], focus: usize, settings: &Settings) -> Picture;
    fn own_caption(&self, cursors: &[Cursor], focus: usize, settings: &Settings) -> Option<String>;
    fn apply(&self, gesture: &Gesture, settings: &Settings) -> Option<Change>;
    fn offer(&self, param: &Param) -> Options;
    fn files(&self, result: Option<&Checked>) -> Vec<Export>;
    fn best_method(&self) -> &'static str;
    fn snapshot_bytes(&self) -> usize;
}

impl<P: Problem> Instance for P {
    fn applies(&self, method: usize, settings: &Settings) -> Result<(), String> {
        (P::METHODS[method].applies)(self, settings)
    }

    fn run(&self, method: usize, settings: &Settings, recorder: Recorder) -> (Checked, Tape) {
        let mut trace = Trace::<P> { recorder, measure: P::MEASURE, best: None };
        let ending = trace
            .recorder
            .may_start()
            .and_then(|()| self.applies(method, settings).map_err(Stop::NotApplicable));
        let outcome = match ending.and_then(|()| (P::METHODS[method].run)(self, settings, &mut trace)) {
            _ if trace.recorder.is_waiting() => Outcome::new(Status::Limit, "It is your turn."),
            Ok(outcome) if outcome.status == Status::Limit && trace.recorder.is_out_of_time() => {
                Outcome { message: format!("The time ran out. {}", outcome.message), ..outcome }
            }
            Ok(outcome) => outcome,
            Err(Stop::NotApplicable(reason)) => Outcome::new(Status::NotApplicable, reason),
            Err(Stop::Failed(reason)) => Outcome::new(Status::Failed, reason),
            Err(Stop::Limit) => {
                let why = if trace.recorder.is_out_of_time() { ", when time ran out" } else { "" };
                let message = format!("Stopped after {}{why}.", count(trace.recorder.steps(), "step"));
                let (objective, solution) = trace.best.unzip();
                Outcome { status: Status::Limit, message, objective, solution }
            }
        };
        let outcome = outcome.map(|solution| Some(Rc::new(solution) as Rc<dyn Any>));
        (checked(self, outcome, trace.measure), trace.recorder.finish())
    }

    fn verify(&self, outcome: &Outcome<Rc<dyn Any>>, measure: Measure) -> Result<Evidence, String> {
        self.check(&outcome.clone().map(|solution| solution.downcast_ref().cloned()), measure)
    }

    fn solution_json(&self, result: &Checked) -> serde_json::Value {
        serde_json::to_value(result.solution::<P::Solution>()).unwrap_or_default()
    }

    fn understood(&self) -> Option<Statement> {
        self.statement()
    }

    fn asks(&self) -> String {
        self.question()
    }

    fn kin(&self) -> Vec<Related> {
        self.related()
    }

    fn own_verdict(&self, result: &Checked) -> Option<String> {
        self.verdict(&result.outcome.clone().map(|solution| solution.downcast_ref().cloned()), result.measure)
    }

    fn best_known(&self) -> Option<Yardstick> {
        self.yardstick()
    }

    fn worst_allowed(&self, method: &str, optimum: f64) -> Option<f64> {
        self.guarantee(method, optimum)
    }

    fn read_attempt<'a>(
        &'a self,
        solution: &str,
        settings: &'a Settings,
    ) -> Result<Box<dyn Attempt + 'a>, InputError> {
        let read =
            P::ATTEMPT.ok_or_else(|| InputError::new("Solutions to this problem cannot be checked."))?;
        read(self, solution, settings)
    }

    fn is_maximising(&self) -> bool {
        self.maximises()
    }

    fn symbol_values(
        &self,
        cursors: &[Cursor],
        focus: usize,
        settings: &Settings,
    ) -> Vec<(&'static str, String)> {
        self.values(&View::new(cursors, focus, settings))
    }

    fn draw(&self, cursors: &[Cursor], focus: usize, settings: &Settings) -> Picture {
        self.picture(&View::new(cursors, focus, settings))
    }

    fn own_caption(&self, cursors: &[Cursor], focus: usize, settings: &Settings) -> Option<String> {
        self.caption(&View::new(cursors, focus, settings))
    }

    fn apply(&self, gesture: &Gesture, settings: &Settings) -> Option<Change> {
        self.edit(gesture, settings)
    }

    fn offer(&self, param: &Param) -> Options {
        self.options(param)
    }

    fn files(&self, result: Option<&Checked>) -> Vec<Export> {
        self.exports(result.and_then(Checked::solution))
    }

    fn best_method(&self) -> &'static str {
        self.default_method()
    }

    fn snapshot_bytes(&self) -> usize {
        self.state_bytes()
    }
}

/// Has the checker see an outcome. No status may claim more than the evidence bears.
fn checked(instance: &dyn Instance, mut outcome: Outcome<Rc<dyn Any>>, measure: Measure) -> Checked {
    let is_empty =
        outcome.status == Status::Limit && outcome.solution.is_none() && outcome.objective.is_none();
    if is_empty || matches!(outcome.status, Status::NotApplicable | Status::Failed) {
        return Checked { outcome, measure, evidence: None };
    }
    let evidence = match instance.verify(&outcome, measure) {
        Ok(evidence) => evidence,
        Err(fault) => {
            let outcome = Outcome::new(Status::Failed, format!("The checker rejected the result: {fault}"));
            return Checked { outcome, measure, evidence: None };
        }
    };
    outcome.status = match (outcome.status, evidence) {
        (Status::Solved, Evidence::Sampled) => Status::Feasible,
        (Status::Infeasible | Status::Unbounded, Evidence::Sampled) => Status::Limit,
        (status, _) => status,
    };
    Checked { outcome, measure, evidence: Some(evidence) }
}
