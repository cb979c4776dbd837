//! Control of exponential queues: when to turn a job away, and when to use a slow server.

mod approximation;
mod book;
mod chain;
mod check;
mod edit;
mod floor;
mod formats;
mod keys;
mod methods;
mod policy;
mod presets;
mod survey;
mod symbols;
mod system;
mod tagged;
#[cfg(test)]
mod tests;
mod view;
mod words;

use std::cell::OnceCell;

use engine::{
    Change, Entry, Evidence, Family, Group, Measure, Method, Outcome, PANES, Param, Picture, Problem,
    Settings, Symbol, Topic, View, Yardstick,
};
use scene::Gesture;
use serde::Serialize;
use text::{InputError, fields};

use self::survey::Survey;
use self::system::{Model, System, Thresholds};
use self::tagged::{Question, Trial};

pub static FAMILY: Family = &[Entry::of::<Queues>()];

#[cfg(test)]
testkit::test_family!(FAMILY);

const GATE: Param = Param::automatic("gate", "Gate n", 1.0, formats::MAX_WORTH)
    .help("A job is admitted while fewer than n are present. By default, the best n.");
const MARKER: Param = Param::automatic("marker", "Marker m", 1.0, formats::MAX_RATIO)
    .help("The slow server starts once more than m jobs are present. By default, the best m.");

/// Profits that differ by less than this share are one profit, solved for in two ways.
const SAME_PROFIT: f64 = 1e-9;

struct Queues {
    system: System,
    text: String,
    survey: OnceCell<Survey>,
}

#[derive(Debug, Clone, Serialize)]
struct Solution {
    #[serde(flatten)]
    thresholds: Thresholds,
    /// The long-run mean number of jobs present.
    jobs: f64,
}

#[derive(Clone)]
struct State {
    thresholds: Thresholds,
    detail: Detail,
}

#[derive(Clone)]
enum Detail {
    None,
    Tagged(Trial),
    Ladder(approximation::Rung),
    Simulation(Box<floor::Moment>),
    /// The rows of a table that have been recomputed so far.
    Rows(Vec<book::Row>),
}

impl State {
    /// The gate n, unless this step is about the marker m.
    fn gate_in_question(&self) -> Option<usize> {
        self.thresholds
            .n
            .filter(|_| !matches!(self.detail, Detail::Tagged(Trial { question: Question::Switch, .. })))
    }
}

impl Queues {
    fn survey(&self) -> &Survey {
        self.survey.get_or_init(|| Survey::of(&self.system))
    }

    fn is_optimal(&self, profit: f64) -> bool {
        let best = self.survey().profit;
        best - profit <= SAME_PROFIT * best.abs()
    }

    /// The thresholds that the simulation uses: the reader's, or else the best.
    fn simulated(&self, settings: &Settings) -> Thresholds {
        let chosen = |param, best: Option<usize>, least: usize| {
            best.map(|best| settings.chosen(param).map_or(best, |value| (value.round() as usize).max(least)))
        };
        let best = self.survey().best;
        let n = chosen(&GATE, best.n, self.system.mu.len());
        let m = chosen(&MARKER, best.m, 1).map(|m| m.min(n.unwrap_or(m)));
        Thresholds { m, n }
    }
}

impl Problem for Queues {
    type State = State;
    type Solution = Solution;

    const TOPIC: Topic = Topic {
        id: "queues",
        title: "Queue control",
        group: Group::Planning,
        summary: "Serve the newest job first, and its selfish choice becomes the best one for everybody.",
        extensions: &["queues"],
        params: &[PANES],
        presets: presets::PRESETS,
    };
    const METHODS: &'static [Method<Self>] = methods::METHODS;
    const MEASURE: Measure = Measure::objective("Profit rate");
    const WORK: &'static str = "equation";
    const SYMBOLS: &'static [&'static [Symbol]] = &[symbols::SYMBOLS];

    fn recognises(text: &str) -> bool {
        fields::declares(text, "queues", &["model", "lambda", "mu"])
    }

    fn parse(text: &str, _: &Settings, warnings: &mut Vec<String>) -> Result<Self, InputError> {
        Ok(Self { system: formats::read(text, warnings)?, text: text.into(), survey: OnceCell::new() })
    }

    fn default_method(&self) -> &'static str {
        match self.system.model {
            _ if !self.system.every_server_pays() => "policy-iteration",
            Model::Admission => "tagged-admission",
            Model::Scheduling => "tagged-scheduling",
            Model::Joint => "tagged-joint",
        }
    }

    fn check(&self, outcome: &Outcome<Solution>, _: Measure) -> Result<Evidence, String> {
        check::check(&self.system, outcome)
    }

    fn question(&self) -> String {
        words::question(&self.system)
    }

    fn verdict(&self, outcome: &Outcome<Solution>, _: Measure) -> Option<String> {
        words::verdict(self, outcome)
    }

    fn yardstick(&self) -> Option<Yardstick> {
        Some(Yardstick::Optimum(self.system.objective(self.survey().profit)))
    }

    fn maximises(&self) -> bool {
        self.system.model != Model::Scheduling
    }

    fn values(&self, view: &View<Self>) -> Vec<(&'static str, String)> {
        let System { lambda, r, c, beta, .. } = self.system;
        let data = [
            ("λ", lambda),
            ("μ", self.system.capacity()),
            ("ρ", self.system.load()),
            ("r", r),
            ("c", c),
            ("β", beta),
        ];
        let now = view.focused().and_then(|run| run.state()).map(|state| state.thresholds);
        let thresholds = now.into_iter().flat_map(|Thresholds { m, n }| [("m", m), ("n", n)]);
        let thresholds = thresholds.filter_map(|(letter, value)| Some((letter, value? as f64)));
        data.into_iter().chain(thresholds).map(|(letter, value)| (letter, text::num(value))).collect()
    }

    fn picture(&self, view: &View<Self>) -> Picture {
        view::picture(self, view)
    }

    fn edit(&self, gesture: &Gesture, _: &Settings) -> Option<Change> {
        edit::apply(self, gesture)
    }

    fn state_bytes(&self) -> usize {
        4000
    }
}
